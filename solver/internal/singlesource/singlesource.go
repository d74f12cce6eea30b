// Package singlesource decides interval planarity for graphs with one source, or one sink, whose
// embedding is fixed, in linear time (Jungeblut 2017, Algorithm 3.4).
//
// With one source, each inner face has one top, and every sink that points into the face must lie
// below that top. Edges that say so make the graph st-planar, so the normal form decides.
package singlesource

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/normalform"
	"terrace/solver/internal/stgraph"
)

const (
	lineNormalForm = iota
	lineFaces
	lineCancel
	lineShrinkAgain
	lineFill
)

// Algorithm is single-source.
var Algorithm = model.Algorithm{
	Name:    "single-source",
	Summary: "For one source and fixed edge orders: cancel each sink with the top of its face, in linear time.",
	Source:  stgraph.Source + ", Algorithm 3.4",
	Pseudocode: []string{
		lineNormalForm:  "shrink the intervals to normal form; if one is empty: no",
		lineFaces:       "walk the faces; if the embedding is not upward planar: no",
		lineCancel:      "for each inner face: join its sinks to its top",
		lineShrinkAgain: "shrink the intervals again; if one is empty: no",
		lineFill:        "take the lowest levels, and fill them from the left",
	},
	Applies: applies,
	Solve:   solve,
}

func applies(p *model.Problem) error {
	if err := p.Only(model.Intervals | model.EdgeOrders); err != nil {
		return err
	}
	if sources, sinks := len(stgraph.Ends(p.Down)), len(stgraph.Ends(p.Up)); sources > 1 && sinks > 1 {
		return fmt.Errorf("needs one source or one sink; this has %d sources and %d sinks", sources, sinks)
	}
	if f := readFans(p, false); f.loose != model.None && f.torn == model.None {
		return fmt.Errorf("needs a fixed embedding; edgeOrder leaves the order of the edges at %q open", p.Vertices[f.loose].ID)
	}
	return nil
}

// canceller is one run.
type canceller struct {
	p          *model.Problem
	run        *model.Run
	form       *normalform.Form
	upsideDown bool
	// arcs has the problem's edges, and then the helper edges.
	arcs []model.Arc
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
	c := canceller{p: p, run: run, form: form, upsideDown: len(stgraph.Ends(p.Down)) > 1, arcs: slices.Clone(p.Edges)}
	root := form.Order[0]
	if c.upsideDown {
		root = form.Order[len(form.Order)-1]
	}
	f := readFans(p, c.upsideDown)
	if f.torn != model.None {
		return c.refute(lineFaces, fmt.Sprintf("The edge orders at %s contradict each other.", p.Name(f.torn)), []int{f.torn}, nil)
	}
	faces := f.faces(p, root, run)
	if run.Err() != nil {
		return model.Outcome{}, run.Err()
	}
	if planarFaces := len(p.Edges) - len(p.Vertices) + 2; len(p.Edges) > 0 && len(faces) != planarFaces {
		return c.refute(lineFaces, fmt.Sprintf("The edge orders force a crossing: they give %s, and a plane drawing has %d.",
			stgraph.Count(len(faces), "face"), planarFaces), nil, nil)
	}
	// There are as many tops as inner faces, so where none lacks a top, each has exactly one.
	if i := slices.IndexFunc(faces, func(f face) bool { return !f.outer && f.top == model.None }); i != model.None {
		return c.refute(lineFaces, fmt.Sprintf("The edge orders enclose a face that no vertex can close at its %s.", c.word("top", "bottom")), nil, faces[i].edges)
	}
	if run.Watched() {
		run.Emit(model.Step{Line: lineFaces, Intervals: form.Intervals(p), Marks: []model.Mark{p.Mark(model.Focus, c.word("source", "sink"), []int{root}, nil)},
			Text: fmt.Sprintf("The edge orders are planar, with %s, and each of those has one %s.",
				stgraph.Count(len(p.Edges)-len(p.Vertices)+1, "inner face"), c.word("top", "bottom"))})
	}
	for _, face := range faces {
		c.cancel(face)
	}
	return c.embed(root, f.out)
}

// word picks the term for the way up that the run looks at the graph.
func (c *canceller) word(upright, upsideDown string) string {
	if c.upsideDown {
		return upsideDown
	}
	return upright
}

func (c *canceller) cancel(f face) {
	if f.outer {
		return
	}
	for _, tip := range f.tips {
		arc := model.Arc{Lower: tip, Upper: f.top}
		if c.upsideDown {
			arc = model.Arc{Lower: f.top, Upper: tip}
		}
		if c.arcs = append(c.arcs, arc); !stgraph.Detailed(c.p, c.run) {
			continue
		}
		c.emit(lineCancel, fmt.Sprintf("The %s %s points into a face that %s closes, so it must lie %s %[3]s.",
			c.word("sink", "source"), c.p.Name(tip), c.p.Name(f.top), c.word("below", "above")),
			c.p.Mark(model.Support, "face", nil, f.edges), c.p.Mark(model.Focus, "cancelled", []int{tip, f.top}, nil))
	}
}

func (c *canceller) embed(root int, out [][]int) (model.Outcome, error) {
	p, before := c.p, c.form
	var err error
	if c.form, err = normalform.OfGraph(before.Lo, before.Hi, c.arcs, c.run); err != nil {
		return model.Outcome{}, err
	}
	cancelled := stgraph.Count(len(c.arcs)-len(p.Edges), c.word("inner sink", "inner source"))
	if w := c.form.Witness; w != nil {
		edges := slices.DeleteFunc(slices.Clone(w.Edges), func(e int) bool { return e >= len(p.Edges) })
		return c.refute(lineShrinkAgain, fmt.Sprintf("Each %s must lie %s of its face, and that leaves no level for %s.",
			c.word("sink", "source"), c.word("below the top", "above the bottom"), p.Name(w.Vertices[len(w.Vertices)-1])), w.Vertices, edges)
	}
	if c.run.Watched() {
		c.emit(lineShrinkAgain, fmt.Sprintf("With %s cancelled, the normal form still leaves every vertex a level.", cancelled))
	}
	filler, err := stgraph.NewFiller(p, stgraph.Lowest(c.form, c.arcs), c.run, lineFill)
	if err != nil {
		return model.Outcome{}, err
	}
	// A helper edge arrives between two real ones, so the search never needs it to find a vertex.
	filler.Walk(root, p.Edges, out)
	return filler.Outcome()
}

func (c *canceller) refute(line int, reason string, vertices, edges []int) (model.Outcome, error) {
	if c.run.Watched() {
		c.emit(line, reason, c.p.Mark(model.Conflict, "no drawing", vertices, edges))
	}
	return model.Refuted(reason), nil
}

func (c *canceller) emit(line int, text string, marks ...model.Mark) {
	c.run.Emit(model.Step{Line: line, Text: text, Marks: marks, Intervals: c.form.Intervals(c.p), Links: stgraph.Links(c.p, c.arcs[len(c.p.Edges):])})
}
