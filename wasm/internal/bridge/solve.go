package bridge

import (
	"strings"
	"time"

	"terrace/internal/answer"
	"terrace/render"
	"terrace/solver"
)

// progressPeriod is how often a long solve says that it is still working.
const progressPeriod = 100 * time.Millisecond

// fewVertices are drawn in full however far away the camera is.
const fewVertices = 100

func init() {
	register("solve", solve)
	register("closeUp", closeUp)
}

type solveRequest struct {
	Instance    *solver.Instance `json:"instance"`
	Algorithm   string           `json:"algorithm"`
	Alternative int              `json:"alternative"`
	// Construction overlays how the style was built.
	Construction bool `json:"construction"`
	// FarAway says that labels would be too small to read.
	FarAway bool `json:"farAway"`
}

type solveReply struct {
	Verdict     solver.Verdict  `json:"verdict"`
	Algorithm   string          `json:"algorithm"`
	Problem     string          `json:"problem"`
	Millis      float64         `json:"millis"`
	Notes       []string        `json:"notes,omitempty"`
	Alternative int             `json:"alternative"`
	Style       string          `json:"style,omitempty"`
	Drawing     *solver.Drawing `json:"drawing,omitempty"`
	SVG         string          `json:"svg,omitempty"`
	// Overview says that SVG lacks the detail that closeUp has.
	Overview bool `json:"overview,omitempty"`
}

func solve(c call, request solveRequest) (*solveReply, error) {
	in := request.Instance
	found, err := answer.Find(c.ctx, in,
		solver.Options{Algorithm: request.Algorithm, Alternative: request.Alternative, Progress: c.throttled()},
		render.LayoutOptions{Style: styleOf(in)})
	if err != nil {
		return nil, err
	}
	result := found.Result
	reply := &solveReply{Verdict: result.Verdict, Algorithm: result.Algorithm, Problem: result.Problem,
		Notes: found.Notes(), Alternative: result.Alternative, Millis: found.Millis}
	if found.Laid == nil {
		return reply, nil
	}
	reply.Style, reply.Drawing = found.Laid.Style, found.Laid.Drawing
	var figure render.FigureOptions
	if request.Construction && found.Laid.Construction != nil {
		figure = found.Laid.Construction.Whole(figure)
	} else if request.FarAway && len(in.Vertices) > fewVertices {
		figure.Overview, reply.Overview = true, true
	}
	reply.SVG, err = laidSVG(in, found.Laid, figure)
	return reply, err
}

type closeUpRequest struct {
	Instance *solver.Instance `json:"instance"`
	Drawing  *solver.Drawing  `json:"drawing"`
	Style    string           `json:"style"`
}

// closeUp draws in full a solution that solve gave as an overview.
func closeUp(_ call, request closeUpRequest) (string, error) {
	return laidSVG(request.Instance, &render.Laid{Drawing: request.Drawing, Style: request.Style}, render.FigureOptions{})
}

// styleOf is the style that the user picked. Circles have only the default, so the choice rests there.
func styleOf(in *solver.Instance) string {
	if in.View == nil || in.Surface == solver.Radial {
		return ""
	}
	return in.View.Style
}

// laidSVG draws a solution in the style that it really has.
func laidSVG(in *solver.Instance, laid *render.Laid, opts render.FigureOptions) (string, error) {
	return pageSVG(inStyle(in, laid.Style), laid.Drawing, opts)
}

func pageSVG(in *solver.Instance, d *solver.Drawing, opts render.FigureOptions) (string, error) {
	var svg strings.Builder
	opts.Page = true
	err := render.SVG(&svg, in, d, opts)
	return svg.String(), err
}

// throttled returns a progress callback that reports now and then.
func (c call) throttled() func(steps int) {
	last := time.Now()
	return func(steps int) {
		if time.Since(last) >= progressPeriod {
			last = time.Now()
			c.report(steps)
		}
	}
}
