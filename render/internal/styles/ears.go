package styles

import "terrace/internal/model"

// drawEars is Algorithm 3.2: each ear runs up a column, which it enters and leaves by one bend each.
// It takes the first column that is free on its levels, where the thesis opens a new one for each ear.
func drawEars(p *model.Problem, g *stGraph) *Construction {
	c := newConstruction(Ears, p, g, false)
	columnOf := make([]float64, len(g.arcs))
	c.bends = make([][]model.Point, len(g.arcs))
	store := make([]model.Point, 0, 2*len(c.ears))
	bend := func(arc int, at model.Point) {
		store = append(store, at)
		// The two bends of an ear are neighbours in the store, also where one arc has both.
		c.bends[arc] = store[len(store)-1-len(c.bends[arc]):]
	}
	for _, e := range c.ears[1:] {
		column := 0.0
		for _, arc := range e.covered.arcs {
			column = max(column, columnOf[arc]+1)
		}
		for _, arc := range e.arcs {
			columnOf[arc] = column
		}
		for _, v := range e.inner() {
			c.x[v] = column
		}
		// The ear or what it covers has an inner vertex, so the bends lie at different heights.
		low, high := g.rowOf[e.first()], g.rowOf[e.last()]
		bend(e.arcs[0], model.Point{column, (g.rows[low] + g.rows[low+1]) / 2})
		bend(e.arcs[len(e.arcs)-1], model.Point{column, (g.rows[high-1] + g.rows[high]) / 2})
	}
	return c
}
