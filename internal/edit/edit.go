// Package edit carries out the editor's commands on an instance.
package edit

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
)

// Command is one edit. Op names it, and the table of operations says which other fields it reads.
type Command struct {
	Op       string         `json:"op"`
	Vertices []string       `json:"vertices,omitempty"`
	Edges    []string       `json:"edges,omitempty"`
	Pieces   []model.Piece  `json:"pieces,omitempty"`
	Level    int            `json:"level,omitempty"`
	Surface  model.Surface  `json:"surface,omitempty"`
	ID       string         `json:"id,omitempty"`
	Label    string         `json:"label,omitempty"`
	Index    int            `json:"index,omitempty"`
	Path     []int          `json:"path,omitempty"`
	Drawing  *model.Drawing `json:"drawing,omitempty"`
}

// Refusal is an edit that makes no sense, with the reason as a sentence for the user.
type Refusal string

func (r Refusal) Error() string { return string(r) }

func refuse(format string, args ...any) error { return Refusal(fmt.Sprintf(format, args...)) }

type traits uint8

const (
	// lenient operations also work on a malformed instance, which they may help to mend.
	lenient traits = 1 << iota
	// keepsVerdict operations cannot change the answer, so what the author expects still holds.
	keepsVerdict
)

var operations = map[string]struct {
	apply  func(*editor, Command) error
	traits traits
}{
	"complete":          {(*editor).complete, lenient | keepsVerdict},
	"adopt":             {(*editor).adopt, keepsVerdict},  // drawing
	"remove":            {(*editor).remove, lenient},      // pieces
	"surface":           {(*editor).switchSurface, 0},     // surface
	"insertLevel":       {(*editor).insertLevel, lenient}, // level
	"removeLevel":       {(*editor).removeLevel, lenient}, // level
	"freeLevels":        {(*editor).freeLevels, lenient},  // vertices, or none for all
	"fixLevels":         {(*editor).fixLevels, 0},         // drawing; vertices, or none for all
	"order":             {(*editor).order, 0},             // vertices
	"lockLevel":         {(*editor).lockLevel, 0},         // level
	"lockEmbedding":     {(*editor).lockEmbedding, 0},
	"pin":               {(*editor).pin, 0},                                // vertices, edges
	"unpin":             {(*editor).unpin, lenient},                        // vertices, edges
	"keepTogether":      {(*editor).keepTogether, 0},                       // vertices
	"dissolveGroup":     {(*editor).dissolveGroup, lenient},                // index, path
	"addToGroup":        {(*editor).addToGroup, 0},                         // index, path, vertices
	"removeFromGroup":   {(*editor).removeFromGroup, lenient},              // index, path, vertices
	"makeCluster":       {(*editor).makeCluster, 0},                        // vertices, label
	"addToCluster":      {(*editor).addToCluster, 0},                       // id, vertices
	"removeFromCluster": {(*editor).removeFromCluster, 0},                  // id, vertices
	"renameCluster":     {(*editor).renameCluster, lenient | keepsVerdict}, // id, label
}

// Apply returns the edited instance, and notes on what happened besides. It leaves in as it is, and
// never turns a well-formed instance into a malformed one. The error is a Refusal.
func Apply(in *model.Instance, cmd Command) (out *model.Instance, notes []string, err error) {
	op, known := operations[cmd.Op]
	if !known {
		return nil, nil, refuse("There is no command %q.", cmd.Op)
	}
	e := &editor{Instance: editable(in)}
	if op.traits&lenient == 0 {
		if e.problem, err = verify.Instance(in); err != nil {
			return nil, nil, refuse("The graph needs mending first: %v.", err)
		}
		e.Instance = editable(e.problem.Instance)
	}
	if err := op.apply(e, cmd); err != nil {
		return nil, nil, err
	}
	if op.traits&keepsVerdict == 0 {
		e.Expected = ""
	}
	if _, fault := verify.Instance(e.Instance); fault != nil {
		if _, earlier := verify.Instance(in); earlier == nil {
			return nil, nil, refuse("That does not work, because %v.", fault)
		}
	}
	return e.Instance, e.notes, nil
}

// editor is an instance while one command changes it.
type editor struct {
	*model.Instance
	// problem is the instance before the command. It is nil for lenient operations.
	problem *model.Problem
	notes   []string
}

func (e *editor) note(format string, args ...any) {
	e.notes = append(e.notes, fmt.Sprintf(format, args...))
}

// editable copies the lists and maps of an instance. Their elements are still shared, so an
// operation replaces a chain, a path, a tree or a list of members instead of writing into it.
func editable(in *model.Instance) *model.Instance {
	out := *in
	out.Vertices, out.Edges = slices.Clone(in.Vertices), slices.Clone(in.Edges)
	out.Order, out.EdgeOrder = slices.Clone(in.Order), slices.Clone(in.EdgeOrder)
	out.Trees, out.Clusters = slices.Clone(in.Trees), slices.Clone(in.Clusters)
	out.Sketch, out.Partial = editableDrawing(in.Sketch), editableDrawing(in.Partial)
	if in.View != nil {
		out.View = new(*in.View)
		out.View.Levels = slices.Clone(in.View.Levels)
	}
	if was := in.Parked; was != nil {
		out.Parked = new(*was)
		out.Parked.Sketch, out.Parked.Partial = editableDrawing(was.Sketch), editableDrawing(was.Partial)
		out.Parked.EdgeOrder, out.Parked.Intervals = slices.Clone(was.EdgeOrder), maps.Clone(was.Intervals)
	}
	return &out
}

func editableDrawing(d *model.Drawing) *model.Drawing {
	if d == nil {
		return nil
	}
	return &model.Drawing{Vertices: maps.Clone(d.Vertices), Edges: maps.Clone(d.Edges)}
}

// blamed returns the pieces that make an instance malformed.
func blamed(fault error) []model.Piece {
	if malformed, ok := errors.AsType[*model.Malformed](fault); ok {
		return malformed.Pieces
	}
	return nil
}
