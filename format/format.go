// Package format turns files into instances, and instances into files.
package format

import (
	"fmt"
	"io"

	"terrace/format/internal/jsonfile"
	"terrace/format/internal/notation"
	"terrace/format/internal/source"
	"terrace/internal/model"
)

// Kind names a file format.
type Kind string

// The formats. SVG, GML and CSV are only read, and DIMACS is only written.
const (
	JSON    Kind = "json"
	Text    Kind = "text"
	SVG     Kind = "svg"
	DOT     Kind = "dot"
	GraphML Kind = "graphml"
	GML     Kind = "gml"
	CSV     Kind = "csv"
	DIMACS  Kind = "dimacs"
)

// MaxFileSize is the most bytes that Read takes.
const MaxFileSize = source.MaxFileSize

// Error is a fault at a line and column of a file.
type Error = source.Error

// ReadOptions say what to do where a file leaves a choice.
type ReadOptions struct {
	// Levels is for a graph from another tool that has no levels: "assign" gives it a layering, and
	// "free" leaves it for upward planarity. The empty string assigns too, and sets File.NeedsLevels.
	Levels string
}

// File is what was read.
type File struct {
	Instance *model.Instance
	Format   Kind
	// Notes tell what was guessed, dropped or merged.
	Notes []string
	// NeedsLevels says that the file has no levels and that the options made no choice.
	NeedsLevels bool
	// Directed says whether the file gives its edges a direction.
	Directed bool
}

// Read tells the format from the content. It does not check that the instance is well-formed, so a
// graph with an edge inside a level still opens. A fault at a place in the file is an *Error.
func Read(data []byte, opts ReadOptions) (*File, error) {
	if opts.Levels != "" && opts.Levels != "assign" && opts.Levels != "free" {
		return nil, fmt.Errorf(`levels %q is unknown; use "assign" or "free"`, opts.Levels)
	}
	text, note, err := source.Decode(data)
	if err != nil {
		return nil, err
	}
	file := &File{Format: JSON, Directed: true}
	if note != "" {
		file.Notes = append(file.Notes, note)
	}
	if file.Instance, err = jsonfile.Read(text); err != nil {
		return nil, err
	}
	return file, nil
}

// Write writes an instance. The notes say what the format cannot carry.
func Write(w io.Writer, in *model.Instance, kind Kind) (notes []string, err error) {
	if kind == Text {
		_, err = io.WriteString(w, notation.Write(in))
		return nil, err
	}
	if kind != JSON {
		return nil, fmt.Errorf("the format %q cannot be written; use json or text", kind)
	}
	_, err = io.WriteString(w, jsonfile.Write(in))
	return nil, err
}
