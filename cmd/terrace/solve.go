package main

import (
	"cmp"
	"context"
	"encoding/json"
	"flag"
	"fmt"

	"terrace/internal/answer"
	"terrace/render"
	"terrace/solver"
)

var solveCommand = command{
	name:     "solve",
	operands: "FILE...",
	summary:  "decide each file, and print one line of JSON for it",
	details: `
Decides each file and prints one line of JSON for it, in order. The FILE - is standard input.
The verdict is "yes" with a verified drawing, "no", or "unknown" when time or memory ran out.
A file that cannot be read or solved gets an "error", and makes the exit status 2.`,
	setUp: func(flags *flag.FlagSet) action {
		s := solvingFlags(flags, defaultStyle)
		flags.BoolVar(&s.explain, "explain", false, "give each no its minimal obstruction, and the reason in words")
		return s.solveAll
	},
}

const defaultStyle = "polyline"

// verdictLine is what solve prints for a file.
type verdictLine struct {
	File      string          `json:"file"`
	Verdict   solver.Verdict  `json:"verdict"`
	Problem   string          `json:"problem"`
	Algorithm string          `json:"algorithm"`
	Style     string          `json:"style"`
	Millis    float64         `json:"millis"`
	Drawing   *solver.Drawing `json:"drawing,omitempty"`
	Notes     []string        `json:"notes"`
	*obstructed
}

// obstructed is what -explain adds to a no.
type obstructed struct {
	Obstruction *solver.Instance `json:"obstruction"`
	Minimal     bool             `json:"minimal"`
	Reason      string           `json:"reason"`
	Proof       []string         `json:"proof,omitempty"`
}

type errorLine struct {
	File  string `json:"file"`
	Error string `json:"error"`
}

func (s *solving) solveAll(c console, names []string) (failure error) {
	if len(names) == 0 {
		return errNoFile
	}
	lines := json.NewEncoder(c.out)
	lines.SetEscapeHTML(false)
	for _, name := range names {
		var line any
		err := guarded(func() (err error) {
			line, err = s.solveFile(c, name)
			return err
		})
		if err != nil {
			line, failure = errorLine{name, err.Error()}, errReported
		}
		if err := lines.Encode(line); err != nil {
			return err
		}
	}
	return failure
}

func (s *solving) solveFile(c console, name string) (*verdictLine, error) {
	file, err := c.read(name, s.levels)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), s.timeout)
	defer cancel()
	style := cmp.Or(s.style, defaultStyle)
	a, err := s.find(ctx, file.Instance, style)
	if err != nil {
		return nil, err
	}
	line := &verdictLine{
		File: name, Verdict: a.Result.Verdict, Problem: a.Result.Problem, Algorithm: a.Result.Algorithm,
		Style: style, Millis: a.Millis, Notes: append(append([]string{}, file.Notes...), a.Notes()...),
	}
	if a.Laid != nil {
		line.Style, line.Drawing = a.Laid.Style, a.Laid.Drawing
	}
	if s.explain && line.Verdict == solver.No {
		line.explain(ctx, file.Instance)
	}
	return line, nil
}

const notMinimal = "Time ran out while the obstruction was shrunk, so it is not minimal."

// explain leaves the verdict standing, whatever becomes of the obstruction.
func (line *verdictLine) explain(ctx context.Context, in *solver.Instance) {
	why, err := solver.Explain(ctx, in)
	if err != nil {
		line.obstructed = &obstructed{Obstruction: in, Reason: "The whole instance has no drawing."}
		line.Notes = append(line.Notes, fmt.Sprintf("The obstruction is the whole instance, and is not minimal: %v.", err))
		return
	}
	line.obstructed = &obstructed{Obstruction: why.Obstruction, Minimal: why.Minimal, Reason: why.Summary}
	for _, step := range why.Steps {
		line.Proof = append(line.Proof, step.Text)
	}
	if !why.Minimal {
		line.Notes = append(line.Notes, notMinimal)
	}
}

func (s *solving) find(ctx context.Context, in *solver.Instance, style string) (*answer.Answer, error) {
	return answer.Find(ctx, in, solver.Options{Algorithm: s.algorithm}, render.LayoutOptions{Style: style})
}
