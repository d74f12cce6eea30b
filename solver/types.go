// Package solver decides level planarity and its variants exactly.
//
// Build an Instance, or read one with package format, and call Solve. Package render turns a Yes
// into coordinates and figures. docs/format.md describes the fields of an instance.
package solver

import "terrace/internal/model"

// The instance and its parts.
type (
	Instance = model.Instance
	Surface  = model.Surface
	Vertex   = model.Vertex
	Interval = model.Interval
	Edge     = model.Edge
	Tree     = model.Tree
	Cluster  = model.Cluster
	Drawing  = model.Drawing
	Point    = model.Point
	Slice    = model.Slice
	View     = model.View
	// Piece names one vertex, edge or constraint.
	Piece = model.Piece
)

// The surfaces.
const (
	Plane  = model.Plane
	Radial = model.Radial
)

type (
	// Result is the answer of Solve.
	Result  = model.Result
	Verdict = model.Verdict
	// Observer receives each Step of a run.
	Observer = model.Observer
	Step     = model.Step
)

// The verdicts.
const (
	Yes     = model.Yes
	No      = model.No
	Unknown = model.Unknown
)
