package styles

import (
	"slices"

	"terrace/internal/model"
	"terrace/render/internal/layout"
)

// stGraph is an embedded graph made st-planar (Jungeblut, Theorem 3.10). Its vertices and arcs
// start with the problem's own. Any upward drawing with these fans keeps the embedding's rows.
type stGraph struct {
	// rows are the levels that hold a vertex, rising, and rowOf indexes them.
	rows  []float64
	rowOf []int
	arcs  []model.Arc
	// fans lists the arcs above each vertex, left to right.
	fans         [][]int
	source, sink int
}

func (g *stGraph) y(v int) float64 { return g.rows[g.rowOf[v]] }

func (g *stGraph) addVertex(row int) int {
	g.rowOf = append(g.rowOf, row)
	return len(g.rowOf) - 1
}

// mirror swaps left and right.
func (g *stGraph) mirror() {
	for _, fan := range g.fans {
		slices.Reverse(fan)
	}
}

// augmenter sweeps upward through the gaps between neighbouring edges. Whenever a gap meets vertices,
// it joins the sinks and sources among them and among those that the gap met last.
type augmenter struct {
	*stGraph
	p *model.Problem
	// floors[e] holds the vertices last met by the gap right of the edge e. The leftmost gap comes last.
	floors           [][]model.Item
	needsUp, needsIn []bool
	// slots says where each added arc goes in its fan: after the edge e, or first at the vertex v for
	// v plus the number of edges.
	slots []int
	// vertexAt and edgeAt are positions in the row above the sweep.
	vertexAt, edgeAt []int
}

// augment takes time linear in an embedding, which must have a vertex. A source and a sink are
// added only where the graph has several. It returns nil when time is up.
func augment(p *model.Problem, e *model.Embedding, run *model.Run) *stGraph {
	n, m := len(p.Vertices), len(p.Edges)
	a := &augmenter{p: p, stGraph: &stGraph{rowOf: make([]int, n, n+2), arcs: slices.Clone(p.Edges)},
		floors: make([][]model.Item, m+1), needsUp: make([]bool, n+2), needsIn: make([]bool, n+2),
		vertexAt: make([]int, n), edgeAt: make([]int, m)}
	sources, sinks := 0, 0
	for v := range n {
		if a.needsIn[v] = len(p.Down[v]) == 0; a.needsIn[v] {
			sources, a.source = sources+1, v
		}
		if a.needsUp[v] = len(p.Up[v]) == 0; a.needsUp[v] {
			sinks, a.sink = sinks+1, v
		}
	}
	levels := make([]int, len(e.Rows))
	for r, row := range e.Rows {
		levels[r] = row.Level
	}
	step := layout.LevelStep(levels)
	a.rows = append(a.rows, float64(levels[0])-step)
	for r, row := range e.Rows {
		a.rows = append(a.rows, float64(row.Level))
		for _, item := range row.Items {
			if item.Kind == model.VertexItem {
				a.rowOf[item.Index] = r + 1
			}
		}
	}
	a.rows = append(a.rows, a.rows[len(e.Rows)]+step)

	if sources > 1 {
		a.source = a.addVertex(0)
		a.join(m, []model.Item{{Index: int32(a.source)}}, e.Rows[0].Items)
	}
	own := a.ownFans(e)
	for r := 1; r < len(e.Rows); r++ {
		a.sweepBand(e.Rows[r-1].Items, e.Rows[r].Items, r+1, own)
		if run.Spend(len(e.Rows[r].Items)) {
			return nil
		}
	}
	if sinks > 1 {
		a.sink = a.addVertex(len(a.rows) - 1)
		a.join(m, e.Rows[len(e.Rows)-1].Items, []model.Item{{Index: int32(a.sink)}})
	}
	a.mergeFans(own)
	return a.stGraph
}

// ownFans orders the edges above each vertex by where they meet the next row.
func (a *augmenter) ownFans(e *model.Embedding) [][]int {
	met := make([]int, 0, len(a.p.Edges))
	for r, row := range e.Rows {
		for _, item := range row.Items {
			arriving := []int{int(item.Index)}
			if item.Kind == model.VertexItem {
				arriving = a.p.Down[item.Index]
			}
			for _, edge := range arriving {
				if a.rowOf[a.p.Edges[edge].Lower] == r {
					met = append(met, edge)
				}
			}
		}
	}
	fans := model.Bucket(len(a.p.Vertices), len(met), func(i int) int { return a.p.Edges[met[i]].Lower })
	for _, fan := range fans {
		for k, i := range fan {
			fan[k] = met[i]
		}
	}
	return fans
}

func (a *augmenter) sweepBand(below, above []model.Item, rowAbove int, own [][]int) {
	for i, item := range above {
		if item.Kind == model.VertexItem {
			a.vertexAt[item.Index] = i
		} else {
			a.edgeAt[item.Index] = i
		}
	}
	left, foot, head := len(a.p.Edges), 0, 0
	closeGap := func(nextFoot, nextHead int) {
		if floor := vertices(below[foot : nextFoot+1]); len(floor) > 0 {
			a.floors[left] = floor
		}
		if ceiling := vertices(above[head : nextHead+1]); len(ceiling) > 0 {
			a.join(left, a.floors[left], ceiling)
		}
		foot, head = nextFoot, nextHead
	}
	for i, item := range below {
		leaving := []int{int(item.Index)}
		if item.Kind == model.VertexItem {
			leaving = own[item.Index]
		}
		for _, edge := range leaving {
			if upper := a.p.Edges[edge].Upper; a.rowOf[upper] == rowAbove {
				closeGap(i, a.vertexAt[upper])
			} else {
				closeGap(i, a.edgeAt[edge])
			}
			left = edge
		}
	}
	closeGap(len(below)-1, len(above)-1)
}

// vertices drops the passing edges that may bound the stretch of a row that a gap meets.
func vertices(items []model.Item) []model.Item {
	if items[0].Kind != model.VertexItem {
		items = items[1:]
	}
	if len(items) > 0 && items[len(items)-1].Kind != model.VertexItem {
		items = items[:len(items)-1]
	}
	return items
}

// join walks along the floor and the ceiling of the gap right of an edge at the same pace, so the
// arcs that it adds do not cross.
func (a *augmenter) join(left int, floor, ceiling []model.Item) {
	for i, j := 0, 0; i < len(floor) && j < len(ceiling); {
		if u, v := int(floor[i].Index), int(ceiling[j].Index); a.needsUp[u] || a.needsIn[v] {
			slot := len(a.p.Edges) + u
			if left < len(a.p.Edges) && a.arcs[left].Lower == u {
				slot = left
			}
			a.arcs, a.slots = append(a.arcs, model.Arc{Lower: u, Upper: v}), append(a.slots, slot)
			a.needsUp[u], a.needsIn[v] = false, false
		}
		floorEnds, ceilingEnds := (i+1)*len(ceiling), (j+1)*len(floor)
		if floorEnds <= ceilingEnds {
			i++
		}
		if ceilingEnds <= floorEnds {
			j++
		}
	}
}

func (a *augmenter) mergeFans(own [][]int) {
	m := len(a.p.Edges)
	added := model.Bucket(m+len(a.rowOf), len(a.slots), func(i int) int { return a.slots[i] })
	store := make([]int, 0, len(a.arcs))
	take := func(slot int) {
		for _, i := range added[slot] {
			store = append(store, m+i)
		}
	}
	a.fans = make([][]int, len(a.rowOf))
	for v := range a.fans {
		start := len(store)
		if take(m + v); v < len(own) {
			for _, edge := range own[v] {
				store = append(store, edge)
				take(edge)
			}
		}
		a.fans[v] = store[start:]
	}
}
