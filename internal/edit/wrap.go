package edit

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// wrap lays the lines around the circles: an x has the angle (x - zero) * degrees. As it is linear,
// it keeps every order and adds no crossing while the drawing spans less than a turn.
type wrap struct{ zero, degrees float64 }

// wrapFor suits a sketch: it fits a plane one into a turn, or gives a radial one a spacing of about 1.
func wrapFor(p *model.Problem) wrap {
	if p.Radial {
		widths, widest := map[float64]int{}, 2
		for v, at := range p.Sketch.At {
			if p.Sketch.Placed[v] {
				widths[at[1]]++
				widest = max(widest, widths[at[1]])
			}
		}
		return wrap{0, model.FullTurn / float64(widest)}
	}
	left, right := extent(p.Sketch)
	gap := max(1, (right-left)/12)
	return wrap{left - gap/2, model.FullTurn / max(2, right-left+gap)}
}

func extent(pl *model.Placement) (left, right float64) {
	left, right = math.Inf(1), math.Inf(-1)
	for v, at := range pl.At {
		if pl.Placed[v] {
			left, right = min(left, at[0]), max(right, at[0])
		}
	}
	for _, path := range pl.Paths {
		for _, at := range path {
			left, right = min(left, at[0]), max(right, at[0])
		}
	}
	if left > right {
		return 0, 0
	}
	return left, right
}

// carry takes a problem's sketch to the other surface. An edge that closes a cycle around the centre
// cannot keep its course on the plane: it becomes straight, and is torn.
func (w wrap) carry(p *model.Problem) (carried *model.Placement, torn []bool) {
	carried, torn = model.NewPlacement(p), make([]bool, len(p.Edges))
	from, convert := p.Sketch, func(x float64) float64 { return (x - w.zero) * w.degrees }
	if p.Radial {
		from, convert = unroll(p, torn), func(angle float64) float64 { return angle/w.degrees + w.zero }
	}
	for v, at := range from.At {
		if at[0] = convert(at[0]); !p.Radial {
			at[0] = model.Reduce(at[0])
		}
		carried.At[v], carried.Placed[v] = at, from.Placed[v]
	}
	for edge, path := range from.Paths {
		path = slices.Clone(path)
		for i := range path {
			path[i][0] = convert(path[i][0])
		}
		carried.Paths[edge] = path
	}
	return carried, torn
}

func turns(angle float64) float64 { return math.Round(angle / model.FullTurn) }

// unroll adds whole turns to the angles of a radial sketch until its edges join up on the plane.
// Copies of a crossing-free drawing at every turn do not cross, so neither does any choice among them.
func unroll(p *model.Problem, torn []bool) *model.Placement {
	flat := model.NewPlacement(p)
	for v, at := range p.Sketch.At {
		flat.At[v], flat.Placed[v] = model.Point{model.Reduce(at[0]), at[1]}, p.Sketch.Placed[v]
	}
	winding := func(edge int) float64 {
		arc, path := p.Edges[edge], p.Sketch.Paths[edge]
		return turns(path[len(path)-1][0]-flat.At[arc.Upper][0]) - turns(path[0][0]-flat.At[arc.Lower][0])
	}
	// Pinned edges are the last to tear, and then those that do not pass the angle zero.
	byPriority := model.Bucket(5, len(p.Edges), func(edge int) int {
		if p.Sketch.Paths[edge] == nil {
			return 4
		}
		priority := int(min(1, math.Abs(winding(edge))))
		if p.Pins == nil || p.Pins.Paths[edge] == nil {
			priority += 2
		}
		return priority
	})
	drawn := slices.Concat(byPriority[:4]...)
	sheets := newSheets(len(p.Vertices))
	for _, edge := range drawn {
		torn[edge] = !sheets.join(p.Edges[edge].Lower, p.Edges[edge].Upper, winding(edge))
	}
	for v := range flat.At {
		_, sheet := sheets.find(v)
		flat.At[v][0] += model.FullTurn * sheet
	}
	for _, edge := range drawn {
		start, end := flat.At[p.Edges[edge].Lower], flat.At[p.Edges[edge].Upper]
		path := []model.Point{start, end}
		if !torn[edge] {
			path = turned(p.Sketch.Paths[edge], start[0])
			path[0], path[len(path)-1] = start, end
		}
		flat.Paths[edge] = path
	}
	return flat
}

// turned copies a radial path, moved by whole turns to start near an angle.
func turned(path []model.Point, start float64) []model.Point {
	shift := model.FullTurn * turns(start-path[0][0])
	path = slices.Clone(path)
	for i := range path {
		path[i][0] += shift
	}
	return path
}

// sheets is a union-find that knows how many turns each vertex lies from its root.
type sheets struct {
	parent, size []int
	turns        []float64
}

func newSheets(n int) sheets {
	return sheets{slices.Repeat([]int{model.None}, n), slices.Repeat([]int{1}, n), make([]float64, n)}
}

func (s sheets) find(v int) (root int, turns float64) {
	for ; s.parent[v] != model.None; v = s.parent[v] {
		turns += s.turns[v]
	}
	return v, turns
}

// join puts b the given turns past a, and reports false if it already lies elsewhere.
func (s sheets) join(a, b int, turns float64) bool {
	a, turnsA := s.find(a)
	b, turnsB := s.find(b)
	turns += turnsA - turnsB
	if a == b {
		return turns == 0
	}
	if s.size[a] < s.size[b] {
		a, b, turns = b, a, -turns
	}
	s.parent[b], s.turns[b] = a, turns
	s.size[a] += s.size[b]
	return true
}
