// Package table reads edge lists and CSV: a table of edges, and optionally one of vertices.
package table

import (
	"slices"
	"strings"

	"terrace/format/internal/foreign"
	"terrace/internal/source"
)

type reader struct {
	*rows
	graph *foreign.Graph
	// ids holds the ids by their folded spelling.
	ids      map[string]string
	hasTwins bool
}

// HasHeader reports whether one of the first rows names the columns of a table of edges or vertices.
func HasHeader(text string) bool {
	_, found := open(text)
	return found
}

// Read reads a table. Without a header, the first two columns are the ends of the edges.
func Read(text string) (*foreign.Graph, error) {
	rows, hasHeader := open(text)
	r := &reader{rows: rows, graph: foreign.New(&rows.Cursor), ids: map[string]string{}}
	if hasHeader {
		r.withHeader()
	} else {
		r.withoutHeader()
	}
	return r.graph, r.Err
}

func (r *reader) line(c cell) int { return strings.Count(r.Text[:c.at], "\n") + 1 }

func (r *reader) withHeader() {
	var h header
	var titles []string
	above, width := 0, 0
	for row := r.next(); row != nil; row = r.next() {
		if found := newHeader(row, h); found != nil {
			if h == nil && above > 0 {
				r.graph.Note("Line %d is the header, and what stands above it was passed over.", r.line(row[0]))
			}
			h, width, titles = found, len(row), texts(row)
			continue
		}
		switch {
		case h == nil:
			above++
		case len(row) == width && slices.EqualFunc(row, titles, func(c cell, title string) bool { return c.text == title }):
			r.graph.Note("A repeat of the header was passed over.")
		case len(row) > width:
			r.Fail(row[width].at, "this row has %d cells, and the header has %d; put a cell that holds the separator in double quotes", len(row), width)
		case h.ofEdges():
			r.edgeRow(row, h)
		default:
			r.vertexRow(row, h)
		}
	}
}

// newHeader is the header that a row is, or nil. Below another header it must start a table of the
// other kind, since vertices may well be called "start" and "end".
func newHeader(row []cell, current header) header {
	if current != nil && roleOf(row[0].text) == "" {
		return nil
	}
	found := headerOf(row)
	if found == nil || current != nil && found.ofEdges() == current.ofEdges() {
		return nil
	}
	return found
}

func texts(row []cell) []string {
	list := make([]string, len(row))
	for i, c := range row {
		list[i] = c.text
	}
	return list
}

func (r *reader) setLevel(v int, c cell) {
	before := r.graph.Level(v)
	if r.separator != ',' {
		c.text = strings.TrimSuffix(strings.TrimSuffix(c.text, ",00"), ",0")
	}
	// In many countries 1.000 is a thousand.
	if whole, cut := strings.CutSuffix(c.text, ".000"); cut {
		r.Fail(c.at, "the level %s may be %s or %s000; write it without the point", source.Excerpt(c.text), whole, whole)
	}
	r.graph.Set(v, "level", c.text, c.at)
	if now := r.graph.Level(v); before != "" && now != before {
		r.Fail(c.at, "the vertex %s has the level %s here, and %s further up", source.Excerpt(r.graph.ID(v)), now, before)
	}
}

func (r *reader) vertexRow(row []cell, h header) {
	id := h.in(row, "id")
	if id.text == "" {
		r.Fail(id.at, "this row has no id")
	}
	if strings.EqualFold(id.text, "total") {
		r.graph.Note(`The row "Total" was read as a vertex; if it is a sum, remove it.`)
	}
	v := r.vertex(id)
	r.setLevel(v, h.in(row, "level"))
	for _, role := range []string{"name", "label", "tag"} {
		if c := h.in(row, role); c.text != "" {
			r.graph.Set(v, role, c.text, c.at)
		}
	}
}

func (r *reader) edgeRow(row []cell, h header) {
	var ends []int
	for _, roles := range [2][2]string{{"source", "level1"}, {"target", "level2"}} {
		if c := h.in(row, roles[0]); c.text != "" {
			ends = append(ends, r.vertex(c))
			r.setLevel(ends[len(ends)-1], h.in(row, roles[1]))
		}
	}
	switch len(ends) {
	case 0:
		r.Fail(row[0].at, "this row names no vertex")
	case 1:
		r.graph.Note("A row that names only one vertex gives that vertex and no edge.")
	case 2:
		r.graph.Edge(ends[0], ends[1], "", h.in(row, "label").text)
	}
	if h.has("level") {
		r.graph.Note(`The level column does not say which end it is for, and was left out; call it "source level" or "target level".`)
	}
	if strings.EqualFold(h.in(row, "type").text, "undirected") {
		r.graph.Undirected = true
	}
}

func isNumber(c cell) bool {
	_, ok := source.Number(strings.Replace(c.text, ",", ".", 1))
	return ok
}

func (r *reader) withoutHeader() {
	const what = "an edge list has two ids on each line and at most a weight or label after them; for more, add a header with the columns source and target"
	h, start, edges := header{"source": 0, "target": 1}, r.Pos, 0
	for row := r.firstRow(); row != nil; row = r.next() {
		switch {
		case len(row) > 3 || len(row) == 3 && r.separator == spaces && !isNumber(row[2]):
			r.Fail(row[0].at, "this line has %d items, and the file is in no other format that Terrace reads; %s", len(row), what)
		case len(row) == 3 && isNumber(row[2]):
			r.graph.Note("The numbers in the third column were taken for weights, and left out.")
			row = row[:2]
		case len(row) == 3:
			h["label"] = 2
		}
		if len(row) > 1 {
			edges++
		}
		r.edgeRow(row, h)
	}
	if edges == 0 {
		r.Fail(start, "there is no graph here in any format that Terrace reads; %s", what)
	}
}

// firstRow passes over a title, and over a header with unknown names above columns of numbers.
func (r *reader) firstRow() []cell {
	for range 2 {
		first := slices.Clone(r.next())
		ahead := rows{Cursor: r.Cursor, separator: r.separator}
		second := ahead.next()
		switch {
		case len(first) == 0:
			return nil
		case len(first) == 1 && len(second) > 1 && !strings.Contains(r.Rest(), first[0].text):
			r.graph.Note("Line %d was taken for a title.", r.line(first[0]))
		case len(second) > 1 && !slices.ContainsFunc(first, isNumber) && endsAreNumbers(second, &ahead):
			r.graph.Note("Line %d was taken for a header, and the first two columns for the ends of the edges.", r.line(first[0]))
		default:
			if len(first) > 1 && !isNumber(first[0]) {
				r.graph.Note("No header names a source and a target, so line %d was read as an edge.", r.line(first[0]))
			}
			return first
		}
	}
	return r.next()
}

func endsAreNumbers(row []cell, rest *rows) bool {
	for count := 0; row != nil && count < sampleRows; row, count = rest.next(), count+1 {
		if !isNumber(row[0]) || len(row) > 1 && !isNumber(row[1]) {
			return false
		}
	}
	return true
}
