// Package normalform shrinks intervals to the levels that the edges leave, in linear time.
//
// In normal form (Jungeblut 2017, Section 3.1) both ends of an edge's upper interval lie above the
// same ends of its lower interval. Shrinking to it loses no drawing.
package normalform

import (
	"slices"

	"terrace/internal/model"
)

// Form is the normal form of a graph's intervals.
type Form struct {
	// Lo and Hi are the shrunk bounds. An open end stays model.NoLowerBound or model.NoUpperBound,
	// and an emptied interval has Lo above Hi. Where there is a directed cycle, nothing is shrunk.
	Lo, Hi []int
	// Order lists the vertices so that every edge leads forward. It is nil where there is a cycle.
	Order []int
	// Witness is nil exactly when some levels make every edge rise.
	Witness *Witness
}

// Witness is a directed cycle, or a path that has more edges than fit between the lowest level of
// its first vertex and the highest level of its last.
type Witness struct {
	Cycle bool
	// Edges[i] leads from Vertices[i] to the next vertex.
	Vertices, Edges []int
}

// Of computes the normal form of a problem. A watched run gets steps on the given line of the
// caller's pseudocode. The error is model.ErrOutOfTime.
func Of(p *model.Problem, run *model.Run, line int) (*Form, error) {
	f := &Form{Lo: make([]int, len(p.Vertices)), Hi: make([]int, len(p.Vertices))}
	for v, node := range p.Vertices {
		f.Lo[v], f.Hi[v] = node.Lo, node.Hi
	}
	s := shrinker{Form: f, arcs: p.Edges, up: p.Up, down: p.Down, run: run}
	if run.Watched() {
		s.narrator = &narrator{p: p, form: f, run: run, line: line}
	}
	if s.shrink(); run.Err() != nil {
		return nil, run.Err()
	}
	s.narrator.finished()
	return f, nil
}

// OfGraph is Of for a graph that an algorithm built. It emits no steps and leaves lo and hi as they are.
func OfGraph(lo, hi []int, arcs []model.Arc, run *model.Run) (*Form, error) {
	s := shrinker{Form: &Form{Lo: slices.Clone(lo), Hi: slices.Clone(hi)}, arcs: arcs, run: run,
		up:   model.Bucket(len(lo), len(arcs), func(e int) int { return arcs[e].Lower }),
		down: model.Bucket(len(lo), len(arcs), func(e int) int { return arcs[e].Upper })}
	if s.shrink(); run.Err() != nil {
		return nil, run.Err()
	}
	return s.Form, nil
}

// Interval is the shrunk interval of a vertex. An emptied one has its ends in the wrong order.
func (f *Form) Interval(v int) (interval model.Interval) {
	lo, hi := f.Lo[v], f.Hi[v]
	if lo != model.NoLowerBound {
		interval[0] = &lo
	}
	if hi != model.NoUpperBound {
		interval[1] = &hi
	}
	return interval
}

// Intervals gives all shrunk intervals by id.
func (f *Form) Intervals(p *model.Problem) map[string]model.Interval {
	intervals := make(map[string]model.Interval, len(p.Vertices))
	for v, node := range p.Vertices {
		intervals[node.ID] = f.Interval(v)
	}
	return intervals
}

type shrinker struct {
	*Form
	arcs     []model.Arc
	up, down [][]int
	run      *model.Run
	narrator *narrator
}

func (s shrinker) shrink() {
	if !s.sort() {
		return
	}
	raisedBy := slices.Repeat([]int{model.None}, len(s.Lo))
	for _, v := range s.Order {
		for _, e := range s.down[v] {
			if lo := s.Lo[s.arcs[e].Lower]; lo != model.NoLowerBound && lo >= s.Lo[v] {
				s.Lo[v], raisedBy[v] = lo+1, e
			}
		}
		if s.Lo[v] > s.Hi[v] && s.Witness == nil {
			s.Witness = s.pathTo(v, raisedBy)
		}
		if s.narrator.raised(v, raisedBy[v]); s.run.Spend(1 + len(s.down[v])) {
			return
		}
	}
	for _, v := range slices.Backward(s.Order) {
		loweredBy := model.None
		for _, e := range s.up[v] {
			if hi := s.Hi[s.arcs[e].Upper]; hi != model.NoUpperBound && hi <= s.Hi[v] {
				s.Hi[v], loweredBy = hi-1, e
			}
		}
		if s.narrator.lowered(v, loweredBy); s.run.Spend(1 + len(s.up[v])) {
			return
		}
	}
}

// sort sets Order, or else the Witness.
func (s shrinker) sort() bool {
	waiting, order := make([]int, len(s.Lo)), make([]int, 0, len(s.Lo))
	for v, edges := range s.down {
		if waiting[v] = len(edges); len(edges) == 0 {
			order = append(order, v)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, e := range s.up[order[i]] {
			w := s.arcs[e].Upper
			if waiting[w]--; waiting[w] == 0 {
				order = append(order, w)
			}
		}
		if s.run.Spend(1 + len(s.up[order[i]])) {
			return false
		}
	}
	if len(order) < len(s.Lo) {
		s.Witness = s.cycleAmong(waiting)
		return false
	}
	s.Order = order
	return true
}

// cycleAmong walks down through the vertices that the sort never reached until one repeats.
func (s shrinker) cycleAmong(waiting []int) *Witness {
	cameBy := slices.Repeat([]int{model.None}, len(waiting))
	v := slices.IndexFunc(waiting, func(count int) bool { return count > 0 })
	for ; cameBy[v] == model.None; v = s.arcs[cameBy[v]].Lower {
		cameBy[v] = s.down[v][slices.IndexFunc(s.down[v], func(e int) bool { return waiting[s.arcs[e].Lower] > 0 })]
	}
	closing := cameBy[v]
	cameBy[v] = model.None
	w := s.pathTo(s.arcs[closing].Lower, cameBy)
	w.Cycle, w.Edges = true, append(w.Edges, closing)
	return w
}

func (s shrinker) pathTo(v int, cameBy []int) *Witness {
	w := &Witness{Vertices: []int{v}}
	for e := cameBy[v]; e != model.None; e = cameBy[s.arcs[e].Lower] {
		w.Vertices, w.Edges = append(w.Vertices, s.arcs[e].Lower), append(w.Edges, e)
	}
	slices.Reverse(w.Vertices)
	slices.Reverse(w.Edges)
	return w
}
