// Package answer solves an instance and lays out a yes, for the command line and the page alike.
package answer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"terrace/internal/model"
	"terrace/render"
	"terrace/solver"
)

// Answer is a verdict, with a verified drawing if it is a yes.
type Answer struct {
	Result *solver.Result
	// Laid is nil unless the verdict is a yes.
	Laid *render.Laid
	// Millis is the time that solving and layout took together.
	Millis float64
}

// Find solves and lays out. A yes whose layout runs out of time or room becomes unknown, as nothing
// can be shown for it. The error names what is wrong with the instance or the options.
func Find(ctx context.Context, in *solver.Instance, solve solver.Options, layout render.LayoutOptions) (*Answer, error) {
	start := time.Now()
	result, err := solver.Solve(ctx, in, solve)
	if err != nil {
		return nil, err
	}
	a := &Answer{Result: result}
	if result.Verdict == solver.Yes {
		if err := a.layOut(ctx, layout); err != nil {
			return nil, err
		}
	}
	a.Millis = float64(time.Since(start).Microseconds()) / 1000
	return a, nil
}

func (a *Answer) layOut(ctx context.Context, opts render.LayoutOptions) (err error) {
	a.Laid, err = render.Layout(ctx, a.Result, opts)
	_, tooLarge := errors.AsType[*model.LimitError](err)
	var note string
	switch {
	case errors.Is(err, model.ErrOutOfTime):
		note = "Time ran out while the drawing was laid out."
	case tooLarge:
		note = fmt.Sprintf("The drawing cannot be laid out: %v.", err)
	default:
		return err
	}
	a.Laid, a.Result.Verdict, a.Result.Notes = nil, solver.Unknown, append(a.Result.Notes, note)
	return nil
}

// Notes are those of the solver and then those of the layout.
func (a *Answer) Notes() []string {
	if a.Laid == nil {
		return a.Result.Notes
	}
	return slices.Concat(a.Result.Notes, a.Laid.Notes)
}
