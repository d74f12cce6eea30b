package figure

import (
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/render/internal/scene"
)

const (
	barTick = 3.5
	// mostLanedVertices bounds the search for free lanes, which is quadratic.
	mostLanedVertices = 400
)

// drawIntervals draws a bar beside each vertex that the step gives an interval.
func (f *figure) drawIntervals() {
	var taken []scene.Rect
	laned := len(f.Step.Intervals) > 0 && len(f.glyphs) <= mostLanedVertices && !f.radial
	for _, g := range f.glyphs {
		if g.Centre = g.flat; laned {
			taken = append(taken, g.Grown(2).Bounds())
		}
	}
	for v, node := range f.p.Vertices {
		interval, given := f.Step.Intervals[node.ID]
		if !given {
			continue
		}
		g, bar := f.glyphs[v], f.barOf(interval)
		x := g.flat.X + (g.HalfWidth+9)/f.pixelsPerX(g.flat.Y)
		if laned {
			lane := freeLane(g, bar, taken)
			x, taken = (lane.Min.X+lane.Max.X)/2, append(taken, lane)
		}
		f.drawBar(v, bar, x)
	}
}

// bar is an interval as flat heights. An end that goes on beyond the levels shown has a direction.
type bar struct {
	ends, goesOn [2]float64
	empty        bool
}

func (f *figure) barOf(interval model.Interval) bar {
	const overshoot = vertexRadius + stepMargin/2
	b := bar{empty: interval[0] != nil && interval[1] != nil && *interval[0] > *interval[1]}
	for i, bound := range interval {
		level := math.Inf(2*i - 1)
		if bound != nil {
			level = float64(*bound)
		}
		shown := max(f.levels[0], min(f.levels[len(f.levels)-1], level))
		if shown != level {
			b.goesOn[i] = math.Copysign(1, level-shown)
		}
		b.ends[i] = f.height(shown) + overshoot*b.goesOn[i]
	}
	return b
}

// freeLane is the nearest strip beside a vertex in which its bar overlaps the fewest of what is taken.
func freeLane(g glyph, b bar, taken []scene.Rect) (lane scene.Rect) {
	heights := []float64{g.flat.Y, b.ends[0], b.ends[1]}
	fewest := math.MaxInt
	near, far := g.HalfWidth+9, g.HalfWidth+18
	for _, offset := range []float64{near, -near, far, -far, 0} {
		x := g.flat.X + offset
		strip := scene.Rect{Min: scene.Point{X: x - barTick, Y: slices.Min(heights) - 1}, Max: scene.Point{X: x + barTick, Y: slices.Max(heights) + 1}}
		overlaps := 0
		for _, other := range taken {
			if strip.Overlaps(other) && !other.Overlaps(scene.Disc(g.flat, 1).Bounds()) {
				overlaps++
			}
		}
		if overlaps < fewest {
			lane, fewest = strip, overlaps
		}
	}
	return lane
}

func (f *figure) drawBar(v int, b bar, x float64) {
	r := f.emphasis.vertex(v)
	style := stroked(scene.Accent.Faded(0.8*f.emphasis.fade(r)), 2)
	if b.empty {
		r = conflict
	}
	if r != unmarked {
		style.Stroke = r.look().colour.Solid()
	}
	line := func(style scene.Style, from, to scene.Point) {
		f.layers.path(intervals, style, f.pen.segment(f.project(from), f.project(to)))
	}
	// A thin leader says whose bar it is.
	at := f.glyphs[v].flat
	line(stroked(style.Stroke, 1), at, scene.Point{X: x, Y: max(min(b.ends[0], b.ends[1]), min(max(b.ends[0], b.ends[1]), at.Y))})
	ends := [2]scene.Point{{X: x, Y: b.ends[0]}, {X: x, Y: b.ends[1]}}
	if ends[0] == ends[1] && b.goesOn[0] == 0 {
		f.layers.box(intervals, filled(style.Stroke), scene.Disc(f.project(ends[0]), barTick))
		return
	}
	for i, end := range ends {
		if tick := (scene.Point{X: barTick / f.pixelsPerX(end.Y)}); b.goesOn[i] == 0 {
			line(style, end.Minus(tick), end.Plus(tick))
		} else {
			f.drawHead(intervals, style, end, scene.Point{Y: b.goesOn[i]}, 6)
		}
	}
	if b.empty {
		style = dashed(style.Stroke, 2)
	}
	line(style, ends[0], ends[1])
}
