// Package stplanar decides interval planarity for graphs with one source and one sink, in linear
// time (Jungeblut 2017, Section 3.2).
//
// Such a graph has an upward drawing exactly when it stays planar with an edge from the source to
// the sink, and then it has one on any levels that make its edges rise.
package stplanar

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/normalform"
	"terrace/solver/internal/planarity"
	"terrace/solver/internal/stgraph"
)

const (
	lineNormalForm = iota
	linePlanarity
	lineFans
	lineLevels
	lineFill
)

// Algorithm is st-planar.
var Algorithm = model.Algorithm{
	Name:    "st-planar",
	Summary: "For one source and one sink: a planarity test, then the lowest levels, in linear time.",
	Source:  stgraph.Source + ", Section 3.2",
	Pseudocode: []string{
		lineNormalForm: "shrink the intervals to normal form; if one is empty: no",
		linePlanarity:  "join source and sink; if that is not planar: no",
		lineFans:       "read each vertex's left-to-right order off the embedding",
		lineLevels:     "put each vertex on its lowest level",
		lineFill:       "fill the levels path by path, from the left",
	},
	Applies: applies,
	Solve:   solve,
}

func applies(p *model.Problem) error {
	if err := p.Only(model.Intervals); err != nil {
		return err
	}
	if sources, sinks := len(stgraph.Ends(p.Down)), len(stgraph.Ends(p.Up)); sources > 1 || sinks > 1 {
		return fmt.Errorf("needs one source and one sink; this has %s and %s", stgraph.Count(sources, "source"), stgraph.Count(sinks, "sink"))
	}
	return nil
}

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	form, err := normalform.Of(p, run, lineNormalForm)
	if err != nil {
		return model.Outcome{}, err
	}
	if form.Witness != nil {
		return form.Witness.Outcome(p), nil
	}
	if len(p.Vertices) == 0 {
		return model.Found(&model.Embedding{}), nil
	}
	source, sink := form.Order[0], form.Order[len(form.Order)-1]
	fans := p.Up
	if source != sink {
		rotation, planar, err := planarity.Embed(len(p.Vertices), append(planarity.Ends(p), [2]int{source, sink}), run)
		if err != nil {
			return model.Outcome{}, err
		}
		narratePlanarity(p, run, source, sink, planar)
		if !planar {
			return model.Refuted(notPlanar(p, source, sink)), nil
		}
		fans = upwardFans(p, rotation)
		narrateFans(p, run, form.Order, fans)
	}
	levels := stgraph.Lowest(form, p.Edges)
	if run.Watched() {
		run.Emit(model.Step{Line: lineLevels, Intervals: stgraph.Pinned(p, levels),
			Text: "Each vertex takes its lowest level, and in normal form that makes every edge rise."})
	}
	filler, err := stgraph.NewFiller(p, levels, run, lineFill)
	if err != nil {
		return model.Outcome{}, err
	}
	filler.Walk(source, p.Edges, fans)
	return filler.Outcome()
}

// upwardFans lists the rising edges of each vertex from left to right. They are consecutive around
// it, and start after an edge that arrives or, at the source, after the added edge.
func upwardFans(p *model.Problem, rotation planarity.Rotation) [][]int {
	fans, store := make([][]int, len(rotation)), make([]int, 0, len(p.Edges))
	for v, around := range rotation {
		rises := func(e int) bool { return e < len(p.Edges) && p.Edges[e].Lower == v }
		cut, start := slices.IndexFunc(around, func(e int) bool { return !rises(e) }), len(store)
		for i := range around {
			if e := around[(cut+i)%len(around)]; rises(e) {
				store = append(store, e)
			}
		}
		fans[v] = store[start:]
	}
	return fans
}

func notPlanar(p *model.Problem, source, sink int) string {
	return fmt.Sprintf("The source %s and the sink %s must both lie on the outside, but with an edge between them the graph is not planar.", p.Name(source), p.Name(sink))
}

func narratePlanarity(p *model.Problem, run *model.Run, source, sink int, planar bool) {
	if !run.Watched() {
		return
	}
	role, text := model.Conflict, notPlanar(p, source, sink)
	if planar {
		role, text = model.Focus, fmt.Sprintf("The graph stays planar with an edge from %s to %s, so both can lie on the outside.", p.Name(source), p.Name(sink))
	}
	run.Emit(model.Step{Line: linePlanarity, Text: text, Links: stgraph.Links(p, []model.Arc{{Lower: source, Upper: sink}}),
		Marks: []model.Mark{p.Mark(role, "source and sink", []int{source, sink}, nil)}})
}

func narrateFans(p *model.Problem, run *model.Run, order []int, fans [][]int) {
	for _, v := range order {
		if !stgraph.Detailed(p, run) {
			return
		}
		if len(fans[v]) < 2 {
			continue
		}
		heads := make([]int, len(fans[v]))
		for i, e := range fans[v] {
			heads[i] = p.Edges[e].Upper
		}
		run.Emit(model.Step{Line: lineFans, Marks: []model.Mark{p.Mark(model.Focus, "fan", []int{v}, fans[v])},
			Text: fmt.Sprintf("From left to right, the edges above %s lead to %s.", p.Name(v), stgraph.Names(p, heads))})
	}
}
