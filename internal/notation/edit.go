package notation

import (
	"errors"

	"terrace/internal/model"
	"terrace/internal/source"
)

// Edit reads a text that was edited from WriteBrief(previous). The result takes from previous,
// which may be nil and is not changed, all that the text does not say, and its sketch places every
// vertex. It does not check that the instance is well-formed. A fault is an *source.Error.
func Edit(text string, previous *model.Instance) (*model.Instance, error) {
	text, _, err := source.Decode([]byte(text))
	if err != nil {
		return nil, err
	}
	parsed, err := Parse(text)
	if err != nil {
		return nil, err
	}
	if previous == nil {
		previous = &model.Instance{}
	}
	return parsed.Merge(previous), nil
}

// PlaceFault places a fault that was found in the instance of a text, such as an edge inside a
// level, where the text states the piece at fault. It returns nil when there is no such place.
func PlaceFault(text string, fault error) *source.Error {
	malformed, ok := errors.AsType[*model.Malformed](fault)
	if !ok {
		return nil
	}
	text, _, _ = source.Decode([]byte(text))
	if at := Locate(text, malformed.Pieces); at >= 0 {
		return source.Place(text, at, fault)
	}
	return nil
}
