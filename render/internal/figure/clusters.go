package figure

import (
	"maps"
	"math"
	"slices"

	"terrace/internal/corridor"
	"terrace/internal/model"
	"terrace/render/internal/scene"
)

// clusterRegions returns the drawing's regions. A sketch has none, and gets a hull round each cluster.
func (f *figure) clusterRegions() [][]model.Slice {
	drawn := len(f.pl.Regions) == len(f.p.Clusters) &&
		!slices.ContainsFunc(f.pl.Regions, func(region []model.Slice) bool { return len(region) < 2 })
	if drawn {
		return f.pl.Regions
	}
	f.hulls = true
	type extent struct{ lo, hi float64 }
	rows, nesting := make([]map[float64]extent, len(f.p.Clusters)), make([]float64, len(f.p.Clusters))
	widen := func(c int, y float64, e extent) {
		if rows[c] == nil {
			rows[c] = map[float64]extent{}
		}
		if old, known := rows[c][y]; known {
			e = extent{min(e.lo, old.lo), max(e.hi, old.hi)}
		}
		rows[c][y] = e
	}
	unit := f.sketchUnit()
	for v, c := range f.p.ClusterOf {
		if at := f.pl.At[v]; c != model.None {
			widen(c, at[1], extent{at[0] - 0.4*unit, at[0] + 0.4*unit})
		}
	}
	hulls, corridors := make([][]model.Slice, len(f.p.Clusters)), f.corridors()
	for c, cluster := range slices.Backward(f.p.Clusters) {
		for _, gap := range corridors[c] {
			if _, held := rows[c][gap.Level]; !held {
				// The hull narrows to keep clear of the vertices on both sides.
				air := min(0.35*unit, 0.4*(gap.Hi-gap.Lo))
				half := min(0.25*unit, (gap.Hi-gap.Lo)/2-air)
				middle := max(gap.Lo+air+half, min(gap.Hi-air-half, gap.Near))
				widen(c, gap.Level, extent{middle - half, middle + half})
			}
		}
		var hull []model.Slice
		for _, y := range slices.Sorted(maps.Keys(rows[c])) {
			e := rows[c][y]
			hull = append(hull, model.Slice{e.lo, e.hi, y})
			if cluster.Parent != model.None {
				widen(cluster.Parent, y, extent{e.lo - 0.1*unit, e.hi + 0.1*unit})
				nesting[cluster.Parent] = max(nesting[cluster.Parent], nesting[c]+1)
			}
		}
		reach := min(0.46, 0.27+0.07*nesting[c])
		for _, slice := range hull {
			hulls[c] = append(hulls[c], model.Slice{slice[0], slice[1], f.yAtTier(f.tier(slice[2]) - reach)},
				model.Slice{slice[0], slice[1], f.yAtTier(f.tier(slice[2]) + reach)})
		}
	}
	return hulls
}

// corridors finds where each hull passes the levels without a member. In a figure too large for
// that, the hulls run straight.
func (f *figure) corridors() [][]corridor.Gap {
	const mostWork = 1 << 20
	gaps := make([][]corridor.Gap, len(f.p.Clusters))
	l, err := f.p.Layering()
	if err != nil || len(l.Items)*len(gaps) > mostWork {
		return gaps
	}
	for c := range gaps {
		gaps[c], _ = corridor.Route(l, f.pl, c)
	}
	return gaps
}

// sketchUnit is about the distance between neighbouring vertices, in the drawing's own units.
func (f *figure) sketchUnit() float64 {
	places := slices.Clone(f.pl.At)
	slices.SortFunc(places, func(a, b model.Point) int { return slices.Compare([]float64{a[1], a[0]}, []float64{b[1], b[0]}) })
	var gaps []float64
	for i := 1; i < len(places); i++ {
		if places[i][1] == places[i-1][1] && places[i][0] > places[i-1][0] {
			gaps = append(gaps, places[i][0]-places[i-1][0])
		}
	}
	return usualUnit(gaps, 1)
}

// yAtTier undoes tier.
func (m *frame) yAtTier(tier float64) float64 {
	i, _ := slices.BinarySearch(m.tiers, tier)
	if i == 0 || i == len(m.tiers) {
		i = max(0, i-1)
		return m.levels[i] + (tier-m.tiers[i])*m.levelStep
	}
	return m.levels[i-1] + (m.levels[i]-m.levels[i-1])*(tier-m.tiers[i-1])/(m.tiers[i]-m.tiers[i-1])
}

func (f *figure) borders(cluster int) (left, right curve) {
	i := len(f.p.Edges) + 2*cluster
	return f.curves[i], f.curves[i+1]
}

func (f *figure) drawClusters() {
	// Siblings may share a layer, but a child must lie above its parent.
	depths := make([]int, len(f.p.Clusters))
	f.outlines = make([][]scene.Step, len(f.p.Clusters))
	var order []int
	for c, cluster := range f.p.Clusters {
		if order = append(order, c); cluster.Parent != model.None {
			depths[c] = depths[cluster.Parent] + 1
		}
	}
	slices.SortStableFunc(order, func(a, b int) int { return depths[a] - depths[b] })
	var byStyle map[scene.Style]*scene.Layer
	var backing *scene.Layer
	for i, c := range order {
		if i == 0 || depths[c] != depths[order[i-1]] {
			byStyle, backing = map[scene.Style]*scene.Layer{}, f.layers.fresh(regions, filled(scene.Surface.Solid()))
		}
		style := f.clusterStyle(c)
		if byStyle[style] == nil {
			byStyle[style] = f.layers.fresh(regions, style)
		}
		outline := f.outline(f.borders(c))
		f.includePath(outline)
		f.outlines[c] = outline
		// Tints would mix to a muddy colour. Hulls may overlap, so they stay translucent.
		if depths[c] > 0 && !f.hulls {
			backing.Paths = append(backing.Paths, scene.Path{Steps: outline})
		}
		byStyle[style].Paths = append(byStyle[style].Paths, scene.Path{Steps: outline})
	}
}

func (f *figure) clusterStyle(c int) scene.Style {
	style := stroked(scene.Tag(c).Faded(0.1), 1.25)
	if f.isBroken(model.Piece{Kind: model.ClusterPiece, ID: f.p.Clusters[c].ID}) {
		style = dashed(scene.Bad.Solid(), 2)
	}
	style.Fill = scene.Tag(c).Faded(0.88)
	return style
}

// outline runs up the left border and down the right one, and rounds the four corners of the caps.
func (f *figure) outline(left, right curve) []scene.Step {
	const capRadius = 13
	ring := slices.Concat(left.points, right.points)
	rounding := make([]float64, len(ring))
	copy(rounding, left.rounding)
	copy(rounding[len(left.points):], right.rounding)
	slices.Reverse(ring[len(left.points):])
	slices.Reverse(rounding[len(left.points):])
	last := len(ring) - 1
	f.pen.moveTo(ring[last].Towards(ring[0], 0.5))
	for i, corner := range ring {
		before, after := ring[(i+last)%len(ring)], ring[(i+1)%len(ring)]
		back, on := rounding[i]/math.Abs(corner.Y-before.Y), rounding[i]/math.Abs(after.Y-corner.Y)
		if f.hulls || before.Y == corner.Y || after.Y == corner.Y {
			back, on = min(0.5, capRadius/length(corner.Minus(before))), min(0.5, capRadius/length(after.Minus(corner)))
		}
		f.pen.cornerAt(before, corner, after, back, on)
	}
	f.pen.add(scene.Close, scene.Point{})
	return f.pen.finish()
}
