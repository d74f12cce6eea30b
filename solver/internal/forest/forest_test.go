package forest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
	"terrace/solver/internal/normalform"
)

// grow gives each tree a random share of vertices below and above its root.
func grow(r *rand.Rand, n int) dagkit.Graph {
	g := dagkit.Graph{N: n}
	var sides [2][]int
	upward := 0
	for v := range n {
		if v == 0 || r.IntN(4) == 0 {
			sides, upward = [2][]int{{v}, {v}}, r.IntN(3)
			continue
		}
		side := (upward + r.IntN(2)) / 2
		arc := [2]int{v, v}
		arc[side] = sides[side][r.IntN(len(sides[side]))]
		g.Arcs, sides[side] = append(g.Arcs, arc), append(sides[side], v)
	}
	return g
}

func generate(r *rand.Rand, n int) *model.Instance {
	g := grow(r, n-r.IntN(n/3))
	in := g.Around(r, g.Levels(r, r.IntN(3)))
	if r.IntN(10) > 0 {
		in.MaxWidth = 1 + r.IntN(1+n/4)
	}
	return in
}

// tight hides a full schedule, and then moves a few deadlines, so that urgency alone often fails.
func tight(r *rand.Rand, n int) *model.Instance {
	width := 2 + r.IntN(2)
	g, upsideDown := dagkit.Graph{N: n / width * width}, r.IntN(2) == 0
	top := g.N/width - 1
	for v := width; v < g.N; v++ {
		if r.IntN(5) > 0 {
			g.Arcs = append(g.Arcs, [2]int{max(0, v/width-1-r.IntN(4)/3)*width + r.IntN(width)*r.IntN(2), v})
		}
	}
	if upsideDown {
		g = g.Reversed()
	}
	in := g.Free()
	for v := range in.Vertices {
		level := v / width
		if upsideDown {
			level = top - level
		}
		if r.IntN(g.N) < 3 {
			level = min(max(level+2*r.IntN(2)-1, 0), top)
		}
		in.Vertices[v].Interval = &model.Interval{new(max(0, level-r.IntN(3))), new(min(top, level+r.IntN(3)))}
	}
	r.Shuffle(g.N, func(i, j int) { in.Vertices[i], in.Vertices[j] = in.Vertices[j], in.Vertices[i] })
	in.MaxWidth = width
	return in
}

func TestAgreesWithBruteForce(t *testing.T) {
	dagkit.Agreement(t, Algorithm, generate, 7, testkit.BruteForce)
}

// schedulable tries every set of ready vertices on every level. All intervals are bounded.
func schedulable(p *model.Problem) bool {
	all, reached := 1<<len(p.Vertices)-1, map[int]bool{0: true}
	for level := 0; level <= len(p.Vertices); level++ {
		next := map[int]bool{}
		for done := range reached {
			sets := [][2]int{{done, 0}}
			for v, node := range p.Vertices {
				if done>>v&1 == 1 {
					continue
				}
				waits := slices.ContainsFunc(p.Down[v], func(e int) bool { return done>>p.Edges[e].Lower&1 == 0 })
				for _, set := range sets {
					if !waits && node.Lo <= level && level <= node.Hi && set[1] < p.MaxWidth {
						sets = append(sets, [2]int{set[0] | 1<<v, set[1] + 1})
					}
				}
			}
			for _, set := range sets {
				next[set[0]] = true
			}
		}
		reached = next
	}
	return reached[all]
}

func TestTightSchedules(t *testing.T) { dagkit.Agreement(t, Algorithm, tight, 12, schedulable) }

// The shortcuts settle most instances, so this runs the search by itself.
func TestSearchAlone(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		p := testkit.Compile(t, tight(dagkit.Random(testkit.Seed(t)), 12))
		form, _ := normalform.Of(p, &model.Run{}, 0)
		s := &scheduler{p: p, run: &model.Run{}, form: form, levels: slices.Repeat([]int{unplaced}, len(p.Vertices))}
		bare := &search{scheduler: s, future: s.futures(), deadEnds: map[string]int{}}
		want := schedulable(p)
		if bare.from(0, len(p.Vertices)) != want {
			t.Fatalf("without tightened bounds: want %v for %s", want, testkit.JSON(p.Instance))
		}
		s.levels = slices.Repeat([]int{unplaced}, len(p.Vertices))
		if newSearch(s).from(0, len(p.Vertices)) != want {
			t.Fatalf("want %v for %s", want, testkit.JSON(p.Instance))
		}
	})
}

func TestCrowdInTheNoteIsTooLarge(t *testing.T) {
	crowds := 0
	for _, in := range dagkit.Sample(generate, 20, 300) {
		outcome, _ := Algorithm.Solve(testkit.Compile(t, in), &model.Run{})
		var count, first, last int
		if outcome.Verdict != model.No {
			continue
		}
		if n, _ := fmt.Sscanf(outcome.Notes[0], "%d vertices must lie on the levels %d to %d", &count, &first, &last); n == 3 {
			if crowds++; count <= (last-first+1)*in.MaxWidth {
				t.Fatal(outcome.Notes[0])
			}
		}
	}
	if crowds == 0 {
		t.Error("no instance had a crowd")
	}
}

func TestLevelsStayTogether(t *testing.T) {
	for text, want := range map[string][2]int{
		"a-b a-c; maxWidth 1":                            {1, 3},
		"in 0..1000000000 a b c; a-b a-c; maxWidth 1":    {0, 2},
		"in 7..7 t; a-t b-t c-t d-t e-t f-t; maxWidth 3": {5, 7},
	} {
		rows := testkit.Agree(t, Algorithm, testkit.Parse(text), testkit.Always(model.Yes)).Embedding.Rows
		if got := [2]int{rows[0].Level, rows[len(rows)-1].Level}; got != want {
			t.Errorf("%s: levels %v, want %v", text, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	dagkit.Refuses(t, Algorithm, map[string]string{
		"a-c b-c b-d":    "neither",
		"s-a-t s-t":      "neither",
		"a-b-c-a":        "neither",
		"s-a-b-c-a":      "neither",
		"a b; order a b": "order",
	})
}

// Urgency alone fails on both of these, and counting does not refute them.
const (
	searchedYes = "in 0..1 a b c; in 0..2 d; in 2..2 x y; c-d; maxWidth 2"
	searchedNo  = "in 0..1 a b c; in 1..2 d; in 2..2 x y; a-d b-d c-d; maxWidth 2"
)

func TestFixtures(t *testing.T) {
	dagkit.Decides(t, Algorithm, map[string]model.Verdict{
		"":                    model.Yes,
		"a-r b-r r-c r-d":     model.Yes,
		"a b | c; maxWidth 1": model.No,
		searchedYes:           model.Yes,
		searchedNo:            model.No,
	})
}

func TestNarration(t *testing.T) {
	dagkit.Narration(t, Algorithm, append(dagkit.Sample(generate, 10, 40), testkit.Parse(searchedYes), testkit.Parse(searchedNo)))
}

func large(n int) *model.Instance {
	in := grow(dagkit.Random(1), n).Free()
	in.MaxWidth = n / 20
	return in
}

func TestStopsInTime(t *testing.T) { dagkit.StopsInTime(t, Algorithm, large(5000)) }

func BenchmarkSolve(b *testing.B) {
	p := testkit.Compile(b, large(100_000))
	for b.Loop() {
		if outcome, err := Algorithm.Solve(p, &model.Run{}); outcome.Verdict != model.Yes {
			b.Fatal(outcome.Verdict, err)
		}
	}
}
