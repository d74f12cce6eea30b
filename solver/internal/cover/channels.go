package cover

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// blocker is a core vertex or an ear-face that is open: it is drawn, but some of its edges are not.
// Any other edge that met its levels now would cut those off, which is the paper's property (T1).
type blocker struct {
	lo, hi int
	// vertex is the core vertex itself, or the one at which the ear-face has yet to end.
	vertex    int
	isEarFace bool
	// first and end delimit an ear-face's part of the trail.
	first, end int
}

func (b blocker) same(other blocker) bool {
	return b.lo == other.lo && b.hi == other.hi && b.vertex == other.vertex
}

// channel is a run of free levels, from lo to hi, between two blockers. It is active for the core
// vertices below and above it, which are None at an ear-face and at the ends of the front.
type channel struct{ lo, hi, below, above int }

// find gives the place on the front for a level, and whether the blocker there holds it.
func (at *prefix) find(rank int) (i int, blocked bool) {
	for i < len(at.front) && at.front[i].hi < rank {
		i++
	}
	return i, i < len(at.front) && at.front[i].lo <= rank
}

// block adds a blocker on free levels, and returns its place.
func (at *prefix) block(b blocker) int {
	i, _ := at.find(b.lo)
	at.front = slices.Insert(at.front, i, b)
	return i
}

// channel is the one below the blocker i. One past the last blocker gives the top channel.
func (at *prefix) channel(i int) channel {
	c := channel{lo: 0, hi: math.MaxInt, below: model.None, above: model.None}
	if i > 0 {
		if c.lo = at.front[i-1].hi + 1; !at.front[i-1].isEarFace {
			c.below = at.front[i-1].vertex
		}
	}
	if i < len(at.front) {
		if c.hi = at.front[i].lo - 1; !at.front[i].isEarFace {
			c.above = at.front[i].vertex
		}
	}
	return c
}

// seesItsEnd reports whether a channel joins the ear-face i to the vertex at which it ends.
func (at *prefix) seesItsEnd(i int) bool {
	end := at.front[i].vertex
	return at.channel(i).below == end || at.channel(i+1).above == end
}

// deadlock finds two neighbours on the front, i and i+1, that each wait for the other to close.
func (t *traversal) deadlock(at *prefix) (i int, found bool) {
	reachedFromBelow := model.None
	for i, b := range at.front {
		lo, hi := t.needs(at, b)
		if i > 0 && reachedFromBelow >= b.lo && lo <= at.front[i-1].hi {
			return i - 1, true
		}
		reachedFromBelow = hi
	}
	return 0, false
}

// needs gives levels that every other blocker must leave before this one can close.
func (t *traversal) needs(at *prefix, b blocker) (lo, hi int) {
	lo, hi = b.lo, b.hi
	reach := func(rank int, stopShort bool) {
		if stopShort {
			lo, hi = min(lo, rank+1), max(hi, rank-1)
		} else {
			lo, hi = min(lo, rank), max(hi, rank)
		}
	}
	if b.isEarFace {
		reach(t.p.Rank[b.vertex], t.opened(at, b.vertex))
		return lo, hi
	}
	for _, face := range at.front {
		if face.isEarFace && face.vertex == b.vertex {
			reach(min(max(b.lo, face.lo), face.hi), true)
		}
	}
	for side, edges := range [2][]int{t.p.Down[b.vertex], t.p.Up[b.vertex]} {
		t.run.Spend(len(edges))
		for _, edge := range edges {
			if t.edgeProgress(at, b.vertex, edge) != nowhere {
				continue
			}
			w := t.otherEnd(edge, b.vertex)
			if t.category[w] == transition {
				w = t.otherEnd([2][]int{t.p.Down[w], t.p.Up[w]}[side][0], w)
			}
			reach(t.p.Rank[w], t.category[w] == inCore && t.opened(at, w))
		}
	}
	return lo, hi
}
