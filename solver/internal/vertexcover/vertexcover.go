// Package vertexcover finds a smallest vertex cover where that is cheap, and bounds on it otherwise.
package vertexcover

import (
	"cmp"
	"math"
	"slices"

	"terrace/internal/model"
)

// Estimate searches only among covers with at most quickDepth vertices that the leaf rule does not
// force, and for about quickWork steps.
const (
	quickDepth = 64
	quickWork  = 3_000_000
)

// Bounds is a vertex cover, in rising order, and a size below which there is none.
type Bounds struct {
	Lower int
	Cover []int
}

// Exact reports whether the cover is a smallest one.
func (b Bounds) Exact() bool { return b.Lower == len(b.Cover) }

// Estimate takes near-linear time. Its bounds are exact for forests and for small covers, and they
// do not depend on the speed of the machine. The error is ErrOutOfTime.
func Estimate(p *model.Problem, run *model.Run) (Bounds, error) {
	return newGraph(p, run, quickWork).bounds(math.MaxInt, quickDepth)
}

// Minimum returns a smallest vertex cover, in rising order, if it has at most limit vertices. It
// takes O(1.62^limit) linear passes. The error is a *LimitError or ErrOutOfTime.
func Minimum(p *model.Problem, limit int, run *model.Run) ([]int, error) {
	b, err := newGraph(p, run, math.MaxInt).bounds(limit, limit)
	if err != nil {
		return nil, err
	}
	if err := model.CheckLimit("vertices that a vertex cover needs", b.Lower, limit); err != nil {
		return nil, err
	}
	return b.Cover, nil
}

// bounds raises a matching's lower bound towards a greedy cover, until they meet, the bound is past
// limit, more than depth vertices would have to be guessed, or the work is used up.
func (g *graph) bounds(limit, depth int) (Bounds, error) {
	if g.run.Spend(len(g.degree)) {
		return Bounds{}, g.run.Err()
	}
	for v := range g.degree {
		g.leaves = append(g.leaves, v)
	}
	forced := g.peel(nil)
	peeled := len(g.removed)
	for v := range g.degree {
		if g.live(v) {
			g.core = append(g.core, v)
		}
	}
	if g.run.Spend(len(g.degree)) {
		return Bounds{}, g.run.Err()
	}
	slices.SortFunc(g.core, func(a, b int) int { return cmp.Or(g.degree[b]-g.degree[a], a-b) })
	b := Bounds{Lower: len(forced) + g.greedyMatching()}
	g.restore(peeled)
	b.Cover = g.greedyCover(slices.Clone(forced))
	g.restore(peeled)
	for !b.Exact() && b.Lower <= limit && b.Lower-len(forced) <= depth {
		if g.cover(b.Lower - len(forced)) {
			b.Cover = append(forced, g.removed[peeled:]...)
		} else if g.exhausted() {
			break
		} else {
			b.Lower++
		}
	}
	slices.Sort(b.Cover)
	return b, g.run.Err()
}

// greedyMatching removes all edges, and counts disjoint ones, each of which needs a vertex of its own.
func (g *graph) greedyMatching() int {
	var matched []int
	for _, v := range slices.Backward(g.core) {
		if g.live(v) && !g.run.Spend(g.degree[v]) {
			partner := g.someNeighbour(v)
			g.remove(v)
			g.remove(partner)
			matched = g.peel(append(matched, v))
		}
	}
	return len(matched)
}

func (g *graph) greedyCover(cover []int) []int {
	for _, v := range g.core {
		if g.live(v) && !g.run.Spend(g.degree[v]) {
			g.remove(v)
			cover = g.peel(append(cover, v))
		}
	}
	return cover
}

func (g *graph) exhausted() bool { return g.work < 0 || g.run.Err() != nil }

// cover removes at most size vertices so that no edge is left. If it cannot, or is exhausted, it
// changes nothing. The recursion is at most size deep.
func (g *graph) cover(size int) bool {
	if g.work -= len(g.core); g.run.Spend(len(g.core)) || g.exhausted() {
		return false
	}
	hub, leaf, ends := model.None, model.None, 0
	for _, v := range g.core {
		if !g.live(v) {
			continue
		}
		if ends += g.degree[v]; hub == model.None || g.degree[v] > g.degree[hub] {
			hub = v
		}
		if g.degree[v] == 1 {
			leaf = v
		}
	}
	switch {
	case ends == 0:
		return true
	case ends > 2*size*g.degree[hub]:
		return false
	case leaf != model.None:
		return g.coverWith([]int{g.someNeighbour(leaf)}, size)
	}
	// A cover holds the hub, or else all of its neighbours.
	return g.coverWith([]int{hub}, size) || g.degree[hub] <= size && g.coverWith(g.liveNeighbours(hub), size)
}

func (g *graph) coverWith(vertices []int, size int) bool {
	before := len(g.removed)
	for _, v := range vertices {
		g.remove(v)
	}
	if g.cover(size - len(vertices)) {
		return true
	}
	g.restore(before)
	return false
}
