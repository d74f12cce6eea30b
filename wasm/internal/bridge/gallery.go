package bridge

import (
	"strings"

	"terrace/internal/answer"
	"terrace/internal/model"
	"terrace/internal/notation"
	"terrace/render"
	"terrace/solver"
)

func init() {
	register("example", readExample)
	register("thumbnail", thumbnail)
}

// exampleRequest holds a graph of a lesson or of the gallery, as lines of the text notation.
type exampleRequest struct {
	Graph []string `json:"graph"`
}

// readExample draws each row in the order in which it is written.
func readExample(_ call, request exampleRequest) (*model.Instance, error) {
	return notation.Edit(strings.Join(request.Graph, "\n"), nil)
}

type thumbnailReply struct {
	Verdict solver.Verdict `json:"verdict"`
	SVG     string         `json:"svg"`
}

// thumbnail shows the solution of a yes, and else the sketch with its faults marked.
func thumbnail(c call, request exampleRequest) (*thumbnailReply, error) {
	in, err := readExample(c, request)
	if err != nil {
		return nil, err
	}
	found, err := answer.Find(c.ctx, in, solver.Options{}, render.LayoutOptions{})
	if err != nil {
		return nil, err
	}
	var drawing *model.Drawing
	if found.Laid != nil {
		drawing = found.Laid.Drawing
	}
	svg, err := pageSVG(in, drawing, render.FigureOptions{Bare: true, Faults: drawing == nil})
	return &thumbnailReply{found.Result.Verdict, svg}, err
}
