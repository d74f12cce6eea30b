package figure

import (
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/render/internal/scene"
)

const pinnedLineWidth = 3.25

func (f *figure) drawEdges() {
	// Where levels are free, an edge that fails to rise can only be told by its direction.
	directed := !f.p.Levelled && slices.ContainsFunc(f.p.Edges, func(arc model.Arc) bool {
		return f.pl.At[arc.Lower][1] >= f.pl.At[arc.Upper][1]
	})
	for e, arc := range f.p.Edges {
		steps := f.edgePath(e)
		f.includePath(steps)
		style := stroked(scene.Edge.Solid(), lineWidth)
		if f.isPinnedEdge(e) {
			style = stroked(scene.Pin.Solid(), pinnedLineWidth)
		}
		if f.emphasis.crossed[e] {
			style.Stroke = scene.Bad.Solid()
		}
		role := f.emphasis.edge(e)
		style.Stroke.Fade = f.emphasis.fade(role)
		if role != unmarked {
			style = role.look().line()
			f.layers.path(halos, stroked(role.look().halo(), 9), steps)
		}
		layer := f.layers.of(edges, style)
		layer.Paths = append(layer.Paths, scene.Path{Steps: steps, Edge: arc.ID})
		if directed {
			f.drawDirection(steps, f.glyphs[arc.Upper].Box, style.Stroke)
		}
	}
}

// edgePath bows an edge that does not rise, so that it hides neither a level nor an edge that does.
func (f *figure) edgePath(e int) []scene.Step {
	arc := f.p.Edges[e]
	from, to := f.glyphs[arc.Lower].flat, f.glyphs[arc.Upper].flat
	if from.Y < to.Y || f.radial {
		return f.pen.follow(f.curves[e])
	}
	way := to.Minus(from)
	f.pen.moveTo(from)
	f.pen.curveTo(from.Towards(to, 0.5).Plus(scene.Point{X: -way.Y, Y: way.X}.Times(56/max(1, length(way)))), to)
	return f.pen.finish()
}

// drawDirection puts an arrowhead where a path enters the box at its end.
func (f *figure) drawDirection(steps []scene.Step, head scene.Box, paint scene.Paint) {
	before, last := steps[0].Point, steps[0].Point
	walk(steps, 1.5, func(at scene.Point) bool {
		if contains(head.Grown(1), at) {
			return false
		}
		before, last = last, at
		return true
	})
	if before != last {
		f.layers.path(arrows, filled(paint), f.pen.arrowhead(last, last.Minus(before), 10))
	}
}

func contains(box scene.Box, at scene.Point) bool {
	beyond := scene.Point{
		X: max(0, math.Abs(at.X-box.Centre.X)-box.HalfWidth+box.Radius),
		Y: max(0, math.Abs(at.Y-box.Centre.Y)-box.HalfHeight+box.Radius)}
	return length(beyond) <= box.Radius
}
