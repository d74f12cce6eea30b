package verify

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

type box struct{ lo, hi model.Point }

func boxOf(points ...model.Point) box {
	b := box{points[0], points[0]}
	for _, at := range points[1:] {
		b = b.with(box{at, at})
	}
	return b
}

func (b box) with(c box) box {
	return box{model.Point{min(b.lo[0], c.lo[0]), min(b.lo[1], c.lo[1])}, model.Point{max(b.hi[0], c.hi[0]), max(b.hi[1], c.hi[1])}}
}

func (b box) meets(c box) bool {
	return b.lo[0] <= c.hi[0] && c.lo[0] <= b.hi[0] && b.lo[1] <= c.hi[1] && c.lo[1] <= b.hi[1]
}

// boxTree finds the boxes that meet a given one. A leaf has no halves.
type boxTree struct {
	bounds box
	halves [2]*boxTree
	index  int
}

// newBoxTree halves the boxes with these indices, along an axis and then along the other.
func newBoxTree(boxes []box, indices []int, axis int) *boxTree {
	if len(indices) == 1 {
		return &boxTree{bounds: boxes[indices[0]], index: indices[0]}
	}
	slices.SortFunc(indices, func(i, j int) int { return cmp.Compare(boxes[i].lo[axis], boxes[j].lo[axis]) })
	half := len(indices) / 2
	a, b := newBoxTree(boxes, indices[:half], 1-axis), newBoxTree(boxes, indices[half:], 1-axis)
	return &boxTree{bounds: a.bounds.with(b.bounds), halves: [2]*boxTree{a, b}}
}

func (t *boxTree) appendMeeting(found []int, b box) []int {
	switch {
	case !t.bounds.meets(b):
		return found
	case t.halves[0] == nil:
		return append(found, t.index)
	}
	return t.halves[1].appendMeeting(t.halves[0].appendMeeting(found, b), b)
}
