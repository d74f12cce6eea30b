package testkit

import (
	"cmp"
	"maps"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
)

// some keeps count members of a list, in their order.
func some[T any](g *generator, list []T, count int) []T {
	var kept []T
	for i, member := range list {
		if g.IntN(len(list)-i) < count-len(kept) {
			kept = append(kept, member)
		}
	}
	return kept
}

// arranged returns a row as the hidden drawing has it, from any start on circles, unless it strays.
func (g *generator) arranged(row []string) []string {
	start := 0
	if g.has(model.Circles) {
		start = g.IntN(len(row))
	}
	if row = slices.Concat(row[start:], row[:start]); g.strays() {
		shuffle(g, row)
	}
	return row
}

func (g *generator) addOrders() {
	shortest, free := 2, map[string]bool{}
	if g.has(model.Circles) {
		shortest = 3
	}
	for _, v := range g.in.Vertices {
		free[v.ID] = v.Level == nil
	}
	for r := range g.rows {
		row := slices.DeleteFunc(g.vertices(r), func(id string) bool { return free[id] })
		if len(row) < shortest {
			continue
		}
		if g.FullOrders {
			g.in.Order = append(g.in.Order, g.arranged(row))
			continue
		}
		for range g.IntN(3) + len(row)/8 {
			g.in.Order = append(g.in.Order, g.arranged(some(g, row, g.between(shortest, shortest+1))))
		}
	}
}

func (g *generator) addEdgeOrders() {
	for _, atLower := range []bool{true, false} {
		fans := map[string][]string{}
		for _, e := range g.in.Edges {
			end := e.To
			if atLower {
				end = e.From
			}
			fans[end] = append(fans[end], e.Key())
		}
		// slope is how far an edge moves right, per level, as it leaves the shared end.
		slope := func(edge string) float64 {
			path := g.hidden.Edges[edge]
			switch n := len(path); {
			case path == nil:
				return 0
			case atLower:
				return (path[1][0] - path[0][0]) / (path[1][1] - path[0][1])
			default:
				return (path[n-2][0] - path[n-1][0]) / (path[n-1][1] - path[n-2][1])
			}
		}
		for _, v := range g.in.Vertices {
			fan := fans[v.ID]
			if len(fan) < 2 || !g.FullEdgeOrders && g.chance(0.5) {
				continue
			}
			slices.SortStableFunc(fan, func(e, f string) int { return cmp.Compare(slope(e), slope(f)) })
			if !g.FullEdgeOrders {
				fan = some(g, fan, g.between(2, len(fan)))
			}
			g.in.EdgeOrder = append(g.in.EdgeOrder, g.arranged(fan))
		}
	}
}

func (g *generator) addWidthBound() {
	for r := range g.rows {
		g.in.MaxWidth = max(g.in.MaxWidth, len(g.vertices(r)))
	}
	if g.strays() && (g.has(model.Intervals) || g.chance(0.2)) {
		g.in.MaxWidth = g.between(1, g.in.MaxWidth)
	}
}

// freeLevels replaces levels by intervals around them.
func (g *generator) freeLevels() {
	fixed, open := g.Float64()/2, g.Float64()/2
	end := func(level, direction int) *int {
		if g.chance(open) {
			return nil
		}
		return new(level + direction*g.IntN(2)*g.between(1, 2))
	}
	for i, v := range g.in.Vertices {
		if !g.Upward && g.chance(fixed) {
			continue
		}
		level := *v.Level
		if g.strays() && g.chance(0.2) {
			level += g.between(-1, 1)
		}
		g.in.Vertices[i].Level = nil
		if bounds := (model.Interval{end(level, -1), end(level, 1)}); !g.Upward && bounds != (model.Interval{}) {
			g.in.Vertices[i].Interval = &bounds
		}
	}
	if len(g.in.Edges) > 0 && g.strays() && g.chance(0.3) {
		// An edge back down may close a directed cycle.
		g.whileWellFormed(func(in *model.Instance) {
			in.Edges = append(slices.Clone(in.Edges), model.Edge{From: pick(g, in.Edges).To, To: pick(g, in.Edges).From})
		})
	}
}

// whileWellFormed makes a change to a shallow copy, and keeps it if it needs no error or note.
func (g *generator) whileWellFormed(change func(*model.Instance)) {
	changed := *g.in
	if pins := g.in.Partial; pins != nil {
		changed.Partial = &model.Drawing{Vertices: maps.Clone(pins.Vertices), Edges: maps.Clone(pins.Edges)}
	}
	change(&changed)
	if p, err := verify.Instance(&changed); err == nil && len(p.Notes) == 0 {
		*g.in = changed
	}
}

func (g *generator) addPins() {
	pins, share := newDrawing(), 0.3+0.6*g.Float64()
	for _, v := range g.in.Vertices {
		at := g.hidden.Vertices[v.ID]
		if b := v.Interval; b != nil && (b[0] != nil && float64(*b[0]) > at[1] || b[1] != nil && float64(*b[1]) < at[1]) {
			continue
		}
		if g.chance(share) {
			pins.Vertices[v.ID] = at
		}
	}
	if len(pins.Vertices) == 0 {
		return
	}
	for _, e := range g.in.Edges {
		_, fromPinned := pins.Vertices[e.From]
		_, toPinned := pins.Vertices[e.To]
		if path := g.hidden.Edges[e.Key()]; fromPinned && toPinned && path != nil && g.chance(0.6) {
			pins.Edges[e.Key()] = path
		}
	}
	g.in.Partial = pins
	for range 4 {
		if g.strays() {
			g.whileWellFormed(g.movePin)
		}
		if g.strays() && len(g.in.Edges) > 0 {
			g.whileWellFormed(g.pinStraight)
		}
	}
}

func (g *generator) randomX() float64 {
	if g.has(model.Circles) {
		return float64(15 * g.between(-24, 47))
	}
	return float64(g.between(-4, 4*g.Width)) / 2
}

func (g *generator) movePin(in *model.Instance) {
	id := pick(g, in.Vertices).ID
	in.Partial.Vertices[id] = model.Point{g.randomX(), g.hidden.Vertices[id][1]}
}

// pinStraight pins an edge without bends, and on circles with any winding.
func (g *generator) pinStraight(in *model.Instance) {
	e := pick(g, in.Edges)
	end := in.Partial.Vertices[e.To]
	if g.has(model.Circles) {
		end[0] += float64(model.FullTurn * g.between(-1, 1))
	}
	in.Partial.Edges[e.Key()] = []model.Point{in.Partial.Vertices[e.From], end}
}

// addSketch takes the hidden drawing and moves none, some or all of its vertices.
func (g *generator) addSketch() {
	g.in.Sketch = &model.Drawing{Vertices: maps.Clone(g.hidden.Vertices), Edges: maps.Clone(g.hidden.Edges)}
	moved := pick(g, []float64{0, 0.3, 1})
	if g.planted {
		moved = 0.1
	}
	for _, v := range g.in.Vertices {
		if g.chance(moved) {
			g.in.Sketch.Vertices[v.ID] = model.Point{g.randomX(), g.hidden.Vertices[v.ID][1]}
		}
	}
}
