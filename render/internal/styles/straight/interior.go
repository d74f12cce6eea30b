package straight

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// tidy minimises the springs' energy while each space keeps its gap. It fails where that takes
// more than maxWidth.
func (s *system) tidy(p *pattern, gaps []float64, maxWidth float64, run *model.Run) (x []float64, ok bool) {
	// The wall presses just enough to gather the components, and the barrier just enough to centre
	// whatever is free to move.
	q := program{system: s, springs: s.springs, gaps: gaps, pressure: 0.01, barrier: 1e-5}
	ok = q.solve(p, s.widestRow, run)
	return q.x, ok && q.x[s.wall] <= maxWidth
}

// spread returns the sizes of the spaces where their product is greatest for the width. If it does
// not get there, they are still positive.
func (s *system) spread(p *pattern, run *model.Run) []float64 {
	q := program{system: s, gaps: make([]float64, len(s.spaces)), pressure: float64(len(s.spaces)) / s.widestRow, barrier: 1}
	q.solve(p, 1, run)
	return q.slack
}

// program is a convex quadratic program with a logarithmic barrier, for Mehrotra's primal-dual
// interior-point method. It need not start from a feasible point.
type program struct {
	*system
	springs           []spring
	gaps              []float64
	pressure, barrier float64
	// Each space has a slack beyond its gap, and a force with which it resists. Both stay positive.
	x, slack, force    []float64
	dx, dSlack, dForce []float64
}

const maxIterations = 80

// solve starts with slacks and forces of the given size, and reports whether it got to the optimum.
func (q *program) solve(p *pattern, size float64, run *model.Run) bool {
	if run.Err() != nil {
		return false
	}
	n, m := q.wall+1, len(q.spaces)
	q.x, q.slack, q.force = make([]float64, n), slices.Repeat([]float64{size}, m), slices.Repeat([]float64{size}, m)
	q.dx, q.dSlack, q.dForce = make([]float64, n), make([]float64, m), make([]float64, m)
	matrix, target := newMatrix(p), make([]float64, m)
	// residual is the share of the start's error that is left.
	for iteration, residual := 0, 1.0; iteration < maxIterations; iteration++ {
		if q.factor(matrix, run); run.Spend(4*len(p.rows) + 40*m) {
			return false
		}
		clear(target)
		q.direction(matrix, target)
		now, hoped := q.meanProduct(0), q.meanProduct(min(1, q.longestStep()))
		goal := now * math.Pow(hoped/now, 3)
		for i := range target {
			target[i] = max(goal, q.barrier)
			if now > 2*q.barrier && iteration%4 != 3 {
				target[i] -= q.dSlack[i] * q.dForce[i]
			}
		}
		q.direction(matrix, target)
		step := min(1, 0.99*q.longestStep())
		if !(step > 1e-12) || slices.ContainsFunc(q.dx, math.IsNaN) {
			return false
		}
		if residual *= 1 - step; q.advance(step) && residual < 1e-9 {
			return true
		}
	}
	return false
}

func (q *program) factor(m *matrix, run *model.Run) {
	m.reset()
	for _, s := range q.springs {
		m.addSquare([]term{{s.u, 1}, {s.v, -1}}, s.stiffness)
	}
	for i := range q.spaces {
		if m.addSquare(q.spaces[i].terms, q.force[i]/q.slack[i]); run.Spend(8) {
			return
		}
	}
	m.factor(run)
}

// direction is Newton's step towards balanced forces, with each slack times its force at target.
func (q *program) direction(m *matrix, target []float64) {
	clear(q.dx)
	q.dx[q.wall] = -q.pressure
	for _, s := range q.springs {
		pull := s.stiffness * (q.x[s.v] - q.x[s.u])
		q.dx[s.u], q.dx[s.v] = q.dx[s.u]+pull, q.dx[s.v]-pull
	}
	for i := range q.spaces {
		space := &q.spaces[i]
		q.dSlack[i] = space.size(q.x) - q.gaps[i] - q.slack[i]
		push := (target[i] - q.force[i]*q.dSlack[i]) / q.slack[i]
		for _, t := range space.terms {
			q.dx[t.variable] += t.share * push
		}
	}
	m.solve(q.dx)
	for i := range q.spaces {
		q.dSlack[i] += q.spaces[i].size(q.dx)
		q.dForce[i] = (target[i]-q.force[i]*q.dSlack[i])/q.slack[i] - q.force[i]
	}
}

// longestStep is how far the direction leads before a slack or a force reaches zero.
func (q *program) longestStep() float64 {
	steepest := 0.0
	for i := range q.slack {
		steepest = max(steepest, -q.dSlack[i]/q.slack[i], -q.dForce[i]/q.force[i])
	}
	return 1 / steepest
}

func (q *program) meanProduct(step float64) float64 {
	sum := 0.0
	for i := range q.slack {
		sum += (q.slack[i] + step*q.dSlack[i]) * (q.force[i] + step*q.dForce[i])
	}
	return sum / float64(len(q.slack))
}

// advance takes a step, and reports whether each slack times its force is then close to the barrier.
func (q *program) advance(step float64) (centred bool) {
	for v := range q.x {
		q.x[v] += step * q.dx[v]
	}
	centred = true
	for i := range q.slack {
		q.slack[i], q.force[i] = q.slack[i]+step*q.dSlack[i], q.force[i]+step*q.dForce[i]
		centred = centred && math.Abs(q.slack[i]*q.force[i]/q.barrier-1) < 0.05
	}
	return centred
}
