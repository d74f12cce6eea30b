package render

import (
	"fmt"

	"terrace/internal/model"
)

// layOutInStyle returns a verified drawing in the named style, or in another one with a note.
func layOutInStyle(p *model.Problem, e *model.Embedding, style string, run *model.Run) (*Laid, error) {
	if style != "" && style != polylineStyle {
		return nil, fmt.Errorf("the style %q is unknown; use %q", style, polylineStyle)
	}
	return layOutPolyline(p, e, run)
}
