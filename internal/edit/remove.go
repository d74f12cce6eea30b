package edit

import (
	"slices"

	"terrace/internal/model"
)

func (e *editor) remove(cmd Command) error {
	if len(cmd.Pieces) == 0 {
		return refuse("Select something to remove first.")
	}
	e.leavePinsInSketch()
	before := e.occupiedLevels()
	e.drop(cmd.Pieces)
	after := e.occupiedLevels()
	for level := range before {
		if !after[level] {
			e.show(level)
		}
	}
	return nil
}

// drop removes pieces, also from what is parked, so that a later vertex of the same id starts afresh.
func (e *editor) drop(pieces []model.Piece) {
	if parked := e.Parked; parked != nil {
		graphPieces := slices.DeleteFunc(slices.Clone(pieces), func(p model.Piece) bool {
			return p.Kind != model.VertexPiece && p.Kind != model.EdgePiece
		})
		rest := model.Without(&model.Instance{Edges: e.Edges, Sketch: parked.Sketch, Partial: parked.Partial,
			EdgeOrder: parked.EdgeOrder, Clusters: parked.Clusters}, graphPieces...)
		parked.Sketch, parked.Partial, parked.EdgeOrder, parked.Clusters = rest.Sketch, rest.Partial, rest.EdgeOrder, rest.Clusters
		for _, piece := range graphPieces {
			if piece.Kind == model.VertexPiece {
				delete(parked.Intervals, piece.ID)
			}
		}
	}
	e.Instance = model.Without(e.Instance, pieces...)
}

// leavePinsInSketch makes the sketch agree with the pins, so that nothing jumps when one is taken out.
func (e *editor) leavePinsInSketch() {
	if e.Partial == nil || e.Sketch == nil {
		return
	}
	for id, at := range e.Partial.Vertices {
		setPoint(&e.Sketch, id, at)
	}
	for id, path := range e.Partial.Edges {
		e.sketchPath(id, path)
	}
}
