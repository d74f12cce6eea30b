package transform

import (
	"math"
	"slices"
	"strconv"

	"terrace/internal/model"
)

// rewrite is the new instance while it is built from a problem. It starts with the problem's
// constraints, but without vertices and edges.
type rewrite struct {
	*model.Instance
	p               *model.Problem
	note            string
	changesQuestion bool

	takenIDs, takenKeys map[string]bool
	counts              map[string]int
	// lowest and highest are the new edges that stand for each old one at its two ends.
	lowest, highest []string
}

func newRewrite(p *model.Problem) *rewrite {
	out := *p.Instance
	out.Vertices, out.Edges, out.Partial, out.Parked, out.Sketch = nil, nil, nil, nil, newDrawing()
	out.Order, out.Clusters = slices.Clone(out.Order), slices.Clone(out.Clusters)
	if p.Pins != nil {
		out.Partial = newDrawing()
	}
	r := &rewrite{Instance: &out, p: p, takenIDs: map[string]bool{}, takenKeys: map[string]bool{}, counts: map[string]int{},
		lowest: make([]string, len(p.Edges)), highest: make([]string, len(p.Edges))}
	for _, node := range p.Vertices {
		r.takenIDs[node.ID] = true
	}
	for _, cluster := range out.Clusters {
		r.takenIDs[cluster.ID] = true
	}
	for _, arc := range p.Edges {
		r.takenKeys[arc.ID] = true
	}
	return r
}

func newDrawing() *model.Drawing {
	return &model.Drawing{Vertices: map[string]model.Point{}, Edges: map[string][]model.Point{}}
}

// freshID is the prefix with the first number that makes it new.
func (r *rewrite) freshID(prefix string) string {
	for {
		r.counts[prefix]++
		if id := prefix + strconv.Itoa(r.counts[prefix]); !r.takenIDs[id] {
			r.takenIDs[id] = true
			return id
		}
	}
}

func (r *rewrite) vertexPinned(v int) bool { return r.p.Pins != nil && r.p.Pins.Placed[v] }
func (r *rewrite) edgePinned(e int) bool   { return r.p.Pins != nil && r.p.Pins.Paths[e] != nil }

// addVertex puts a vertex on the level of its point.
func (r *rewrite) addVertex(v model.Vertex, at model.Point, pinned bool) string {
	if r.Surface == model.Radial {
		at[0] = model.Reduce(at[0])
	}
	v.Level = new(int(at[1]))
	r.Vertices, r.Sketch.Vertices[v.ID] = append(r.Vertices, v), at
	if pinned {
		r.Partial.Vertices[v.ID] = at
	}
	return v.ID
}

// addEdge draws a new edge along a path from its From to its To, and returns its key.
func (r *rewrite) addEdge(edge model.Edge, path []model.Point, pinned bool) string {
	for edge.ID == "" && r.takenKeys[edge.Key()] {
		if id := r.freshID("e"); !r.takenKeys[id] {
			edge.ID = id
		}
	}
	return r.drawEdge(edge, path, pinned)
}

func (r *rewrite) drawEdge(edge model.Edge, path []model.Point, pinned bool) string {
	key := edge.Key()
	r.Edges, r.takenKeys[key] = append(r.Edges, edge), true
	if len(path) > 2 || r.Surface == model.Radial && math.Abs(path[1][0]-path[0][0]) >= model.FullTurn/2 {
		r.Sketch.Edges[key] = path
	}
	if pinned {
		r.Partial.Edges[key] = slices.Clone(path)
	}
	return key
}

// carryEdge adds the old edge e, or a part of it, along a rising path. Parts come from the bottom up,
// and the first keeps the edge's id and label.
func (r *rewrite) carryEdge(e int, lower, upper string, path []model.Point) {
	old, edge := r.p.Instance.Edges[e], model.Edge{From: lower, To: upper}
	if old.From != r.p.Vertices[r.p.Edges[e].Lower].ID {
		edge.From, edge.To, path = upper, lower, slices.Clone(path)
		slices.Reverse(path)
	}
	first, add := r.lowest[e] == "", r.addEdge
	if first {
		edge.ID, edge.Label = old.ID, old.Label
	}
	if edge == old {
		add = r.drawEdge
	}
	if r.highest[e] = add(edge, path, r.edgePinned(e)); first {
		r.lowest[e] = r.highest[e]
	}
}

// carryEdgeOrders follows once every edge has been carried.
func (r *rewrite) carryEdgeOrders() {
	r.EdgeOrder = nil
	for _, chain := range r.p.EdgeOrders {
		ends, keys := r.highest, []string(nil)
		if chain.AtLower {
			ends = r.lowest
		}
		for _, e := range chain.Edges {
			keys = append(keys, ends[e])
		}
		r.EdgeOrder = append(r.EdgeOrder, keys)
	}
}

// enclose makes a new vertex a member of the innermost cluster that holds both a and b, if any.
func (r *rewrite) enclose(id string, a, b int) {
	if len(r.p.Clusters) == 0 {
		return
	}
	c := r.p.ClusterOf[a]
	for c != model.None && !r.p.InCluster(b, c) {
		c = r.p.Clusters[c].Parent
	}
	if c != model.None {
		cluster := &r.Clusters[slices.IndexFunc(r.Clusters, func(k model.Cluster) bool { return k.ID == r.p.Clusters[c].ID })]
		cluster.Members = append(slices.Clip(cluster.Members), id)
	}
}

// between is the part of a rising path from one height to another.
func between(path []model.Point, from, to float64) []model.Point {
	part := []model.Point{{model.XAt(path, from), from}}
	for _, bend := range path {
		if from < bend[1] && bend[1] < to {
			part = append(part, bend)
		}
	}
	return append(part, model.Point{model.XAt(path, to), to})
}
