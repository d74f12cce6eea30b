package figure

import (
	"math"
	"slices"
	"strings"

	"terrace/internal/model"
	"terrace/render/internal/layout"
	"terrace/render/internal/scene"
)

const (
	// clearance is the air between two vertices, or a vertex and an edge, that widens a figure.
	clearance = 10
	// innerRadius and ringDistance are the least sizes of a radial figure.
	innerRadius  = 58
	ringDistance = 68
	// widestFigure keeps the scene's numbers within what viewers can draw.
	widestFigure = 4e7
)

// fitFrame chooses the scales, so that the spacing is pleasant and the labels have room.
func (f *figure) fitFrame() error {
	f.radial, f.downward, f.xScale, f.tierHeight = f.p.Radial, f.view.Downward, 1, 1
	f.shownLevels()
	if err := f.traceCurves(); err != nil {
		return err
	}
	for v := range f.glyphs {
		f.glyphs[v].flat = f.flat(f.pl.At[v])
	}
	f.cutSections()
	if f.radial {
		f.fitCircles()
	} else {
		f.fitWidth()
		f.fitHeight()
	}
	scale := func(p *scene.Point) { p.X, p.Y = (p.X-f.origin)*f.xScale, f.base+f.tierHeight*p.Y }
	for v := range f.glyphs {
		scale(&f.glyphs[v].flat)
	}
	for _, c := range f.curves {
		for i := range c.points {
			scale(&c.points[i])
		}
	}
	for s := range f.sections {
		cut := &f.sections[s]
		cut.height = f.base + f.tierHeight*cut.height
		for i := range cut.hits {
			cut.hits[i].x = (cut.hits[i].x - f.origin) * f.xScale
		}
	}
	return nil
}

// eachGap visits the neighbours in a section of which one is a vertex, with the pixels they need.
func (f *figure) eachGap(cut section, visit func(distance, needed float64)) {
	for i, h := range cut.hits {
		other, distance := f.beside(cut.hits, i, 1)
		if widths := f.halfWidth(h) + f.halfWidth(other); widths > 0 && distance > 0 && !math.IsInf(distance, 1) {
			visit(distance, widths+clearance)
		}
	}
}

func (f *figure) fitWidth() {
	lo, hi := math.Inf(1), math.Inf(-1)
	// units holds what each gap would be as a distance between two vertices.
	var units []float64
	for _, cut := range f.sections {
		for i, h := range cut.hits {
			lo, hi = min(lo, h.x), max(hi, h.x)
			if i == 0 || h.x == cut.hits[i-1].x {
				continue
			}
			if before := cut.hits[i-1]; before.vertex != model.None && h.vertex != model.None {
				units = append(units, h.x-before.x)
			} else if before.vertex != model.None || h.vertex != model.None {
				units = append(units, 2*(h.x-before.x))
			}
		}
	}
	if lo > hi {
		lo, hi = 0, 0
	}
	unit := usualUnit(units, (hi-lo)/2)
	f.origin, f.xScale = lo, vertexDistance/unit
	// Labels always get their room at the usual spacing. A much tighter spot shrinks its vertices instead.
	fullest := 0.0
	for _, cut := range f.sections {
		filled := 0.0
		f.eachGap(cut, func(distance, needed float64) {
			f.xScale, filled = max(f.xScale, needed/max(distance, unit/5)), filled+needed
		})
		fullest = max(fullest, filled)
	}
	widest := widestFigure
	if strings.HasPrefix(f.view.Style, "bezier") {
		// These drawings taper to their ends, and widening them only flattens the edges.
		widest = min(widest, max(4*fullest, 1.25*levelDistance*f.tiers[len(f.tiers)-1], vertexDistance))
	}
	f.xScale = min(f.xScale, widest/(hi-lo))
}

// usualUnit is a typical small gap. It is 1 for the drawings of the layout and the editor, so that
// an edit does not change their scale.
func usualUnit(gaps []float64, otherwise float64) float64 {
	unit := otherwise
	if len(gaps) > 0 {
		slices.Sort(gaps)
		unit = gaps[len(gaps)/4]
	}
	if unit < 1e-200 || 0.7 <= unit && unit <= 4 {
		return 1
	}
	return unit
}

// fitHeight moves the levels apart where a flat edge would graze the vertex beside its end, or a
// tall label would stick out of its cluster.
func (f *figure) fitHeight() {
	const tallest = 2 * levelDistance
	f.tierHeight = levelDistance
	for v, cluster := range f.p.ClusterOf {
		if cluster != model.None {
			f.tierHeight = max(f.tierHeight, math.Ceil((f.glyphs[v].HalfHeight+6)/layout.InnerCap))
		}
	}
	position := make([]int32, len(f.glyphs))
	for _, cut := range f.sections {
		for i, h := range cut.hits {
			if h.vertex != model.None {
				position[h.vertex] = int32(i)
			}
		}
	}
	leave := func(hits []hit, i int, from, to scene.Point) {
		run, rise := (to.X-from.X)*f.xScale, math.Abs(to.Y-from.Y)
		other, distance := f.beside(hits, i, int(math.Copysign(1, run)))
		if other.vertex == model.None || rise == 0 {
			return
		}
		box := f.glyphs[other.vertex].Box
		radius := box.HalfHeight + 4
		if f.isPinned(int(other.vertex)) {
			radius += 3 // for the corners of the square
		}
		if distance = distance*f.xScale - (box.HalfWidth - box.HalfHeight); distance > radius {
			needed := math.Abs(run) / rise * radius / math.Sqrt(distance*distance-radius*radius)
			f.tierHeight = max(f.tierHeight, min(tallest, math.Ceil(needed)))
		}
	}
	for e, arc := range f.p.Edges {
		if c := f.curves[e]; c.rises() {
			last := len(c.points) - 1
			leave(f.sections[f.glyphs[arc.Lower].section].hits, int(position[arc.Lower]), c.points[0], c.points[1])
			leave(f.sections[f.glyphs[arc.Upper].section].hits, int(position[arc.Upper]), c.points[last], c.points[last-1])
		}
	}
	for _, cut := range f.sections {
		for i, h := range cut.hits {
			if h.point > 0 && int(h.curve) < len(f.p.Edges) {
				points := f.curves[h.curve].points
				leave(cut.hits, i, points[h.point], points[h.point-1])
				leave(cut.hits, i, points[h.point], points[h.point+1])
			}
		}
	}
}

// fitCircles finds an inner radius and a distance between the circles at which every circle has room.
func (f *figure) fitCircles() {
	f.base, f.tierHeight = innerRadius, ringDistance
	for _, g := range f.glyphs {
		f.tierHeight = max(f.tierHeight, 2*g.HalfWidth+clearance)
		f.base = max(f.base, g.HalfWidth+2*clearance)
	}
	radii := make([]float64, len(f.sections))
	for s, cut := range f.sections {
		tightest := 0.2 * model.FullTurn / float64(len(cut.hits)+1)
		f.eachGap(cut, func(angle, needed float64) {
			radii[s] = max(radii[s], needed/2/math.Sin(min(max(angle, tightest), 180)/2*radiansPerDegree))
		})
	}
	f.base = max(f.base, radii[0])
	widest := 1.6 * f.tierHeight
	for s, cut := range f.sections {
		if cut.height > 0 {
			f.tierHeight = max(f.tierHeight, min(widest, (radii[s]-f.base)/cut.height))
		}
	}
	for s, cut := range f.sections {
		f.base = max(f.base, radii[s]-cut.height*f.tierHeight)
	}
}
