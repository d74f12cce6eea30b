package figure

import (
	"slices"

	"terrace/render/internal/scene"
)

// class is what a layer shows. The classes are painted in this order.
type class uint8

const (
	regions class = iota
	levelLines
	halos
	intervals
	constraints
	// gaps interrupt the arrows that run along a circle, for its number.
	gaps
	links
	edges
	arrows
	overlays
	vertices
	outlines
	badges
	faults
	tabs
	labels
	numbers
	legend
	classCount
)

var classNames = [classCount]string{"clusters", "levels", "halos", "intervals", "constraints", "gaps", "links", "edges", "arrows",
	"overlays", "vertices", "outlines", "tags", "faults", "tabs", "labels", "numbers", "legend"}

// layers collects shapes by class and style.
type layers [classCount][]*scene.Layer

// of returns the layer of a class that has the given style.
func (ls *layers) of(c class, style scene.Style) *scene.Layer {
	for _, layer := range slices.Backward(ls[c]) {
		if layer.Style == style {
			return layer
		}
	}
	return ls.fresh(c, style)
}

// fresh returns a new layer, above the others of its class.
func (ls *layers) fresh(c class, style scene.Style) *scene.Layer {
	layer := &scene.Layer{Class: classNames[c], Style: style}
	ls[c] = append(ls[c], layer)
	return layer
}

func (ls *layers) path(c class, style scene.Style, steps []scene.Step) {
	layer := ls.of(c, style)
	layer.Paths = append(layer.Paths, scene.Path{Steps: steps})
}

func (ls *layers) box(c class, style scene.Style, box scene.Box) {
	layer := ls.of(c, style)
	layer.Boxes = append(layer.Boxes, box)
}

func (ls *layers) text(c class, style scene.Style, text scene.Text) {
	layer := ls.of(c, style)
	layer.Texts = append(layer.Texts, text)
}

func (ls *layers) inOrder() []*scene.Layer {
	return slices.DeleteFunc(slices.Concat(ls[:]...), (*scene.Layer).Empty)
}

func stroked(paint scene.Paint, width float64) scene.Style {
	return scene.Style{Stroke: paint, Width: width}
}

func dashed(paint scene.Paint, width float64) scene.Style {
	return scene.Style{Stroke: paint, Width: width, Dash: [2]float64{2.5 * width, 2.75 * width}}
}

func filled(paint scene.Paint) scene.Style { return scene.Style{Fill: paint} }

func note(align scene.Align) scene.Style {
	return scene.Style{Fill: scene.Muted.Solid(), FontSize: noteSize, Align: align}
}
