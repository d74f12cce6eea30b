package styles

import (
	"slices"
	"strconv"

	"terrace/internal/model"
	"terrace/render/internal/figure"
	"terrace/render/internal/scene"
)

// mostNumberedEars is where the numbers would start to hide the drawing.
const mostNumberedEars = 60

// Overlays are the shapes that go with Step(k). They span the same area for every k up to Ears, so
// that a figure holds still while it plays.
func (c *Construction) Overlays(k int) []figure.Overlay {
	o := overlayer{Construction: c, shown: k, finished: k > len(c.ears)}
	o.covered = map[int]bool{}
	if k >= 1 && !o.finished {
		for _, arc := range c.ears[k-1].covered.arcs {
			o.covered[arc] = true
		}
	}
	for i, e := range c.ears {
		o.guide(i+1, e)
	}
	for i, e := range c.ears {
		o.ear(i+1, e)
	}
	for v := len(c.p.Vertices); v < len(c.x); v++ {
		o.pole(v)
	}
	for i := 0; i < len(c.ears) && len(c.ears) <= mostNumberedEars; i++ {
		o.number(i+1, c.ears[i])
	}
	return append(o.legend(), o.shapes...)
}

type overlayer struct {
	*Construction
	shown    int
	finished bool
	// covered holds the arcs of the front beside the newest ear.
	covered map[int]bool
	shapes  []figure.Overlay
}

func (o *overlayer) add(shape figure.Overlay) { o.shapes = append(o.shapes, shape) }

// earColours are far enough apart for neighbours, and dark enough for a line.
var earColours = [...]int{4, 5, 2, 3, 0, 1}

// paint follows the figure's colours for the roles of Step while the construction plays.
func (o *overlayer) paint(number int) scene.Paint {
	switch {
	case o.finished:
		return scene.Tag(earColours[(number-1)%len(earColours)]).Solid()
	case number == o.shown || o.shown <= 0:
		return scene.Accent.Solid()
	case number < o.shown:
		return scene.Good.Solid()
	}
	return scene.Edge.Faded(0.78)
}

var (
	addedDash  = [2]float64{5, 5}
	curveStyle = scene.Style{Stroke: scene.Pin.Solid(), Width: 1.75}
	chordStyle = scene.Style{Stroke: scene.Pin.Solid(), Width: 1.75, Dash: [2]float64{1, 4}}
)

func (o *overlayer) arcPoints(arc int) []model.Point {
	return slices.Concat([]model.Point{o.point(o.g.arcs[arc].Lower)}, o.bendsOf(arc), []model.Point{o.point(o.g.arcs[arc].Upper)})
}

func (o *overlayer) ear(number int, e ear) {
	for _, arc := range e.arcs {
		style := scene.Style{Stroke: o.paint(number), Width: 2.25}
		if arc >= len(o.p.Edges) {
			if style.Dash, style.Width = addedDash, 1.75; o.covered[arc] {
				style.Stroke = scene.Warn.Solid()
			}
		} else if !o.finished {
			// The step's marks colour the instance's own edges.
			continue
		}
		o.add(figure.Overlay{Style: style, Points: o.arcPoints(arc)})
	}
}

// guide draws what an ear's inner vertices were placed by.
func (o *overlayer) guide(number int, e ear) {
	if o.style == Ears || number == 1 || len(e.inner()) == 0 || !o.finished && number != o.shown {
		return
	}
	polygon := o.points(e.covered.vertices)
	line, style := []model.Point{polygon[0], polygon[len(polygon)-1]}, chordStyle
	if o.style == Bezier {
		line, style = bezier(polygon).polyline(), curveStyle
		slices.Reverse(polygon)
		o.add(figure.Overlay{Style: scene.Style{Fill: o.paint(number).Colour.Faded(0.86)}, Points: slices.Concat(line, polygon[1:len(polygon)-1]), Closed: true})
	}
	o.add(figure.Overlay{Style: style, Points: line})
}

func (o *overlayer) pole(v int) {
	paint, name, at := scene.Muted.Solid(), "t", []model.Point{o.point(v)}
	if v == o.g.source {
		name = "s"
	}
	o.add(figure.Overlay{Style: scene.Style{Fill: scene.Surface.Solid(), Stroke: paint, Width: 1.5, Dash: [2]float64{2.5, 3.2}}, Points: at, Radius: 11, Text: name})
}

// number puts a badge on the middle of an ear, between two levels.
func (o *overlayer) number(number int, e ear) {
	points := o.arcPoints(e.arcs[len(e.arcs)/2])
	a, b := points[(len(points)-2)/2], points[(len(points)-2)/2+1]
	badge := figure.Overlay{Points: []model.Point{{(a[0] + b[0]) / 2, (a[1] + b[1]) / 2}}, Radius: 8.5}
	if len(points) == 3 && a[1]+1 >= points[2][1] {
		badge.Points[0] = b
	}
	// The badge of an ear to come is invisible, and only holds its place.
	if number <= o.shown {
		badge.Style, badge.Text = scene.Style{Fill: scene.Surface.Solid(), Stroke: o.paint(number), Width: 1.25}, strconv.Itoa(number)
	}
	o.add(badge)
}

// legend names the kinds of lines, by shapes of one point that draw nothing.
func (o *overlayer) legend() (entries []figure.Overlay) {
	name := func(text string, style scene.Style) {
		entries = append(entries, figure.Overlay{Legend: text, Style: style, Points: []model.Point{o.point(0)}})
	}
	if len(o.g.arcs) > len(o.p.Edges) {
		name("added edge", scene.Style{Stroke: scene.Muted.Solid(), Width: 1.75, Dash: addedDash})
	}
	if curved := slices.ContainsFunc(o.ears[1:], func(e ear) bool { return len(e.inner()) > 0 }); curved && o.style == Bezier {
		name("Bézier curve, shaded to its control polygon", curveStyle)
	} else if curved && o.style == BezierLinear {
		name("chord", chordStyle)
	}
	return entries
}
