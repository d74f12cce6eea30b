package profile

import (
	"slices"

	"terrace/internal/model"
)

func (s *survey) withoutLevels(has model.Features) {
	bounded := slices.ContainsFunc(s.p.Vertices, func(v model.Node) bool { return v.Lo != model.NoLowerBound || v.Hi != model.NoUpperBound })
	fixed := has == model.EdgeOrders && embeddingIsFixed(s.p)
	switch {
	case has == model.WidthBound && bounded:
		s.add(NPHard, jungeblut+", Theorem 4.8", "Interval Planarity with a bounded width is NP-complete, even for trees with a single source.")
	case has == 0 && bounded:
		s.interval()
	case has == 0:
		s.upward()
	case fixed && bounded:
		s.embeddedInterval()
	case fixed:
		s.add(Polynomial, "Bertolazzi et al., cited in "+jungeblut+", §3.4.1", "With a fixed embedding, Upward Planarity is decided in polynomial time.")
	default:
		s.combination(has)
	}
}

func (s *survey) upward() {
	const table = "cited in " + jungeblut + ", Table 3.1"
	if tree, cycle := shape(s.p); tree {
		s.add(Polynomial, "Di Battista et al., "+table, "The graph is a tree, and every tree is upward planar.")
	} else if cycle {
		s.add(Polynomial, jungeblut+", Lemma 3.28", "The graph is a cycle, for which Upward Planarity is decided in linear time.")
	}
	if end := s.oneEnd(); end != "" {
		s.add(Polynomial, "Bertolazzi et al., "+table, "With %s, Upward Planarity is decided in linear time.", end)
	}
	s.add(NPHard, "Garg and Tamassia, "+table, "In general, Upward Planarity is NP-complete.")
}

func (s *survey) interval() {
	tree, cycle := shape(s.p)
	if s.Sources == 1 && s.Sinks == 1 {
		s.add(Polynomial, jungeblut+", Theorems 3.5 and 3.8", "With one source and one sink, only an st-planar graph can be drawn, and those are decided in linear time.")
	} else {
		if cycle {
			s.add(Open, jungeblut+", Theorem 3.29 and Conjecture 3.22", "For a cycle, a convex drawing is found in O(n⁵) time. That every drawable cycle has one is only conjectured.")
		}
		if tree {
			s.add(NPHard, jungeblut+", Theorem 3.20", "The graph is a tree, but the problem is NP-complete even for trees.")
		}
		if end := s.oneEnd(); end != "" {
			s.add(NPHard, jungeblut+", Theorem 3.19", "Even with %s the problem is NP-complete, unless the embedding is fixed.", end)
		}
	}
	s.add(NPHard, jungeblut+", Theorem 3.11", "In general, Interval Planarity is NP-complete.")
}

func (s *survey) embeddedInterval() {
	if end := s.oneEnd(); end != "" {
		s.add(Polynomial, jungeblut+", Theorem 3.17", "With a fixed embedding and %s, the problem is decided in linear time.", end)
	} else if tree, _ := shape(s.p); tree {
		s.add(Open, jungeblut+", chapter 5", "For trees with a fixed embedding the complexity is left open.")
	}
	s.add(NPHard, jungeblut+", Theorem 3.13", "In general, Interval Planarity is NP-complete even with a fixed embedding.")
}
