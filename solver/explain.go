package solver

import (
	"context"
	"errors"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/solver/internal/explain"
)

type (
	// Explanation is the reason for a No. docs/explanations.md describes its fields.
	Explanation = explain.Explanation
	// Repair is a change that makes a No a Yes.
	Repair = explain.Repair
	// Pair says whether the order of two vertices is forced or free.
	Pair = explain.Pair
)

// Explain finds a minimal part of a No that is itself a No, draws it, and says why in words. When
// ctx ends while it shrinks, it returns the part that it has, with Minimal false.
//
// It is an error if the instance is malformed or has a drawing, or if ctx ends before the verdict.
func Explain(ctx context.Context, in *Instance) (*Explanation, error) {
	p, err := verify.Instance(in)
	if err != nil {
		return nil, err
	}
	return explain.Of(ctx, p, decideExactly)
}

// Repairs lists a few changes, each of which has been checked to make the whole instance a Yes.
// The explanation is the one that Explain gave for it. When ctx ends, it returns those that it has.
func Repairs(ctx context.Context, in *Instance, explanation *Explanation) ([]Repair, error) {
	p, err := verify.Instance(in)
	if err != nil {
		return nil, err
	}
	if explanation == nil || !explain.Within(p, explanation.Pieces) {
		return nil, errors.New("repairs need the explanation of this instance")
	}
	return explain.Repairs(ctx, in, p, explanation.Pieces, decideExactly), nil
}

// PairOrder says whether two vertices of one level, given by id, have the same order in every
// drawing of a Yes.
func PairOrder(ctx context.Context, in *Instance, a, b string) (Pair, error) {
	p, err := verify.Instance(in)
	if err != nil {
		return Pair{}, err
	}
	return explain.PairOrder(p, a, b, decideExactly, model.NewRun(ctx))
}

func decideExactly(p *model.Problem, run *model.Run) model.Outcome {
	return verified(p, run, exactFor(p).Solve)
}
