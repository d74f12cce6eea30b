package cover

import (
	"slices"

	"terrace/internal/model"
)

// category is the part that a vertex plays with respect to the cover.
type category uint8

const (
	isolated category = iota
	// leaf has one edge.
	leaf
	// transition has one edge down and one up.
	transition
	// ear has two edges that both go down (a top ear) or both go up (a bottom ear).
	ear
	// inCore is in the cover, or has three or more edges.
	inCore
)

// core is the part of the graph whose drawing is guessed, apart from the crucial ears.
type core struct {
	vertices, edges []int
	// joining finds, by its lower and upper end, an index into edges.
	joining map[[2]int]int
}

func (s *solver) classify() {
	s.category = make([]category, len(s.p.Vertices))
	for v := range s.category {
		switch down, up := len(s.p.Down[v]), len(s.p.Up[v]); {
		case down+up > 2:
			s.category[v] = inCore
		case down == 1 && up == 1:
			s.category[v] = transition
		case down+up == 2:
			s.category[v] = ear
		case down+up == 1:
			s.category[v] = leaf
		}
	}
	for _, v := range s.cover {
		s.category[v] = inCore
	}
}

// all lists the vertices of a category.
func (s *solver) all(c category) []int {
	var vertices []int
	for v, has := range s.category {
		if has == c {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// findCore refuses a core that is too large for a planar graph (Corollary 3).
func (s *solver) findCore() (refusal *model.Step) {
	s.core = core{vertices: s.all(inCore), joining: map[[2]int]int{}}
	if len(s.core.vertices) > 3*len(s.cover) {
		return s.coreTooLarge()
	}
	for _, v := range s.core.vertices {
		for _, edge := range s.p.Up[v] {
			if upper := s.p.Edges[edge].Upper; s.category[upper] == inCore {
				s.core.joining[[2]int{v, upper}] = len(s.core.edges)
				s.core.edges = append(s.core.edges, edge)
			}
		}
	}
	s.tellCore()
	return nil
}

// edgesAt lists the edges below a vertex, and then those above it.
func (s *solver) edgesAt(v int) []int {
	switch {
	case len(s.p.Down[v]) == 0:
		return s.p.Up[v]
	case len(s.p.Up[v]) == 0:
		return s.p.Down[v]
	}
	return slices.Concat(s.p.Down[v], s.p.Up[v])
}

// open draws a core vertex next. It fails where the vertex cannot be next on its level.
func (t *traversal) open(at *prefix, v int) bool {
	rank := t.p.Rank[v]
	if !t.keepOrientations(at, rank, func(o int) bool { return t.choosable(at, v, o) }) {
		return false
	}
	at.inserted.add(t.bits.vertex(v, 0))
	t.record(model.VertexItem, v, v, 0)
	i := at.block(blocker{lo: rank, hi: rank, vertex: v})
	t.tellOpened(at, v)
	t.activate(at, at.channel(i))
	t.activate(at, at.channel(i+1))
	return true
}

// joinCore draws the edge between two core vertices that see each other, if there is one.
func (t *traversal) joinCore(at *prefix, c channel) {
	if i, joined := t.core.joining[[2]int{c.below, c.above}]; joined && !at.inserted.has(t.bits.coreEdge(i)) {
		at.inserted.add(t.bits.coreEdge(i))
		t.record(model.EdgeItem, t.core.edges[i], c.below, 0)
	}
}

// progress says in which of the ear orientations something is drawn.
type progress uint8

const (
	nowhere progress = iota
	partly
	everywhere
)

// edgeProgress is for an edge at the core vertex v.
func (t *traversal) edgeProgress(at *prefix, v, edge int) progress {
	w := t.otherEnd(edge, v)
	if t.category[w] != inCore {
		return t.vertexProgress(at, w)
	}
	if arc := t.p.Edges[edge]; at.inserted.has(t.bits.coreEdge(t.core.joining[[2]int{arc.Lower, arc.Upper}])) {
		return everywhere
	}
	return nowhere
}

// starProgress is the least progress of the edges at an open core vertex.
func (t *traversal) starProgress(at *prefix, v int) progress {
	if slices.ContainsFunc(at.front, func(b blocker) bool { return b.isEarFace && b.vertex == v }) {
		return nowhere
	}
	t.run.Spend(len(t.p.Down[v]) + len(t.p.Up[v]))
	least := everywhere
	for _, edges := range [2][]int{t.p.Down[v], t.p.Up[v]} {
		for _, edge := range edges {
			if least = min(least, t.edgeProgress(at, v, edge)); least == nowhere {
				return nowhere
			}
		}
	}
	return least
}

// closeEarly closes a core vertex at the price of the ear orientations in which it lacks an edge.
func (t *traversal) closeEarly(at *prefix, v int) bool {
	for _, edge := range t.edgesAt(v) {
		w := t.otherEnd(edge, v)
		if t.category[w] != inCore && !t.keepOrientations(at, t.p.Rank[w], func(o int) bool { return at.inserted.has(t.bits.vertex(w, o)) }) {
			return false
		}
	}
	i, _ := at.find(t.p.Rank[v])
	t.close(at, i)
	return true
}

// closeFinished closes all that has its edges. That only frees levels, so it needs no guess.
func (t *traversal) closeFinished(at *prefix) {
	for i := 0; i < len(at.front) && t.run.Err() == nil; i++ {
		if b := at.front[i]; b.isEarFace && at.seesItsEnd(i) || !b.isEarFace && t.starProgress(at, b.vertex) == everywhere {
			t.close(at, i)
			i = -1
		}
	}
}

// close takes a blocker off the front, which merges the channels on either side of it.
func (t *traversal) close(at *prefix, i int) {
	b := at.front[i]
	if b.isEarFace {
		t.finishEars(b)
	}
	at.front = slices.Delete(at.front, i, i+1)
	t.tellClosed(at, b)
	t.activate(at, at.channel(i))
}
