package styles

import (
	"fmt"

	"terrace/internal/model"
)

// The lines of the pseudocode, which mean the same in every style.
const (
	lineAugment = iota
	lineFirstEar
	lineNextEar
	lineFinish
)

// Pseudocode is what the steps point to.
func (c *Construction) Pseudocode() []string {
	first, next := "draw the outermost path as a convex chain", "for each next ear: put it on the Bézier curve of the front beside it"
	switch c.style {
	case Ears:
		first, next = "draw the outermost path as a vertical line", "for each next ear: run it up a free column, with two bends"
	case BezierLinear:
		next = "for each next ear: bend it from its chord towards the front"
	}
	return []string{
		lineAugment:  "add edges until one source and one sink are left",
		lineFirstEar: first,
		lineNextEar:  next,
		lineFinish:   "leave out all that was added",
	}
}

// Ears is the number of ears.
func (c *Construction) Ears() int { return len(c.ears) }

// Step tells of the state after the first k ears: 0 is the augmentation, and anything past the last
// ear is the finished construction.
func (c *Construction) Step(k int) model.Step {
	if k > len(c.ears) {
		text := fmt.Sprintf("The drawing is made of %s.", count(len(c.ears), "ear"))
		if len(c.g.arcs) > len(c.p.Edges) {
			text = fmt.Sprintf("Without what was added, this construction of %s is the drawing.", count(len(c.ears), "ear"))
		}
		return model.Step{Line: lineFinish, Text: text}
	}
	if k <= 0 {
		return c.augmentationStep()
	}
	e, step := c.ears[k-1], model.Step{Line: min(k, lineNextEar), Text: c.earSentence(k)}
	var placed path
	for _, earlier := range c.ears[:k-1] {
		placed.vertices, placed.arcs = append(placed.vertices, earlier.vertices...), append(placed.arcs, earlier.arcs...)
	}
	step.Marks = []model.Mark{c.mark(model.Focus, "new ear", e.path)}
	if k > 1 {
		front := "front beside it"
		if c.style == Bezier {
			front = "control polygon"
		}
		step.Marks = append(step.Marks, c.mark(model.Support, front, e.covered), c.mark(model.Settled, "drawn", placed))
	}
	return step
}

func (c *Construction) augmentationStep() model.Step {
	added := len(c.g.arcs) - len(c.p.Edges)
	if added == 0 {
		return model.Step{Line: lineAugment, Text: "The graph has one source and one sink already, so nothing is added.",
			Marks: []model.Mark{c.p.Mark(model.Focus, "source and sink", []int{c.g.source, c.g.sink}, nil)}}
	}
	var ends []int
	for v := range c.p.Vertices {
		if len(c.p.Down[v]) == 0 && v != c.g.source || len(c.p.Up[v]) == 0 && v != c.g.sink {
			ends = append(ends, v)
		}
	}
	poles := "a sink"
	if n := len(c.p.Vertices); c.g.source >= n && c.g.sink >= n {
		poles = "a source, a sink"
	} else if c.g.source >= n {
		poles = "a source"
	}
	return model.Step{Line: lineAugment, Marks: []model.Mark{c.p.Mark(model.Focus, "cancelled", ends, nil)},
		Text: fmt.Sprintf("Adding %s and %s cancels all other sources and sinks, and keeps the embedding.", poles, count(added, "edge"))}
}

func (c *Construction) earSentence(k int) string {
	e, side := c.ears[k-1], "leftmost"
	if c.mirrored {
		side = "rightmost"
	}
	how := "is one straight edge, as the convex front lets its ends see each other"
	switch {
	case k == 1 && c.style == Ears:
		how = "is the leftmost path, and becomes a vertical line"
	case k == 1:
		how = "is the " + side + " path, and turns a little at each vertex so that they all see each other"
	case c.style == Ears:
		how = "runs up the first free column, with one bend near each end"
	case len(e.inner()) == 0:
	case c.style == Bezier:
		how = fmt.Sprintf("lies on the Bézier curve whose %d control points are the front between them, so the front stays convex", len(e.covered.vertices))
	default:
		how = "bends from its chord part of the way to the front, so the front stays convex"
	}
	return fmt.Sprintf("Ear %d, from %s to %s, %s.", k, c.name(e.first()), c.name(e.last()), how)
}

// mark highlights the part of a path that belongs to the instance.
func (c *Construction) mark(role model.Role, label string, p path) model.Mark {
	below := func(indices []int, limit int) (kept []int) {
		for _, i := range indices {
			if i < limit {
				kept = append(kept, i)
			}
		}
		return kept
	}
	return c.p.Mark(role, label, below(p.vertices, len(c.p.Vertices)), below(p.arcs, len(c.p.Edges)))
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
