package interval

import (
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
)

// validSketch is the embedding of the user's drawing, or nil unless that is complete and valid.
func (s *solver) validSketch() *model.Embedding {
	sketch := s.p.Sketch
	if sketch == nil || slices.Contains(sketch.Placed, false) ||
		slices.ContainsFunc(s.p.Edges, func(arc model.Arc) bool { return sketch.At[arc.Lower][1] >= sketch.At[arc.Upper][1] }) {
		return nil
	}
	rows, err := drawnRows(s.p, sketch, s.run)
	if drawn := (&model.Embedding{Rows: rows}); err == nil && verify.Embedding(s.p, drawn) == nil {
		return drawn
	}
	return nil
}

// sketchedLevels are the levels of the sketch, with the vertices that it omits next to a neighbour.
// It is nil without a sketch.
func (s *solver) sketchedLevels() []int {
	sketch, g := s.p.Sketch, s.whole
	if sketch == nil || !slices.Contains(sketch.Placed, true) {
		return nil
	}
	levels, known := make([]int, len(g.lo)), slices.Clone(sketch.Placed)
	var queue []int
	for v, placed := range known {
		if placed {
			levels[v], queue = int(sketch.At[v][1]), append(queue, v)
		}
	}
	floor := levels[queue[0]]
	for ; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		floor = min(floor, levels[v])
		for i, edges := range [2][]int{g.down[v], g.up[v]} {
			for _, e := range edges {
				if w := other(g.arcs[e], v); !known[w] {
					levels[w], known[w], queue = levels[v]+2*i-1, true, append(queue, w)
				}
			}
		}
	}
	for v, level := range g.atLeast(filled(len(levels), floor)) {
		if !known[v] {
			levels[v] = level
		}
	}
	return levels
}

// movedPath is the sketch's path of an edge with its ends at other levels, or nil if it has none.
func (s *solver) movedPath(e, from, to int) []model.Point {
	path := s.p.Sketch.Paths[e]
	if path == nil {
		return nil
	}
	start, end := model.Point{path[0][0], float64(from)}, model.Point{path[len(path)-1][0], float64(to)}
	if start == path[0] && end == path[len(path)-1] {
		return path
	}
	return []model.Point{start, end}
}

// sketchAt is the sketch with the vertices moved to other levels, or nil.
func (s *solver) sketchAt(levels []int) *model.Placement {
	if s.p.Sketch == nil {
		return nil
	}
	moved := model.NewPlacement(s.p)
	for v, at := range s.p.Sketch.At {
		moved.At[v], moved.Placed[v] = model.Point{at[0], float64(levels[v])}, s.p.Sketch.Placed[v]
	}
	for e, arc := range s.p.Edges {
		moved.Paths[e] = s.movedPath(e, levels[arc.Lower], levels[arc.Upper])
	}
	return moved
}

// advise tells the search of a part to start from the sketch, or else from compact levels.
func (s *solver) advise(g *graph) advice {
	if s.wanted == nil {
		return advice{levels: g.compact(len(g.arcs), s.run)}
	}
	first := advice{levels: make([]int, len(g.lo)), at: make([]model.Point, len(g.lo)), paths: make([][]model.Point, len(g.arcs))}
	for v, original := range g.vertexOf {
		first.levels[v], first.at[v] = s.wanted[original], s.p.Sketch.At[original]
	}
	first.levels = g.nearest(first.levels)
	for e, arc := range g.arcs {
		from, to := first.levels[arc.Lower], first.levels[arc.Upper]
		if first.paths[e] = s.movedPath(g.edgeOf[e], from, to); first.paths[e] == nil {
			first.paths[e] = []model.Point{{first.at[arc.Lower][0], float64(from)}, {first.at[arc.Upper][0], float64(to)}}
		}
	}
	return first
}

// followSketch orders levels that are known to have a drawing as much like the sketch as the level
// search manages. It returns nil without a sketch, or when that takes too long.
func (s *solver) followSketch(levels []int) *model.Embedding {
	if s.wanted == nil || !s.use.likelyLevels {
		return nil
	}
	return s.embedAt(levels).Embedding
}
