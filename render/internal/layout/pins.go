package layout

import (
	"math"
	"slices"
)

// placeAroundPins scales a layout that ignores the pins to fit them, and relaxes the free nodes.
func (g *grid) placeAroundPins(sweeps int) {
	if g.run.Spend(len(g.x)) {
		return
	}
	g.unit = g.pinUnit()
	var shifts []float64
	for node, pinned := range g.pinned {
		if pinned {
			x, _ := g.pin(node)
			shifts = append(shifts, x-g.x[node]*g.unit)
		}
	}
	shift := median(shifts)
	for node := range g.x {
		if x, pinned := g.pin(node); pinned {
			g.x[node] = x
		} else {
			g.x[node] = g.x[node]*g.unit + shift
		}
	}
	if shifts[0] == shifts[len(shifts)-1] {
		sweeps = 0
	}
	var s spacer
	g.sweep(sweeps+1, func(r, sweep int) {
		target := g.towardsNeighbours
		if sweep == 0 {
			target = g.stay
		} else if sweep == sweeps {
			target = g.towardsLattice
		}
		g.freeRuns(r, func(f freeRun) { g.fit(&s, f, g.unitBetweenPins(f), target) })
	})
}

// unitBetweenPins spreads a run evenly, unless it has so much room that it had better follow its edges.
func (g *grid) unitBetweenPins(f freeRun) float64 {
	even := g.evenUnit(f)
	switch {
	case math.IsInf(even, 1):
		return g.unit
	case even <= 2*g.unit:
		return even
	}
	return even / 2
}

func (g *grid) towardsNeighbours(node int) (x, weight float64) {
	sum, weight := g.pull(node, true)
	if weight == 0 {
		return g.x[node], 0.01
	}
	return g.x[node] + sum/weight, weight
}

// towardsLattice prefers multiples of a quarter unit, so that nearly upright edges become upright.
func (g *grid) towardsLattice(node int) (x, weight float64) {
	x, weight = g.towardsNeighbours(node)
	step := g.unit / 4
	return math.Round(x/step) * step, weight
}

// pinUnit guesses the scale of the partial drawing, as a round number.
func (g *grid) pinUnit() float64 {
	var units []float64
	lo, hi := math.Inf(1), math.Inf(-1)
	for r := range g.heights {
		first, end := g.row(r)
		last, needed := math.NaN(), 0.0
		for node := first; node < end; node++ {
			if node > first {
				needed += g.gap(node-1, node)
			}
			if x, pinned := g.pin(node); pinned {
				if x > last {
					units = append(units, (x-last)/needed)
				}
				last, needed, lo, hi = x, 0, min(lo, x), max(hi, x)
			}
		}
	}
	unit := 1.0
	if len(units) > 0 {
		unit = median(units)
	} else if hi > lo {
		unit = max(1, (hi-lo)/(slices.Max(g.x)-slices.Min(g.x)+2))
	}
	// Far from the origin, small steps would vanish in rounding.
	unit = max(unit, 1e-12*max(-lo, hi), 1e-300)
	if 0.4 <= unit && unit < 4 {
		return 1
	}
	power := math.Pow10(int(math.Floor(math.Log10(unit))))
	for _, digit := range []float64{5, 2} {
		if unit >= digit*power {
			return digit * power
		}
	}
	return power
}

// median sorts its argument.
func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}
