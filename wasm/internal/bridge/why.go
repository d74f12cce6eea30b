package bridge

import (
	"context"
	"errors"
	"time"

	"terrace/internal/edit"
	"terrace/internal/model"
	"terrace/render"
	"terrace/solver"
)

// Somebody is waiting, so each phase has a few seconds.
const (
	explainingTime = 5 * time.Second
	repairingTime  = 4 * time.Second
	recheckingTime = 3 * time.Second
	pairOrderTime  = 5 * time.Second
)

func init() {
	register("explain", explainAndRepair)
	register("pairOrder", pairOrder)
}

type whyRequest struct {
	Instance *model.Instance `json:"instance"`
	// A and B are the vertices that pairOrder asks about.
	A string `json:"a"`
	B string `json:"b"`
}

type shownExplanation struct {
	*solver.Explanation
	SVG string `json:"svg"`
}

type offeredRepair struct {
	Label    string          `json:"label"`
	Instance *model.Instance `json:"instance"`
}

// explainAndRepair reports the explanation as soon as it has it, and replies with the repairs.
func explainAndRepair(c call, request whyRequest) ([]offeredRepair, error) {
	in := request.Instance
	explanation, err := explainPatiently(c, in)
	if err != nil {
		return nil, err
	}
	svg, err := pageSVG(explanation.Obstruction, nil, render.FigureOptions{Faults: true})
	if err != nil {
		return nil, err
	}
	c.report(shownExplanation{explanation, svg})

	ctx, cancel := c.within(repairingTime)
	defer cancel()
	repairs, err := solver.Repairs(ctx, in, explanation)
	if err != nil {
		return nil, err
	}
	ctx, cancel = c.within(recheckingTime)
	defer cancel()
	offered := []offeredRepair{}
	for _, repair := range repairs {
		if repaired := carryOut(ctx, in, repair); repaired != nil {
			offered = append(offered, offeredRepair{repair.Label, repaired})
		}
	}
	return offered, nil
}

// explainPatiently takes longer only where the verdict itself does: the page has seen it to be a no.
func explainPatiently(c call, in *model.Instance) (*solver.Explanation, error) {
	for limit := explainingTime; ; limit *= 4 {
		ctx, cancel := c.within(limit)
		explanation, err := solver.Explain(ctx, in)
		if cancel(); !errors.Is(err, model.ErrOutOfTime) || limit > patience {
			return explanation, err
		}
	}
}

// carryOut makes a repair as the editor would, and returns nil unless the outcome is a yes.
func carryOut(ctx context.Context, in *model.Instance, repair solver.Repair) *model.Instance {
	command := edit.Command{Op: "remove", Pieces: repair.Remove}
	if repair.Surface != "" {
		command = edit.Command{Op: "surface", Surface: repair.Surface}
	}
	repaired, _, err := edit.Apply(in, command)
	if err != nil {
		return nil
	}
	if result, err := solver.Solve(ctx, repaired, solver.Options{}); err != nil || result.Verdict != solver.Yes {
		return nil
	}
	return repaired
}

func pairOrder(c call, request whyRequest) (string, error) {
	ctx, cancel := c.within(pairOrderTime)
	defer cancel()
	pair, err := solver.PairOrder(ctx, request.Instance, request.A, request.B)
	return pair.Sentence, err
}
