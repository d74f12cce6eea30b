// Package planarity tests a graph for planarity and embeds it, in linear time and without recursion.
//
// It is the left-right test of de Fraysseix and Rosenstiehl, in Brandes's formulation: orient the
// graph by depth-first search, split the back edges into a left and a right side, and read the
// embedding off the sides.
package planarity

import "terrace/internal/model"

const none = model.None

// Rotation lists, for each vertex, its edges in clockwise order. Each list starts anywhere.
type Rotation [][]int

// Test reports whether a graph on the vertices 0 to n-1 is planar. Direction is ignored. Edges may
// be parallel, but not loops. The error is model.ErrOutOfTime.
func Test(n int, edges [][2]int, run *model.Run) (bool, error) {
	planar := orient(n, edges, run).partition(run)
	return planar && run.Err() == nil, run.Err()
}

// Embed is Test, and also returns a planar rotation system where there is one.
func Embed(n int, edges [][2]int, run *model.Run) (rotation Rotation, planar bool, err error) {
	g := orient(n, edges, run)
	if !g.partition(run) || run.Err() != nil {
		return nil, false, run.Err()
	}
	rotation = g.embed(run)
	if run.Err() != nil {
		return nil, false, run.Err()
	}
	return rotation, true, nil
}

// Ends lists a problem's edges as Test and Embed take them, lower end first.
func Ends(p *model.Problem) [][2]int {
	ends := make([][2]int, len(p.Edges), len(p.Edges)+1)
	for e, arc := range p.Edges {
		ends[e] = [2]int{arc.Lower, arc.Upper}
	}
	return ends
}

// palm is a graph oriented by depth-first search: tree edges lead away from a root, back edges towards it.
type palm struct {
	roots []int
	// By vertex. out is sorted by nesting.
	height, parentEdge []int
	out                [][]int
	// By edge. low and low2 are the two lowest heights that back edges return to from the edge on.
	tail, head, low, low2, nesting []int
	// An edge lies on the side of its ref, or on the other side if flipped. Without a ref, flipped means left.
	ref     []int
	flipped []bool
}

func unset(n int) []int {
	s := make([]int, n)
	for i := range s {
		s[i] = none
	}
	return s
}

func orient(n int, edges [][2]int, run *model.Run) *palm {
	m := len(edges)
	g := &palm{height: unset(n), parentEdge: unset(n), tail: unset(m), head: make([]int, m),
		low: make([]int, m), low2: make([]int, m), nesting: make([]int, m), ref: unset(m), flipped: make([]bool, m)}
	halves := model.Bucket(n, 2*m, func(half int) int { return edges[half/2][half%2] })
	for root := range n {
		if g.height[root] != none {
			continue
		}
		g.height[root], g.roots = 0, append(g.roots, root)
		for v := root; v != root || len(halves[v]) > 0; {
			if run.Spend(4) {
				return g
			}
			if len(halves[v]) == 0 {
				g.finish(g.parentEdge[v])
				v = g.tail[g.parentEdge[v]]
				continue
			}
			half := halves[v][0]
			halves[v] = halves[v][1:]
			e, w := half/2, edges[half/2][1-half%2]
			if g.tail[e] != none {
				continue
			}
			g.tail[e], g.head[e], g.low[e], g.low2[e] = v, w, g.height[v], g.height[v]
			if g.height[w] == none {
				g.parentEdge[w], g.height[w] = e, g.height[v]+1
				v = w
			} else {
				g.low[e] = g.height[w]
				g.finish(e)
			}
		}
	}
	g.out = model.Bucket(n, m, func(e int) int { return g.tail[e] })
	g.sortByNesting()
	return g
}

// finish hands the low points of a fully explored edge to the tree edge before it.
func (g *palm) finish(e int) {
	v := g.tail[e]
	if g.nesting[e] = 2*g.low[e] + 1; g.low2[e] < g.height[v] {
		g.nesting[e]++
	}
	switch parent := g.parentEdge[v]; {
	case parent == none:
	case g.low[e] < g.low[parent]:
		g.low[parent], g.low2[parent] = g.low[e], min(g.low[parent], g.low2[e])
	case g.low[e] > g.low[parent]:
		g.low2[parent] = min(g.low2[parent], g.low[e])
	default:
		g.low2[parent] = min(g.low2[parent], g.low2[e])
	}
}

// sortByNesting sorts all lists of outgoing edges with one counting sort.
func (g *palm) sortByNesting() {
	lowest, highest := 0, 0
	for _, depth := range g.nesting {
		lowest, highest = min(lowest, depth), max(highest, depth)
	}
	next := make([]int, highest-lowest+2)
	for _, depth := range g.nesting {
		next[depth-lowest+1]++
	}
	for i := 1; i < len(next); i++ {
		next[i] += next[i-1]
	}
	sorted := make([]int, len(g.nesting))
	for e, depth := range g.nesting {
		sorted[next[depth-lowest]] = e
		next[depth-lowest]++
	}
	for v := range g.out {
		g.out[v] = g.out[v][:0]
	}
	for _, e := range sorted {
		g.out[g.tail[e]] = append(g.out[g.tail[e]], e)
	}
}

// walk visits the edges depth first in the order of out. It calls enter before it follows an edge and
// leave when it is back, and it gives up when leave returns false or time runs out.
func (g *palm) walk(run *model.Run, enter func(e int), leave func(e int) bool) bool {
	if run.Err() != nil {
		return false
	}
	next := make([]int, len(g.out))
	for _, root := range g.roots {
		for v := root; v != root || next[v] < len(g.out[v]); {
			e := g.parentEdge[v]
			if next[v] < len(g.out[v]) {
				e = g.out[v][next[v]]
				next[v]++
				enter(e)
				if g.isTree(e) {
					v = g.head[e]
					continue
				}
			}
			if !leave(e) || run.Spend(8) {
				return false
			}
			v = g.tail[e]
		}
	}
	return true
}

func (g *palm) isTree(e int) bool { return g.parentEdge[g.head[e]] == e }
