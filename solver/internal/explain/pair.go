package explain

import (
	"errors"
	"fmt"
	"slices"

	"terrace/internal/model"
)

// Order says how two vertices of a level lie in the drawings of an instance.
type Order string

const (
	AlwaysLeft  Order = "left"
	AlwaysRight Order = "right"
	EitherOrder Order = "free"
	NoOrder     Order = "none"
)

// Pair is what all drawings of an instance have to say about two vertices.
type Pair struct {
	// Order is "left" or "right" where the first vertex is on that side of the second in every
	// drawing, "free" where both occur, and "none" on circles.
	Order    Order  `json:"order"`
	Sentence string `json:"sentence"`
}

// PairOrder asks for each of the two orders in turn.
func PairOrder(p *model.Problem, firstID, secondID string, decide Decide, run *model.Run) (Pair, error) {
	ids := [2]string{firstID, secondID}
	var vertices [2]int
	for i, id := range ids {
		v, known := p.VertexIndex[id]
		if !known {
			return Pair{}, fmt.Errorf("there is no vertex %q", id)
		}
		if vertices[i] = v; !p.Vertices[v].HasLevel {
			return Pair{}, fmt.Errorf("%q has no level, so it has no place in the order of one", id)
		}
	}
	if firstID == secondID || p.Vertices[vertices[0]].Lo != p.Vertices[vertices[1]].Lo {
		return Pair{}, fmt.Errorf("%q and %q are not two vertices of one level", firstID, secondID)
	}
	a, b := p.Name(vertices[0]), p.Name(vertices[1])
	if p.Radial {
		return Pair{NoOrder, fmt.Sprintf("On a circle, %s and %s have no order: each follows the other. It takes three vertices to have one.", a, b)}, nil
	}
	var possible [2]bool
	for i := range ids {
		ordered := *p.Instance
		ordered.Order = append(slices.Clone(ordered.Order), []string{ids[i], ids[1-i]})
		_, outcome := decide.on(&ordered, run)
		if outcome.Verdict == model.Unknown {
			return Pair{}, fmt.Errorf("the order of %s and %s is unknown: %w", a, b, whyUnknown(run))
		}
		if possible[i] = outcome.Verdict == model.Yes; possible[i] && mirrors(p) {
			return Pair{EitherOrder, fmt.Sprintf("The order of %s and %s is free, if only by symmetry: nothing here tells left from right, so the mirror image of a drawing swaps them.", a, b)}, nil
		}
	}
	const forced = "The order is forced: %s is left of %s in every drawing."
	switch possible {
	case [2]bool{true, true}:
		return Pair{EitherOrder, fmt.Sprintf("The order is free: some drawings have %s left of %s, and others have %[2]s left of %[1]s.", a, b)}, nil
	case [2]bool{true, false}:
		return Pair{AlwaysLeft, fmt.Sprintf(forced, a, b)}, nil
	case [2]bool{false, true}:
		return Pair{AlwaysRight, fmt.Sprintf(forced, b, a)}, nil
	}
	return Pair{}, errors.New("the instance has no drawing, so its vertices have no order")
}

// mirrors reports whether the mirror image of a valid drawing is always valid.
func mirrors(p *model.Problem) bool {
	return p.Pins == nil &&
		!slices.ContainsFunc(p.Orders, func(chain []int) bool { return len(chain) >= arity(p) }) &&
		!slices.ContainsFunc(p.EdgeOrders, func(chain model.EdgeChain) bool { return len(chain.Edges) > 1 })
}
