// Package transform rewrites an instance into an equivalent one of a more special kind.
// docs/reductions.md describes each transformation.
package transform

import (
	"errors"
	"fmt"
	"slices"

	"terrace/internal/edit"
	"terrace/internal/model"
	"terrace/internal/verify"
)

// The results grow quickly, and are meant to be looked at.
const (
	maxVertices = 5000
	maxSegments = 50_000
)

// Result is a transformed instance, with a complete sketch.
type Result struct {
	Instance *model.Instance `json:"instance"`
	// Note says what was done, and what that means for the verdict.
	Note string `json:"note"`
	// Equivalent is false where the verdict may differ from that of the original.
	Equivalent bool `json:"equivalent"`
}

var transformations = map[string]func(*model.Problem, *model.Run) (*rewrite, error){
	"proper":         makeProper,
	"radial":         toRadial,
	"constrained":    pinsToOrders,
	"thin":           thin,
	"one-constraint": spreadConstraints,
}

// Apply carries out the named transformation, and leaves in as it is. The error says why it does not
// apply. The run bounds only the effort spent on the sketch.
func Apply(name string, in *model.Instance, run *model.Run) (*Result, error) {
	transformation, known := transformations[name]
	if !known {
		return nil, fmt.Errorf("there is no transformation %q", name)
	}
	p, err := prepared(in)
	if err != nil {
		return nil, err
	}
	r, err := transformation(p, run)
	if err != nil {
		return nil, err
	}
	after, err := verify.Instance(r.Instance)
	if err != nil {
		return nil, fmt.Errorf("that does not work here, because %w", err)
	}
	if err := r.keepWidthBound(after); err != nil {
		return nil, err
	}
	if r.changesQuestion {
		r.Expected = ""
	}
	return &Result{r.Instance, r.note, !r.changesQuestion}, nil
}

// prepared compiles an instance with every vertex in its sketch.
func prepared(in *model.Instance) (*model.Problem, error) {
	p, err := verify.Instance(in)
	if err != nil {
		return nil, fmt.Errorf("the graph needs mending first: %w", err)
	}
	if len(p.Vertices) == 0 {
		return nil, errors.New("the graph is empty")
	}
	if v := slices.IndexFunc(p.Vertices, func(n model.Node) bool { return !n.HasLevel }); v >= 0 {
		return nil, fmt.Errorf("this needs a level for every vertex, and %s has none", p.Name(v))
	}
	segments := 0
	for _, arc := range p.Edges {
		segments += p.Rank[arc.Upper] - p.Rank[arc.Lower]
	}
	if err := model.CheckLimit("edge segments to transform", segments, maxSegments); err != nil {
		return nil, err
	}
	if err := checkSize(len(p.Vertices)); err != nil {
		return nil, err
	}
	complete, _, err := edit.Apply(p.Instance, edit.Command{Op: "complete"})
	if err != nil {
		return nil, err
	}
	return model.Compile(complete)
}

func checkSize(vertices int) error {
	return model.CheckLimit("vertices for a transformation", vertices, maxVertices)
}

func rows(p *model.Problem) [][]int {
	return model.Bucket(len(p.Levels), len(p.Vertices), func(v int) int { return p.Rank[v] })
}

func widest(p *model.Problem) (width int) {
	for _, row := range rows(p) {
		width = max(width, len(row))
	}
	return width
}

// keepWidthBound sees to it that a bound on the width holds afterwards exactly if it held before.
func (r *rewrite) keepWidthBound(after *model.Problem) error {
	held, holds := widest(r.p) <= r.MaxWidth, widest(after) <= r.MaxWidth
	switch {
	case r.MaxWidth == 0:
	case held && !holds:
		r.MaxWidth = widest(after)
		r.note += fmt.Sprintf(" The bound on the width is now %d, to leave room for the new vertices.", r.MaxWidth)
	case holds && !held:
		return errors.New("a level is wider than the bound on the width, and this would hide that")
	}
	return nil
}
