package figure

import (
	"cmp"
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/render/internal/scene"
)

// manyOrders is the number of chains beyond which their arrows fade, so that the graph stands out.
const manyOrders = 24

// drawConstraints shows order chains, edge orders and trees.
func (f *figure) drawConstraints() {
	if f.Dots {
		return
	}
	drawn := map[[2]int]bool{}
	for i, chain := range f.p.Orders {
		if f.radial && len(chain) < 3 {
			continue
		}
		style := f.constraintStyle(model.Piece{Kind: model.OrderPiece, Index: i})
		for j := 1; j < len(chain); j++ {
			if pair := [2]int{chain[j-1], chain[j]}; !drawn[pair] || style.Stroke.Colour == scene.Bad {
				drawn[pair] = true
				f.includePath(f.drawArrow(constraints, style, f.anchorAt(pair[0]), f.anchorAt(pair[1]), 5.5))
			}
		}
	}
	for i, chain := range f.p.EdgeOrders {
		f.drawEdgeOrder(chain, f.constraintStyle(model.Piece{Kind: model.EdgeOrderPiece, Index: i}))
	}
	f.drawTrees()
}

func (f *figure) constraintStyle(piece model.Piece) scene.Style {
	switch {
	case f.isBroken(piece):
		return brokenLine
	case f.emphasis.dims:
		return stroked(scene.Accent.Faded(0.75), 1.1)
	case len(f.p.Orders) > manyOrders:
		return stroked(scene.Accent.Faded(0.62), 1)
	}
	return stroked(scene.Accent.Faded(0.35), 1.1)
}

// anchor is the end of an arrow: a vertex, or the place where an edge passes a level.
type anchor struct {
	flat                  scene.Point
	halfWidth, halfHeight float64
}

func (f *figure) anchorAt(vertex int) anchor {
	g := f.glyphs[vertex]
	return anchor{g.flat, g.HalfWidth, g.HalfHeight}
}

// drawArrow runs along the level to a neighbour on the right, and arches over to anything else.
// An arrow that points back arches on the other side of the level.
func (f *figure) drawArrow(c class, style scene.Style, from, to anchor, headSize float64) []scene.Step {
	const air, shoulder = 3.5, 44
	if f.radial {
		to.flat.X = from.flat.X + model.Reduce(to.flat.X-from.flat.X)
	}
	scale := f.pixelsPerX(from.flat.Y)
	distance := (to.flat.X - from.flat.X) * scale
	start, end := from.flat, to.flat
	var control scene.Point
	if distance > from.halfWidth+to.halfWidth+2*air+headSize && start.Y == end.Y && !f.vertexBetween(start, end.X) {
		start.X, end.X = start.X+(from.halfWidth+air)/scale, end.X-(to.halfWidth+air)/scale
		control = start.Towards(end, 0.5)
		f.pen.moveTo(start)
	} else {
		sign := math.Copysign(1, distance)
		leave := func(a anchor, sign, side float64) scene.Point {
			slant := 0.7 * (a.halfHeight + air)
			return a.flat.Plus(scene.Point{X: sign * min(a.halfWidth-a.halfHeight+slant, math.Abs(distance)/4) / scale, Y: side * slant})
		}
		side := -sign * f.screenDown()
		start, end = leave(from, sign, side), leave(to, -sign, side)
		control = start.Towards(end, 0.5).Plus(scene.Point{Y: side * min(44, 16+math.Abs(distance)/10)})
		f.pen.moveTo(start)
		// A long arch would graze the vertices near its ends, so it rises at once and runs level.
		if span := math.Abs(end.X-start.X) * scale; span > 4*shoulder {
			top := from.flat.Y + side*(max(from.halfHeight, to.halfHeight)+22-14*4*shoulder/span)
			along := sign * shoulder / scale
			f.pen.curveTo(scene.Point{X: start.X + along/3, Y: top}, scene.Point{X: start.X + along, Y: top})
			f.pen.lineTo(scene.Point{X: end.X - along, Y: top})
			control = scene.Point{X: end.X - along/3, Y: top}
		}
	}
	f.pen.curveTo(control, end)
	shaft := f.pen.finish()
	f.layers.path(c, style, shaft)
	f.drawHead(c, style, end, end.Minus(control), headSize)
	return shaft
}

// drawHead ends a shaft in an open arrowhead.
func (f *figure) drawHead(c class, style scene.Style, flatTip, flatDirection scene.Point, size float64) {
	tip, direction := f.project(flatTip), f.velocity(flatTip, flatDirection)
	back := direction.Times(-0.8 * size / max(1e-9, length(direction)))
	side := scene.Point{X: -back.Y, Y: back.X}.Times(0.7)
	f.pen.add(scene.Move, tip.Plus(back).Plus(side))
	f.pen.add(scene.Line, tip)
	f.pen.add(scene.Line, tip.Plus(back).Minus(side))
	style.Dash = [2]float64{}
	f.layers.path(c, style, f.pen.finish())
}

// vertexBetween reports whether a vertex lies strictly between a flat point and an X to its right.
func (f *figure) vertexBetween(from scene.Point, toX float64) bool {
	const slack = 1e-6
	hits, x := f.sectionAt(from.Y).hits, from.X
	if f.radial {
		x = model.Reduce(x)
	}
	first, _ := slices.BinarySearchFunc(hits, x+slack, func(h hit, x float64) int { return cmp.Compare(h.x, x) })
	for i := first; i < len(hits) || f.radial && i < first+len(hits); i++ {
		h := hits[i%len(hits)]
		if h.x+model.FullTurn*float64(i/len(hits))-x > toX-from.X-slack {
			return false
		}
		if h.vertex != model.None {
			return true
		}
	}
	return false
}

// drawEdgeOrder sweeps an arrow across the edges, near the vertex that they share.
func (f *figure) drawEdgeOrder(chain model.EdgeChain, style scene.Style) {
	g := f.glyphs[chain.Vertex]
	rise := g.HalfHeight + 15
	if !chain.AtLower {
		rise = -rise
	}
	var places []scene.Point
	for _, e := range chain.Edges {
		if f.curves[e].rises() {
			places = append(places, scene.Point{X: f.curves[e].xAt(g.flat.Y + rise), Y: g.flat.Y + rise})
		}
	}
	if len(places) < 2 {
		return
	}
	// The places are drawn in to a circle round the vertex, which keeps the arrow short.
	for i, place := range places {
		places[i] = g.flat.Towards(place, (g.HalfWidth+15)/max(g.HalfWidth+15, length(place.Minus(g.flat))))
	}
	f.pen.moveTo(places[0])
	var control scene.Point
	for i, place := range places[1:] {
		middle := places[i].Towards(place, 0.5)
		control = g.flat.Towards(middle, min(2, math.Pow(length(place.Minus(g.flat))/max(1, length(middle.Minus(g.flat))), 2)))
		f.pen.curveTo(control, place)
	}
	f.layers.path(constraints, style, f.pen.finish())
	last := places[len(places)-1]
	f.drawHead(constraints, style, last, last.Minus(control), 5.5)
}

// drawTrees brackets each group below its level. A bracket lies beyond all smaller ones that it overlaps.
func (f *figure) drawTrees() {
	if len(f.p.Groups) == 0 {
		return
	}
	rows, position := make([][]int, len(f.sections)), make([]int, len(f.glyphs))
	for s, cut := range f.sections {
		for _, h := range cut.hits {
			if h.vertex != model.None {
				position[h.vertex], rows[s] = len(rows[s]), append(rows[s], int(h.vertex))
			}
		}
	}
	groups := slices.Clone(f.p.Groups)
	slices.SortStableFunc(groups, func(a, b model.Group) int { return len(a.Vertices) - len(b.Vertices) })
	// lanes counts the brackets under each vertex.
	lanes := make([]int, len(f.glyphs))
	for _, group := range groups {
		section := f.glyphs[group.Vertices[0]].section
		if len(group.Vertices) < 2 || slices.ContainsFunc(group.Vertices, func(v int) bool { return f.glyphs[v].section != section }) {
			continue
		}
		row := rows[section]
		first, count := f.spanOf(group.Vertices, position, len(row))
		if f.radial && count == len(row) {
			first = f.afterWidestGap(row)
		}
		lane, depth := 0, 0.0
		for i := range count {
			v := row[(first+i)%len(row)]
			lane, depth = max(lane, lanes[v]), max(depth, f.glyphs[v].HalfHeight)
		}
		for i := range count {
			lanes[row[(first+i)%len(row)]] = lane + 1
		}
		style := stroked(scene.Accent.Faded(0.15+0.5*f.emphasis.fade(unmarked)), 1.25)
		broken := f.Faults && count > len(group.Vertices)
		if broken {
			style = brokenLine
		}
		// Deep lanes close up, so that brackets stay clear of the next level.
		step := 28 * (1 - math.Exp(-float64(lane)/5))
		side := f.screenDown()
		if f.radial {
			side = 1
		}
		y := f.glyphs[row[first]].flat.Y + side*(depth+7+step)
		f.drawBracket(f.glyphs[row[first]], f.glyphs[row[(first+count-1)%len(row)]], y, -side, step/2, style)
		for _, v := range group.Vertices {
			if count > len(group.Vertices) {
				f.layers.box(constraints, filled(style.Stroke), scene.Disc(f.project(scene.Point{X: f.glyphs[v].flat.X, Y: y}), 2.75))
			}
		}
	}
}

// spanOf returns the shortest stretch of a row that holds the members. On circles it may wrap.
func (f *figure) spanOf(members, position []int, width int) (first, count int) {
	places := make([]int, len(members))
	for i, v := range members {
		places[i] = position[v]
	}
	slices.Sort(places)
	first, count = places[0], places[len(places)-1]-places[0]+1
	for i := 1; i < len(places) && f.radial; i++ {
		if around := width - (places[i] - places[i-1]) + 1; around < count {
			first, count = places[i], around
		}
	}
	return first, count
}

// afterWidestGap is where a bracket around a whole circle starts, so as to be shortest.
func (f *figure) afterWidestGap(row []int) (first int) {
	gapBefore := func(i int) float64 {
		return model.Reduce(f.glyphs[row[i]].flat.X - f.glyphs[row[(i+len(row)-1)%len(row)]].flat.X)
	}
	for i := range row {
		if gapBefore(i) > gapBefore(first) {
			first = i
		}
	}
	return first
}

// drawBracket spans two vertices at the flat height y. Its ends turn in the flat direction inward.
func (f *figure) drawBracket(first, last glyph, y, inward, overhang float64, style scene.Style) {
	const hook = 5
	scale := f.pixelsPerX(y)
	from, to := first.flat.X, last.flat.X
	if f.radial {
		to = from + model.Reduce(to-from)
	}
	from, to = from-(first.HalfWidth+overhang)/scale, to+(last.HalfWidth+overhang)/scale
	f.pen.moveTo(scene.Point{X: from, Y: y + inward*hook})
	f.pen.curveTo(scene.Point{X: from, Y: y}, scene.Point{X: from + hook/scale, Y: y})
	f.pen.lineTo(scene.Point{X: to - hook/scale, Y: y})
	f.pen.curveTo(scene.Point{X: to, Y: y}, scene.Point{X: to, Y: y + inward*hook})
	steps := f.pen.finish()
	f.includePath(steps)
	f.layers.path(constraints, style, steps)
}
