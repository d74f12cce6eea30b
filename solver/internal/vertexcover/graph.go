package vertexcover

import (
	"slices"

	"terrace/internal/model"
)

// graph is the undirected graph of a problem, from which vertices are removed and put back.
type graph struct {
	neighbours [][]int
	// degree counts the neighbours that are not gone.
	degree  []int
	gone    []bool
	removed []int
	// leaves holds every vertex that has become a leaf since the last peel or restore.
	leaves []int
	// core is what the leaf rule leaves of the whole graph, by falling degree.
	core []int

	run *model.Run
	// work is what the search may still spend.
	work int
}

func newGraph(p *model.Problem, run *model.Run, work int) *graph {
	n := len(p.Vertices)
	g := &graph{neighbours: make([][]int, n), degree: make([]int, n), gone: make([]bool, n), run: run, work: work}
	store := make([]int, 0, 2*len(p.Edges))
	// Without levels, two vertices can be joined in both directions.
	listedFor := slices.Repeat([]int{model.None}, n)
	for v := range n {
		start := len(store)
		for _, edges := range [2][]int{p.Up[v], p.Down[v]} {
			for _, edge := range edges {
				if w := p.Edges[edge].Lower + p.Edges[edge].Upper - v; listedFor[w] != v {
					listedFor[w], store = v, append(store, w)
				}
			}
		}
		g.neighbours[v], g.degree[v] = store[start:], len(store)-start
	}
	return g
}

func (g *graph) live(v int) bool { return !g.gone[v] && g.degree[v] > 0 }

func (g *graph) someNeighbour(v int) int {
	return g.neighbours[v][slices.IndexFunc(g.neighbours[v], g.live)]
}

func (g *graph) liveNeighbours(v int) []int {
	return slices.DeleteFunc(slices.Clone(g.neighbours[v]), func(w int) bool { return g.gone[w] })
}

func (g *graph) remove(v int) {
	g.gone[v], g.removed = true, append(g.removed, v)
	for _, w := range g.neighbours[v] {
		if g.degree[w]--; g.degree[w] == 1 {
			g.leaves = append(g.leaves, w)
		}
	}
}

// restore puts back all but the first removed vertices.
func (g *graph) restore(keep int) {
	for _, v := range g.removed[keep:] {
		g.gone[v] = false
		for _, w := range g.neighbours[v] {
			g.degree[w]++
		}
	}
	g.removed, g.leaves = g.removed[:keep], g.leaves[:0]
}

// peel applies the leaf rule, that some smallest cover holds the neighbour of any leaf, until no leaf
// is left. It removes those neighbours and appends them to taken.
func (g *graph) peel(taken []int) []int {
	for len(g.leaves) > 0 {
		leaf := g.leaves[len(g.leaves)-1]
		if g.leaves = g.leaves[:len(g.leaves)-1]; !g.gone[leaf] && g.degree[leaf] == 1 {
			parent := g.someNeighbour(leaf)
			g.remove(parent)
			taken = append(taken, parent)
		}
	}
	return taken
}
