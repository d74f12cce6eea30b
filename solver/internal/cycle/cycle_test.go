package cycle

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
)

// generate lets a closed walk of random heights direct the edges, so only crossings can make a no.
func generate(r *rand.Rand, n int) *model.Instance {
	g := dagkit.Graph{N: n - 2*r.IntN(n/4)}
	heights := 1 + r.IntN(n/3+1)
	zigzag := 1 + heights - r.IntN(heights)*r.IntN(2)
	levels := make([]int, g.N)
	for v := range levels {
		for again := true; again; again = v > 0 && levels[v] == levels[v-1] || v == g.N-1 && levels[v] == levels[0] {
			levels[v] = r.IntN(heights) + v%2*zigzag
		}
	}
	for u := range levels {
		v := (u + 1) % g.N
		if levels[u] > levels[v] {
			u, v = v, u
		}
		g.Arcs = append(g.Arcs, [2]int{u, v})
	}
	in, loose := g.Free(), 2+r.IntN(2*n)
	for v, level := range levels {
		switch interval := &in.Vertices[v].Interval; r.IntN(loose) {
		case 0:
			*interval = &model.Interval{new(level - r.IntN(3)), new(level + r.IntN(3))}
			if end := r.IntN(8); end < 2 {
				(*interval)[end] = nil
			}
		case 1:
			*interval = &model.Interval{&level, &level}
		default:
			in.Vertices[v].Level = &level
		}
	}
	r.Shuffle(g.N, func(i, j int) { in.Vertices[i], in.Vertices[j] = in.Vertices[j], in.Vertices[i] })
	return in
}

func TestAgreesWithBruteForce(t *testing.T) {
	dagkit.Agreement(t, Algorithm, generate, 8, testkit.BruteForce)
}

func TestFixtures(t *testing.T) {
	dagkit.Decides(t, Algorithm, map[string]model.Verdict{
		"a-b-a":                      model.No,
		"a-b-c-a":                    model.No,
		"a b | c d; a-c a-d b-c b-d": model.No,
		// One lower source leaves Algorithm 3.5 no lower sink to start its table with.
		"a-b-c a-c": model.Yes,
		"in 1..2 a b; in 3..3 c d; a-c a-d b-c b-d": model.Yes,
		"in 1..1 a b; in 2..3 c d; a-c a-d b-c b-d": model.Yes,
	})
}

// With two lower sources, line 22 of Algorithm 3.5 cancels the lower sink with the last upper sink,
// whatever the table says. Here the sink x fits below y only, and a cycle can be read either way round.
func TestLowerSinkGoesWhereItFits(t *testing.T) {
	dagkit.Decides(t, Algorithm, map[string]model.Verdict{
		"a b | c | x z | y; a-x b-x a-y c-y c-z b-z": model.Yes,
		"b a | c | x z | y; a-x b-x a-y c-y c-z b-z": model.Yes,
	})
}

func TestOnlyUnprovedNoNamesTheConjecture(t *testing.T) {
	for text, want := range map[string]bool{"a b | c d; a-c a-d b-c b-d": true, "a-b-c-a": false, "in 1..2 a c; a-b-c a-c": false} {
		outcome, _ := Algorithm.Solve(testkit.Fixture(t, text), &model.Run{})
		if outcome.Verdict != model.No || slices.Contains(outcome.Notes, conjectureNote) != want {
			t.Errorf("%s: %s, %q", text, outcome.Verdict, outcome.Notes)
		}
	}
}

func TestRefusals(t *testing.T) {
	dagkit.Refuses(t, Algorithm, map[string]string{
		"":                      "no vertex",
		"a-b-c":                 `"a" has 1 edge`,
		"a-b-c a-c d-e-f d-f":   "several",
		"a-b-c a-c; maxWidth 1": "width",
	})
}

func TestNarration(t *testing.T) { dagkit.Narration(t, Algorithm, dagkit.Sample(generate, 12, 60)) }

// crown is a no whose tables are large: any move fits but those over two far-apart obstacles.
func crown(sources int) *model.Instance {
	g := dagkit.Graph{N: 2 * sources}
	for i := range sources {
		g.Arcs = append(g.Arcs, [2]int{2 * i, 2*i + 1}, [2]int{2 * ((i + 1) % sources), 2*i + 1})
	}
	in := g.Free()
	for v := range in.Vertices {
		in.Vertices[v].Interval = &model.Interval{new(1), new(8)}
	}
	for quarter, level := range []int{0, 9, 0, 9} {
		in.Vertices[quarter*(sources/4)*2+quarter%2].Interval = &model.Interval{&level, &level}
	}
	return in
}

func TestStopsInTime(t *testing.T) { dagkit.StopsInTime(t, Algorithm, crown(120)) }

func TestStopsPastItsSize(t *testing.T) {
	_, err := Algorithm.Solve(testkit.Compile(t, crown(maxSources+1)), &model.Run{})
	if _, ok := errors.AsType[*model.LimitError](err); !ok {
		t.Errorf("got %v", err)
	}
}

func BenchmarkNo(b *testing.B) {
	p := testkit.Compile(b, crown(500))
	for b.Loop() {
		if outcome, err := Algorithm.Solve(p, &model.Run{}); outcome.Verdict != model.No {
			b.Fatal(outcome.Verdict, err)
		}
	}
}
