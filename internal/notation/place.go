package notation

import (
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/internal/source"
)

// placeRow gives the x of each vertex of a row. The vertices that were there before share out the
// places that they had, in the row's new order, and new ones go into the gaps. A new row lies about middle.
func placeRow(row, oldRow []string, before *model.Instance, middle float64, radial bool) []float64 {
	oldX, stays := make(map[string]float64, len(oldRow)), make(map[string]bool, len(row))
	for _, id := range oldRow {
		at, _ := position(before, id)
		oldX[id] = at[0]
	}
	for _, id := range row {
		stays[id] = true
	}
	var anchors []int
	var places []float64
	for i, id := range row {
		x, known := oldX[id]
		if !known && len(row) == len(oldRow) && !stays[oldRow[i]] {
			// A renamed vertex keeps its place, so nothing jumps while an id is typed.
			x, known = oldX[oldRow[i]], true
		}
		if known {
			anchors, places = append(anchors, i), append(places, x)
		}
	}
	slices.Sort(places)
	if slices.Equal(row, oldRow) {
		return places
	}
	if xs := fillGaps(len(row), anchors, places, radial); xs != nil {
		return xs
	}
	xs := make([]float64, len(row))
	for i := range xs {
		if xs[i] = middle + float64(i) - float64(len(row)-1)/2; radial {
			xs[i] = model.FullTurn * (float64(i) + 0.5) / float64(len(row))
		}
	}
	return xs
}

// aroundPins lays a row out anew where a pin would put its vertex on or past a neighbour.
func aroundPins(row []string, xs []float64, in *model.Instance) []float64 {
	if in.Partial == nil {
		return xs
	}
	radial, pinned := in.Surface == model.Radial, slices.Clone(xs)
	var anchors []int
	var places []float64
	for i, id := range row {
		if at, has := in.Partial.Vertices[id]; has {
			if pinned[i] = at[0]; radial {
				pinned[i] = model.Reduce(at[0])
			}
			anchors, places = append(anchors, i), append(places, pinned[i])
		}
	}
	inOrder := slices.IsSorted(pinned) && len(slices.Compact(slices.Clone(pinned))) == len(row)
	if inOrder || slices.Equal(pinned, xs) || !slices.IsSorted(places) {
		return xs
	}
	if around := fillGaps(len(row), anchors, places, radial); around != nil {
		return around
	}
	return xs
}

// middleOf is the whole number nearest to the middle of a sketch.
func middleOf(d *model.Drawing) float64 {
	if len(d.Vertices) == 0 {
		return 0
	}
	left, right := math.Inf(1), math.Inf(-1)
	for _, at := range d.Vertices {
		left, right = min(left, at[0]), max(right, at[0])
	}
	return math.Round((left + right) / 2)
}

// fillGaps spreads the other vertices evenly between the anchors. It returns nil where the row is
// better laid out anew.
func fillGaps(size int, anchors []int, places []float64, radial bool) []float64 {
	if len(anchors) == 0 {
		return nil
	}
	last := len(anchors) - 1
	left, right, leastGap := places[0]-float64(anchors[0]+1), places[last]+float64(size-anchors[last]), 0.5
	if radial {
		left, right, leastGap = 0, model.FullTurn, model.FullTurn/float64(3*size)
	}
	anchors, places = slices.Concat([]int{-1}, anchors, []int{size}), slices.Concat([]float64{left}, places, []float64{right})
	xs, shift := make([]float64, size), 0.0
	for a := 1; a < len(anchors); a++ {
		from, steps := places[a-1]+shift, anchors[a]-anchors[a-1]
		gap := (places[a] - places[a-1]) / float64(steps)
		if steps > 1 && gap < leastGap || gap <= 0 && a > 1 {
			if radial {
				return nil
			}
			// What lies to the right makes room.
			shift, gap = shift+(1-gap)*float64(steps), 1
		}
		for step := 1; step < steps; step++ {
			xs[anchors[a-1]+step] = from + gap*float64(step)
		}
		if anchors[a] < size {
			xs[anchors[a]] = places[a] + shift
		}
	}
	return xs
}

// placeUnlevelled adds the vertices without a level to d. One that was placed before stays, unless
// a new interval or a new edge needs it at another height.
func placeUnlevelled(in, before *model.Instance, d *model.Drawing, oldEdges *edgeFinder) {
	if len(d.Vertices) == len(in.Vertices) {
		return
	}
	index := make(map[string]int, len(in.Vertices))
	for v, vertex := range in.Vertices {
		index[vertex.ID] = v
	}
	oldHead := make(map[string]string, len(before.Vertices))
	for _, vertex := range before.Vertices {
		oldHead[vertex.ID] = source.FormatLevels(vertex.Level, vertex.Interval)
	}
	incoming := model.Bucket(len(in.Vertices), len(in.Edges), func(e int) int { return index[in.Edges[e].To] })
	moved := make([]bool, len(in.Vertices))
	for _, v := range sourcesFirst(in, index, incoming) {
		vertex := in.Vertices[v]
		if vertex.Level != nil {
			continue
		}
		at, placed := before.Sketch.Vertices[vertex.ID]
		y := at[1]
		if !placed {
			y = 1
		}
		for _, e := range incoming[v] {
			edge := in.Edges[e]
			isNew := oldEdges.byEnds[[2]string{edge.From, edge.To}] == nil
			if below, known := d.Vertices[edge.From]; known && (isNew || !placed || moved[index[edge.From]]) {
				y = max(y, below[1]+1)
			}
		}
		if !placed || y != at[1] || oldHead[vertex.ID] != source.FormatLevels(nil, vertex.Interval) {
			y = clamped(y, vertex.Interval)
		}
		d.Vertices[vertex.ID], moved[v] = model.Point{at[0], y}, !placed || y != at[1]
	}
	nextFree := map[float64]float64{}
	for v, vertex := range in.Vertices {
		if at := d.Vertices[vertex.ID]; !moved[v] {
			x, taken := nextFree[at[1]]
			if !taken {
				x = math.Inf(-1)
			}
			nextFree[at[1]] = max(x, at[0]+1)
		}
	}
	for v, vertex := range in.Vertices {
		if y := d.Vertices[vertex.ID][1]; moved[v] {
			d.Vertices[vertex.ID] = model.Point{nextFree[y], y}
			nextFree[y]++
		}
	}
}

func clamped(y float64, ends *model.Interval) float64 {
	if ends != nil && ends[0] != nil {
		y = max(y, float64(*ends[0]))
	}
	if ends != nil && ends[1] != nil {
		y = min(y, float64(*ends[1]))
	}
	return y
}

// sourcesFirst lists each vertex after those with an edge to it, as far as cycles allow.
func sourcesFirst(in *model.Instance, index map[string]int, incoming [][]int) []int {
	seen, done := make([]bool, len(incoming)), make([]int, len(incoming))
	var order, path []int
	for root := range incoming {
		if !seen[root] {
			seen[root], path = true, append(path, root)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if done[v] == len(incoming[v]) {
				order, path = append(order, v), path[:len(path)-1]
				continue
			}
			below := index[in.Edges[incoming[v][done[v]]].From]
			if done[v]++; !seen[below] {
				seen[below], path = true, append(path, below)
			}
		}
	}
	return order
}
