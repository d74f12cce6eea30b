package model

import (
	"slices"
	"strings"
)

// Variant names the problem as the literature does, such as "Radial Partial Level Planarity".
func (p *Problem) Variant() string {
	has := p.Features()
	var words []string
	add := func(when bool, word string) {
		if when {
			words = append(words, word)
		}
	}
	ordered := p.IsOrdered()
	bounded := slices.ContainsFunc(p.Instance.Vertices, func(v Vertex) bool {
		return v.Level != nil || v.Interval != nil && *v.Interval != Interval{}
	})
	add(p.Radial, "Radial")
	add(ordered, "Ordered")
	add(!ordered && slices.ContainsFunc(p.Orders, func(chain []int) bool { return len(chain) >= p.shortestChain() }), "Constrained")
	add(has&Pins != 0, "Partial")
	add(has&Clusters != 0, "Clustered")
	add(has&Trees != 0, "T-Level")
	add(has&Trees == 0 && p.Levelled, "Level")
	add(!p.Levelled && bounded, "Interval")
	add(!p.Levelled && !bounded, "Upward")
	add(true, "Planarity")
	add(has&(EdgeOrders|WidthBound) != 0, "with")
	add(has&EdgeOrders != 0, "Fixed Edge Orders")
	add(has&EdgeOrders != 0 && has&WidthBound != 0, "and")
	add(has&WidthBound != 0, "Bounded Width")
	return strings.Join(words, " ")
}

// shortestChain is the fewest vertices that have more than one order.
func (p *Problem) shortestChain() int {
	if p.Radial {
		return 3
	}
	return 2
}

// IsOrdered reports whether there are chains, and one covers each level that has several orders.
func (p *Problem) IsOrdered() bool {
	if !p.Levelled {
		return false
	}
	widths, longest := make([]int, len(p.Levels)), make([]int, len(p.Levels))
	for _, rank := range p.Rank {
		widths[rank]++
	}
	constrained := false
	for _, chain := range p.Orders {
		if len(chain) >= p.shortestChain() {
			constrained = true
			longest[p.Rank[chain[0]]] = max(longest[p.Rank[chain[0]]], len(chain))
		}
	}
	for rank, width := range widths {
		if width >= p.shortestChain() && longest[rank] < width {
			return false
		}
	}
	return constrained
}
