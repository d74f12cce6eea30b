package bridge

import (
	"errors"
	"reflect"

	"terrace/format"
	"terrace/internal/edit"
	"terrace/internal/model"
	"terrace/internal/notation"
	"terrace/internal/verify"
)

func init() {
	register("spell", spell)
	register("mergeText", mergeText)
}

// textFault is what is wrong with a text. Line is 0 where no one line is to blame.
type textFault struct {
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
	// Pieces counts the parts of the instance that are at fault.
	Pieces int `json:"pieces"`
}

type spellReply struct {
	Text  string     `json:"text"`
	Fault *textFault `json:"fault,omitempty"`
}

func spell(_ call, request instanceRequest) (spellReply, error) {
	text := notation.WriteBrief(request.Instance)
	return spellReply{text, faultIn(text, request.Instance)}, nil
}

type mergeRequest struct {
	Text string `json:"text"`
	// Previous gives all that the text does not say.
	Previous *model.Instance `json:"previous"`
}

type mergeReply struct {
	// Instance is missing if the text cannot be read. With a Fault, it is malformed.
	Instance *model.Instance `json:"instance,omitempty"`
	// Text is the instance as spell gives it, which shows whether two texts say the same.
	Text string `json:"text"`
	// SaysMore is set if the text also speaks of what spell leaves out, such as the view.
	SaysMore bool       `json:"saysMore"`
	Fault    *textFault `json:"fault,omitempty"`
}

func mergeText(_ call, request mergeRequest) (mergeReply, error) {
	merged, err := notation.Edit(request.Text, request.Previous)
	if placed, ok := errors.AsType[*format.Error](err); ok {
		return mergeReply{Fault: &textFault{Line: placed.Line, Column: placed.Column, Message: placed.Message}}, nil
	} else if err != nil {
		return mergeReply{}, err
	}
	in, _, err := edit.Apply(merged, edit.Command{Op: "complete"})
	if err != nil {
		return mergeReply{}, err
	}
	plain, err := notation.Edit(notation.WriteBrief(merged), request.Previous)
	saysMore := err != nil || !reflect.DeepEqual([]any{merged.View, merged.Sketch, merged.Parked}, []any{plain.View, plain.Sketch, plain.Parked})
	return mergeReply{withVertexList(in), notation.WriteBrief(in), saysMore, faultIn(request.Text, in)}, nil
}

// faultIn checks the instance of a text, and finds the line to blame.
func faultIn(text string, in *model.Instance) *textFault {
	_, err := verify.Instance(in)
	if err == nil {
		return nil
	}
	fault := &textFault{Message: err.Error(), Pieces: len(piecesAtFault(err))}
	if placed := notation.PlaceFault(text, err); placed != nil {
		fault.Line, fault.Column = placed.Line, placed.Column
	}
	return fault
}
