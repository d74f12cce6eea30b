// Package sefe decides proper T-level and clustered-level planarity in polynomial time.
//
// It follows Angelini et al. §3: clusters become a level-connected instance, that becomes trees, and
// trees become two graphs to embed simultaneously with fixed edges (SEFE-2), which simultaneous
// PQ-ordering decides. docs/algorithms/sefe.md has the proofs and the departures from the paper.
package sefe

import (
	"errors"
	"fmt"

	"terrace/internal/model"
	"terrace/solver/internal/narrate"
	"terrace/solver/internal/pqorder"
)

const (
	lineSubdivide = iota
	lineConnect
	lineClusterTrees
	lineLevelTrees
	lineSEFE
	lineBands
	lineNormalise
	lineExpand
	lineQConstraints
	lineAnswer
)

// Algorithm is the reduction to SEFE-2.
var Algorithm = model.Algorithm{
	Name:    "sefe",
	Summary: "Without long edges, clusters become trees, and trees become two graphs that PQ-trees embed simultaneously.",
	Source:  "Angelini et al. 2014, §3; Bläsius and Rutter 2011",
	Pseudocode: []string{
		lineSubdivide:    "with clusters: subdivide every edge twice",
		lineConnect:      "  add connectors until every cluster is level-connected",
		lineClusterTrees: "  replace the clusters by a tree on each level",
		lineLevelTrees:   "merge each level's trees into one PQ-tree T; if there is none: no",
		lineSEFE:         "build G1 and G2 from a cycle, the trees T, and stars P and Q",
		lineBands:        "find the PQ-tree of each band's edges; if there is none: no",
		lineNormalise:    "give each star the orders that its tree and its band allow; if none: no",
		lineExpand:       "expand each P-node that is fixed from both sides; if no order is left: no",
		lineQConstraints: "flip the Q-nodes to agree with each other; if they cannot: no",
		lineAnswer:       "yes: order the P-nodes, from the last tree back to the first",
	},
	Applies: applies,
	Solve:   solve,
}

func applies(p *model.Problem) error {
	if err := p.Only(model.Trees | model.Clusters); err != nil {
		return err
	}
	if len(p.Groups) > 0 && len(p.Clusters) > 0 {
		return errors.New("handles trees or clusters, but not both at once")
	}
	for e, arc := range p.Edges {
		if passed := p.Rank[arc.Lower] + 1; passed < p.Rank[arc.Upper] {
			return fmt.Errorf("needs a proper instance; the edge %s passes level %d", p.EdgeName(e), p.Levels[passed])
		}
	}
	return nil
}

// reduction holds what the stages have built. They stop at the first misfit, or when the run ends.
type reduction struct {
	p   *model.Problem
	run *model.Run

	graph    levelGraph
	gadgets  []gadget
	misfit   *misfit
	ordering pqorder.Result
}

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	if err := checkWidth(p); err != nil {
		return model.Outcome{}, err
	}
	r := &reduction{p: p, run: run}
	if err := r.toTrees(); err != nil {
		return model.Outcome{}, err
	}
	if err := r.decide(); err != nil {
		return model.Outcome{}, err
	}
	// The steps come last, so that every construction can be drawn in the orders that were found.
	if run.Watched() {
		r.narrate()
	}
	if !r.solved() {
		return narrate.Refute(run, r.reason())
	}
	return model.Found(r.embedding()), nil
}

// checkWidth keeps each PQ-tree small enough to build between two looks at the clock.
func checkWidth(p *model.Problem) error {
	const maxWidth = 100_000
	widths, widest := make([]int, len(p.Levels)), 0
	for v, rank := range p.Rank {
		widths[rank] += max(1, len(p.Up[v]))
		widest = max(widest, widths[rank])
	}
	return model.CheckLimit("vertices or edges side by side", widest, maxWidth)
}

func (r *reduction) clustered() bool { return len(r.p.Clusters) > 0 }

func (r *reduction) solved() bool { return r.misfit == nil && r.ordering.Conflict == nil }

// toTrees makes the graph a proper instance of T-level planarity.
func (r *reduction) toTrees() error {
	if !r.clustered() {
		r.copyTrees()
		return r.run.Err()
	}
	if err := r.subdivide(); err != nil {
		return err
	}
	if err := r.levelConnect(); err != nil {
		return err
	}
	r.clustersToTrees()
	return r.run.Err()
}

// decide finds a misfit, a conflict, or the orders.
func (r *reduction) decide() (err error) {
	if r.treesToSEFE(); r.misfit != nil || r.run.Err() != nil {
		return r.run.Err()
	}
	path, links := r.sefeToOrdering()
	if r.misfit != nil || r.run.Err() != nil {
		return r.run.Err()
	}
	r.ordering, err = pqorder.Solve(path, links, r.run)
	return err
}
