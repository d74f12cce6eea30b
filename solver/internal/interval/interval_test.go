package interval

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

const everyFeature = model.Intervals | model.Orders | model.EdgeOrders | model.Pins | model.WidthBound

func using(use shortcuts) model.Algorithm {
	algorithm := Algorithm
	algorithm.Solve = func(p *model.Problem, run *model.Run) (model.Outcome, error) { return solve(p, run, use) }
	return algorithm
}

// Small instances would hardly ever get past the shortcuts, so each is also run alone.
var variants = map[string]model.Algorithm{
	"as shipped":   Algorithm,
	"search alone": using(shortcuts{}),
	"kernel":       using(shortcuts{kernel: true}),
	"linear tests": using(shortcuts{planarity: true, open: true, kernel: true, schedule: true}),
}

func agreeInEveryVariant(t *rapid.T, in *model.Instance, oracle testkit.Oracle) {
	verdict := model.No
	if oracle(testkit.Compile(t, in)) {
		verdict = model.Yes
	}
	for _, name := range slices.Sorted(maps.Keys(variants)) {
		t.Log(name)
		if outcome := testkit.Agree(t, variants[name], in, testkit.Always(verdict)); outcome.Core != nil {
			if rest := coreOf(testkit.Compile(t, in), outcome.Core); oracle(testkit.Compile(t, rest)) {
				t.Fatalf("the core %v of %s has a drawing", outcome.Core, testkit.JSON(in))
			}
		}
	}
}

func coreOf(p *model.Problem, core []model.Piece) *model.Instance {
	return model.Without(p.Instance, slices.DeleteFunc(testkit.Pieces(p), func(piece model.Piece) bool {
		return piece.Kind == model.VertexPiece || slices.Contains(core, piece)
	})...)
}

func TestAgreesWithBruteForce(t *testing.T) {
	for features := range everyFeature + 1 {
		if features&^everyFeature != 0 || features&model.Intervals == 0 {
			continue
		}
		t.Run(fmt.Sprintf("features %08b", features), func(t *testing.T) {
			testkit.CheckN(t, 60, func(t *rapid.T) {
				shape := testkit.Shape{Features: features, Gaps: rapid.Bool().Draw(t, "gaps"),
					Upward: rapid.IntRange(0, 3).Draw(t, "upward") == 3, Sketch: rapid.Bool().Draw(t, "sketch")}
				agreeInEveryVariant(t, shape.Draw(t), testkit.BruteForce)
			})
		})
	}
}

func TestShortcutsAgreeWithTheSearchOnLargerInstances(t *testing.T) {
	testkit.CheckN(t, 250, func(t *rapid.T) {
		shape := testkit.Shape{Levels: 7, Width: 5, Features: model.Intervals | everyFeature&model.Features(testkit.Seed(t)),
			Gaps: rapid.Bool().Draw(t, "gaps"), Upward: rapid.Bool().Draw(t, "upward"), Sketch: rapid.Bool().Draw(t, "sketch")}
		agreeInEveryVariant(t, shape.Draw(t), testkit.OracleOf(variants["search alone"]))
	})
}
