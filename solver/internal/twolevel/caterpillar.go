package twolevel

import (
	"slices"

	"terrace/internal/model"
)

// caterpillar is a component that is a path, its spine, with leaves attached. On circles the spine
// may instead be a ring round the centre. The spine of a single edge is one of its ends.
type caterpillar struct {
	vertices, spine []int
	ring            bool
}

// edgesAt lists all edges of a vertex, which on two levels all rise or all fall.
func (s *solver) edgesAt(v int) []int {
	if s.p.Rank[v] == 0 {
		return s.p.Up[v]
	}
	return s.p.Down[v]
}

func (s *solver) across(edge, v int) int {
	return s.p.Edges[edge].Lower + s.p.Edges[edge].Upper - v
}

func (s *solver) isInner(v int) bool { return len(s.edgesAt(v)) > 1 }

// innerNeighbours appends the neighbours of v that are not leaves.
func (s *solver) innerNeighbours(list []int, v int) []int {
	for _, edge := range s.edgesAt(v) {
		if w := s.across(edge, v); s.isInner(w) {
			list = append(list, w)
		}
	}
	return list
}

// findCaterpillars returns the reason if a component is none (Sieper, Lemma 17).
func (s *solver) findCaterpillars() (failure *model.Step) {
	s.caterpillarOf = slices.Repeat([]int{model.None}, len(s.p.Vertices))
	s.place = make([]int, len(s.p.Vertices))
	for v := range s.p.Vertices {
		if s.caterpillarOf[v] != model.None || len(s.edgesAt(v)) == 0 {
			continue
		}
		c := caterpillar{vertices: s.claimComponent(v)}
		if s.run.Spend(len(c.vertices)) {
			return nil
		}
		if failure := s.findSpine(&c); failure != nil || s.run.Err() != nil {
			return failure
		}
		if c.ring && !s.p.Radial {
			return s.ringOnThePlane(c)
		}
		s.caterpillars = append(s.caterpillars, c)
		s.tellSpine(c)
	}
	return nil
}

func (s *solver) claimComponent(root int) []int {
	index, vertices := len(s.caterpillars), []int{root}
	s.caterpillarOf[root] = index
	for i := 0; i < len(vertices) && !s.run.Spend(1); i++ {
		for _, edge := range s.edgesAt(vertices[i]) {
			if w := s.across(edge, vertices[i]); s.caterpillarOf[w] == model.None {
				s.caterpillarOf[w], vertices = index, append(vertices, w)
			}
		}
	}
	return vertices
}

func (s *solver) findSpine(c *caterpillar) (failure *model.Step) {
	neighbours := make([]int, 0, 3)
	start, end := c.vertices[0], model.None
	for _, v := range c.vertices {
		if !s.isInner(v) {
			continue
		}
		if neighbours = s.innerNeighbours(neighbours[:0], v); len(neighbours) > 2 {
			return s.spineForks(v, slices.Clone(neighbours[:3]))
		}
		if start = v; len(neighbours) < 2 && end == model.None {
			end = v
		}
	}
	if c.ring = end == model.None && s.isInner(start); end != model.None {
		start = end
	}
	for previous, v := model.None, start; v != model.None && !s.run.Spend(1); {
		for _, edge := range s.edgesAt(v) {
			if leaf := s.across(edge, v); !s.isInner(leaf) {
				s.place[leaf] = len(c.spine)
			}
		}
		s.place[v], c.spine = len(c.spine), append(c.spine, v)
		next := model.None
		for _, w := range s.innerNeighbours(neighbours[:0], v) {
			if w != previous && w != start {
				next = w
			}
		}
		previous, v = v, next
	}
	return nil
}

// direction is the way that a spine runs.
type direction int

const (
	rightwards direction = iota
	leftwards
)

var bothDirections = []direction{rightwards, leftwards}

// ends returns the leftmost and the rightmost vertex of the spine.
func (c caterpillar) ends(d direction) (first, last int) {
	first, last = c.spine[0], c.spine[len(c.spine)-1]
	if d == leftwards {
		return last, first
	}
	return first, last
}

// zigzag reports the constraints that are necessary and sufficient for no two edges of a
// caterpillar to cross (Blažej et al., Lemma 8). A ring is taken without its closing edge.
func (s *solver) zigzag(c caterpillar, d direction, constrain func(left, right int)) {
	inOrder := constrain
	if d == leftwards {
		inOrder = func(earlier, later int) { constrain(later, earlier) }
	}
	for i := 2; i < len(c.spine); i++ {
		inOrder(c.spine[i-2], c.spine[i])
	}
	for _, leaf := range c.vertices {
		i := s.place[leaf]
		if c.spine[i] == leaf {
			continue
		}
		if i > 0 {
			inOrder(c.spine[i-1], leaf)
		}
		if i+1 < len(c.spine) {
			inOrder(leaf, c.spine[i+1])
		}
	}
}
