package format

import (
	"errors"

	"terrace/format/internal/notation"
	"terrace/format/internal/source"
	"terrace/internal/model"
)

// BriefText spells the problem in the text notation, without the sketch, the view and what is parked.
func BriefText(in *model.Instance) string { return notation.WriteBrief(in) }

// MergeText reads a text that was edited from BriefText(previous). The result takes from previous,
// which may be nil and is not changed, all that the text does not say, and its sketch places every
// vertex. Like Read, it does not check that the instance is well-formed. A fault is an *Error.
func MergeText(text string, previous *model.Instance) (*model.Instance, error) {
	text, _, err := source.Decode([]byte(text))
	if err != nil {
		return nil, err
	}
	parsed, err := notation.Parse(text)
	if err != nil {
		return nil, err
	}
	if previous == nil {
		previous = &model.Instance{}
	}
	return parsed.Merge(previous), nil
}

// LocateInText places a fault that was found in the instance of a text, such as an edge inside a
// level, where the text states the piece at fault. It returns nil when there is no such place.
func LocateInText(text string, fault error) *Error {
	malformed, ok := errors.AsType[*model.Malformed](fault)
	if !ok {
		return nil
	}
	text, _, _ = source.Decode([]byte(text))
	if at := notation.Locate(text, malformed.Pieces); at >= 0 {
		return source.Place(text, at, fault)
	}
	return nil
}
