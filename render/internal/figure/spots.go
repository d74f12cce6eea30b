package figure

import (
	"math"
	"slices"

	"terrace/render/internal/scene"
)

// spotFinder finds free places for the labels that have no vertex to sit in.
type spotFinder struct {
	// cost is what it costs to cover each cell of a grid over the scene.
	cost        map[[2]int32]int32
	avoidsLines bool
}

const (
	cellSize = 4
	// Covering text or a vertex is worse than covering any number of lines.
	borderCost, edgeCost, solidCost = 1, 4, 1 << 14
	// In a figure with more shapes than this, labels only avoid vertices and text.
	mostAvoidedShapes = 4096
)

func cellOf(at scene.Point) [2]int32 {
	return [2]int32{int32(math.Floor(at.X / cellSize)), int32(math.Floor(at.Y / cellSize))}
}

func eachCell(box scene.Box, visit func(cell [2]int32)) {
	bounds := box.Bounds()
	first, last := cellOf(bounds.Min), cellOf(bounds.Max)
	for x := first[0]; x <= last[0]; x++ {
		for y := first[1]; y <= last[1]; y++ {
			visit([2]int32{x, y})
		}
	}
}

func (f *figure) spotFinder() *spotFinder {
	if f.spots != nil {
		return f.spots
	}
	s := &spotFinder{cost: map[[2]int32]int32{}}
	s.avoidsLines = len(f.glyphs)+len(f.curves) < mostAvoidedShapes
	for _, layer := range slices.Concat(f.layers[edges], f.layers[constraints]) {
		for _, path := range layer.Paths {
			s.charge(path.Steps, edgeCost)
		}
	}
	for _, outline := range f.outlines {
		s.charge(outline, borderCost)
	}
	for _, g := range f.glyphs {
		s.occupy(g.Box)
	}
	f.spots = s
	return s
}

// charge adds to the cost of the cells along a path.
func (s *spotFinder) charge(steps []scene.Step, cost int32) {
	if s.avoidsLines {
		walk(steps, cellSize, func(at scene.Point) bool { s.cost[cellOf(at)] += cost; return true })
	}
}

func (s *spotFinder) occupy(box scene.Box) {
	eachCell(box, func(cell [2]int32) { s.cost[cell] += solidCost })
}

// take moves a box to the first of the cheapest centres. It fails where each would cover text or a vertex.
func (s *spotFinder) take(box scene.Box, centres []scene.Point) (placed scene.Box, found bool) {
	least := solidCost
	for _, box.Centre = range centres {
		cost := 0
		eachCell(box, func(cell [2]int32) { cost += int(s.cost[cell]) })
		if cost < least {
			placed, least, found = box, cost, true
		}
		if cost == 0 {
			break
		}
	}
	if found {
		s.occupy(placed)
	}
	return placed, found
}

// drawLooseLabels labels clusters, crowded vertices and edges. A label with no free place is left out.
func (f *figure) drawLooseLabels() {
	if f.Bare || f.Dots {
		return
	}
	f.labelClusters()
	for v, g := range f.glyphs {
		if g.crowded {
			f.labelBeside(v)
		}
	}
	for e, edge := range f.p.Instance.Edges {
		if edge.Label != "" {
			f.labelEdge(e, f.newLabel(edge.Label, "", noteSize, 2))
		}
	}
}

func (l label) box(padding float64) scene.Box {
	return scene.Box{HalfWidth: l.width/2 + padding, HalfHeight: l.height()/2 - 0.5, Radius: 7}
}

func (f *figure) labelBeside(v int) {
	g := f.glyphs[v]
	box := g.label.box(0)
	reach := scene.Point{X: box.HalfWidth + g.HalfWidth + cellSize + 1, Y: box.HalfHeight + g.HalfHeight + cellSize + 1}
	var centres []scene.Point
	for _, side := range []scene.Point{{Y: -1}, {Y: 1}, {X: -1}, {X: 1}, {X: -0.8, Y: -1}, {X: 0.8, Y: -1}, {X: -0.8, Y: 1}, {X: 0.8, Y: 1}} {
		centres = append(centres, g.Centre.Plus(scene.Point{X: side.X * reach.X, Y: side.Y * reach.Y}))
	}
	if box, found := f.spotFinder().take(box, centres); found {
		f.include(box.Bounds())
		fill := scene.Ink.Faded(0.8 * f.emphasis.fade(f.emphasis.vertex(v)))
		f.write(labels, scene.Style{Fill: fill, FontSize: labelSize, Medium: true}, g.label, box.Centre)
	}
}

func (f *figure) labelEdge(e int, l label) {
	var along, centres []scene.Point
	walk(f.edgePath(e), 6, func(at scene.Point) bool { along = append(along, at); return true })
	if len(along) == 0 {
		return
	}
	for _, share := range []float64{0.5, 0.4, 0.6, 0.3, 0.7} {
		centres = append(centres, along[int(share*float64(len(along)-1))])
	}
	f.drawTab(l, centres, scene.Style{Fill: scene.Surface.Solid(), Stroke: scene.LevelLine.Solid(), Width: 1}, note(scene.Centre))
}

// labelClusters puts each name on its cluster's border, at the top left if that is free.
func (f *figure) labelClusters() {
	if len(f.p.Clusters) == 0 {
		return
	}
	names := map[string]string{}
	for _, cluster := range f.p.Instance.Clusters {
		names[cluster.ID] = cluster.Label
	}
	for c, cluster := range f.p.Clusters {
		l := f.newLabel(names[cluster.ID], cluster.ID, noteSize, 1)
		left, right := f.borders(c)
		ends := []int{len(left.points) - 1, 0}
		if f.downward {
			ends[0], ends[1] = ends[1], ends[0]
		}
		var centres []scene.Point
		inset := l.width/2 + 14
		for _, outward := range []float64{0, 5} {
			for i, end := range ends {
				from, to := f.project(left.points[end]), f.project(right.points[end])
				from.Y += outward * float64(2*i-1)
				for x := from.X + inset; x < min(to.X-inset, from.X+inset+400); x += 8 {
					centres = append(centres, scene.Point{X: x, Y: from.Y})
				}
				centres = append(centres, scene.Point{X: (from.X + to.X) / 2, Y: from.Y})
			}
		}
		for _, border := range []curve{left, right} {
			top, bottom := border.points[ends[0]].Y, border.points[ends[1]].Y
			for share := 0.0; share <= 1; share += 1.0 / 16 {
				y := top + (bottom-top)*share
				centres = append(centres, f.project(scene.Point{X: border.xAt(y), Y: y}))
			}
		}
		f.spotFinder().charge(f.outlines[c], -borderCost)
		f.drawTab(l, centres, scene.Style{Fill: scene.Surface.Solid(), Stroke: scene.Tag(c).Solid(), Width: 1.25},
			scene.Style{Fill: scene.Ink.Solid(), FontSize: noteSize})
		f.spotFinder().charge(f.outlines[c], borderCost)
	}
}

func (f *figure) drawTab(l label, centres []scene.Point, boxStyle, textStyle scene.Style) {
	if box, found := f.spotFinder().take(l.box(5), centres); found {
		f.include(box.Bounds())
		f.layers.box(tabs, boxStyle, box)
		f.write(labels, textStyle, l, box.Centre)
	}
}
