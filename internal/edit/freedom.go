package edit

import (
	"slices"
	"terrace/internal/words"
)

// chosen tells whether a command is about a vertex. One that names none is about all.
func chosen(cmd Command) func(id string) bool {
	named := setOf(cmd.Vertices)
	return func(id string) bool { return len(named) == 0 || named[id] }
}

func (e *editor) freeLevels(cmd Command) error {
	switch {
	case e.radial():
		return refuse("On circles every vertex needs a level. Switch to lines first.")
	case len(e.Trees) > 0:
		return refuse("Groups need a fixed level for every vertex. Dissolve them first.")
	case len(e.Clusters) > 0:
		return refuse("Clusters need a fixed level for every vertex. Dissolve them first.")
	}
	isChosen, ordered := chosen(cmd), setOf(slices.Concat(e.Order...))
	freed, held, pinned := set{}, 0, 0
	for _, v := range e.Vertices {
		switch {
		case !isChosen(v.ID) || v.Level == nil && v.Interval == nil:
		case ordered[v.ID]:
			held++
		default:
			freed[v.ID] = true
			if _, isPinned := pointIn(e.Partial, v.ID); isPinned {
				pinned++
			}
		}
	}
	switch {
	case len(freed) == 0 && held > 0:
		return refuse("A vertex in an order constraint needs its level. Remove the order first.")
	case len(freed) == 0:
		return refuse("These levels are free already.")
	case held > 0:
		e.note("Order constraints need levels, so %s fixed.", words.Count(held, "vertex stays", "vertices stay"))
	}
	if pinned > 0 {
		e.note("%s in place until unpinned.", words.Count(pinned, "pinned vertex stays", "pinned vertices stay"))
	}
	// Two opposite edges are one while both ends have a level, and would become a cycle.
	e.mergeRepeatedEdges()
	e.placeVertices()
	e.pointUpward(freed)
	for i := range e.Vertices {
		if v := &e.Vertices[i]; freed[v.ID] {
			v.Level, v.Interval = nil, nil
		}
	}
	return nil
}

func (e *editor) fixLevels(cmd Command) error {
	if cmd.Drawing == nil {
		return refuse("The levels come from a solution, and there is none yet.")
	}
	p, isChosen := e.problem, chosen(cmd)
	levels := make([]int, len(e.Vertices))
	for v := range levels {
		var err error
		if levels[v], err = e.levelIn(cmd.Drawing, v); err != nil {
			return err
		}
	}
	// Between fixed levels an edge loses its direction, which must not pass unnoticed.
	for edge, arc := range p.Edges {
		if levels[arc.Lower] >= levels[arc.Upper] {
			return refuse("In that drawing, edge %s does not lead to a higher level. Wait for a new solution.", p.EdgeName(edge))
		}
	}
	fixed, moved := false, false
	for v, level := range levels {
		vertex := &e.Vertices[v]
		if vertex.Level != nil || !isChosen(vertex.ID) {
			continue
		}
		vertex.Level, vertex.Interval, fixed = &level, nil, true
		if at, drawn := pointIn(e.Sketch, vertex.ID); drawn && at[1] != float64(level) {
			delete(e.Sketch.Vertices, vertex.ID)
			moved = true
		}
	}
	if !fixed {
		return refuse("These levels are fixed already.")
	}
	if moved {
		e.placeVertices()
	}
	return nil
}
