package interval

import (
	"slices"

	"terrace/internal/model"
)

// atLeast gives each vertex the lowest level that is not below the wanted one, as far as its interval allows.
func (g *graph) atLeast(wanted []int) []int {
	levels := make([]int, len(g.lo))
	for _, v := range g.order {
		levels[v] = max(g.lo[v], min(wanted[v], g.hi[v]))
		for _, e := range g.down[v] {
			levels[v] = max(levels[v], levels[g.arcs[e].Lower]+1)
		}
	}
	return levels
}

// atMost mirrors atLeast.
func (g *graph) atMost(wanted []int) []int { return turn(g.upsideDown().atLeast(turn(wanted))) }

// lowest gives the lowest levels within the shortest range that the intervals allow. Of several
// such ranges it takes the one that starts nearest to 0.
func (g *graph) lowest() []int {
	floor := 0
	if ceiling := slices.Max(g.lo); ceiling != model.NoLowerBound {
		floor = max(floor, slices.Min(g.atMost(filled(len(g.lo), ceiling))))
	}
	return g.atLeast(filled(len(g.lo), min(floor, slices.Min(g.hi))))
}

// nearest moves vertices off the wanted levels only up, or only down, whichever moves fewer.
func (g *graph) nearest(wanted []int) []int {
	moved := func(levels []int) (count int) {
		for v, level := range levels {
			if level != wanted[v] {
				count++
			}
		}
		return count
	}
	raised, lowered := g.atLeast(wanted), g.atMost(wanted)
	if moved(lowered) < moved(raised) {
		return lowered
	}
	return raised
}

// compact gives levels in the shortest range, with short edges. Only the first arcs, up to the
// given count, are edges.
func (g *graph) compact(edges int, run *model.Run) []int {
	levels := g.lowest()
	n := len(levels)
	t := tightener{graph: g, edges: edges, levels: levels, floor: slices.Min(levels), ceiling: slices.Max(levels), groups: newUnionFind(n)}
	// In each round every group slides until it locks on to another, so their number halves.
	stuck, grown := make([]bool, n), make([]bool, n)
	for active := true; active; clear(grown) {
		active = false
		for root, members := range model.Bucket(n, n, t.groups.find) {
			if len(members) == 0 || stuck[root] || grown[root] {
				continue
			}
			if met := t.slide(root, members, run); met == none {
				stuck[root] = true
			} else {
				t.groups.union(root, met)
				grown[t.groups.find(met)], active = true, true
			}
		}
		if run.Spend(n) {
			break
		}
	}
	return levels
}

// tightener shortens edges by moving rigid groups of vertices.
type tightener struct {
	*graph
	edges, floor, ceiling int
	levels                []int
	groups                *unionFind
}

// way is how far a group can move in one direction, whom it meets there, and how many edges pull it.
type way struct{ room, meets, pull int }

// slide moves a group the way that most edges pull, and returns the vertex that stops it, if any.
func (t tightener) slide(root int, members []int, run *model.Run) int {
	ways := [2]way{{room: model.NoUpperBound}, {room: model.NoUpperBound}}
	for _, v := range members {
		for i, arcs := range [2][]int{t.down[v], t.up[v]} {
			w := &ways[i]
			if room := [2]int{t.levels[v] - max(t.lo[v], t.floor), min(t.hi[v], t.ceiling) - t.levels[v]}[i]; room < w.room {
				w.room, w.meets = room, none
			}
			for _, e := range arcs {
				arc := t.arcs[e]
				if t.groups.find(other(arc, v)) == root {
					continue
				}
				if e < t.edges {
					w.pull++
				}
				if room := t.levels[arc.Upper] - t.levels[arc.Lower] - 1; room <= w.room {
					w.room, w.meets = room, other(arc, v)
				}
			}
		}
		if run.Spend(t.degree(v)) {
			return none
		}
	}
	down, up := ways[0], ways[1]
	if down.pull+up.pull == 0 {
		return none
	}
	shift, met := -down.room, down.meets
	if up.pull > down.pull || up.pull == down.pull && (down.meets == none || up.meets != none && up.room < down.room) {
		shift, met = up.room, up.meets
	}
	for _, v := range members {
		t.levels[v] += shift
	}
	return met
}
