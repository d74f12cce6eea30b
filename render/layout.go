// Package render turns the solver's answers into coordinates, and coordinates into figures.
// docs/drawing.md describes both.
package render

import (
	"context"
	"errors"
	"fmt"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/render/internal/layout"
	"terrace/solver"
)

// LayoutOptions say how an answer is drawn.
type LayoutOptions struct {
	// Style is a drawing style. The default is "polyline".
	Style string
}

// Laid is a verified drawing.
type Laid struct {
	Drawing *solver.Drawing
	// Style is the style that was really used. Where it is not the one asked for, Notes say why.
	Style string
	Notes []string
	// Construction is nil unless the style is one that adds ears.
	Construction *Construction
}

const polylineStyle = "polyline"

// Layout gives coordinates to a Yes, and verifies them. It stops with an error when ctx ends.
func Layout(ctx context.Context, r *solver.Result, opts LayoutOptions) (*Laid, error) {
	if r == nil || r.Verdict != solver.Yes {
		return nil, errors.New("only a yes has a drawing")
	}
	p, outcome := model.Unwrap(r)
	if p == nil || outcome.Embedding == nil {
		return nil, errors.New("this result did not come from the solver, so it has no embedding to draw")
	}
	return layOutInStyle(p, outcome.Embedding, opts.Style, model.NewRun(ctx))
}

// layOutPolyline works for every embedding, so the other styles fall back on it.
func layOutPolyline(p *model.Problem, e *model.Embedding, run *model.Run) (*Laid, error) {
	pl, err := layout.Polyline(p, e, run)
	if err != nil {
		return nil, err
	}
	if err = verify.Drawing(p, pl, run); err == nil {
		return &Laid{Drawing: p.Drawing(pl), Style: polylineStyle}, nil
	}
	if pl, err = layout.Plain(p, e, run); err != nil {
		return nil, err
	}
	if err = verify.Drawing(p, pl, run); run.Err() != nil {
		return nil, run.Err()
	} else if err != nil {
		return nil, fmt.Errorf("a drawing exists, but its coordinates are too close for floating-point numbers; move pins and levels apart or nearer to 0 (%w)", err)
	}
	return &Laid{Drawing: p.Drawing(pl), Style: polylineStyle,
		Notes: []string{"The balanced layout did not pass verification, so the drawing is spaced plainly."}}, nil
}
