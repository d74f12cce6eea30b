// Package partialorder holds left-to-right constraints as a directed graph. Order chains, edge
// orders and a partial drawing on the plane all come down to such constraints.
package partialorder

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// Features are the things that Of expresses in full.
const Features = model.Orders | model.EdgeOrders | model.Pins

// Pair says that one node lies left of another on their level.
type Pair struct{ Left, Right int }

// Of returns the constraints of a plane problem on the nodes of its layering. They are not closed
// transitively, so their number stays linear.
func Of(l *model.Layering) []Pair {
	p := l.Problem
	pairs := ofChains(p)
	for _, chain := range p.EdgeOrders {
		row := p.Rank[chain.Vertex] - 1
		if chain.AtLower {
			row += 2
		}
		for i := 1; i < len(chain.Edges); i++ {
			pairs = append(pairs, Pair{l.EdgeNode(chain.Edges[i-1], row), l.EdgeNode(chain.Edges[i], row)})
		}
	}
	if p.Pins == nil {
		return pairs
	}
	return appendPinned(pairs, l.Rows, func(node int) (float64, bool) { return l.X(p.Pins, node) })
}

// OfVertices returns what the order chains and the pinned vertices of a levelled plane problem say.
func OfVertices(p *model.Problem) []Pair {
	pairs := ofChains(p)
	if p.Pins == nil {
		return pairs
	}
	rows := model.Bucket(len(p.Levels), len(p.Vertices), func(v int) int { return p.Rank[v] })
	return appendPinned(pairs, rows, func(v int) (float64, bool) { return p.Pins.At[v][0], p.Pins.Placed[v] })
}

// AppendChain adds that each node of the chain lies left of the next.
func AppendChain(pairs []Pair, chain []int) []Pair {
	for i := 1; i < len(chain); i++ {
		pairs = append(pairs, Pair{chain[i-1], chain[i]})
	}
	return pairs
}

func ofChains(p *model.Problem) []Pair {
	var pairs []Pair
	for _, chain := range p.Orders {
		pairs = AppendChain(pairs, chain)
	}
	return pairs
}

func appendPinned(pairs []Pair, rows [][]int, pinnedAt func(node int) (float64, bool)) []Pair {
	for _, row := range rows {
		pairs = AppendChain(pairs, Pinned(row, pinnedAt))
	}
	return pairs
}

// Pinned returns those of the nodes that have an x-coordinate, sorted by it.
func Pinned(nodes []int, pinnedAt func(node int) (x float64, pinned bool)) []int {
	type pin struct {
		node int
		x    float64
	}
	var pins []pin
	for _, node := range nodes {
		if x, pinned := pinnedAt(node); pinned {
			pins = append(pins, pin{node, x})
		}
	}
	slices.SortFunc(pins, func(a, b pin) int { return cmp.Compare(a.x, b.x) })
	sorted := make([]int, len(pins))
	for i, pin := range pins {
		sorted[i] = pin.node
	}
	return sorted
}
