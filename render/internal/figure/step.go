package figure

import (
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/render/internal/scene"
)

// stepMargin is kept free round the drawing for whatever a step adds, so that the frame never jumps.
const stepMargin = 18

func (f *figure) drawStep() {
	if f.Step == nil {
		return
	}
	f.include(f.bounds.Grown(stepMargin))
	f.drawIntervals()
	for _, link := range f.Step.Links {
		f.drawLink(link)
	}
	for _, chain := range f.Step.Chains {
		f.drawChain(chain)
	}
	if len(f.Step.Curve) > 0 && !f.radial {
		f.drawSweepLine()
	}
}

func (f *figure) drawChain(chain model.Chain) {
	style := roleOf(chain.Role).look().line()
	style.Width = 2.25
	var last *anchor
	for _, item := range chain.Items {
		var next anchor
		if v, known := f.p.VertexIndex[item.ID]; known && item.Kind == model.VertexPiece {
			next = f.anchorAt(v)
			next.halfWidth, next.halfHeight = next.halfWidth+2, next.halfHeight+2
		} else if e, known := f.p.EdgeIndex[item.ID]; known && item.Kind == model.EdgePiece {
			y := f.height(float64(chain.Level))
			next = anchor{scene.Point{X: f.curves[e].xAt(y), Y: y}, 3, 3}
			f.layers.box(arrows, filled(style.Stroke), scene.Disc(f.project(next.flat), 4))
		} else {
			continue
		}
		if last != nil {
			f.drawArrow(arrows, style, *last, next, 8)
		}
		last = &next
	}
}

// drawLink bows slightly, so that it does not vanish under an edge or a level.
func (f *figure) drawLink(ends [2]string) {
	a, knownA := f.p.VertexIndex[ends[0]]
	b, knownB := f.p.VertexIndex[ends[1]]
	if !knownA || !knownB {
		return
	}
	from, to := f.glyphs[a].flat, f.glyphs[b].flat
	bow := scene.Point{}
	if f.radial {
		to.X = model.NearestTurn(to.X, from.X)
	} else {
		way := to.Minus(from)
		bow = scene.Point{X: -way.Y, Y: way.X}.Times(min(0.2, 40/max(1, length(way))))
	}
	f.pen.moveTo(from)
	f.pen.curveTo(from.Towards(to, 0.5).Plus(bow), to)
	f.layers.path(links, dashed(scene.Accent.Solid(), lineWidth), f.pen.finish())
}

// drawSweepLine passes just right of the step's vertices, and left of everything on the other levels.
func (f *figure) drawSweepLine() {
	const air = 9
	left := math.Inf(1)
	for _, cut := range f.sections {
		if len(cut.hits) > 0 {
			left = min(left, cut.hits[0].x-f.halfWidth(cut.hits[0])-air)
		}
	}
	xs := slices.Repeat([]float64{left}, len(f.levels))
	for _, id := range f.Step.Curve {
		if v, known := f.p.VertexIndex[id]; known {
			if i, shown := slices.BinarySearch(f.levels, f.pl.At[v][1]); shown {
				xs[i] = max(xs[i], f.glyphs[v].flat.X+f.glyphs[v].HalfWidth+air)
			}
		}
	}
	var points []scene.Point
	for i, level := range f.levels {
		// A level without vertices has no say.
		y := f.height(level)
		if slices.ContainsFunc(f.sectionAt(y).hits, func(h hit) bool { return h.vertex != model.None }) {
			points = append(points, scene.Point{X: xs[i], Y: y})
		}
	}
	if len(points) == 0 {
		return
	}
	overshoot := scene.Point{Y: vertexRadius + stepMargin/2}
	f.pen.moveTo(points[0].Minus(overshoot))
	f.pen.lineTo(points[0])
	for i, to := range points[1:] {
		from := points[i]
		middle, rise := from.Towards(to, 0.5), scene.Point{Y: 0.45 * (to.Y - from.Y)}
		f.pen.curveTo(from.Plus(rise), middle)
		f.pen.curveTo(to.Minus(rise), to)
	}
	f.pen.lineTo(points[len(points)-1].Plus(overshoot))
	steps := f.pen.finish()
	f.layers.path(halos, stroked(scene.Accent.Faded(0.88), 8), steps)
	f.layers.path(arrows, scene.Style{Stroke: scene.Accent.Solid(), Width: 2, Dash: [2]float64{9, 5}}, steps)
}
