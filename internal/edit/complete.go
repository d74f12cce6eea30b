package edit

import (
	"math"
	"slices"

	"terrace/internal/model"
)

func (e *editor) complete(Command) error {
	e.mergeRepeatedEdges()
	e.placeVertices()
	return nil
}

// spot is a vertex while the sketch is completed.
type spot struct {
	lo, hi, level int
	x             float64
	// given says that the pins or the sketch already place it.
	given        bool
	below, above []int
}

// draft is as much of a graph as can be made out in an instance that may be malformed.
type draft struct {
	spots  []spot
	index  map[string]int
	radial bool
}

// placeVertices gives every vertex a place in the sketch. It moves only those that disagree with
// their level, their interval or their pin.
func (e *editor) placeVertices() {
	d := e.draft()
	fresh := slices.ContainsFunc(d.spots, func(s spot) bool { return !s.given })
	var rows []row
	if fresh {
		d.chooseLevels()
		rows = d.arrange(e.Order)
	}
	for v, s := range d.spots {
		setPoint(&e.Sketch, e.Vertices[v].ID, model.Point{s.x, float64(s.level)})
	}
	if fresh {
		e.bendAroundVertices(d, rows)
	}
}

func (e *editor) draft() *draft {
	d := &draft{spots: make([]spot, len(e.Vertices)), index: make(map[string]int, len(e.Vertices)), radial: e.radial()}
	for v, vertex := range e.Vertices {
		d.spots[v], d.index[vertex.ID] = e.spotOf(vertex), v
	}
	for _, edge := range e.Edges {
		lower, upper, ok := d.ends(edge)
		if !ok {
			continue
		}
		if from, to := e.Vertices[lower].Level, e.Vertices[upper].Level; from != nil && to != nil && *from > *to {
			lower, upper = upper, lower
		}
		d.spots[lower].above, d.spots[upper].below = append(d.spots[lower].above, upper), append(d.spots[upper].below, lower)
	}
	return d
}

func (d *draft) ends(edge model.Edge) (from, to int, ok bool) {
	from, hasFrom := d.index[edge.From]
	to, hasTo := d.index[edge.To]
	return from, to, hasFrom && hasTo && from != to
}

// spotOf finds the levels that a vertex may take, and where it is shown, if anywhere.
func (e *editor) spotOf(v model.Vertex) spot {
	s := spot{lo: -model.MaxCoordinate, hi: model.MaxCoordinate}
	bounds := model.Interval{v.Level, v.Level}
	if v.Level == nil && v.Interval != nil {
		bounds = *v.Interval
	}
	if bounds[0] != nil {
		s.lo = *bounds[0]
	}
	if bounds[1] != nil {
		s.hi = *bounds[1]
	}
	at, drawn := pointIn(e.Partial, v.ID)
	if !drawn {
		at, drawn = pointIn(e.Sketch, v.ID)
	}
	if drawn && math.Abs(at[0]) <= model.MaxCoordinate && math.Abs(at[1]) <= model.MaxCoordinate {
		s.given, s.x, s.level = true, at[0], s.allowed(int(math.Round(at[1])))
	} else {
		s.level = s.allowed(1)
	}
	return s
}

func (s *spot) allowed(level int) int { return min(max(level, s.lo), s.hi) }

// walk searches depth first, from the sources before any other vertex, and calls leave after all
// that lies above a vertex.
func (d *draft) walk(leave func(v int, isLeaf bool)) {
	type frame struct {
		vertex, next int
		descended    bool
	}
	seen := make([]bool, len(d.spots))
	var stack []frame
	for _, sourcesOnly := range []bool{true, false} {
		for root := range d.spots {
			if seen[root] || sourcesOnly && len(d.spots[root].below) > 0 {
				continue
			}
			seen[root], stack = true, append(stack, frame{vertex: root})
			for len(stack) > 0 {
				top := &stack[len(stack)-1]
				above := d.spots[top.vertex].above
				if top.next == len(above) {
					leave(top.vertex, !top.descended)
					stack = stack[:len(stack)-1]
					continue
				}
				next := above[top.next]
				top.next++
				if !seen[next] {
					top.descended, seen[next] = true, true
					stack = append(stack, frame{vertex: next})
				}
			}
		}
	}
}

// chooseLevels makes every edge rise where the intervals and the given vertices allow it, and keeps
// edges short. It ignores the edges that close a directed cycle.
func (d *draft) chooseLevels() {
	var falling []int
	turn := make([]int, len(d.spots))
	d.walk(func(v int, _ bool) { turn[v], falling = len(falling), append(falling, v) })
	ceiling := make([]int, len(d.spots))
	lowestAbove := func(v int, level func(int) int) int {
		lowest := model.NoUpperBound
		for _, w := range d.spots[v].above {
			if turn[w] < turn[v] {
				lowest = min(lowest, level(w))
			}
		}
		return lowest
	}
	for _, v := range falling {
		ceiling[v] = d.spots[v].level
		if s := &d.spots[v]; !s.given {
			ceiling[v] = s.allowed(lowestAbove(v, func(w int) int { return ceiling[w] }) - 1)
		}
	}
	for _, v := range slices.Backward(falling) {
		s, floor := &d.spots[v], model.NoLowerBound
		for _, u := range s.below {
			if turn[u] > turn[v] {
				floor = max(floor, d.spots[u].level+1)
			}
		}
		if floor == model.NoLowerBound {
			floor = min(1, ceiling[v])
		}
		if !s.given {
			s.level = s.allowed(floor)
		}
	}
	for _, v := range falling {
		s, lowest := &d.spots[v], lowestAbove(v, func(w int) int { return d.spots[w].level })
		if !s.given && len(s.above) > len(s.below) && lowest != model.NoUpperBound {
			s.level = s.allowed(max(s.level, lowest-1))
		}
	}
}
