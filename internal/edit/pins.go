package edit

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
)

func (e *editor) pinCount() int {
	if e.Partial == nil {
		return 0
	}
	return len(e.Partial.Vertices) + len(e.Partial.Edges)
}

func (e *editor) pin(cmd Command) error {
	if len(cmd.Vertices) > 0 || len(cmd.Edges) == 0 {
		if _, err := e.selected(cmd.Vertices); err != nil {
			return err
		}
	}
	p, err := e.drawn()
	if err != nil {
		return err
	}
	for _, id := range cmd.Edges {
		if _, known := p.EdgeIndex[id]; !known {
			return refuse("There is no edge %q.", id)
		}
	}
	before := e.pinCount()
	pinVertex := func(v int) { setPoint(&e.Partial, p.Vertices[v].ID, p.Sketch.At[v]) }
	for _, id := range cmd.Vertices {
		pinVertex(p.VertexIndex[id])
	}
	vertices, edges := setOf(cmd.Vertices), setOf(cmd.Edges)
	for edge, arc := range p.Edges {
		if !edges[arc.ID] && !(vertices[p.Vertices[arc.Lower].ID] && vertices[p.Vertices[arc.Upper].ID]) {
			continue
		}
		if err := mustRise(p, edge); err != nil {
			return err
		}
		pinVertex(arc.Lower)
		pinVertex(arc.Upper)
		setPath(e.Partial, arc.ID, fromTo(p, edge, p.Sketch.Paths[edge]))
	}
	if e.pinCount() == before {
		return refuse("That is pinned already.")
	}
	if _, fault := verify.Instance(e.Instance); len(blamed(fault)) == 2 {
		return refuse("The pinned part must not cross itself, but %s meets %s. Move them apart first.",
			describePin(p, blamed(fault)[0]), describePin(p, blamed(fault)[1]))
	}
	return nil
}

func describePin(p *model.Problem, pin model.Piece) string {
	if pin.Kind == model.PinnedEdgePiece {
		return fmt.Sprint("edge ", p.EdgeName(p.EdgeIndex[pin.ID]))
	}
	return fmt.Sprint("vertex ", p.Name(p.VertexIndex[pin.ID]))
}

func (e *editor) unpin(cmd Command) error {
	before := e.pinCount()
	e.leavePinsInSketch()
	e.drop(slices.Concat(piecesOf(model.PinnedVertexPiece, cmd.Vertices...), piecesOf(model.PinnedEdgePiece, cmd.Edges...)))
	if e.pinCount() == before {
		return refuse("Nothing in the selection is pinned.")
	}
	return nil
}
