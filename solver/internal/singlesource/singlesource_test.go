package singlesource

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
)

// generate thins a plane st-graph so that it gains sinks, and sometimes upsets an edge order.
func generate(r *rand.Rand, n int) *model.Instance {
	g := dagkit.Ears(r, n-r.IntN(n/3), false)
	for range r.IntN(g.N) {
		i := r.IntN(len(g.Arcs))
		if slices.ContainsFunc(g.Arcs, func(other [2]int) bool { return other != g.Arcs[i] && other[1] == g.Arcs[i][1] }) {
			g.Arcs = slices.Delete(g.Arcs, i, i+1)
		}
	}
	if r.IntN(3) == 0 {
		g = g.Reversed()
	}
	in := g.Around(r, g.Levels(r, 3))
	in.EdgeOrder = g.EdgeOrders()
	for _, chain := range in.EdgeOrder {
		if r.IntN(n/2) == 0 {
			r.Shuffle(len(chain), func(i, j int) { chain[i], chain[j] = chain[j], chain[i] })
		}
	}
	return in
}

func TestAgreesWithBruteForce(t *testing.T) {
	dagkit.Agreement(t, Algorithm, generate, 8, testkit.BruteForce)
}

// pocket has the sink x between the two paths from s to t.
const pocket = "; s-a-t s-x s-t; edgeOrder s-a s-x; edgeOrder s-x s-t; edgeOrder a-t s-t"

func TestFixtures(t *testing.T) {
	dagkit.Decides(t, Algorithm, map[string]model.Verdict{
		"":                              model.Yes,
		"in 3..4 a":                     model.Yes,
		"in 1..4 t; in 3..9 x" + pocket: model.Yes,
		"in 1..4 t; in 4..9 x" + pocket: model.No,
		"edgeOrder s-t s-a" + pocket:    model.No,
		"a-t b-t; edgeOrder b-t a-t":    model.Yes,
		"s-a-t s-t; edgeOrder s-a s-t; edgeOrder s-t a-t": model.No,
	})
}

// The thesis takes for granted that the embedding is upward planar. This one is planar, but the
// source lies inside a face that has no top.
func TestPlanarIsNotEnough(t *testing.T) {
	in := testkit.Parse("s-a-t a-b-t s-t; edgeOrder s-a s-t; edgeOrder a-t a-b; edgeOrder b-t s-t a-t")
	if outcome := testkit.Agree(t, Algorithm, in, testkit.BruteForce); outcome.Verdict != model.No || !strings.Contains(outcome.Notes[0], "no vertex can close") {
		t.Errorf("got %s, %q", outcome.Verdict, outcome.Notes)
	}
}

func TestRefusals(t *testing.T) {
	dagkit.Refuses(t, Algorithm, map[string]string{
		"a-b c-d":                        "2 sources and 2 sinks",
		"s-a s-b s-c; edgeOrder s-a s-b": `edges at "s" open`,
		"a-b; maxWidth 1":                "width",
	})
}

func TestStepShowsTheCancelledSink(t *testing.T) {
	steps, _ := dagkit.Steps(t, Algorithm, testkit.Fixture(t, "in 1..4 t; in 3..9 x"+pocket))
	i := slices.IndexFunc(steps, func(step model.Step) bool { return step.Line == lineCancel })
	if i == model.None || !slices.Equal(steps[i].Links, [][2]string{{"x", "t"}}) || *steps[i+1].Intervals["x"][1] != 3 {
		t.Errorf("the steps are %s", testkit.JSON(steps))
	}
}

func TestNarration(t *testing.T) { dagkit.Narration(t, Algorithm, dagkit.Sample(generate, 12, 60)) }

func lattice(n int) *model.Instance {
	g := dagkit.Lattice(n, 50)
	in := g.Free()
	in.EdgeOrder = g.EdgeOrders()
	return in
}

func TestStopsInTime(t *testing.T) { dagkit.StopsInTime(t, Algorithm, lattice(5000)) }

func BenchmarkSolve(b *testing.B) {
	p := testkit.Compile(b, lattice(100_000))
	for b.Loop() {
		if outcome, err := Algorithm.Solve(p, &model.Run{}); outcome.Verdict != model.Yes {
			b.Fatal(outcome.Verdict, err)
		}
	}
}
