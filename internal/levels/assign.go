// Package levels gives a graph levels with short edges, and with no edge inside a level.
package levels

import (
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
)

// Wishes are what a layering should respect. Vertices and edges go by their index in the instance.
type Wishes struct {
	// Undirected goes by distance from a root, where the default makes edges rise.
	Undirected bool
	// Afresh ignores the levels and intervals that vertices have.
	Afresh bool
	// Same lists sets that share a level. Lowest and Highest are two more, at the ends.
	Same            [][]int
	Lowest, Highest []int
	// MinLength is the fewest levels that an edge spans, where that is more than one.
	MinLength map[int]int
}

// bounds say where a node may lie. A stated level is held on to harder than any edge pulls.
type bounds struct {
	lo, hi int
	stated bool
}

// Assign returns a level for each vertex, and notes on the wishes that could not be met.
func Assign(in *model.Instance, wishes Wishes) (levelOf []int, notes []string) {
	limits := boundsOf(in, wishes.Afresh)
	arcs := arcsOf(in, wishes.MinLength, limits)
	nodeOf, nodes, split := contract(len(in.Vertices), arcs, slices.Concat(wishes.Same, [][]int{wishes.Lowest, wishes.Highest}))
	if split {
		notes = append(notes, "Vertices that should share a level were put on different levels where an edge joins them.")
	}
	for i := range arcs {
		arcs[i].tail, arcs[i].head = nodeOf[arcs[i].tail], nodeOf[arcs[i].head]
	}
	nodeLimits := slices.Repeat([]bounds{{lo: model.NoLowerBound, hi: model.NoUpperBound}}, nodes)
	for v, b := range limits {
		node := &nodeLimits[nodeOf[v]]
		*node = bounds{max(node.lo, b.lo), min(node.hi, b.hi), node.stated || b.stated}
	}
	extreme := make([]int, nodes)
	if len(wishes.Highest) > 0 {
		extreme[nodeOf[wishes.Highest[0]]] = 1
	}
	if len(wishes.Lowest) > 0 {
		extreme[nodeOf[wishes.Lowest[0]]] = -1
	}
	order := depthFirstOrder(nodes, arcs)
	if wishes.Undirected {
		order = orderByDistance(order, arcs, nodeLimits, extreme)
	}
	place, turned := placesIn(sortedBy(order, extreme)), 0
	for i, a := range arcs {
		if place[a.tail] > place[a.head] {
			arcs[i].tail, arcs[i].head = a.head, a.tail
			turned++
		}
	}
	if turned > 0 && !wishes.Undirected {
		notes = append(notes, "The edges could not all rise, so the levels go against the direction of "+words.Count(turned, "edge", "edges")+".")
	}
	level := solve(order, arcs, nodeLimits)
	for node, end := range extreme {
		if end < 0 {
			level[node] = slices.Min(level)
		} else if end > 0 {
			level[node] = slices.Max(level)
		}
	}
	levelOf = make([]int, len(in.Vertices))
	for v, node := range nodeOf {
		levelOf[v] = level[node]
	}
	return levelOf, notes
}

func boundsOf(in *model.Instance, afresh bool) []bounds {
	limits := make([]bounds, len(in.Vertices))
	for v, vertex := range in.Vertices {
		b := bounds{lo: model.NoLowerBound, hi: model.NoUpperBound}
		pin, pinned := model.Point{}, false
		if in.Partial != nil {
			pin, pinned = in.Partial.Vertices[vertex.ID]
		}
		switch {
		case afresh:
		case vertex.Level != nil:
			b = bounds{*vertex.Level, *vertex.Level, true}
		case pinned && math.Abs(pin[1]) <= model.MaxCoordinate:
			b = bounds{int(pin[1]), int(pin[1]), true}
		case vertex.Interval != nil:
			for i, end := range []*int{&b.lo, &b.hi} {
				if vertex.Interval[i] != nil {
					*end = *vertex.Interval[i]
				}
			}
		}
		limits[v] = b
	}
	return limits
}

func indexOf(in *model.Instance) map[string]int {
	index := make(map[string]int, len(in.Vertices))
	for v, vertex := range in.Vertices {
		index[vertex.ID] = v
	}
	return index
}

func arcsOf(in *model.Instance, minLength map[int]int, limits []bounds) []arc {
	index, arcs := indexOf(in), make([]arc, 0, len(in.Edges))
	for i, e := range in.Edges {
		tail, knowsTail := index[e.From]
		head, knowsHead := index[e.To]
		if !knowsTail || !knowsHead || tail == head {
			continue
		}
		if limits[tail].stated && limits[head].stated && limits[tail].lo > limits[head].lo {
			tail, head = head, tail
		}
		arcs = append(arcs, arc{tail, head, max(minLength[i], 1), 1})
	}
	return arcs
}

func orderByDistance(order []int, arcs []arc, limits []bounds, extreme []int) []int {
	level, known := make([]int, len(order)), make([]bool, len(order))
	for node, b := range limits {
		if known[node] = b.stated || extreme[node] < 0; b.stated {
			level[node] = b.lo
		}
	}
	distances(neighbours(len(order), arcs), level, known)
	return sortedBy(order, level)
}

// solve finds the levels for arcs that all run forward in order. An upper bound gives way where the
// arcs leave no choice. A component without bounds starts at level 1.
func solve(order []int, arcs []arc, limits []bounds) []int {
	zero, edges, floor := len(order), len(arcs), 0
	for _, b := range limits {
		if floor = min(floor, b.hi); b.lo != model.NoLowerBound {
			floor = min(floor, b.lo)
		}
	}
	for _, a := range arcs {
		floor -= a.length
	}
	level := make([]int, zero+1)
	incoming := model.Bucket(zero, edges, func(a int) int { return arcs[a].head })
	for _, v := range order {
		b := limits[v]
		level[v] = max(b.lo, floor)
		for _, a := range incoming[v] {
			level[v] = max(level[v], level[arcs[a].tail]+arcs[a].length)
		}
		if b.stated {
			arcs = append(arcs, arc{zero, v, b.lo, edges + 1})
		} else if b.lo != model.NoLowerBound {
			arcs = append(arcs, arc{zero, v, b.lo, 0})
		}
		if b.hi != model.NoUpperBound {
			arcs = append(arcs, arc{v, zero, -max(b.hi, level[v]), 0})
		}
	}
	root := shorten(arcs, level)
	origin := slices.Clone(level)
	for v, r := range root {
		origin[r] = min(origin[r], level[v]-1)
	}
	origin[root[zero]] = level[zero]
	for v, r := range root {
		level[v] -= origin[r]
	}
	return level[:zero]
}
