package figure

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"terrace/internal/model"
	"terrace/render/internal/scene"
)

// mostNumbers keeps a figure with very many levels light.
const mostNumbers = 1500

func (f *figure) drawLevels() {
	if f.radial {
		f.drawCircles()
	} else {
		f.drawLines()
	}
}

func (f *figure) numbered(i int) bool {
	return !f.Bare && (!f.Dots || i%(1+len(f.levels)/mostNumbers) == 0)
}

// skipsLevels reports whether the band below the i-th level is shown lower than it is.
func (f *figure) skipsLevels(i int) bool {
	return i > 0 && (f.tiers[i]-f.tiers[i-1])*f.levelStep < 0.999*(f.levels[i]-f.levels[i-1])
}

func levelNumber(level float64) string {
	return strings.Replace(strconv.FormatInt(int64(level), 10), "-", "−", 1)
}

func (f *figure) drawLines() {
	const overhang, numberGap = 18, 9
	left, right := f.bounds.Min.X-overhang, f.bounds.Max.X+overhang
	if left > right {
		left, right = 0, 3*vertexDistance
	}
	for i, level := range f.levels {
		y := f.project(scene.Point{Y: f.height(level)}).Y
		f.layers.path(levelLines, stroked(scene.LevelLine.Solid(), 1), f.pen.segment(scene.Point{X: left, Y: y}, scene.Point{X: right, Y: y}))
		start := left
		if f.numbered(i) {
			number := levelNumber(level)
			f.layers.text(numbers, note(scene.End), scene.Text{At: scene.Point{X: left - numberGap, Y: y}, Content: number})
			start -= numberGap + scene.TextWidth(number, noteSize)
		}
		if f.numbered(i) && f.skipsLevels(i) {
			middle := f.project(scene.Point{X: left - numberGap - 3, Y: f.height((level + f.levels[i-1]) / 2)})
			f.drawEllipsis(middle, scene.Point{Y: 5})
		}
		f.include(scene.Rect{Min: scene.Point{X: start, Y: y - noteSize/2}, Max: scene.Point{X: right, Y: y + noteSize/2}})
	}
}

func (f *figure) drawEllipsis(middle, step scene.Point) {
	for _, at := range []scene.Point{middle.Minus(step), middle, middle.Plus(step)} {
		f.layers.box(numbers, filled(scene.Muted.Solid()), scene.Disc(at, 1.1))
	}
}

// drawCircles leaves a gap in each circle for its number, on one ray as far as the vertices allow.
func (f *figure) drawCircles() {
	line, ray := stroked(scene.LevelLine.Solid(), 1), f.clearestRay()
	for i, level := range f.levels {
		radius := f.height(level)
		f.include(scene.Disc(scene.Point{}, radius+noteSize/2).Bounds())
		number := levelNumber(level)
		width := scene.TextWidth(number, noteSize)
		// The half angle that the number takes on the circle.
		reach := min(60, (max(width, noteSize)/2+3)/f.pixelsPerX(radius))
		angle, found := f.freeAngle(f.sectionAt(radius), ray, reach)
		if !f.numbered(i) || !found {
			f.layers.box(levelLines, line, scene.Disc(scene.Point{}, radius))
			continue
		}
		f.pen.moveTo(scene.Point{X: angle + reach, Y: radius})
		f.pen.lineTo(scene.Point{X: angle + model.FullTurn - reach, Y: radius})
		f.layers.path(levelLines, line, f.pen.finish())
		at := f.project(scene.Point{X: angle, Y: radius})
		if len(f.p.Orders) > 0 {
			f.layers.box(gaps, filled(scene.Surface.Solid()), scene.Disc(at, max(width, noteSize)/2+2))
		}
		f.layers.text(numbers, note(scene.Centre), scene.Text{At: at, Content: number})
		f.include(scene.Box{Centre: at, HalfWidth: width / 2, HalfHeight: noteSize / 2}.Bounds())
		if f.skipsLevels(i) {
			middle := scene.Point{X: angle, Y: f.height((level + f.levels[i-1]) / 2)}
			f.drawEllipsis(f.project(middle), f.velocity(middle, scene.Point{Y: 5}))
		}
	}
}

func (f *figure) sectionAt(height float64) section {
	i, _ := slices.BinarySearchFunc(f.sections, height, func(s section, y float64) int { return cmp.Compare(s.height, y) })
	return f.sections[min(i, len(f.sections)-1)]
}

// clearestRay is the direction in which the numbers are pushed aside least.
func (f *figure) clearestRay() float64 {
	best, least := 0.0, math.Inf(1)
	for _, ray := range []float64{90, 135, 45, 180, 0, 270, 225, 315} {
		pushed := 0.0
		for _, level := range f.levels[:min(len(f.levels), 12)] {
			radius := f.height(level)
			angle, _ := f.freeAngle(f.sectionAt(radius), ray, noteSize/f.pixelsPerX(radius))
			pushed += math.Abs(angle-ray) * radius
		}
		if pushed < least {
			best, least = ray, pushed
		}
	}
	return best
}

// freeAngle is the angle nearest to wanted that has nothing within reach.
func (f *figure) freeAngle(cut section, wanted, reach float64) (angle float64, found bool) {
	if len(cut.hits) == 0 {
		return wanted, true
	}
	margin := func(h hit) float64 { return reach + max(f.halfWidth(h)+1, 5)/f.pixelsPerX(cut.height) }
	for i, h := range cut.hits {
		next, distance := f.beside(cut.hits, i, 1)
		lo, hi := h.x+margin(h), h.x+distance-margin(next)
		if lo > hi {
			continue
		}
		near := model.NearestTurn(max(lo, min(hi, model.NearestTurn(wanted, (lo+hi)/2))), wanted)
		if !found || math.Abs(near-wanted) < math.Abs(angle-wanted) {
			angle, found = near, true
		}
	}
	return angle, found
}
