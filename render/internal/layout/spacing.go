package layout

import (
	"math"

	"terrace/internal/model"
)

// spacer finds the places for a run of nodes that are closest to their targets, by weighted least
// squares, while neighbours keep their distance. It pools adjacent violators, in linear time.
type spacer struct {
	// offsets are the least distances from the start of the run.
	offsets []float64
	pools   []pool
}

// pool is a stretch of nodes that are pressed together. at is its place less its offset.
type pool struct {
	end        int
	at, weight float64
}

func (s *spacer) reset() { s.offsets, s.pools = s.offsets[:0], s.pools[:0] }

func (s *spacer) add(offset, target, weight float64) {
	s.offsets = append(s.offsets, offset)
	top := pool{len(s.offsets), target - offset, weight}
	for len(s.pools) > 0 && s.pools[len(s.pools)-1].at > top.at {
		last := s.pools[len(s.pools)-1]
		top.weight += last.weight
		top.at += (last.at - top.at) * last.weight / top.weight
		s.pools = s.pools[:len(s.pools)-1]
	}
	s.pools = append(s.pools, top)
}

// each reports the places, with place less offset kept within lo and hi.
func (s *spacer) each(lo, hi float64, place func(i int, x float64)) {
	i := 0
	for _, pool := range s.pools {
		for at := max(lo, min(hi, pool.at)); i < pool.end; i++ {
			place(i, at+s.offsets[i])
		}
	}
}

// window returns the best lo for a run that must fit between lo and lo+slack, as on a circle.
func (s *spacer) window(slack float64) float64 {
	lo, hi := s.pools[0].at, s.pools[len(s.pools)-1].at-slack
	for hi-lo > slack/1000 {
		middle, pull := (lo+hi)/2, 0.0
		for _, pool := range s.pools {
			pull += pool.weight * (pool.at - max(middle, min(middle+slack, pool.at)))
		}
		if pull > 0 {
			lo = middle
		} else {
			hi = middle
		}
	}
	return lo
}

// freeRun is a maximal stretch of free nodes in a row. On circles it may wrap round the row's end.
type freeRun struct {
	// first and width describe the row. The run has count nodes, from the row's position start on.
	first, width, start, count int
	// from and to are the pinned coordinates beside the run. They are infinite at an open end.
	from, to float64
}

// node returns the i-th node of the run, where -1 and count are the pins, and the turn it lies ahead.
func (f freeRun) node(i int) (node int, ahead float64) {
	position := f.start + i
	if position >= f.width {
		return f.first + position - f.width, model.FullTurn
	}
	return f.first + max(position, 0), 0
}

// freeRuns visits the runs of a row. A circle without pins is one run with two open ends.
func (g *grid) freeRuns(r int, visit func(freeRun)) {
	first, end := g.row(r)
	f := freeRun{first: first, width: end - first, from: math.Inf(-1)}
	firstPin := model.None
	for node := first; node < end; node++ {
		if !g.pinned[node] {
			continue
		}
		f.count, f.to = node-first-f.start, g.x[node]
		if f.count > 0 && (firstPin != model.None || !g.p.Radial) {
			visit(f)
		}
		if firstPin == model.None {
			firstPin = node
		}
		f.start, f.from = node-first+1, g.x[node]
	}
	f.count, f.to = f.width-f.start, math.Inf(1)
	if g.p.Radial && firstPin != model.None {
		f.count, f.to = f.count+firstPin-first, g.x[firstPin]+model.FullTurn
	}
	if f.count > 0 {
		visit(f)
	}
}

// gapBefore is the room, in units, that the i-th node of a run needs to its left. i may be count.
func (g *grid) gapBefore(f freeRun, i int) float64 {
	left, _ := f.node(i - 1)
	right, _ := f.node(i)
	if i == f.count && math.IsInf(f.to, 1) && !g.p.Radial {
		return 0
	}
	if i == 0 && math.IsInf(f.from, -1) {
		return 0
	}
	return g.gap(left, right)
}

// evenUnit is the unit with which a run fills its room exactly. It is infinite at an open end.
func (g *grid) evenUnit(f freeRun) float64 {
	total := 0.0
	for i := 0; i <= f.count; i++ {
		total += g.gapBefore(f, i)
	}
	if g.p.Radial && math.IsInf(f.to, 1) {
		return model.FullTurn / total
	}
	return (f.to - f.from) / total
}

// fit moves a run as close to its targets as the given unit of spacing allows.
func (g *grid) fit(s *spacer, f freeRun, unit float64, target func(node int) (x, weight float64)) {
	s.reset()
	offset := 0.0
	for i := range f.count {
		node, ahead := f.node(i)
		x, weight := target(node)
		offset += unit * g.gapBefore(f, i)
		s.add(offset, x+ahead, weight)
	}
	offset += unit * g.gapBefore(f, f.count)
	lo, hi := f.from, f.to-offset
	if g.p.Radial && math.IsInf(f.to, 1) {
		slack := max(model.FullTurn-offset, model.AngleSlack)
		lo = s.window(slack)
		hi = lo + slack
	}
	s.each(lo, hi, func(i int, x float64) {
		node, ahead := f.node(i)
		g.x[node] = x - ahead
	})
}

// stay is the target of a node that would rather not move.
func (g *grid) stay(node int) (x, weight float64) { return g.x[node], 1 }

// relaxingSweeps is how often the rows are swept, upward and downward in turn.
const relaxingSweeps = 7

// sweep visits all rows, alternately upward and downward, until time runs out.
func (g *grid) sweep(sweeps int, visit func(r, sweep int)) {
	for sweep := range sweeps {
		for r := range g.heights {
			if sweep%2 == 1 {
				r = len(g.heights) - 1 - r
			}
			if g.run.Spend(4 * (g.rowStart[r+1] - g.rowStart[r])) {
				return
			}
			visit(r, sweep)
		}
	}
}

// pull sums how far a node's links would like it to move. Long edges pull harder, to stay straight.
func (g *grid) pull(node int, fromAbove bool) (sum, weight float64) {
	stiffness := func(l link) float64 {
		if g.isVertex(int(l.lower)) && g.isVertex(int(l.upper)) {
			return 1
		}
		return 2
	}
	for _, l := range g.below(node) {
		sum, weight = sum-stiffness(l)*g.shift(l), weight+stiffness(l)
	}
	if fromAbove {
		for _, i := range g.above(node) {
			l := g.links[i]
			sum, weight = sum+stiffness(l)*g.shift(l), weight+stiffness(l)
		}
	}
	return sum, weight
}

// roundOff moves each free node to a number with few digits, by a small part of its room.
func (g *grid) roundOff() {
	for node := range g.x {
		if g.run.Spend(4) {
			return
		}
		if g.pinned[node] {
			continue
		}
		room := g.unit
		if g.p.Radial {
			room = 60
		}
		left, right, leftX, rightX := g.neighbours(node)
		if left != model.None {
			room = min(room, g.x[node]-leftX)
		}
		if right != model.None {
			room = min(room, rightX-g.x[node])
		}
		g.x[node] = roundTo(g.x[node], room/8)
	}
}

// roundTo rounds to the largest power of ten that is at most step.
func roundTo(x, step float64) float64 {
	if !(step > math.Abs(x)*1e-13) || step < 1e-20 {
		return x
	}
	power := int(math.Floor(math.Log10(step)))
	if power >= 0 {
		return math.Round(x/math.Pow10(power))*math.Pow10(power) + 0
	}
	return math.Round(x*math.Pow10(-power))/math.Pow10(-power) + 0
}
