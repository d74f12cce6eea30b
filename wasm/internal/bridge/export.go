package bridge

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"terrace/format"
	"terrace/internal/answer"
	"terrace/internal/edit"
	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/render"
	"terrace/solver"
)

// mostExportedBytes keeps a file within what a worker can hand to the page.
const mostExportedBytes = 128 << 20

func init() { register("export", export) }

type exportRequest struct {
	Instance *model.Instance `json:"instance"`
	// Format is a key of figureWriters, or a kind that format.Write takes.
	Format string `json:"format"`
	// Solution is drawn in place of the sketch.
	Solution   *shownSolution `json:"solution"`
	Monochrome bool           `json:"monochrome"`
	Faults     bool           `json:"faults"`
}

// shownSolution is the drawing in the solution pane, and how it came about.
type shownSolution struct {
	Drawing      *model.Drawing `json:"drawing"`
	Style        string         `json:"style"`
	Construction bool           `json:"construction"`
	Algorithm    string         `json:"algorithm"`
	Alternative  int            `json:"alternative"`
}

type exportReply struct {
	Text string `json:"text"`
	// Picture is the same figure as SVG, for the formats that a browser cannot show.
	Picture string   `json:"picture,omitempty"`
	Notes   []string `json:"notes,omitempty"`
}

type figureWriter func(io.Writer, *model.Instance, *model.Drawing, render.FigureOptions) error

var figureWriters = map[string]figureWriter{"svg": render.SVG, "tikz": render.TikZ, "ipe": render.Ipe}

func export(c call, request exportRequest) (exportReply, error) {
	if solution := request.Solution; solution != nil {
		if err := checkSolution(c, request.Instance, solution.Drawing); err != nil {
			return exportReply{}, err
		}
	}
	if write, isFigure := figureWriters[request.Format]; isFigure {
		return exportFigure(c, request, write)
	}
	return exportData(request)
}

func checkSolution(c call, in *model.Instance, d *model.Drawing) error {
	p, err := verify.Instance(in)
	if err != nil {
		return err
	}
	if d == nil {
		return errors.New("there is no solution to export")
	}
	if err := verify.Drawing(p, p.Placement(d), model.NewRun(c.ctx)); err != nil {
		return fmt.Errorf("the drawing is no solution of this graph: %w", err)
	}
	return nil
}

func exportData(request exportRequest) (reply exportReply, err error) {
	in := request.Instance
	if request.Solution != nil {
		if in, _, err = edit.Apply(in, edit.Command{Op: "adopt", Drawing: request.Solution.Drawing}); err != nil {
			return reply, err
		}
	}
	var file boundedFile
	reply.Notes, err = format.Write(&file, in, format.Kind(request.Format))
	reply.Text = file.text.String()
	return reply, err
}

func exportFigure(c call, request exportRequest, write figureWriter) (reply exportReply, err error) {
	in, opts := request.Instance, render.FigureOptions{Monochrome: request.Monochrome, Faults: request.Faults}
	var drawing *model.Drawing
	if solution := request.Solution; solution != nil {
		in, drawing = inStyle(in, solution.Style), solution.Drawing
		if solution.Construction {
			if drawing, opts, err = constructed(c, in, solution, opts); err != nil {
				return reply, err
			}
		}
	}
	var file, picture boundedFile
	if err := write(&file, in, drawing, opts); err != nil {
		return reply, err
	}
	if reply.Text = file.text.String(); request.Format == "svg" {
		return reply, nil
	}
	err = render.SVG(&picture, in, drawing, opts)
	reply.Picture = picture.text.String()
	if strings.Contains(reply.Text, "[U+") && !strings.Contains(reply.Picture, "[U+") {
		reply.Notes = []string{"Characters that pdflatex cannot set are written as their code points, such as [U+4E2D]."}
	}
	return reply, err
}

// inStyle names the style that a solution really has, which decides how corners look.
func inStyle(in *model.Instance, style string) *model.Instance {
	view := *cmp.Or(in.View, &model.View{})
	if cmp.Or(view.Style, "polyline") == cmp.Or(style, "polyline") {
		return in
	}
	styled := *in
	view.Style, styled.View = style, &view
	return &styled
}

// constructed lays the solution out again, because the page keeps only its coordinates.
func constructed(c call, in *model.Instance, solution *shownSolution, opts render.FigureOptions) (*model.Drawing, render.FigureOptions, error) {
	found, err := answer.Find(c.ctx, in, solver.Options{Algorithm: solution.Algorithm, Alternative: solution.Alternative},
		render.LayoutOptions{Style: solution.Style})
	if err != nil {
		return nil, opts, err
	}
	if found.Laid == nil || found.Laid.Construction == nil {
		return solution.Drawing, opts, nil
	}
	return found.Laid.Drawing, found.Laid.Construction.Whole(opts), nil
}

type boundedFile struct{ text strings.Builder }

func (f *boundedFile) Write(data []byte) (int, error) {
	if f.text.Len()+len(data) > mostExportedBytes {
		return 0, fmt.Errorf("the file would be larger than %d MiB; the command line can write it", mostExportedBytes>>20)
	}
	return f.text.Write(data)
}
