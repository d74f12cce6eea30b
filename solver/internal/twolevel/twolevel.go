// Package twolevel decides problems with at most two levels through caterpillars.
//
// On the plane it follows Blažej et al. §5 and Sieper's Algorithm 1, in linear time once the pins
// are sorted. On circles it cuts the drawing open first, after Sieper's Theorem 21.
// docs/algorithms/two-level.md lists the departures from both.
package twolevel

import (
	"errors"
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/narrate"
	"terrace/solver/internal/partialorder"
)

const (
	lineConstraints = iota
	lineSpine
	lineCut
	lineComponents
	lineDirection
	lineSort
	lineNeither
	lineAnswer
)

// Algorithm is the caterpillar algorithm.
var Algorithm = model.Algorithm{
	Name:    "two-level",
	Summary: "On two levels every component is a caterpillar, and its spine runs in one of two directions.",
	Source:  "Blažej et al. 2024, §5; Sieper 2022, Algorithm 1 and Theorem 21",
	Pseudocode: []string{
		lineConstraints: "if the constraints form a cycle: no",
		lineSpine:       "strip each component's leaves to find its spine; if it has none: no",
		lineCut:         "on circles, do the rest for each way to cut them open",
		lineComponents:  "order the components by the constraints; on a cycle: fail",
		lineDirection:   "for each component, and each direction of its spine:",
		lineSort:        "  sort both levels, each leaf between its parent's spine neighbours",
		lineNeither:     "  if neither direction can be sorted: fail",
		lineAnswer:      "yes, with the components side by side; no, if all failed",
	},
	Applies: applies,
	Solve:   solve,
}

func applies(p *model.Problem) error {
	if err := p.Only(partialorder.Features | model.Circles); err != nil {
		return err
	}
	if len(p.Levels) > 2 {
		return fmt.Errorf("needs at most 2 levels; this has %d", len(p.Levels))
	}
	if p.Radial && slices.ContainsFunc(p.Orders, func(chain []int) bool { return len(chain) > 2 }) {
		return errors.New("does not handle order constraints on circles, which are NP-hard on a single level")
	}
	return nil
}

// solver holds one run. No edge passes a level, so the nodes of the layering are the vertices.
type solver struct {
	p   *model.Problem
	l   *model.Layering
	run *model.Run

	caterpillars []caterpillar
	// caterpillarOf is None for an isolated vertex.
	caterpillarOf []int
	// place is the index on the spine of a vertex, or of a leaf's parent.
	place []int
}

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	l, err := p.Layering()
	if err != nil {
		return model.Outcome{}, err
	}
	if run.Spend(len(l.Items)) {
		return model.Outcome{}, run.Err()
	}
	s := &solver{p: p, l: l, run: run}
	var constraints []partialorder.Pair
	if !p.Radial {
		constraints = partialorder.Of(l)
		if run.Spend(len(constraints)) {
			return model.Outcome{}, run.Err()
		}
		if _, cycle := partialorder.NewGraph(len(p.Vertices), constraints).Sort(); cycle != nil {
			return narrate.Refute(run, narrate.Contradiction(l, lineConstraints, cycle))
		}
	}
	if failure := s.findCaterpillars(); failure != nil || run.Err() != nil {
		return s.giveUp(failure)
	}
	if p.Radial {
		return s.solveOnCircles()
	}
	rows, failure := s.arrange(constraints, bothDirections)
	if rows == nil {
		return s.giveUp(failure)
	}
	return model.Found(l.Embedding(rows)), nil
}

// giveUp ends a run that has no drawing to show, for lack of time or for the reason given.
func (s *solver) giveUp(failure *model.Step) (model.Outcome, error) {
	if err := s.run.Err(); err != nil {
		return model.Outcome{}, err
	}
	return narrate.Refute(s.run, *failure)
}
