// Package coverproper decides proper problems that have a small vertex cover (Sieper, chapter 4).
//
// It shrinks the graph without its leaves to a kernel whose size depends on the cover alone, tries
// each drawing of the kernel, and fits the leaves in. Each try takes time that depends on the cover
// alone too. docs/algorithms/cover-proper.md lists the departures from the thesis.
package coverproper

import (
	"fmt"

	"terrace/internal/model"
	"terrace/solver/internal/narrate"
	"terrace/solver/internal/partialorder"
	"terrace/solver/internal/vertexcover"
)

const (
	lineConstraints = iota
	lineCover
	lineForest
	lineContract
	lineKernel
	lineDraw
	lineLeaves
	lineSides
	lineYes
	lineNo
)

// The practical size.
const (
	maxCover = 16
	maxTries = 10_000_000
)

// Algorithm is the fixed-parameter algorithm for proper problems.
var Algorithm = model.Algorithm{
	Name:    "cover-proper",
	Summary: "Shrinks a proper graph to a kernel round a small vertex cover, draws that, and fits the leaves in.",
	Source:  "Sieper 2022, chapter 4 and Theorem 34",
	Pseudocode: []string{
		lineConstraints: "if the constraints form a cycle: no",
		lineCover:       "find a smallest vertex cover C",
		lineForest:      "if the edges between two levels form a cycle: no",
		lineContract:    "contract the vertices that join the same two of C, and all held between them",
		lineKernel:      "H ← what remains, without leaves and isolated vertices",
		lineDraw:        "for each drawing of H that keeps the constraints:",
		lineLeaves:      "  confine each fan of leaves between the edges and fans beside it",
		lineSides:       "  for each way that opposite fans can pass each other:",
		lineYes:         "    if no cycle arose: sort each level, undo the contractions; yes",
		lineNo:          "no",
	},
	Applies: applies,
	Solve:   solve,
}

func applies(p *model.Problem) error {
	if err := p.Only(partialorder.Features); err != nil {
		return err
	}
	for edge, arc := range p.Edges {
		if passed := p.Rank[arc.Lower] + 1; passed < p.Rank[arc.Upper] {
			return fmt.Errorf("needs a proper graph; the edge %s passes level %d", p.EdgeName(edge), p.Levels[passed])
		}
	}
	return nil
}

// solver holds one run. The graph is proper, so the nodes of the layering are the vertices.
type solver struct {
	p   *model.Problem
	l   *model.Layering
	run *model.Run

	constraints []partialorder.Pair
	// sorted is an order of all vertices that keeps the constraints.
	sorted  []int
	cover   []int
	inCover []bool
	// contractedTo gives each vertex the one that stands for it, which for most is itself.
	contractedTo []int
}

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	l, err := p.Layering()
	if err != nil {
		return model.Outcome{}, err
	}
	s := &solver{p: p, l: l, run: run, constraints: partialorder.Of(l)}
	graph := partialorder.NewGraph(len(p.Vertices), s.constraints)
	if run.Spend(len(p.Vertices) + len(s.constraints)) {
		return model.Outcome{}, run.Err()
	}
	var cycle []int
	if s.sorted, cycle = graph.Sort(); cycle != nil {
		return narrate.Refute(run, narrate.Contradiction(l, lineConstraints, cycle))
	}
	if err := s.findCover(); err != nil {
		return model.Outcome{}, err
	}
	if edge := s.edgeClosingACycle(); edge != model.None {
		return narrate.Refute(run, s.cycleInBand(edge))
	}
	if failure := s.contract(graph); run.Err() != nil {
		return model.Outcome{}, run.Err()
	} else if failure != nil {
		return narrate.Refute(run, *failure)
	}
	k, err := s.newKernel()
	if err != nil {
		return model.Outcome{}, err
	}
	s.tellKernel(k)
	search := &search{solver: s, kernel: k}
	decided := search.draw(k.given, nil)
	if search.err != nil {
		return model.Outcome{}, search.err
	}
	if decided == nil {
		return narrate.Refute(run, search.nothingFits())
	}
	if run.Spend(k.nodes) {
		return model.Outcome{}, run.Err()
	}
	rows := s.expand(k, decided)
	s.tellDrawing(rows)
	return model.Found(l.Embedding(rows)), nil
}

func (s *solver) findCover() (err error) {
	if s.run.Spend(len(s.constraints)) {
		return s.run.Err()
	}
	if s.cover, err = vertexcover.Minimum(s.p, maxCover, s.run); err != nil {
		return err
	}
	s.inCover = make([]bool, len(s.p.Vertices))
	for _, v := range s.cover {
		s.inCover[v] = true
	}
	s.tellCover()
	return nil
}

// expand sorts all vertices under what the search decided, and puts the contracted ones back.
func (s *solver) expand(k *kernel, decided closure) [][]int {
	n := len(s.p.Vertices)
	order, _ := partialorder.NewGraph(k.nodes, append(k.constraints, k.pairs(decided)...)).Sort()
	members := model.Bucket(n, n, func(i int) int { return s.contractedTo[s.sorted[i]] })
	vertices := make([]int, 0, n)
	for _, node := range order {
		if node >= n {
			continue
		}
		for _, i := range members[node] {
			vertices = append(vertices, s.sorted[i])
		}
	}
	return narrate.ByRow(s.l, vertices)
}
