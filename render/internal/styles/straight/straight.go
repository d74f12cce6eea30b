// Package straight finds x-coordinates with which an embedding needs no bends.
//
// With the levels fixed, "each vertex lies between its neighbours on its level" is a system of
// linear inequalities, which always has a solution. Among those that keep the neighbours well apart,
// the package seeks the one whose edges are steepest.
package straight

import (
	"iter"
	"slices"

	"terrace/internal/model"
)

// The distances that a vertex keeps on its level, where it can.
const (
	vertexGap = 1.0
	edgeGap   = 0.5
)

// Candidates yields x-coordinates for the vertices, the best first. Floating point may spoil any of
// them, so the caller takes the first that it can verify. The error is a *model.LimitError,
// or model.ErrOutOfTime.
func Candidates(p *model.Problem, e *model.Embedding, run *model.Run) (iter.Seq[[]float64], error) {
	s := newSystem(p, e, func(row int) float64 { return float64(e.Rows[row].Level) }, run)
	if run.Err() != nil {
		return nil, run.Err()
	}
	pattern, err := eliminate(s.wall+1, s.links(), run)
	if err != nil {
		return nil, err
	}
	return func(yield func([]float64) bool) {
		offer := func(x []float64) bool { return run.Err() == nil && yield(x[:s.wall]) }
		gaps := make([]float64, len(s.spaces))
		for i, space := range s.spaces {
			gaps[i] = space.gap
		}
		// Some embeddings need a width exponential in their size to keep every gap. They get smaller
		// gaps where it is tight, as much as the most evenly spread drawing of a sane width has there.
		saneWidth := 4*s.widestRow + 2*float64(len(e.Rows))
		if x, ok := s.tidy(pattern, gaps, saneWidth, run); ok && !offer(x) {
			return
		}
		room := s.spread(pattern, run)
		if run.Err() != nil {
			return
		}
		even := s.between(pattern, room, frame{width: saneWidth / 2}, run)
		for i, space := range s.spaces {
			gaps[i] = min(gaps[i], space.size(even))
		}
		if x, ok := s.tidy(pattern, gaps, 2*saneWidth, run); ok && slices.Min(gaps) > 0 && !offer(x) {
			return
		}
		if !offer(even) {
			return
		}
		// Huge steps between levels can derail the spreading, but not the same shares on even steps.
		room = newSystem(p, e, func(row int) float64 { return float64(row) }, run).spread(pattern, run)
		if run.Err() != nil {
			return
		}
		if even = s.between(pattern, room, frame{width: saneWidth / 2}, run); !offer(even) {
			return
		}
		for _, sheared := range s.pinches(even) {
			if !offer(s.between(pattern, room, sheared, run)) {
				return
			}
		}
	}, nil
}

// term is one variable's share in a position.
type term struct {
	variable int
	share    float64
}

// position is where an item meets a level: a vertex, a blend of an edge's ends, or the right wall.
// The left wall, at 0, has no share in anything.
type position [2]term

func (p position) at(x []float64) float64 {
	return p[0].share*x[p[0].variable] + p[1].share*x[p[1].variable]
}

// space lies between two neighbours on a level, of which at least one is a vertex. Two passing edges
// need none: they are held apart where they become neighbours and where they stop being so.
type space struct {
	left, right position
	gap         float64
	// terms sums to the size, and has at most three entries.
	terms []term
}

func (s *space) size(x []float64) float64 { return s.right.at(x) - s.left.at(x) }

// spring pulls the ends of an edge above one another.
type spring struct {
	u, v      int
	stiffness float64
}

// system has a variable for each vertex and, last, one for the right wall.
type system struct {
	wall    int
	spaces  []space
	springs []spring
	// leftOf and rightOf index the spaces beside each vertex.
	leftOf, rightOf []int
	heights         []float64
	widestRow       float64
}

func newSystem(p *model.Problem, e *model.Embedding, height func(row int) float64, run *model.Run) *system {
	n := len(p.Vertices)
	s := &system{wall: n, leftOf: make([]int, n), rightOf: make([]int, n), heights: make([]float64, n)}
	rowOf := make([]int, n)
	for r, row := range e.Rows {
		for _, item := range row.Items {
			if item.Kind == model.VertexItem {
				rowOf[item.Index], s.heights[item.Index] = r, height(r)
			}
		}
	}
	for _, arc := range p.Edges {
		s.springs = append(s.springs, spring{arc.Lower, arc.Upper, 1 / float64(rowOf[arc.Upper]-rowOf[arc.Lower])})
	}
	s.spaces = make([]space, 0, 2*n)
	for r, row := range e.Rows {
		if run.Spend(8 * len(row.Items)) {
			break
		}
		locate := func(i int) (at position, vertex int) {
			switch {
			case i < 0:
				return position{}, model.None
			case i == len(row.Items):
				return position{{s.wall, 1}}, model.None
			case row.Items[i].Kind == model.VertexItem:
				return position{{int(row.Items[i].Index), 1}}, int(row.Items[i].Index)
			}
			arc := p.Edges[row.Items[i].Index]
			low, y, high := height(rowOf[arc.Lower]), height(r), height(rowOf[arc.Upper])
			return position{{arc.Lower, (high - y) / (high - low)}, {arc.Upper, (y - low) / (high - low)}}, model.None
		}
		width := 0.0
		left, u := locate(-1)
		for i := range len(row.Items) + 1 {
			right, v := locate(i)
			if u != model.None || v != model.None {
				width += s.addSpace(left, right, u, v)
			}
			left, u = right, v
		}
		s.widestRow = max(s.widestRow, width)
	}
	return s
}

// addSpace returns the gap that the space wants. u and v are its vertices, or None.
func (s *system) addSpace(left, right position, u, v int) float64 {
	added := space{left: left, right: right, gap: edgeGap, terms: make([]term, 0, 3)}
	if u != model.None {
		s.rightOf[u] = len(s.spaces)
	}
	if v != model.None {
		s.leftOf[v] = len(s.spaces)
	}
	if u != model.None && v != model.None {
		added.gap = vertexGap
	}
	for i := range left {
		for _, t := range []term{{left[i].variable, -left[i].share}, right[i]} {
			if t.share != 0 {
				added.terms = append(added.terms, t)
			}
		}
	}
	s.spaces = append(s.spaces, added)
	return added.gap
}

// links lists the pairs of variables that a spring or a space ties together.
func (s *system) links() [][2]int {
	links := make([][2]int, 0, len(s.springs)+3*len(s.spaces))
	for _, spring := range s.springs {
		links = append(links, [2]int{spring.u, spring.v})
	}
	for _, space := range s.spaces {
		for i, a := range space.terms {
			for _, b := range space.terms[:i] {
				links = append(links, [2]int{a.variable, b.variable})
			}
		}
	}
	return links
}
