package twolevel

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/narrate"
)

func (s *solver) spineMark(role model.Role, label string, c caterpillar) model.Mark {
	onSpine := func(v int) bool { return c.spine[s.place[v]] == v }
	var edges []int
	for _, v := range c.spine {
		for _, edge := range s.p.Up[v] {
			if onSpine(s.p.Edges[edge].Upper) {
				edges = append(edges, edge)
			}
		}
	}
	return s.p.Mark(role, label, c.spine, edges)
}

func (s *solver) componentMark(role model.Role, label string, c caterpillar) model.Mark {
	var edges []int
	for _, v := range c.vertices {
		edges = append(edges, s.p.Up[v]...)
	}
	return s.p.Mark(role, label, c.vertices, edges)
}

func (s *solver) spineName(c caterpillar) string { return narrate.Sequence(c.spine, s.p.Name, "–") }

func (s *solver) tellSpine(c caterpillar) {
	if !s.run.Watched() {
		return
	}
	leaves := slices.DeleteFunc(slices.Clone(c.vertices), func(v int) bool { return c.spine[s.place[v]] == v })
	text := fmt.Sprintf("Without its %s, this component is the path %s, so it is a caterpillar with that spine.", words.Count(len(leaves), "leaf", "leaves"), s.spineName(c))
	switch {
	case c.ring:
		text = fmt.Sprintf("The spine %s closes into a ring, which has to go once round the centre.", s.spineName(c))
	case len(c.spine) == 1:
		text = fmt.Sprintf("This component is %s with %s: a caterpillar whose spine is a single vertex.", s.spineName(c), words.Count(len(leaves), "leaf", "leaves"))
	}
	s.run.Emit(model.Step{Line: lineSpine, Text: text, Marks: []model.Mark{s.spineMark(model.Focus, "spine", c), s.p.Mark(model.Support, "leaves", leaves, nil)}})
}

func (s *solver) spineForks(v int, branches []int) *model.Step {
	var edges []int
	for _, w := range branches {
		edges = append(edges, s.edgesAt(w)...)
	}
	return &model.Step{
		Line:  lineSpine,
		Text:  fmt.Sprintf("The neighbours %s of %s all have further edges, so this is no caterpillar: whichever lies in the middle, its further edge causes a crossing.", narrate.List(branches, s.p.Name), s.p.Name(v)),
		Marks: []model.Mark{s.p.Mark(model.Conflict, "fork in the spine", append(branches, v), edges)},
	}
}

func (s *solver) ringOnThePlane(c caterpillar) *model.Step {
	return &model.Step{
		Line:  lineSpine,
		Text:  fmt.Sprintf("The spine %s closes into a cycle, and a cycle between two lines always crosses itself.", s.spineName(c)),
		Marks: []model.Mark{s.spineMark(model.Conflict, "cycle", c)},
	}
}

func (s *solver) ringInTheWay(ring, other caterpillar) *model.Step {
	return &model.Step{
		Line:  lineCut,
		Text:  fmt.Sprintf("The ring %s separates the two circles, so the edges at %s would cross it.", s.spineName(ring), s.p.Name(other.spine[0])),
		Marks: []model.Mark{s.spineMark(model.Support, "ring", ring), s.componentMark(model.Conflict, "other component", other)},
	}
}

func (s *solver) tellCut(c cut) {
	if !s.run.Watched() {
		return
	}
	var firsts []int
	for _, pinned := range c {
		firsts = append(firsts, pinned[:min(len(pinned), 1)]...)
	}
	step := model.Step{Line: lineCut, Text: "Nothing is pinned, so any cut will do to turn the circles into lines."}
	if len(firsts) > 0 {
		step.Text = fmt.Sprintf("Cut the circles open before %s, which turns the pinned vertices into left-to-right constraints.", narrate.List(firsts, s.p.Name))
		step.Marks, step.Chains = []model.Mark{s.p.Mark(model.Focus, "first after the cut", firsts, nil)}, narrate.Chains(s.l, model.Support, c)
	}
	s.run.Emit(step)
}

func (s *solver) tellWinding(edges []int) {
	if s.run.Watched() {
		s.run.Emit(model.Step{
			Line:  lineCut,
			Text:  fmt.Sprintf("The pinned edges %s do not wind round the centre as this cut needs.", narrate.List(edges, s.p.EdgeName)),
			Marks: []model.Mark{s.p.Mark(model.Conflict, "pinned edges", nil, edges)},
		})
	}
}

func (s *solver) entangled(a, b caterpillar) *model.Step {
	return &model.Step{
		Line: lineComponents,
		Text: fmt.Sprintf("Components cannot interleave, yet the constraints put the component of %s both left and right of that of %s.", s.p.Name(a.spine[0]), s.p.Name(b.spine[0])),
		Marks: []model.Mark{
			s.componentMark(model.Conflict, "component of "+s.p.Name(a.spine[0]), a),
			s.componentMark(model.Focus, "component of "+s.p.Name(b.spine[0]), b),
		},
	}
}

func (s *solver) tellComponentOrder(blocks []block) {
	if !s.run.Watched() || len(s.caterpillars) < 2 {
		return
	}
	var heads []int
	for _, b := range blocks {
		if b.caterpillar != model.None {
			heads = append(heads, s.caterpillars[b.caterpillar].spine[0])
		}
	}
	s.run.Emit(model.Step{
		Line:  lineComponents,
		Text:  fmt.Sprintf("Components cannot interleave, and the constraints let those of %s follow each other in this order.", narrate.List(heads, s.p.Name)),
		Marks: []model.Mark{s.p.Mark(model.Focus, "one vertex of each component", heads, nil)},
	})
}

func (s *solver) tellDirection(c caterpillar, d direction) {
	if !s.run.Watched() {
		return
	}
	spine := slices.Clone(c.spine)
	if d == leftwards {
		slices.Reverse(spine)
	}
	text := fmt.Sprintf("Try the spine as a zigzag from %s on the left to %s on the right.", s.p.Name(spine[0]), s.p.Name(spine[len(spine)-1]))
	if len(spine) == 1 {
		text = fmt.Sprintf("The spine is just %s, so both directions are the same and its leaves may take any order.", s.p.Name(spine[0]))
	}
	s.run.Emit(model.Step{Line: lineDirection, Text: text, Marks: []model.Mark{s.spineMark(model.Focus, "spine", c)}, Chains: narrate.Chains(s.l, model.Focus, narrate.ByRow(s.l, spine))})
}

func (s *solver) tellCycle(c caterpillar, cycle []int) {
	if s.run.Watched() {
		step := narrate.Cycle(s.l, lineSort, "This direction and the constraints together ask for", cycle)
		step.Marks = append([]model.Mark{s.spineMark(model.Support, "spine", c)}, step.Marks...)
		s.run.Emit(step)
	}
}

func (s *solver) tellSorted(c caterpillar, order []int) {
	if s.run.Watched() {
		s.run.Emit(model.Step{
			Line:   lineSort,
			Text:   "The zigzag and the constraints form no cycle, so sorting them draws this component without crossings.",
			Marks:  []model.Mark{s.componentMark(model.Settled, "drawn", c)},
			Chains: narrate.Chains(s.l, model.Settled, narrate.ByRow(s.l, order)),
		})
	}
}

func (s *solver) noDirection(c caterpillar, tried []direction) *model.Step {
	text := fmt.Sprintf("The spine %s breaks a constraint in both of its directions.", s.spineName(c))
	if len(tried) == 1 {
		text = fmt.Sprintf("The ring %s cannot go round this way from this cut.", s.spineName(c))
	}
	return &model.Step{Line: lineNeither, Text: text, Marks: []model.Mark{s.spineMark(model.Conflict, "spine", c)}}
}

func (s *solver) tellDrawing(rows [][]int) {
	if s.run.Watched() {
		s.run.Emit(model.Step{
			Line:   lineAnswer,
			Text:   "Side by side, with the isolated vertices where the constraints want them, the components make a drawing.",
			Chains: narrate.Chains(s.l, model.Settled, rows),
		})
	}
}
