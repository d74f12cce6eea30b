package figure

import (
	"math"

	"terrace/render/internal/scene"
)

// pen draws flat lines and parabolas into the scene. On circles a line becomes a true spiral.
type pen struct {
	frame *frame
	// steps holds the open path from start on. Finished paths keep their part of it.
	steps []scene.Step
	start int
	at    scene.Point
}

// widestArc is the most degrees that one cubic follows a spiral for.
const widestArc = 24

func (p *pen) add(op scene.Op, at scene.Point) {
	p.steps = append(p.steps, scene.Step{Op: op, Point: at})
}

func (p *pen) moveTo(to scene.Point) {
	p.add(scene.Move, p.frame.project(to))
	p.at = to
}

func (p *pen) lineTo(to scene.Point) {
	if p.frame.radial && to.X != p.at.X {
		p.curveTo(p.at.Towards(to, 0.5), to)
		return
	}
	p.add(scene.Line, p.frame.project(to))
	p.at = to
}

// curveTo draws a parabola, as cubics that match its points and velocities.
func (p *pen) curveTo(control, to scene.Point) {
	pieces, from := 1.0, p.at
	if p.frame.radial {
		pieces = max(1, math.Ceil(2*max(math.Abs(control.X-from.X), math.Abs(to.X-control.X))/widestArc))
	}
	sample := func(t float64) (at, handle scene.Point) {
		a, b := from.Towards(control, t), control.Towards(to, t)
		flat := a.Towards(b, t)
		return p.frame.project(flat), p.frame.velocity(flat, b.Minus(a)).Times(2 / (3 * pieces))
	}
	at, handle := sample(0)
	for i := 1.0; i <= pieces; i++ {
		p.add(scene.Cubic, at.Plus(handle))
		at, handle = sample(i / pieces)
		p.add(scene.Cubic, at.Minus(handle))
		p.add(scene.Cubic, at)
	}
	p.at = to
}

// cornerAt heads for a corner and rounds it, from the share back of the way in to the share on of the way out.
func (p *pen) cornerAt(before, corner, after scene.Point, back, on float64) {
	p.lineTo(corner.Towards(before, back))
	if back > 0 {
		p.curveTo(corner, corner.Towards(after, on))
	}
}

// follow draws a whole curve.
func (p *pen) follow(c curve) []scene.Step {
	p.moveTo(c.points[0])
	for i := 1; i < len(c.points); i++ {
		if c.rounding == nil || c.rounding[i] == 0 {
			p.lineTo(c.points[i])
			continue
		}
		before, corner, after := c.points[i-1], c.points[i], c.points[i+1]
		p.cornerAt(before, corner, after, c.rounding[i]/(corner.Y-before.Y), c.rounding[i]/(after.Y-corner.Y))
	}
	return p.finish()
}

// polygon returns a closed path through points of the scene.
func (p *pen) polygon(points ...scene.Point) []scene.Step {
	p.add(scene.Move, points[0])
	for _, point := range points[1:] {
		p.add(scene.Line, point)
	}
	p.add(scene.Close, scene.Point{})
	return p.finish()
}

// segment returns a straight path between points of the scene.
func (p *pen) segment(from, to scene.Point) []scene.Step {
	p.add(scene.Move, from)
	p.add(scene.Line, to)
	return p.finish()
}

// arrowhead returns a head with its tip at a point of the scene.
func (p *pen) arrowhead(tip, direction scene.Point, size float64) []scene.Step {
	back := direction.Times(-size / max(1e-9, length(direction)))
	side := scene.Point{X: -back.Y, Y: back.X}.Times(0.45)
	return p.polygon(tip, tip.Plus(back).Plus(side), tip.Plus(back.Times(0.8)), tip.Plus(back).Minus(side))
}

func (p *pen) finish() []scene.Step {
	steps := p.steps[p.start:len(p.steps):len(p.steps)]
	// A fresh block spares the copying of finished paths.
	const block = 1024
	if p.start = len(p.steps); cap(p.steps)-len(p.steps) < 32 {
		p.steps, p.start = make([]scene.Step, 0, block), 0
	}
	return steps
}

func length(p scene.Point) float64 { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

// walk visits points along a path, about spacing pixels apart, until visit returns false.
func walk(steps []scene.Step, spacing float64, visit func(at scene.Point) bool) {
	// A longer piece is visited more sparsely, which bounds the work.
	const mostVisits = 400
	var from scene.Point
	for i := 0; i < len(steps); i++ {
		var a, b scene.Point
		to := steps[i].Point
		switch steps[i].Op {
		case scene.Move, scene.Close:
			from = to
			continue
		case scene.Cubic:
			a, b, to = to, steps[i+1].Point, steps[i+2].Point
			i += 2
		default:
			a, b = from.Towards(to, 1.0/3), from.Towards(to, 2.0/3)
		}
		visits := min(mostVisits, math.Ceil(length(to.Minus(from))/spacing))
		for k := 1.0; k <= visits; k++ {
			t := k / visits
			middle := a.Towards(b, t)
			if !visit(from.Towards(a, t).Towards(middle, t).Towards(middle.Towards(b.Towards(to, t), t), t)) {
				return
			}
		}
		from = to
	}
}
