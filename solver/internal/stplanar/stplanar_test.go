package stplanar

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
)

// generate adds stray arcs that rise, which may spoil planarity, and moves a few intervals.
func generate(r *rand.Rand, n int) *model.Instance {
	g := dagkit.Ears(r, n-r.IntN(n/3), false)
	levels := g.Levels(r, r.IntN(2))
	for range r.IntN(2) * r.IntN(5*g.N) {
		if arc := [2]int{r.IntN(g.N), r.IntN(g.N)}; levels[arc[0]] < levels[arc[1]] && !slices.Contains(g.Arcs, arc) {
			g.Arcs = append(g.Arcs, arc)
		}
	}
	if r.IntN(2) == 0 {
		levels[r.IntN(g.N)] += 6*r.IntN(2) - 3
	}
	return g.Around(r, levels)
}

func TestAgreesWithBruteForce(t *testing.T) {
	dagkit.Agreement(t, Algorithm, generate, 7, testkit.BruteForce)
}

func TestFixtures(t *testing.T) {
	dagkit.Decides(t, Algorithm, map[string]model.Verdict{
		"":                              model.Yes,
		"in 3..4 a":                     model.Yes,
		"s-a-t s-t":                     model.Yes,
		"s | a b | t; s-a-t s-b-t":      model.Yes,
		"a-b-c-a":                       model.No,
		"in 1..2 s t; s-a-t":            model.No,
		"s-a-c-t s-b-d-t a-d b-c":       model.No,
		"in ..-5 s; in 7.. t; s-a-b-t;": model.Yes,
	})
}

func TestRefusals(t *testing.T) {
	dagkit.Refuses(t, Algorithm, map[string]string{
		"a-c b-c":                      "2 sources and 1 sink",
		"a-b; maxWidth 1":              "width",
		"s-a-t s-t; edgeOrder s-a s-t": "edge orders",
	})
}

func TestLevelsStayTogether(t *testing.T) {
	for text, want := range map[string][]int{
		"a-b-c":                                 {1, 2, 3},
		"in ..1000000000 a b c; a-b-c":          {1, 2, 3},
		"in .. a b; in 50..1000000000 c; a-b-c": {48, 49, 50},
	} {
		p := testkit.Fixture(t, text)
		outcome, _ := Algorithm.Solve(p, &model.Run{})
		if got := outcome.Embedding.VertexLevels(p); !slices.Equal(got, want) {
			t.Errorf("%s: levels %v, want %v", text, got, want)
		}
	}
}

func TestNarration(t *testing.T) { dagkit.Narration(t, Algorithm, dagkit.Sample(generate, 12, 40)) }

func TestStopsInTime(t *testing.T) { dagkit.StopsInTime(t, Algorithm, dagkit.Lattice(5000, 10).Free()) }

func BenchmarkSolve(b *testing.B) {
	for _, n := range []int{1000, 10_000, 100_000} {
		p := testkit.Compile(b, dagkit.Lattice(n, 50).Free())
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				if outcome, err := Algorithm.Solve(p, &model.Run{}); outcome.Verdict != model.Yes {
					b.Fatal(outcome.Verdict, err)
				}
			}
		})
	}
}
