package cover

import (
	"fmt"
	"slices"
	"strings"

	"terrace/internal/model"
	"terrace/solver/internal/narrate"
)

func split(items []model.Item) (vertices, edges []int) {
	for _, item := range items {
		if item.Kind == model.VertexItem {
			vertices = append(vertices, int(item.Index))
		} else {
			edges = append(edges, int(item.Index))
		}
	}
	return vertices, edges
}

// show emits a step on top of what a prefix has drawn. The step's own marks win over that.
func (t *traversal) show(at *prefix, step model.Step) {
	vertices, edges := split(t.drawn(at, 0))
	step.Chains = narrate.Chains(t.vertices, model.Settled, narrate.ByRow(t.vertices, vertices))
	var open []int
	for _, b := range at.front {
		if !b.isEarFace {
			open = append(open, b.vertex)
		} else {
			open = append(open, t.earsOf(at, b)...)
		}
	}
	marks := []model.Mark{t.p.Mark(model.Settled, "drawn", vertices, edges), t.p.Mark(model.Support, "open", open, nil)}
	step.Marks = slices.DeleteFunc(append(marks, step.Marks...), func(m model.Mark) bool { return len(m.Vertices)+len(m.Edges) == 0 })
	step.Table = t.channelTable(at)
	t.run.Emit(step)
}

func (t *traversal) earsOf(at *prefix, face blocker) []int {
	vertices, _ := split(t.drawn(at, face.first))
	return slices.DeleteFunc(vertices, func(v int) bool { return t.p.Rank[v] < face.lo || t.p.Rank[v] > face.hi })
}

// channelTable lists the active channels from the top down, as a figure has them.
func (t *traversal) channelTable(at *prefix) *model.Table {
	table := &model.Table{Caption: "Active channels", Header: []string{"from", "way", "through"}}
	for i := len(at.front); i >= 0; i-- {
		c := at.channel(i)
		if c.hi = min(c.hi, len(t.levels)-1); c.lo > c.hi {
			continue
		}
		if c.above != model.None {
			table.Rows = append(table.Rows, []string{t.p.Name(c.above), "down", t.levelsName(c.lo, c.hi)})
		}
		if c.below != model.None {
			table.Rows = append(table.Rows, []string{t.p.Name(c.below), "up", t.levelsName(c.lo, c.hi)})
		}
	}
	if len(table.Rows) == 0 {
		return nil
	}
	return table
}

func (t *traversal) blockerName(b blocker) string {
	if b.isEarFace {
		return "the ear-face on " + t.levelsName(b.lo, b.hi)
	}
	return t.p.Name(b.vertex)
}

func (t *traversal) tellOpened(at *prefix, v int) {
	if t.run.Watched() {
		t.show(at, model.Step{
			Line:  lineTraverse,
			Text:  fmt.Sprintf("Try %s next on level %s: while it is open, no other edge may pass that level.", t.p.Name(v), t.levelName(t.p.Rank[v])),
			Marks: []model.Mark{t.p.Mark(model.Focus, "opened", []int{v}, nil)},
		})
	}
}

func (t *traversal) tellEarFace(at *prefix, face earFace, b blocker) {
	if !t.run.Watched() {
		return
	}
	ears, edges := split(t.drawn(at, b.first))
	text := fmt.Sprintf("Try an ear-face from %s to %s on %s: it takes ", t.p.Name(face.from), t.p.Name(b.vertex), t.levelsName(b.lo, b.hi))
	if len(ears) == 0 {
		text += "an ear only in another ear orientation than the one shown."
	} else {
		text += t.names(ears) + "."
	}
	t.show(at, model.Step{Line: lineEars, Text: text, Marks: []model.Mark{t.p.Mark(model.Focus, "ear-face", ears, edges)}})
}

// tellInserted reports what a new channel has taken, from an index of the trail on.
func (t *traversal) tellInserted(at *prefix, c channel, first int) {
	if !t.run.Watched() || first == len(t.trail) {
		return
	}
	vertices, edges := split(t.drawn(at, first))
	step := model.Step{Line: lineLeaves, Marks: []model.Mark{t.p.Mark(model.Focus, "inserted", vertices, edges)}}
	var parts []string
	if len(edges) > 0 && slices.Contains(t.core.edges, edges[0]) {
		step.Line, parts = lineTraverse, append(parts, "the core's edge "+t.p.EdgeName(edges[0]))
	}
	for _, kind := range []struct {
		category  category
		line      int
		one, many string
	}{{isolated, lineLeaves, "isolated vertex", "isolated vertices"}, {leaf, lineLeaves, "leaf", "leaves"}, {transition, lineTransitions, "transition vertex", "transition vertices"}} {
		of := slices.DeleteFunc(slices.Clone(vertices), func(v int) bool { return t.category[v] != kind.category })
		if len(of) == 0 {
			continue
		}
		noun := kind.many
		if len(of) == 1 {
			noun = kind.one
		}
		step.Line, parts = kind.line, append(parts, "the "+noun+" "+t.names(of))
	}
	if len(parts) == 0 {
		return
	}
	if step.Line == lineTransitions {
		step.Links = [][2]string{{t.p.Vertices[c.below].ID, t.p.Vertices[c.above].ID}}
	}
	step.Text = fmt.Sprintf("%s %s.", t.channelPhrase(c), strings.Join(parts, ", and "))
	t.show(at, step)
}

func (t *traversal) channelPhrase(c channel) string {
	switch {
	case c.below != model.None && c.above != model.None:
		return fmt.Sprintf("The channel between %s and %s takes", t.p.Name(c.below), t.p.Name(c.above))
	case c.below != model.None:
		return fmt.Sprintf("The channel above %s takes", t.p.Name(c.below))
	case c.above != model.None:
		return fmt.Sprintf("The channel below %s takes", t.p.Name(c.above))
	}
	return "Nothing holds back"
}

func (t *traversal) tellClosed(at *prefix, b blocker) {
	if !t.run.Watched() {
		return
	}
	step := model.Step{Line: lineClose}
	if b.isEarFace {
		step.Text = fmt.Sprintf("Nothing is open between %s and %s, so its ears get their second edges and it closes.", t.p.Name(b.vertex), t.blockerName(b))
		step.Marks = []model.Mark{t.starMark(model.Focus, "closed", t.earsOf(at, b))}
	} else {
		step.Text = fmt.Sprintf("Every edge at %s is drawn, so it closes and level %s is free again.", t.p.Name(b.vertex), t.levelName(b.lo))
		step.Marks = []model.Mark{t.p.Mark(model.Focus, "closed", []int{b.vertex}, nil)}
	}
	t.show(at, step)
}

func (t *traversal) tellDeadlock(at *prefix, i int) {
	if !t.run.Watched() {
		return
	}
	var stuck []int
	for _, b := range at.front[i : i+2] {
		if b.isEarFace {
			stuck = append(stuck, t.earsOf(at, b)...)
		} else {
			stuck = append(stuck, b.vertex)
		}
	}
	t.show(at, model.Step{
		Line:  lineBack,
		Text:  fmt.Sprintf("Neither %s nor %s can close while the other is open, so the last guess is taken back.", t.blockerName(at.front[i]), t.blockerName(at.front[i+1])),
		Marks: []model.Mark{t.p.Mark(model.Conflict, "in each other's way", stuck, nil)},
	})
}

func (t *traversal) tellFailedBefore(at *prefix) {
	if t.run.Watched() {
		t.show(at, model.Step{Line: lineBack, Text: "An earlier try got at least this far with the same channels and failed, so the last guess is taken back."})
	}
}

func (t *traversal) tellStillIdle(at *prefix, idle int) {
	if t.run.Watched() {
		t.show(at, model.Step{
			Line:  lineBack,
			Text:  fmt.Sprintf("The vertex %s still has no edge and could as well open later, so the last guess is taken back.", t.p.Name(idle)),
			Marks: []model.Mark{t.p.Mark(model.Conflict, "without an edge", []int{idle}, nil)},
		})
	}
}

// tellBack reports a prefix that nothing completes. The empty one is left to the last step.
func (t *traversal) tellBack(at *prefix, idle int) {
	if !t.run.Watched() || t.run.Err() != nil || len(t.path) == 1 && idle == model.None {
		return
	}
	text := "Nothing that may come next leads to a drawing, so the last guess is taken back."
	if t.hopeless != model.None {
		text = "A try that drew more and blocked no more has failed, so this one is taken back too."
	}
	var waiting []int
	for v, c := range t.category {
		if c != inCore && t.vertexProgress(at, v) == nowhere && slices.ContainsFunc(t.edgesAt(v), func(edge int) bool { return t.opened(at, t.otherEnd(edge, v)) }) {
			waiting = append(waiting, v)
		}
	}
	t.show(at, model.Step{Line: lineBack, Text: text, Marks: []model.Mark{t.p.Mark(model.Conflict, "still waiting", waiting, nil)}})
}

func (t *traversal) tellDrawing(whole *prefix) {
	if t.run.Watched() {
		t.show(whole, model.Step{Line: lineYes, Text: "The core is closed and everything is inserted, and the order of insertion is the order on each level."})
	}
}
