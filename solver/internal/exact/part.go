package exact

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// part is a piece of a draft that can be drawn without regard to the rest. Its rows and bands are
// windows into the draft's, and its row 0 is the draft's row firstRow.
type part struct {
	*draft
	firstRow int
	rows     [][]int
	bands    [][]segment
	chains   []chain
	// groups and clusters index those of the problem.
	groups, clusters []int
}

func (d *draft) whole() *part {
	return &part{d, 0, d.rows, d.bands, d.chains, upTo(len(d.Problem.Groups)), upTo(len(d.Problem.Clusters))}
}

func upTo(count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

func pairsAmong(count int) int { return count * (count - 1) / 2 }

func (p *part) pairs() (count int) {
	for _, row := range p.rows {
		count += pairsAmong(len(row))
	}
	return count
}

// rowOf is a node's row within the part.
func (p *part) rowOf(node int) int { return p.RowOf[node] - p.firstRow }

// number sets the slots of the part's nodes.
func (p *part) number() {
	for _, row := range p.rows {
		for i, node := range row {
			p.slot[node] = int32(i)
		}
		p.run.Spend(len(row))
	}
}

// isValid reports whether the part is a drawing as it stands. Borders are left to the search.
func (p *part) isValid() bool { return len(p.clusters) == 0 && p.isValidButForClusters() }

func (p *part) isValidButForClusters() bool {
	p.number()
	if slices.ContainsFunc(p.chains, p.breaksChain) {
		return false
	}
	for row := range p.bands {
		if p.hasCrossing(row) || p.run.Spend(len(p.bands[row])) {
			return false
		}
	}
	return p.keepsGroups()
}

func (p *part) breaksChain(c chain) bool {
	descents := 0
	for i, node := range c.nodes[1:] {
		if p.slot[node] < p.slot[c.nodes[i]] {
			descents++
		}
	}
	if p.radial && p.slot[c.nodes[len(c.nodes)-1]] < p.slot[c.nodes[0]] {
		return descents > 1
	}
	return descents > 0
}

// hasCrossing unrolls the upper row, and checks that the segments' upper ends rise with their lower
// ends and stay within one turn.
func (p *part) hasCrossing(row int) bool {
	if len(p.bands[row]) < 2 {
		return false
	}
	turn := len(p.rows[row+1])
	p.reach = p.reach[:0]
	for range p.rows[row] {
		p.reach = append(p.reach, [2]int{math.MaxInt, math.MinInt})
	}
	first := math.MaxInt
	for _, s := range p.bands[row] {
		end, reach := int(p.slot[s.Upper])+s.turns*turn, &p.reach[p.slot[s.Lower]]
		reach[0], reach[1], first = min(reach[0], end), max(reach[1], end), min(first, end)
	}
	last := first
	for _, reach := range p.reach {
		if reach[0] < last {
			return true
		}
		last = max(last, reach[1])
	}
	return last > first+turn
}

func (p *part) keepsGroups() bool {
	if len(p.groups) == 0 {
		return true
	}
	// ranks gives each slot its place among the vertices of its row, and then their number.
	ranks := make([][]int, len(p.rows))
	var places []int
	for _, group := range p.groups {
		members := p.Problem.Groups[group].Vertices
		row := p.rowOf(members[0])
		if ranks[row] == nil {
			ranks[row] = make([]int, len(p.rows[row])+1)
			for i, node := range p.rows[row] {
				if ranks[row][i+1] = ranks[row][i]; p.isVertex(node) {
					ranks[row][i+1]++
				}
			}
		}
		places = places[:0]
		for _, v := range members {
			places = append(places, ranks[row][p.slot[v]])
		}
		slices.Sort(places)
		gaps := 0
		for i, place := range places[1:] {
			if place > places[i]+1 {
				gaps++
			}
		}
		wraps := p.radial && places[0] == 0 && places[len(places)-1] == ranks[row][len(p.rows[row])]-1
		if gaps > 1 || gaps == 1 && !wraps || p.run.Spend(len(members)) {
			return false
		}
	}
	return true
}

// pieces lists the part's edges and constraints, which are a core if it has no drawing.
func (p *part) pieces() []model.Piece {
	problem := p.Problem
	var pieces, constraints []model.Piece
	for _, band := range p.bands {
		for _, s := range band {
			if !p.isVertex(s.Lower) {
				continue
			}
			id := problem.Edges[s.Edge].ID
			if pieces = append(pieces, model.Piece{Kind: model.EdgePiece, ID: id}); p.isPinnedEdge(s.Edge) {
				constraints = append(constraints, model.Piece{Kind: model.PinnedEdgePiece, ID: id})
			}
		}
	}
	for _, row := range p.rows {
		for _, node := range row {
			if p.isVertex(node) && p.isPinned(node) {
				constraints = append(constraints, model.Piece{Kind: model.PinnedVertexPiece, ID: problem.Vertices[node].ID})
			}
		}
	}
	for _, c := range p.chains {
		if c.piece.Kind != "" {
			constraints = append(constraints, c.piece)
		}
	}
	for _, group := range p.groups {
		if g := problem.Groups[group]; g.Parent == model.None {
			constraints = append(constraints, model.Piece{Kind: model.TreePiece, Index: g.Tree})
		}
	}
	for _, cluster := range p.clusters {
		constraints = append(constraints, model.Piece{Kind: model.ClusterPiece, ID: problem.Clusters[cluster].ID})
	}
	return append(pieces, constraints...)
}

func edgePieces(p *model.Problem, edges []int) []model.Piece {
	slices.Sort(edges)
	var pieces []model.Piece
	for _, edge := range slices.Compact(edges) {
		pieces = append(pieces, model.Piece{Kind: model.EdgePiece, ID: p.Edges[edge].ID})
	}
	return pieces
}
