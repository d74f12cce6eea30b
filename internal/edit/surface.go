package edit

import (
	"cmp"
	"maps"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/internal/words"
)

func (e *editor) switchSurface(cmd Command) error {
	target := cmp.Or(cmd.Surface, model.Plane)
	if target != model.Plane && target != model.Radial {
		return refuse("There is no surface %q.", target)
	}
	if (target == model.Radial) == e.radial() {
		return refuse("The graph is on that surface already.")
	}
	p, err := e.drawn()
	if err != nil {
		return err
	}
	// A stored path may end where its vertex once was, and would not be recognised on the way back.
	for edge, arc := range p.Edges {
		e.sketchPath(arc.ID, fromTo(p, edge, p.Sketch.Paths[edge]))
	}
	earlier, parked := cmp.Or(e.Parked, &model.Parked{}), &model.Parked{}
	left := model.Parked{Sketch: e.Sketch, Partial: e.Partial}
	e.Surface, e.Parked = target, nil
	if e.radial() {
		if err := e.parkPlaneOnly(p, parked); err != nil {
			return err
		}
	}
	used, err := e.carryDrawings(p, earlier)
	if err != nil {
		return err
	}
	if !e.comesBackAs(p) {
		parked.Sketch, parked.Partial, parked.Wrap = left.Sketch, left.Partial, &model.Point{used.zero, used.degrees}
	}
	if parked.Wrap != nil || len(parked.EdgeOrder)+len(parked.Clusters)+len(parked.Intervals) > 0 {
		e.Parked = parked
	}
	if !e.radial() {
		e.restorePlaneOnly(earlier)
	}
	return nil
}

// carryDrawings brings the sketch and the pins to the new surface, as they were parked there as
// far as they have not been edited since.
func (e *editor) carryDrawings(p *model.Problem, earlier *model.Parked) (wrap, error) {
	var err error
	if earlier.Wrap != nil && earlier.Wrap[1] > 0 {
		w := wrap{earlier.Wrap[0], earlier.Wrap[1]}
		if e.carry(p, w, earlier) == nil {
			return w, nil
		}
	}
	w := wrapFor(p)
	if err = e.carry(p, w, &model.Parked{}); err != nil {
		return w, refuse("The pinned part is too finely drawn to carry over: %v. Unpin it first.", err)
	}
	if lost := missingPins(earlier.Partial, e.Partial, p); lost > 0 && e.radial() {
		e.note("The drawing has changed too much to restore %s around the centre.", words.Count(lost, "pinned edge", "pinned edges"))
	}
	return w, nil
}

// missingPins counts the edges of a problem that one partial drawing has and another lacks.
func missingPins(before, after *model.Drawing, p *model.Problem) int {
	missing := 0
	for _, arc := range p.Edges {
		if pathIn(before, arc.ID) != nil && pathIn(after, arc.ID) == nil {
			missing++
		}
	}
	return missing
}

// carry sets the sketch and the pins from those of p, which is on the other surface.
func (e *editor) carry(p *model.Problem, w wrap, earlier *model.Parked) error {
	carried, torn := w.carry(p)
	e.Sketch, e.Partial = nil, nil
	unmoved := make([]bool, len(p.Vertices))
	for v, node := range p.Vertices {
		was, known := pointIn(earlier.Partial, node.ID)
		if !known {
			was, known = pointIn(earlier.Sketch, node.ID)
		}
		if unmoved[v] = known && e.samePlace(was, carried.At[v], w); unmoved[v] {
			carried.At[v] = was
		}
		setPoint(&e.Sketch, node.ID, carried.At[v])
		if p.Pins != nil && p.Pins.Placed[v] {
			setPoint(&e.Partial, node.ID, carried.At[v])
		}
	}
	if left, right := extent(p.Sketch); e.radial() && (right-left)*w.degrees >= model.FullTurn && slices.Contains(unmoved, false) {
		return Refusal("the drawing no longer fits around the circles")
	}
	for edge, arc := range p.Edges {
		pinned := p.Pins != nil && p.Pins.Paths[edge] != nil && !torn[edge]
		path := fromTo(p, edge, e.joined(carried.Paths[edge], carried.At[arc.Lower], carried.At[arc.Upper]))
		if unmoved[arc.Lower] && unmoved[arc.Upper] {
			was := e.parkedPath(earlier, arc, carried)
			rising := was
			if was[0][1] > was[len(was)-1][1] {
				rising = reversed(was)
			}
			wasTorn := e.radial() && !pinned && len(path) == 2 && turns(sweep(rising)-sweep(carried.Paths[edge])) != 0
			if wasTorn || e.samePath(rising, carried.Paths[edge], w) {
				path = was
			}
			if wasTorn && pathIn(earlier.Partial, arc.ID) != nil && p.Pins != nil {
				pinned = p.Pins.Placed[arc.Lower] && p.Pins.Placed[arc.Upper]
			}
		}
		if e.sketchPath(arc.ID, path); pinned {
			setPath(e.Partial, arc.ID, path)
		}
	}
	_, err := verify.Instance(e.Instance)
	if loose := missingPins(p.Instance.Partial, e.Partial, p); err == nil && loose > 0 {
		e.note("Set aside the pin of %s around the centre, until you switch back.", words.Count(loose, "edge that closes a cycle", "edges that close cycles"))
	}
	return err
}

// parkedPath is how an edge between unmoved vertices was drawn on the present surface.
func (e *editor) parkedPath(earlier *model.Parked, arc model.Arc, pl *model.Placement) []model.Point {
	for _, d := range []*model.Drawing{earlier.Partial, earlier.Sketch} {
		if path := pathIn(d, arc.ID); len(path) > 1 {
			return path
		}
	}
	start, end := pl.At[arc.Lower], pl.At[arc.Upper]
	if e.radial() {
		end[0] = model.NearestTurn(end[0], start[0])
	}
	return []model.Point{start, end}
}

func sweep(path []model.Point) float64 { return path[len(path)-1][0] - path[0][0] }

// joined makes a rising path end exactly at its vertices.
func (e *editor) joined(path []model.Point, start, end model.Point) []model.Point {
	path = slices.Clone(path)
	if e.radial() {
		path = turned(path, start[0])
		end[0] = model.NearestTurn(end[0], path[len(path)-1][0])
	}
	path[0], path[len(path)-1] = start, end
	return path
}

// samePlace allows for the rounding of a trip to the other surface and back.
func (e *editor) samePlace(a, b model.Point, w wrap) bool {
	if e.radial() {
		return a[1] == b[1] && near(model.NearestTurn(a[0], b[0])+model.FullTurn, b[0]+model.FullTurn)
	}
	return a[1] == b[1] && (near(a[0], b[0]) || near((a[0]-b[0])*w.degrees+model.FullTurn, model.FullTurn))
}

func (e *editor) samePath(a, b []model.Point, w wrap) bool {
	if e.radial() {
		a = turned(a, b[0][0])
	}
	return slices.EqualFunc(a, b, func(p, q model.Point) bool {
		return e.samePlace(p, q, w) && (!e.radial() || turns(p[0]-q[0]) == 0)
	})
}

// comesBackAs reports whether a switch back would give p's drawings exactly, with nothing parked.
func (e *editor) comesBackAs(p *model.Problem) bool {
	here, err := model.Compile(e.Instance)
	if err != nil || here.Sketch == nil {
		return err == nil
	}
	back := editor{Instance: editable(e.Instance)}
	back.Surface = p.Instance.Surface
	return back.carry(here, wrapFor(here), &model.Parked{}) == nil &&
		sameDrawing(back.Sketch, p.Instance.Sketch) && sameDrawing(back.Partial, p.Instance.Partial)
}

func sameDrawing(a, b *model.Drawing) bool {
	a, b = cmp.Or(a, &model.Drawing{}), cmp.Or(b, &model.Drawing{})
	return maps.Equal(a.Vertices, b.Vertices) && maps.EqualFunc(a.Edges, b.Edges, slices.Equal)
}
