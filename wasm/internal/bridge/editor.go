package bridge

import (
	"errors"
	"time"

	"terrace/internal/edit"
	"terrace/internal/model"
	"terrace/internal/verify"
)

// inspectionTime keeps the count of crossings from holding up the edits that queue behind it.
const inspectionTime = 500 * time.Millisecond

func init() {
	register("inspect", inspect)
	register("edit", applyEdit)
}

type instanceRequest struct {
	Instance *model.Instance `json:"instance"`
}

type inspection struct {
	verify.Report
	// Fault says why the instance is not well-formed. There is no report then.
	Fault *model.Malformed `json:"fault,omitempty"`
}

func inspect(c call, request instanceRequest) (inspection, error) {
	p, err := verify.Instance(request.Instance)
	if fault, ok := errors.AsType[*model.Malformed](err); ok {
		return inspection{Fault: fault}, nil
	} else if err != nil {
		return inspection{}, err
	}
	ctx, cancel := c.within(inspectionTime)
	defer cancel()
	return inspection{Report: verify.Inspect(p, p.Sketch, model.NewRun(ctx))}, nil
}

type editRequest struct {
	Instance *model.Instance `json:"instance"`
	Command  edit.Command    `json:"command"`
}

type editReply struct {
	Instance *model.Instance `json:"instance"`
	Notes    []string        `json:"notes,omitempty"`
}

func applyEdit(_ call, request editRequest) (editReply, error) {
	edited, notes, err := edit.Apply(request.Instance, request.Command)
	if err != nil {
		return editReply{}, err
	}
	return editReply{withVertexList(edited), notes}, nil
}
