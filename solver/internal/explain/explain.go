// Package explain says why an instance has no drawing, and what would give it one.
//
// It shrinks the instance to a minimal obstruction, draws that as well as it can be drawn, and
// looks for a proof in words. All verdicts come from the caller's Decide.
package explain

import (
	"cmp"
	"context"
	"errors"
	"time"

	"terrace/internal/model"
)

// Decide solves a problem exactly. A Yes has been verified, and any failure is Unknown.
type Decide func(*model.Problem, *model.Run) model.Outcome

// Cause is the kind of reason that an obstruction has.
type Cause string

const (
	Contradiction Cause = "contradiction"
	TooManyEdges  Cause = "tooManyEdges"
	TooWide       Cause = "tooWide"
	EmptyInterval Cause = "emptyInterval"
	DirectedCycle Cause = "directedCycle"
	NotPlanar     Cause = "notPlanar"
	ForcedOrders  Cause = "forcedOrders"
	Cases         Cause = "cases"
)

// Explanation is the reason for a No.
type Explanation struct {
	// Obstruction is a part of the instance that is itself a No. Its Sketch is the best drawing found.
	Obstruction *model.Instance `json:"obstruction"`
	// Minimal says that it is a Yes without any one of its vertices, edges or constraints.
	Minimal bool `json:"minimal"`
	// Pieces name the obstruction's parts as the whole instance knows them.
	Pieces  []model.Piece `json:"pieces"`
	Cause   Cause         `json:"cause"`
	Summary string        `json:"summary"`
	// Steps are a proof, to be shown on the obstruction. There are none where no short one was found.
	Steps []model.Step `json:"steps,omitempty"`
}

// shrinkingShare of the time goes into shrinking, which leaves some for the picture and the words.
const shrinkingShare = 0.8

// Of explains a problem that has no drawing.
func Of(ctx context.Context, p *model.Problem, decide Decide) (*Explanation, error) {
	run := model.NewRun(ctx)
	outcome := decide(p, run)
	switch outcome.Verdict {
	case model.Yes:
		return nil, errors.New("the instance has a drawing, so nothing obstructs it")
	case model.Unknown:
		return nil, whyUnknown(run)
	}
	shrinking, cancel := share(ctx, shrinkingShare)
	defer cancel()
	s := &shrinker{whole: p, decide: decide, run: model.NewRun(shrinking), notes: outcome.Notes}
	s.shrink(everything(p), outcome.Core)
	obstruction, err := model.Compile(s.part.instance)
	if err != nil {
		return nil, err
	}
	wording, cancel := share(ctx, 0.5)
	defer cancel()
	why := reasonFor(obstruction, s.notes, model.NewRun(wording))
	if !p.Levelled && why.cause == Cases && !isPlanar(p, run) {
		why.summary = "The whole graph is not even planar, but less is enough. " + why.summary
	}
	drawn := s.part.instance
	drawn.Sketch = bestSketch(obstruction, p.Instance.Sketch, decide, run)
	if view := p.Instance.View; view != nil {
		drawn.View = &model.View{Downward: view.Downward, Sharp: view.Sharp, TeX: view.TeX}
	}
	return &Explanation{drawn, !s.doubtful, s.part.pieces(), why.cause, why.summary, why.steps}, nil
}

func whyUnknown(run *model.Run) error {
	return cmp.Or(run.Err(), errors.New("the exact search gives no verdict on this instance"))
}

// share returns a context with a fraction of the time that ctx has left.
func share(ctx context.Context, fraction float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Duration(fraction*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}

// on decides an instance that was built here. The problem is nil where it is not well-formed.
func (decide Decide) on(in *model.Instance, run *model.Run) (*model.Problem, model.Outcome) {
	// A solve allocates more than it counts, so the clock is read before each.
	const workPerSolve = 1 << 13
	if !run.Spend(workPerSolve) {
		if p, err := model.Compile(in); err == nil {
			return p, decide(p, run)
		}
	}
	return nil, model.Outcome{Verdict: model.Unknown}
}
