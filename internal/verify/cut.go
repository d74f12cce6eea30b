package verify

import (
	"cmp"
	"math"
	"math/big"

	"terrace/internal/model"
)

// cut is the point at height y of the segment from a to b, kept in this form so that it is exact.
type cut struct {
	a, b model.Point
	y    float64
	// shift is the whole turns, in degrees, that are added on circles.
	shift float64
}

func pointCut(at model.Point) cut { return cut{a: at, b: at, y: at[1]} }

// firstAbove is the index of the first point of a rising path that lies above y, or its length.
func firstAbove(path []model.Point, y float64) int {
	lo, hi := 0, len(path)
	for lo < hi {
		if mid := (lo + hi) / 2; path[mid][1] > y {
			hi = mid
		} else {
			lo = mid + 1
		}
	}
	return lo
}

// cutAt cuts a rising path at a height that it spans.
func cutAt(path []model.Point, y float64) cut { return cutBelow(path, firstAbove(path, y), y) }

// cutBelow is cutAt for a caller that knows firstAbove.
func cutBelow(path []model.Point, above int, y float64) cut {
	if path[above-1][1] == y {
		return pointCut(path[above-1])
	}
	return cut{a: path[above-1], b: path[above], y: y}
}

func (c cut) shifted(by float64) cut {
	c.shift += by
	return c
}

func (c cut) upright() bool { return c.a[0] == c.b[0] }

// x is rounded.
func (c cut) x() float64 {
	if c.upright() {
		return c.a[0] + c.shift
	}
	return c.a[0] + (c.b[0]-c.a[0])*((c.y-c.a[1])/(c.b[1]-c.a[1])) + c.shift
}

// roundingBound is well above the error of x, which takes seven roundings and may underflow.
func (c cut) roundingBound() float64 {
	return 1e-14*(math.Abs(c.a[0])+math.Abs(c.b[0])+math.Abs(c.shift)) + 1e-290
}

// compare is the exact sign of c's x less d's.
func (c cut) compare(d cut) int {
	if c.upright() && d.upright() && c.shift == d.shift {
		return cmp.Compare(c.a[0], d.a[0])
	}
	if gap := c.x() - d.x(); math.Abs(gap) > c.roundingBound()+d.roundingBound() {
		return cmp.Compare(gap, 0)
	}
	return c.exactX().Cmp(d.exactX())
}

func (c cut) exactX() *big.Rat {
	exact := func(f float64) *big.Rat { return new(big.Rat).SetFloat64(f) }
	less := func(f, g float64) *big.Rat { return new(big.Rat).Sub(exact(f), exact(g)) }
	x := less(c.a[0], -c.shift)
	if c.upright() {
		return x
	}
	run := less(c.b[0], c.a[0])
	run.Mul(run, less(c.y, c.a[1])).Quo(run, less(c.b[1], c.a[1]))
	return x.Add(x, run)
}

// turnedPast adds the whole turns that bring c to base, or less than one turn past it.
func (c cut) turnedPast(base cut) cut {
	c.shift += model.FullTurn * (math.Ceil((base.x()-c.x())/model.FullTurn) - 1)
	for c.compare(base) < 0 {
		c.shift += model.FullTurn
	}
	return c
}

// wholeTurns is the multiple of a turn that is nearest to angle.
func wholeTurns(angle float64) float64 { return model.FullTurn * math.Round(angle/model.FullTurn) }

// walk cuts two rising paths at the heights from and to, and at each bend of either between them,
// until visit returns false. Between two visits both paths are straight.
func walk(f, g []model.Point, from, to float64, visit func(onF, onG cut) bool) bool {
	i, j := firstAbove(f, from), firstAbove(g, from)
	for y := from; visit(cutBelow(f, i, y), cutBelow(g, j, y)); {
		if y >= to {
			return true
		}
		y = min(f[i][1], g[j][1], to)
		if f[i][1] == y {
			i++
		}
		if g[j][1] == y {
			j++
		}
	}
	return false
}

func bottom(path []model.Point) float64 { return path[0][1] }
func top(path []model.Point) float64    { return path[len(path)-1][1] }
