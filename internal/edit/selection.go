package edit

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

type set = map[string]bool

func setOf(ids []string) set {
	s := make(set, len(ids))
	for _, id := range ids {
		s[id] = true
	}
	return s
}

func without(ids []string, gone set) []string {
	return slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return gone[id] })
}

func piecesOf(kind model.PieceKind, ids ...string) []model.Piece {
	pieces := make([]model.Piece, len(ids))
	for i, id := range ids {
		pieces[i] = model.Piece{Kind: kind, ID: id}
	}
	return pieces
}

func nameOf(v model.Vertex) string { return cmp.Or(v.Label, v.ID) }

// selected resolves the ids of distinct vertices.
func (e *editor) selected(ids []string) ([]int, error) {
	if len(ids) == 0 {
		return nil, refuse("Select some vertices first.")
	}
	vertices, seen := make([]int, len(ids)), set{}
	for i, id := range ids {
		v, known := e.problem.VertexIndex[id]
		if !known {
			return nil, refuse("There is no vertex %q.", id)
		}
		if seen[id] {
			return nil, refuse("%s is named twice.", e.problem.Name(v))
		}
		vertices[i], seen[id] = v, true
	}
	return vertices, nil
}

// onOneLevel refuses unless the vertices have one and the same level. what is "An order" or the like.
func (e *editor) onOneLevel(ids []string, what string) error {
	vertices, err := e.selected(ids)
	p := e.problem
	for _, v := range vertices {
		if !p.Vertices[v].HasLevel {
			return refuse("%s needs vertices with a fixed level, and %s has none.", what, p.Name(v))
		}
		if first := vertices[0]; p.Vertices[first].Lo != p.Vertices[v].Lo {
			return refuse("%s stays within one level, but %s is on level %d and %s on level %d.",
				what, p.Name(first), p.Vertices[first].Lo, p.Name(v), p.Vertices[v].Lo)
		}
	}
	return err
}

// allLevelled refuses if any vertex lacks a level. what is "Clusters" or the like.
func (e *editor) allLevelled(what string) error {
	for _, v := range e.Vertices {
		if v.Level == nil {
			return refuse("%s need a fixed level for every vertex, and %s has none. Fix the levels first.", what, nameOf(v))
		}
	}
	return nil
}
