package exercise

import (
	"context"
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
)

// Grade says whether an answer is right, and why. A wrong answer gets the same words whether the
// instance is a yes or a no.
type Grade struct {
	Right bool   `json:"right"`
	Text  string `json:"text"`
}

func wrong(format string, args ...any) (Grade, error) {
	return Grade{Text: fmt.Sprintf(format, args...)}, nil
}

// GradeDrawing accepts any sketch that is a valid drawing of its instance.
func GradeDrawing(ctx context.Context, in *model.Instance) (Grade, error) {
	p, err := verify.Instance(in)
	if err != nil {
		return Grade{}, err
	}
	for v := range p.Vertices {
		if p.Sketch == nil || !p.Sketch.Placed[v] {
			return wrong("%s has no place yet.", p.Name(v))
		}
	}
	report := verify.Inspect(p, p.Sketch, model.NewRun(ctx))
	switch {
	case report.CrossingCount == 1:
		return wrong("One crossing is left.")
	case report.CrossingCount > 1:
		return wrong("%d crossings are left.", report.CrossingCount)
	case len(report.Broken) > 0:
		return wrong("Nothing crosses, but a demand is not met. %s", report.Broken[0].Text)
	case report.Incomplete:
		return Grade{}, model.ErrOutOfTime
	}
	if len(p.Clusters) > 0 {
		// A sketch has no regions. With all of it pinned, the solver says whether they all fit at once.
		pinned, j := *p.Instance, judge{ctx: ctx}
		pinned.Partial = p.Drawing(p.Sketch)
		pinned.Partial.Clusters = nil
		if !j.drawable(&pinned) {
			return Grade{Text: "Nothing crosses, but there is no room for the borders of all clusters."}, j.err
		}
	}
	return Grade{true, "Your drawing has no crossing, and meets every demand."}, nil
}

// GradeSelection accepts any part that is itself a no. The part has the selected vertices with all
// edges between them, the selected edges with their ends, and what the constraints say of those.
// The whole graph counts only if no vertex can be spared.
func GradeSelection(ctx context.Context, in *model.Instance, vertices, edges []string) (Grade, error) {
	if len(vertices)+len(edges) == 0 {
		return wrong("First select the part that cannot be drawn.")
	}
	var rest []model.Piece
	kept := slices.Clone(vertices)
	for _, e := range in.Edges {
		if slices.Contains(edges, e.Key()) {
			kept = append(kept, e.From, e.To)
		} else if !slices.Contains(vertices, e.From) || !slices.Contains(vertices, e.To) {
			rest = append(rest, model.Piece{Kind: model.EdgePiece, ID: e.Key()})
		}
	}
	for _, v := range in.Vertices {
		if !slices.Contains(kept, v.ID) {
			rest = append(rest, model.Piece{Kind: model.VertexPiece, ID: v.ID})
		}
	}
	part, j := model.Without(in, rest...), judge{ctx: ctx}
	drawable := j.drawable(part)
	switch {
	case len(rest) == 0 && (drawable || j.spareVertices(part) > 0):
		return Grade{Text: "That is the whole graph. Select only the part that is to blame."}, j.err
	case drawable || j.err != nil:
		return Grade{Text: "That part can be drawn by itself, so it proves nothing."}, j.err
	}
	return Grade{true, "That part has no valid drawing, so the whole graph has none."}, j.err
}
