package interval

import (
	"terrace/internal/model"
)

// part is a piece of the problem that can be drawn beside the others, with what is known of it.
type part struct {
	*graph
	// reduced is set while the kernel is still worth a search.
	reduced *reduction
	frame   *scaffold
	refusal *model.Outcome
}

// maxSketchedEdges is the size up to which a part is searched whole, to stay close to the sketch.
const maxSketchedEdges = 300

func (s *solver) split() (parts []*part) {
	for _, g := range s.whole.parts(s.run) {
		parts = append(parts, &part{graph: g})
	}
	return parts
}

func (p *part) outcome(err error) (model.Outcome, error) {
	if err != nil {
		return model.Outcome{}, err
	}
	return *p.refusal, nil
}

func (s *solver) refuse(p *part, line int, edges []int, why string) {
	s.story.conflict(line, why, edges)
	p.refusal = &model.Outcome{Verdict: model.No, Core: core(s.p, p.graph, edges)}
	if line == linePlanar {
		p.refusal.Core, p.refusal.Notes = edgePieces(s.p, edges), []string{why}
	}
}

// inspect runs the tests that take linear time.
func (s *solver) inspect(p *part) (err error) {
	if s.use.planarity && len(p.arcs) >= len(p.lo) {
		if why, err := p.planarityFault(s.run); err != nil {
			return err
		} else if why != "" {
			s.refuse(p, linePlanar, p.edgeOf, why)
			return nil
		}
	}
	if s.use.open {
		if p.frame, err = p.openScaffold(s.run); err != nil || p.frame != nil {
			s.story.open(p)
			return err
		}
	}
	if !s.use.kernel || !p.onlyEdgeOrders() {
		return nil
	}
	if p.reduced, err = p.reduce(s.run); err != nil {
		return err
	}
	s.story.reduced(p.reduced)
	kernel := p.reduced.kernel
	if len(kernel.lo) == 0 {
		return s.expand(p, plan{})
	}
	if len(p.reduced.dropped) == 0 {
		return nil
	}
	open, err := kernel.openScaffold(s.run)
	if open == nil {
		return err
	}
	return s.expand(p, plan{kernel.order, open.across})
}

// expand gives a part the scaffold that a plan of its kernel leads to, if that fits its intervals.
func (s *solver) expand(p *part, kernel plan) error {
	drawn, err := p.reduced.expand(kernel, s.run)
	if p.reduced = nil; err != nil {
		return err
	}
	frame, err := p.scaffold(drawn, s.run)
	if err != nil {
		return err
	}
	if p.stretches() {
		p.frame = frame
		return nil
	}
	lifted, err := p.with(frame.lifts, s.run)
	if lifted != nil {
		p.frame = frame
	} else if err == nil {
		s.story.say(lineReduce, "The drawing that this leads to does not fit the intervals, so the vertices that were set aside come back.")
	}
	return err
}

// settle gives a part a scaffold or a refusal.
func (s *solver) settle(p *part) error {
	if p.refusal != nil {
		return nil
	}
	if s.wanted != nil && len(p.arcs) > 1 && len(p.arcs) <= maxSketchedEdges && (p.frame != nil || p.stretches()) {
		// Running out of budget only means that the shortcuts take over.
		if s.within(searchBudget, func(run *model.Run) error { return s.searchWhole(p, run) }) == nil {
			return nil
		}
	}
	switch {
	case p.frame != nil:
	case p.reduced != nil && p.stretches():
		return s.searchKernel(p, s.run)
	case p.reduced != nil && p.isLoose():
		_ = s.within(searchBudget, func(run *model.Run) error { return s.searchKernel(p, run) })
	}
	if p.frame != nil || p.refusal != nil || s.run.Err() != nil {
		return s.run.Err()
	}
	return s.searchWhole(p, s.run)
}

// searched is the graph that a search would have to take, or nil where the part is drawn.
func (p *part) searched() *graph {
	switch {
	case p.frame != nil:
		return nil
	case p.reduced != nil && p.stretches():
		return p.reduced.kernel
	}
	return p.graph
}

// isLoose guesses whether it pays to ignore the intervals at first: the kernel is small, or they are long.
func (p *part) isLoose() bool {
	tight := 0
	for v, lo := range p.lo {
		if p.hi[v]-lo < len(p.lo)/4 {
			tight++
		}
	}
	return 3*p.reduced.kernel.size() <= p.size() || 4*tight <= len(p.lo)
}

func (s *solver) searchKernel(p *part, run *model.Run) error {
	kernel := p.reduced.kernel
	s.story.searching(kernel, "the kernel, without its intervals")
	drawn, err := kernel.search(advice{levels: kernel.compact(len(kernel.arcs), run)}, 0, s.story, run)
	if err != nil {
		return err
	}
	if drawn == nil {
		s.refuse(p, lineRefuted, p.reduced.kernelEdges(), "A conflict follows without any choice, so the marked edges have no upward drawing, whatever the levels.")
		return nil
	}
	return s.expand(p, *drawn)
}

func (s *solver) searchWhole(p *part, run *model.Run) error {
	s.story.searching(p.graph, "the marked part")
	drawn, err := p.search(s.advise(p.graph), 0, s.story, run)
	if err != nil {
		return err
	}
	if drawn == nil {
		s.refuse(p, lineRefuted, p.edgeOf, "A conflict follows without any choice, so the marked part has no drawing that keeps its intervals and constraints.")
		return nil
	}
	p.frame, err = p.scaffold(*drawn, s.run)
	return err
}
