// Package figure turns coordinates into a scene.
//
// A drawing is first mapped to the flat frame, where X runs along a level (in pixels, or in degrees
// on circles) and Y is the height or radius in pixels. That map is monotone and is applied to whole
// curves, so it adds no crossing. A pen then projects flat curves onto the scene.
package figure

import (
	"fmt"
	"math"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/render/internal/scene"
)

// Sizes, in pixels.
const (
	levelDistance  = 84
	vertexDistance = 64
	vertexRadius   = 13
	lineWidth      = 1.75
	labelSize      = 12.5
	noteSize       = 11
	frameMargin    = 16
)

// Options say what a figure shows.
type Options struct {
	// Faults marks crossings and broken constraints.
	Faults bool
	Step   *model.Step
	// Bare leaves out all text.
	Bare bool
	// Dots draws vertices small and without labels, but keeps the other text.
	Dots bool
	// Markup takes the labels as TeX.
	Markup bool
	// Spell, if not nil, rewrites text for a backend that cannot show every character.
	Spell    func(string) string
	Overlays []Overlay
}

type figure struct {
	Options
	p    *model.Problem
	pl   *model.Placement
	view model.View

	frame
	// The flat curves of the edges, followed by the left and right border of each cluster.
	curves   []curve
	sections []section
	glyphs   []glyph
	// hulls says that the drawing has no regions, so the clusters are only outlined.
	hulls    bool
	outlines [][]scene.Step

	emphasis emphasis
	pen      pen
	layers   layers
	// bounds holds all that is drawn, except for what a step adds.
	bounds scene.Rect
	legend []legendEntry
	spots  *spotFinder
}

// Build draws a problem as a drawing has it, or as the problem's sketch has it when d is nil.
// What the drawing leaves out is given a plain place.
func Build(p *model.Problem, d *model.Drawing, opts Options) (*scene.Scene, error) {
	f, err := draw(p, d, opts)
	if err != nil {
		return nil, err
	}
	bounds := f.bounds.Grown(frameMargin)
	return &scene.Scene{Title: f.title(), Layers: f.layers.inOrder(), Frame: scene.Rect{
		Min: scene.Point{X: math.Floor(bounds.Min.X), Y: math.Floor(bounds.Min.Y)},
		Max: scene.Point{X: math.Ceil(bounds.Max.X), Y: math.Ceil(bounds.Max.Y)}}}, nil
}

func draw(p *model.Problem, d *model.Drawing, opts Options) (*figure, error) {
	pl, err := completed(p, d)
	if err != nil {
		return nil, err
	}
	f := &figure{Options: opts, p: p, pl: pl, bounds: scene.Rect{
		Min: scene.Point{X: math.Inf(1), Y: math.Inf(1)}, Max: scene.Point{X: math.Inf(-1), Y: math.Inf(-1)}}}
	if p.Instance.View != nil {
		f.view = *p.Instance.View
	}
	f.measureVertices()
	if err := f.fitFrame(); err != nil {
		return nil, err
	}
	f.pen.frame = &f.frame
	f.placeVertices()
	f.roundCorners()

	f.emphasise()
	f.drawFaults()
	f.drawClusters()
	f.drawEdges()
	f.drawVertices()
	f.drawConstraints()
	f.drawOverlays()
	f.drawLevels()
	f.drawLooseLabels()
	f.drawStep()
	f.drawLegend()
	return f, nil
}

func (f *figure) title() string {
	if title := f.p.Instance.Title; title != "" {
		return scene.Printable(title)
	}
	return fmt.Sprintf("A level drawing with %s and %s", words.Count(len(f.p.Vertices), "vertex", "vertices"), words.Count(len(f.p.Edges), "edge", "edges"))
}

func (f *figure) include(r scene.Rect) { f.bounds = f.bounds.Union(r) }

func (f *figure) includePath(steps []scene.Step) {
	for _, step := range steps {
		outside := step.X < f.bounds.Min.X || step.X > f.bounds.Max.X || step.Y < f.bounds.Min.Y || step.Y > f.bounds.Max.Y
		if outside && step.Op != scene.Close {
			f.include(scene.Rect{Min: step.Point, Max: step.Point})
		}
	}
}
