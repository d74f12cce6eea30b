package pqtree

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// Fixed is an inner node with chosen leaves below two or more of its children.
type Fixed struct {
	Node int
	// Slots names those children, from left to right.
	Slots []int
	q     bool
	// The leaves below the child Slots[i] are order[bounds[i]:bounds[i+1]].
	order, bounds []int
}

// Representative is a chosen leaf below the child Slots[i], as an index into the choice.
func (f Fixed) Representative(i int) int { return f.order[f.bounds[i]] }

// Projection is a tree cut down to some of its leaves: its fixed nodes, children before parents.
type Projection []Fixed

// Project cuts the tree down to the chosen leaves, which must differ. The leaf i of the projection is chosen[i].
func (t *Tree) Project(chosen []int) Projection {
	order := make([]int, len(chosen))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(t.nodes[chosen[i]].from, t.nodes[chosen[j]].from) })
	var open, closed Projection
	// closeBelow ends the open nodes below an ancestor, and returns where the outermost of them began.
	closeBelow := func(ancestor, end int) (start int) {
		for start = end - 1; len(open) > 0 && open[len(open)-1].Node > ancestor; open = open[:len(open)-1] {
			f := open[len(open)-1]
			start, f.bounds = f.bounds[0], append(f.bounds, end)
			closed = append(closed, f)
		}
		return start
	}
	for i := 1; i < len(order); i++ {
		ancestor, before, after := t.Meet(chosen[order[i-1]], chosen[order[i]])
		if start := closeBelow(ancestor, i); len(open) == 0 || open[len(open)-1].Node != ancestor {
			open = append(open, Fixed{Node: ancestor, Slots: []int{before}, q: t.IsQ(ancestor), order: order, bounds: []int{start}})
		}
		f := &open[len(open)-1]
		f.Slots, f.bounds = append(f.Slots, after), append(f.bounds, i)
	}
	closeBelow(model.None, len(order))
	return closed
}

// Intersect returns the tree of the orders that two projections to the same leaves both allow.
// It is nil where there is none, or when the run ends.
func Intersect(leaves int, a, b Projection, run *model.Run) *Tree {
	tree, _ := New(leaves, func(yield func([]int) bool) { _ = a.sets(yield) && b.sets(yield) }, run)
	return tree
}

// sets yields sets whose being consecutive says all that the projection says: the leaves of each
// P-node, and of each two neighbours under a Q-node.
func (p Projection) sets(yield func([]int) bool) bool {
	for _, f := range p {
		together := len(f.Slots)
		if f.q {
			together = 2
		}
		for i := together; i < len(f.bounds); i++ {
			if !yield(f.order[f.bounds[i-together]:f.bounds[i]]) {
				return false
			}
		}
	}
	return true
}
