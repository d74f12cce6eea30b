package interval

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
	"terrace/solver/internal/exact"
)

const everyFeature = model.Intervals | model.Orders | model.EdgeOrders | model.Pins | model.WidthBound

func using(use shortcuts) model.Algorithm {
	algorithm := Algorithm
	algorithm.Name = fmt.Sprintf("exact with %+v", use)
	algorithm.Solve = func(p *model.Problem, run *model.Run) (model.Outcome, error) { return solve(p, run, use) }
	return algorithm
}

// tally counts verdicts, so that a test cannot pass on one kind of instance alone.
type tally map[model.Verdict]int

func (c tally) requireBoth(t *testing.T) {
	t.Helper()
	yes, no := c[model.Yes], c[model.No]
	if t.Logf("%d yes, %d no", yes, no); min(yes, no) < (yes+no)/8 {
		t.Errorf("one verdict is rare: %d yes, %d no", yes, no)
	}
}

// agree checks the verdict and the core with all shortcuts, with none, with repair alone and with a
// random choice: small instances would hardly ever get past them all.
func (c tally) agree(t *rapid.T, in *model.Instance, oracle testkit.Oracle) {
	p, verdict := testkit.Compile(t, in), model.No
	if oracle(p) {
		verdict = model.Yes
	}
	c[verdict]++
	r := dagkit.Random(testkit.Seed(t))
	coin := func() bool { return r.IntN(2) == 0 }
	var checked []model.Piece
	for _, use := range []shortcuts{everyShortcut, {}, {region: 1}, {coin(), coin(), coin(), coin(), coin(), r.IntN(3)}} {
		core := testkit.Agree(t, using(use), in, testkit.Always(verdict)).Core
		if core == nil || slices.Equal(core, checked) {
			continue
		}
		if checked = core; oracle(testkit.Compile(t, coreOf(p, core))) {
			t.Fatalf("with %+v, the core %v of %s has a drawing", use, core, testkit.JSON(in))
		}
	}
}

func coreOf(p *model.Problem, core []model.Piece) *model.Instance {
	return model.Without(p.Instance, slices.DeleteFunc(testkit.Pieces(p), func(piece model.Piece) bool {
		return piece.Kind == model.VertexPiece || slices.Contains(core, piece)
	})...)
}

func TestEveryCombinationAgreesWithBruteForce(t *testing.T) {
	verdicts := tally{}
	for features := range everyFeature + 1 {
		if features&^everyFeature != 0 || features&model.Intervals == 0 {
			continue
		}
		t.Run(fmt.Sprintf("features %08b", features), func(t *testing.T) {
			testkit.CheckN(t, 40, func(t *rapid.T) {
				shape := testkit.Shape{Features: features, Gaps: rapid.Bool().Draw(t, "gaps"),
					Upward: rapid.IntRange(0, 3).Draw(t, "upward") == 3, Sketch: rapid.Bool().Draw(t, "sketch")}
				verdicts.agree(t, shape.Draw(t), testkit.BruteForce)
			})
		})
	}
	verdicts.requireBoth(t)
}

func TestAgreesWithEnumeratedLevels(t *testing.T) {
	verdicts := tally{}
	testkit.Check(t, func(t *rapid.T) {
		shape := testkit.Shape{Vertices: 6, Features: everyFeature, Gaps: rapid.Bool().Draw(t, "gaps")}
		verdicts.agree(t, shape.Draw(t), enumerating(testkit.BruteForce))
	})
	verdicts.requireBoth(t)
}

func TestCrossingsAloneDecide(t *testing.T) {
	verdicts := tally{}
	testkit.CheckN(t, 80, func(t *rapid.T) {
		r := dagkit.Random(testkit.Seed(t))
		in := tangled(r, 9, 2+r.IntN(3), 8+r.IntN(6))
		if r.IntN(3) == 0 {
			shuffledFans(r, in)
		}
		verdicts.agree(t, in, enumerating(testkit.OracleOf(exact.Algorithm)))
	})
	verdicts.requireBoth(t)
}

func TestShortcutsAgreeWithTheSearchOnLargerInstances(t *testing.T) {
	verdicts := tally{}
	testkit.CheckN(t, 200, func(t *rapid.T) {
		shape := testkit.Shape{Levels: 7, Width: 5, Features: model.Intervals | everyFeature&model.Features(testkit.Seed(t)),
			Gaps: rapid.Bool().Draw(t, "gaps"), Upward: rapid.Bool().Draw(t, "upward"), Sketch: rapid.Bool().Draw(t, "sketch")}
		verdicts.agree(t, shape.Draw(t), testkit.OracleOf(using(shortcuts{})))
	})
	verdicts.requireBoth(t)
}

func TestShortcutsAgreeWithTheSearchOnUpwardPlanarity(t *testing.T) {
	verdicts := tally{}
	testkit.CheckN(t, 100, func(t *rapid.T) {
		r := dagkit.Random(testkit.Seed(t))
		g := dagkit.Ears(r, 8+r.IntN(16), false)
		// A planar graph, directed afresh.
		rank := r.Perm(g.N)
		for i, arc := range g.Arcs {
			if rank[arc[0]] > rank[arc[1]] {
				g.Arcs[i] = [2]int{arc[1], arc[0]}
			}
		}
		in := g.Free()
		if r.IntN(4) == 0 {
			shuffledFans(r, in)
		}
		verdicts.agree(t, in, testkit.OracleOf(using(shortcuts{})))
	})
	verdicts.requireBoth(t)
}
