package interval

import (
	"slices"

	"terrace/internal/model"
)

// reduction shrinks a graph to a kernel that is upward planar exactly when the graph is. It drops
// vertices that fit into any upward drawing of the rest, very close to something that stays.
// Edges that a constraint names stay. Intervals are ignored.
type reduction struct {
	whole, kernel *graph
	// arcs are the graph's, and then the shortcuts for paths of two arcs, whose halves are listed.
	arcs   []model.Arc
	halves [][2]int
	// dropped is in the order of dropping.
	dropped []drop
	// keptVertices and keptArcs are what the kernel's vertices and arcs stand for.
	keptVertices, keptArcs []int
}

type dropKind uint8

const (
	// A lone vertex has no edge left.
	lone dropKind = iota
	// A leaf fits right next to its neighbour.
	leaf
	// A link has one edge in and one out, and runs beside the arc between its neighbours.
	link
	// A twin has two edges, both out or both in, and nests inside another with the same neighbours.
	twin
)

type drop struct {
	kind   dropKind
	vertex int
	// own are the vertex's arcs, and guides the arcs that they will run beside.
	own, guides [2]int
}

func other(arc model.Arc, v int) int { return arc.Lower + arc.Upper - v }

type reducer struct {
	*reduction
	// incident may still list arcs that are gone.
	incident     [][]int
	degree       []int
	gone, locked []bool
	between      map[[2]int]int
	// forks has the arcs of a vertex with just two, both out or both in, by its neighbours and direction.
	forks map[fork][2]int
	queue []int
}

type fork struct {
	ends     [2]int
	outgoing bool
}

func (g *graph) reduce(run *model.Run) (*reduction, error) {
	n, m := len(g.lo), len(g.arcs)
	r := reducer{reduction: &reduction{whole: g, arcs: slices.Clone(g.arcs)}, degree: make([]int, n),
		gone: make([]bool, m), locked: make([]bool, m), between: make(map[[2]int]int, m), forks: map[fork][2]int{}}
	r.incident = model.Bucket(n, 2*m, func(half int) int { return [2]int{g.arcs[half/2].Lower, g.arcs[half/2].Upper}[half%2] })
	for v, halves := range r.incident {
		for i := range halves {
			halves[i] /= 2
		}
		r.degree[v] = len(halves)
	}
	for _, pair := range g.leftOf {
		r.locked[pair[0].Index], r.locked[pair[1].Index] = true, true
	}
	// Whole trees go first and by depth, so that the deepest branch is the first to come back.
	r.sweep(1, run)
	for e, arc := range g.arcs {
		if !r.gone[e] && !run.Spend(8) {
			r.between[[2]int{arc.Lower, arc.Upper}] = e
		}
	}
	if r.sweep(2, run); run.Err() != nil {
		return nil, run.Err()
	}
	r.buildKernel()
	return r.reduction, nil
}

// sweep drops what it can among the vertices of at most the given degree.
func (r *reducer) sweep(maxDegree int, run *model.Run) {
	r.queue = r.queue[:0]
	for v, degree := range r.degree {
		if degree != none && degree <= maxDegree {
			r.queue = append(r.queue, v)
		}
	}
	for i := 0; i < len(r.queue) && !run.Spend(16); i++ {
		v := r.queue[i]
		if r.degree[v] == none || r.degree[v] > maxDegree {
			continue
		}
		r.incident[v] = slices.DeleteFunc(r.incident[v], func(e int) bool { return r.gone[e] })
		own := r.incident[v]
		if slices.ContainsFunc(own, func(e int) bool { return r.locked[e] }) {
			continue
		}
		d, ok := r.plan(v, own)
		if !ok {
			continue
		}
		r.dropped, r.degree[v] = append(r.dropped, d), none
		for _, e := range own {
			w := other(r.arcs[e], v)
			r.gone[e] = true
			if r.degree[w]--; r.degree[w] <= maxDegree {
				r.queue = append(r.queue, w)
			}
		}
	}
}

func (r *reducer) plan(v int, own []int) (d drop, ok bool) {
	switch len(own) {
	case 0:
		return drop{kind: lone, vertex: v}, true
	case 1:
		return drop{kind: leaf, vertex: v, own: [2]int{own[0]}}, true
	}
	e, f := own[0], own[1]
	if outgoing := r.arcs[e].Lower == v; outgoing == (r.arcs[f].Lower == v) {
		if other(r.arcs[e], v) > other(r.arcs[f], v) {
			e, f = f, e
		}
		key := fork{[2]int{other(r.arcs[e], v), other(r.arcs[f], v)}, outgoing}
		if guides, seen := r.forks[key]; seen && guides[0] != e && !r.gone[guides[0]] && !r.gone[guides[1]] {
			return drop{twin, v, [2]int{e, f}, guides}, true
		}
		r.forks[key] = [2]int{e, f}
		return d, false
	} else if outgoing {
		e, f = f, e
	}
	return drop{link, v, [2]int{e, f}, [2]int{r.shortcut(e, f)}}, true
}

// shortcut finds or adds the arc from the start of e to the end of f.
func (r *reducer) shortcut(e, f int) int {
	ends := [2]int{r.arcs[e].Lower, r.arcs[f].Upper}
	if known, ok := r.between[ends]; ok {
		return known
	}
	added := len(r.arcs)
	r.arcs, r.halves = append(r.arcs, model.Arc{Lower: ends[0], Upper: ends[1]}), append(r.halves, [2]int{e, f})
	r.gone, r.locked, r.between[ends] = append(r.gone, false), append(r.locked, false), added
	for _, v := range ends {
		r.incident[v] = append(r.incident[v], added)
		r.degree[v]++
	}
	return added
}

// buildKernel numbers the kernel's vertices in topological order.
func (r *reducer) buildKernel() {
	k, vertex, arcIndex := &graph{}, make([]int, len(r.degree)), make([]int, len(r.arcs))
	for _, v := range r.whole.order {
		if r.degree[v] != none {
			vertex[v] = len(r.keptVertices)
			r.keptVertices, k.vertexOf = append(r.keptVertices, v), append(k.vertexOf, r.whole.vertexOf[v])
		}
	}
	for e, arc := range r.arcs {
		if !r.gone[e] {
			arcIndex[e] = len(k.arcs)
			r.keptArcs, k.arcs = append(r.keptArcs, e), append(k.arcs, model.Arc{Lower: vertex[arc.Lower], Upper: vertex[arc.Upper]})
		}
	}
	for _, pair := range r.whole.leftOf {
		k.leftOf = append(k.leftOf, [2]model.Item{edgeItem(arcIndex[pair[0].Index]), edgeItem(arcIndex[pair[1].Index])})
	}
	n := len(r.keptVertices)
	k.lo, k.hi, k.order = filled(n, model.NoLowerBound), filled(n, model.NoUpperBound), identity(n)
	r.kernel = k.index()
}

// kernelEdges lists edges of the problem that form a subdivision of the kernel.
func (r *reduction) kernelEdges() (edges []int) {
	m := len(r.whole.arcs)
	for pending := slices.Clone(r.keptArcs); len(pending) > 0; pending = pending[1:] {
		if e := pending[0]; e < m {
			edges = append(edges, r.whole.edgeOf[e])
		} else {
			pending = append(pending, r.halves[e-m][:]...)
		}
	}
	return edges
}
