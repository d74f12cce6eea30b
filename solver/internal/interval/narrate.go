package interval

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/cdcl"
)

// narrator turns the events of a run into steps. It does nothing once nobody watches.
type narrator struct {
	p   *model.Problem
	run *model.Run
}

func newNarrator(p *model.Problem, run *model.Run) *narrator { return &narrator{p, run} }

func (n *narrator) say(line int, text string) {
	if n.run.Watched() {
		n.run.Emit(model.Step{Line: line, Text: text})
	}
}

func (n *narrator) conflict(line int, text string, edges []int) {
	if n.run.Watched() {
		n.run.Emit(model.Step{Line: line, Text: text, Marks: []model.Mark{n.p.Mark(model.Conflict, "no drawing", nil, edges)}})
	}
}

func (n *narrator) open(p *part) {
	if n.run.Watched() && p.frame != nil && len(p.arcs) > 0 {
		n.run.Emit(model.Step{Line: lineOpen, Marks: []model.Mark{n.p.Mark(model.Settled, "drawn", p.vertexOf, p.edgeOf)},
			Text: "This part stays planar with a new vertex below all its sources and one above all its sinks, so any levels that make its edges rise will do."})
	}
}

func (n *narrator) reduced(r *reduction) {
	if !n.run.Watched() || len(r.dropped) == 0 {
		return
	}
	step := model.Step{Line: lineReduce, Text: fmt.Sprintf("Given enough levels, %d of these %d vertices can be added to any upward drawing of the others, which form the kernel.", len(r.dropped), len(r.whole.lo))}
	if len(r.keptVertices) == 0 {
		step.Text = "Every vertex of this part can be set aside, so with enough levels it can be built up one vertex at a time."
	}
	var aside []int
	for _, d := range r.dropped {
		aside = append(aside, r.whole.vertexOf[d.vertex])
	}
	step.Marks = []model.Mark{n.p.Mark(model.Settled, "set aside", aside, nil), n.p.Mark(model.Focus, "kernel", r.kernel.vertexOf, nil)}
	for e, arc := range r.kernel.arcs {
		if r.keptArcs[e] >= len(r.whole.arcs) {
			step.Links = append(step.Links, n.link(r.kernel.vertexOf[arc.Lower], r.kernel.vertexOf[arc.Upper]))
		}
	}
	n.run.Emit(step)
}

func (n *narrator) link(u, v int) [2]string { return [2]string{n.p.Vertices[u].ID, n.p.Vertices[v].ID} }

func (n *narrator) bars(levels []int) map[string]model.Interval {
	bars := make(map[string]model.Interval, len(levels))
	for v, level := range levels {
		bars[n.p.Vertices[v].ID] = model.Interval{&level, &level}
	}
	return bars
}

func (n *narrator) tried(name string, levels []int, verdict model.Verdict) {
	if !n.run.Watched() {
		return
	}
	result := "reaches no quick verdict"
	switch verdict {
	case model.Yes:
		result = "finds a drawing"
	case model.No:
		result = "finds that no drawing exists"
	}
	n.run.Emit(model.Step{Line: lineLikelyLevels, Text: fmt.Sprintf("On %s, the level search %s.", name, result), Intervals: n.bars(levels)})
}

func (n *narrator) mending(obstruction []int, region *graph) {
	if n.run.Watched() {
		n.run.Emit(model.Step{Line: lineRepair,
			Text:  fmt.Sprintf("The levels fail at this obstruction, so a search chooses new ones for the %d vertices nearest to it.", len(region.lo)),
			Marks: []model.Mark{n.p.Mark(model.Focus, "region", region.vertexOf, region.edgeOf), n.p.Mark(model.Conflict, "obstruction", obstruction, nil)}})
	}
}

func (n *narrator) searching(g *graph, name string) {
	if n.run.Watched() {
		n.run.Emit(model.Step{Line: lineDecide, Marks: []model.Mark{n.p.Mark(model.Focus, "searched", g.vertexOf, g.edgeOf)},
			Text: "A search starts on " + name + ": it decides what lies below what, and ranks the edges from left to right."})
	}
}

func (n *narrator) lifts(frame *scaffold) {
	if !n.run.Watched() || len(frame.lifts) == 0 {
		return
	}
	step := model.Step{Line: lineLifts, Text: "Each link ties a sink to the top of its face, or a source to the bottom: nothing crosses as long as the links rise too."}
	for _, lift := range frame.lifts {
		step.Links = append(step.Links, n.link(lift.Lower, lift.Upper))
	}
	n.run.Emit(step)
}

func (n *narrator) result(drawn *model.Embedding) {
	if !n.run.Watched() {
		return
	}
	text := fmt.Sprintf("The drawing takes %d levels.", len(drawn.Rows))
	if len(drawn.Rows) == 1 {
		text = "The drawing takes one level."
	}
	n.run.Emit(model.Step{Line: lineLevels, Text: text, Intervals: n.bars(drawn.VertexLevels(n.p))})
}

// follow has a search report its choices and conflicts, unless n is nil.
func (n *narrator) follow(s *search) {
	if n != nil && n.run.Watched() {
		s.solver.Tracer = &searchStory{narrator: n, search: s}
	}
}

// searchStory is the cdcl.Tracer of a watched search.
type searchStory struct {
	*narrator
	search *search
}

// claim is what a literal says, and the vertices and posts of the searched graph that it is about.
type claim struct {
	text            string
	vertices, posts []int
}

func (t *searchStory) name(v int) string { return t.p.Name(t.search.vertexOf[v]) }

func (t *searchStory) postName(post int) string {
	arc := t.search.posts[post]
	if arc.Lower == arc.Upper {
		return t.name(arc.Lower)
	}
	return t.name(arc.Lower) + "–" + t.name(arc.Upper)
}

func (t *searchStory) claim(l cdcl.Lit) claim {
	s := t.search
	for w, pair := range s.across.order.Pairs(l) {
		a, b := s.across.windows[w][pair[0]], s.across.windows[w][pair[1]]
		return claim{text: t.postName(a) + " ranks left of " + t.postName(b), posts: []int{a, b}}
	}
	if s.ranked {
		for w, pair := range s.upward.order.Pairs(l) {
			u, v := s.upward.windows[w][pair[0]], s.upward.windows[w][pair[1]]
			return claim{text: t.name(u) + " ranks below " + t.name(v), vertices: []int{u, v}}
		}
	}
	if v, k, ok := s.bound(l.Var()); ok && l.Negated() {
		return claim{text: fmt.Sprintf("%s lies below level %d", t.name(v), s.start[k]), vertices: []int{v}}
	} else if ok {
		return claim{text: fmt.Sprintf("%s lies on level %d or above", t.name(v), s.start[k]), vertices: []int{v}}
	}
	step, verb := s.steps[l.Var()-s.firstStep], " must lie below "
	if l != step.literal {
		verb = " need not lie below "
	}
	return claim{text: t.name(step.lower) + verb + t.name(step.upper), vertices: []int{step.lower, step.upper}}
}

// show emits a step that marks what some literals are about. A path of the kernel shows as a link.
func (t *searchStory) show(line int, text string, role model.Role, label string, literals []cdcl.Lit) {
	s, step := t.search, model.Step{Line: line, Text: text}
	var vertices, edges []int
	for _, l := range literals {
		c := t.claim(l)
		for _, v := range c.vertices {
			vertices = append(vertices, s.vertexOf[v])
		}
		for _, post := range c.posts {
			u, v := s.vertexOf[s.posts[post].Lower], s.vertexOf[s.posts[post].Upper]
			if i := slices.IndexFunc(t.p.Up[u], func(e int) bool { return t.p.Edges[e].Upper == v }); i != none {
				edges = append(edges, t.p.Up[u][i])
			} else if vertices = append(vertices, u, v); u != v && !slices.Contains(step.Links, t.link(u, v)) {
				step.Links = append(step.Links, t.link(u, v))
			}
		}
	}
	slices.Sort(vertices)
	slices.Sort(edges)
	step.Marks = []model.Mark{t.p.Mark(role, label, slices.Compact(vertices), slices.Compact(edges))}
	t.run.Emit(step)
}

func (t *searchStory) Decided(l cdcl.Lit, depth int) {
	if t.run.Watched() {
		t.show(lineDecide, fmt.Sprintf("Choice %d: %s.", depth, t.claim(l).text), model.Focus, "chosen", []cdcl.Lit{l})
	}
}

func (t *searchStory) Learnt(clause []cdcl.Lit, depth int) {
	if !t.run.Watched() {
		return
	}
	text := fmt.Sprintf("That ends in a conflict. Back at choice %d, it follows that %s.", depth, t.claim(clause[0]).text)
	if depth == 0 {
		text = fmt.Sprintf("That ends in a conflict. Whatever is chosen, %s.", t.claim(clause[0]).text)
	}
	t.show(lineLearn, text, model.Conflict, "learnt clause", clause)
}

func (t *searchStory) Restarted() {
	t.say(lineDecide, "The search starts afresh, and keeps what it has learnt.")
}

func (*searchStory) Forced([]cdcl.Lit)   {}
func (*searchStory) Conflict([]cdcl.Lit) {}
