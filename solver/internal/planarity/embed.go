package planarity

import "terrace/internal/model"

// embed turns the sides into a rotation system.
func (g *palm) embed(run *model.Run) Rotation {
	g.resolveSides()
	if run.Spend(len(g.tail)) {
		return nil
	}
	g.sortByNesting()
	// Each vertex has a ring of half-edges: 2e lies at the tail of e, and 2e+1 at its head.
	n, m := len(g.out), len(g.tail)
	next, previous := make([]int, 2*m), make([]int, 2*m)
	insertAfter := func(at, half int) {
		next[half], previous[half] = next[at], at
		previous[next[at]], next[at] = half, half
	}
	first := unset(n)
	add := func(v, half int) {
		if first[v] == none {
			first[v], next[half], previous[half] = half, half, half
		} else {
			insertAfter(previous[first[v]], half)
		}
	}
	for v, edges := range g.out {
		if g.parentEdge[v] != none {
			add(v, 2*g.parentEdge[v]+1)
		}
		for _, e := range edges {
			add(v, 2*e)
		}
	}
	leftmost, current := make([]int, n), make([]int, n)
	place := func(e int) {
		switch v, w := g.tail[e], g.head[e]; {
		case g.isTree(e):
			leftmost[v], current[v] = 2*e, 2*e
		case g.flipped[e]:
			insertAfter(previous[leftmost[w]], 2*e+1)
			leftmost[w] = 2*e + 1
		default:
			insertAfter(current[w], 2*e+1)
		}
	}
	if !g.walk(run, place, func(int) bool { return true }) {
		return nil
	}
	rotation, store := make(Rotation, n), make([]int, 0, 2*m)
	for v, half := range first {
		start := len(store)
		for ; half != none && (half != first[v] || len(store) == start); half = next[half] {
			store = append(store, half/2)
		}
		rotation[v] = store[start:len(store):len(store)]
	}
	return rotation
}

// resolveSides makes flipped absolute, and negates the nesting of the edges on the left.
func (g *palm) resolveSides() {
	var chain []int
	for e := range g.ref {
		for f := e; g.ref[f] != none; f = g.ref[f] {
			chain = append(chain, f)
		}
		for ; len(chain) > 0; chain = chain[:len(chain)-1] {
			f := chain[len(chain)-1]
			g.flipped[f], g.ref[f] = g.flipped[f] != g.flipped[g.ref[f]], none
		}
		if g.flipped[e] {
			g.nesting[e] = -g.nesting[e]
		}
	}
}
