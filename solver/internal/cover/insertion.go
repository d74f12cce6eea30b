package cover

import "terrace/internal/model"

// insertion is a vertex or an edge that was drawn right of all before it. It holds in one ear
// orientation of its owner's level, or in all if the owner is in the core.
type insertion struct {
	item               model.Item
	owner, orientation int32
}

func (t *traversal) record(kind model.ItemKind, index, owner, orientation int) {
	t.trail = append(t.trail, insertion{model.Item{Kind: kind, Index: int32(index)}, int32(owner), int32(orientation)})
}

// choosable reports whether a vertex may be next on its level, in an ear orientation.
func (t *traversal) choosable(at *prefix, v, orientation int) bool {
	if at.inserted.has(t.bits.vertex(v, orientation)) {
		return false
	}
	lefts := t.leftOf.RightOf(v)
	t.run.Spend(len(lefts))
	for _, left := range lefts {
		if !at.inserted.has(t.bits.vertex(left, orientation)) {
			return false
		}
	}
	return true
}

// canUse reports whether a vertex on one of a channel's levels can be drawn there with its edges.
// For a transition vertex the channel is then the vicinity of a visibility edge (Lemma 9).
func (s *solver) canUse(v int, c channel) bool {
	if s.category[v] == ear || s.category[v] == inCore {
		return false
	}
	down, up := s.p.Down[v], s.p.Up[v]
	return (len(down) == 0 || s.p.Edges[down[0]].Lower == c.below) && (len(up) == 0 || s.p.Edges[up[0]].Upper == c.above)
}

// activate extends the insertion sequence of each level in a new channel as far as it goes (Claim 14).
// What it inserts blocks nothing and only helps the vertices right of it, so sooner is never worse.
func (t *traversal) activate(at *prefix, c channel) {
	first := len(t.trail)
	t.joinCore(at, c)
	for rank := c.lo; rank <= c.hi && rank < len(t.levels); rank++ {
		l := &t.levels[rank]
		for o := range l.orientations() {
			if t.run.Spend(len(l.sorted)) {
				return
			}
			if !at.inserted.has(l.validBit(o)) {
				continue
			}
			for _, v := range l.sorted {
				if t.canUse(v, c) && t.choosable(at, v, o) {
					t.insert(at, v, o)
				}
			}
		}
	}
	t.tellInserted(at, c, first)
}

func (t *traversal) insert(at *prefix, v, orientation int) {
	at.inserted.add(t.bits.vertex(v, orientation))
	t.record(model.VertexItem, v, v, orientation)
	for _, edges := range [2][]int{t.p.Down[v], t.p.Up[v]} {
		for _, edge := range edges {
			t.record(model.EdgeItem, edge, v, orientation)
		}
	}
}

// drawn lists the trail from an index on, for the first valid ear orientation of each level. The
// levels are independent, so any choice among them is a drawing.
func (t *traversal) drawn(at *prefix, first int) []model.Item {
	chosen := make([]int32, len(t.levels))
	for rank := range t.levels {
		for !at.inserted.has(t.levels[rank].validBit(int(chosen[rank]))) {
			chosen[rank]++
		}
	}
	items := make([]model.Item, 0, len(t.trail)-first)
	for _, in := range t.trail[first:] {
		if t.category[in.owner] == inCore || in.orientation == chosen[t.p.Rank[in.owner]] {
			items = append(items, in.item)
		}
	}
	t.run.Spend(len(chosen) + len(t.trail) - first)
	return items
}

// embedding reads the trail as a compatible edge ordering: each level meets its items in that order.
func (t *traversal) embedding(whole *prefix) (*model.Embedding, error) {
	count := len(t.p.Vertices)
	for _, arc := range t.p.Edges {
		count += t.p.Rank[arc.Upper] - t.p.Rank[arc.Lower] - 1
	}
	if err := model.CheckLimit("items on the levels (vertices, and long edges once for each level that they pass)", count, model.MaxItems); err != nil {
		return nil, err
	}
	rows := make([]model.Row, len(t.levels))
	for rank := range rows {
		rows[rank].Level = t.p.Levels[rank]
	}
	for _, item := range t.drawn(whole, 0) {
		var lo, hi int
		if item.Kind == model.VertexItem {
			lo, hi = t.p.Rank[item.Index], t.p.Rank[item.Index]
		} else {
			lo, hi = t.p.Rank[t.p.Edges[item.Index].Lower]+1, t.p.Rank[t.p.Edges[item.Index].Upper]-1
		}
		if t.run.Spend(hi - lo + 2) {
			return nil, t.run.Err()
		}
		for rank := lo; rank <= hi; rank++ {
			rows[rank].Items = append(rows[rank].Items, item)
		}
	}
	return &model.Embedding{Rows: rows}, nil
}
