package verify

import (
	"errors"

	"terrace/internal/model"
)

// Instance compiles an instance and checks that its partial drawing does not cross or touch
// itself. The error is a *model.Malformed or a *model.LimitError.
func Instance(in *model.Instance) (*model.Problem, error) { return InstanceWithin(in, &model.Run{}) }

// InstanceWithin is Instance, except that it gives up on a large one with model.ErrOutOfTime.
func InstanceWithin(in *model.Instance, run *model.Run) (*model.Problem, error) {
	if in == nil {
		return nil, &model.Malformed{Message: "there is no instance"}
	}
	p, err := model.CompileWithin(in, run)
	if err != nil || p.Pins == nil {
		return p, err
	}
	err = findContact(p, p.Pins, sortedSpots(p, p.Pins), run)
	found, crosses := errors.AsType[*contact](err)
	if !crosses {
		return p, run.Err()
	}
	return nil, &model.Malformed{
		Message: "the partial drawing must be free of crossings, but " + found.Error(),
		Pieces:  []model.Piece{pinOf(found.a), pinOf(found.b)},
	}
}

func pinOf(piece model.Piece) model.Piece {
	if piece.Kind == model.VertexPiece {
		return model.Piece{Kind: model.PinnedVertexPiece, ID: piece.ID}
	}
	return model.Piece{Kind: model.PinnedEdgePiece, ID: piece.ID}
}
