package table

import (
	"slices"
	"strings"

	"terrace/internal/source"
)

// header gives the column of each role.
type header map[string]int

// columnNames lists the names of each role, in lower case and without spaces or punctuation.
var columnNames = [][]string{
	{"source", "from", "src", "tail", "parent", "start", "lower", "node1", "vertex1", "nodea", "origin", "predecessor"},
	{"target", "to", "dst", "dest", "head", "child", "end", "upper", "node2", "vertex2", "nodeb", "destination", "successor"},
	{"id", "node", "vertex", "nodeid", "vertexid"},
	{"level", "layer", "rank"},
	{"label"}, {"name"}, {"tag"}, {"type"},
	{"level1"}, {"level2"},
}

func roleOf(title string) string {
	if len(title) > 40 {
		return ""
	}
	name := strings.Map(func(r rune) rune {
		if r < 0x80 && (source.IsLetter(byte(r)) || source.IsDigit(byte(r))) {
			return r
		} else if r >= 0xc0 {
			return '?'
		}
		return -1
	}, strings.ToLower(title))
	for _, names := range columnNames {
		if slices.Contains(names, name) {
			return names[0]
		}
	}
	for end, levelRole := range []string{"level1", "level2"} {
		for _, known := range columnNames[end] {
			rest, ok := strings.CutPrefix(name, known)
			if !ok {
				rest, ok = strings.CutSuffix(name, known)
			}
			if ok && slices.Contains(columnNames[2], rest) {
				return columnNames[end][0]
			} else if ok && slices.Contains(columnNames[3], rest) {
				return levelRole
			}
		}
	}
	return ""
}

// headerOf reads the header of a table of edges or of vertices, or returns nil.
func headerOf(row []cell) header {
	h := header{}
	for column, c := range slices.Backward(row) {
		h[roleOf(c.text)] = column
	}
	if !h.has("id") && h.has("name") && h.has("level") {
		h["id"] = h["name"]
	}
	if h.ofEdges() || h.has("id") && (h.has("level") || h.has("label")) {
		return h
	}
	return nil
}

func (h header) has(role string) bool {
	_, ok := h[role]
	return ok
}

func (h header) ofEdges() bool { return h.has("source") && h.has("target") }

// in gives a row's cell for a role. It is empty where there is none.
func (h header) in(row []cell, role string) cell {
	if column, ok := h[role]; ok && column < len(row) {
		return row[column]
	}
	return cell{at: row[0].at}
}
