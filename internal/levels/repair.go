package levels

import (
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
)

// faults sorts the faulty edges by what is wrong with them.
type faults struct{ loops, flat, closing []model.Edge }

func faultsOf(in *model.Instance) (f faults) {
	index := indexOf(in)
	var arcs []arc
	var directed []model.Edge
	for _, e := range in.Edges {
		tail, knowsTail := index[e.From]
		head, knowsHead := index[e.To]
		switch {
		case !knowsTail || !knowsHead:
		case tail == head:
			f.loops = append(f.loops, e)
		case in.Vertices[tail].Level == nil || in.Vertices[head].Level == nil:
			arcs, directed = append(arcs, arc{tail: tail, head: head}), append(directed, e)
		case *in.Vertices[tail].Level == *in.Vertices[head].Level:
			f.flat = append(f.flat, e)
		}
	}
	place := placesIn(depthFirstOrder(len(in.Vertices), arcs))
	for i, a := range arcs {
		if place[a.tail] > place[a.head] {
			f.closing = append(f.closing, directed[i])
		}
	}
	return f
}

func piecesOf(edges ...[]model.Edge) (pieces []model.Piece) {
	for _, e := range slices.Concat(edges...) {
		pieces = append(pieces, model.Piece{Kind: model.EdgePiece, ID: e.Key()})
	}
	return pieces
}

// FaultyEdges lists loops, edges inside a level, and edges that close a directed cycle.
func FaultyEdges(in *model.Instance) []model.Piece {
	f := faultsOf(in)
	return piecesOf(f.loops, f.flat, f.closing)
}

// Repair returns a copy of the instance that has no faulty edge.
func Repair(in *model.Instance) (*model.Instance, []string) {
	f, out := faultsOf(in), new(*in)
	var notes []string
	if len(f.loops)+len(f.closing) > 0 {
		out = model.Without(in, piecesOf(f.loops, f.closing)...)
		addTurned(out, f.closing)
	}
	if len(f.loops) > 0 {
		notes = append(notes, words.Count(len(f.loops), "loop was", "loops were")+" dropped.")
	}
	if len(f.closing) > 0 {
		notes = append(notes, words.Count(len(f.closing), "edge that closed a cycle was", "edges that closed a cycle were")+" turned round.")
	}
	if len(f.flat) == 0 {
		return out, notes
	}
	out, more := apply(out, Wishes{}, true)
	return out, append(notes, more...)
}

// addTurned adds each edge the other way round, unless that edge is there already.
func addTurned(in *model.Instance, edges []model.Edge) {
	present := make(map[[2]string]bool, len(in.Edges))
	for _, e := range in.Edges {
		present[[2]string{e.From, e.To}] = true
	}
	for _, e := range edges {
		if ends := [2]string{e.To, e.From}; !present[ends] {
			e.From, e.To, present[ends] = e.To, e.From, true
			in.Edges = append(in.Edges, e)
		}
	}
}
