package levels

import (
	"maps"
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
)

// Apply returns a copy of the instance in which every vertex has a level. It keeps the vertices of
// a chain or tree together where it can, and takes out of the constraints what no longer fits.
func Apply(in *model.Instance, wishes Wishes) (*model.Instance, []string) {
	return apply(in, wishes, false)
}

// apply leaves the vertices without a level as they are when keepFree is set.
func apply(in *model.Instance, wishes Wishes, keepFree bool) (*model.Instance, []string) {
	index := indexOf(in)
	rows := slices.Clone(in.Order)
	for _, tree := range in.Trees {
		rows = append(rows, leaves(tree, nil))
	}
	for _, row := range rows {
		var set []int
		for _, id := range row {
			if v, known := index[id]; known {
				set = append(set, v)
			}
		}
		wishes.Same = append(wishes.Same, set)
	}
	levelOf, notes := Assign(in, wishes)
	out, level, moved := *in, make(map[string]int, len(levelOf)), 0
	out.Vertices, out.Expected = slices.Clone(in.Vertices), ""
	for v, b := range boundsOf(in, wishes.Afresh) {
		level[in.Vertices[v].ID] = levelOf[v]
		if keepFree && in.Vertices[v].Level == nil {
			continue
		}
		if levelOf[v] < b.lo || levelOf[v] > b.hi {
			moved++
		}
		out.Vertices[v].Level, out.Vertices[v].Interval = &levelOf[v], nil
	}
	if moved > 0 {
		notes = append(notes, words.Count(moved, "vertex had to leave its level or interval.", "vertices had to leave their levels or intervals."))
	}
	result := &out
	cut := splitRows(result, level)
	if misfits := misfitsOf(result, level); len(misfits) > 0 {
		result, cut = model.Without(result, misfits...), cut+len(misfits)
	}
	if cut > 0 {
		notes = append(notes, words.Count(cut, "loop, pin or constraint", "loops, pins or constraints")+" did not fit the new levels, and had to be cut or dropped.")
	}
	result.Sketch = movedSketch(result, level)
	return result, notes
}

func leaves(t model.Tree, ids []string) []string {
	if t.Children == nil {
		return append(ids, t.Leaf)
	}
	for _, child := range t.Children {
		ids = leaves(child, ids)
	}
	return ids
}

// splitRows replaces each chain or tree that now runs across levels by its parts on each level.
func splitRows(in *model.Instance, level map[string]int) (split int) {
	byLevel := func(ids []string) (parts [][]string) {
		partOf := map[int]int{}
		for _, id := range ids {
			if partOf[level[id]] == 0 {
				parts = append(parts, nil)
				partOf[level[id]] = len(parts)
			}
			part := &parts[partOf[level[id]]-1]
			*part = append(*part, id)
		}
		if len(parts) < 2 {
			return [][]string{ids}
		}
		split++
		return slices.DeleteFunc(parts, func(part []string) bool { return len(part) < 2 })
	}
	chains, trees := in.Order, in.Trees
	in.Order, in.Trees = nil, nil
	for _, chain := range chains {
		in.Order = append(in.Order, byLevel(chain)...)
	}
	for _, tree := range trees {
		for _, part := range byLevel(leaves(tree, nil)) {
			in.Trees = append(in.Trees, pruned(tree, func(id string) bool { return level[id] == level[part[0]] })...)
		}
	}
	return split
}

// pruned returns the tree with only the leaves to keep, or nothing.
func pruned(t model.Tree, keep func(string) bool) []model.Tree {
	var children []model.Tree
	for _, child := range t.Children {
		children = append(children, pruned(child, keep)...)
	}
	if children != nil || t.Children == nil && keep(t.Leaf) {
		return []model.Tree{{Leaf: t.Leaf, Children: children}}
	}
	return nil
}

// misfitsOf lists loops, pins at another height, and edge orders whose edges no longer share an end.
func misfitsOf(in *model.Instance, level map[string]int) (misfits []model.Piece) {
	ends := make(map[string][2]string, len(in.Edges))
	for _, e := range in.Edges {
		if e.From == e.To {
			misfits = append(misfits, model.Piece{Kind: model.EdgePiece, ID: e.Key()})
		}
		if ends[e.Key()] = [2]string{e.From, e.To}; level[e.From] > level[e.To] {
			ends[e.Key()] = [2]string{e.To, e.From}
		}
	}
	for i, chain := range in.EdgeOrder {
		differs := func(end int) bool {
			return slices.ContainsFunc(chain, func(key string) bool { return ends[key][end] != ends[chain[0]][end] })
		}
		if differs(0) && differs(1) {
			misfits = append(misfits, model.Piece{Kind: model.EdgeOrderPiece, Index: i})
		}
	}
	if in.Partial != nil {
		for id, at := range in.Partial.Vertices {
			if at[1] != float64(level[id]) {
				misfits = append(misfits, model.Piece{Kind: model.PinnedVertexPiece, ID: id})
			}
		}
	}
	return misfits
}

// movedSketch takes each vertex to a free place on its new level, and straightens its edges.
func movedSketch(in *model.Instance, level map[string]int) *model.Drawing {
	if in.Sketch == nil {
		return nil
	}
	d := &model.Drawing{Vertices: maps.Clone(in.Sketch.Vertices), Edges: maps.Clone(in.Sketch.Edges)}
	// onward maps each taken place to one further right, past which the search for a free one goes on.
	onward, moved, step := map[model.Point]float64{}, map[string]bool{}, 1.0
	if in.Surface == model.Radial {
		step = model.FullTurn / float64(len(in.Vertices)+1)
	}
	for id, at := range d.Vertices {
		if moved[id] = at[1] != float64(level[id]); !moved[id] {
			onward[at] = at[0] + step
		}
	}
	for _, v := range in.Vertices {
		if !moved[v.ID] {
			continue
		}
		wanted := model.Point{d.Vertices[v.ID][0], float64(level[v.ID])}
		at := wanted
		for next, taken := onward[at]; taken && next > at[0]; next, taken = onward[at] {
			at[0] = next
		}
		d.Vertices[v.ID], onward[at], onward[wanted] = at, at[0]+step, at[0]+step
	}
	for _, e := range in.Edges {
		if moved[e.From] || moved[e.To] {
			delete(d.Edges, e.Key())
		}
	}
	return d
}
