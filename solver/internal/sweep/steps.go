package sweep

import (
	"fmt"

	"terrace/internal/model"
	"terrace/solver/internal/narrate"
)

// onCurve lists the vertices on the curve, rising.
func (s *search) onCurve() []int {
	var vertices []int
	for level := range s.rows {
		if v := s.on(level); v != model.None {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// show emits a step with the curve, what is drawn so far, and further marks on top.
func (s *search) show(line int, text string, marks ...model.Mark) {
	step := model.Step{Line: line, Text: text}
	var passed, drawn []int
	for _, e := range s.events {
		switch e.kind {
		case left:
			passed = append(passed, e.index)
		case usedEdge:
			drawn = append(drawn, e.index)
		}
	}
	for level, at := range s.position {
		if at > 0 {
			step.Curve = append(step.Curve, s.p.Vertices[s.rows[level][(at-1)/2]].ID)
		}
	}
	all := append([]model.Mark{s.p.Mark(model.Settled, "drawn", passed, drawn), s.p.Mark(model.Support, "on the curve", s.onCurve(), nil)}, marks...)
	for _, mark := range all {
		if len(mark.Vertices)+len(mark.Edges) > 0 {
			step.Marks = append(step.Marks, mark)
		}
	}
	s.run.Spend(len(s.events))
	s.run.Emit(step)
}

func (s *search) tellStart() {
	if s.run.Watched() {
		s.run.Emit(model.Step{Line: lineStart, Text: "Every level has its order, and the curve starts left of all vertices.", Chains: narrate.Chains(s.l, model.Support, s.rows)})
	}
}

// tellEvent tells the latest event.
func (s *search) tellEvent() {
	if !s.run.Watched() {
		return
	}
	switch e := s.events[len(s.events)-1]; e.kind {
	case entered:
		s.show(lineEnter, fmt.Sprintf("The curve moves onto %s, the next vertex of level %d.", s.p.Name(e.index), s.p.Levels[s.p.Rank[e.index]]),
			s.p.Mark(model.Focus, "reached", []int{e.index}, nil))
	case usedEdge:
		arc := s.p.Edges[e.index]
		s.show(lineUse, fmt.Sprintf("No vertex lies between %s and %s on the curve, so their edge is drawn along it.", s.p.Name(arc.Lower), s.p.Name(arc.Upper)),
			s.p.Mark(model.Focus, "new edge", nil, []int{e.index}))
	case left:
		s.show(lineLeave, fmt.Sprintf("No edge of %s is left to draw, so the curve moves past it.", s.p.Name(e.index)),
			s.p.Mark(model.Focus, "passed", []int{e.index}, nil))
	}
}

func (s *search) tellStuck() {
	if !s.run.Watched() {
		return
	}
	waiting := s.onCurve()
	var edges []int
	for edge, arc := range s.p.Edges {
		if !s.used[edge] && (s.on(s.p.Rank[arc.Lower]) == arc.Lower || s.on(s.p.Rank[arc.Upper]) == arc.Upper) {
			edges = append(edges, edge)
		}
	}
	s.show(lineBack, fmt.Sprintf("The curve is stuck: it cannot leave %s without the missing edges, and it has no gap to move on from.", narrate.List(waiting, s.p.Name)),
		s.p.Mark(model.Conflict, "missing edges", nil, edges))
}

func (s *search) tellKnown() {
	if s.run.Watched() {
		s.show(lineKnown, "The curve has been here before with the same edges drawn, and that led nowhere.")
	}
}

func (s *search) tellBack(next int) {
	if s.run.Watched() {
		s.show(lineBack, fmt.Sprintf("The curve goes back to its last open choice, where moving onto %s is still untried.", s.p.Name(next)),
			s.p.Mark(model.Focus, "untried", []int{next}, nil))
	}
}

func (s *search) tellDrawing() {
	if s.run.Watched() {
		s.show(lineYes, "The curve has passed every vertex and only ever moved right, so the edges drawn along it do not cross.")
	}
}
