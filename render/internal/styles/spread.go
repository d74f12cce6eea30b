package styles

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// searchWork bounds the search for a well spread drawing, so large graphs are placed just once.
const searchWork = 3_000_000

// spreadConvex places the ears, and uses what the construction leaves free to ease its tight spots:
// the turns of the first ear, and in the linear variant those of every ear. It returns the crowding.
func (c *Construction) spreadConvex(e *model.Embedding, run *model.Run) float64 {
	bias := slices.Repeat([]float64{1}, len(c.x))
	try := func() float64 {
		c.placeConvex(bias, run)
		crowding, _ := c.crowding(e, run)
		return crowding
	}
	free, cost := slices.Clone(c.ears[0].inner()), len(c.x)
	for _, row := range e.Rows {
		cost += 8 * len(row.Items)
	}
	for _, ear := range c.ears[1:] {
		if c.style == BezierLinear {
			free = append(free, ear.inner()...)
		} else {
			cost += bisections * len(ear.inner()) * len(ear.covered.vertices)
		}
	}
	best, work := try(), 0
	for _, factor := range []float64{3, 3, 2, 2, 1.5, 1.5} {
		if work += 2 * len(free) * cost; work > searchWork || len(c.ears) == 1 {
			break
		}
		for _, v := range free {
			old := bias[v]
			for _, bias[v] = range []float64{old * factor, old / factor} {
				if crowding := try(); crowding < best {
					best = crowding
					break
				}
				bias[v] = old
			}
		}
	}
	if len(c.ears) > 1 && 2*len(free)*cost <= searchWork {
		try()
	}
	return best
}

// crowding grows as the spaces beside the vertices shrink, and is infinite where one is gone.
// narrowest is the least of them.
func (c *Construction) crowding(e *model.Embedding, run *model.Run) (crowding, narrowest float64) {
	narrowest = 1
	eachSpace(e, run, func(item model.Item, y float64) float64 {
		if item.Kind == model.VertexItem {
			return c.x[item.Index]
		}
		arc := c.g.arcs[item.Index]
		return xAt([]model.Point{c.point(arc.Lower), c.point(arc.Upper)}, y)
	}, func(space float64) {
		if !(space > 0) {
			space = 0
		}
		crowding, narrowest = crowding+1/math.Sqrt(space), min(narrowest, space)
	})
	return crowding, narrowest
}

// eachSpace visits the distances between neighbours on a level of which at least one is a vertex.
func eachSpace(e *model.Embedding, run *model.Run, x func(item model.Item, y float64) float64, visit func(space float64)) {
	for _, row := range e.Rows {
		if run.Spend(len(row.Items)) {
			return
		}
		for i, right := range row.Items[1:] {
			if left, y := row.Items[i], float64(row.Level); left.Kind == model.VertexItem || right.Kind == model.VertexItem {
				visit(x(right, y) - x(left, y))
			}
		}
	}
}
