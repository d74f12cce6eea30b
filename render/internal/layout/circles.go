package layout

import (
	"math"
	"slices"

	"terrace/internal/model"
)

const (
	// spread is the share of an even spacing that neighbours on a circle keep.
	spread = 0.6
	// repulsion is how hard a node seeks the middle between its neighbours. An edge pulls with 1.
	repulsion = 0.25
	// ampleArc is the angle on the innermost circle beyond which more spread only lengthens the spirals.
	ampleArc = 160
	// overRelaxation overshoots each move, so that a few sweeps settle long chains.
	overRelaxation = 1.7
)

// ampleAngle is the angle that ampleArc takes on a row's circle.
func ampleAngle(r int) float64 { return ampleArc / float64(r+1) }

// placeOnCircles spreads each row round its circle and relaxes it to shorten the spirals.
func (g *grid) placeOnCircles(sweeps int) {
	var s spacer
	g.sweep(1, func(r, _ int) {
		g.liftPins(r)
		g.freeRuns(r, func(f freeRun) { g.fit(&s, f, g.evenUnit(f), g.stay) })
		g.untwist(r)
		if first, end := g.row(r); !slices.Contains(g.pinned[first:end], true) {
			g.rotate(first, end, -g.meanShift(r))
		}
	})
	g.sweep(sweeps, func(r, sweep int) {
		stride := 1.0
		if sweep > 0 && sweep+1 < sweeps {
			stride = overRelaxation
		}
		g.freeRuns(r, func(f freeRun) {
			wanted := spread * g.evenUnit(f)
			// The repulsion fades where there is ample room.
			push := repulsion * math.Pow(min(1, ampleAngle(r)/wanted), 2)
			g.fit(&s, f, min(wanted, ampleAngle(r)), func(node int) (x, weight float64) {
				sum, weight := g.pull(node, sweep > 0)
				_, _, leftX, rightX := g.neighbours(node)
				sum, weight = sum+push*((leftX+rightX)/2-g.x[node]), weight+push
				return g.x[node] + stride*sum/weight, weight
			})
		})
		g.untwist(r)
		if r+1 < len(g.heights) {
			g.untwist(r + 1)
		}
	})
	if g.run.Err() == nil {
		g.turnToSketch()
	}
}

// liftPins picks the angles of a row's pinned nodes that rise along the row.
func (g *grid) liftPins(r int) {
	first, end := g.row(r)
	start := -1.0
	for node := first; node < end; node++ {
		if !g.pinned[node] {
			continue
		}
		if g.x[node] = model.Reduce(g.x[node]); start < 0 {
			start = g.x[node]
		} else if g.x[node] < start {
			g.x[node] += model.FullTurn
		}
	}
}

// untwist turns the band below a row as a pinned edge demands, or else to wind as little as it can.
func (g *grid) untwist(r int) {
	band := g.band(r)
	excess, held := g.meanShift(r), false
	oneLower, oneUpper := true, true
	for _, l := range band {
		if path := g.pinnedPath(l.strand); path != nil {
			excess, held = g.shift(l)-(model.XAt(path, g.heights[r])-model.XAt(path, g.heights[r-1])), true
			break
		}
		oneLower, oneUpper = oneLower && l.lower == band[0].lower, oneUpper && l.upper == band[0].upper
	}
	for i := range band {
		// The edges of a star cannot cross when each takes the short way.
		if !held && (oneLower || oneUpper) {
			excess = g.shift(band[i])
		}
		band[i].turns -= int(math.Floor(excess/model.FullTurn + 0.5))
	}
}

func (g *grid) meanShift(upperRow int) float64 {
	band, sum := g.band(upperRow), 0.0
	for _, l := range band {
		sum += g.shift(l)
	}
	return sum / float64(max(1, len(band)))
}

func (g *grid) rotate(first, end int, angle float64) {
	for node := first; node < end; node++ {
		g.x[node] += angle
	}
}

// turnToSketch rotates each stack of connected circles that no pin holds, to lie close to the sketch.
func (g *grid) turnToSketch() {
	first := 0
	for r := range g.heights {
		if r+1 < len(g.heights) && len(g.band(r+1)) > 0 {
			continue
		}
		end := g.rowStart[r+1]
		if !slices.Contains(g.pinned[first:end], true) {
			g.rotate(first, end, g.angleToSketch(first, end))
		}
		first = end
	}
}

// angleToSketch is the circular mean of the way to the sketch. Without one, the first node goes on top.
func (g *grid) angleToSketch(first, end int) float64 {
	const radians = math.Pi / 180
	var sines, cosines float64
	for node := first; node < end && g.p.Sketch != nil; node++ {
		if v := g.items[node].Index; g.isVertex(node) && g.p.Sketch.Placed[v] {
			sin, cos := math.Sincos(model.Reduce(g.p.Sketch.At[v][0]-g.x[node]) * radians)
			sines, cosines = sines+sin, cosines+cos
		}
	}
	if math.Hypot(sines, cosines) < 1e-6 {
		return 90 - g.x[first]
	}
	return math.Atan2(sines, cosines) / radians
}
