package coverproper

import (
	"terrace/internal/model"
	"terrace/solver/internal/partialorder"
)

// edgeClosingACycle returns an edge on a cycle between two levels, or None. Without such a cycle few
// vertices have two neighbours on one level, which is what Lemmas 30 and 31 are for.
func (s *solver) edgeClosingACycle() int {
	// A vertex is 2v in the band above it, and 2v+1 in the band below.
	parent := make([]int, 2*len(s.p.Vertices))
	for i := range parent {
		parent[i] = i
	}
	root := func(i int) int {
		for ; parent[i] != i; i = parent[i] {
			parent[i] = parent[parent[i]]
		}
		return i
	}
	for edge, arc := range s.p.Edges {
		lower, upper := root(2*arc.Lower), root(2*arc.Upper+1)
		if lower == upper {
			return edge
		}
		parent[lower] = upper
	}
	return model.None
}

// class is the thesis's V_X for a pair X on different levels: the vertices outside the cover whose
// only neighbours are one below and one above.
type class struct {
	below, above int
	vertices     []int
}

func (s *solver) classes() []class {
	var classes []class
	indexOf := map[[2]int]int{}
	for v := range s.p.Vertices {
		if s.inCover[v] || len(s.p.Down[v]) != 1 || len(s.p.Up[v]) != 1 {
			continue
		}
		ends := [2]int{s.p.Edges[s.p.Down[v][0]].Lower, s.p.Edges[s.p.Up[v][0]].Upper}
		index, known := indexOf[ends]
		if !known {
			index, classes = len(classes), append(classes, class{below: ends[0], above: ends[1]})
			indexOf[ends] = index
		}
		classes[index].vertices = append(classes[index].vertices, v)
	}
	return classes
}

// contract turns each class, with all that the constraints hold between two of its vertices, into one
// vertex (Lemma 32). It returns the reason if that shows that there is no drawing.
func (s *solver) contract(constraints partialorder.Graph) (failure *model.Step) {
	s.contractedTo = make([]int, len(s.p.Vertices))
	for v := range s.contractedTo {
		s.contractedTo[v] = v
	}
	mirrored := constraints.Mirrored()
	outOfTime := func() bool { return s.run.Spend(len(s.p.Vertices) + len(s.constraints)) }
	for _, c := range s.classes() {
		if len(c.vertices) < 2 {
			continue
		}
		if outOfTime() {
			return nil
		}
		if failure := s.contractClass(c, constraints.Reach(c.vertices), mirrored.Reach(c.vertices)); failure != nil {
			return failure
		}
	}
	if outOfTime() {
		return nil
	}
	s.contractConstraints()
	if _, cycle := partialorder.NewGraph(len(s.p.Vertices), s.constraints).Sort(); !outOfTime() && cycle != nil {
		return s.classesInterleave(cycle)
	}
	return nil
}

func (s *solver) contractClass(c class, rightOfSome, leftOfSome []bool) (failure *model.Step) {
	var members []int
	for _, v := range s.l.Rows[s.p.Rank[c.vertices[0]]] {
		if !rightOfSome[v] || !leftOfSome[v] {
			continue
		}
		if edge := s.edgeOutOf(c, v); edge != model.None {
			return s.trapped(c, v, edge)
		}
		if other := s.contractedTo[v]; other != v {
			return s.classesInterleave([]int{other, c.vertices[0]})
		}
		s.contractedTo[v], members = c.vertices[0], append(members, v)
	}
	s.tellContracted(c, members)
	return nil
}

// edgeOutOf returns an edge of v that ends at neither of a class's neighbours, or None.
func (s *solver) edgeOutOf(c class, v int) int {
	for _, edge := range s.p.Down[v] {
		if s.p.Edges[edge].Lower != c.below {
			return edge
		}
	}
	for _, edge := range s.p.Up[v] {
		if s.p.Edges[edge].Upper != c.above {
			return edge
		}
	}
	return model.None
}

func (s *solver) contractConstraints() {
	pairs := make([]partialorder.Pair, 0, len(s.constraints))
	for _, pair := range s.constraints {
		if left, right := s.contractedTo[pair.Left], s.contractedTo[pair.Right]; left != right {
			pairs = append(pairs, partialorder.Pair{Left: left, Right: right})
		}
	}
	s.constraints = pairs
}
