package interval

import (
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/normalform"
)

const none = model.None

// graph is a problem, a part of one or its kernel, with intervals in normal form.
type graph struct {
	lo, hi   []int
	arcs     []model.Arc
	up, down [][]int
	// order is topological.
	order []int
	// leftOf holds pairs of items that meet at some height in every drawing, the left one first.
	leftOf [][2]model.Item
	// vertexOf and edgeOf give the indices in the problem. A kernel has no edgeOf.
	vertexOf, edgeOf []int
}

func vertexItem(v int) model.Item { return model.Item{Kind: model.VertexItem, Index: int32(v)} }
func edgeItem(e int) model.Item   { return model.Item{Kind: model.EdgeItem, Index: int32(e)} }

func filled(n, value int) []int { return slices.Repeat([]int{value}, n) }

func identity(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

func (g *graph) size() int { return len(g.lo) + len(g.arcs) }

func (g *graph) degree(v int) int { return len(g.up[v]) + len(g.down[v]) }

func (g *graph) index() *graph {
	g.up = model.Bucket(len(g.lo), len(g.arcs), func(e int) int { return g.arcs[e].Lower })
	g.down = model.Bucket(len(g.lo), len(g.arcs), func(e int) int { return g.arcs[e].Upper })
	return g
}

// anchor is a vertex that an item touches.
func (g *graph) anchor(item model.Item) int {
	if item.Kind == model.VertexItem {
		return int(item.Index)
	}
	return g.arcs[item.Index].Lower
}

// with appends arcs and restores the normal form. It returns nil where that leaves no levels.
func (g *graph) with(extra []model.Arc, run *model.Run) (*graph, error) {
	if len(extra) == 0 {
		return g, nil
	}
	arcs := slices.Concat(g.arcs, extra)
	form, err := normalform.OfGraph(g.lo, g.hi, arcs, run)
	if err != nil || form.Witness != nil {
		return nil, err
	}
	return (&graph{lo: form.Lo, hi: form.Hi, arcs: arcs, order: form.Order}).index(), nil
}

// upsideDown reverses the arcs and the levels.
func (g *graph) upsideDown() *graph {
	turned := &graph{lo: turn(g.hi), hi: turn(g.lo), arcs: make([]model.Arc, len(g.arcs)), up: g.down, down: g.up, order: slices.Clone(g.order)}
	for e, arc := range g.arcs {
		turned.arcs[e] = model.Arc{Lower: arc.Upper, Upper: arc.Lower}
	}
	slices.Reverse(turned.order)
	return turned
}

// turn reverses levels. Unlike negation, the complement swaps the two open bounds exactly.
func turn(levels []int) []int {
	turned := make([]int, len(levels))
	for v, level := range levels {
		turned[v] = ^level
	}
	return turned
}

// stretches reports whether all intervals are open on the same side, so that any upward drawing fits.
func (g *graph) stretches() bool {
	return slices.Max(g.lo) == model.NoLowerBound || slices.Min(g.hi) == model.NoUpperBound
}

// parts splits a graph into those that neither an edge nor a constraint ties together.
// It returns none when time runs out.
func (g *graph) parts(run *model.Run) []*graph {
	sets := newUnionFind(len(g.lo))
	for _, arc := range g.arcs {
		sets.union(arc.Lower, arc.Upper)
	}
	for _, pair := range g.leftOf {
		sets.union(g.anchor(pair[0]), g.anchor(pair[1]))
	}
	if sets.count == 1 {
		return []*graph{g}
	}
	parts, byRoot := make([]*graph, 0, sets.count), make([]*graph, len(g.lo))
	local := [2][]int{model.VertexItem: make([]int, len(g.lo)), model.EdgeItem: make([]int, len(g.arcs))}
	vertex := local[model.VertexItem]
	for v := range g.lo {
		root := sets.find(v)
		if byRoot[root] == nil {
			byRoot[root] = &graph{}
			parts = append(parts, byRoot[root])
		}
		part := byRoot[root]
		vertex[v] = len(part.lo)
		part.lo, part.hi, part.vertexOf = append(part.lo, g.lo[v]), append(part.hi, g.hi[v]), append(part.vertexOf, v)
	}
	for _, v := range g.order {
		part := byRoot[sets.find(v)]
		part.order = append(part.order, vertex[v])
	}
	for e, arc := range g.arcs {
		part := byRoot[sets.find(arc.Lower)]
		local[model.EdgeItem][e] = len(part.arcs)
		part.arcs, part.edgeOf = append(part.arcs, model.Arc{Lower: vertex[arc.Lower], Upper: vertex[arc.Upper]}), append(part.edgeOf, e)
	}
	for _, pair := range g.leftOf {
		part := byRoot[sets.find(g.anchor(pair[0]))]
		for i, item := range pair {
			pair[i].Index = int32(local[item.Kind][item.Index])
		}
		part.leftOf = append(part.leftOf, pair)
	}
	for _, part := range parts {
		if run.Spend(64 + part.size()) {
			return nil
		}
		part.index()
	}
	return parts
}

type unionFind struct {
	parent []int
	count  int
}

func newUnionFind(n int) *unionFind { return &unionFind{identity(n), n} }

func (u *unionFind) find(v int) int {
	for u.parent[v] != v {
		u.parent[v] = u.parent[u.parent[v]]
		v = u.parent[v]
	}
	return v
}

// union keeps the root of b.
func (u *unionFind) union(a, b int) {
	if a, b = u.find(a), u.find(b); a != b {
		u.parent[a] = b
		u.count--
	}
}
