package layout

import (
	"cmp"
	"math"
	"slices"

	"terrace/internal/model"
)

// followPinnedBends returns a grid with a row at each height where a pinned edge bends between
// levels. The free strands dodge the pinned ones there, and are otherwise left on their line.
func (g *grid) followPinnedBends() (*grid, error) {
	if err := g.run.Err(); err != nil {
		return nil, err
	}
	extra, count := g.bendHeights()
	if count == 0 {
		return g, nil
	}
	if err := model.CheckLimit("places where edges pass the bends of pinned edges", count, model.MaxItems); err != nil {
		return nil, err
	}
	var heights, x []float64
	var rows [][]model.Item
	turns := make([][]link, len(g.heights))
	for r, height := range g.heights {
		band := g.band(r)
		if g.run.Spend(len(band) * (1 + len(extra[r]))) {
			return nil, g.run.Err()
		}
		if len(extra[r]) > 0 {
			band = g.leftToRight(band)
		}
		for _, y := range extra[r] {
			row := make([]model.Item, len(band))
			for i, l := range band {
				row[i], x = g.itemOf(l.strand), append(x, g.xOnLink(l, y))
			}
			heights, rows = append(heights, y), append(rows, row)
		}
		first, end := g.row(r)
		heights, rows, x = append(heights, height), append(rows, g.items[first:end]), append(x, g.x[first:end]...)
		turns[r] = band
	}
	fine := newGrid(g.p, g.run, heights, rows)
	fine.x, fine.unit = x, g.unit
	var s spacer
	turnsOf, row := make([]int, len(g.firstLink)), 0
	for r := range g.heights {
		if g.run.Spend(len(turns[r]) * (1 + len(extra[r]))) {
			return nil, g.run.Err()
		}
		for range extra[r] {
			fine.freeRuns(row, func(f freeRun) { fine.fit(&s, f, fine.dodgingUnit(f), fine.stay) })
			row++
		}
		// The added rows are measured from the lower row, so the last piece of a link takes its turns.
		for _, l := range turns[r] {
			turnsOf[l.strand] = l.turns
		}
		for band, i := fine.band(row), 0; i < len(band); i++ {
			band[i].turns = turnsOf[band[i].strand]
		}
		row++
	}
	return fine, nil
}

// bendHeights lists the heights of pinned bends below each row, and counts the nodes that they add.
func (g *grid) bendHeights() (below [][]float64, nodes int) {
	if g.p.Pins == nil {
		return nil, 0
	}
	below = make([][]float64, len(g.heights))
	for _, path := range g.p.Pins.Paths {
		for _, point := range path {
			if r, onLevel := slices.BinarySearch(g.heights, point[1]); !onLevel {
				below[r] = append(below[r], point[1])
			}
		}
	}
	for r := range below {
		slices.Sort(below[r])
		below[r] = slices.Compact(below[r])
		nodes += len(below[r]) * len(g.band(r))
	}
	return below, nodes
}

// leftToRight sorts links as they leave their lower row. An edge that crosses a cluster's border
// therefore does so after the last added row.
func (g *grid) leftToRight(band []link) []link {
	band = slices.Clone(band)
	slices.SortFunc(band, func(a, b link) int {
		return cmp.Or(cmp.Compare(a.lower, b.lower), cmp.Compare(a.turns, b.turns), cmp.Compare(a.upper, b.upper))
	})
	return band
}

func (g *grid) xOnLink(l link, y float64) float64 {
	from, to := g.height(int(l.lower)), g.height(int(l.upper))
	switch path := g.pinnedPath(l.strand); {
	case path == nil:
		return g.x[l.lower] + g.shift(l)*(y-from)/(to-from)
	case g.p.Radial:
		return model.XAt(path, y) + model.NearestTurn(0, g.x[l.lower]-model.XAt(path, from))
	default:
		return model.XAt(path, y)
	}
}

func (g *grid) dodgingUnit(f freeRun) float64 {
	if g.p.Radial {
		return min(g.evenUnit(f), 40) / 2
	}
	return min(g.evenUnit(f), g.unit/2)
}

// straighten takes the bends out of each free strand wherever its neighbours leave room.
func (g *grid) straighten() {
	var stops []stop
	// What one strand clears may free the way for another.
	straight := make([]bool, len(g.firstLink))
	for pass := 0; pass < 2 && len(g.x) > len(g.p.Vertices); pass++ {
		for strand := range g.firstLink {
			if straight[strand] || g.pinnedPath(int32(strand)) != nil {
				continue
			}
			stops = g.stops(strand, stops[:0])
			pieces := 0
			for rest := stops; len(rest) > 1; pieces++ {
				if g.run.Err() != nil {
					return
				}
				rest = rest[g.shortcut(rest):]
			}
			straight[strand] = pieces <= 1
		}
	}
}

// shortcut draws a straight line from the first stop to the farthest that it can reach, and returns that one.
func (g *grid) shortcut(stops []stop) int {
	// patience bounds the search beyond the last stop in reach, which keeps the whole linear.
	const patience = 64
	x0, y0 := g.x[stops[0].node]+stops[0].wound, g.height(stops[0].node)
	least, most, reached, reachedSlope := math.Inf(-1), math.Inf(1), 1, 0.0
	i := 1
	for ; i < len(stops) && least <= most && i < reached+patience; i++ {
		node, base := stops[i].node, x0-stops[i].wound
		rise := g.height(node) - y0
		if slope := (g.x[node] - base) / rise; least <= slope && slope <= most {
			reached, reachedSlope = i, slope
		}
		lo, hi := g.leeway(node)
		least, most = max(least, (lo-base)/rise), min(most, (hi-base)/rise)
	}
	g.run.Spend(i)
	for _, s := range stops[1:reached] {
		g.x[s.node], g.implied[s.node] = x0+reachedSlope*(g.height(s.node)-y0)-s.wound, true
	}
	g.implied[stops[reached].node] = false
	return reached
}

// leeway is where a passing node may move: up to a clearance from its neighbours that it has already.
func (g *grid) leeway(node int) (lo, hi float64) {
	x, unit := g.x[node], g.unit
	if g.p.Radial {
		first, end := g.row(int(g.rowOf[node]))
		unit = min(60, spread*model.FullTurn/float64(end-first), ampleAngle(int(g.rowOf[node])))
	}
	// The rounding of a collinear node must not count as a step too close.
	const tolerance = 1 - 1e-6
	lo, hi = math.Inf(-1), math.Inf(1)
	left, right, leftX, rightX := g.neighbours(node)
	if left != model.None {
		lo = leftX + tolerance*min(x-leftX, unit*g.clearance(node, left))
	}
	if right != model.None {
		hi = rightX - tolerance*min(rightX-x, unit*g.clearance(node, right))
	}
	return lo, hi
}

// clearance is the room, in units, that a passing node needs beside a neighbour. An edge that leans
// over a vertex needs more, or it would graze the vertex's disc.
func (g *grid) clearance(node, neighbour int) float64 {
	gap := g.gap(node, neighbour)
	if g.p.Radial || g.items[node].Kind != model.EdgeItem || !g.isVertex(neighbour) {
		return gap
	}
	side := float64(neighbour - node)
	lean := max(-side*g.shift(g.below(node)[0]), side*g.shift(g.links[g.above(node)[0]])) / g.unit
	return max(gap, min(2, math.Ceil(lean)/4))
}

// clearVertices moves passing edges away from the vertices that they lean over, where there is room.
func (g *grid) clearVertices() {
	if g.p.Radial || g.run.Err() != nil {
		return
	}
	for node, item := range g.items {
		if item.Kind != model.EdgeItem || g.pinned[node] {
			continue
		}
		if g.run.Spend(4) {
			return
		}
		left, right, leftX, rightX := g.neighbours(node)
		lo, hi := math.Inf(-1), math.Inf(1)
		if left != model.None {
			lo = leftX + g.unit*g.clearance(node, left)
		}
		if right != model.None {
			hi = rightX - g.unit*g.clearance(node, right)
		}
		if lo <= hi {
			g.x[node] = max(lo, min(hi, g.x[node]))
		}
	}
}
