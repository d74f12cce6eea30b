package solver

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/exact"
)

// alternative returns the k-th drawing and its true number. Free vertices keep the levels that
// they have in the first drawing.
func alternative(p *model.Problem, run *model.Run, first *model.Embedding, k int) (model.Outcome, int, error) {
	if !p.Levelled {
		fixed := *p.Instance
		fixed.Vertices = slices.Clone(fixed.Vertices)
		for v, level := range first.VertexLevels(p) {
			fixed.Vertices[v].Level, fixed.Vertices[v].Interval = &level, nil
		}
		fixed.Sketch = nil
		var err error
		if p, err = model.Compile(&fixed); err != nil {
			return model.Outcome{}, 0, err
		}
	}
	other, index, err := exact.Alternative(p, run, first, k)
	if err != nil {
		// The verdict stands, even if the search for a second drawing does not end.
		outcome := model.Found(first)
		outcome.Notes = []string{fmt.Sprintf("This is the first drawing, as the search for another stopped: %v.", err)}
		return outcome, 0, nil
	}
	return model.Found(other), index, nil
}
