package edit

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// slack is the rounding error that arithmetic on coordinates may leave, relative to their size.
const slack = 1e-11

func near(a, b float64) bool { return math.Abs(a-b) <= slack*max(1, math.Abs(a), math.Abs(b)) }

func (e *editor) radial() bool { return e.Surface == model.Radial }

func pointIn(d *model.Drawing, id string) (at model.Point, drawn bool) {
	if d != nil {
		at, drawn = d.Vertices[id]
	}
	return at, drawn
}

func pathIn(d *model.Drawing, id string) []model.Point {
	if d == nil {
		return nil
	}
	return d.Edges[id]
}

// setPoint draws a vertex, in a new drawing if there is none yet.
func setPoint(d **model.Drawing, id string, at model.Point) {
	if *d == nil {
		*d = &model.Drawing{}
	}
	if (*d).Vertices == nil {
		(*d).Vertices = map[string]model.Point{}
	}
	(*d).Vertices[id] = at
}

func setPath(d *model.Drawing, id string, path []model.Point) {
	if d.Edges == nil {
		d.Edges = map[string][]model.Point{}
	}
	d.Edges[id] = path
}

// sketchPath stores an edge of the sketch, which omits the straight ones.
func (e *editor) sketchPath(id string, path []model.Point) {
	if isStraight(path, e.radial()) {
		delete(e.Sketch.Edges, id)
	} else {
		setPath(e.Sketch, id, path)
	}
}

// isStraight reports whether a path is the one that a sketch implies by omitting it.
func isStraight(path []model.Point, radial bool) bool {
	return len(path) < 2 || len(path) == 2 && (!radial || math.Abs(path[1][0]-path[0][0]) < model.FullTurn/2-model.AngleSlack)
}

// withoutIdleBends drops those of the candidates among the bends at which the path does not turn.
func withoutIdleBends(path []model.Point, candidate func(model.Point) bool) []model.Point {
	var kept []model.Point
	for i, at := range path {
		if i == 0 || i == len(path)-1 || !candidate(at) || !near(at[0], xBetween(kept[len(kept)-1], path[i+1], at[1])) {
			kept = append(kept, at)
		}
	}
	return kept
}

func xBetween(a, b model.Point, y float64) float64 {
	return a[0] + (b[0]-a[0])*(y-a[1])/(b[1]-a[1])
}

func reversed(path []model.Point) []model.Point {
	path = slices.Clone(path)
	slices.Reverse(path)
	return path
}

// fromTo turns a path that starts at an edge's lower end into one that starts at its From.
func fromTo(p *model.Problem, edge int, path []model.Point) []model.Point {
	if p.Vertices[p.Edges[edge].Lower].ID != p.Instance.Edges[edge].From {
		return reversed(path)
	}
	return path
}

// drawn returns the problem with a sketch of every vertex and edge.
func (e *editor) drawn() (*model.Problem, error) {
	if sketch := e.problem.Sketch; sketch != nil && !slices.Contains(sketch.Placed, false) {
		return e.problem, nil
	}
	e.placeVertices()
	p, err := model.Compile(editable(e.Instance))
	if err != nil {
		return nil, refuse("The graph needs mending first: %v.", err)
	}
	if p.Sketch == nil {
		p.Sketch = model.NewPlacement(p)
	}
	return p, nil
}

// mustRise refuses an edge that the sketch draws flat or against its direction.
func mustRise(p *model.Problem, edge int) error {
	if arc := p.Edges[edge]; p.Sketch.At[arc.Lower][1] >= p.Sketch.At[arc.Upper][1] {
		return refuse("In your drawing, edge %s does not lead to a higher level. Move %s to a higher level than %s first.",
			p.EdgeName(edge), p.Name(arc.Upper), p.Name(arc.Lower))
	}
	return nil
}

// levelIn is the level at which a drawing from the solver has a vertex.
func (e *editor) levelIn(d *model.Drawing, vertex int) (int, error) {
	node := e.problem.Vertices[vertex]
	at, drawn := pointIn(d, node.ID)
	if level := int(at[1]); drawn && float64(level) == at[1] && node.Lo <= level && level <= node.Hi {
		return level, nil
	}
	return 0, refuse("That drawing does not have %s on a level that it may take. Wait for a new solution.", e.problem.Name(vertex))
}

func (e *editor) adopt(cmd Command) error {
	e.Sketch = nil
	for v, node := range e.problem.Vertices {
		if _, err := e.levelIn(cmd.Drawing, v); err != nil {
			return err
		}
		setPoint(&e.Sketch, node.ID, cmd.Drawing.Vertices[node.ID])
	}
	for _, arc := range e.problem.Edges {
		e.sketchPath(arc.ID, withoutIdleBends(cmd.Drawing.Edges[arc.ID], func(model.Point) bool { return true }))
	}
	return nil
}
