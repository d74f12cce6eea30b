// Package foreign collects a graph from another tool's file, and turns it into an instance.
package foreign

import (
	"fmt"
	"slices"
	"strings"

	"terrace/internal/levels"
	"terrace/internal/model"
	"terrace/internal/source"
)

// Graph is what a reader has found so far. Its methods record faults at the reader's cursor.
type Graph struct {
	Title      string
	Surface    model.Surface
	Undirected bool
	// Downward says that the file's own tool draws the first level on top.
	Downward bool
	// Wishes name vertices and edges by the numbers that Vertex and Edge give them.
	Wishes levels.Wishes

	cursor   *source.Cursor
	vertices []vertex
	index    map[string]int
	edges    []edge
	clusters []cluster
	notes    []string
	spelling int
}

type vertex struct {
	model.Vertex
	// stated says that the file gives a level, an interval, or "*" for any level.
	stated, declared, hasX bool
	x                      float64
	// at is the offset where the file first names the vertex.
	at, cluster int
}

type edge struct {
	from, to int
	// text is nil for an edge with neither id nor label.
	text *edgeText
}

type edgeText struct{ id, label string }

// New starts a graph for the reader that owns the cursor.
func New(cursor *source.Cursor) *Graph { return &Graph{cursor: cursor, index: map[string]int{}} }

// Note tells the user of a guess or a loss, once.
func (g *Graph) Note(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(g.notes, note) {
		g.notes = append(g.notes, note)
	}
}

// Spend counts bytes of ids and labels, and reports whether they are within the limit.
func (g *Graph) Spend(bytes int) bool {
	g.spelling += bytes
	return g.cursor.Within("bytes of ids and labels", g.spelling, source.MaxSpelling)
}

// Vertex numbers the vertex that is named at an offset, and tells whether it is new.
func (g *Graph) Vertex(id string, at int) (v int, isNew bool) {
	if v, known := g.index[id]; known {
		return v, false
	}
	v = len(g.vertices)
	g.index[id], g.vertices = v, source.Append(g.vertices, vertex{Vertex: model.Vertex{ID: id}, at: at, cluster: model.None})
	g.cursor.Within("vertices", len(g.vertices), model.MaxVertices)
	return v, true
}

// Declare is Vertex for the formats that list each vertex once.
func (g *Graph) Declare(id string, at int) int {
	v, _ := g.Vertex(id, at)
	if g.vertices[v].declared {
		g.cursor.Fail(at, "the vertex id %s is used twice", source.Excerpt(id))
	}
	g.vertices[v].declared = true
	return v
}

// NeedDeclared records a fault if an edge names a vertex that the file does not list.
func (g *Graph) NeedDeclared() {
	for _, v := range g.vertices {
		if !v.declared {
			g.cursor.Fail(v.at, "this edge names the vertex %s, which the file does not list", source.Excerpt(v.ID))
			return
		}
	}
}

// ID is the id of a vertex.
func (g *Graph) ID(v int) string { return g.vertices[v].ID }

// Set gives a vertex an attribute, whose name may have any letter case. Unknown ones are passed over.
func (g *Graph) Set(v int, name, value string, at int) {
	vertex := &g.vertices[v]
	switch strings.ToLower(strings.TrimSpace(name)) {
	case "name":
		if vertex.Label == "" {
			g.Set(v, "label", value, at)
		}
	case "label":
		if g.Spend(len(value)); value == vertex.ID {
			value = ""
		}
		vertex.Label = value
	case "tag":
		g.Spend(len(value))
		vertex.Tag = value
	case "x":
		vertex.x, vertex.hasX = source.Number(value)
	case "layer", "rank":
		// Other tools use these names for other things too, so only a number counts.
		if _, err := source.Integer("", value); err == nil && !vertex.stated {
			g.Set(v, "level", value, at)
		}
	case "level":
		if strings.TrimSpace(value) != "" {
			var err error
			vertex.Level, vertex.Interval, err = source.Levels(value)
			vertex.stated = true
			g.cursor.Check(at, err)
		}
	}
}

// Level spells what the file has said of a vertex's level, or is empty.
func (g *Graph) Level(v int) string {
	if !g.vertices[v].stated {
		return ""
	}
	return source.FormatLevels(g.vertices[v].Level, g.vertices[v].Interval)
}

// SetGraph gives the graph itself an attribute. Unknown ones are passed over.
func (g *Graph) SetGraph(name, value string) {
	switch value = strings.TrimSpace(value); strings.ToLower(name) {
	case "label", "title", "name":
		g.Title = value
	case "surface":
		if surface := model.Surface(strings.ToLower(value)); surface == model.Radial || surface == model.Plane {
			g.Surface = surface
		}
	}
}

// RoomFor reports whether the limit leaves room for that many more edges.
func (g *Graph) RoomFor(edges int) bool {
	return g.cursor.Within("edges", len(g.edges)+edges, model.MaxEdges)
}

// Edge adds an edge and returns its number.
func (g *Graph) Edge(from, to int, id, label string) int {
	g.RoomFor(1)
	g.Spend(len(g.ID(from)) + len(g.ID(to)) + len(id) + len(label))
	e := edge{from: from, to: to}
	if id != "" || label != "" {
		e.text = &edgeText{id, label}
	}
	g.edges = source.Append(g.edges, e)
	return len(g.edges) - 1
}
