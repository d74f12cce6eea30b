package cover

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
	"terrace/solver/internal/exact"
)

var byExact = testkit.OracleOf(exact.Algorithm)

func TestAgreesWithBruteForce(t *testing.T) {
	small := testkit.Shape{Gaps: true, Features: model.Orders}
	testkit.Check(t, func(t *rapid.T) { testkit.Agree(t, Algorithm, small.Draw(t), testkit.BruteForce) })
}

func TestAgreesWithExact(t *testing.T) {
	for name, family := range families {
		t.Run(name, func(t *testing.T) { crosscheck.WithExact(t, Algorithm, family) })
	}
}

func TestAgreesWhileSaturating(t *testing.T) {
	verdicts := map[model.Verdict]int{}
	testkit.CheckN(t, 60, func(t *rapid.T) {
		saturate(testkit.Seed(t), func(in *model.Instance) bool {
			verdict := testkit.Agree(t, Algorithm, in, byExact).Verdict
			verdicts[verdict]++
			return verdict == model.Yes
		})
	})
	t.Logf("%d yes, %d no", verdicts[model.Yes], verdicts[model.No])
}

func TestCases(t *testing.T) {
	crosscheck.Cases(t, Algorithm, []crosscheck.Case{
		{Name: "empty", Fixture: "", Verdict: model.Yes},
		{Name: "no edges", Fixture: "a b c; order c a b", Verdict: model.Yes},
		// Lemma 4 would drop i, and with it the only reason why d is left of c.
		{Name: "constraints through an isolated vertex", Fixture: "a b | c i d; a-c b-d; order a b; order d i; order i c", Verdict: model.No},
		// Lemma 9 fills the vicinities from the second visibility edge on, and here there is only one.
		{Name: "transition vertices at the first visibility edge", Fixture: "a | s t | u | b; a-s-b a-t-b a-u-b", Verdict: model.Yes},
		// Lemma 10 moves the leaves of b to the inner ear's edge b-u, which does not reach up to l.
		{Name: "leaf above the inner ear", Fixture: "a | b | u | v l | w; a-u-b a-v-b a-w-b b-l; order v l", Verdict: model.Yes},
		{Name: "stranger between transition vertices", Fixture: "a c | s l t | b; a-s-b a-t-b c-l; order s l t", Verdict: model.No},
		{Name: "component between transition vertices", Fixture: "a | s c t | l m | b; a-s-b a-t-b c-l c-m; order s c t", Verdict: model.Yes},
		{Name: "leaf of the far end between twins", Fixture: "a | b | u l v; a-u-b a-v-b a-l; order u l v", Verdict: model.No},
		{Name: "leaf of the near end between twins", Fixture: "a | b | u l v; a-u-b a-v-b b-l; order u l v", Verdict: model.Yes},
		{Name: "twins of ends on one level", Fixture: "a b | u v; a-u-b a-v-b", Verdict: model.No},
	})
}

func TestCountingRefutes(t *testing.T) {
	for fixture, want := range map[string]string{
		"a | b | u v w; a-u-b a-v-b a-w-b": "one left and one right ear",
		"a | b | c | d | s t u v w x y z o; a-s-b a-t-b a-u-c a-v-c a-w-d a-x-d b-y-c b-z-c c-o-d": "room for 8 ears on a level, and level 5 has 9",
		"a b c | t u v w x y z; a-t-b a-u-b a-v-b a-w-b a-x-b a-y-b a-z-b t-c-u v-c-w x-c-y z-c":   "at most 6 vertices with three or more edges, and this one has 7",
	} {
		outcome := testkit.Agree(t, Algorithm, testkit.Parse(fixture), byExact)
		if len(outcome.Notes) != 1 || !strings.Contains(outcome.Notes[0], want) {
			t.Errorf("%s: got %q, want %q in it", fixture, outcome.Notes, want)
		}
	}
}

func TestRefuses(t *testing.T) {
	crosscheck.Refuses(t, Algorithm, map[string]string{
		"a | b | c; a-b a-c; edgeOrder a-b a-c": "does not handle edge orders on long edges; the edge a–c passes level 2",
		"a | b | c; a-c; pin a=0 c=0; pin a-c":  "does not handle pinned long edges; the edge a–c passes level 2",
		"a b; cluster C a b":                    "does not handle clusters",
		"a | b; radial":                         "does not handle circles",
		"a-b":                                   "does not handle vertices without a level",
	})
}

// Pins and edge orders next to long edges are taken or refused, but never misread.
func TestPinsAndEdgeOrdersBesideLongEdges(t *testing.T) {
	shape, taken := testkit.Shape{Levels: 4, Width: 3, Gaps: true, Features: model.Pins | model.EdgeOrders}, 0
	testkit.CheckN(t, 1000, func(t *rapid.T) {
		in := shape.Draw(t)
		if p := testkit.Compile(t, in); applies(p) == nil && !p.IsProper() && p.Features() != 0 {
			taken++
			testkit.Agree(t, Algorithm, in, byExact)
		}
	})
	if taken < 30 {
		t.Errorf("only %d instances were taken", taken)
	}
}

func TestSteps(t *testing.T) { crosscheck.Steps(t, Algorithm, proper.FromSeed, scattered) }

func TestLimits(t *testing.T) {
	matching, twins := "", "at 0 hub"
	for i := range maxCover + 1 {
		matching += fmt.Sprintf("at 1 a%d; at 2 b%[1]d; a%[1]d-b%[1]d;", i)
	}
	for i := range maxCover - 1 {
		twins += fmt.Sprintf("; at 1 c%d; at 2 u%[1]d v%[1]d w%[1]d x%[1]d y%[1]d; hub-u%[1]d-c%[1]d hub-v%[1]d-c%[1]d", i)
	}
	crosscheck.StopsAtLimit(t, Algorithm, testkit.Parse(matching), "vertex cover")
	crosscheck.StopsAtLimit(t, Algorithm, testkit.Parse(twins), "ear orientation")
	crosscheck.StopsInTime(t, Algorithm, tower(1000, 50, true))
}
