// Package sweep decides Ordered Level Planarity by sweeping a curve from left to right
// (Blažej et al. §2). It is polynomial for each fixed number of levels.
// docs/algorithms/sweep.md says how it fills the paper's table.
package sweep

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/narrate"
	"terrace/solver/internal/partialorder"
)

const (
	lineStart = iota
	lineKnown
	lineEnter
	lineUse
	lineLeave
	lineBack
	lineYes
	lineNo
)

// Algorithm is the sweep.
var Algorithm = model.Algorithm{
	Name:    "sweep",
	Summary: "Sweeps a curve across levels whose orders are given, and draws each edge along it.",
	Source:  "Blažej et al. 2024, §2 and Theorem 3",
	Pseudocode: []string{
		lineStart: "read each level's order; start with the curve left of everything",
		lineKnown: "skip a curve that failed before with the same edges drawn",
		lineEnter: "choose a level where the curve is in a gap; move onto the next vertex",
		lineUse:   "  draw each edge whose ends are consecutive on the curve",
		lineLeave: "  move past each vertex that has all its edges",
		lineBack:  "if no choice is left: note the failure, and take the last move back",
		lineYes:   "yes, once the curve is right of everything",
		lineNo:    "no, once every first move has failed",
	},
	Applies: applies,
	Solve:   solve,
}

func applies(p *model.Problem) error {
	if err := p.Only(model.Orders | model.Pins); err != nil {
		return err
	}
	for edge, arc := range p.Edges {
		if p.Pins != nil && p.Pins.Paths[edge] != nil && p.Rank[arc.Upper]-p.Rank[arc.Lower] > 1 {
			return fmt.Errorf("does not handle a pinned edge that passes a level, such as %s", p.EdgeName(edge))
		}
	}
	constraints := partialorder.NewGraph(len(p.Vertices), partialorder.OfVertices(p))
	// Contradictory constraints sort nothing, and are a No for Solve to report.
	order, _ := constraints.Sort()
	previous := slices.Repeat([]int{model.None}, len(p.Levels))
	for _, v := range order {
		rank := p.Rank[v]
		if left := previous[rank]; left != model.None && !slices.Contains(constraints.RightOf(left), v) {
			return fmt.Errorf("needs the full order of every level; nothing orders %s and %s on level %d", p.Name(left), p.Name(v), p.Levels[rank])
		}
		previous[rank] = v
	}
	return nil
}

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	l, err := p.Layering()
	if err != nil {
		return model.Outcome{}, err
	}
	if run.Spend(len(l.Items)) {
		return model.Outcome{}, run.Err()
	}
	order, cycle := partialorder.NewGraph(len(p.Vertices), partialorder.OfVertices(p)).Sort()
	if cycle != nil {
		return narrate.Refute(run, narrate.Contradiction(l, lineStart, cycle))
	}
	s := newSearch(l, narrate.ByRow(l, order), run)
	found, err := s.exhaust()
	if err != nil {
		return model.Outcome{}, err
	}
	if !found {
		return narrate.Refute(run, model.Step{Line: lineNo, Text: "Every way to sweep gets stuck before all edges are drawn, so there is no drawing."})
	}
	s.tellDrawing()
	return model.Found(l.Embedding(s.drawnRows(l))), nil
}
