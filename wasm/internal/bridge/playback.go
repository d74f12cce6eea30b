package bridge

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"terrace/internal/answer"
	"terrace/internal/model"
	"terrace/render"
	"terrace/solver"
)

// A trace ends at whichever cap it meets first. The run itself goes on to its verdict.
const (
	mostSteps      = 2000
	mostTraceBytes = 16 << 20
	traceTime      = 20 * time.Second
)

// noLine marks a step that belongs to no line of the pseudocode.
const noLine = -1

func init() {
	register("trace", trace)
	register("traceEars", traceEars)
	register("figure", figure)
}

type traceRequest struct {
	Instance *model.Instance `json:"instance"`
	// Name is an algorithm for trace, and a drawing style for traceEars.
	Name string `json:"name"`
}

// frame is a step that may bring its own picture. The page asks figure for the others.
type frame struct {
	model.Step
	SVG string `json:"svg,omitempty"`
}

type recording struct {
	Pseudocode []string          `json:"pseudocode"`
	Steps      []json.RawMessage `json:"steps"`
	// Capped says that steps are missing before the last one.
	Capped bool `json:"capped"`
	bytes  int
}

func (r *recording) Observe(step model.Step) bool { return r.keep(frame{Step: step}) }

func (r *recording) keep(f frame) bool {
	if r.Capped = len(r.Steps) >= mostSteps || r.bytes > mostTraceBytes; !r.Capped {
		r.add(f)
	}
	return !r.Capped
}

func (r *recording) add(f frame) {
	// A frame holds only strings, integers and coordinates that Compile has found finite.
	data, _ := json.Marshal(f)
	r.Steps, r.bytes = append(r.Steps, data), r.bytes+len(data)
}

// trace records a run of an algorithm, and closes it with a step that shows the answer.
func trace(c call, request traceRequest) (*recording, error) {
	in, r := request.Instance, &recording{}
	algorithms, err := solver.Algorithms(in)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(algorithms, func(a solver.Algorithm) bool { return a.Name == request.Name }); i >= 0 {
		r.Pseudocode = algorithms[i].Pseudocode
	}
	ctx, cancel := c.within(traceTime)
	defer cancel()
	found, err := answer.Find(ctx, in, solver.Options{Algorithm: request.Name, Observer: r}, render.LayoutOptions{})
	if err != nil {
		return nil, err
	}
	last := frame{Step: model.Step{Line: noLine, Text: strings.Join(append([]string{closing[found.Result.Verdict]}, found.Notes()...), " ")}}
	if found.Laid != nil {
		if last.SVG, err = laidSVG(in, found.Laid, render.FigureOptions{}); err != nil {
			return nil, err
		}
	}
	r.add(last)
	return r, nil
}

var closing = map[solver.Verdict]string{
	solver.Yes:     "The answer is yes, and this is the drawing that the run found.",
	solver.No:      "The answer is no.",
	solver.Unknown: "The run ended without an answer.",
}

// traceEars records how a style builds the solution, one ear after the other.
func traceEars(c call, request traceRequest) (*recording, error) {
	ctx, cancel := c.within(traceTime)
	defer cancel()
	found, err := answer.Find(ctx, request.Instance, solver.Options{}, render.LayoutOptions{Style: request.Name})
	switch {
	case err != nil:
		return nil, err
	case found.Laid == nil:
		return nil, errors.New("only a yes can be drawn ear by ear")
	case found.Laid.Construction == nil:
		return nil, errors.New(strings.Join(found.Laid.Notes, " "))
	}
	built := found.Laid.Construction
	r := &recording{Pseudocode: built.Pseudocode()}
	for k, last := 0, built.Steps()-1; k <= last; k++ {
		if r.Capped {
			k = last
		}
		opts := built.Step(k, render.FigureOptions{})
		svg, err := laidSVG(request.Instance, found.Laid, opts)
		if err != nil {
			return nil, err
		}
		if k == last {
			r.add(frame{*opts.Step, svg})
		} else {
			r.keep(frame{*opts.Step, svg})
		}
	}
	return r, nil
}

type figureRequest struct {
	Instance *model.Instance `json:"instance"`
	Step     *model.Step     `json:"step"`
}

// figure draws a step on the sketch of the instance that it speaks of.
func figure(_ call, request figureRequest) (string, error) {
	in := request.Instance
	if request.Step != nil && request.Step.Construction != nil {
		in = request.Step.Construction
	}
	return pageSVG(in, nil, render.FigureOptions{Step: request.Step})
}
