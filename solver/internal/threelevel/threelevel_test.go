package threelevel

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
)

func TestAgreesWithBruteForce(t *testing.T) {
	shape := plane
	shape.Width = 4
	testkit.Check(t, func(t *rapid.T) { testkit.Agree(t, Algorithm, shape.Draw(t), testkit.BruteForce) })
}

func TestAgreesWithExact(t *testing.T) {
	for name, family := range families {
		t.Run(name, func(t *testing.T) { crosscheck.WithExact(t, Algorithm, family) })
	}
}

// twoAnchors has the pieces p and P on u, and q and Q on w, in the middle of four stretches.
const twoAnchors = "b w i I | s k l m t p P q Q | u v j J; s-b-k-u-l-w-m-v-t u-p-j u-P-J w-q-i w-Q-I; order s l t; "

func TestCases(t *testing.T) {
	crosscheck.Cases(t, Algorithm, []crosscheck.Case{
		{Name: "empty", Fixture: "", Verdict: model.Yes},
		{Name: "one level", Fixture: "a b c; order c a b", Verdict: model.Yes},
		{Name: "two levels", Fixture: "a b | c d; a-c b-d a-d; order b a", Verdict: model.Yes},
		{Name: "fork", Fixture: "e | c x y z | p q r; c-p-x c-q-y c-r-z", Verdict: model.No},
		{Name: "cycle in a band", Fixture: "a b | c d | e; a-c a-d b-c b-d", Verdict: model.No},
		{Name: "long edges only", Fixture: "a b | m | c d; a-c b-d; order a b; order d c", Verdict: model.No},
		{Name: "constraint through an isolated vertex", Fixture: "a i b | c d | e; a-c b-d; order a i b; order d c", Verdict: model.No},
		{Name: "isolated vertex before the first", Fixture: "a | i c j d | e; a-c-e a-d-e; order i c j d", Verdict: model.Yes},
		{Name: "three legs through all levels", Fixture: "a b c | m x y z X Y Z | u p q r; m-u u-x-a-X-p u-y-b-Y-q u-z-c-Z-r", Verdict: model.No},
		{Name: "hook chain", Fixture: "b | s x y z w t | u v; s-u-y x-b-w z-v-t; order s x y z w t", Verdict: model.Yes},
		{Name: "hook within one band", Fixture: "b | s x y t | u v; s-u-y x-v-t; order x y; order s t", Verdict: model.No},
		{Name: "three components over one point", Fixture: "b c | s t x y e f | u; s-u-t x-b-y e-c-f; order s x e y t; order e f", Verdict: model.No},
		{Name: "finger", Fixture: "a b c | s f t | u; s-u-t u-f-b s-a t-c; order s f t", Verdict: model.Yes},
		{Name: "enclosed in a closed gap", Fixture: "b c | s e t | u; s-u-t s-b-t e-c; order s e t", Verdict: model.No},
		// One of p and P lies right of l. That pushes e, which needs the lower band, past the closed gap below m–n.
		{Name: "pushed past a closed gap", Verdict: model.Yes, Fixture: "b c g h d E | s k l m x y z n o t p P e | u v w j J; " +
			"s-b-k-u-l-c-m-v-n-d-o-w-t c-x-g-y-h-z-d u-p-j u-P-J e-E; order s l t; order p e t; order P e"},
		{Name: "four clauses", Fixture: twoAnchors + "order p q; order p Q; order P q; order P Q", Verdict: model.No},
		{Name: "three clauses", Fixture: twoAnchors + "order p q; order P q; order P Q", Verdict: model.Yes},
	})
}

// The hook piece, of which Lemma 16 needs the far end, does not follow from the hook anchor u and the
// implied constraints: only the formula finds that p stays out of one hook, and must enter the other.
func TestHookPieceDependsOnTheFormula(t *testing.T) {
	for fixture, impossible := range map[string]string{
		"b w i I | s k y x m t p q Q | u v j; s-b-k-u-y u-p-j x-w-m-v-t w-q-i w-Q-I; order s k x y m t; order p q; order p Q": "order y p",
		"b w i I | s m k y x t p q Q | u v j; s-v-m-b-k-u-y u-p-j x-w-t b-q-i b-Q-I; order s m k x y t; order q p; order Q p": "order p y",
	} {
		crosscheck.Cases(t, Algorithm, []crosscheck.Case{
			{Name: "as it is", Fixture: fixture, Verdict: model.Yes},
			{Name: impossible, Fixture: fixture + ";" + impossible, Verdict: model.No},
		})
		problem := testkit.Fixture(t, fixture)
		_, implied := prepared(partsOf(t, problem)[0])
		if implied.ordered(problem.VertexIndex["p"], problem.VertexIndex["y"]) {
			t.Errorf("%s: the implied constraints settle the side of p", fixture)
		}
	}
}

func TestRefuses(t *testing.T) {
	crosscheck.Refuses(t, Algorithm, map[string]string{
		"a | b | c | d":   "needs at most 3 levels; this has 4",
		"a b c; tree a b": "does not handle trees",
		"a | b; radial":   "does not handle circles",
		"in 1..3 a b":     "does not handle vertices without a level",
	})
}

func TestSteps(t *testing.T) {
	crosscheck.Steps(t, Algorithm, plane.FromSeed, forest, sided.fromSeed)
}

// hands is a no that survives to the formula, with nearly every vertex the tip of a finger that could
// be first or last. The fingers are long edges, which doubles the size of the part.
func hands(vertices int) *model.Instance {
	in := testkit.Parse(twoAnchors + "order p q; order p Q; order P q; order P Q")
	for i := 0; len(in.Vertices) < vertices; i++ {
		tip := model.Vertex{ID: fmt.Sprint("tip", i), Level: new(3 - 2*(i%2))}
		in.Vertices, in.Edges = append(in.Vertices, tip), append(in.Edges, model.Edge{From: tip.ID, To: []string{"b", "v"}[i%2]})
	}
	return in
}

// ridge is a yes of at least so many vertices, in one part with hooks, pieces and enclosed components.
func ridge(vertices int) *model.Instance {
	for stretches := vertices / 12; ; stretches++ {
		p := &planter{landscape: landscape{pieces: 0.8, enclosed: 0.5, hooks: 0.3, constraints: 0.5}, Builder: crosscheck.NewBuilder(1, 3)}
		if in := p.plant(stretches); len(in.Vertices) >= vertices {
			return in
		}
	}
}

func TestStopsInTime(t *testing.T) {
	crosscheck.StopsInTime(t, Algorithm, hands(300))
	crosscheck.StopsInTime(t, Algorithm, ridge(600))
}

// A stage that runs out of time fails like one that meets a cycle, and that must never become a no.
func TestStoppingAnywhereGivesNoVerdict(t *testing.T) {
	p := testkit.Compile(t, ridge(400))
	for stopAt := 1; ; stopAt += 1 + stopAt/16 {
		ctx, cancel := context.WithCancel(t.Context())
		run, looks := model.NewRun(ctx), 0
		run.Pulse = func(int) {
			if looks++; looks == stopAt {
				cancel()
			}
		}
		outcome, err := Algorithm.Solve(p, run)
		if cancel(); run.Err() == nil && outcome.Verdict == model.Yes && stopAt > 20 {
			return
		}
		if !errors.Is(err, model.ErrOutOfTime) {
			t.Fatalf("stopped at look %d: got %q and the error %v", stopAt, outcome.Verdict, err)
		}
	}
}

func TestLimits(t *testing.T) {
	crosscheck.StopsAtLimit(t, Algorithm, hands(maxPart), "one interlocked part")
	crosscheck.StopsAtLimit(t, Algorithm, hands(maxInput/2), "vertices, edges and constraints")
}

func BenchmarkGrowth(b *testing.B) {
	for _, vertices := range []int{50, 100, 150} {
		shape := plane
		shape.Width = vertices / 3
		b.Run(fmt.Sprint("planted/vertices=", vertices), func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, shape.Planted(1), model.Yes) })
		b.Run(fmt.Sprint("ridge/vertices=", vertices), func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, ridge(vertices), model.Yes) })
		b.Run(fmt.Sprint("hands/vertices=", vertices), func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, hands(vertices), model.No) })
	}
}
