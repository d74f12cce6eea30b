package interval

import "terrace/internal/model"

// plan is a drawing as a level for each vertex and one left-to-right order of all items. An edge
// that reaches the level of a vertex without touching it lies on one side of the vertex and all its edges.
type plan struct {
	levels []int
	across []model.Item
}

// embedding writes a plan out row by row.
func (g *graph) embedding(drawn plan, run *model.Run) (*model.Embedding, error) {
	levels, rowOf := model.RankLevels(drawn.levels)
	// growth[r] is how many more items the row r has than the one below.
	growth, count := make([]int, len(levels)+1), 0
	span := func(item model.Item) (first, end int) {
		if item.Kind == model.VertexItem {
			return rowOf[item.Index], rowOf[item.Index] + 1
		}
		return rowOf[g.arcs[item.Index].Lower] + 1, rowOf[g.arcs[item.Index].Upper]
	}
	for _, item := range drawn.across {
		first, end := span(item)
		growth[first]++
		growth[end]--
		count += end - first
	}
	if err := checkItems(count); err != nil {
		return nil, err
	}
	rows, store, size := make([]model.Row, len(levels)), make([]model.Item, count), 0
	for r, level := range levels {
		size += growth[r]
		rows[r], store = model.Row{Level: level, Items: store[:0:size]}, store[size:]
	}
	for _, item := range drawn.across {
		first, end := span(item)
		for r := first; r < end; r++ {
			rows[r].Items = append(rows[r].Items, item)
		}
		if run.Spend(1 + end - first) {
			return nil, run.Err()
		}
	}
	return &model.Embedding{Rows: rows}, nil
}

// planOf merges the rows of an embedding into one order. A vertex and its outgoing edges come
// right after its last incoming edge, or else after what is next to it on the left.
func (g *graph) planOf(drawn *model.Embedding, levels []int, run *model.Run) plan {
	m := len(g.arcs)
	out, lastIn := make([][]int, len(g.lo)), filled(len(g.lo), none)
	// The row above its lower end shows where an edge leaves.
	listed := make([]bool, m)
	for _, row := range drawn.Rows {
		for _, item := range row.Items {
			edges := []int{int(item.Index)}
			if item.Kind == model.VertexItem {
				edges = g.down[item.Index]
			}
			for _, e := range edges {
				if v := g.arcs[e].Lower; !listed[e] {
					out[v], listed[e] = append(out[v], e), true
				}
			}
		}
		run.Spend(len(row.Items))
	}
	across := newRing(g.size())
	for _, row := range drawn.Rows {
		at := across.head
		for _, item := range row.Items {
			v := int(item.Index)
			if item.Kind == model.EdgeItem {
				at, lastIn[g.arcs[v].Upper] = v, v
				continue
			}
			if lastIn[v] != none {
				at = lastIn[v]
			}
			across.insertAfter(at, m+v)
			at = m + v
			for _, e := range out[v] {
				across.insertAfter(at, e)
				at, lastIn[g.arcs[e].Upper] = e, e
			}
		}
		run.Spend(len(row.Items))
	}
	merged := plan{levels: levels}
	for _, node := range across.list() {
		if node < m {
			merged.across = append(merged.across, edgeItem(node))
		} else {
			merged.across = append(merged.across, vertexItem(node-m))
		}
	}
	return merged
}
