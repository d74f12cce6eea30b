package normalform

import (
	"fmt"

	"terrace/internal/model"
)

// Pieces lists the witness's edges, and the pins that its ends' levels may come from.
func (w *Witness) Pieces(p *model.Problem) []model.Piece {
	var pieces []model.Piece
	for _, e := range w.Edges {
		pieces = append(pieces, model.Piece{Kind: model.EdgePiece, ID: p.Edges[e].ID})
	}
	for _, v := range []int{w.Vertices[0], w.Vertices[len(w.Vertices)-1]} {
		if !w.Cycle && p.Pins != nil && p.Pins.Placed[v] {
			pieces = append(pieces, model.Piece{Kind: model.PinnedVertexPiece, ID: p.Vertices[v].ID})
		}
	}
	return pieces
}

// Reason says in one sentence why there is no drawing.
func (w *Witness) Reason(p *model.Problem) string {
	first, last := w.Vertices[0], w.Vertices[len(w.Vertices)-1]
	if w.Cycle {
		return fmt.Sprintf("%s lies on a directed cycle of %d edges, and they cannot all rise.", p.Name(first), len(w.Edges))
	}
	route := "an edge"
	if len(w.Edges) > 1 {
		route = fmt.Sprintf("a path of %d edges", len(w.Edges))
	}
	return fmt.Sprintf("%s lies on level %d or above, so %s lifts %s to level %d, but its highest level is %d.",
		p.Name(first), p.Vertices[first].Lo, route, p.Name(last), p.Vertices[first].Lo+len(w.Edges), p.Vertices[last].Hi)
}

// Outcome is the No that the witness proves.
func (w *Witness) Outcome(p *model.Problem) model.Outcome {
	return model.Outcome{Verdict: model.No, Core: w.Pieces(p), Notes: []string{w.Reason(p)}}
}

// narratedVertices is the size up to which each shrinking is a step. A step holds every interval,
// so more would take quadratic space.
const narratedVertices = 200

// narrator emits the steps. A nil narrator is silent.
type narrator struct {
	p    *model.Problem
	form *Form
	run  *model.Run
	line int
}

func (n *narrator) follows(edge int) bool {
	return n != nil && edge != model.None && n.run.Watched() && len(n.p.Vertices) <= narratedVertices
}

func (n *narrator) raised(v, edge int) {
	if n.follows(edge) {
		n.shrunk(v, edge, "%s lies above %s, so its lowest level is %d.", n.form.Lo[v])
	}
}

func (n *narrator) lowered(v, edge int) {
	if n.follows(edge) {
		n.shrunk(v, edge, "%s lies below %s, so its highest level is %d.", n.form.Hi[v])
	}
}

func (n *narrator) shrunk(v, edge int, format string, level int) {
	other := n.p.Edges[edge].Lower + n.p.Edges[edge].Upper - v
	n.emit(fmt.Sprintf(format, n.p.Name(v), n.p.Name(other), level),
		n.p.Mark(model.Focus, "shrunk", []int{v}, nil), n.p.Mark(model.Support, "cause", []int{other}, []int{edge}))
}

func (n *narrator) finished() {
	if n == nil || !n.run.Watched() {
		return
	}
	if w := n.form.Witness; w != nil {
		n.emit(w.Reason(n.p), n.p.Mark(model.Conflict, "cannot rise", w.Vertices, w.Edges))
	} else {
		n.emit("The intervals are in normal form, and none is empty.")
	}
}

func (n *narrator) emit(text string, marks ...model.Mark) {
	n.run.Emit(model.Step{Line: n.line, Text: text, Marks: marks, Intervals: n.form.Intervals(n.p)})
}
