package render

import (
	"fmt"

	"terrace/internal/model"
	"terrace/render/internal/styles"
)

// layOutInStyle returns a verified drawing in the named style, or in another one with a note.
func layOutInStyle(p *model.Problem, e *model.Embedding, style string, run *model.Run) (*Laid, error) {
	switch style {
	case "", polylineStyle:
		return layOutPolyline(p, e, run)
	case styles.Straight, styles.Ears, styles.Bezier, styles.BezierLinear:
	default:
		return nil, fmt.Errorf("the style %q is unknown; use polyline, straight, ears, bezier or bezier-linear", style)
	}
	drawn, err := styles.Draw(p, e, style, run)
	if err != nil {
		return nil, err
	}
	if drawn.Placement == nil {
		laid, err := layOutPolyline(p, e, run)
		if err == nil {
			laid.Notes = append(drawn.Notes, laid.Notes...)
		}
		return laid, err
	}
	laid := &Laid{Drawing: p.Drawing(drawn.Placement), Style: drawn.Style, Notes: drawn.Notes}
	if drawn.Construction != nil {
		laid.Construction = &Construction{drawn.Construction}
	}
	return laid, nil
}
