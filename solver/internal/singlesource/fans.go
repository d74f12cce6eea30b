package singlesource

import (
	"slices"

	"terrace/internal/model"
)

// fans is the embedding that the edge orders fix: for each vertex, left to right, the edges that
// lead away from the root and those that come from its side. The root is the only source or, with
// the picture upside down (Lemma 3.16), the only sink.
type fans struct {
	out, in [][]int
	// loose is a vertex whose edges have several orders, and torn is one whose edges have none.
	loose, torn int
}

func readFans(p *model.Problem, upsideDown bool) *fans {
	f := &fans{loose: model.None, torn: model.None}
	f.out, f.in = f.sort(p, p.Up, true), f.sort(p, p.Down, false)
	if upsideDown {
		f.out, f.in = f.in, f.out
	}
	return f
}

// sort orders the edges on one side of each vertex topologically by the chains.
func (f *fans) sort(p *model.Problem, edgesAt [][]int, atLower bool) [][]int {
	var pairs [][2]int
	waiting := make([]int, len(p.Edges))
	for _, chain := range p.EdgeOrders {
		for i := 1; chain.AtLower == atLower && i < len(chain.Edges); i++ {
			pairs = append(pairs, [2]int{chain.Edges[i-1], chain.Edges[i]})
			waiting[chain.Edges[i]]++
		}
	}
	rightOf := model.Bucket(len(p.Edges), len(pairs), func(i int) int { return pairs[i][0] })
	sorted, store := make([][]int, len(edgesAt)), make([]int, 0, len(p.Edges))
	for v, edges := range edgesAt {
		start := len(store)
		for _, e := range edges {
			if waiting[e] == 0 {
				store = append(store, e)
			}
		}
		for i := start; i < len(store); i++ {
			if i+1 < len(store) && f.loose == model.None {
				f.loose = v
			}
			for _, pair := range rightOf[store[i]] {
				next := pairs[pair][1]
				if waiting[next]--; waiting[next] == 0 {
					store = append(store, next)
				}
			}
		}
		if sorted[v] = slices.Clip(store[start:]); len(sorted[v]) < len(edges) && f.torn == model.None {
			f.torn = v
		}
	}
	return sorted
}

// face is a walk along the border of one face.
type face struct {
	edges []int
	// tips are the vertices without outgoing edges that point into the face.
	tips []int
	// top is a vertex at which two incoming edges close the face, or None.
	top   int
	outer bool
}

// faces walks around every face. The graph is connected, and root has no incoming edge.
func (f *fans) faces(p *model.Problem, root int, run *model.Run) []face {
	// around numbers the edges of a vertex clockwise, from the leftmost outgoing one.
	around := func(v, i int) int {
		if i < len(f.out[v]) {
			return f.out[v][i]
		}
		return f.in[v][len(f.in[v])-1-(i-len(f.out[v]))]
	}
	degree := func(v int) int { return len(f.out[v]) + len(f.in[v]) }
	end := func(e, v int) int {
		if p.Edges[e].Lower == v {
			return 2 * e
		}
		return 2*e + 1
	}
	position, left := make([]int, 2*len(p.Edges)), make([]bool, 2*len(p.Edges))
	for v := range p.Vertices {
		for i := range degree(v) {
			position[end(around(v, i), v)] = i
		}
	}
	var faces []face
	store := make([]int, 0, 2*len(p.Edges))
	for first := range left {
		if left[first] {
			continue
		}
		walk, start := face{top: model.None}, len(store)
		e, v := first/2, [2]int{p.Edges[first/2].Lower, p.Edges[first/2].Upper}[first%2]
		for !left[end(e, v)] {
			left[end(e, v)], store = true, append(store, e)
			v = p.Edges[e].Lower + p.Edges[e].Upper - v
			arrival := position[end(e, v)]
			wraps := arrival == degree(v)-1
			switch {
			case wraps && v == root:
				walk.outer = true
			case wraps && len(f.out[v]) == 0:
				walk.tips = append(walk.tips, v)
			case !wraps && arrival >= len(f.out[v]):
				walk.top = v
			}
			e = around(v, (arrival+1)%degree(v))
		}
		walk.edges = store[start:]
		if faces = append(faces, walk); run.Spend(len(walk.edges)) {
			return nil
		}
	}
	return faces
}
