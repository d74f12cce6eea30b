package coverproper

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
	"terrace/solver/internal/partialorder"
)

var proper = testkit.Shape{Levels: 4, Width: 4, Proper: true, Gaps: true, Features: partialorder.Features}

// hubs hangs leaves, paths and a few vertices of higher degree on a small cover. Its constraints
// follow one order of each level, so they never contradict each other outright.
func hubs(seed uint64) *model.Instance {
	b := crosscheck.NewBuilder(seed, 3+int(seed%2))
	cover := make([][]string, len(b.Rows)+2)
	for range 2 + b.IntN(4) {
		level := b.IntN(len(b.Rows))
		cover[level+1] = append(cover[level+1], b.Vertex(level))
	}
	for range 4 + b.IntN(12) {
		level := b.IntN(len(b.Rows))
		v := b.Vertex(level)
		for _, candidates := range [][]string{cover[level], cover[level+2]} {
			for chance := 0.65; len(candidates) > 0 && b.Float64() < chance; chance = 0.15 {
				b.Path(v, candidates[b.IntN(len(candidates))])
			}
		}
	}
	for _, row := range b.Rows {
		b.Shuffle(len(row), func(i, j int) { row[i], row[j] = row[j], row[i] })
	}
	b.Constrain(b.IntN(3*len(b.Vertices)), 3, 0)
	return b.Shuffled()
}

func TestAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) { testkit.Agree(t, Algorithm, proper.Draw(t), testkit.BruteForce) })
}

func TestAgreesWithExact(t *testing.T) {
	t.Run("planted", func(t *testing.T) { crosscheck.WithExact(t, Algorithm, proper.FromSeed) })
	t.Run("hubs", func(t *testing.T) { crosscheck.WithExact(t, Algorithm, hubs) })
}

func TestCases(t *testing.T) {
	crosscheck.Cases(t, Algorithm, []crosscheck.Case{
		{Name: "empty", Fixture: "", Verdict: model.Yes},
		{Name: "no edges", Fixture: "a b c; order c a b", Verdict: model.Yes},
		{Name: "leaf held between paths", Fixture: "x | a l b c | y; x-a-y x-b-y x-c-y x-l; order a l b", Verdict: model.Yes},
		// Lemma 32 would contract l too, which leaves a graph that can be drawn.
		{Name: "stranger held between paths", Fixture: "x z | a l b c | y; x-a-y x-b-y x-c-y z-l; order a l b", Verdict: model.No},
		{Name: "classes that interleave", Fixture: "x | a b c d e f | y z; x-a-y x-b-y x-c-y x-d-z x-e-z x-f-z; order a d; order e b", Verdict: model.No},
		{Name: "classes that share an isolated vertex", Verdict: model.No,
			Fixture: "x | a b c d e f i | y z; x-a-y x-b-y x-c-y x-d-z x-e-z x-f-z; order a i b; order d i e"},
		{Name: "fans above and below on different sides", Verdict: model.Yes,
			Fixture: "u a b | p q x r s | c d w; x-a x-b x-c x-d u-p u-q w-r w-s; order u a; order c w"},
		{Name: "kernel vertex inside a fan", Fixture: "x | a m b | c d; x-a x-b m-c m-d; order a m b", Verdict: model.Yes},
		{Name: "opposite fans cannot pass through each other", Fixture: "x c d | a m b; x-a x-b m-c m-d; order a m b", Verdict: model.No},
	})
}

func TestRefuses(t *testing.T) {
	crosscheck.Refuses(t, Algorithm, map[string]string{
		"a | b | c; a-c":     "needs a proper graph; the edge a–c passes level 2",
		"a b; cluster C a b": "does not handle clusters",
	})
}

func TestSteps(t *testing.T) { crosscheck.Steps(t, Algorithm, proper.FromSeed, hubs) }

// fans has a cover of 4 on the levels 1 and 3, with three classes of paths and all 8 fans. The
// crossed instance also holds a leaf of one hub between two of another, which shows only once the
// kernel is drawn.
func fans(vertices int, crossed bool) *model.Instance {
	b := crosscheck.NewBuilder(1, 5)
	x1, x2, y1, y2 := b.Vertex(1), b.Vertex(1), b.Vertex(3), b.Vertex(3)
	each := (vertices - 4) / 8
	for _, ends := range [][2]string{{x1, y1}, {x1, y2}, {x2, y2}} {
		for range each + each/3 {
			switch v := b.Vertex(2); b.IntN(5) {
			case 0:
				b.Path(ends[0], v)
			case 1:
				b.Path(v, ends[1])
			case 2:
			default:
				b.Path(ends[0], v, ends[1])
			}
		}
	}
	for i, hub := range []string{x1, x2, y1, y2} {
		for range each {
			b.Path(hub, b.Vertex(i/2*4))
		}
	}
	for len(b.Vertices) < vertices {
		b.Vertex(0)
	}
	b.Constrain(3*vertices, 40, 0)
	if crossed {
		top := b.Rows[4]
		b.Order = slices.DeleteFunc(b.Order, func(chain []string) bool { return slices.Contains(top, chain[0]) })
		b.Order = append(b.Order, []string{top[0], top[each], top[1]})
	}
	return b.Shuffled()
}

// stars has count stars on two levels, and on two more a pair that cannot be drawn.
func stars(count int) *model.Instance {
	b := crosscheck.NewBuilder(1, 4)
	for i := range count + 2 {
		level := 2 * min(1, i/count)
		hub := b.Vertex(level)
		b.Path(b.Vertex(level+1), hub, b.Vertex(level+1))
	}
	b.Order = [][]string{{b.Rows[3][0], b.Rows[3][2], b.Rows[3][1]}}
	return b.Shuffled()
}

func TestLimits(t *testing.T) {
	crosscheck.StopsAtLimit(t, Algorithm, stars(maxCover), "vertex cover")
	crosscheck.StopsInTime(t, Algorithm, stars(12))
	s := &search{solver: &solver{run: &model.Run{}}, tries: maxTries}
	if s.branch(closure{0}) != nil || s.err == nil {
		t.Error("the search went past its limit of tries")
	}
}

func BenchmarkCoverOfFour(b *testing.B) {
	b.Run("yes", func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, fans(1000, false), model.Yes) })
	b.Run("no", func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, fans(1000, true), model.No) })
}
