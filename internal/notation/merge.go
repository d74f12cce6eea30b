package notation

import (
	"maps"
	"slices"

	"terrace/internal/model"
)

// Alone is the instance of a text by itself.
func (t *Text) Alone() *model.Instance {
	in := *t.Instance
	in.View = t.view(nil)
	return &in
}

// Merge is the instance of a text that was edited from WriteBrief(previous). What the text does not
// say comes from previous, which is not changed.
func (t *Text) Merge(previous *model.Instance) *model.Instance {
	in, before := *t.Instance, *previous
	in.Vertices = arranged(in.Vertices, vertexIDs(previous.Vertices))
	in.View = t.view(previous.View)
	if in.Parked == nil {
		in.Parked = previous.Parked
	}
	if (in.Surface == model.Radial) != (previous.Surface == model.Radial) {
		// An angle is no x, so the two surfaces keep a sketch each.
		var parked model.Parked
		if in.Parked != nil {
			parked = *in.Parked
		}
		before.Surface, before.Partial, before.Sketch, parked.Sketch = in.Surface, nil, parked.Sketch, previous.Sketch
		in.Parked = &parked
	}
	written := in.Sketch
	in.Sketch = t.sketch(&before)
	if written != nil {
		maps.Copy(in.Sketch.Vertices, written.Vertices)
		for key, path := range written.Edges {
			setPath(in.Sketch, key, path)
		}
	}
	return &in
}

// view shows the levels that have an empty row, and forgets those whose row is gone.
func (t *Text) view(previous *model.View) *model.View {
	var view model.View
	empty, shown := map[int]bool{}, map[int]bool{}
	for _, level := range t.emptyRows {
		empty[level] = true
	}
	switch {
	case t.Instance.View != nil:
		view = *t.Instance.View
		view.Levels = slices.Clone(view.Levels)
	case previous != nil:
		view, view.Levels = *previous, nil
		for _, level := range previous.Levels {
			if empty[level] || t.rows[level] != nil {
				view.Levels = append(view.Levels, level)
			}
		}
	case len(empty) == 0:
		return nil
	}
	for _, level := range view.Levels {
		shown[level] = true
	}
	for _, level := range t.emptyRows {
		if !shown[level] {
			shown[level], view.Levels = true, append(view.Levels, level)
		}
	}
	return &view
}

func setPath(d *model.Drawing, key string, path []model.Point) {
	if d.Edges == nil {
		d.Edges = map[string][]model.Point{}
	}
	d.Edges[key] = path
}

// sketch places every vertex, moving as little of the previous sketch as the text allows.
func (t *Text) sketch(before *model.Instance) *model.Drawing {
	if before.Sketch == nil {
		before.Sketch = &model.Drawing{}
	}
	old, in := before.Sketch, t.Instance
	oldRows := map[int][]string{}
	for _, v := range leftToRight(before) {
		if _, placed := position(before, v.ID); placed && v.Level != nil {
			oldRows[*v.Level] = append(oldRows[*v.Level], v.ID)
		}
	}
	d := &model.Drawing{Vertices: make(map[string]model.Point, len(in.Vertices))}
	middle := middleOf(old)
	for level, row := range t.rows {
		xs := aroundPins(row, placeRow(row, oldRows[level], before, middle, in.Surface == model.Radial), in)
		for i, id := range row {
			at := model.Point{xs[i], float64(level)}
			if stored, has := old.Vertices[id]; has && stored[1] == at[1] {
				// The stored x may differ from the one shown: by whole turns, or under a pin.
				if shown, _ := position(before, id); shown == at {
					at = stored
				}
			}
			d.Vertices[id] = at
		}
	}
	oldEdges := newEdgeFinder(before.Edges)
	placeUnlevelled(in, before, d, oldEdges)
	for _, e := range in.Edges {
		key := e.Key()
		path, bent := old.Edges[key]
		if was := oldEdges.byKey[key]; bent && was != nil && was.From == e.From && was.To == e.To &&
			old.Vertices[e.From] == d.Vertices[e.From] && old.Vertices[e.To] == d.Vertices[e.To] {
			setPath(d, key, path)
		}
	}
	return d
}
