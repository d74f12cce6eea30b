package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"terrace/internal/model"
	"terrace/internal/verify"
)

// Options steer Solve. The zero value picks the algorithm and returns the first drawing.
type Options struct {
	// Algorithm is a name that Algorithms lists, or "auto". A named algorithm answers by itself or
	// refuses. It never hands over to another.
	Algorithm string
	// Alternative asks for another of the valid drawings, counting from 0 and starting over when
	// they run out. The exact engine finds them, whichever algorithm gave the verdict.
	Alternative int
	// Observer receives the steps of the run, if not nil.
	Observer Observer
	// Progress is called often during a long run, if not nil, with a rising count of steps.
	Progress func(steps int)
}

// Solve decides whether an instance has a crossing-free drawing. A Yes has passed a verifier that
// shares no code with the algorithms. When ctx ends, or a size limit stops the algorithm, the verdict
// is Unknown and a note says why.
//
// The error names what is malformed in the instance, or why the algorithm does not apply to it.
func Solve(ctx context.Context, in *Instance, opts Options) (*Result, error) {
	run := model.NewRun(ctx)
	run.Observer, run.Pulse = opts.Observer, opts.Progress
	p, err := verify.InstanceWithin(in, run)
	if errors.Is(err, model.ErrOutOfTime) {
		return &Result{Verdict: Unknown, Algorithm: cmp.Or(opts.Algorithm, "auto"), Notes: undecided(err).Notes}, nil
	} else if err != nil {
		return nil, err
	}
	name, outcome, err := solveBy(opts.Algorithm, p, run)
	if err != nil {
		return nil, err
	}
	index := 0
	if outcome.Verdict == Yes && opts.Alternative > 0 {
		first := outcome.Embedding
		outcome = verified(p, run, func(p *model.Problem, run *model.Run) (other model.Outcome, err error) {
			other, index, err = alternative(p, run, first, opts.Alternative)
			return other, err
		})
	}
	result := model.NewResult(p, name, outcome)
	result.Alternative = index
	return result, nil
}

func solveBy(name string, p *model.Problem, run *model.Run) (answeredBy string, outcome model.Outcome, err error) {
	if name == "" || name == "auto" {
		answeredBy, outcome = solveAutomatically(p, run)
		return answeredBy, outcome, nil
	}
	algorithm, err := choose(p, name)
	if err != nil {
		return "", outcome, err
	}
	return name, verified(p, run, algorithm.Solve), nil
}

// verified runs an algorithm and lets nothing doubtful through: whatever goes wrong is Unknown.
func verified(p *model.Problem, run *model.Run, solve func(*model.Problem, *model.Run) (model.Outcome, error)) (outcome model.Outcome) {
	defer func() {
		if cause := recover(); cause != nil {
			outcome = undecided(defect(cause))
		}
	}()
	outcome, err := solve(p, run)
	switch {
	case err != nil:
		return undecided(err)
	case outcome.Verdict == Yes:
		if err := verify.Embedding(p, outcome.Embedding); err != nil {
			return undecided(defect(err))
		}
	case outcome.Verdict != No:
		return undecided(defect("the algorithm gave no verdict"))
	}
	return outcome
}

func defect(cause any) error {
	return fmt.Errorf("this is a defect in Terrace, so please report it with the instance (%v)", cause)
}

func undecided(cause error) model.Outcome {
	note := fmt.Sprintf("No verdict: %v.", cause)
	if errors.Is(cause, model.ErrOutOfTime) {
		note = "Time ran out before there was a verdict."
	}
	return model.Outcome{Verdict: Unknown, Notes: []string{note}}
}
