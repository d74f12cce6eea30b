// Package exercise makes exercises from a seed, grades answers to any instance, and gives hints.
package exercise

import (
	"context"
	"fmt"
	"hash/fnv"
	"math/rand/v2"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/solver"
)

// Kind is the question that an exercise asks.
type Kind string

const (
	// Untangle asks for a valid drawing of a yes.
	Untangle Kind = "untangle"
	// Decide asks for a valid drawing, or for a part that has none.
	Decide Kind = "decide"
)

// Spec names one generated exercise.
type Spec struct {
	Variant string `json:"variant"`
	Kind    Kind   `json:"kind"`
	// Difficulty is 1, 2 or 3.
	Difficulty int    `json:"difficulty"`
	Seed       uint32 `json:"seed"`
}

// Variant is a problem that there are exercises for.
type Variant struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	asks  model.Features
}

// Variants lists them in the order of the lessons.
var Variants = []Variant{
	{"level", "Level planarity", 0},
	{"radial", "Radial", model.Circles},
	{"constrained", "Constrained", model.Orders},
	{"radial-constrained", "Radial constrained", model.Circles | model.Orders},
	{"partial", "Partial", model.Pins},
	{"radial-partial", "Radial partial", model.Circles | model.Pins},
	{"ordered", "Ordered", model.Orders},
	{"edge-orders", "Fixed edge orders", model.EdgeOrders},
	{"trees", "T-level", model.Trees},
	{"clusters", "Clustered", model.Clusters},
	{"interval", "Interval", model.Intervals},
	{"upward", "Upward", model.Intervals},
	{"width", "Bounded width", model.Intervals | model.WidthBound},
}

// Generate makes the exercise that a spec names. Candidates are chosen by verdicts alone, so the
// outcome does not depend on which drawing or obstruction the solver happens to find.
func Generate(ctx context.Context, spec Spec) (*model.Instance, error) {
	v := slices.IndexFunc(Variants, func(v Variant) bool { return v.Name == spec.Variant })
	switch {
	case v < 0:
		return nil, fmt.Errorf("there are no exercises for the variant %q", spec.Variant)
	case spec.Kind != Untangle && spec.Kind != Decide:
		return nil, fmt.Errorf("there is no kind of exercise %q", spec.Kind)
	case spec.Difficulty < 1 || spec.Difficulty > 3:
		return nil, fmt.Errorf("the difficulty is 1, 2 or 3, not %d", spec.Difficulty)
	}
	// Each spec has its own stream, so that one exercise says nothing of another with the same seed.
	stream := fnv.New64a()
	fmt.Fprint(stream, spec.Variant, spec.Kind, spec.Difficulty)
	random := rand.New(rand.NewPCG(uint64(spec.Seed), stream.Sum64()))
	drawable := spec.Kind == Untangle || random.IntN(2) == 0
	for j := (&judge{ctx: ctx, run: model.NewRun(ctx)}); j.err == nil && !j.run.Spend(1000); {
		in := candidate(random, Variants[v], spec.Difficulty)
		if in != nil && j.suits(in, Variants[v], spec.Difficulty, drawable) && j.err == nil {
			return in, nil
		}
	}
	return nil, fmt.Errorf("no exercise was found in time for the seed %d", spec.Seed)
}

// judge asks the solver many questions, and keeps the first failure.
type judge struct {
	ctx context.Context
	run *model.Run
	err error
}

// drawable means nothing once err is set.
func (j *judge) drawable(in *model.Instance) bool {
	if j.err != nil {
		return false
	}
	result, err := solver.Solve(j.ctx, in, solver.Options{})
	if j.err = err; err == nil && result.Verdict == solver.Unknown {
		j.err = model.ErrOutOfTime
	}
	return j.err == nil && result.Verdict == solver.Yes
}

// suits wants a tangled start, and an answer that hangs on what is special about the variant.
func (j *judge) suits(in *model.Instance, variant Variant, difficulty int, drawable bool) bool {
	p, err := verify.Instance(in)
	if err != nil || p.Features() != variant.asks || p.IsOrdered() != (variant.Name == "ordered") {
		return false
	}
	start := verify.Inspect(p, p.Sketch, j.run)
	mostFaults := 2 + 4*difficulty
	if p.Radial {
		// Spirals meet at flat angles, so fewer of them are legible.
		mostFaults = 3 * difficulty
	}
	if faults := start.CrossingCount + len(start.Broken); faults < difficulty || faults > mostFaults {
		return false
	}
	if j.drawable(in) != drawable {
		return false
	}
	plain := &model.Instance{Surface: in.Surface, Vertices: slices.Clone(in.Vertices), Edges: in.Edges}
	if !drawable {
		constrained := p.Features()&^(model.Circles|model.Intervals) != 0
		return (!constrained || j.drawable(plain)) && j.spareVertices(in) >= difficulty
	}
	switch p.Features() {
	case model.Circles:
		plain.Surface = model.Plane
	case model.Intervals:
		for i, v := range plain.Vertices {
			plain.Vertices[i] = model.Vertex{ID: v.ID, Level: new(int(in.Sketch.Vertices[v.ID][1]))}
		}
	default:
		return true
	}
	// On lines, or on the levels that the vertices start on, it must not work.
	return !j.drawable(plain)
}

// spareVertices counts the vertices that a no can lose, one after the other, and stay a no.
func (j *judge) spareVertices(in *model.Instance) (spare int) {
	for _, v := range in.Vertices {
		if less := model.Without(in, model.Piece{Kind: model.VertexPiece, ID: v.ID}); !j.drawable(less) {
			in = less
			spare++
		}
	}
	return spare
}
