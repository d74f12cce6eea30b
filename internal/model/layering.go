package model

// Layering is a problem made proper: each long edge and each cluster border is a node in every
// occupied level that it passes. The vertices keep their indices, and the other nodes follow.
type Layering struct {
	Problem *Problem
	// Levels are the occupied levels, rising. A row is an index into them.
	Levels []int
	// Items and RowOf say, for each node, what it stands for and where.
	Items []Item
	RowOf []int
	// Rows lists the nodes of each row, in rising order of index.
	Rows [][]int
	// Bands[r] holds the edges' segments between the rows r and r+1. The last band is empty.
	Bands [][]Segment

	firstPassing, firstBorder []int
}

// Segment is the part of an edge between two nodes of consecutive rows.
type Segment struct{ Edge, Lower, Upper int }

// Layering subdivides a levelled problem. The error is a *LimitError.
func (p *Problem) Layering() (*Layering, error) { return p.LayeringWithin(&Run{}) }

// LayeringWithin is Layering, but gives up with ErrOutOfTime when the run ends.
func (p *Problem) LayeringWithin(run *Run) (*Layering, error) {
	return p.layering(p.Levels, p.Rank, run)
}

// LayeringAt subdivides with each vertex at the given level. Every edge must rise.
func (p *Problem) LayeringAt(levelOf []int) (*Layering, error) {
	levels, rank := RankLevels(levelOf)
	return p.layering(levels, rank, &Run{})
}

func (p *Problem) layering(levels, rank []int, run *Run) (*Layering, error) {
	l := &Layering{Problem: p, Levels: levels, firstPassing: make([]int, len(p.Edges)), firstBorder: make([]int, len(p.Clusters))}
	nodes := len(p.Vertices)
	for e, arc := range p.Edges {
		l.firstPassing[e] = nodes
		nodes += rank[arc.Upper] - rank[arc.Lower] - 1
	}
	for c, region := range p.Clusters {
		l.firstBorder[c] = nodes
		nodes += 2 * (region.HiRank - region.LoRank + 1)
	}
	if err := CheckLimit("items on the levels (vertices, and long edges once for each level that they pass)", nodes, MaxItems); err != nil {
		return nil, err
	}
	l.Items, l.RowOf = make([]Item, 0, nodes), make([]int, 0, nodes)
	add := func(kind ItemKind, index, row int) {
		l.Items, l.RowOf = append(l.Items, Item{kind, int32(index)}), append(l.RowOf, row)
	}
	for v := range p.Vertices {
		add(VertexItem, v, rank[v])
	}
	bandSizes := make([]int, len(levels))
	for e, arc := range p.Edges {
		bandSizes[rank[arc.Lower]]++
		for row := rank[arc.Lower] + 1; row < rank[arc.Upper]; row++ {
			add(EdgeItem, e, row)
			bandSizes[row]++
		}
		if run.Spend(rank[arc.Upper] - rank[arc.Lower]) {
			return nil, run.Err()
		}
	}
	for c, region := range p.Clusters {
		for row := region.LoRank; row <= region.HiRank; row++ {
			add(LeftBorder, c, row)
			add(RightBorder, c, row)
		}
	}
	l.Rows = Bucket(len(levels), nodes, func(node int) int { return l.RowOf[node] })
	l.Bands = make([][]Segment, len(levels))
	for row, size := range bandSizes {
		l.Bands[row] = make([]Segment, 0, size)
	}
	for e, arc := range p.Edges {
		for row := rank[arc.Lower]; row < rank[arc.Upper]; row++ {
			l.Bands[row] = append(l.Bands[row], Segment{e, l.EdgeNode(e, row), l.EdgeNode(e, row+1)})
		}
		if run.Spend(rank[arc.Upper] - rank[arc.Lower]) {
			return nil, run.Err()
		}
	}
	return l, nil
}

// EdgeNode is the node where an edge meets a row that it spans: one of its ends, or a passing node.
func (l *Layering) EdgeNode(edge, row int) int {
	arc := l.Problem.Edges[edge]
	switch row {
	case l.RowOf[arc.Lower]:
		return arc.Lower
	case l.RowOf[arc.Upper]:
		return arc.Upper
	}
	return l.firstPassing[edge] + row - l.RowOf[arc.Lower] - 1
}

// BorderNodes are the nodes of a cluster's borders in a row that it spans.
func (l *Layering) BorderNodes(cluster, row int) (left, right int) {
	left = l.firstBorder[cluster] + 2*(row-l.Problem.Clusters[cluster].LoRank)
	return left, left + 1
}

// Node finds the node of an item in a row that the item spans.
func (l *Layering) Node(item Item, row int) int {
	switch item.Kind {
	case VertexItem:
		return int(item.Index)
	case EdgeItem:
		return l.EdgeNode(int(item.Index), row)
	}
	left, right := l.BorderNodes(int(item.Index), row)
	if item.Kind == LeftBorder {
		return left
	}
	return right
}

// X is where a placement, which may be nil, draws a node. An angle is not reduced.
func (l *Layering) X(pl *Placement, node int) (x float64, drawn bool) {
	switch item := l.Items[node]; {
	case pl == nil:
	case item.Kind == VertexItem:
		return pl.At[node][0], pl.Placed[node]
	case item.Kind == EdgeItem && pl.Paths[item.Index] != nil:
		return XAt(pl.Paths[item.Index], float64(l.Levels[l.RowOf[node]])), true
	}
	return 0, false
}

// Embedding builds the embedding whose rows list these nodes, left to right. It sets no Wraps.
func (l *Layering) Embedding(rows [][]int) *Embedding {
	e := &Embedding{Rows: make([]Row, len(rows))}
	for r, nodes := range rows {
		items := make([]Item, len(nodes))
		for i, node := range nodes {
			items[i] = l.Items[node]
		}
		e.Rows[r] = Row{Level: l.Levels[r], Items: items}
	}
	return e
}
