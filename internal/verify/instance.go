package verify

import (
	"errors"
	"fmt"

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
	if crosses {
		return nil, blamePins(found, "the partial drawing must be free of crossings, but "+found.Error())
	}
	if found = findGrazing(p, run); found != nil {
		return nil, blamePins(found, fmt.Sprintf("in the partial drawing only a rounding error keeps %s %q off %s %q; move them apart",
			found.a.Kind, found.a.ID, found.b.Kind, found.b.ID))
	}
	return p, run.Err()
}

func blamePins(found *contact, message string) error {
	return &model.Malformed{Message: message, Pieces: []model.Piece{pinOf(found.a), pinOf(found.b)}}
}

func pinOf(piece model.Piece) model.Piece {
	if piece.Kind == model.VertexPiece {
		return model.Piece{Kind: model.PinnedVertexPiece, ID: piece.ID}
	}
	return model.Piece{Kind: model.PinnedEdgePiece, ID: piece.ID}
}
