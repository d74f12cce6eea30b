// Package dagkit generates the directed graphs that Jungeblut's algorithms take, and holds the
// checks that their tests share.
package dagkit

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"terrace/internal/model"
)

// Graph is a directed graph on the vertices 0 to N-1. At both ends, the arcs come left to right.
type Graph struct {
	N    int
	Arcs [][2]int
}

// Random returns a generator that is the same for the same seed.
func Random(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// Ears grows a plane st-graph with n vertices, at least 2, by adding ears on the right. A reduced
// one has no arc that a path bypasses.
func Ears(r *rand.Rand, n int, reduced bool) Graph {
	g, has := Graph{N: 2}, map[[2]int]bool{}
	addPath := func(from, inner, to int) []int {
		path := []int{from}
		for range inner {
			path, g.N = append(path, g.N), g.N+1
		}
		path = append(path, to)
		for i := range path[1:] {
			arc := [2]int{path[i], path[i+1]}
			g.Arcs, has[arc] = append(g.Arcs, arc), true
		}
		return path
	}
	front := addPath(0, min(n-2, 1+r.IntN(1+n/4)), 1)
	for g.N < n {
		span, inner := 1+r.IntN(4), r.IntN(4)
		if reduced {
			span, inner = max(span, 2), max(inner, 1)
		}
		span = min(span, len(front)-1)
		i := r.IntN(len(front) - span)
		if inner = min(inner, n-g.N); inner > 0 || !has[[2]int{front[i], front[i+span]}] {
			front = slices.Replace(front, i, i+span+1, addPath(front[i], inner, front[i+span])...)
		}
	}
	return g
}

// Lattice is a plane st-graph of about n vertices whose rows of the given width are joined as
// diamonds. Its arcs pass no level, so an embedding is no larger than the graph.
func Lattice(n, width int) Graph {
	rows := n / width
	g := Graph{N: rows*width + 2}
	for i := range width {
		g.Arcs = append(g.Arcs, [2]int{g.N - 2, i}, [2]int{(rows-1)*width + i, g.N - 1})
	}
	for v := range (rows - 1) * width {
		shift := v / width % 2
		for _, column := range []int{v%width - shift, v%width - shift + 1} {
			if column >= 0 && column < width {
				g.Arcs = append(g.Arcs, [2]int{v, v - v%width + width + column})
			}
		}
	}
	return g
}

// Reversed turns the graph upside down.
func (g Graph) Reversed() Graph {
	arcs := make([][2]int, len(g.Arcs))
	for i, arc := range g.Arcs {
		arcs[i] = [2]int{arc[1], arc[0]}
	}
	return Graph{g.N, arcs}
}

func id(v int) string { return "v" + strconv.Itoa(v) }

// Free is the instance without any bounds.
func (g Graph) Free() *model.Instance {
	in := &model.Instance{Vertices: make([]model.Vertex, g.N)}
	for v := range g.N {
		in.Vertices[v].ID = id(v)
	}
	for _, arc := range g.Arcs {
		in.Edges = append(in.Edges, model.Edge{From: id(arc[0]), To: id(arc[1])})
	}
	return in
}

// Levels makes each arc of an acyclic graph rise, by 1 and up to spread more at each vertex.
func (g Graph) Levels(r *rand.Rand, spread int) []int {
	levels, extra := make([]int, g.N), make([]int, g.N)
	for v := range levels {
		extra[v] = r.IntN(spread + 1)
		levels[v] = extra[v]
	}
	for changed := true; changed; {
		changed = false
		for _, arc := range g.Arcs {
			if least := levels[arc[0]] + 1 + extra[arc[1]]; levels[arc[1]] < least {
				levels[arc[1]], changed = least, true
			}
		}
	}
	return levels
}

// Around gives each vertex a short interval around its level. Some get just the level, and some an
// open end. The vertices and edges are shuffled.
func (g Graph) Around(r *rand.Rand, levels []int) *model.Instance {
	in, slack := g.Free(), 1+r.IntN(3)
	for v, level := range levels {
		interval := model.Interval{new(level - r.IntN(slack)), new(level + r.IntN(slack))}
		if end := r.IntN(16); end < 2 {
			interval[end] = nil
		}
		if in.Vertices[v].Interval = &interval; r.IntN(6) == 0 && g.risesAt(v, levels) {
			in.Vertices[v].Interval, in.Vertices[v].Level = nil, &level
		}
	}
	r.Shuffle(g.N, func(i, j int) { in.Vertices[i], in.Vertices[j] = in.Vertices[j], in.Vertices[i] })
	r.Shuffle(len(in.Edges), func(i, j int) { in.Edges[i], in.Edges[j] = in.Edges[j], in.Edges[i] })
	return in
}

func (g Graph) risesAt(v int, levels []int) bool {
	return !slices.ContainsFunc(g.Arcs, func(arc [2]int) bool {
		return (arc[0] == v || arc[1] == v) && levels[arc[0]] >= levels[arc[1]]
	})
}

// EdgeOrders fixes the embedding that the order of the arcs describes.
func (g Graph) EdgeOrders() [][]string {
	chains := make([][]string, 2*g.N)
	for _, arc := range g.Arcs {
		for end, v := range arc {
			chains[2*v+end] = append(chains[2*v+end], id(arc[0])+"->"+id(arc[1]))
		}
	}
	return slices.DeleteFunc(chains, func(chain []string) bool { return len(chain) < 2 })
}
