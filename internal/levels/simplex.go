package levels

import (
	"container/heap"

	"terrace/internal/model"
)

const (
	// pivotWork bounds the steps spent on shortening, so that a huge graph still opens at once.
	pivotWork = 6_000_000
	// patience is how many pivots may gain nothing before Bland's rule, which cannot cycle, takes over.
	patience = 30
)

// arc demands level[head] - level[tail] >= length, and each level that it spans costs weight.
type arc struct{ tail, head, length, weight int }

// network is the network simplex of Gansner, Koutsofios, North and Vo (1993), on a spanning forest.
type network struct {
	arcs  []arc
	level []int
	// touching lists the ends at each node: 2a for the tail of arc a, and 2a+1 for its head.
	touching [][]int
	inForest []bool
	// order lists each tree from its root down. above is the forest's arc to a node's parent.
	order, above, root []int
}

// shorten lowers the cost of feasible levels, to the least if pivotWork allows. It returns, for
// each node, the first node of its component.
func shorten(arcs []arc, level []int) (root []int) {
	n := &network{arcs: arcs, level: level, inForest: make([]bool, len(arcs)), above: make([]int, len(level)), root: make([]int, len(level))}
	n.touching = model.Bucket(len(level), 2*len(arcs), n.node)
	n.growTightForest()
	pull, moving := make([]int, len(level)), make([]bool, len(level))
	balance := make([]int, len(level))
	for _, a := range arcs {
		balance[a.head] += a.weight
		balance[a.tail] -= a.weight
	}
	for work, stalled := 0, 0; ; work += len(arcs) + len(level) {
		n.hang()
		copy(pull, balance)
		v := n.leaving(pull, stalled > patience)
		if v == model.None || work > pivotWork {
			return n.root
		}
		if stalled++; n.pivot(v, moving) > 0 {
			stalled = 0
		}
	}
}

func (n *network) node(end int) int {
	if end%2 == 0 {
		return n.arcs[end/2].tail
	}
	return n.arcs[end/2].head
}

func (n *network) slack(a int) int {
	return n.level[n.arcs[a].head] - n.level[n.arcs[a].tail] - n.arcs[a].length
}

func (n *network) parent(v int) int { return n.arcs[n.above[v]].tail + n.arcs[n.above[v]].head - v }

// frontier holds ends inside the growing tree, by the slack that their arc has while the tree is unshifted.
type frontier [][2]int

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i][0] < f[j][0] }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(x any)        { *f = append(*f, x.([2]int)) }
func (f *frontier) Pop() any          { *f = (*f)[:len(*f)-1]; return nil }

// growTightForest shifts each growing tree until its nearest arc has no slack, and takes that arc.
func (n *network) growTightForest() {
	reached := make([]bool, len(n.level))
	for start := range n.level {
		// The levels of the tree's nodes are stored less shift, so a shift costs nothing.
		var ends [2]frontier
		for v, shift := start, 0; !reached[v]; {
			reached[v] = true
			n.level[v] -= shift
			for _, end := range n.touching[v] {
				if !reached[n.node(end^1)] {
					heap.Push(&ends[end%2], [2]int{n.slack(end / 2), end})
				}
			}
			for side := range ends {
				for len(ends[side]) > 0 && reached[n.node(ends[side][0][1]^1)] {
					heap.Pop(&ends[side])
				}
			}
			var next [2]int
			switch out, in := ends[0], ends[1]; {
			case len(out) > 0 && (len(in) == 0 || out[0][0]-shift <= in[0][0]+shift):
				next, shift = out[0], out[0][0]
			case len(in) > 0:
				next, shift = in[0], -in[0][0]
			default:
				continue
			}
			n.inForest[next[1]/2], v = true, n.node(next[1]^1)
		}
	}
}

func (n *network) hang() {
	n.order = n.order[:0]
	for v := range n.root {
		n.root[v] = model.None
	}
	for start := range n.root {
		if n.root[start] != model.None {
			continue
		}
		n.root[start], n.above[start], n.order = start, model.None, append(n.order, start)
		for i := len(n.order) - 1; i < len(n.order); i++ {
			for _, end := range n.touching[n.order[i]] {
				if !n.inForest[end/2] {
					continue
				}
				if child := n.node(end ^ 1); n.root[child] == model.None {
					n.root[child], n.above[child], n.order = start, end/2, append(n.order, child)
				}
			}
		}
	}
}

// leaving finds a subtree that gains by moving away from its parent, or None. pull starts as what
// it costs to raise each node by one level, and ends as that for each subtree.
func (n *network) leaving(pull []int, firstArc bool) int {
	best, most := model.None, 0
	for i := len(n.order) - 1; i >= 0; i-- {
		v := n.order[i]
		if n.above[v] == model.None {
			continue
		}
		pull[n.parent(v)] += pull[v]
		gain := pull[v]
		if n.arcs[n.above[v]].head == v {
			gain = -gain
		}
		if firstArc && gain > 0 {
			gain = len(n.arcs) - n.above[v]
		}
		if gain > most {
			best, most = v, gain
		}
	}
	return best
}

// pivot moves the subtree of v until another arc is tight, and returns how far.
func (n *network) pivot(v int, moving []bool) int {
	for _, u := range n.order {
		moving[u] = u == v || n.above[u] != model.None && moving[n.parent(u)]
	}
	rises, entering := n.arcs[n.above[v]].head == v, model.None
	for i, a := range n.arcs {
		if moving[a.tail] == rises && moving[a.head] != rises && (entering == model.None || n.slack(i) < n.slack(entering)) {
			entering = i
		}
	}
	distance := n.slack(entering)
	for u, moves := range moving {
		if moves && rises {
			n.level[u] += distance
		} else if moves {
			n.level[u] -= distance
		}
	}
	n.inForest[n.above[v]], n.inForest[entering] = false, true
	return distance
}
