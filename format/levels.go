package format

import (
	"terrace/format/internal/levels"
	"terrace/internal/model"
)

// LevelOptions steer AssignLevels.
type LevelOptions struct {
	// Undirected goes by distance from a root. Otherwise the edges rise, and are as short as they can be.
	Undirected bool
	// Afresh ignores the levels and intervals that vertices have. Otherwise they hold where they can.
	Afresh bool
}

// AssignLevels returns a copy of the instance in which every vertex has a level and no edge lies
// inside one. The notes tell what had to give way.
func AssignLevels(in *model.Instance, opts LevelOptions) (out *model.Instance, notes []string) {
	return levels.Apply(in, levels.Wishes{Undirected: opts.Undirected, Afresh: opts.Afresh})
}

// FaultyEdges lists the edges that Repair would deal with: loops, edges inside a level, and edges
// that close a directed cycle.
func FaultyEdges(in *model.Instance) []model.Piece { return levels.FaultyEdges(in) }

// Repair returns a copy of the instance that has no faulty edge. It drops loops, turns round edges
// that close a cycle, and moves vertices up until no edge lies inside a level. Vertices without a
// level stay so. The notes tell what changed.
func Repair(in *model.Instance) (out *model.Instance, notes []string) { return levels.Repair(in) }
