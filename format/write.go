package format

import (
	"fmt"
	"io"

	"terrace/format/internal/dimacs"
	"terrace/format/internal/dotfile"
	"terrace/format/internal/jsonfile"
	"terrace/format/internal/xmlfile"
	"terrace/internal/model"
	"terrace/internal/notation"
	"terrace/internal/verify"
)

// Write writes an instance as JSON, Text, DOT, GraphML or DIMACS. The notes say what the format
// cannot carry. DIMACS needs a well-formed instance, and refuses one that it cannot encode in full.
func Write(w io.Writer, in *model.Instance, kind Kind) (notes []string, err error) {
	var text string
	switch kind {
	case JSON:
		text = jsonfile.Write(in)
	case Text:
		text = notation.Write(in)
	case DOT:
		text, notes, err = dotfile.Write(in)
	case GraphML:
		text, notes, err = xmlfile.WriteGraphML(in)
	case DIMACS:
		return writeDIMACS(w, in)
	default:
		err = fmt.Errorf("the format %q cannot be written; use json, text, dot, graphml or dimacs", kind)
	}
	if err != nil {
		return nil, err
	}
	_, err = io.WriteString(w, text)
	return notes, err
}

func writeDIMACS(w io.Writer, in *model.Instance) (notes []string, err error) {
	p, err := verify.Instance(in)
	if err == nil {
		err = dimacs.Write(w, p)
	}
	if err != nil {
		return nil, err
	}
	return []string{"DIMACS carries only the question, without labels or coordinates, and Terrace cannot open it again."}, nil
}
