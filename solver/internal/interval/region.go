package interval

import (
	"slices"

	"terrace/internal/model"
)

// around marks the seeds and the vertices nearest to them, up to a count.
func (g *graph) around(seeds []int, count int) []bool {
	inside, queue := make([]bool, len(g.lo)), slices.Clone(seeds)
	for _, v := range seeds {
		inside[v] = true
	}
	for i := 0; i < len(queue); i++ {
		for _, e := range slices.Concat(g.down[queue[i]], g.up[queue[i]]) {
			if w := other(g.arcs[e], queue[i]); !inside[w] && len(queue) < count {
				inside[w], queue = true, append(queue, w)
			}
		}
	}
	return inside
}

// induced is the subgraph on some vertices of the whole graph, with the constraints among them.
func (g *graph) induced(inside []bool) *graph {
	sub := &graph{}
	local := [2][]int{model.VertexItem: filled(len(g.lo), none), model.EdgeItem: filled(len(g.arcs), none)}
	vertex := local[model.VertexItem]
	for _, v := range g.order {
		if inside[v] {
			vertex[v] = len(sub.lo)
			sub.lo, sub.hi, sub.vertexOf = append(sub.lo, g.lo[v]), append(sub.hi, g.hi[v]), append(sub.vertexOf, v)
		}
	}
	for e, arc := range g.arcs {
		if inside[arc.Lower] && inside[arc.Upper] {
			local[model.EdgeItem][e] = len(sub.arcs)
			sub.arcs, sub.edgeOf = append(sub.arcs, model.Arc{Lower: vertex[arc.Lower], Upper: vertex[arc.Upper]}), append(sub.edgeOf, e)
		}
	}
	for _, pair := range g.leftOf {
		for i, item := range pair {
			pair[i].Index = int32(local[item.Kind][item.Index])
		}
		if pair[0].Index != none && pair[1].Index != none {
			sub.leftOf = append(sub.leftOf, pair)
		}
	}
	sub.order = identity(len(sub.lo))
	return sub.index()
}

// withBounds lists the edges of a region of the whole graph, and those that its normal form rests on.
func (s *solver) withBounds(region *graph) []int {
	edges := slices.Clone(region.edgeOf)
	for _, g := range []*graph{s.whole, s.whole.upsideDown()} {
		seen := make([]bool, len(g.lo))
		for _, v := range region.vertexOf {
			for !seen[v] {
				seen[v] = true
				if i := slices.IndexFunc(g.down[v], func(e int) bool { return g.lo[g.arcs[e].Lower]+1 == g.lo[v] }); i != none {
					edges, v = append(edges, g.down[v][i]), g.arcs[g.down[v][i]].Lower
				}
			}
		}
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}
