// Package threelevel decides constrained level planarity on at most three levels in O(n⁵) time,
// after Blažej et al. §6.
//
// The instance falls into parts that are drawn side by side. In each part, a guess of the first and
// last vertex of the middle level fixes the hook chain and the backbone, a 2-SAT formula picks the
// sides of the pieces, and the enclosed components take the leftmost gaps left to them.
// docs/algorithms/three-level.md proves each stage, and lists the departures from the paper.
package threelevel

import (
	"cmp"
	"errors"
	"fmt"

	"terrace/internal/model"
	"terrace/solver/internal/narrate"
	"terrace/solver/internal/partialorder"
)

const (
	lineParts = iota
	lineCaterpillars
	lineImplied
	lineGuess
	lineHookChain
	lineBackbone
	lineGaps
	lineFormula
	lineEnclosed
	lineArrange
	lineNoGuess
	lineAnswer
)

const (
	// maxInput keeps the linear passes, which cannot look at the clock, short.
	maxInput = 100_000
	// maxPart bounds the tables, which are quadratic in the size of a part.
	maxPart = 3_000
)

// Algorithm is the three-level algorithm.
var Algorithm = model.Algorithm{
	Name:    "three-level",
	Summary: "On three levels a backbone runs from left to right, and 2-SAT fits all the rest into its gaps.",
	Source:  "Blažej et al. 2024, §6",
	Pseudocode: []string{
		lineParts:        "for each part, a set of components that the constraints interlock:",
		lineCaterpillars: "  if a band holds anything but caterpillars: no",
		lineImplied:      "  add the implied constraints, now and after each step; on a cycle: no",
		lineGuess:        "  for each guess of the first and last vertex of the middle level:",
		lineHookChain:    "    find the hook chain, the components that lead from first to last",
		lineBackbone:     "    order the backbone through it from left to right, or guess again",
		lineGaps:         "    find the gaps that each piece and enclosed component can take",
		lineFormula:      "    choose the side of each piece by 2-SAT, or guess again",
		lineEnclosed:     "    put each enclosed component into the leftmost gap it can take",
		lineArrange:      "    sort each gap and orient the spines: the part is drawn",
		lineNoGuess:      "  if no guess is left: no",
		lineAnswer:       "yes, with the parts side by side",
	},
	Applies: applies,
	Solve:   solve,
}

// errUnfinished guards the stages that are proved to succeed, so that a bug in one is never a no.
var errUnfinished = errors.New("three-level could not finish a drawing that must exist, which is a bug")

func applies(p *model.Problem) error {
	if err := p.Only(partialorder.Features); err != nil {
		return err
	}
	if len(p.Levels) > levels {
		return fmt.Errorf("needs at most 3 levels; this has %d", len(p.Levels))
	}
	return nil
}

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	if err := model.CheckLimit("vertices, edges and constraints for three-level", inputSize(p), maxInput); err != nil {
		return model.Outcome{}, err
	}
	l, err := p.Layering()
	if err != nil {
		return model.Outcome{}, err
	}
	given := partialorder.Of(l)
	if _, cycle := partialorder.NewGraph(len(l.Items), given).Sort(); cycle != nil {
		return narrate.Refute(run, narrate.Contradiction(l, lineImplied, cycle))
	}
	rows := make([][]int, len(l.Rows))
	parts := split(l, given, run)
	for i, part := range parts {
		part.tellPart(i, len(parts))
		drawn, failure, err := part.draw()
		// A stage that runs out of time fails, and that failure says nothing about the instance.
		if err := cmp.Or(run.Err(), err); err != nil {
			return model.Outcome{}, err
		}
		if failure != nil {
			return narrate.Refute(run, *failure)
		}
		for row, nodes := range drawn.linear() {
			rows[row] = append(rows[row], nodes...)
		}
		parts[i] = nil
	}
	if err := run.Err(); err != nil {
		return model.Outcome{}, err
	}
	tellDrawing(l, run, rows)
	return model.Found(l.Embedding(rows)), nil
}

func inputSize(p *model.Problem) int {
	size := len(p.Vertices) + len(p.Edges)
	for _, chain := range p.Orders {
		size += max(len(chain)-1, 0)
	}
	for _, chain := range p.EdgeOrders {
		size += max(len(chain.Edges)-1, 0)
	}
	return size
}

// draw returns constraints of which every linear extension draws the part, or else why none exist.
func (p *part) draw() (drawn *constraints, failure *model.Step, err error) {
	if err := model.CheckLimit("vertices and long edges in one interlocked part for three-level", len(p.nodes), maxPart); err != nil {
		return nil, nil, err
	}
	p.findComponents()
	if failure := p.findCaterpillars(); failure != nil {
		return nil, failure, nil
	}
	implied := newConstraints(p)
	if !implied.add(p.given...) {
		return nil, p.contradiction(implied), nil
	}
	p.tellImplied(implied)
	if len(p.middle) < 2 {
		// All edges share their middle vertex, so none can cross.
		return implied, nil, nil
	}
	g := p.search(implied)
	if g == nil {
		return nil, p.noGuessLeft(), nil
	}
	if !g.placeEnclosed() || !g.arrange() {
		return nil, nil, errUnfinished
	}
	return g.constraints, nil, nil
}
