// Package cycle decides interval planarity for a single cycle (Jungeblut 2017, Algorithms 3.5 and 3.6).
//
// It looks only for convex drawings, which have a lower and an upper side that both run from left
// to right. That these are enough is the unproved Conjecture 3.22, so a No from the table says so.
// With k sources it takes O(k³) time and O(k²) space.
package cycle

import (
	"errors"
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/normalform"
	"terrace/solver/internal/stgraph"
)

const (
	lineNormalForm = iota
	lineStart
	lineCancelSink
	lineCancelSource
	lineMeet
	lineFill
	lineNo
)

// maxSources keeps the table within a few megabytes.
const maxSources = 4000

// conjectureNote comes with every No that is not proved.
const conjectureNote = "The cycle has no convex drawing. That it then has no drawing at all rests on Jungeblut's Conjecture 3.22, which is unproved; the exact algorithm gives a proved answer."

// Algorithm is cycle.
var Algorithm = model.Algorithm{
	Name:    "cycle",
	Summary: "For one cycle: a table pairs its lower with its upper side. A no may rest on an unproved conjecture.",
	Source:  stgraph.Source + ", Algorithms 3.5 and 3.6",
	Pseudocode: []string{
		lineNormalForm:   "shrink the intervals to normal form; if one is empty: no",
		lineStart:        "for each source as the left end: start a table of pairs (s, T)",
		lineCancelSink:   "  advance s if the lower sink on the way fits below T",
		lineCancelSource: "  advance T if the upper source on the way fits above s",
		lineMeet:         "  if s and T meet: add the edges that cancel them, and",
		lineFill:         "    take the lowest levels, and fill them from the left",
		lineNo:           "no, if Conjecture 3.22 holds",
	},
	Applies: applies,
	Solve:   solve,
}

func applies(p *model.Problem) error {
	if err := p.Only(model.Intervals); err != nil {
		return err
	}
	if len(p.Vertices) == 0 {
		return errors.New("needs one cycle; this has no vertex")
	}
	for v, node := range p.Vertices {
		if degree := len(p.Up[v]) + len(p.Down[v]); degree != 2 {
			return fmt.Errorf("needs one cycle; %q has %s", node.ID, stgraph.Count(degree, "edge"))
		}
	}
	if vertices, _ := walk(p, 0); len(vertices) < len(p.Vertices) {
		return errors.New("needs one cycle; this has several")
	}
	return nil
}

// walk goes once around the cycle. edges[i] follows vertices[i].
func walk(p *model.Problem, start int) (vertices, edges []int) {
	for v, e := start, model.None; len(edges) == 0 || v != start; v = p.Edges[e].Lower + p.Edges[e].Upper - v {
		var buffer [2]int
		both := append(append(buffer[:0], p.Up[v]...), p.Down[v]...)
		if both[0] == e {
			e = both[1]
		} else {
			e = both[0]
		}
		vertices, edges = append(vertices, v), append(edges, e)
	}
	return vertices, edges
}

// ring lists the turning points counter-clockwise: sinks[i] lies between sources[i] and sources[i+1].
type ring struct {
	sources, sinks []int
	// ahead and behind are the edges by which the walk leaves and enters each source.
	ahead, behind []int
}

func newRing(p *model.Problem, source int) *ring {
	r := &ring{}
	vertices, edges := walk(p, source)
	for i, v := range vertices {
		switch len(p.Up[v]) {
		case 0:
			r.sinks = append(r.sinks, v)
		case 2:
			r.sources, r.ahead = append(r.sources, v), append(r.ahead, edges[i])
			r.behind = append(r.behind, edges[(i+len(edges)-1)%len(edges)])
		}
	}
	return r
}

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	form, err := normalform.Of(p, run, lineNormalForm)
	if err != nil {
		return model.Outcome{}, err
	}
	if form.Witness != nil {
		return form.Witness.Outcome(p), nil
	}
	r := newRing(p, form.Order[0])
	if err := model.CheckLimit("sources on the cycle", len(r.sources), maxSources); err != nil {
		return model.Outcome{}, err
	}
	t := &table{ring: r, p: p, form: form, run: run}
	for t.start = range r.sources {
		path := t.fill()
		if run.Err() != nil {
			return model.Outcome{}, run.Err()
		}
		if path != nil {
			return t.embed(path)
		}
	}
	if run.Watched() {
		run.Emit(model.Step{Line: lineNo, Intervals: form.Intervals(p),
			Text: "The two sides meet from no left end, so there is no convex drawing and, if Conjecture 3.22 holds, none at all."})
	}
	return model.Refuted(conjectureNote), nil
}

// embed adds a helper edge for each move of the path through the table, which makes the cycle part
// of a plane st-graph, and fills the levels.
func (t *table) embed(path []cell) (model.Outcome, error) {
	p := t.p
	arcs, fans := slices.Clone(p.Edges), slices.Clone(p.Up)
	lower := t.lower(0)
	fans[t.sources[lower]] = []int{t.behind[lower]}
	for k := 1; k < len(path); k++ {
		from, s := path[k-1], t.sources[lower]
		if path[k].i > from.i {
			arcs = append(arcs, model.Arc{Lower: t.lowerSink(from.i), Upper: t.upperSink(from.j)})
			fans[s] = append(fans[s], t.ahead[lower])
			lower = t.lower(path[k].i)
			fans[t.sources[lower]] = []int{t.behind[lower]}
			continue
		}
		// The walk runs along the upper side from right to left.
		upper := t.upper(from.j)
		fans[s], fans[t.sources[upper]] = append(fans[s], len(arcs)), []int{t.ahead[upper], t.behind[upper]}
		arcs = append(arcs, model.Arc{Lower: s, Upper: t.sources[upper]})
	}
	fans[t.sources[lower]] = append(fans[t.sources[lower]], t.ahead[lower])
	form, err := normalform.OfGraph(t.form.Lo, t.form.Hi, arcs, t.run)
	if err != nil {
		return model.Outcome{}, err
	}
	if form.Witness != nil {
		return model.Outcome{}, errors.New("the edges that cancel the cycle's sources and sinks empty an interval, against Lemma 3.24")
	}
	t.narrateMeeting(path, arcs[len(p.Edges):], form)
	filler, err := stgraph.NewFiller(p, stgraph.Lowest(form, arcs), t.run, lineFill)
	if err != nil {
		return model.Outcome{}, err
	}
	for i := 0; i <= path[len(path)-1].i; i++ {
		filler.Walk(t.lowerSource(i), arcs, fans)
	}
	return filler.Outcome()
}
