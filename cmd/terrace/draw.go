package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"terrace/internal/edit"
	"terrace/render"
	"terrace/solver"
)

var drawCommand = command{
	name:     "draw",
	operands: "FILE...",
	summary:  "draw each file as a figure in SVG, TikZ or Ipe",
	details: `
Draws a figure of each file. The FILE - is standard input. One figure goes to standard output,
or to the file named by -o. Several need -dir, and are named after their files.
A file that has no such figure gets a message, and makes the exit status 2.`,
	setUp: func(flags *flag.FlagSet) action {
		d := &drawing{solving: solvingFlags(flags, "that of the file's view, or "+defaultStyle)}
		choiceFlag(flags, &d.to, "to", "`format` of the figure (default that of the extension of -o, or svg)", "svg", "tikz", "ipe")
		choiceFlag(flags, &d.show, "show", "`what` to draw: the solution of a yes (the default), the obstruction of a no, or the file's own sketch",
			"solution", "obstruction", "sketch")
		flags.BoolVar(&d.monochrome, "bw", false, "draw in black and white")
		flags.StringVar(&d.output, "o", "", "`file` to write the figure to")
		flags.StringVar(&d.folder, "dir", "", "`folder` to write the figures to")
		return d.drawAll
	},
}

// drawing holds the flags of draw.
type drawing struct {
	*solving
	to, show, output, folder string
	monochrome               bool
}

type figureFormat struct {
	extension string
	write     func(io.Writer, *solver.Instance, *solver.Drawing, render.FigureOptions) error
}

var figureFormats = map[string]figureFormat{
	"svg":  {".svg", render.SVG},
	"tikz": {".tex", render.TikZ},
	"ipe":  {".ipe", render.Ipe},
}

func (d *drawing) format() (figureFormat, error) {
	extension := filepath.Ext(d.output)
	if d.to != "" || extension == "" {
		return figureFormats[cmp.Or(d.to, "svg")], nil
	}
	for _, f := range figureFormats {
		if f.extension == extension {
			return f, nil
		}
	}
	return figureFormat{}, usageError(fmt.Sprintf("no figure format ends in %s; use .svg, .tex or .ipe, or name one with -to", extension))
}

func (d *drawing) drawAll(c console, names []string) (failure error) {
	f, err := d.format()
	if err != nil {
		return err
	}
	targets, err := targetsOf(names, d.output, d.folder, f.extension)
	if err != nil {
		return err
	}
	for i, name := range names {
		if err := guarded(func() error { return d.drawFile(c, name, targets[i], f) }); err != nil {
			fmt.Fprintf(c.err, "terrace draw: %s: %v\n", name, err)
			failure = errReported
		}
	}
	return failure
}

// drawFile writes nothing until the figure is whole, so a failure leaves an older one as it is.
func (d *drawing) drawFile(c console, name, target string, f figureFormat) error {
	file, err := c.read(name, d.levels)
	if err != nil {
		return err
	}
	c.printNotes(name, file.Notes)
	s, err := d.subject(file.Instance)
	c.printNotes(name, s.notes)
	if err != nil {
		return err
	}
	var figure bytes.Buffer
	if err := f.write(&figure, s.instance, s.solution, render.FigureOptions{Monochrome: d.monochrome, Faults: s.solution == nil}); err != nil {
		return err
	}
	if target == "" {
		_, err := figure.WriteTo(c.out)
		return err
	}
	if err := os.MkdirAll(filepath.Dir(target), 0o777); err != nil {
		return err
	}
	return os.WriteFile(target, figure.Bytes(), 0o666)
}

// subject is what a figure shows: an instance at its solution, or else at its sketch.
type subject struct {
	instance *solver.Instance
	solution *solver.Drawing
	notes    []string
}

func (d *drawing) subject(in *solver.Instance) (subject, error) {
	if d.show == "sketch" {
		completed, notes, err := edit.Apply(in, edit.Command{Op: "complete"})
		return subject{instance: completed, notes: notes}, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), d.timeout)
	defer cancel()
	if d.show == "obstruction" {
		return obstructionOf(ctx, in)
	}
	a, err := d.find(ctx, in, cmp.Or(d.style, cmp.Or(in.View, &solver.View{}).Style))
	if err != nil {
		return subject{}, err
	}
	s := subject{instance: in, notes: a.Notes()}
	switch a.Result.Verdict {
	case solver.Yes:
		s.solution = a.Laid.Drawing
		if d.style != "" {
			// The figure goes by the view to round corners or keep lines straight.
			in.View = cmp.Or(in.View, &solver.View{})
			in.View.Style = a.Laid.Style
		}
		return s, nil
	case solver.No:
		return s, errors.New("the verdict is no, so there is no solution to draw; try -show obstruction")
	}
	return s, errors.New("the verdict is unknown, so there is nothing to draw but -show sketch")
}

func obstructionOf(ctx context.Context, in *solver.Instance) (subject, error) {
	why, err := solver.Explain(ctx, in)
	if err != nil {
		return subject{}, err
	}
	s := subject{instance: why.Obstruction}
	if !why.Minimal {
		s.notes = []string{notMinimal}
	}
	return s, nil
}
