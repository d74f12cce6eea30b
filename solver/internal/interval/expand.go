package interval

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// expander puts dropped vertices back into a drawing that is kept as two lists.
type expander struct {
	*reduction
	// upward holds the vertices from the bottom up. across holds the arcs, by index, and the
	// vertices after them. Shortcuts stay in it to the end, as guides.
	upward, across ring
	// firstIsLeft remembers, for the guides of a twin, whether the first lies left of the second.
	firstIsLeft map[[2]int]bool
}

// expand turns a plan of the kernel into one of the whole graph, with a level of its own for each vertex.
func (r *reduction) expand(kernel plan, run *model.Run) (plan, error) {
	n := len(r.whole.lo)
	x := expander{r, newRing(n), newRing(len(r.arcs) + n), map[[2]int]bool{}}
	x.start(kernel)
	for _, d := range slices.Backward(r.dropped) {
		if x.restore(d, run); run.Spend(4) {
			return plan{}, run.Err()
		}
	}
	whole := plan{levels: make([]int, n), across: make([]model.Item, 0, r.whole.size())}
	for level, v := range x.upward.list() {
		whole.levels[v] = level
	}
	if run.Spend(n) {
		return plan{}, run.Err()
	}
	for _, node := range x.across.list() {
		if node < len(r.whole.arcs) {
			whole.across = append(whole.across, edgeItem(node))
		} else if node >= len(r.arcs) {
			whole.across = append(whole.across, vertexItem(node-len(r.arcs)))
		}
	}
	run.Spend(n)
	return whole, run.Err()
}

func (x expander) node(v int) int { return len(x.arcs) + v }

// start puts each vertex of the kernel after its rightmost edge, so that leaves grow away from them all.
func (x expander) start(kernel plan) {
	rising, seen := identity(len(kernel.levels)), make([]int, len(kernel.levels))
	slices.SortFunc(rising, func(a, b int) int { return cmp.Compare(kernel.levels[a], kernel.levels[b]) })
	for _, v := range rising {
		x.upward.append(x.keptVertices[v])
	}
	for _, item := range kernel.across {
		if item.Kind != model.EdgeItem {
			continue
		}
		x.across.append(x.keptArcs[item.Index])
		for _, v := range []int{x.kernel.arcs[item.Index].Lower, x.kernel.arcs[item.Index].Upper} {
			if seen[v]++; seen[v] == x.kernel.degree(v) {
				x.across.append(x.node(x.keptVertices[v]))
			}
		}
	}
}

func (x expander) restore(d drop, run *model.Run) {
	v := d.vertex
	switch d.kind {
	case lone:
		x.upward.append(v)
		x.across.append(x.node(v))
	case leaf:
		arc := x.arcs[d.own[0]]
		x.placeNear(other(arc, v), v, arc.Upper == v)
		x.across.insertAfter(x.node(other(arc, v)), d.own[0], x.node(v))
	case link:
		x.placeNear(x.arcs[d.own[0]].Lower, v, true)
		x.across.insertAfter(x.across.previous[d.guides[0]], d.own[0], d.own[1], x.node(v))
	case twin:
		arc := x.arcs[d.own[0]]
		x.placeNear(other(x.arcs[d.guides[0]], other(arc, v)), v, arc.Lower == v)
		firstIsLeft, known := x.firstIsLeft[d.guides]
		if !known {
			firstIsLeft = x.across.precedes(d.guides[0], d.guides[1], run)
			x.firstIsLeft[d.guides] = firstIsLeft
		}
		left, right := 0, 1
		if !firstIsLeft {
			left, right = 1, 0
		}
		x.across.insertAfter(d.guides[left], d.own[left], x.node(v))
		x.across.insertAfter(x.across.previous[d.guides[right]], d.own[right])
	}
}

func (x expander) placeNear(host, v int, above bool) {
	if !above {
		host = x.upward.previous[host]
	}
	x.upward.insertAfter(host, v)
}

// ring is a doubly linked list of small numbers, closed by a head that is one more than the largest.
type ring struct {
	next, previous []int
	head           int
}

func newRing(size int) ring { return ring{filled(size+1, size), filled(size+1, size), size} }

func (r ring) insertAfter(at int, nodes ...int) {
	for _, node := range nodes {
		r.next[node], r.previous[node] = r.next[at], at
		r.previous[r.next[at]], r.next[at] = node, node
		at = node
	}
}

func (r ring) append(node int) { r.insertAfter(r.previous[r.head], node) }

// precedes walks on from both nodes, and so takes time in their distance at most.
func (r ring) precedes(a, b int, run *model.Run) bool {
	for fromA, fromB := a, b; !run.Spend(1); fromA, fromB = r.next[fromA], r.next[fromB] {
		if fromA == b || fromB == r.head {
			return true
		}
		if fromB == a || fromA == r.head {
			break
		}
	}
	return false
}

func (r ring) list() []int {
	nodes := make([]int, 0, r.head)
	for node := r.next[r.head]; node != r.head; node = r.next[node] {
		nodes = append(nodes, node)
	}
	return nodes
}
