package reduction

import (
	"cmp"
	"slices"
	"strconv"

	"terrace/internal/model"
)

// graph is an instance and its sketch while the gadgets are added.
type graph struct {
	*model.Instance
	legend []Gadget
	tag    string
	counts map[string]int
}

func newGraph(title string) *graph {
	return &graph{Instance: &model.Instance{Version: model.Version, Title: title, Sketch: newDrawing()}, counts: map[string]int{}}
}

func newDrawing() *model.Drawing {
	return &model.Drawing{Vertices: map[string]model.Point{}, Edges: map[string][]model.Point{}}
}

// gadget tags the vertices that follow.
func (g *graph) gadget(tag, role string) {
	g.tag = tag
	if !slices.ContainsFunc(g.legend, func(known Gadget) bool { return known.Tag == tag }) {
		g.legend = append(g.legend, Gadget{tag, role})
	}
}

// add makes a vertex on a level. Its id is the prefix and a running number, so users' names, which
// are only ever labels, cannot collide with it.
func (g *graph) add(prefix string, x float64, level int) string {
	g.counts[prefix]++
	id := prefix + strconv.Itoa(g.counts[prefix])
	g.Vertices = append(g.Vertices, model.Vertex{ID: id, Level: &level, Tag: g.tag})
	g.Sketch.Vertices[id] = model.Point{x, float64(level)}
	return id
}

// named is add with a label.
func (g *graph) named(prefix, label string, x float64, level int) string {
	id := g.add(prefix, x, level)
	g.Vertices[len(g.Vertices)-1].Label = label
	return id
}

// loosen lets the newest vertex take any level from lo to hi.
func (g *graph) loosen(lo, hi int) {
	v := &g.Vertices[len(g.Vertices)-1]
	v.Level, v.Interval = nil, &model.Interval{&lo, &hi}
}

// join adds an edge and returns its id. The bends run from a to b, whichever is lower in the sketch.
func (g *graph) join(a, b string, bends ...model.Point) string {
	path := slices.Concat([]model.Point{g.Sketch.Vertices[a]}, bends, []model.Point{g.Sketch.Vertices[b]})
	if path[0][1] > path[len(path)-1][1] {
		a, b = b, a
		slices.Reverse(path)
	}
	edge := model.Edge{From: a, To: b}
	g.Edges = append(g.Edges, edge)
	if len(bends) > 0 {
		g.Sketch.Edges[edge.Key()] = path
	}
	return edge.Key()
}

func (g *graph) path(ids ...string) {
	for i := 1; i < len(ids); i++ {
		g.join(ids[i-1], ids[i])
	}
}

// pinAll makes everything added so far the partial drawing.
func (g *graph) pinAll() {
	g.Partial = newDrawing()
	for _, v := range g.Vertices {
		g.Partial.Vertices[v.ID] = g.Sketch.Vertices[v.ID]
	}
	for _, e := range g.Edges {
		path := g.Sketch.Edges[e.Key()]
		if path == nil {
			path = []model.Point{g.Sketch.Vertices[e.From], g.Sketch.Vertices[e.To]}
		}
		g.Partial.Edges[e.Key()] = slices.Clone(path)
	}
}

// orderAll fixes the order of every level to that of the sketch.
func (g *graph) orderAll(levels int) {
	rows := make([][]string, levels+1)
	for _, v := range g.Vertices {
		rows[*v.Level] = append(rows[*v.Level], v.ID)
	}
	for _, row := range rows {
		if len(row) > 1 {
			slices.SortFunc(row, func(a, b string) int { return cmp.Compare(g.Sketch.Vertices[a][0], g.Sketch.Vertices[b][0]) })
			g.Order = append(g.Order, row)
		}
	}
}

// rollUp lays the drawings around circles, with the x-coordinates 0 and width at the same angle.
func (g *graph) rollUp(width float64) {
	g.Surface = model.Radial
	for _, d := range []*model.Drawing{g.Sketch, g.Partial} {
		for id, at := range d.Vertices {
			d.Vertices[id] = model.Point{at[0] * model.FullTurn / width, at[1]}
		}
		for _, path := range d.Edges {
			for i := range path {
				path[i][0] = path[i][0] * model.FullTurn / width
			}
		}
	}
}

// picture is a drawing that remembers what it was asked for and lacks.
type picture struct {
	*model.Drawing
	missing string
}

func (p *picture) at(vertex string) model.Point {
	at, drawn := p.Vertices[vertex]
	if !drawn {
		p.missing = vertex
	}
	return at
}

func (p *picture) x(vertex string) float64 { return p.at(vertex)[0] }

func (p *picture) level(vertex string) int { return int(p.at(vertex)[1]) }

// edgeX is where an edge, which join has made to rise, passes a level.
func (p *picture) edgeX(edge string, level int) float64 {
	if len(p.Edges[edge]) < 2 {
		p.missing = edge
		return 0
	}
	return model.XAt(p.Edges[edge], float64(level))
}
