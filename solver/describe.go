package solver

import (
	"context"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/solver/internal/profile"
)

type (
	// Description is the answer of Describe.
	Description = profile.Description
	// Fact is one result from the literature, with its reference.
	Fact = profile.Fact
)

// Describe measures an instance and lists what is known about its problem at those values. It does
// not solve, and takes near-linear time. It fails on a malformed instance and when ctx ends.
func Describe(ctx context.Context, in *Instance) (*Description, error) {
	p, err := verify.Instance(in)
	if err != nil {
		return nil, err
	}
	return profile.Of(p, model.NewRun(ctx))
}
