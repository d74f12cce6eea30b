package figure

import (
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/render/internal/layout"
	"terrace/render/internal/scene"
)

const radiansPerDegree = math.Pi / 180

// frame maps a drawing to flat coordinates, and those to the scene.
type frame struct {
	radial, downward bool
	// levels are the levels shown, rising, and tiers their heights in level distances.
	levels, tiers []float64
	// levelStep is the distance in levels that is shown as one tier.
	levelStep float64
	// kinks are the levels where the map changes its slope, so that a straight line needs a point.
	kinks []float64
	// The flat X is (x - origin) * xScale, and the flat Y is base + tier * tierHeight.
	origin, xScale, base, tierHeight float64
}

// shownLevels chooses the levels to show and their tiers.
func (f *figure) shownLevels() {
	levels := slices.Clone(f.p.Levels)
	if !f.p.Levelled {
		for _, at := range f.pl.At {
			levels = append(levels, int(math.Round(at[1])))
		}
	}
	for _, level := range f.view.Levels {
		if -model.MaxCoordinate <= level && level <= model.MaxCoordinate {
			levels = append(levels, level)
		}
	}
	slices.Sort(levels)
	if levels = slices.Compact(levels); len(levels) == 0 {
		levels = []int{1}
	}
	f.levelStep = layout.LevelStep(levels)
	// Straight lines stay straight only under a linear map, which is worth a taller figure.
	span := float64(levels[len(levels)-1]-levels[0]) / f.levelStep
	linear := !f.isPolyline() && span <= float64(4*len(levels)+12)
	f.levels, f.tiers = []float64{float64(levels[0])}, []float64{0}
	slope := 1 / f.levelStep
	for _, level := range levels[1:] {
		last, tier := f.levels[len(f.levels)-1], f.tiers[len(f.tiers)-1]
		band := float64(level) - last
		height := band / f.levelStep
		if !linear {
			height = layout.ShownHeight(band, f.levelStep)
		}
		if math.Abs(height/band-slope) > 1e-9*slope {
			f.kinks, slope = append(f.kinks, last), height/band
		}
		for empty := 1.0; height == band && empty < band; empty++ {
			f.levels, f.tiers = append(f.levels, last+empty), append(f.tiers, tier+empty)
		}
		f.levels, f.tiers = append(f.levels, float64(level)), append(f.tiers, tier+height)
	}
}

func (f *figure) isPolyline() bool { return f.view.Style == "" || f.view.Style == "polyline" }

// tier is the height of a level, or of any y, in level distances.
func (m *frame) tier(y float64) float64 {
	i, exact := slices.BinarySearch(m.levels, y)
	switch {
	case exact:
		return m.tiers[i]
	case i == 0:
		return beyond((y - m.levels[0]) / m.levelStep)
	case i == len(m.levels):
		return m.tiers[i-1] + beyond((y-m.levels[i-1])/m.levelStep)
	}
	return m.tiers[i-1] + (m.tiers[i]-m.tiers[i-1])*(y-m.levels[i-1])/(m.levels[i]-m.levels[i-1])
}

// beyond keeps what lies far outside the levels within two tiers of them.
func beyond(steps float64) float64 {
	if math.Abs(steps) <= 1 {
		return steps
	}
	return math.Copysign(2, steps) - 1/steps
}

func (m *frame) height(y float64) float64 { return m.base + m.tierHeight*m.tier(y) }

func (m *frame) flat(at model.Point) scene.Point {
	return scene.Point{X: (at[0] - m.origin) * m.xScale, Y: m.height(at[1])}
}

func (m *frame) project(flat scene.Point) scene.Point {
	switch {
	case m.radial:
		sin, cos := math.Sincos(flat.X * radiansPerDegree)
		return scene.Point{X: flat.Y * cos, Y: -flat.Y * sin}
	case m.downward:
		return flat
	}
	return scene.Point{X: flat.X, Y: -flat.Y}
}

// velocity is how a flat direction at a flat point looks in the scene.
func (m *frame) velocity(at, direction scene.Point) scene.Point {
	if !m.radial {
		return m.project(direction)
	}
	sin, cos := math.Sincos(at.X * radiansPerDegree)
	along := at.Y * direction.X * radiansPerDegree
	return scene.Point{X: direction.Y*cos - along*sin, Y: -direction.Y*sin - along*cos}
}

// pixelsPerX is the length of one unit of flat X at a flat height.
func (m *frame) pixelsPerX(height float64) float64 {
	if m.radial {
		return max(height, 1) * radiansPerDegree
	}
	return 1
}

// screenDown is the flat direction, 1 or -1, that points down on the plane, and inward on circles.
func (m *frame) screenDown() float64 {
	if m.downward && !m.radial {
		return 1
	}
	return -1
}
