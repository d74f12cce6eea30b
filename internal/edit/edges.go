package edit

import (
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
)

// mergeRepeatedEdges does what model.Compile does, but also for a malformed instance.
func (e *editor) mergeRepeatedEdges() {
	levels := make(map[string]*int, len(e.Vertices))
	for _, v := range e.Vertices {
		levels[v.ID] = v.Level
	}
	first, renamed := make(map[[2]string]string, len(e.Edges)), map[string]string{}
	before := len(e.Edges)
	var kept []model.Edge
	for _, edge := range e.Edges {
		ends := [2]string{edge.From, edge.To}
		if levels[edge.From] != nil && levels[edge.To] != nil && edge.From > edge.To {
			ends = [2]string{edge.To, edge.From}
		}
		if id, repeated := first[ends]; repeated {
			renamed[edge.Key()] = id
		} else {
			first[ends], kept = edge.Key(), append(kept, edge)
		}
	}
	if len(kept) == before {
		return
	}
	for _, edge := range kept {
		delete(renamed, edge.Key())
	}
	e.Edges = kept
	e.renameEdges(renamed)
	e.note("Merged %s.", words.Count(before-len(kept), "repeated edge", "repeated edges"))
}

// pointUpward turns edges at the given vertices so that they run from the lower level to the
// higher. Direction starts to count once an end loses its level.
func (e *editor) pointUpward(at set) {
	levels, taken := make(map[string]*int, len(e.Vertices)), set{}
	for _, v := range e.Vertices {
		levels[v.ID] = v.Level
	}
	for _, edge := range e.Edges {
		taken[edge.Key()] = true
	}
	renamed := map[string]string{}
	for i, edge := range e.Edges {
		from, to := levels[edge.From], levels[edge.To]
		if !at[edge.From] && !at[edge.To] || from == nil || to == nil || *from <= *to {
			continue
		}
		turned := edge
		turned.From, turned.To = edge.To, edge.From
		if taken[turned.Key()] {
			turned.ID = edge.Key()
		} else {
			renamed[edge.Key()] = turned.Key()
		}
		e.Edges[i] = turned
	}
	e.renameEdges(renamed)
}

// drawings are those that the instance has, on either surface.
func (e *editor) drawings() []*model.Drawing {
	all := []*model.Drawing{e.Sketch, e.Partial}
	if e.Parked != nil {
		all = append(all, e.Parked.Sketch, e.Parked.Partial)
	}
	return slices.DeleteFunc(all, func(d *model.Drawing) bool { return d == nil })
}

// renameEdges follows a change of edge ids through the constraints and the drawings.
func (e *editor) renameEdges(renamed map[string]string) {
	rename := func(chains [][]string) {
		for i, chain := range chains {
			chains[i] = slices.Clone(chain)
			for j, id := range chain {
				if now, changed := renamed[id]; changed {
					chains[i][j] = now
				}
			}
		}
	}
	rename(e.EdgeOrder)
	if e.Parked != nil {
		rename(e.Parked.EdgeOrder)
	}
	for _, d := range e.drawings() {
		for was, now := range renamed {
			if path := d.Edges[was]; path != nil && d.Edges[now] == nil {
				d.Edges[now] = path
			}
			delete(d.Edges, was)
		}
	}
}
