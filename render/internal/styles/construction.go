package styles

import (
	"terrace/internal/model"
)

// Construction is how a drawing was built: the st-planar graph around the instance, ear by ear.
type Construction struct {
	style string
	p     *model.Problem
	g     *stGraph
	ears  []ear
	x     []float64
	// bends is nil where all arcs are straight.
	bends [][]model.Point
	// mirrored says that the ears arrive from right to left.
	mirrored bool
}

func newConstruction(style string, p *model.Problem, g *stGraph, mirrored bool) *Construction {
	return &Construction{style: style, p: p, g: g, ears: g.decompose(), x: make([]float64, len(g.rowOf)), mirrored: mirrored}
}

func (c *Construction) stretch(factor float64) {
	for v := range c.x {
		c.x[v] *= factor
	}
}

func (c *Construction) bendsOf(arc int) []model.Point {
	if c == nil || c.bends == nil {
		return nil
	}
	return c.bends[arc]
}

func (c *Construction) point(v int) model.Point { return model.Point{c.x[v], c.g.y(v)} }

func (c *Construction) points(vertices []int) []model.Point {
	points := make([]model.Point, len(vertices))
	for i, v := range vertices {
		points[i] = c.point(v)
	}
	return points
}

func (c *Construction) name(v int) string {
	switch {
	case v < len(c.p.Vertices):
		return c.p.Name(v)
	case v == c.g.source:
		return "the added source"
	}
	return "the added sink"
}
