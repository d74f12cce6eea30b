package figure

import (
	"terrace/internal/model"
	"terrace/render/internal/scene"
)

// role is why a vertex or an edge stands out. Of two roles, the later one wins.
type role uint8

const (
	unmarked role = iota
	settled
	support
	focus
	conflict
)

func roleOf(r model.Role) role {
	switch r {
	case model.Settled:
		return settled
	case model.Support:
		return support
	case model.Conflict:
		return conflict
	}
	return focus
}

// look tells the roles apart by line as well as by colour.
type look struct {
	colour   scene.Colour
	width    float64
	dash     [2]float64
	haloFade float64
}

func (r role) look() look {
	return [...]look{
		settled:  {scene.Good, 2, [2]float64{}, 0.92},
		support:  {scene.Warn, 2.5, [2]float64{0.5, 4.5}, 0.84},
		focus:    {scene.Accent, 3.25, [2]float64{}, 0.8},
		conflict: {scene.Bad, 3, [2]float64{6, 5}, 0.8},
	}[r]
}

func (l look) line() scene.Style {
	return scene.Style{Stroke: l.colour.Solid(), Width: l.width, Dash: l.dash}
}

func (l look) outline() scene.Style {
	style := l.line()
	style.Width, style.Dash = min(l.width, 2.75), [2]float64{0.8 * l.dash[0], 0.85 * l.dash[1]}
	return style
}

func (l look) halo() scene.Paint { return l.colour.Faded(l.haloFade) }

// emphasis holds the roles that a step or a fault gives.
type emphasis struct {
	vertices, edges map[int]role
	// dims says that all without a role fades.
	dims bool
	// broken holds the constraints that the drawing does not meet.
	broken map[model.Piece]bool
	// crossed holds the edges that take part in a crossing.
	crossed map[int]bool
}

func (e *emphasis) vertex(v int) role { return e.vertices[v] }
func (e *emphasis) edge(i int) role   { return e.edges[i] }

func (e *emphasis) fade(r role) float64 {
	if e.dims && r == unmarked {
		return 0.68
	}
	return 0
}

func (f *figure) isBroken(piece model.Piece) bool { return f.emphasis.broken[piece] }

// mark gives a role to a vertex or an edge. An unknown id is skipped.
func (f *figure) mark(kind model.PieceKind, id string, r role) {
	index, roles := f.p.VertexIndex, f.emphasis.vertices
	if kind == model.EdgePiece {
		index, roles = f.p.EdgeIndex, f.emphasis.edges
	}
	if i, known := index[id]; known {
		roles[i] = max(roles[i], r)
	}
}

func (f *figure) emphasise() {
	f.emphasis = emphasis{vertices: map[int]role{}, edges: map[int]role{}, broken: map[model.Piece]bool{}, crossed: map[int]bool{}}
	if f.Step == nil {
		return
	}
	// What an arrow names takes the arrow's role, unless a mark gives it one.
	named := map[model.Piece]role{}
	for _, chain := range f.Step.Chains {
		for _, item := range chain.Items {
			named[item] = max(named[item], roleOf(chain.Role))
		}
	}
	for _, mark := range f.Step.Marks {
		for kind, ids := range map[model.PieceKind][]string{model.VertexPiece: mark.Vertices, model.EdgePiece: mark.Edges} {
			for _, id := range ids {
				f.mark(kind, id, roleOf(mark.Role))
				delete(named, model.Piece{Kind: kind, ID: id})
			}
		}
	}
	f.emphasis.dims = len(f.emphasis.vertices)+len(f.emphasis.edges) > 0
	for item, r := range named {
		f.mark(item.Kind, item.ID, r)
	}
}
