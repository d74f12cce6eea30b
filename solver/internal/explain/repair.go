package explain

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/solver/internal/narrate"
)

// Repair is a change that has been checked to make the whole instance a Yes.
type Repair struct {
	// Label says what to do, such as "Unpin a".
	Label string `json:"label"`
	// Remove lists the pieces to take away, and Surface is the one to go to, if not empty.
	Remove  []model.Piece `json:"remove,omitempty"`
	Surface model.Surface `json:"surface,omitempty"`
}

const (
	// mostRepairs keeps the choice short, and mostOfAKind keeps it varied.
	mostRepairs, mostOfAKind = 8, 4
	// mostRemovals is the largest set that still counts as a small repair.
	mostRemovals = 12
	// mostRethinks is how often a set is chosen afresh. After that it only grows, so that it ends.
	mostRethinks = 60
)

type repairer struct {
	// in is the instance as the caller has it, with its repeated edges. p is compiled from it.
	in     *model.Instance
	p      *model.Problem
	decide Decide
	run    *model.Run
	// crossed counts the crossings of each edge in the user's drawing.
	crossed map[model.Piece]int
}

// Repairs finds, within the time that ctx has, changes that make a No a Yes. A single removal that
// does so is a piece of every obstruction, so only the pieces of one are tried.
func Repairs(ctx context.Context, in *model.Instance, p *model.Problem, obstruction []model.Piece, decide Decide) []Repair {
	inspecting, cancel := share(ctx, 0.1)
	defer cancel()
	crossed := map[model.Piece]int{}
	for _, crossing := range verify.Inspect(p, p.Sketch, model.NewRun(inspecting)).Crossings {
		crossed[crossing.Pieces[0]]++
		crossed[crossing.Pieces[1]]++
	}
	within := func(fraction float64, find func(repairer) []Repair) []Repair {
		phase, cancel := share(ctx, fraction)
		defer cancel()
		return find(repairer{in, p, decide, model.NewRun(phase), crossed})
	}
	repairs := within(0.5, func(r repairer) []Repair { return r.singles(obstruction) })
	if len(repairs) == 0 {
		repairs = within(0.7, func(r repairer) []Repair { return r.set(obstruction) })
	}
	return append(repairs, within(1, repairer.circles)...)
}

// gentlestFirst orders the kinds of piece that a repair may remove.
var gentlestFirst = []model.PieceKind{model.MaxWidthPiece, model.OrderPiece, model.EdgeOrderPiece, model.TreePiece,
	model.ClusterPiece, model.PinnedEdgePiece, model.PinnedVertexPiece, model.EdgePiece}

// candidates sorts the removable pieces. Of the edges, the likeliest culprits are those that the
// user's drawing crosses most, and then those between busy vertices.
func (r repairer) candidates(pieces []model.Piece) []model.Piece {
	rank := func(piece model.Piece) int { return slices.Index(gentlestFirst, piece.Kind) }
	degrees := func(piece model.Piece) int {
		if piece.Kind != model.EdgePiece {
			return 0
		}
		arc := r.p.Edges[r.p.EdgeIndex[piece.ID]]
		return len(r.p.Up[arc.Lower]) + len(r.p.Down[arc.Upper])
	}
	pieces = slices.DeleteFunc(slices.Clone(pieces), func(piece model.Piece) bool { return rank(piece) < 0 })
	slices.SortStableFunc(pieces, func(a, b model.Piece) int {
		return cmp.Or(rank(a)-rank(b), r.crossed[b]-r.crossed[a], degrees(b)-degrees(a))
	})
	return pieces
}

func (r repairer) singles(obstruction []model.Piece) (repairs []Repair) {
	offered := map[model.PieceKind]int{}
	for candidates := r.candidates(obstruction); len(candidates) > 0 && len(repairs) < mostRepairs && r.run.Err() == nil; {
		piece := candidates[0]
		if candidates = candidates[1:]; offered[piece.Kind] == mostOfAKind {
			continue
		}
		repair, outcome := r.removing(piece)
		if outcome.Verdict == model.Yes {
			repairs = append(repairs, repair)
			offered[piece.Kind]++
		} else if used := setOf(outcome.Core); len(used) > 0 {
			// Another obstruction is left, and deleting an edge outside it cannot help.
			candidates = slices.DeleteFunc(candidates, func(c model.Piece) bool { return c.Kind == model.EdgePiece && !used[c] })
		}
	}
	return repairs
}

// set collects obstructions, and removes a few pieces that meet them all, until nothing obstructs.
// Then it puts back what it can.
func (r repairer) set(obstruction []model.Piece) []Repair {
	var removed []model.Piece
	var obstructions [][]model.Piece
	all := everything(r.p)
	for {
		obstructions = append(obstructions, r.candidates(obstruction))
		if len(obstructions) <= mostRethinks {
			removed = nil
		}
		if removed = meetAll(obstructions, removed); len(removed) > 2*mostRemovals {
			return nil
		}
		gone := setOf(removed)
		rest := partOf(r.p, slices.DeleteFunc(slices.Clone(all), func(a atom) bool { return gone[pieceOf(r.p, a)] }))
		_, outcome := r.decide.on(rest.instance, r.run)
		if outcome.Verdict != model.No {
			break
		}
		s := &shrinker{whole: r.p, decide: r.decide, run: r.run}
		s.shrink(rest.atoms, rest.asInWhole(outcome.Core))
		obstruction = s.part.pieces()
	}
	best, outcome := r.removing(removed...)
	if outcome.Verdict != model.Yes {
		return nil
	}
	for i := len(removed) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(removed), i, i+1)
		if repair, outcome := r.removing(fewer...); outcome.Verdict == model.Yes {
			best, removed = repair, fewer
		}
	}
	if len(removed) > mostRemovals {
		return nil
	}
	return []Repair{best}
}

// meetAll adds to chosen, each time the piece that is in the most of the lists not yet met.
func meetAll(lists [][]model.Piece, chosen []model.Piece) []model.Piece {
	for {
		var best model.Piece
		met, counts := setOf(chosen), map[model.Piece]int{}
		open := slices.Concat(slices.DeleteFunc(slices.Clone(lists), func(list []model.Piece) bool {
			return slices.ContainsFunc(list, func(piece model.Piece) bool { return met[piece] })
		})...)
		if len(open) == 0 {
			return chosen
		}
		for _, piece := range open {
			counts[piece]++
		}
		for _, piece := range open {
			if counts[piece] > counts[best] {
				best = piece
			}
		}
		chosen = append(chosen, best)
	}
}

// removing tries a removal on the whole instance. An edge goes with its repeats.
func (r repairer) removing(pieces ...model.Piece) (Repair, model.Outcome) {
	repair := Repair{Label: r.label(pieces), Remove: slices.Clone(pieces)}
	chosen := setOf(pieces)
	repeat := func(kind model.PieceKind, id string) {
		if first := r.p.Edges[r.p.EdgeIndex[id]].ID; first != id && chosen[model.Piece{Kind: kind, ID: first}] {
			repair.Remove = append(repair.Remove, model.Piece{Kind: kind, ID: id})
		}
	}
	for _, e := range r.in.Edges {
		repeat(model.EdgePiece, e.Key())
		repeat(model.PinnedEdgePiece, e.Key())
	}
	_, outcome := r.decide.on(model.Without(r.in, repair.Remove...), r.run)
	return repair, outcome
}

// circles is offered only where every constraint has a meaning there.
func (r repairer) circles() []Repair {
	if r.p.Only(model.Orders|model.Trees|model.WidthBound) != nil {
		return nil
	}
	round := *r.in
	round.Surface, round.Sketch = model.Radial, nil
	if _, outcome := r.decide.on(&round, r.run); outcome.Verdict != model.Yes {
		return nil
	}
	label := "Go to circles"
	if slices.ContainsFunc(r.p.Orders, func(chain []int) bool { return len(chain) == 2 }) {
		label += ", where an order of two says nothing"
	}
	return []Repair{{Label: label, Surface: model.Radial}}
}

func (r repairer) label(pieces []model.Piece) string {
	pieces = r.candidates(pieces)
	var actions []string
	var pinned, edges []int
	for _, piece := range pieces {
		switch piece.Kind {
		case model.PinnedVertexPiece:
			pinned = append(pinned, r.p.VertexIndex[piece.ID])
		case model.EdgePiece:
			edges = append(edges, r.p.EdgeIndex[piece.ID])
		default:
			actions = append(actions, r.action(piece))
		}
	}
	if len(pinned) > 0 {
		actions = append(actions, "unpin "+narrate.List(pinned, r.p.Name))
	}
	if len(edges) > 0 {
		actions = append(actions, "delete "+edgeList(r.p, edges))
	}
	return capital(joined(actions))
}

func (r repairer) action(piece model.Piece) string {
	switch p := r.p; piece.Kind {
	case model.OrderPiece:
		return "drop the order " + chainText(p, p.Orders[piece.Index], p.Name)
	case model.EdgeOrderPiece:
		return "drop the edge order " + chainText(p, p.EdgeOrders[piece.Index].Edges, p.EdgeName)
	case model.TreePiece:
		root := slices.IndexFunc(p.Groups, func(g model.Group) bool { return g.Tree == piece.Index })
		return "ungroup " + narrate.List(p.Groups[root].Vertices, p.Name)
	case model.ClusterPiece:
		return "dissolve cluster " + cmp.Or(clusterLabels(p)[piece.ID], piece.ID)
	case model.PinnedEdgePiece:
		return "unpin edge " + p.EdgeName(p.EdgeIndex[piece.ID])
	}
	return fmt.Sprintf("drop the width limit of %d", r.p.MaxWidth)
}

// Within reports whether the problem has all of the pieces.
func Within(p *model.Problem, pieces []model.Piece) bool {
	missing := setOf(pieces)
	for _, a := range everything(p) {
		delete(missing, pieceOf(p, a))
	}
	return len(missing) == 0
}
