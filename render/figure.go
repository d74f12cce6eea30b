package render

import (
	"encoding/json"
	"errors"
	"io"

	"terrace/internal/model"
	"terrace/render/internal/backend"
	"terrace/render/internal/figure"
	"terrace/render/internal/scene"
	"terrace/solver"
)

// FigureOptions say what a figure shows beyond the instance's own View.
type FigureOptions struct {
	// Monochrome uses black and greys only.
	Monochrome bool
	// Faults marks crossings and broken constraints, for sketches and obstructions.
	Faults bool
	// Step is a step of a run or a proof to show. All steps on one drawing get the same frame.
	Step *solver.Step
	// Page makes the SVG an element of a web page: it takes its colours from CSS variables, has no
	// background, and names its parts with data-vertex and data-edge. TikZ and Ipe ignore it.
	Page bool
	// Bare makes a thumbnail, without any text.
	Bare bool
	// Overview makes a Page figure that is quick to show from afar: dots, without labels, ids or constraints.
	Overview bool

	overlays []figure.Overlay
}

// mostLabelledVertices is the size beyond which a page gets a lighter figure, to pan smoothly.
const mostLabelledVertices = 1500

// SVG draws an instance at the coordinates d, which may have crossings. A nil d stands for the
// instance's sketch. Unless it is for a page, the SVG holds the instance, so Terrace opens it again.
func SVG(w io.Writer, in *solver.Instance, d *solver.Drawing, opts FigureOptions) error {
	light := opts.Page && (opts.Overview || in != nil && len(in.Vertices) > mostLabelledVertices)
	s, err := buildScene(in, d, opts, figure.Options{Dots: light})
	if err != nil {
		return err
	}
	var instance []byte
	if !opts.Page {
		versioned := *in
		versioned.Version = model.Version
		if versioned.Vertices == nil {
			versioned.Vertices = []model.Vertex{}
		}
		if instance, err = json.Marshal(versioned); err != nil {
			return err
		}
	}
	return backend.SVG(w, s, backend.SVGOptions{Monochrome: opts.Monochrome, Page: opts.Page, Batch: light, Instance: string(instance)})
}

// TikZ draws what SVG does, as a document for pdflatex.
func TikZ(w io.Writer, in *solver.Instance, d *solver.Drawing, opts FigureOptions) error {
	s, err := buildSceneForTeX(in, d, opts)
	if err != nil {
		return err
	}
	return backend.TikZ(w, s, opts.Monochrome)
}

// Ipe draws what SVG does, as a document for the Ipe editor.
func Ipe(w io.Writer, in *solver.Instance, d *solver.Drawing, opts FigureOptions) error {
	s, err := buildSceneForTeX(in, d, opts)
	if err != nil {
		return err
	}
	return backend.Ipe(w, s, opts.Monochrome)
}

func buildSceneForTeX(in *solver.Instance, d *solver.Drawing, opts FigureOptions) (*scene.Scene, error) {
	return buildScene(in, d, opts, figure.Options{Markup: in != nil && in.View != nil && in.View.TeX, Spell: backend.SpellForTeX})
}

func buildScene(in *solver.Instance, d *solver.Drawing, opts FigureOptions, build figure.Options) (*scene.Scene, error) {
	if in == nil {
		return nil, errors.New("there is no instance to draw")
	}
	if d != nil && in.Sketch != nil {
		// Indexing a sketch that is not drawn would be wasted on every edit.
		withoutSketch := *in
		withoutSketch.Sketch = nil
		in = &withoutSketch
	}
	p, err := model.Compile(in)
	if err != nil {
		return nil, err
	}
	build.Faults, build.Step, build.Bare, build.Overlays = opts.Faults, opts.Step, opts.Bare, opts.overlays
	return figure.Build(p, d, build)
}
