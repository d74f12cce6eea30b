// Package profile measures an instance, and says what the literature knows about problems like it.
package profile

import (
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/vertexcover"
)

// Description is an instance's parameters, and what is known at those values.
type Description struct {
	// Problem names the variant.
	Problem  string `json:"problem"`
	Vertices int    `json:"vertices"`
	Edges    int    `json:"edges"`
	// Sources have no edge from below, and Sinks none to above.
	Sources int `json:"sources"`
	Sinks   int `json:"sinks"`
	// Levels is nil unless every vertex has a level.
	Levels      *Levels `json:"levels,omitempty"`
	VertexCover Range   `json:"vertexCover"`
	// Known is never empty. What says most about this instance comes first.
	Known []Fact `json:"known"`
}

// Levels describes a level assignment.
type Levels struct {
	// Height counts the occupied levels, and Width is the most vertices on one.
	Height int `json:"height"`
	Width  int `json:"width"`
	// Proper says that no edge passes an occupied level.
	Proper bool `json:"proper"`
}

// Range bounds a number. The number is known when both bounds are equal.
type Range struct {
	Min int `json:"min"`
	Max int `json:"max"`
}

// Of describes a problem in near-linear time. The error is ErrOutOfTime.
func Of(p *model.Problem, run *model.Run) (*Description, error) {
	cover, err := vertexcover.Estimate(p, run)
	if err != nil {
		return nil, err
	}
	d := &Description{Problem: p.Variant(), Vertices: len(p.Vertices), Edges: len(p.Edges), VertexCover: Range{cover.Lower, len(cover.Cover)}}
	for v := range p.Vertices {
		if len(p.Down[v]) == 0 {
			d.Sources++
		}
		if len(p.Up[v]) == 0 {
			d.Sinks++
		}
	}
	if p.Levelled {
		d.Levels = &Levels{Height: len(p.Levels), Proper: p.IsProper()}
		widths := make([]int, len(p.Levels))
		for _, rank := range p.Rank {
			widths[rank]++
			d.Levels.Width = max(d.Levels.Width, widths[rank])
		}
	}
	d.Known = known(p, d)
	return d, nil
}

// shape reports whether the undirected graph is a tree, or a single cycle.
func shape(p *model.Problem) (tree, cycle bool) {
	if len(p.Vertices) == 0 {
		return false, false
	}
	seen, reached, allOfDegreeTwo := make([]bool, len(p.Vertices)), []int{0}, true
	seen[0] = true
	for i := 0; i < len(reached); i++ {
		v := reached[i]
		allOfDegreeTwo = allOfDegreeTwo && len(p.Up[v])+len(p.Down[v]) == 2
		for _, edges := range [2][]int{p.Up[v], p.Down[v]} {
			for _, edge := range edges {
				if w := p.Edges[edge].Lower + p.Edges[edge].Upper - v; !seen[w] {
					seen[w], reached = true, append(reached, w)
				}
			}
		}
	}
	connected := len(reached) == len(p.Vertices)
	return connected && len(p.Edges) == len(p.Vertices)-1, connected && allOfDegreeTwo
}

// embeddingIsFixed reports whether a chain orders all edges above, and all below, each vertex.
func embeddingIsFixed(p *model.Problem) bool {
	longestUp, longestDown := slices.Repeat([]int{1}, len(p.Vertices)), slices.Repeat([]int{1}, len(p.Vertices))
	for _, chain := range p.EdgeOrders {
		longest := longestDown
		if chain.AtLower {
			longest = longestUp
		}
		longest[chain.Vertex] = max(longest[chain.Vertex], len(chain.Edges))
	}
	for v := range p.Vertices {
		if longestUp[v] < len(p.Up[v]) || longestDown[v] < len(p.Down[v]) {
			return false
		}
	}
	return true
}

// treesOverlap reports whether a vertex lies in two trees, so that they do not merge into one tree a level.
func treesOverlap(p *model.Problem) bool {
	inTree := make([]bool, len(p.Vertices))
	for _, group := range p.Groups {
		if group.Parent != model.None {
			continue
		}
		for _, v := range group.Vertices {
			if inTree[v] {
				return true
			}
			inTree[v] = true
		}
	}
	return false
}
