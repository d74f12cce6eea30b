package exact

import (
	"fmt"
	"slices"

	"terrace/internal/model"
)

// twinSet holds what was set aside, by the node or the edge that stands for it.
type twinSet struct {
	nodes, edges map[int][]int
}

// setTwinsAside keeps one of each set of twins: unconstrained vertices of one level and one cluster
// with the same neighbours, at most one below and one above. The others fit right beside that one.
func (d *draft) setTwinsAside() twinSet {
	p := d.Problem
	twins := twinSet{map[int][]int{}, map[int][]int{}}
	constrained, aside, count := d.constrainedVertices(), make([]bool, len(d.Items)), 0
	type kind struct{ row, below, above, cluster int32 }
	firstOf := map[kind]int{}
	neighbour := func(v int, edges []int) int32 {
		if len(edges) == 0 {
			return model.None
		}
		return int32(otherEnd(p, edges[0], v))
	}
	for v := 0; v < len(p.Vertices) && !d.run.Spend(4); v++ {
		if constrained[v] || len(p.Down[v]) > 1 || len(p.Up[v]) > 1 {
			continue
		}
		k := kind{int32(d.RowOf[v]), neighbour(v, p.Down[v]), neighbour(v, p.Up[v]), model.None}
		if k.below != model.None && len(p.Up[k.below]) == 1 || k.above != model.None && len(p.Down[k.above]) == 1 {
			continue
		}
		if p.ClusterOf != nil {
			k.cluster = int32(p.ClusterOf[v])
		}
		first, seen := firstOf[k]
		if !seen {
			firstOf[k] = v
			continue
		}
		twins.nodes[first], aside[v] = append(twins.nodes[first], v), true
		count++
		for _, edgesAt := range [2][][]int{p.Down, p.Up} {
			for _, edge := range edgesAt[v] {
				kept, arc := edgesAt[first][0], p.Edges[edge]
				twins.edges[kept] = append(twins.edges[kept], edge)
				for row := d.RowOf[arc.Lower] + 1; row < d.RowOf[arc.Upper]; row++ {
					anchor, node := d.EdgeNode(kept, row), d.EdgeNode(edge, row)
					twins.nodes[anchor], aside[node] = append(twins.nodes[anchor], node), true
				}
			}
		}
	}
	if count == 0 {
		return twinSet{}
	}
	for row := range d.rows {
		d.rows[row] = slices.DeleteFunc(d.rows[row], func(node int) bool { return aside[node] })
		d.bands[row] = slices.DeleteFunc(d.bands[row], func(s segment) bool { return aside[s.Lower] || aside[s.Upper] })
	}
	if d.run.Watched() {
		d.tell(lineDraft, fmt.Sprintf("Vertices with the same neighbours can stand next to each other, which sets %d aside until the end.", count))
	}
	return twins
}

// constrainedVertices marks the vertices that a chain, a tree or a pin names, itself or by an edge.
func (d *draft) constrainedVertices() []bool {
	p := d.Problem
	constrained := make([]bool, len(p.Vertices))
	if p.Pins != nil {
		copy(constrained, p.Pins.Placed)
	}
	mark := func(vertices ...int) {
		for _, v := range vertices {
			constrained[v] = true
		}
	}
	for _, vertices := range p.Orders {
		mark(vertices...)
	}
	for _, group := range p.Groups {
		if group.Parent == model.None {
			mark(group.Vertices...)
		}
	}
	for _, order := range p.EdgeOrders {
		for _, edge := range order.Edges {
			mark(p.Edges[edge].Lower, p.Edges[edge].Upper)
		}
	}
	return constrained
}

// restore puts each twin right after the one that stood for it.
func (d *draft) restore(twins twinSet) {
	if twins.nodes == nil {
		return
	}
	for row, nodes := range d.rows {
		full := make([]int, 0, len(d.Rows[row]))
		for _, node := range nodes {
			full = append(append(full, node), twins.nodes[node]...)
		}
		d.rows[row] = full
		for _, s := range d.bands[row] {
			for _, edge := range twins.edges[s.Edge] {
				twin := model.Segment{Edge: edge, Lower: d.EdgeNode(edge, row), Upper: d.EdgeNode(edge, row+1)}
				d.bands[row] = append(d.bands[row], segment{twin, s.turns})
			}
		}
		if d.run.Spend(4 * len(full)) {
			return
		}
	}
}
