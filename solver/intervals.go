package solver

import (
	"context"
	"errors"
	"fmt"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/solver/internal/normalform"
)

// NormalForm gives, by vertex id, what is left of each interval once every edge has room to rise.
// No drawing puts a vertex outside it. An interval that is emptied has its ends in the wrong order.
// It takes linear time, and fails on a malformed instance, on a directed cycle and when ctx ends.
func NormalForm(ctx context.Context, in *Instance) (map[string]Interval, error) {
	p, err := verify.Instance(in)
	if err != nil {
		return nil, err
	}
	form, err := normalform.Of(p, model.NewRun(ctx), 0)
	if err != nil {
		return nil, err
	}
	if w := form.Witness; w != nil && w.Cycle {
		return nil, fmt.Errorf("there is no normal form, as %s lies on a directed cycle", p.Name(w.Vertices[0]))
	}
	return form.Intervals(p), nil
}

// MinWidth returns the smallest MaxWidth with which an instance has a drawing, whatever its own
// MaxWidth is, and 0 when it has no vertices. It fails on a malformed instance and on one without
// any drawing. When ctx ends or a size limit stops it, the error gives the range that is left.
func MinWidth(ctx context.Context, in *Instance) (int, error) {
	p, err := verify.Instance(in)
	if err != nil {
		return 0, err
	}
	run := model.NewRun(ctx)
	outcome := solveWithin(p, 0, run)
	switch outcome.Verdict {
	case No:
		return 0, errors.New("there is no drawing at any width")
	case Unknown:
		return 0, fmt.Errorf("the smallest width is unknown. %s", outcome.Notes[0])
	}
	enough := widthOf(outcome.Embedding)
	if p.Levelled {
		return enough, nil
	}
	// Staying close to the sketch would only cost time from here on.
	p.Sketch = nil
	for tooNarrow := 0; tooNarrow+1 < enough; {
		width := (tooNarrow + enough) / 2
		switch outcome := solveWithin(p, width, run); outcome.Verdict {
		case Yes:
			enough = widthOf(outcome.Embedding)
		case No:
			tooNarrow = width
		default:
			return 0, fmt.Errorf("the smallest width is at least %d and at most %d. %s", tooNarrow+1, enough, outcome.Notes[0])
		}
	}
	return enough, nil
}

func solveWithin(p *model.Problem, width int, run *model.Run) model.Outcome {
	bounded := *p
	bounded.MaxWidth = width
	return verified(&bounded, run, exactFor(p).Solve)
}

func widthOf(drawn *model.Embedding) (width int) {
	for _, row := range drawn.Rows {
		vertices := 0
		for _, item := range row.Items {
			if item.Kind == model.VertexItem {
				vertices++
			}
		}
		width = max(width, vertices)
	}
	return width
}
