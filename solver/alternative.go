package solver

import (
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
	return exact.Alternative(p, run, k)
}
