package model_test

import (
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

func TestWithoutTakesWhatHangsOnAPiece(t *testing.T) {
	for _, c := range []struct {
		from  string
		piece model.Piece
		want  string
	}{
		{"a b c | d; a-d b-d; order a b c; order a c; edgeOrder a-d b-d", model.Piece{Kind: model.VertexPiece, ID: "a"}, "b c | d; b-d; order b c"},
		{"a b c; tree (a b) c; tree a b", model.Piece{Kind: model.VertexPiece, ID: "a"}, "b c; tree b c"},
		{"a b; cluster C D b; cluster D a", model.Piece{Kind: model.VertexPiece, ID: "a"}, "b; cluster C b"},
		{"a b; cluster C D b; cluster D a", model.Piece{Kind: model.ClusterPiece, ID: "D"}, "a b; cluster C a b"},
		{"a b; order a b; order b a", model.Piece{Kind: model.OrderPiece, Index: 1}, "a b; order a b"},
		{"a | b; a-b; pin a=0 b=0 a-b", model.Piece{Kind: model.PinnedVertexPiece, ID: "a"}, "a | b; a-b; pin b=0"},
		{"a | b; a-b; pin a=0 b=0 a-b", model.Piece{Kind: model.PinnedEdgePiece, ID: "a->b"}, "a | b; a-b; pin a=0 b=0"},
		{"a | b; a-b; sketch a=0 b=0 a-b", model.Piece{Kind: model.EdgePiece, ID: "a->b"}, "a | b; sketch a=0 b=0"},
		{"a; maxWidth 1", model.Piece{Kind: model.MaxWidthPiece}, "a"},
	} {
		if got, want := testkit.JSON(model.Without(testkit.Parse(c.from), c.piece)), testkit.JSON(testkit.Parse(c.want)); got != want {
			t.Errorf("%s without %v:\n got %s\nwant %s", c.from, c.piece, got, want)
		}
	}
}

func TestWithoutKeepsAnInstanceWellFormedAndDrawable(t *testing.T) {
	for name, shape := range testkit.Mixes {
		t.Run(name, func(t *testing.T) {
			testkit.Check(t, func(t *rapid.T) {
				in := shape.Draw(t)
				before, p := testkit.JSON(in), testkit.Compile(t, in)
				pieces := rapid.SliceOfN(rapid.SampledFrom(testkit.Pieces(p)), 1, 3).Draw(t, "pieces")
				smaller := testkit.Compile(t, model.Without(in, pieces...))
				if testkit.JSON(in) != before || testkit.BruteForce(p) && !testkit.BruteForce(smaller) {
					t.Fatalf("%s without %v", before, pieces)
				}
			})
		})
	}
}
