package cycle

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/normalform"
	"terrace/solver/internal/stgraph"
)

// shownCells is the side of the excerpt of the table that a step holds.
const shownCells = 10

func (t *table) narrateStart() {
	if !stgraph.Detailed(t.p, t.run) {
		return
	}
	s, top := t.lowerSource(0), t.upperSink(0)
	t.run.Emit(model.Step{Line: lineStart, Intervals: t.form.Intervals(t.p),
		Text:  fmt.Sprintf("Try the path from %s up to %s as the left end: the lower side starts at %[1]s and the upper side at %[2]s.", t.p.Name(s), t.p.Name(top)),
		Marks: []model.Mark{t.p.Mark(model.Focus, "left end", []int{s, top}, []int{t.behind[t.start]})}})
}

// narrateCell tells of the move that reached a cell, or of each one that failed to.
func (t *table) narrateCell(i, j int) {
	if !stgraph.Detailed(t.p, t.run) {
		return
	}
	if i > 0 && t.reached(i-1, j) && (t.bySink(i, j) || !t.reached(i, j)) {
		t.narrateMove(lineCancelSink, cell{i, j}, t.lowerSink(i-1), t.upperSink(j), "sink", "lower", t.lowerSource(i))
	}
	if j > 0 && t.reached(i, j-1) && !t.bySink(i, j) {
		t.narrateMove(lineCancelSource, cell{i, j}, t.lowerSource(i), t.upperSource(j-1), "source", "upper", t.upperSink(j))
	}
}

func (t *table) narrateMove(line int, to cell, below, above int, kind, side string, next int) {
	p, role, label := t.p, model.Focus, "cancelled"
	text := fmt.Sprintf("The %s %s fits below the %[1]s %[3]s, so the %s side advances to %s.", kind, p.Name(below), p.Name(above), side, p.Name(next))
	if !t.fitsBelow(below, above) {
		role, label = model.Conflict, "does not fit"
		text = fmt.Sprintf("The %s %s lies on level %d or above, and the %[1]s %[4]s on level %d or below, so the %s side cannot advance here.",
			kind, p.Name(below), t.form.Lo[below], p.Name(above), t.form.Hi[above], side)
	}
	t.run.Emit(model.Step{Line: line, Text: text, Intervals: t.form.Intervals(p), Table: t.excerpt(to, nil),
		Links: stgraph.Links(p, []model.Arc{{Lower: below, Upper: above}}),
		Marks: append(t.sides(to), p.Mark(role, label, []int{below, above}, nil))})
}

func (t *table) narrateMeeting(path []cell, helpers []model.Arc, form *normalform.Form) {
	if !t.run.Watched() {
		return
	}
	end := path[len(path)-1]
	t.run.Emit(model.Step{Line: lineMeet, Intervals: form.Intervals(t.p), Table: t.excerpt(end, path),
		Links: stgraph.Links(t.p, helpers), Marks: t.sides(end),
		Text: fmt.Sprintf("The sides meet at %s and %s, and the way back through the table gives %s.",
			t.p.Name(t.lowerSource(end.i)), t.p.Name(t.upperSink(end.j)), stgraph.Count(len(helpers), "helper edge"))})
}

// sides marks the turning points of both sides, from the left end to a cell.
func (t *table) sides(to cell) []model.Mark {
	lower, upper := []int{t.lowerSource(0)}, []int{t.upperSink(0)}
	for i := range to.i {
		lower = append(lower, t.lowerSink(i), t.lowerSource(i+1))
	}
	for j := range to.j {
		upper = append(upper, t.upperSource(j), t.upperSink(j+1))
	}
	return []model.Mark{t.p.Mark(model.Settled, "lower side", lower, nil), t.p.Mark(model.Support, "upper side", upper, nil)}
}

// excerpt shows the part of the table that leads up to a cell.
func (t *table) excerpt(at cell, path []cell) *model.Table {
	out := &model.Table{Caption: "Lower sources (rows) and upper sinks (columns) with all to their left cancelled", Header: []string{""}}
	top, left := max(0, at.i+1-shownCells), max(0, at.j+1-shownCells)
	right := min(left+shownCells, len(t.sources))
	for j := left; j < right; j++ {
		out.Header = append(out.Header, t.p.Name(t.upperSink(j)))
	}
	for i := top; i <= at.i; i++ {
		row := []string{t.p.Name(t.lowerSource(i))}
		for j := left; j < right; j++ {
			switch {
			case slices.Contains(path, cell{i, j}):
				row = append(row, "●")
			case t.reached(i, j):
				row = append(row, "✓")
			case i+j >= len(t.sources) || i == at.i && j > at.j:
				row = append(row, "")
			default:
				row = append(row, "✗")
			}
		}
		out.Rows = append(out.Rows, row)
	}
	out.Current = []int{at.i - top}
	return out
}
