// Package stgraph holds the last steps that Jungeblut's algorithms share: once a graph is part of
// a plane st-graph, take the lowest levels (Lemma 3.4) and fill them from left to right.
package stgraph

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/normalform"
)

// Source is the reference of the thesis.
const Source = "Jungeblut, On Interval Planar Graphs, 2017"

// Lowest puts each vertex on the lowest level of its interval in f, the normal form of a graph with
// these arcs. A vertex without a lowest level stays close to the others.
func Lowest(f *normalform.Form, arcs []model.Arc) []int {
	levels := slices.Clone(f.Lo)
	if !slices.Contains(levels, model.NoLowerBound) {
		return levels
	}
	ground := model.NoUpperBound
	for _, lo := range f.Lo {
		if lo != model.NoLowerBound {
			ground = min(ground, lo)
		}
	}
	if ground == model.NoUpperBound {
		ground = 1
	}
	up := model.Bucket(len(levels), len(arcs), func(e int) int { return arcs[e].Lower })
	depth := make([]int, len(levels))
	for _, v := range f.Order {
		for _, e := range up[v] {
			depth[arcs[e].Upper] = max(depth[arcs[e].Upper], depth[v]+1)
		}
	}
	for _, v := range slices.Backward(f.Order) {
		if f.Lo[v] != model.NoLowerBound {
			continue
		}
		levels[v] = min(ground+depth[v], f.Hi[v])
		for _, e := range up[v] {
			levels[v] = min(levels[v], levels[arcs[e].Upper]-1)
		}
	}
	return levels
}

// Ends lists the vertices that have none of the given edges: the sources for p.Down, and the sinks
// for p.Up.
func Ends(edgesAt [][]int) []int {
	var ends []int
	for v, edges := range edgesAt {
		if len(edges) == 0 {
			ends = append(ends, v)
		}
	}
	return ends
}

// Pinned shows chosen levels as intervals of one level, for a step.
func Pinned(p *model.Problem, levels []int) map[string]model.Interval {
	intervals := make(map[string]model.Interval, len(p.Vertices))
	for v, node := range p.Vertices {
		level := levels[v]
		intervals[node.ID] = model.Interval{&level, &level}
	}
	return intervals
}

// Links spells out helper edges, for a step.
func Links(p *model.Problem, arcs []model.Arc) [][2]string {
	links := make([][2]string, len(arcs))
	for i, arc := range arcs {
		links[i] = [2]string{p.Vertices[arc.Lower].ID, p.Vertices[arc.Upper].ID}
	}
	return links
}

// narratedVertices is the size up to which steps go into detail. A step says all that is shown, so
// one for each vertex takes quadratic space.
const narratedVertices = 200

// Detailed reports whether a run gets a step for each vertex, and not just for each phase.
func Detailed(p *model.Problem, run *model.Run) bool {
	return run.Watched() && len(p.Vertices) <= narratedVertices
}

// Count writes a number with its noun, such as "1 sink" or "3 sinks".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Names lists the first few vertices, for a sentence.
func Names(p *model.Problem, vertices []int) string {
	const shown = 6
	text := ""
	for i, v := range vertices {
		switch {
		case i == shown:
			return fmt.Sprintf("%s and %d more", text, len(vertices)-shown)
		case i > 0 && i == len(vertices)-1:
			text += " and "
		case i > 0:
			text += ", "
		}
		text += p.Name(v)
	}
	return text
}
