package testkit

import (
	"math"
	"slices"
	"strconv"

	"terrace/internal/model"
)

// slot is a place in a row of the hidden drawing: a vertex, or else room for a passing edge.
type slot struct {
	vertex string
	x      float64
	// above is a slot of the next row that can be joined to this one without a crossing.
	above int
	// arriving is the edge that has reached a slot without a vertex, until it goes on.
	arriving *strand
}

// strand is an edge on its way up.
type strand struct {
	from string
	path []model.Point
}

// plant makes the hidden drawing, and the vertices and edges of the instance with it.
func (g *generator) plant(levels int, width func() int, density float64) {
	level := 1
	if g.Gaps {
		level = g.between(-4, 2)
	}
	for r := range levels {
		g.levels = append(g.levels, level)
		g.plantRow(level, width(), !g.Proper && r > 0 && r < levels-1)
		if r > 0 {
			g.plantBand(r-1, density)
		}
		if level++; g.Gaps {
			level += g.IntN(3)
		}
	}
}

func (g *generator) plantRow(level, width int, passable bool) {
	row := make([]slot, width)
	for i := range row {
		row[i].vertex = "v" + strconv.Itoa(len(g.in.Vertices))
		g.in.Vertices = append(g.in.Vertices, model.Vertex{ID: row[i].vertex, Level: new(level)})
	}
	if passable {
		row = append(row, make([]slot, g.IntN(2+width/3))...)
	}
	shuffle(g, row)
	x := float64(g.between(-3, 3))
	for i := range row {
		if x += float64(g.between(1, 3)); g.has(model.Circles) {
			// Multiples of 1/1024, so that adding turns does not round.
			x = math.Floor(1024*model.FullTurn*(float64(i)+0.25*float64(g.IntN(3)))/float64(len(row))) / 1024
		}
		if row[i].x = x; row[i].vertex != "" {
			g.hidden.Vertices[row[i].vertex] = model.Point{x, float64(level)}
		}
	}
	g.rows = append(g.rows, row)
}

// plantBand walks along two rows at once, and joins some of the pairs of slots that it meets.
func (g *generator) plantBand(r int, density float64) {
	lower, upper := g.rows[r], g.rows[r+1]
	lastI, lastJ, j, twist, sway := len(lower)-1, len(upper)-1, 0, 0, 0.0
	if g.has(model.Circles) {
		j, twist = g.IntN(len(upper)), g.between(-2, 1)
		lastI, lastJ = lastI+1, j+len(upper)
	}
	if g.chance(0.3) {
		sway = float64(g.between(-4, 4))
	}
	unrolled := func(row []slot, i, twist int) float64 {
		return row[i%len(row)].x + float64(model.FullTurn*(i/len(row)+twist))
	}
	for i := 0; ; {
		a, b := &lower[i%len(lower)], &upper[j%len(upper)]
		if a.above = j % len(upper); a.vertex == "" || b.vertex == "" || g.chance(density) {
			g.join(a, b, r, unrolled(upper, j, twist)-unrolled(lower, i, 0), sway)
		}
		left := lastI - i + lastJ - j
		if left == 0 {
			return
		}
		if g.IntN(left) < lastI-i {
			i++
		} else {
			j++
		}
	}
}

// join runs an edge from a to b, which lies dx to the right. A band sways as a whole, halfway up.
func (g *generator) join(a, b *slot, r int, dx, sway float64) {
	s, y0, y1 := a.arriving, float64(g.levels[r]), float64(g.levels[r+1])
	if a.vertex != "" {
		s = &strand{a.vertex, []model.Point{{a.x, y0}}}
	}
	if s == nil || b.arriving != nil {
		return
	}
	a.arriving = nil
	x := s.path[len(s.path)-1][0]
	if sway != 0 {
		s.path = append(s.path, model.Point{x + dx/2 + sway, (y0 + y1) / 2})
	}
	s.path = append(s.path, model.Point{x + dx, y1})
	if edge := (model.Edge{From: s.from, To: b.vertex}); b.vertex == "" {
		b.arriving = s
	} else if g.hidden.Edges[edge.Key()] == nil {
		g.in.Edges, g.hidden.Edges[edge.Key()] = append(g.in.Edges, edge), s.path
	}
}

// vertices lists the vertices of a row of the hidden drawing, from left to right.
func (g *generator) vertices(r int) []string {
	var ids []string
	for _, s := range g.rows[r] {
		if s.vertex != "" {
			ids = append(ids, s.vertex)
		}
	}
	return ids
}

func pick[T any](g *generator, list []T) T { return list[g.IntN(len(list))] }

// addStrayEdges adds more where no constraint helps to make a no, and where circles leave more room.
func (g *generator) addStrayEdges() {
	count := g.IntN(3)
	if g.Features&^(model.Circles|model.Intervals) == 0 && !g.FullOrders && !g.FullEdgeOrders {
		count += g.between(1, len(g.in.Vertices))
	}
	if g.has(model.Circles | model.Intervals) {
		count *= 2
	}
	for ; count > 0 && len(g.rows) > 1; count-- {
		low := g.IntN(len(g.rows) - 1)
		high := low + 1
		if !g.Proper && g.chance(0.3) {
			high = g.between(high, len(g.rows)-1)
		}
		if edge := (model.Edge{From: pick(g, g.vertices(low)), To: pick(g, g.vertices(high))}); !slices.Contains(g.in.Edges, edge) {
			g.in.Edges = append(g.in.Edges, edge)
		}
	}
}
