// Package cover decides constrained level planarity, long edges included, in time that is
// exponential in the vertex cover number alone (Klemz and Sieper).
//
// Only the core and its ear-faces are guessed. Their drawing and the traversal sequence grow together
// from left to right, and the transition vertices, leaves and ears are inserted on the way, so a
// guess is dropped as soon as a part of it fails. docs/algorithms/cover.md argues that no drawing is
// missed, and lists the departures from the paper.
//
// A level is given by its rank among the occupied levels throughout.
package cover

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
	lineCore
	lineCrucial
	lineTraverse
	lineEars
	lineTransitions
	lineLeaves
	lineClose
	lineBack
	lineYes
	lineNo
)

// maxCover is the practical size.
const maxCover = 16

// Algorithm is the fixed-parameter algorithm for problems with long edges.
var Algorithm = model.Algorithm{
	Name:    "cover",
	Summary: "Guesses the drawing of a core round a small vertex cover, and inserts the rest through its channels.",
	Source:  "Klemz and Sieper 2024, Theorem 17",
	Pseudocode: []string{
		lineConstraints: "if the constraints form a cycle: no",
		lineCover:       "find a smallest vertex cover C",
		lineCore:        "core ← C and all of degree 3 or more",
		lineCrucial:     "list the levels for crucial ears",
		lineTraverse:    "for each next core vertex to open,",
		lineEars:        "or next ear-face to fill with ears:",
		lineTransitions: "  insert transition vertices",
		lineLeaves:      "  insert leaves through channels",
		lineClose:       "  close what has all its edges",
		lineBack:        "  go on from there, or take it back",
		lineYes:         "  if the whole core is closed: yes",
		lineNo:          "no",
	},
	Applies: applies,
	Solve:   solve,
}

// applies takes edge orders and pins where they only order vertices. To order a long edge would
// need a vertex on it, and the cover would grow.
func applies(p *model.Problem) error {
	if err := p.Only(partialorder.Features); err != nil {
		return err
	}
	ordered := make([]bool, len(p.Edges))
	for _, chain := range p.EdgeOrders {
		for _, edge := range chain.Edges {
			ordered[edge] = len(chain.Edges) > 1 || ordered[edge]
		}
	}
	for edge, arc := range p.Edges {
		switch passed := p.Rank[arc.Lower] + 1; {
		case passed == p.Rank[arc.Upper]:
		case ordered[edge]:
			return fmt.Errorf("does not handle edge orders on long edges; the edge %s passes level %d", p.EdgeName(edge), p.Levels[passed])
		case p.Pins != nil && p.Pins.Paths[edge] != nil:
			return fmt.Errorf("does not handle pinned long edges; the edge %s passes level %d", p.EdgeName(edge), p.Levels[passed])
		}
	}
	return nil
}

// solver holds what is known before any guess.
type solver struct {
	p   *model.Problem
	run *model.Run
	// vertices is a layering without the edges, which only a yes needs on each level they pass.
	vertices *model.Layering
	// leftOf leads from each vertex to those that a constraint puts directly left of it.
	leftOf partialorder.Graph
	levels []level

	cover    []int
	category []category
	core     core
	nests    []*nest
	bits     bitLayout
}

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	s, refusal, err := prepare(p, run, smallestCover)
	if err != nil {
		return model.Outcome{}, err
	}
	if refusal != nil {
		return narrate.Refute(run, *refusal)
	}
	t := newTraversal(s)
	whole := t.extend(t.start(), model.None)
	if run.Err() != nil {
		return model.Outcome{}, run.Err()
	}
	if whole == nil {
		return narrate.Refute(run, t.nothingFits())
	}
	embedding, err := t.embedding(whole)
	if err != nil {
		return model.Outcome{}, err
	}
	t.tellDrawing(whole)
	return model.Found(embedding), nil
}

func smallestCover(p *model.Problem, run *model.Run) ([]int, error) {
	if run.Spend(len(p.Vertices)) {
		return nil, run.Err()
	}
	return vertexcover.Minimum(p, maxCover, run)
}

// prepare does all that comes before the first guess. Any cover without isolated vertices will do.
// A step is the reason for a no.
func prepare(p *model.Problem, run *model.Run, findCover func(*model.Problem, *model.Run) ([]int, error)) (s *solver, refusal *model.Step, err error) {
	s = &solver{p: p, run: run}
	edgeless := *p
	edgeless.Edges = nil
	if s.vertices, err = edgeless.Layering(); err != nil {
		return nil, nil, err
	}
	if cycle := s.sortLevels(); run.Err() != nil {
		return nil, nil, run.Err()
	} else if cycle != nil {
		step := narrate.Contradiction(s.vertices, lineConstraints, cycle)
		return nil, &step, nil
	}
	if s.cover, err = findCover(p, run); err != nil {
		return nil, nil, err
	}
	s.classify()
	s.tellCover()
	if refusal = s.findCore(); refusal == nil {
		refusal = s.findNests()
	}
	if refusal != nil {
		return nil, refusal, nil
	}
	if err := s.layOutBits(); err != nil {
		return nil, nil, err
	}
	return s, nil, run.Err()
}

// sortLevels orders each level in some way that keeps the constraints, or returns a cycle of them.
func (s *solver) sortLevels() (cycle []int) {
	stops := func() bool { return s.run.Spend(len(s.p.Vertices) + len(s.p.Orders)) }
	if stops() {
		return nil
	}
	pairs := partialorder.OfVertices(s.p)
	for _, chain := range s.p.EdgeOrders {
		for i := 1; i < len(chain.Edges); i++ {
			pairs = append(pairs, partialorder.Pair{Left: s.otherEnd(chain.Edges[i-1], chain.Vertex), Right: s.otherEnd(chain.Edges[i], chain.Vertex)})
		}
	}
	if stops() {
		return nil
	}
	graph := partialorder.NewGraph(len(s.p.Vertices), pairs)
	if stops() {
		return nil
	}
	sorted, cycle := graph.Sort()
	if cycle != nil || stops() {
		return cycle
	}
	if s.leftOf = graph.Mirrored(); stops() {
		return nil
	}
	s.levels = make([]level, len(s.p.Levels))
	for rank, row := range narrate.ByRow(s.vertices, sorted) {
		s.levels[rank].sorted = row
	}
	return nil
}

func (s *solver) otherEnd(edge, v int) int {
	return s.p.Edges[edge].Lower + s.p.Edges[edge].Upper - v
}
