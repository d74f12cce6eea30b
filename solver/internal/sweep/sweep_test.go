package sweep

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
)

var ordered = testkit.Shape{Levels: 7, Width: 5, Gaps: true, Features: model.Orders, FullOrders: true}

// scattered has a few random edges, most of them long, so that the sweep has to choose.
func scattered(seed uint64) *model.Instance {
	b := crosscheck.NewBuilder(seed, 4+int(seed%4))
	for level := range b.Rows {
		for range 1 + b.IntN(3) {
			b.Vertex(level)
		}
	}
	for range 3 + b.IntN(2*len(b.Rows)) {
		levels := b.Perm(len(b.Rows))
		from, to := b.Rows[levels[0]], b.Rows[levels[1]]
		b.Path(from[b.IntN(len(from))], to[b.IntN(len(to))])
	}
	b.Order = b.Rows
	return b.Shuffled()
}

func TestAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		testkit.Agree(t, Algorithm, testkit.Shape{Features: model.Orders, FullOrders: true}.Draw(t), testkit.BruteForce)
	})
}

func TestAgreesWithExact(t *testing.T) {
	t.Run("planted", func(t *testing.T) { crosscheck.WithExact(t, Algorithm, ordered.FromSeed) })
	t.Run("scattered", func(t *testing.T) { crosscheck.WithExact(t, Algorithm, scattered) })
}

func TestCases(t *testing.T) {
	crosscheck.Cases(t, Algorithm, []crosscheck.Case{
		{Name: "empty", Fixture: "", Verdict: model.Yes},
		{Name: "one vertex a level", Fixture: "a | b | c | d; a-b-c-d a-c b-d a-d", Verdict: model.Yes},
		{Name: "chains that add up to an order", Fixture: "a b c | d e; a-e c-d; order a b; order b c; order d e", Verdict: model.No},
		{Name: "contradictory chains", Fixture: "a b; order a b; order b a", Verdict: model.No},
		{Name: "pinned vertices", Fixture: "a b | c d; a-c b-d; pin a=0 b=1 c=5 d=7; pin a-c", Verdict: model.Yes},
	})
}

func TestRefuses(t *testing.T) {
	crosscheck.Refuses(t, Algorithm, map[string]string{
		"a b c; order a b; order a c":              "needs the full order of every level; nothing orders b and c on level 1",
		"a | b | c; a-c; pin a=0 c=0 b=1; pin a-c": "does not handle a pinned edge that passes a level, such as a–c",
		"a b c; radial; order a b c":               "does not handle circles",
	})
}

func TestSteps(t *testing.T) { crosscheck.Steps(t, Algorithm, ordered.FromSeed, scattered) }

func TestStepsShowTheCurve(t *testing.T) {
	_, steps := crosscheck.Watch(t, Algorithm, testkit.Fixture(t, "a b | c; a-c b-c; order a b"))
	var curves [][]string
	for _, step := range steps {
		curves = append(curves, step.Curve)
	}
	want := [][]string{nil, {"a"}, {"a", "c"}, {"b", "c"}}
	if curves = slices.CompactFunc(curves, slices.Equal); !slices.EqualFunc(curves, want, slices.Equal) {
		t.Errorf("got the curves %v, want %v", curves, want)
	}
}

// ladders joins each level of the lower half to one of the upper half by parallel edges. They can
// be swept in any interleaving, and all are tried when the last two rungs of one ladder cross.
func ladders(levels, width int, crossed bool) *model.Instance {
	b := crosscheck.NewBuilder(1, levels)
	for level := range levels / 2 {
		for range width {
			b.Path(b.Vertex(level), b.Vertex(level+levels/2))
		}
	}
	if crossed {
		slices.Reverse(b.Rows[0][width-2:])
	}
	b.Order = b.Rows
	return b.Shuffled()
}

func TestLimits(t *testing.T) {
	crosscheck.StopsInTime(t, Algorithm, ladders(12, 10, true))
	p := testkit.Compile(t, ladders(12, 10, true))
	l, _ := p.Layering()
	s := newSearch(l, p.Orders, &model.Run{})
	s.seenBytes = tableBytes - 10_000
	if found, err := s.exhaust(); found || err == nil || len(s.seen) > 10_000/entryBytes {
		t.Errorf("a full table gave %v, %v with %d entries", found, err, len(s.seen))
	}
}

func BenchmarkFourLevels(b *testing.B) {
	b.Run("ladders/yes", func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, ladders(4, 20, false), model.Yes) })
	b.Run("ladders/no", func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, ladders(4, 20, true), model.No) })
	planted := testkit.Shape{Levels: 4, Width: 20, Features: model.Orders, FullOrders: true}.Planted(1)
	b.Run("planted", func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, planted, model.Yes) })
}
