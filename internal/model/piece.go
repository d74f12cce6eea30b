package model

import "fmt"

// PieceKind says which part of an instance a Piece names.
type PieceKind string

const (
	VertexPiece       PieceKind = "vertex"
	EdgePiece         PieceKind = "edge"
	OrderPiece        PieceKind = "order"
	EdgeOrderPiece    PieceKind = "edgeOrder"
	TreePiece         PieceKind = "tree"
	ClusterPiece      PieceKind = "cluster"
	PinnedVertexPiece PieceKind = "pinnedVertex"
	PinnedEdgePiece   PieceKind = "pinnedEdge"
	MaxWidthPiece     PieceKind = "maxWidth"
)

// Piece names a removable part of an instance: chains and trees by Index, the others by ID.
type Piece struct {
	Kind  PieceKind `json:"kind"`
	ID    string    `json:"id,omitempty"`
	Index int       `json:"index,omitempty"`
}

// Malformed is the error for an instance that is not well-formed.
type Malformed struct {
	Message string `json:"message"`
	// Pieces are the parts at fault, where the instance is well-formed in that respect without them.
	Pieces []Piece `json:"pieces,omitempty"`
}

func (m *Malformed) Error() string { return m.Message }

// Blame builds the error for one piece.
func Blame(piece Piece, format string, args ...any) error {
	return &Malformed{Message: fmt.Sprintf(format, args...), Pieces: []Piece{piece}}
}

func malformed(format string, args ...any) error {
	return &Malformed{Message: fmt.Sprintf(format, args...)}
}
