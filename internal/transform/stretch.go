package transform

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/internal/words"
)

// stretching pulls levels apart into bands of levels, and each of their vertices into an upright path.
// All paths of a band share some height, and a cut there gives a drawing of the original.
type stretching struct {
	p *model.Problem
	// heights has the extra levels of each rank, and stops the levels of each vertex's path within its band.
	heights []int
	stops   [][]int
	// bottoms has the new level at which each band starts.
	bottoms []int
}

func newStretching(p *model.Problem) *stretching {
	return &stretching{p: p, heights: make([]int, len(p.Levels)), stops: slices.Repeat([][]int{{0}}, len(p.Vertices))}
}

// thin stretches each vertex into an edge, all lower ends of a level below all its upper ends. Merely
// spreading the vertices over levels, as Sieper's Theorem 35 does, would let K2,2 be drawn.
func thin(p *model.Problem, run *model.Run) (*rewrite, error) {
	s, bound := newStretching(p), make([]bool, len(p.Levels))
	var orders [][]string
	for i, chain := range p.Orders {
		if len(chain) >= arity(p) {
			bound[p.Rank[chain[0]]], orders = true, append(orders, p.Instance.Order[i])
		}
	}
	for _, group := range p.Groups {
		bound[p.Rank[group.Vertices[0]]] = bound[p.Rank[group.Vertices[0]]] || len(group.Vertices) > 1
	}
	thinned, kept := 0, 0
	for rank, row := range rows(p) {
		if bound[rank] {
			kept++
		} else if len(row) > 1 {
			thinned, s.heights[rank] = thinned+1, 2*len(row)-1
			slices.SortStableFunc(row, func(a, b int) int { return cmp.Compare(p.Sketch.At[a][0], p.Sketch.At[b][0]) })
			for i, v := range row {
				s.stops[v] = []int{i, len(row) + i}
			}
		}
	}
	switch {
	case thinned == 0 && kept == 0:
		return nil, errors.New("every level has one vertex already")
	case thinned == 0:
		return nil, errors.New("every level with several vertices has an order or a tree, which needs them on one level")
	}
	r, _, err := s.apply(run)
	if err != nil {
		return nil, err
	}
	r.Order, r.note = orders, "Stretched each vertex of "+words.Count(thinned, "level", "levels")+" into an edge. The verdict stays the same."
	if kept > 0 {
		r.note += " Left " + words.Count(kept, "level", "levels") + " whole, as orders and trees need their vertices on one level."
	}
	return r, nil
}

// spreadConstraints doubles a level, and puts a level between the two for each of its constraints
// (Sieper, Theorem 37). The paths from one copy to the other cannot cross, so they keep one order.
func spreadConstraints(p *model.Problem, run *model.Run) (*rewrite, error) {
	s, constraints := newStretching(p), singleConstraints(p)
	spread := 0
	for rank, row := range rows(p) {
		if len(constraints[rank]) < 2 {
			continue
		}
		spread, s.heights[rank] = spread+1, len(constraints[rank])+1
		for i, constraint := range constraints[rank] {
			for _, v := range constraint {
				s.stops[v] = append(slices.Clip(s.stops[v]), i+1)
			}
		}
		for _, v := range row {
			s.stops[v] = append(slices.Clip(s.stops[v]), s.heights[rank])
		}
	}
	if spread == 0 {
		return nil, errors.New("no level has more than one order constraint")
	}
	r, paths, err := s.apply(run)
	if err != nil {
		return nil, err
	}
	r.Order = nil
	for rank := range p.Levels {
		for i, constraint := range constraints[rank] {
			var chain []string
			for _, v := range constraint {
				chain = append(chain, paths[v][slices.Index(s.stops[v], min(i+1, s.heights[rank]))])
			}
			r.Order = append(r.Order, chain)
		}
	}
	r.note = "Gave each constraint of " + words.Count(spread, "level", "levels") + " a level of its own. The verdict stays the same."
	return r, nil
}

// singleConstraints breaks the chains of each rank into pairs, or into triples on circles.
func singleConstraints(p *model.Problem) [][][]int {
	constraints := make([][][]int, len(p.Levels))
	for _, chain := range p.Orders {
		for i := arity(p) - 1; i < len(chain); i++ {
			single := []int{chain[i-1], chain[i]}
			if p.Radial {
				single = []int{chain[0], chain[i-1], chain[i]}
			}
			constraints[p.Rank[chain[0]]] = append(constraints[p.Rank[chain[0]]], single)
		}
	}
	return constraints
}

// apply builds the stretched instance, and returns the ids of each vertex's path. The orders are left to the caller.
func (s *stretching) apply(run *model.Run) (r *rewrite, paths [][]string, err error) {
	if err := checkSize(len(slices.Concat(s.stops...))); err != nil {
		return nil, nil, err
	}
	level := s.p.Levels[0]
	for _, height := range s.heights {
		s.bottoms, level = append(s.bottoms, level), level+height+1
	}
	// Edges that end inside a band turn aside shortly before it. Close enough to it, that adds no crossing.
	const longestLead, shortestLead = 0.4, 0.02
	tidy := verify.Inspect(s.p, s.p.Sketch, run).CrossingCount == 0
	for lead := min(longestLead, safeLead(s.p)); ; lead /= 2 {
		r, paths = s.build(lead)
		r.Order = nil
		after, err := model.Compile(r.Instance)
		if err != nil || !tidy || lead < shortestLead || verify.Inspect(after, after.Sketch, run).CrossingCount == 0 {
			return r, paths, nil
		}
	}
}

// safeLead is a share of the space between two levels in which no pinned edge covers more than a
// third of the way to the next pinned thing. The verdict hangs on the pins, so they get this margin.
func safeLead(p *model.Problem) float64 {
	if p.Pins == nil {
		return 1
	}
	places, steepest := make([][]float64, len(p.Levels)), 0.0
	for v, at := range p.Pins.At {
		if p.Pins.Placed[v] {
			places[p.Rank[v]] = append(places[p.Rank[v]], at[0])
		}
	}
	for e, path := range p.Pins.Paths {
		for rank := p.Rank[p.Edges[e].Lower]; path != nil && rank < p.Rank[p.Edges[e].Upper]; rank++ {
			from, to := float64(p.Levels[rank]), float64(p.Levels[rank+1])
			part := between(path, from, to)
			if from > path[0][1] {
				places[rank] = append(places[rank], part[0][0])
			}
			for i := 1; i < len(part); i++ {
				steepest = max(steepest, math.Abs(part[i][0]-part[i-1][0])/(part[i][1]-part[i-1][1])*(to-from))
			}
		}
	}
	narrowest := math.Inf(1)
	for _, xs := range places {
		if p.Radial && len(xs) > 0 {
			for i, x := range xs {
				xs[i] = model.Reduce(x)
			}
			xs = append(xs, slices.Min(xs)+model.FullTurn)
		}
		slices.Sort(xs)
		for i := 1; i < len(xs); i++ {
			narrowest = min(narrowest, xs[i]-xs[i-1])
		}
	}
	if steepest == 0 {
		return 1
	}
	return narrowest / (3 * steepest)
}

func (s *stretching) levelOf(v, stop int) float64 { return float64(s.bottoms[s.p.Rank[v]] + stop) }

func (s *stretching) build(lead float64) (r *rewrite, paths [][]string) {
	p := s.p
	r, paths = newRewrite(p), make([][]string, len(p.Vertices))
	if r.View != nil {
		r.View = new(*r.View)
		r.View.Levels = nil
	}
	for v, original := range p.Instance.Vertices {
		var below model.Point
		for i, stop := range s.stops[v] {
			vertex, at := original, model.Point{p.Sketch.At[v][0], s.levelOf(v, stop)}
			if i > 0 {
				vertex.ID, vertex.Label = r.freshID(original.ID+"."), p.Name(v)+"′"
				r.enclose(vertex.ID, v, v)
			}
			paths[v] = append(paths[v], r.addVertex(vertex, at, r.vertexPinned(v)))
			if i > 0 {
				r.addEdge(model.Edge{From: paths[v][i-1], To: vertex.ID}, []model.Point{below, at}, r.vertexPinned(v))
			}
			below = at
		}
	}
	for e, arc := range p.Edges {
		lower := paths[arc.Lower]
		r.carryEdge(e, lower[len(lower)-1], paths[arc.Upper][0], s.reroute(e, lead))
	}
	r.carryEdgeOrders()
	return r, paths
}

// reroute runs an edge upright through the bands that it passes, and on to its ends within theirs.
func (s *stretching) reroute(e int, lead float64) []model.Point {
	p, arc := s.p, s.p.Edges[e]
	var path []model.Point
	for rank := p.Rank[arc.Lower]; rank < p.Rank[arc.Upper]; rank++ {
		from, to := float64(p.Levels[rank]), float64(p.Levels[rank+1])
		for _, at := range between(p.Sketch.Paths[e], from, to) {
			path = append(path, model.Point{at[0], float64(s.bottoms[rank+1]-1) + (at[1]-from)/(to-from)})
		}
	}
	first, last := path[0], path[len(path)-1]
	start := model.Point{first[0], s.levelOf(arc.Lower, slices.Max(s.stops[arc.Lower]))}
	end := model.Point{last[0], s.levelOf(arc.Upper, s.stops[arc.Upper][0])}
	if start != first {
		first[1] += lead
	}
	if end != last {
		last[1] -= lead
	}
	return straightened(slices.Concat([]model.Point{start}, between(path, first[1], last[1]), []model.Point{end}))
}

// straightened drops the points at which a path does not bend.
func straightened(path []model.Point) []model.Point {
	path = slices.Compact(path)
	kept := []model.Point{path[0]}
	for i := 1; i < len(path)-1; i++ {
		if chord := []model.Point{kept[len(kept)-1], path[i+1]}; math.Abs(model.XAt(chord, path[i][1])-path[i][0]) > 1e-12 {
			kept = append(kept, path[i])
		}
	}
	return append(kept, path[len(path)-1])
}
