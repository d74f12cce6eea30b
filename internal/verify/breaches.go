package verify

import (
	"fmt"
	"slices"
	"strings"

	"terrace/internal/model"
)

// Breach is a constraint that a drawing breaks, or an edge that does not rise.
type Breach struct {
	Piece model.Piece `json:"piece"`
	Text  string      `json:"text"`
}

// breaches checks orders, edge orders, trees and maxWidth on the part of p that is drawn.
func breaches(p *model.Problem, pl *model.Placement, spots []spot) []Breach {
	var found []Breach
	report := func(kind model.PieceKind, index int, format string, args ...any) {
		if piece := (model.Piece{Kind: kind, Index: index}); len(found) == 0 || found[len(found)-1].Piece != piece {
			found = append(found, Breach{piece, fmt.Sprintf(format, args...)})
		}
	}
	place, width := make([]int, len(p.Vertices)), make([]int, len(p.Vertices))
	for len(spots) > 0 {
		var level []spot
		level, spots = splitLevel(spots)
		for i, at := range level {
			place[at.vertex], width[at.vertex] = i, len(level)
		}
		if p.MaxWidth > 0 && len(level) > p.MaxWidth {
			report(model.MaxWidthPiece, 0, "Level %.0f holds %d vertices, and may hold %d.", level[0].y, len(level), p.MaxWidth)
		}
	}
	drawn := func(vertices []int) []int {
		return slices.DeleteFunc(slices.Clone(vertices), func(v int) bool { return !pl.Placed[v] })
	}
	for i, chain := range p.Orders {
		if chain = drawn(chain); inOrder(chain, place, p.Radial) {
			continue
		}
		if p.Radial {
			report(model.OrderPiece, i, "%s must run counter-clockwise in this order.", names(p, chain))
			continue
		}
		j := 1
		for place[chain[j-1]] < place[chain[j]] {
			j++
		}
		report(model.OrderPiece, i, "%s must be left of %s.", p.Name(chain[j-1]), p.Name(chain[j]))
	}
	for i, chain := range p.EdgeOrders {
		if e, f, swapped := swappedEdges(pl, chain); swapped {
			report(model.EdgeOrderPiece, i, "At %s, edge %s must be left of edge %s.", p.Name(chain.Vertex), p.EdgeName(e), p.EdgeName(f))
		}
	}
	for _, group := range p.Groups {
		if members := drawn(group.Vertices); len(members) > 1 && !consecutive(members, place, width[members[0]], p.Radial) {
			report(model.TreePiece, group.Tree, "%s must stay together.", names(p, members))
		}
	}
	return found
}

// swappedEdges finds two edges of a chain that leave their shared end in the wrong order.
func swappedEdges(pl *model.Placement, chain model.EdgeChain) (e, f int, swapped bool) {
	edges := slices.DeleteFunc(slices.Clone(chain.Edges), func(e int) bool { return len(pl.Paths[e]) < 2 || !rises(pl.Paths[e]) })
	for i := 1; i < len(edges); i++ {
		a, b := pl.Paths[edges[i-1]], pl.Paths[edges[i]]
		y := max(a[len(a)-2][1], b[len(b)-2][1])
		if chain.AtLower {
			y = min(a[1][1], b[1][1])
		}
		if spans(a, y) && spans(b, y) && cutAt(a, y).compare(cutAt(b, y)) > 0 {
			return edges[i-1], edges[i], true
		}
	}
	return 0, 0, false
}

func spans(path []model.Point, y float64) bool { return bottom(path) <= y && y <= top(path) }

// names lists two or more vertices for a sentence.
func names(p *model.Problem, vertices []int) string {
	const most = 6
	var words []string
	for _, v := range vertices[:min(len(vertices), most)] {
		words = append(words, p.Name(v))
	}
	if len(vertices) > most {
		words[most-1] = fmt.Sprint(len(vertices)-most+1, " more")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}
