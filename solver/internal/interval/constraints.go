package interval

import (
	"cmp"
	"maps"
	"slices"

	"terrace/internal/model"
)

// leftOfPairs spells out order chains, edge chains and pins as pairs of items.
func leftOfPairs(p *model.Problem, run *model.Run) ([][2]model.Item, error) {
	var pairs [][2]model.Item
	for _, chain := range p.Orders {
		for i := 1; i < len(chain); i++ {
			pairs = append(pairs, [2]model.Item{vertexItem(chain[i-1]), vertexItem(chain[i])})
		}
	}
	for _, chain := range p.EdgeOrders {
		for i := 1; i < len(chain.Edges); i++ {
			pairs = append(pairs, [2]model.Item{edgeItem(chain.Edges[i-1]), edgeItem(chain.Edges[i])})
		}
	}
	if p.Pins == nil {
		return pairs, nil
	}
	// Pinned edges do not cross, so the levels of pinned vertices show all of their order.
	rows, err := drawnRows(p, p.Pins, run)
	for _, row := range rows {
		for i := 1; i < len(row.Items); i++ {
			pairs = append(pairs, [2]model.Item{row.Items[i-1], row.Items[i]})
		}
	}
	return pairs, err
}

// drawnRows lists what a placement draws on each level where it has a vertex. Its paths must rise.
func drawnRows(p *model.Problem, drawn *model.Placement, run *model.Run) ([]model.Row, error) {
	type mark struct {
		x    float64
		item model.Item
	}
	rowOf, count := map[int]int{}, 0
	for v, at := range drawn.At {
		if drawn.Placed[v] {
			rowOf[int(at[1])] = none
			count++
		}
	}
	levels := slices.Sorted(maps.Keys(rowOf))
	for row, level := range levels {
		rowOf[level] = row
	}
	span := func(e int) (int, int) {
		return rowOf[int(drawn.At[p.Edges[e].Lower][1])] + 1, rowOf[int(drawn.At[p.Edges[e].Upper][1])]
	}
	for e, path := range drawn.Paths {
		if first, end := span(e); path != nil {
			count += end - first
		}
	}
	if err := checkItems(count); err != nil {
		return nil, err
	}
	marks := make([][]mark, len(levels))
	for v, at := range drawn.At {
		if row := rowOf[int(at[1])]; drawn.Placed[v] {
			marks[row] = append(marks[row], mark{at[0], vertexItem(v)})
		}
	}
	for e, path := range drawn.Paths {
		for row, end := span(e); path != nil && row < end && !run.Spend(4); row++ {
			marks[row] = append(marks[row], mark{model.XAt(path, float64(levels[row])), edgeItem(e)})
		}
	}
	rows := make([]model.Row, len(levels))
	for row, list := range marks {
		if run.Spend(16 * len(list)) {
			return nil, run.Err()
		}
		slices.SortFunc(list, func(a, b mark) int { return cmp.Compare(a.x, b.x) })
		rows[row] = model.Row{Level: levels[row], Items: make([]model.Item, len(list))}
		for i, m := range list {
			rows[row].Items[i] = m.item
		}
	}
	return rows, nil
}

func checkItems(count int) error {
	return model.CheckLimit("items on the levels (vertices, and long edges once for each level that they pass)", count, model.MaxItems)
}

// onlyEdgeOrders reports whether the constraints hold at whatever levels: they order edges at a shared end.
func (g *graph) onlyEdgeOrders() bool {
	return !slices.ContainsFunc(g.leftOf, func(pair [2]model.Item) bool {
		if pair[0].Kind != model.EdgeItem || pair[1].Kind != model.EdgeItem {
			return true
		}
		a, b := g.arcs[pair[0].Index], g.arcs[pair[1].Index]
		return a.Lower != b.Lower && a.Upper != b.Upper
	})
}

func edgePieces(p *model.Problem, edges []int) []model.Piece {
	pieces := make([]model.Piece, len(edges))
	for i, e := range edges {
		pieces[i] = model.Piece{Kind: model.EdgePiece, ID: p.Edges[e].ID}
	}
	return pieces
}

// core lists some edges of a part, with the part's chains and pins.
func core(p *model.Problem, part *graph, edges []int) []model.Piece {
	pieces, inside := edgePieces(p, edges), make([]bool, len(p.Vertices))
	for _, v := range part.vertexOf {
		if inside[v] = true; p.Pins != nil && p.Pins.Placed[v] {
			pieces = append(pieces, model.Piece{Kind: model.PinnedVertexPiece, ID: p.Vertices[v].ID})
		}
	}
	for _, e := range edges {
		if p.Pins != nil && p.Pins.Paths[e] != nil {
			pieces = append(pieces, model.Piece{Kind: model.PinnedEdgePiece, ID: p.Edges[e].ID})
		}
	}
	for i, chain := range p.Orders {
		if len(chain) > 1 && inside[chain[0]] {
			pieces = append(pieces, model.Piece{Kind: model.OrderPiece, Index: i})
		}
	}
	for i, chain := range p.EdgeOrders {
		if len(chain.Edges) > 1 && inside[chain.Vertex] {
			pieces = append(pieces, model.Piece{Kind: model.EdgeOrderPiece, Index: i})
		}
	}
	return pieces
}
