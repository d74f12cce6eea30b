package profile

import (
	"fmt"

	"terrace/internal/model"
)

func (s *survey) withLevels(has model.Features) {
	switch {
	case has == 0:
		s.add(Polynomial, "Jünger and Leipert, cited in "+sieper+", §1.1", "Level Planarity is decided in linear time.")
	case has == model.Circles:
		s.add(Polynomial, "Bachmaier et al., and Brückner and Rutter, cited in "+sieper+", §1.1", "Radial Level Planarity is decided in linear time.")
	case has == model.Orders && s.p.IsOrdered():
		s.ordered()
	case has == model.Orders:
		s.constrained()
	case has == model.Pins:
		s.partial()
	case has == model.Circles|model.Orders && !s.p.IsOrdered():
		s.add(NPHard, sieper+", Theorem 22", "With partial cyclic orders, the problem is NP-hard even on a single circle.")
	case has == model.Circles|model.Pins:
		s.radialPartial()
	case has == model.EdgeOrders:
		s.edgeOrders()
	case has == model.Trees:
		s.trees()
	case has == model.Clusters:
		s.clusters()
	default:
		s.combination(has)
	}
}

func (s *survey) ordered() {
	if s.Levels.Proper {
		s.add(Polynomial, "Klemz and Rote, cited in "+klemzSieper+", §1", "The graph is proper, so the orders fix the drawing, which is checked in linear time.")
	}
	s.fewLevels()
	s.singleSource()
	s.add(XP, blazej+", Theorem 1", "The problem is polynomial for each fixed height, here %d. It is XNLP-complete by height, so unlikely to be FPT.", s.Levels.Height)
	s.coverWithOrders()
	s.add(NPHard, "Klemz and Rote, cited in "+blazej+", §1", "With long edges and unbounded height it is NP-hard, even for disjoint paths and width 2.")
}

func (s *survey) constrained() {
	s.fewLevels()
	s.singleSource()
	s.add(NPHard, blazej+", Theorem 6; "+sieper+", Theorem 28", "Constrained Level Planarity is NP-hard from 4 levels on; this has %d.", s.Levels.Height)
	s.coverWithOrders()
	if s.Levels.Proper {
		s.properWidth()
	} else {
		s.add(NPHard, "Klemz and Rote, cited in "+blazej+", §1", "With long edges a small width does not help: it is NP-hard even at width 2.")
	}
}

func (s *survey) fewLevels() {
	switch height := s.Levels.Height; {
	case height <= 2:
		s.add(Polynomial, blazej+", Theorem 7", "On at most 2 levels, order constraints are decided in linear time.")
	case height == 3:
		s.add(Polynomial, blazej+", Theorem 8", "On 3 levels, order constraints are decided in polynomial time.")
	}
}

func (s *survey) singleSource() {
	if end := s.oneEnd(); end != "" {
		s.add(Polynomial, "Brückner and Rutter, cited in "+sieper+", §1.1", "With %s, the problem is decided in polynomial time.", end)
	}
}

func (s *survey) coverNumber() string {
	if cover := s.VertexCover; cover.Min < cover.Max {
		return fmt.Sprintf("between %d and %d", cover.Min, cover.Max)
	}
	return fmt.Sprint(s.VertexCover.Min)
}

func (s *survey) coverWithOrders() {
	s.add(FPT, klemzSieper+", Theorems 1 and 17", "It is fixed-parameter tractable in the vertex cover number k, here %s: 2^O(k² log k) times a polynomial.", s.coverNumber())
}

func (s *survey) properWidth() {
	s.add(FPT, sieper+", Theorem 40", "The graph is proper, so it is fixed-parameter tractable in the width k, here %d: O(n·(k!)²·k⁴).", s.Levels.Width)
}

func (s *survey) partial() {
	switch height := s.Levels.Height; {
	case height <= 2:
		s.add(Polynomial, sieper+", Theorem 20", "On at most 2 levels, a partial drawing is extended in polynomial time.")
	case height == 3:
		s.add(Polynomial, blazej+", Theorem 8, with "+sieper+", §2", "On 3 levels it is polynomial: once long edges are subdivided, a partial drawing is a set of order constraints.")
	case height <= 6:
		s.add(Open, sieper+", table in §3.2", "On 4 to 6 levels the complexity is left open; this has %d.", height)
	}
	s.singleSource()
	s.add(NPHard, "Brückner and Rutter, cited in "+sieper+", §3.1", "Partial Level Planarity is NP-hard from 7 levels on; this has %d.", s.Levels.Height)
	if s.Levels.Proper {
		s.add(FPT, sieper+", Theorem 34", "The graph is proper, so it is fixed-parameter tractable in the vertex cover number, here %s.", s.coverNumber())
		s.properWidth()
	} else {
		s.add(Open, klemzSieper+", §5", "With long edges, it is left open whether a small vertex cover number, here %s, makes it tractable.", s.coverNumber())
	}
}

func (s *survey) radialPartial() {
	switch height := s.Levels.Height; {
	case height <= 2:
		s.add(Polynomial, sieper+", Theorem 21", "On at most 2 circles, a partial drawing is extended in polynomial time.")
	case height <= 5:
		s.add(Open, sieper+", table in §3.2", "On 3 to 5 circles the complexity is left open; this has %d.", height)
	}
	s.add(NPHard, sieper+", Theorem 23", "Radial Partial Level Planarity is NP-hard from 6 circles on; this has %d.", s.Levels.Height)
}

func (s *survey) edgeOrders() {
	if embeddingIsFixed(s.p) {
		s.add(Polynomial, "Brückner and Rutter, cited in "+sieper+", §1.1", "With a fixed embedding, Level Planarity is decided in linear time.")
		return
	}
	s.add(NotCovered, "Harrigan and Healy, cited in "+sieper+", §1.1; Fink et al., arXiv 2409.01727",
		"For edge orders that fix only part of the embedding, the papers cite one quadratic algorithm, which has since been shown to fail.")
}

func (s *survey) trees() {
	if s.Levels.Proper && treesOverlap(s.p) {
		s.add(NotCovered, angelini+", Theorem 3.1", "The quadratic algorithm for proper graphs takes one tree a level, and here trees share a vertex.")
	} else if s.Levels.Proper {
		s.add(Polynomial, angelini+", Theorem 3.1", "The graph is proper, so T-Level Planarity is decided in quadratic time.")
	}
	s.add(NPHard, angelini+", Theorem 2.1", "With long edges, T-Level Planarity is NP-complete, and subdividing them changes the question.")
}

func (s *survey) clusters() {
	if s.Levels.Proper {
		s.add(Polynomial, angelini+", Theorem 3.2", "The graph is proper, so Clustered Level Planarity is decided in polynomial time.")
	}
	s.add(NPHard, angelini+", Theorem 2.2", "With long edges, Clustered Level Planarity is NP-complete, and subdividing them changes the question.")
}
