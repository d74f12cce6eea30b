package verify

import (
	"cmp"
	"fmt"
	"slices"

	"terrace/internal/model"
)

// contact is the error for two parts of a drawing that cross or touch.
type contact struct{ a, b model.Piece }

func (c *contact) Error() string {
	verb := "touches"
	if c.a.Kind == model.EdgePiece && c.b.Kind == model.EdgePiece {
		verb = "crosses"
	}
	return fmt.Sprintf("%s %q %s %s %q", c.a.Kind, c.a.ID, verb, c.b.Kind, c.b.ID)
}

func vertexPiece(p *model.Problem, v int) model.Piece {
	return model.Piece{Kind: model.VertexPiece, ID: p.Vertices[v].ID}
}

func edgePiece(p *model.Problem, e int) model.Piece {
	return model.Piece{Kind: model.EdgePiece, ID: p.Edges[e].ID}
}

// spot is a placed vertex. On circles its x is reduced.
type spot struct {
	x, y   float64
	vertex int
}

// sortedSpots lists the placed vertices level by level, from left to right.
func sortedSpots(p *model.Problem, pl *model.Placement) []spot {
	spots := make([]spot, 0, len(pl.At))
	for v, at := range pl.At {
		if !pl.Placed[v] {
			continue
		}
		if p.Radial {
			at[0] = model.Reduce(at[0])
		}
		spots = append(spots, spot{at[0], at[1], v})
	}
	slices.SortFunc(spots, func(a, b spot) int {
		if a.y != b.y {
			return cmp.Compare(a.y, b.y)
		}
		return cmp.Or(cmp.Compare(a.x, b.x), a.vertex-b.vertex)
	})
	return spots
}

// splitLevel splits the lowest level off sorted spots.
func splitLevel(spots []spot) (level, rest []spot) {
	end := 1
	for end < len(spots) && spots[end].y == spots[0].y {
		end++
	}
	return spots[:end], spots[end:]
}

// sweep moves up through the vertices with the edges at that height lined up from left to right.
// When two edges stop being neighbours, it checks that they kept their order for as long as they
// were. So a bend is looked at twice, however many edges pass its height.
type sweep struct {
	*model.Problem
	pl     *model.Placement
	active *lineup
	y      float64
	// since is the height from which an active edge has had its present right neighbour.
	since []float64
	// shift holds whole turns that make the angles of the active edges rise along the lineup.
	shift  []float64
	sorted []int
}

// findContact returns a *contact where a drawing crosses or touches itself. The paths must rise
// strictly and end at their vertices. It takes O(n log n) time for n vertices, edges and bends.
func findContact(p *model.Problem, pl *model.Placement, spots []spot, run *model.Run) error {
	m := len(p.Edges)
	s := &sweep{Problem: p, pl: pl, active: newLineup(m), since: make([]float64, m), shift: make([]float64, m)}
	for len(spots) > 0 {
		var level []spot
		level, spots = splitLevel(spots)
		s.y = level[0].y
		for i, at := range level {
			if i > 0 && level[i-1].x == at.x {
				return &contact{vertexPiece(p, level[i-1].vertex), vertexPiece(p, at.vertex)}
			}
			if err := s.endEdges(at.vertex); err != nil {
				return err
			}
		}
		for _, at := range level {
			if err := s.startEdges(at.vertex); err != nil {
				return err
			}
			if run.Spend(16 * (1 + len(p.Up[at.vertex]))) {
				return run.Err()
			}
		}
	}
	return nil
}

func (s *sweep) cut(e int32) cut { return cutAt(s.pl.Paths[e], s.y).shifted(s.shift[e]) }

func (s *sweep) endEdges(v int) error {
	for _, e := range s.Down[v] {
		if s.pl.Paths[e] == nil {
			continue
		}
		if err := cmp.Or(s.part(s.active.nodes[e].prev), s.part(int32(e))); err != nil {
			return err
		}
		s.active.remove(int32(e))
	}
	return nil
}

func (s *sweep) startEdges(v int) error {
	at := pointCut(s.pl.At[v])
	if s.Radial && s.active.first != none {
		at = at.turnedPast(s.cut(s.active.first))
	}
	through := int32(none)
	after := s.active.lastBefore(func(e int32) bool {
		side := s.cut(e).compare(at)
		if side == 0 {
			through = e
		}
		return side < 0
	})
	if through != none && s.pl.Paths[through][0][1] != s.y {
		return &contact{edgePiece(s.Problem, int(through)), vertexPiece(s.Problem, v)}
	}
	for _, e := range s.leaving(v, at.x()) {
		left := after
		if left == none && s.active.first != none {
			left = s.active.nodes[s.active.first].prev
		}
		if left != none {
			if err := s.part(left); err != nil {
				return err
			}
		}
		s.active.insert(int32(e), after)
		s.since[e], after = s.y, int32(e)
	}
	return nil
}

// leaving sorts the drawn edges that rise from a vertex, which the lineup has at x.
func (s *sweep) leaving(v int, x float64) []int {
	s.sorted = s.sorted[:0]
	for _, e := range s.Up[v] {
		if path := s.pl.Paths[e]; path != nil {
			s.sorted = append(s.sorted, e)
			if s.Radial {
				s.shift[e] = wholeTurns(x - path[0][0])
			}
		}
	}
	slices.SortFunc(s.sorted, func(e, f int) int {
		a, b := s.pl.Paths[e], s.pl.Paths[f]
		y := min(a[1][1], b[1][1])
		return cutAt(a[:2], y).shifted(s.shift[e]).compare(cutAt(b[:2], y).shifted(s.shift[f]))
	})
	return s.sorted
}

// part ends the time in which an edge had its present right neighbour, and checks it.
func (s *sweep) part(e int32) error {
	f, from := s.active.nodes[e].next, s.since[e]
	s.since[e] = s.y
	if from == s.y || f == e || f == s.active.first && !s.Radial {
		return nil
	}
	shift := s.shift[f] - s.shift[e]
	if f == s.active.first {
		shift += model.FullTurn
	}
	left, right := s.pl.Paths[e], s.pl.Paths[f]
	sameLower, sameUpper := s.Edges[e].Lower == s.Edges[f].Lower, s.Edges[e].Upper == s.Edges[f].Upper
	ordered := walk(left, right, from, s.y, func(a, b cut) bool {
		b.shift = shift
		if sameLower && a.y == bottom(left) || sameUpper && a.y == top(left) {
			return wholeTurns(b.x()-a.x()) >= 0
		}
		return a.compare(b) < 0
	})
	if !ordered {
		return &contact{edgePiece(s.Problem, int(e)), edgePiece(s.Problem, int(f))}
	}
	return nil
}
