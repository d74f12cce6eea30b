package sefe

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
)

func TestAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		features := rapid.SampledFrom([]model.Features{model.Trees, model.Clusters}).Draw(t, "features")
		testkit.Agree(t, Algorithm, testkit.Shape{Width: 4, Proper: true, Gaps: true, Features: features}.Draw(t), testkit.BruteForce)
	})
}

func TestAgreesWithExact(t *testing.T) {
	for name, family := range families {
		t.Run(name, func(t *testing.T) { crosscheck.WithExact(t, Algorithm, family) })
	}
}

// A wrong no would show here, on instances too large for a comparison to be quick.
func TestFindsPlantedDrawings(t *testing.T) {
	testkit.CheckN(t, 60, func(t *rapid.T) {
		seed, levels, width := testkit.Seed(t), rapid.IntRange(2, 30).Draw(t, "levels"), rapid.IntRange(3, 20).Draw(t, "width")
		testkit.Agree(t, Algorithm, strands(seed, levels, width, 0), testkit.Always(model.Yes))
		testkit.Agree(t, Algorithm, columns(seed, 1+levels/3, width, 1+int(seed%30), 0), testkit.Always(model.Yes))
	})
}

func TestFamiliesFailAtEveryStage(t *testing.T) {
	endings := map[string]int{}
	for _, family := range families {
		for seed := range uint64(300) {
			r := &reduction{p: testkit.Compile(t, family(seed)), run: &model.Run{}}
			if err := r.toTrees(); err != nil || r.decide() != nil {
				t.Fatalf("seed %d has no verdict", seed)
			}
			if conflict := r.ordering.Conflict; conflict != nil {
				endings[fmt.Sprintf("clusters %t, round %d, torn %t", r.clustered(), min(conflict.Round, 2), r.ordering.Torn != nil)]++
			} else if r.misfit != nil {
				endings[fmt.Sprintf("misfit, in a band %t", r.misfit.inBand)]++
			}
		}
	}
	if t.Log(endings); len(endings) < 12 {
		t.Error("want both misfits, and both kinds of conflict in the rounds 0 (which clusters always pass), 1 and later")
	}
}

func TestCases(t *testing.T) {
	crosscheck.Cases(t, Algorithm, []crosscheck.Case{
		{Name: "empty", Fixture: "", Verdict: model.Yes},
		{Name: "one vertex in a cluster", Fixture: "a; cluster C a", Verdict: model.Yes},
		{Name: "no constraints", Fixture: "a b | c d | e; a-d-e b-c-e", Verdict: model.Yes},
		{Name: "K2,2", Fixture: "a b | c d; a-c a-d b-c b-d", Verdict: model.No},
		{Name: "overlapping trees", Fixture: "a b c d; tree a b; tree b c; tree c d", Verdict: model.Yes},
		{Name: "a ring of groups", Fixture: "a b c; tree a b; tree b c; tree c a", Verdict: model.No},
		{Name: "a group round a spine", Fixture: "a b c | x y; a-x-b-y-c; tree a c", Verdict: model.No},
		{Name: "three pairs on three paths", Verdict: model.No,
			Fixture: "a b c | d e f | g h i; a-d-g b-e-h c-f-i; tree a b; tree e f; tree g i"},
		{Name: "a cluster skips a level", Fixture: "a | b c | d; b-d c-d; cluster C a d", Verdict: model.Yes},
		{Name: "the middle cluster cannot leave its face", Verdict: model.No,
			Fixture: "a b c | t | x y z; a-t b-t c-t; cluster A a x; cluster B b y; cluster C c z"},
		{Name: "a connector between edges that enter", Fixture: "a m b | n; a-n b-n; cluster C m n", Verdict: model.Yes},
	})
}

func TestRefuses(t *testing.T) {
	crosscheck.Refuses(t, Algorithm, map[string]string{
		"a | b | c; a-c":               "needs a proper instance; the edge a–c passes level 2",
		"a b; tree a b; cluster C a b": "handles trees or clusters, but not both at once",
		"a b c; radial; tree a b":      "does not handle circles",
		"a b; order a b":               "does not handle order constraints",
		"a-b":                          "does not handle vertices without a level",
	})
}

func TestSteps(t *testing.T) {
	small := func(seed uint64) *model.Instance {
		names := slices.Sorted(maps.Keys(families))
		return families[names[int(seed)%len(names)]](seed / 2)
	}
	crosscheck.Steps(t, Algorithm, small)
}

func TestLargeConstructionsAreNotDrawn(t *testing.T) {
	_, steps := crosscheck.Watch(t, Algorithm, testkit.Compile(t, staggered(60, false)))
	if slices.ContainsFunc(steps, func(step model.Step) bool { return step.Construction != nil }) || steps[len(steps)-1].Line != lineAnswer {
		t.Error("want the whole run, without constructions")
	}
}

func TestStopsInTime(t *testing.T) {
	crosscheck.StopsInTime(t, Algorithm, strands(1, 100, 50, 0))
	crosscheck.StopsInTime(t, Algorithm, staggered(200, true))
}

func TestStopsAtLimit(t *testing.T) {
	crosscheck.StopsAtLimit(t, Algorithm, staggered(2000, false), "level-connected")
	wide := crosscheck.NewBuilder(1, 1)
	for range 100_001 {
		wide.Vertex(0)
	}
	crosscheck.StopsAtLimit(t, Algorithm, &wide.Instance, "side by side")
}

func BenchmarkFiveHundredVertices(b *testing.B) {
	for name, in := range map[string]*model.Instance{
		"trees/wide":         strands(1, 5, 100, 0),
		"trees/square":       strands(1, 25, 20, 0),
		"trees/tall":         strands(1, 100, 5, 0),
		"clusters/wide":      columns(1, 5, 100, 60, 0),
		"clusters/tall":      columns(1, 100, 5, 60, 0),
		"clusters/staggered": staggered(500, false),
		"clusters/nested":    staggered(500, true),
	} {
		b.Run(name, func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, in, model.Yes) })
	}
}

func BenchmarkGrowth(b *testing.B) {
	for _, side := range []int{32, 100, 316} {
		b.Run(fmt.Sprintf("vertices=%d", side*side), func(b *testing.B) {
			crosscheck.Benchmark(b, Algorithm, strands(1, side, side, 0), model.Yes)
		})
	}
}
