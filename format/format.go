// Package format turns files into instances, and instances into files.
package format

import (
	"terrace/internal/model"
	"terrace/internal/source"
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
	// NeedsLevels says that the file is silent on the level of some vertex and that the options made no choice.
	NeedsLevels bool
	// Directed says whether the file gives its edges a direction.
	Directed bool
}
