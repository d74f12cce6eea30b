package figure

import (
	"terrace/internal/model"
	"terrace/render/internal/scene"
)

// Overlay is an extra shape in the drawing's own coordinates, such as a part of a construction.
// The figure grows to hold it. It lies above the edges and below the vertices.
type Overlay struct {
	Style scene.Style
	// Points are joined by lines, or each drawn as a disc when Radius, in pixels, is positive.
	Points []model.Point
	Closed bool
	Radius float64
	// Text is centred on the first point, in the style's colour.
	Text string
	// Legend names the style in the legend. Equal names are listed once.
	Legend string
}

func (f *figure) drawOverlays() {
	listed := map[string]bool{"": true}
	for _, overlay := range f.Overlays {
		if len(overlay.Points) == 0 {
			continue
		}
		f.drawOverlay(overlay)
		if overlay.Text != "" && !f.Bare {
			f.drawOverlayText(overlay)
		}
		if listed[overlay.Legend] {
			continue
		}
		listed[overlay.Legend] = true
		f.legend = append(f.legend, legendEntry{overlay.Legend, 20, func(centre scene.Point) {
			if half := (scene.Point{X: 9}); overlay.Radius == 0 && !overlay.Closed {
				f.layers.path(legend, overlay.Style, f.pen.segment(centre.Minus(half), centre.Plus(half)))
			} else {
				f.layers.box(legend, overlay.Style, scene.Disc(centre, 5))
			}
		}})
	}
}

func (f *figure) drawOverlay(overlay Overlay) {
	points := overlay.Points
	if overlay.Radius > 0 {
		for _, at := range points {
			disc := scene.Disc(f.project(f.flat(at)), overlay.Radius)
			f.include(disc.Bounds())
			f.layers.box(overlays, overlay.Style, disc)
		}
		return
	}
	if overlay.Closed {
		points = append(points[:len(points):len(points)], points[0])
	}
	if len(points) > 1 {
		steps := f.pen.follow(curve{points: f.trace(nil, points)})
		f.includePath(steps)
		f.layers.path(overlays, overlay.Style, steps)
	}
}

func (f *figure) drawOverlayText(overlay Overlay) {
	colour := overlay.Style.Stroke.Colour
	if colour == scene.Nothing {
		colour = overlay.Style.Fill.Colour
	}
	l := f.newLabel("", overlay.Text, noteSize, 1)
	box := l.box(0)
	box.Centre = f.project(f.flat(overlay.Points[0]))
	f.include(box.Bounds())
	f.write(labels, scene.Style{Fill: colour.Solid(), FontSize: noteSize, Medium: true}, l, box.Centre)
}
