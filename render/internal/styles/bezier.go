package styles

import "terrace/internal/model"

// flatEar finds an ear that covers a single arc, or nil. Two control points make a straight line, so
// Algorithm 3.3 would put such an ear onto that arc.
func (c *Construction) flatEar() *ear {
	for i, e := range c.ears {
		if len(e.covered.arcs) == 1 {
			return &c.ears[i]
		}
	}
	return nil
}

// placeConvex keeps the right front convex, so that all its vertices see each other: the first ear
// gets growing slopes, and each other ear goes between the front and the line through its own ends.
// The drawing is one wide. Any positive bias will do: it weighs how far the path turns at a vertex.
func (c *Construction) placeConvex(bias []float64, run *model.Run) {
	first, slope := c.ears[0], 0.0
	for i, v := range first.vertices[1:] {
		u := first.vertices[i]
		slope += bias[u]
		c.x[v] = c.x[u] + slope*(c.g.y(v)-c.g.y(u))
	}
	// A shear stands the sink above the source. Like scaling, it keeps every line and Bézier curve.
	width, shear := 0.0, c.x[first.last()]/(c.g.y(first.last())-c.g.y(first.first()))
	for _, v := range first.inner() {
		c.x[v] -= shear * (c.g.y(v) - c.g.y(first.first()))
		width = max(width, -c.x[v])
	}
	c.x[first.last()] = 0
	for _, v := range first.inner() {
		c.x[v] /= width
	}
	for _, e := range c.ears[1:] {
		if c.style == BezierLinear {
			c.shiftFromChord(e, bias)
			run.Spend(len(e.vertices))
			continue
		}
		curve := bezier(c.points(e.covered.vertices))
		for _, v := range e.inner() {
			if c.x[v] = curve.xAt(c.g.y(v)); run.Spend(bisections * len(curve)) {
				return
			}
		}
	}
	if c.mirrored {
		c.stretch(-1)
	}
}

// shiftFromChord is Corollary 3.9. Each vertex starts on the line from its predecessor to the ear's
// end, and moves left towards the line of the previous edge or the front, whichever comes first.
// The thesis minds the front only at the first vertex, which lets later ones cross it.
func (c *Construction) shiftFromChord(e ear, bias []float64) {
	on := func(u, w int, y float64) float64 {
		return c.x[u] + (c.x[w]-c.x[u])*(y-c.g.y(u))/(c.g.y(w)-c.g.y(u))
	}
	front := e.covered.vertices
	for i := 1; i < len(e.vertices)-1; i++ {
		v := e.vertices[i]
		y := c.g.y(v)
		for c.g.y(front[1]) < y {
			front = front[1:]
		}
		limit, chord := on(front[0], front[1], y), on(e.vertices[i-1], e.last(), y)
		if i > 1 {
			limit = max(limit, on(e.vertices[i-2], e.vertices[i-1], y))
		}
		// Without a bias, this share of the room bends evenly spaced vertices into a parabola.
		share := 2 / (2 + bias[v]*float64(len(e.vertices)-i-1))
		c.x[v] = limit + share*(chord-limit)
	}
}

// bezier is a curve by its control points, which rise.
type bezier []model.Point

// bisections exhausts the precision of a float64.
const bisections = 56

func (b bezier) xAt(y float64) float64 {
	lo, hi := 0.0, 1.0
	for range bisections {
		if t := (lo + hi) / 2; b.offset(t)[1] < y-b[0][1] {
			lo = t
		} else {
			hi = t
		}
	}
	return b[0][0] + b.offset((lo + hi) / 2)[0]
}

// offset is the way from the first control point to the curve at t. It sums the Bernstein weights
// outward from the largest, so that none overflows and the negligible ones are skipped.
func (b bezier) offset(t float64) model.Point {
	const negligible = 0x1p-70
	n := len(b) - 1
	var sum model.Point
	total, peak := 0.0, min(n, int(t*float64(n+1)))
	add := func(i int, weight float64) {
		sum[0], sum[1], total = sum[0]+weight*(b[i][0]-b[0][0]), sum[1]+weight*(b[i][1]-b[0][1]), total+weight
	}
	add(peak, 1)
	for i, weight := peak+1, 1.0; i <= n && weight > negligible; i++ {
		weight *= t / (1 - t) * float64(n-i+1) / float64(i)
		add(i, weight)
	}
	for i, weight := peak-1, 1.0; i >= 0 && weight > negligible; i-- {
		weight *= (1 - t) / t * float64(i+1) / float64(n-i)
		add(i, weight)
	}
	return model.Point{sum[0] / total, sum[1] / total}
}

// polyline follows the curve closely enough for a figure.
func (b bezier) polyline() []model.Point {
	const pieces = 48
	points := make([]model.Point, pieces+1)
	for i := range points {
		offset := b.offset(float64(i) / pieces)
		points[i] = model.Point{b[0][0] + offset[0], b[0][1] + offset[1]}
	}
	return points
}
