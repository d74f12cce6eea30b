package exact

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

const (
	onLines   = model.Orders | model.EdgeOrders | model.Pins | model.Trees | model.Clusters | model.WidthBound
	onCircles = model.Circles | model.Orders | model.Pins | model.Trees | model.WidthBound
)

// combinations lists every set of features that a surface takes.
func combinations() (sets []model.Features) {
	for set := range 2 * model.WidthBound {
		if set&^onLines == 0 || set&model.Circles != 0 && set&^onCircles == 0 {
			sets = append(sets, set)
		}
	}
	return sets
}

// searching is the engine with one way to search, whatever the size and however good the draft.
func searching(name string, search func(*draft) error) model.Algorithm {
	return model.Algorithm{Name: name, Solve: func(p *model.Problem, run *model.Run) (model.Outcome, error) {
		layering, err := p.Layering()
		if err != nil {
			return model.Outcome{}, err
		}
		d, err := newDraft(layering, p.Radial, p.Sketch, run)
		if err == nil {
			err = checkWidth(p, run)
		}
		if err == nil {
			err = search(d)
		}
		if no, ok := errors.AsType[*refutation](err); ok {
			return model.Outcome{Verdict: model.No, Core: no.core}, nil
		}
		return model.Found(d.embedding()), err
	}}
}

var (
	unsplit = searching("unsplit", func(d *draft) error { return d.whole().search() })
	inParts = searching("in parts", (*draft).searchParts)
)

// agreeWithCore also holds the core of a no to the oracle.
func agreeWithCore(t testkit.TB, algorithm model.Algorithm, in *model.Instance, oracle testkit.Oracle) model.Verdict {
	t.Helper()
	outcome := testkit.Agree(t, algorithm, in, oracle)
	if outcome.Verdict == model.No {
		p := testkit.Compile(t, in)
		rest := slices.DeleteFunc(testkit.Pieces(p), func(piece model.Piece) bool {
			return piece.Kind == model.VertexPiece || slices.Contains(outcome.Core, piece)
		})
		if oracle(testkit.Compile(t, model.Without(p.Instance, rest...))) {
			t.Fatalf("%s: the core %v can be drawn\n%s", algorithm.Name, outcome.Core, testkit.JSON(in))
		}
	}
	return outcome.Verdict
}

type tally map[model.Verdict]int

func (v tally) requireBoth(t *testing.T) {
	t.Helper()
	if yes, no := v[model.Yes], v[model.No]; !t.Failed() && min(yes, no)*8 < yes+no {
		t.Errorf("%d yes and %d no: one verdict is hardly tested", yes, no)
	}
}

func TestEveryCombinationAgreesWithBruteForce(t *testing.T) {
	verdicts := map[bool]tally{false: {}, true: {}}
	testkit.CheckN(t, 25, func(t *rapid.T) {
		seed := testkit.Seed(t)
		for i, features := range combinations() {
			seed, radial := seed+uint64(i), features&model.Circles != 0
			shape := testkit.Shape{Features: features, Gaps: seed%2 == 0, Sketch: seed%3 == 0, Proper: seed%5 == 0}
			if radial {
				shape.Width = 4
			}
			in := shape.FromSeed(seed)
			for _, algorithm := range []model.Algorithm{Algorithm, unsplit, inParts} {
				verdicts[radial][agreeWithCore(t, algorithm, in, testkit.BruteForce)]++
			}
		}
	})
	verdicts[false].requireBoth(t)
	verdicts[true].requireBoth(t)
}

func TestFullOrdersAgreeWithBruteForce(t *testing.T) {
	for _, shape := range []testkit.Shape{{FullOrders: true}, {FullEdgeOrders: true}, {FullOrders: true, Width: 4, Features: model.Circles}} {
		verdicts := tally{}
		testkit.Check(t, func(t *rapid.T) { verdicts[agreeWithCore(t, Algorithm, shape.Draw(t), testkit.BruteForce)]++ })
		verdicts.requireBoth(t)
	}
}
