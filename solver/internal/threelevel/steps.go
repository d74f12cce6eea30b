package threelevel

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/narrate"
)

// mostArrows keeps the picture of a step readable.
const mostArrows = 40

func (b band) String() string { return [...]string{"lower", "upper"}[b] }

// telling is false once time has run out, as a stage then fails without a reason to tell.
func (p *part) telling() bool { return p.run.Watched() && p.run.Err() == nil }

// hasEdges tells the parts that are worth a step from isolated vertices.
func (p *part) hasEdges() bool { return len(p.segments) > 0 }

func (p *part) name(v int) string { return p.l.Name(p.nodes[v]) }

// mark highlights vertices and the edges among them.
func (p *part) mark(role model.Role, label string, vertices ...int) model.Mark {
	mark, among := narrate.Mark(p.l, role, label, p.inLayering(vertices)), newBitset(len(p.nodes))
	for _, v := range vertices {
		among.put(v)
	}
	for _, s := range p.segments {
		if among.has(s.Lower) && among.has(s.Upper) {
			mark.Edges = append(mark.Edges, p.l.Problem.Edges[s.Edge].ID)
		}
	}
	slices.Sort(mark.Edges)
	mark.Edges = slices.Compact(mark.Edges)
	return mark
}

func (p *part) markAll(role model.Role, label string) model.Mark {
	all := make([]int, len(p.nodes))
	for v := range all {
		all[v] = v
	}
	return p.mark(role, label, all...)
}

func (p *part) chain(role model.Role, vertices ...int) model.Chain {
	return p.l.Chain(role, p.inLayering(vertices)...)
}

// clashStep shows the constraint that closed a cycle. The sentence goes on from its opening.
func (p *part) clashStep(line int, opening string, c *constraints, marks ...model.Mark) model.Step {
	u, v := c.clash.Left, c.clash.Right
	return model.Step{
		Line:   line,
		Text:   fmt.Sprintf("%s put %s both left and right of %s.", opening, p.name(u), p.name(v)),
		Marks:  append(marks, p.mark(model.Conflict, "cycle of constraints", u, v)),
		Chains: []model.Chain{p.chain(model.Conflict, u, v, u)},
	}
}

func (p *part) tellPart(index, count int) {
	if !p.telling() || !p.hasEdges() {
		return
	}
	text := "The edges and constraints interlock the whole instance, so it is a single part."
	if count > 1 {
		text = fmt.Sprintf("This is part %d of %d: no constraint leads back to an earlier part, so each is drawn by itself.", index+1, count)
	}
	p.run.Emit(model.Step{Line: lineParts, Text: text, Marks: []model.Mark{p.markAll(model.Focus, "part")}})
}

func (p *part) tellCaterpillars() {
	if !p.telling() || !p.hasEdges() {
		return
	}
	var counts [2]int
	var marks []model.Mark
	for _, b := range bothBands {
		var vertices []int
		for _, c := range p.caterpillars {
			if c.band == b {
				counts[b], vertices = counts[b]+1, append(vertices, c.vertices...)
			}
		}
		if counts[b] > 0 {
			marks = append(marks, p.mark([]model.Role{model.Support, model.Focus}[b], b.String()+" band", vertices...))
		}
	}
	p.run.Emit(model.Step{
		Line:  lineCaterpillars,
		Text:  fmt.Sprintf("Each band can be drawn by itself: the lower one holds %s and the upper one %d.", words.Count(counts[lowerBand], "caterpillar", "caterpillars"), counts[upperBand]),
		Marks: marks,
	})
}

func (p *part) spineForks(b band, v int, branches []int) *model.Step {
	fork := slices.Clone(branches)
	for _, w := range branches {
		fork = append(fork, p.neighbours[b][w]...)
	}
	slices.Sort(fork)
	return &model.Step{
		Line:  lineCaterpillars,
		Text:  fmt.Sprintf("The neighbours %s of %s all have further edges in the %s band, so this is no caterpillar and crosses itself.", narrate.List(branches, p.name), p.name(v), b),
		Marks: []model.Mark{p.mark(model.Conflict, "fork in the spine", slices.Compact(fork)...)},
	}
}

func (p *part) spineCloses(c caterpillar) *model.Step {
	cycle := slices.DeleteFunc(slices.Clone(c.vertices), func(v int) bool { return !p.onSpine(c.band, v) })
	return &model.Step{
		Line:  lineCaterpillars,
		Text:  fmt.Sprintf("A cycle through %s lies within the %s band, and such a cycle always crosses itself.", narrate.List(cycle, p.name), c.band),
		Marks: []model.Mark{p.mark(model.Conflict, "cycle", cycle...)},
	}
}

func (p *part) contradiction(c *constraints) *model.Step {
	step := p.clashStep(lineImplied, "By transitivity, and because edges must not cross, the constraints", c)
	return &step
}

func (p *part) tellImplied(c *constraints) {
	if !p.telling() || !p.hasEdges() {
		return
	}
	pairs := bitset(c.rightOf.words).count()
	text := fmt.Sprintf("By transitivity, and because edges must not cross, the constraints settle the order of %s.", words.Count(pairs, "pair", "pairs"))
	if pairs == 0 {
		text = "No constraint lies within this part, so none is implied yet."
	}
	p.run.Emit(model.Step{Line: lineImplied, Text: text, Chains: p.arrows(c)})
}

// arrows shows the constraints that are neither given nor follow by transitivity.
func (p *part) arrows(c *constraints) []model.Chain {
	var chains []model.Chain
	beyond := newBitset(len(p.nodes))
	for u := range p.nodes {
		clear(beyond)
		for v := range c.rightOf.of(u).members() {
			beyond.putAll(c.rightOf.of(v))
		}
		for v := range c.rightOf.of(u).members() {
			if len(chains) == mostArrows || p.run.Spend(len(beyond)) {
				return chains
			}
			if !beyond.has(v) && !slices.Contains(p.given, pair{Left: u, Right: v}) {
				chains = append(chains, p.chain(model.Focus, u, v))
			}
		}
	}
	return chains
}

func (p *part) tellNoEnd(v int, end string, c *constraints) {
	if p.telling() {
		opening := fmt.Sprintf("No guess can take %s as %s: the implied constraints would", p.name(v), end)
		p.run.Emit(p.clashStep(lineGuess, opening, c, p.mark(model.Focus, end, v)))
	}
}

func (p *part) noGuessLeft() *model.Step {
	return &model.Step{
		Line:  lineNoGuess,
		Text:  fmt.Sprintf("In the part of %s, every choice of the first and last vertex of the middle level leads to a crossing or a broken constraint.", p.name(p.middle[0])),
		Marks: []model.Mark{p.markAll(model.Conflict, "part without a drawing")},
	}
}

func tellDrawing(l *model.Layering, run *model.Run, rows [][]int) {
	if run.Watched() {
		run.Emit(model.Step{
			Line:   lineAnswer,
			Text:   "Side by side, with leaves and isolated vertices where the constraints want them, the parts make a drawing.",
			Chains: narrate.Chains(l, model.Settled, rows),
		})
	}
}
