package edit

import (
	"math"
	"slices"
	"sort"

	"terrace/internal/model"
)

// mostPassings bounds the work on long edges. A drawing with more is too dense for a bend to help.
const mostPassings = 5_000

// bendAroundVertices bends the long edges at newly placed vertices that would run through a vertex.
func (e *editor) bendAroundVertices(d *draft, rows []row) {
	places := make([][]float64, len(rows))
	for i, r := range rows {
		places[i] = d.xs(slices.Concat(r.given, r.fresh))
		if d.radial {
			for j, angle := range places[i] {
				places[i][j] = model.Reduce(angle)
			}
		}
		slices.Sort(places[i])
	}
	budget := mostPassings
	for _, edge := range e.Edges {
		from, to, ok := d.ends(edge)
		if !ok || d.spots[from].given && d.spots[to].given || pathIn(e.Sketch, edge.Key()) != nil {
			continue
		}
		lower, upper := d.spots[from], d.spots[to]
		if lower.level > upper.level {
			lower, upper = upper, lower
		}
		if d.radial {
			upper.x = model.NearestTurn(upper.x, lower.x)
		}
		path, end := []model.Point{{lower.x, float64(lower.level)}}, model.Point{upper.x, float64(upper.level)}
		first := sort.Search(len(rows), func(i int) bool { return rows[i].level > lower.level })
		for i := first; i < len(rows) && rows[i].level < upper.level; i++ {
			if budget--; budget < 0 {
				return
			}
			y := float64(rows[i].level)
			path = append(path, model.Point{clearOf(places[i], xBetween(path[len(path)-1], end, y), d.radial), y})
		}
		if path = withoutIdleBends(append(path, end), func(model.Point) bool { return true }); len(path) > 2 {
			e.sketchPath(edge.Key(), path)
		}
	}
}

// clearOf returns x, or a place beside the one among the sorted places that it would hit.
func clearOf(places []float64, x float64, radial bool) float64 {
	spacing, reduced := 1.0, x
	if radial {
		spacing, reduced = model.FullTurn/float64(max(8, len(places))), model.Reduce(x)
	}
	next, _ := slices.BinarySearch(places, reduced)
	for _, i := range []int{next, next + len(places) - 1} {
		place := places[i%len(places)]
		if radial {
			place = model.NearestTurn(place, x)
		}
		if math.Abs(x-place) < spacing/4 {
			return place + math.Copysign(spacing/2, x-place)
		}
	}
	return x
}
