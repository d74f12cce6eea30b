package profile

import (
	"fmt"
	"slices"

	"terrace/internal/model"
)

// Status is the kind of a result.
type Status string

const (
	Polynomial Status = "polynomial"
	FPT        Status = "FPT"
	XP         Status = "XP"
	NPHard     Status = "NP-hard"
	// Open is what a paper leaves open, and NotCovered what none of them treats.
	Open       Status = "open"
	NotCovered Status = "not covered"
)

// Fact is one result that bears on an instance.
type Fact struct {
	Status    Status `json:"status"`
	Statement string `json:"statement"`
	// Reference is empty only where no paper has anything to say.
	Reference string `json:"reference,omitempty"`
}

// The papers. docs/about-this-instance.md gives their titles.
const (
	angelini    = "Angelini et al. 2014"
	blazej      = "Blažej et al. 2024"
	jungeblut   = "Jungeblut 2017"
	klemzSieper = "Klemz and Sieper 2024"
	sieper      = "Sieper 2022"
)

// survey collects the facts about one problem.
type survey struct {
	p *model.Problem
	*Description
	facts []Fact
}

func (s *survey) add(status Status, reference, format string, args ...any) {
	s.facts = append(s.facts, Fact{status, fmt.Sprintf(format, args...), reference})
}

func known(p *model.Problem, d *Description) []Fact {
	s := &survey{p: p, Description: d}
	has := p.Features()
	shortest := 2
	if p.Radial {
		shortest = 3
	}
	if !slices.ContainsFunc(p.Orders, func(chain []int) bool { return len(chain) >= shortest }) {
		has &^= model.Orders
	}
	if p.Levelled {
		s.withLevels(has &^ model.WidthBound)
	} else {
		s.withoutLevels(has &^ model.Intervals)
	}
	// A polynomial case settles the instance, whatever else holds for its variant.
	slices.SortStableFunc(s.facts, func(a, b Fact) int { return rank(a) - rank(b) })
	if p.Levelled && has&model.WidthBound != 0 {
		s.add(NotCovered, "", "The papers bound the width only where levels are chosen. With given levels, the bound is checked by counting.")
	}
	return s.facts
}

func rank(f Fact) int {
	if f.Status == Polynomial {
		return 0
	}
	return 1
}

// combination is for features that no paper treats together. Hardness carries over from each part.
func (s *survey) combination(has model.Features) {
	s.add(NotCovered, "", "None of the five papers treats %s.", s.Problem)
	for _, part := range []struct {
		applies         bool
		name, reference string
	}{
		{!s.p.Levelled, "Upward Planarity", "Garg and Tamassia, cited in " + jungeblut + ", Table 3.1"},
		{s.p.Radial && has&model.Orders != 0 && !s.p.IsOrdered(), "Radial Constrained Level Planarity", sieper + ", Theorem 22"},
		{s.p.Radial && has&model.Pins != 0, "Radial Partial Level Planarity", sieper + ", Theorem 23"},
		{!s.p.Radial && has&model.Orders != 0, "Ordered Level Planarity", "Klemz and Rote, cited in " + blazej + ", §1"},
		{!s.p.Radial && has&model.Pins != 0, "Partial Level Planarity", "Brückner and Rutter, cited in " + sieper + ", §3.1"},
		{!s.p.Radial && has&model.Trees != 0, "T-Level Planarity", angelini + ", Theorem 2.1"},
		{has&model.Clusters != 0, "Clustered Level Planarity", angelini + ", Theorem 2.2"},
	} {
		if part.applies {
			s.add(NPHard, part.reference, "In general it contains %s, which is NP-hard.", part.name)
		}
	}
}

// oneEnd names the single source or sink of the graph, or is empty.
func (s *survey) oneEnd() string {
	switch {
	case s.Sources == 1:
		return "a single source"
	case s.Sinks == 1:
		return "a single sink (a single source, upside down)"
	}
	return ""
}
