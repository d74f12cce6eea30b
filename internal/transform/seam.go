package transform

import (
	"errors"
	"math"
	"slices"

	"terrace/internal/model"
)

// toRadial adds a seam: a path through all levels, which no edge can cross. Cut along it, a drawing
// on circles is one on lines (Sieper, Lemmas 9 and 10).
func toRadial(p *model.Problem, _ *model.Run) (*rewrite, error) {
	switch {
	case p.Radial:
		return nil, errors.New("the graph is on circles already")
	case len(p.Instance.Clusters) > 0:
		return nil, errors.New("circles take no clusters")
	case len(p.EdgeOrders) > 0:
		return nil, errors.New("circles take no edge orders")
	}
	if err := checkSize(len(p.Vertices) + len(p.Levels)); err != nil {
		return nil, err
	}
	r, rolled := newRewrite(p), rollerFor(p.Sketch)
	r.Surface = model.Radial
	for v, vertex := range p.Instance.Vertices {
		r.addVertex(vertex, rolled(p.Sketch.At[v]), r.vertexPinned(v))
	}
	for e, arc := range p.Edges {
		path := slices.Clone(p.Sketch.Paths[e])
		for i := range path {
			path[i] = rolled(path[i])
		}
		r.carryEdge(e, p.Vertices[arc.Lower].ID, p.Vertices[arc.Upper].ID, path)
	}
	seam := make([]string, len(p.Levels))
	for rank, level := range p.Levels {
		at := model.Point{0, float64(level)}
		seam[rank] = r.addVertex(model.Vertex{ID: r.freshID("s"), Tag: "seam"}, at, p.Pins != nil)
		if rank > 0 {
			r.addEdge(model.Edge{From: seam[rank-1], To: seam[rank]}, []model.Point{{0, float64(p.Levels[rank-1])}, at}, p.Pins != nil)
		}
	}
	r.Order = nil
	for i, chain := range p.Orders {
		if len(chain) > 1 {
			r.Order = append(r.Order, append([]string{seam[p.Rank[chain[0]]]}, p.Instance.Order[i]...))
		}
	}
	r.note = "Added a seam through all levels, which no edge can cross. So the verdict on circles is the one on lines."
	return r, nil
}

// rollerFor fits a sketch into one turn, and leaves room around the angle 0.
func rollerFor(sketch *model.Placement) func(model.Point) model.Point {
	left, right := math.Inf(1), math.Inf(-1)
	for _, at := range slices.Concat(sketch.At, slices.Concat(sketch.Paths...)) {
		left, right = min(left, at[0]), max(right, at[0])
	}
	margin := max(1, (right-left)/10)
	return func(at model.Point) model.Point {
		return model.Point{(at[0] - left + margin) * model.FullTurn / (right - left + 2*margin), at[1]}
	}
}
