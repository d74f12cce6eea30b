package sweep

import (
	"encoding/binary"

	"terrace/internal/model"
)

// separation is the sweeping curve, with the sweeping sequence that led to it.
type separation struct {
	p *model.Problem
	// rows has the vertices of each level in their order.
	rows [][]int
	// position is, for each level, 2i in the gap before its vertex i, and 2i+1 on that vertex.
	position []int
	// below and above give each level the nearest levels where the curve is on a vertex, or None.
	below, above []int

	edgeBetween map[[2]int]int
	used        []bool
	// unused counts, for each vertex, its edges that no separation has used.
	unused []int
	passed int
	events []event
}

type eventKind uint8

const (
	entered eventKind = iota
	usedEdge
	left
)

// event names the vertex that the curve entered or left, or the edge that it used.
type event struct {
	kind  eventKind
	index int
}

func newSeparation(p *model.Problem, rows [][]int) *separation {
	c := &separation{p: p, rows: rows, position: make([]int, len(rows)), below: make([]int, len(rows)), above: make([]int, len(rows)),
		edgeBetween: make(map[[2]int]int, len(p.Edges)), used: make([]bool, len(p.Edges)), unused: make([]int, len(p.Vertices))}
	for edge, arc := range p.Edges {
		c.edgeBetween[[2]int{arc.Lower, arc.Upper}] = edge
		c.unused[arc.Lower]++
		c.unused[arc.Upper]++
	}
	return c
}

// on is the vertex of a level that lies on the curve, or None. The level may be None too.
func (c *separation) on(level int) int {
	if level == model.None || c.position[level]%2 == 0 {
		return model.None
	}
	return c.rows[level][c.position[level]/2]
}

// next is the vertex that the curve can move onto from a gap of a level, or None.
func (c *separation) next(level int) int {
	if at := c.position[level]; at%2 == 0 && at/2 < len(c.rows[level]) {
		return c.rows[level][at/2]
	}
	return model.None
}

// findNeighbours sets below and above, for every level.
func (c *separation) findNeighbours() {
	lower, upper := model.None, model.None
	for level := range c.rows {
		mirrored := len(c.rows) - 1 - level
		c.below[level], c.above[mirrored] = lower, upper
		if c.position[level]%2 == 1 {
			lower = level
		}
		if c.position[mirrored]%2 == 1 {
			upper = mirrored
		}
	}
}

// unusedEdge returns the edge between two vertices, which may be None, if it is still to be used.
func (c *separation) unusedEdge(lower, upper int) int {
	if lower == model.None || upper == model.None {
		return model.None
	}
	if edge, exists := c.edgeBetween[[2]int{lower, upper}]; exists && !c.used[edge] {
		return edge
	}
	return model.None
}

func (c *separation) apply(e event) {
	c.events = append(c.events, e)
	c.shift(e, 1)
}

// rewind takes back all but the first events.
func (c *separation) rewind(keep int) {
	for ; len(c.events) > keep; c.events = c.events[:len(c.events)-1] {
		c.shift(c.events[len(c.events)-1], -1)
	}
}

func (c *separation) shift(e event, by int) {
	if e.kind == usedEdge {
		arc := c.p.Edges[e.index]
		c.used[e.index] = by > 0
		c.unused[arc.Lower] -= by
		c.unused[arc.Upper] -= by
		return
	}
	c.position[c.p.Rank[e.index]] += by
	if e.kind == left {
		c.passed += by
	}
}

// appendKey writes the paper's table index: the positions, and the used edges that join two vertices
// on the curve. Every other used edge has an end left of the curve, and all such edges are used.
func (c *separation) appendKey(key []byte) (longer []byte, work int) {
	for _, at := range c.position {
		key = binary.AppendUvarint(key, uint64(at))
	}
	for level := range c.rows {
		v := c.on(level)
		if v == model.None {
			continue
		}
		work += len(c.p.Up[v])
		for _, edge := range c.p.Up[v] {
			if upper := c.p.Edges[edge].Upper; c.used[edge] && c.on(c.p.Rank[upper]) == upper {
				key = binary.AppendUvarint(key, uint64(edge))
			}
		}
	}
	return key, work
}

// drawnRows turns the sweeping sequence into an embedding (Lemma 1): each level meets its vertices
// and the edges that pass it in the order in which the curve did.
func (c *separation) drawnRows(l *model.Layering) [][]int {
	rows := make([][]int, len(c.rows))
	for _, e := range c.events {
		switch e.kind {
		case entered:
			rows[c.p.Rank[e.index]] = append(rows[c.p.Rank[e.index]], e.index)
		case usedEdge:
			arc := c.p.Edges[e.index]
			for row := c.p.Rank[arc.Lower] + 1; row < c.p.Rank[arc.Upper]; row++ {
				rows[row] = append(rows[row], l.EdgeNode(e.index, row))
			}
		}
	}
	return rows
}
