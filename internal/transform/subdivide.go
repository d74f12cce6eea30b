package transform

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
)

// subdivided gives the chosen edges a vertex on every occupied level that they pass. It also names
// the constraints, if any, for which such a vertex is not the same as a passing edge.
func subdivided(p *model.Problem, chosen func(edge int) bool) (r *rewrite, affected string, err error) {
	r = newRewrite(p)
	for v, vertex := range p.Instance.Vertices {
		r.addVertex(vertex, p.Sketch.At[v], r.vertexPinned(v))
	}
	grouped := make([]bool, len(p.Levels))
	for _, group := range p.Groups {
		grouped[p.Rank[group.Vertices[0]]] = grouped[p.Rank[group.Vertices[0]]] || len(group.Vertices) > 1
	}
	for e, arc := range p.Edges {
		path, lower := p.Sketch.Paths[e], p.Vertices[arc.Lower].ID
		for rank := p.Rank[arc.Lower] + 1; rank < p.Rank[arc.Upper] && chosen(e); rank++ {
			y := float64(p.Levels[rank])
			part := between(path, path[0][1], y)
			dummy := r.addVertex(model.Vertex{ID: r.freshID("d"), Tag: "dummy"}, part[len(part)-1], r.edgePinned(e))
			r.enclose(dummy, arc.Lower, arc.Upper)
			r.carryEdge(e, lower, dummy, part)
			path, lower = between(path, y, path[len(path)-1][1]), dummy
			if grouped[rank] {
				affected = "tree"
			}
		}
		r.carryEdge(e, lower, p.Vertices[arc.Upper].ID, path)
		if err := checkSize(len(r.Vertices)); err != nil {
			return nil, "", err
		}
	}
	if len(p.Clusters) > 0 && len(r.Vertices) > len(p.Vertices) {
		affected = "cluster"
	}
	r.carryEdgeOrders()
	return r, affected, nil
}

func makeProper(p *model.Problem, _ *model.Run) (*rewrite, error) {
	if p.IsProper() {
		return nil, errors.New("the graph is proper already: no edge passes a level that holds a vertex")
	}
	r, affected, err := subdivided(p, func(int) bool { return true })
	if err != nil {
		return nil, err
	}
	r.note = "Added " + words.Count(len(r.Vertices)-len(p.Vertices), "dummy vertex", "dummy vertices") + ". "
	r.note += map[string]string{
		"":        "The verdict stays the same.",
		"tree":    "This changes the question: a long edge may pass between the leaves of a tree, but its dummy may not. A yes can become a no.",
		"cluster": "This changes the question: a long edge may leave a cluster at any height, but its dummies are outside at once. A yes can become a no.",
	}[affected]
	r.changesQuestion = affected != ""
	if !p.Radial && p.Pins == nil {
		r.spread()
	}
	return r, nil
}

// spread makes room for the dummies of a proper graph. It keeps every order and draws every edge
// straight, so it adds no crossing.
func (r *rewrite) spread() {
	const gap = 0.8
	at := r.Sketch.Vertices
	for _, row := range rowsOf(r.Sketch) {
		pushed := 0.0
		for i := 1; i < len(row); i++ {
			x := max(at[row[i]][0], at[row[i-1]][0]+gap)
			pushed, at[row[i]] = pushed+x-at[row[i]][0], model.Point{x, at[row[i]][1]}
		}
		for _, id := range row {
			at[id] = model.Point{at[id][0] - pushed/float64(len(row)), at[id][1]}
		}
	}
	clear(r.Sketch.Edges)
}

// rowsOf lists the vertices of a drawing by level and then by x.
func rowsOf(d *model.Drawing) (rows [][]string) {
	at := d.Vertices
	ids := slices.SortedFunc(maps.Keys(at), func(a, b string) int {
		return cmp.Or(cmp.Compare(at[a][1], at[b][1]), cmp.Compare(at[a][0], at[b][0]), cmp.Compare(a, b))
	})
	for i, id := range ids {
		if i == 0 || at[id][1] != at[ids[i-1]][1] {
			rows = append(rows, nil)
		}
		rows[len(rows)-1] = append(rows[len(rows)-1], id)
	}
	return rows
}

// pinsToOrders rests on this: once the pinned edges are proper, any drawing with their orders can be
// bent into the partial drawing.
func pinsToOrders(p *model.Problem, _ *model.Run) (*rewrite, error) {
	if p.Pins == nil {
		return nil, errors.New("nothing is pinned")
	}
	pinned := func(edge int) bool { return p.Pins.Paths[edge] != nil }
	if p.Radial && len(p.Instance.Partial.Edges) > 0 {
		return nil, errors.New("on circles a pinned edge also fixes how it winds around the centre, which cyclic orders do not say")
	}
	r, affected, err := subdivided(p, pinned)
	if err != nil {
		return nil, err
	}
	if affected != "" {
		return nil, fmt.Errorf("the long pinned edges would need dummy vertices, and those change what a %s allows", affected)
	}
	for _, row := range rowsOf(r.Partial) {
		if len(row) >= arity(p) {
			r.Order = append(r.Order, row)
		}
	}
	r.Partial = nil
	r.note = "Replaced the pins by " + words.Count(len(r.Order)-len(p.Orders), "order", "orders")
	if dummies := len(r.Vertices) - len(p.Vertices); dummies > 0 {
		r.note += " and " + words.Count(dummies, "dummy vertex", "dummy vertices")
	}
	r.note += ". The verdict stays the same."
	return r, nil
}

// arity is how many vertices a single constraint orders.
func arity(p *model.Problem) int {
	if p.Radial {
		return 3
	}
	return 2
}
