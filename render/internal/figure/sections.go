package figure

import (
	"cmp"
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/render/internal/scene"
)

// curve is an edge or a border, in flat coordinates.
type curve struct {
	points []scene.Point
	// rounding is how far above and below each point its corner is rounded. It may be nil.
	rounding []float64
}

// section is a cut through the drawing at a height where a vertex or a bend lies.
type section struct {
	height float64
	// hits are sorted by x, which is reduced on circles.
	hits []hit
}

// hit is a vertex, or a curve that passes a section.
type hit struct {
	x float64
	// One of vertex and curve is None. point is the curve's bend here, or None.
	vertex, curve, point int32
}

// maxHits bounds the work of cutting through a sketch in which every bend has its own height.
const maxHits = 1 << 21

// traceCurves maps the edges and borders to x and tiers. fitFrame scales them later.
func (f *figure) traceCurves() error {
	paths := slices.Clip(f.pl.Paths)
	for _, region := range f.clusterRegions() {
		left, right := make([]model.Point, len(region)), make([]model.Point, len(region))
		for i, slice := range region {
			left[i], right[i] = model.Point{slice[0], slice[2]}, model.Point{slice[1], slice[2]}
		}
		paths = append(paths, left, right)
	}
	points, turns := 0, 0.0
	for _, path := range paths {
		points += len(path)
		for i := 1; i < len(path); i++ {
			points += len(f.kinksBetween(path[i-1][1], path[i][1]))
			turns += math.Abs(path[i][0]-path[i-1][0]) / model.FullTurn
		}
	}
	if err := model.CheckLimit("points on the edges of a figure", points, 2*model.MaxItems); err != nil {
		return err
	}
	if f.radial {
		if err := model.CheckLimit("turns of edges round the circles of a figure", int(min(turns, 1e15)), model.MaxItems/8); err != nil {
			return err
		}
	}
	store := make([]scene.Point, 0, points)
	f.curves = make([]curve, len(paths))
	for i, path := range paths {
		start := len(store)
		store = f.trace(store, path)
		f.curves[i].points = store[start:]
	}
	return nil
}

// kinksBetween returns the kinks strictly between two heights, given in either order.
func (m *frame) kinksBetween(a, b float64) []float64 {
	from, onKink := slices.BinarySearch(m.kinks, min(a, b))
	if onKink {
		from++
	}
	to, _ := slices.BinarySearch(m.kinks, max(a, b))
	return m.kinks[from:max(from, to)]
}

// trace appends a path in the frame as it is scaled now, with a point at every kink that it passes.
func (m *frame) trace(into []scene.Point, path []model.Point) []scene.Point {
	for i, to := range path {
		if i > 0 && len(m.kinks) > 0 {
			from, start := path[i-1], len(into)
			for _, y := range m.kinksBetween(from[1], to[1]) {
				into = append(into, m.flat(model.Point{from[0] + (to[0]-from[0])*(y-from[1])/(to[1]-from[1]), y}))
			}
			if to[1] < from[1] {
				slices.Reverse(into[start:])
			}
		}
		into = append(into, m.flat(to))
	}
	return into
}

func (c curve) rises() bool {
	for i := 1; i < len(c.points); i++ {
		if c.points[i].Y <= c.points[i-1].Y {
			return false
		}
	}
	return len(c.points) > 1
}

// xAt is where a rising curve is at a height, or its nearer end.
func (c curve) xAt(height float64) float64 {
	i, _ := slices.BinarySearchFunc(c.points, height, func(p scene.Point, y float64) int { return cmp.Compare(p.Y, y) })
	if i == 0 || i == len(c.points) {
		return c.points[max(0, i-1)].X
	}
	return between(c.points[i-1], c.points[i], height)
}

func between(a, b scene.Point, height float64) float64 {
	return a.X + (b.X-a.X)*(height-a.Y)/(b.Y-a.Y)
}

// cutSections finds what lies side by side. Past maxHits it leaves the curves out, so no corner is rounded.
func (f *figure) cutSections() {
	heights := slices.Clone(f.tiers)
	add := func(y float64) {
		if _, known := slices.BinarySearch(f.tiers, y); !known {
			heights = append(heights, y)
		}
	}
	for _, g := range f.glyphs {
		add(g.flat.Y)
	}
	for _, c := range f.curves {
		for _, point := range c.points {
			add(point.Y)
		}
	}
	slices.Sort(heights)
	heights = slices.Compact(heights)
	index := func(y float64) int {
		i, _ := slices.BinarySearch(heights, y)
		return i
	}

	// spans are the sections that each curve hits, and sizes first holds the changes in their number.
	spans, sizes, total := make([][2]int, len(f.curves)), make([]int, len(heights)+1), 0
	for i, c := range f.curves {
		// A hull is only a hint, so nothing makes room for it.
		if !c.rises() || f.hulls && i >= len(f.p.Edges) {
			continue
		}
		first, end := index(c.points[0].Y), index(c.points[len(c.points)-1].Y)+1
		if i < len(f.p.Edges) {
			first, end = first+1, end-1
		}
		spans[i], total = [2]int{first, end}, total+end-first
		sizes[first]++
		sizes[end]--
	}
	if total > maxHits {
		spans, total = nil, 0
		clear(sizes)
	}
	for s := 1; s < len(sizes); s++ {
		sizes[s] += sizes[s-1]
	}
	for v := range f.glyphs {
		f.glyphs[v].section = index(f.glyphs[v].flat.Y)
		sizes[f.glyphs[v].section]++
	}
	store := make([]hit, total+len(f.glyphs))
	f.sections = make([]section, len(heights))
	for s, height := range heights {
		f.sections[s], store = section{height, store[:0:sizes[s]]}, store[sizes[s]:]
	}
	for v, g := range f.glyphs {
		f.addHit(g.section, hit{g.flat.X, int32(v), model.None, model.None})
	}
	for i, span := range spans {
		points, next := f.curves[i].points, 0
		for s := span[0]; s < span[1]; s++ {
			for points[next].Y < heights[s] {
				next++
			}
			if points[next].Y == heights[s] {
				f.addHit(s, hit{points[next].X, model.None, int32(i), int32(next)})
			} else {
				f.addHit(s, hit{between(points[next-1], points[next], heights[s]), model.None, int32(i), model.None})
			}
		}
	}
	for _, s := range f.sections {
		slices.SortFunc(s.hits, func(a, b hit) int { return cmp.Compare(a.x, b.x) })
	}
}

func (f *figure) addHit(section int, h hit) {
	if f.radial {
		h.x = model.Reduce(h.x)
	}
	f.sections[section].hits = append(f.sections[section].hits, h)
}

// beside returns the hit next to the i-th in a direction, 1 or -1, and the distance in flat X.
// The distance is infinite where there is none.
func (m *frame) beside(hits []hit, i, direction int) (other hit, distance float64) {
	j := i + direction
	switch {
	case 0 <= j && j < len(hits):
		return hits[j], math.Abs(hits[j].x - hits[i].x)
	case m.radial:
		other = hits[(j+len(hits))%len(hits)]
		return other, model.FullTurn - math.Abs(other.x-hits[i].x)
	}
	return hit{vertex: model.None, curve: model.None}, math.Inf(1)
}

// roundCorners decides how far each bend of a free edge or a border is rounded.
//
// A corner becomes a parabola that strays most at the corner's own height. It may stray by less than
// half the distance to its neighbour there, and it ends halfway to the next section at the latest.
// The distance between two curves shrinks at most linearly over that stretch, and the straying
// quadratically, so rounding makes no curves meet.
func (f *figure) roundCorners() {
	const strayShare, softest = 0.4, 0.36 * levelDistance
	if f.view.Sharp || f.Faults || !f.isPolyline() {
		return
	}
	for s := 1; s+1 < len(f.sections); s++ {
		cut := f.sections[s]
		reach := min(softest, (cut.height-f.sections[s-1].height)/2, (f.sections[s+1].height-cut.height)/2)
		for i, h := range cut.hits {
			if h.point <= 0 || f.isPinnedEdge(int(h.curve)) || int(h.point)+1 == len(f.curves[h.curve].points) {
				continue
			}
			c := &f.curves[h.curve]
			before, corner, after := c.points[h.point-1], c.points[h.point], c.points[h.point+1]
			turn := (after.X-corner.X)/(after.Y-corner.Y) - (corner.X-before.X)/(corner.Y-before.Y)
			if math.Abs(turn) < 1e-9 {
				continue
			}
			other, room := f.beside(cut.hits, i, int(math.Copysign(1, turn)))
			room = max(0, room-f.halfWidth(other)/f.pixelsPerX(cut.height))
			if c.rounding == nil {
				c.rounding = make([]float64, len(c.points))
			}
			c.rounding[h.point] = min(reach, 4*strayShare*room/math.Abs(turn))
		}
	}
}

func (f *figure) isPinnedEdge(curve int) bool {
	return f.p.Pins != nil && curve < len(f.p.Edges) && f.p.Pins.Paths[curve] != nil
}

func (f *figure) halfWidth(h hit) float64 {
	if h.vertex == model.None {
		return 0
	}
	return f.glyphs[h.vertex].HalfWidth
}
