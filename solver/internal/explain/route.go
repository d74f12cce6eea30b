package explain

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// waypoint is a place on a level, with the cheapest way to it.
type waypoint struct {
	at       model.Point
	cost     float64
	previous *waypoint
}

// route threads an edge through the gaps of each level that it passes, with the fewest crossings
// and then the least swerving. It is straight where it cannot rise, or when time has run out.
func route(p *model.Problem, pl *model.Placement, edge int, run *model.Run) []model.Point {
	start, end := pl.At[p.Edges[edge].Lower], pl.At[p.Edges[edge].Upper]
	straight := []model.Point{start, {nearest(p, end[0], start[0]), end[1]}}
	if start[1] >= end[1] || run.Spend(len(pl.At)) {
		return straight
	}
	heights := []float64{end[1]}
	for _, at := range pl.At {
		if start[1] < at[1] && at[1] < end[1] {
			heights = append(heights, at[1])
		}
	}
	slices.Sort(heights)
	reached, below := []*waypoint{{at: start}}, start[1]
	for _, y := range slices.Compact(heights) {
		places := []float64{end[0]}
		if y < end[1] {
			places = gaps(p, pl, y)
		}
		// Each obstacle is an edge's course from the last height to this one.
		var obstacles [][2]float64
		for _, path := range pl.Paths {
			if spans(path, below) && spans(path, y) {
				obstacles = append(obstacles, [2]float64{model.XAt(path, below), model.XAt(path, y)})
			}
		}
		if run.Spend(len(pl.Paths) + len(places)*len(reached)*len(obstacles)) {
			return straight
		}
		next := make([]*waypoint, len(places))
		for i, x := range places {
			next[i] = cheapest(p, reached, model.Point{x, y}, obstacles)
		}
		reached, below = next, y
	}
	var path []model.Point
	for w := reached[0]; w != nil; w = w.previous {
		path = append(path, w.at)
	}
	slices.Reverse(path)
	return path
}

func spans(path []model.Point, y float64) bool {
	return len(path) > 1 && path[0][1] <= y && y <= path[len(path)-1][1]
}

// gaps lists the middles of the gaps between all that a level holds, and a place beyond each end.
func gaps(p *model.Problem, pl *model.Placement, y float64) (middles []float64) {
	var taken []float64
	for _, at := range pl.At {
		if at[1] == y {
			taken = append(taken, abscissa(p, at[0]))
		}
	}
	for _, path := range pl.Paths {
		if spans(path, y) && path[0][1] < y && y < path[len(path)-1][1] {
			taken = append(taken, abscissa(p, model.XAt(path, y)))
		}
	}
	slices.Sort(taken)
	if p.Radial {
		taken = append(taken, taken[0]+model.FullTurn)
	} else {
		middles = []float64{taken[0] - 1, taken[len(taken)-1] + 1}
	}
	for i := 1; i < len(taken); i++ {
		middles = append(middles, (taken[i-1]+taken[i])/2)
	}
	return middles
}

func cheapest(p *model.Problem, from []*waypoint, to model.Point, obstacles [][2]float64) *waypoint {
	// No swerve costs as much as a crossing.
	const swerveCost = 1e-3
	turns, unit := []float64{0}, 1.0
	if p.Radial {
		turns, unit = []float64{0, -model.FullTurn, model.FullTurn}, 90
	}
	var best *waypoint
	for _, w := range from {
		for _, turn := range turns {
			x := nearest(p, to[0], w.at[0]) + turn
			cost := w.cost + swerveCost*math.Log1p(math.Pow((x-w.at[0])/unit, 2))
			for _, o := range obstacles {
				cost += crossings(p, w.at[0]-o[0], x-o[1])
			}
			if best == nil || cost < best.cost {
				best = &waypoint{model.Point{x, to[1]}, cost, w}
			}
		}
	}
	return best
}

// crossings counts how often two courses cross, from how far apart they start and end.
func crossings(p *model.Problem, before, after float64) float64 {
	lo, hi := min(before, after)+model.AngleSlack, max(before, after)-model.AngleSlack
	switch {
	case p.Radial:
		return max(0, math.Floor(hi/model.FullTurn)-math.Floor(lo/model.FullTurn))
	case lo < 0 && 0 < hi:
		return 1
	}
	return 0
}

// makeWay clears the straight course of an edge that falls, by moving the levels between its ends
// to the right in an arc. A sketch cannot bend such an edge.
func makeWay(p *model.Problem, pl *model.Placement, edge int) {
	course := []model.Point{pl.At[p.Edges[edge].Upper], pl.At[p.Edges[edge].Lower]}
	bottom, top := course[0][1], course[1][1]
	if p.Pins != nil {
		return
	}
	overlap := map[float64]float64{}
	each := func(visit func(*model.Point)) {
		for _, points := range append([][]model.Point{pl.At}, pl.Paths...) {
			for i := range points {
				if y := points[i][1]; bottom < y && y < top {
					visit(&points[i])
				}
			}
		}
	}
	each(func(at *model.Point) {
		bulge := 0.5 + math.Sin(math.Pi*(at[1]-bottom)/(top-bottom))
		overlap[at[1]] = max(overlap[at[1]], model.XAt(course, at[1])+bulge-at[0])
	})
	each(func(at *model.Point) { at[0] += overlap[at[1]] })
}
