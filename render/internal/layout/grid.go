package layout

import (
	"slices"

	"terrace/internal/model"
)

// grid is an embedding with a node for each item, numbered row by row from left to right.
type grid struct {
	p   *model.Problem
	run *model.Run

	heights []float64
	// The row r has the nodes rowStart[r] to rowStart[r+1]-1.
	rowStart []int
	items    []model.Item
	rowOf    []int32
	// On circles x is not reduced: it rises along a row, by less than a turn.
	x      []float64
	pinned []bool
	// implied marks the nodes that lie on a straight stretch, and so are no bends.
	implied []bool
	// unit is the distance that neighbouring vertices like to keep on the plane.
	unit float64

	// links are sorted by upper node, then lower node. rising lists them by lower, then upper node.
	links              []link
	rising             []int32
	downStart, upStart []int32
	// firstLink is the lowest link of each strand, or None for the border of a cluster on one level.
	firstLink []int32
}

// link is the part of a strand between two consecutive rows. The strands are the edges, followed by
// the left and right border of each cluster.
type link struct {
	strand, lower, upper int32
	// turns is how many whole turns to add to the upper node's angle.
	turns int
}

func fromEmbedding(p *model.Problem, e *model.Embedding, run *model.Run) *grid {
	heights, rows := make([]float64, len(e.Rows)), make([][]model.Item, len(e.Rows))
	for r, row := range e.Rows {
		heights[r], rows[r] = float64(row.Level), row.Items
	}
	g := newGrid(p, run, heights, rows)
	if p.Radial && run.Err() == nil {
		wrapsBelow := make([]int, len(p.Edges))
		for r := 1; r < len(e.Rows); r++ {
			for _, edge := range e.Rows[r-1].Wraps {
				wrapsBelow[edge] = r
			}
			band := g.band(r)
			for i := range band {
				if wrapsBelow[band[i].strand] == r {
					band[i].turns = 1
				}
			}
		}
	}
	return g
}

func newGrid(p *model.Problem, run *model.Run, heights []float64, rows [][]model.Item) *grid {
	g := &grid{p: p, run: run, heights: heights, unit: 1, rowStart: make([]int, len(rows)+1)}
	for r, row := range rows {
		g.rowStart[r+1] = g.rowStart[r] + len(row)
	}
	n := g.rowStart[len(rows)]
	g.items, g.rowOf, g.x = slices.Concat(rows...), make([]int32, n), make([]float64, n)
	g.pinned, g.implied = make([]bool, n), make([]bool, n)
	g.links, g.downStart = make([]link, 0, n-len(p.Vertices)+len(p.Edges)), make([]int32, n+1)
	g.firstLink = slices.Repeat([]int32{model.None}, len(p.Edges)+2*len(p.Clusters))
	tip := slices.Clone(g.firstLink)
	for r, row := range rows {
		if run.Spend(len(row)) {
			return g
		}
		for node := g.rowStart[r]; node < g.rowStart[r+1]; node++ {
			g.rowOf[node] = int32(r)
			g.connect(int32(node), tip)
			g.x[node], g.pinned[node] = g.pin(node)
		}
	}
	g.indexRising()
	return g
}

// connect links a node to the tips of the strands that reach it, and makes it the tip of those that go on.
func (g *grid) connect(node int32, tip []int32) {
	first := len(g.links)
	if item := g.items[node]; item.Kind == model.VertexItem {
		for _, e := range g.p.Down[item.Index] {
			g.links = append(g.links, link{strand: int32(e), lower: tip[e], upper: node})
		}
		if len(g.links) > first+1 {
			slices.SortFunc(g.links[first:], func(a, b link) int { return int(a.lower - b.lower) })
		}
		for _, e := range g.p.Up[item.Index] {
			tip[e] = node
		}
	} else {
		strand := g.strandOf(item)
		if tip[strand] != model.None {
			g.links = append(g.links, link{strand: strand, lower: tip[strand], upper: node})
		}
		tip[strand] = node
	}
	g.downStart[node+1] = int32(len(g.links))
}

func (g *grid) indexRising() {
	g.upStart, g.rising = make([]int32, len(g.x)+2), make([]int32, len(g.links))
	for _, l := range g.links {
		g.upStart[l.lower+2]++
	}
	for i := 2; i < len(g.upStart); i++ {
		g.upStart[i] += g.upStart[i-1]
	}
	for i, l := range g.links {
		if g.run.Spend(1) {
			return
		}
		g.rising[g.upStart[l.lower+1]] = int32(i)
		g.upStart[l.lower+1]++
		if g.firstLink[l.strand] == model.None {
			g.firstLink[l.strand] = int32(i)
		}
	}
}

// pin is where the partial drawing holds a node.
func (g *grid) pin(node int) (x float64, pinned bool) {
	switch pins, item := g.p.Pins, g.items[node]; {
	case pins == nil:
	case item.Kind == model.VertexItem:
		return pins.At[item.Index][0], pins.Placed[item.Index]
	case item.Kind == model.EdgeItem && pins.Paths[item.Index] != nil:
		return model.XAt(pins.Paths[item.Index], g.height(node)), true
	}
	return 0, false
}

// pinnedPath is the shape that a strand must keep, or nil.
func (g *grid) pinnedPath(strand int32) []model.Point {
	if g.p.Pins == nil || g.isBorder(strand) {
		return nil
	}
	return g.p.Pins.Paths[strand]
}

func (g *grid) strandOf(item model.Item) int32 {
	if item.Kind == model.EdgeItem {
		return item.Index
	}
	return int32(len(g.p.Edges)) + 2*item.Index + int32(item.Kind-model.LeftBorder)
}

func (g *grid) itemOf(strand int32) model.Item {
	if border := strand - int32(len(g.p.Edges)); border >= 0 {
		return model.Item{Kind: model.LeftBorder + model.ItemKind(border%2), Index: border / 2}
	}
	return model.Item{Kind: model.EdgeItem, Index: strand}
}

func (g *grid) isBorder(strand int32) bool { return int(strand) >= len(g.p.Edges) }
func (g *grid) isVertex(node int) bool     { return g.items[node].Kind == model.VertexItem }
func (g *grid) height(node int) float64    { return g.heights[g.rowOf[node]] }
func (g *grid) row(r int) (first, end int) { return g.rowStart[r], g.rowStart[r+1] }
func (g *grid) below(node int) []link      { return g.links[g.downStart[node]:g.downStart[node+1]] }
func (g *grid) above(node int) []int32     { return g.rising[g.upStart[node]:g.upStart[node+1]] }

// band returns the links that end in a row.
func (g *grid) band(upperRow int) []link {
	first, end := g.row(upperRow)
	return g.links[g.downStart[first]:g.downStart[end]]
}

// shift is how far a link moves sideways on its way up.
func (g *grid) shift(l link) float64 {
	return g.x[l.upper] + model.FullTurn*float64(l.turns) - g.x[l.lower]
}

// gap is the room, in units, that two neighbours in a row need.
func (g *grid) gap(left, right int) float64 {
	a, b := g.items[left].Kind, g.items[right].Kind
	switch {
	case a == model.VertexItem && b == model.VertexItem:
		return 1
	case a == model.VertexItem || b == model.VertexItem || a == model.EdgeItem && b == model.EdgeItem:
		return 0.5
	}
	return 0.25
}

// neighbours returns the nodes beside a node, or None, with their coordinates as seen from it.
func (g *grid) neighbours(node int) (left, right int, leftX, rightX float64) {
	first, end := g.row(int(g.rowOf[node]))
	left, right = model.None, model.None
	if node > first {
		left, leftX = node-1, g.x[node-1]
	} else if g.p.Radial {
		left, leftX = end-1, g.x[end-1]-model.FullTurn
	}
	if node+1 < end {
		right, rightX = node+1, g.x[node+1]
	} else if g.p.Radial {
		right, rightX = first, g.x[first]+model.FullTurn
	}
	return left, right, leftX, rightX
}

// stop is a node on a strand, with the angle that the strand has wound up on the way there.
type stop struct {
	node  int
	wound float64
}

// stops appends the nodes of a strand, rising.
func (g *grid) stops(strand int, into []stop) []stop {
	if g.firstLink[strand] == model.None {
		return into
	}
	l, wound := g.links[g.firstLink[strand]], 0.0
	into = append(into, stop{node: int(l.lower)})
	for {
		wound += model.FullTurn * float64(l.turns)
		into = append(into, stop{int(l.upper), wound})
		next := g.above(int(l.upper))
		if g.isVertex(int(l.upper)) || len(next) == 0 {
			return into
		}
		l = g.links[next[0]]
	}
}
