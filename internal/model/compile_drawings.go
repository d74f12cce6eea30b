package model

import (
	"maps"
	"math"
	"slices"
)

func inRange(p Point) bool {
	return math.Abs(p[0]) <= MaxCoordinate && math.Abs(p[1]) <= MaxCoordinate
}

func (c compiler) pins() error {
	partial := c.Instance.Partial
	if partial == nil {
		return nil
	}
	if len(partial.Clusters) > 0 {
		return malformed("partial holds clusters, and only vertices and edges can be pinned")
	}
	if len(partial.Vertices)+len(partial.Edges) == 0 {
		return nil
	}
	c.Pins = NewPlacement(c.Problem)
	// Sorted, so that the same fault is named every time.
	for _, id := range slices.Sorted(maps.Keys(partial.Vertices)) {
		if err := c.pinVertex(id, partial.Vertices[id]); err != nil {
			return err
		}
	}
	paths := make(map[string][]Point, len(partial.Edges))
	for _, id := range slices.Sorted(maps.Keys(partial.Edges)) {
		if err := c.pinEdge(id, partial.Edges[id]); err != nil {
			return err
		}
		paths[c.Edges[c.EdgeIndex[id]].ID] = partial.Edges[id]
	}
	c.Instance.Partial = &Drawing{Vertices: partial.Vertices, Edges: paths}
	return nil
}

func (c compiler) pinVertex(id string, at Point) error {
	piece := Piece{Kind: PinnedVertexPiece, ID: id}
	v, known := c.VertexIndex[id]
	if !known {
		return Blame(piece, "partial pins the unknown vertex %q", id)
	}
	if !inRange(at) {
		return Blame(piece, "partial pins %q at %v, and the limit for a coordinate is ±%d", id, at, MaxCoordinate)
	}
	node, level := &c.Vertices[v], int(at[1])
	if node.HasLevel && at[1] != float64(node.Lo) {
		return Blame(piece, "partial pins %q at height %v, but its level is %d", id, at[1], node.Lo)
	}
	if float64(level) != at[1] || level < node.Lo || level > node.Hi {
		return Blame(piece, "partial pins %q at height %v, which is not a level of its interval", id, at[1])
	}
	node.Lo, node.Hi = level, level
	c.Pins.Place(v, at)
	return nil
}

func (c compiler) pinEdge(id string, points []Point) error {
	piece := Piece{Kind: PinnedEdgePiece, ID: id}
	e, known := c.EdgeIndex[id]
	if !known {
		return Blame(piece, "partial pins the unknown edge %q", id)
	}
	if len(points) < 2 {
		return Blame(piece, "pinned edge %q needs at least its two ends as points", id)
	}
	path := rising(points)
	if drawn := c.Pins.Paths[e]; drawn != nil && !slices.Equal(drawn, path) {
		return Blame(piece, "partial pins the repeated edge %q in two different ways", id)
	}
	for i, point := range path {
		if !inRange(point) {
			return Blame(piece, "pinned edge %q bends at %v, and the limit for a coordinate is ±%d", id, point, MaxCoordinate)
		}
		if i > 0 && point[1] <= path[i-1][1] {
			return Blame(piece, "pinned edge %q is not strictly y-monotone at %v", id, point)
		}
	}
	for i, v := range [2]int{c.Edges[e].Lower, c.Edges[e].Upper} {
		if !c.Pins.Placed[v] {
			return Blame(piece, "partial pins edge %q but not its end %q", id, c.Vertices[v].ID)
		}
		if end, at := path[i*(len(path)-1)], c.Pins.At[v]; end[1] != at[1] || !c.SameX(end[0], at[0]) {
			return Blame(piece, "pinned edge %q has its %s end at %v, but %q is pinned at %v", id, [2]string{"lower", "upper"}[i], end, c.Vertices[v].ID, at)
		}
	}
	c.Pins.Paths[e] = path
	return nil
}

func rising(points []Point) []Point {
	if len(points) < 2 || points[0][1] <= points[len(points)-1][1] {
		return points
	}
	return reversed(points)
}

func reversed(points []Point) []Point {
	points = slices.Clone(points)
	slices.Reverse(points)
	return points
}

// sketch is lenient: a sketch is only advice, so what no longer fits the graph is adapted or skipped.
func (c compiler) sketch() {
	drawn := c.Instance.Sketch
	if drawn == nil {
		return
	}
	c.Sketch = NewPlacement(c.Problem)
	for v, node := range c.Vertices {
		if c.Pins != nil && c.Pins.Placed[v] {
			c.Sketch.Place(v, c.Pins.At[v])
		} else if at, ok := drawn.Vertices[node.ID]; ok && inRange(at) {
			c.Sketch.Place(v, Point{at[0], min(max(math.Round(at[1]), float64(node.Lo)), float64(node.Hi))})
		}
	}
	for e, arc := range c.Edges {
		if c.Pins != nil && c.Pins.Paths[e] != nil {
			c.Sketch.Paths[e] = c.Pins.Paths[e]
		} else if c.Sketch.Placed[arc.Lower] && c.Sketch.Placed[arc.Upper] {
			c.Sketch.Paths[e] = c.attach(rising(drawn.Edges[arc.ID]), c.Sketch.At[arc.Lower], c.Sketch.At[arc.Upper])
		}
	}
}

// attach moves the ends of a stored path onto its vertices and keeps the bends that lie between them.
func (c compiler) attach(stored []Point, start, end Point) []Point {
	if len(stored) < 2 || slices.ContainsFunc(stored, func(p Point) bool { return !inRange(p) }) {
		stored = []Point{start, start}
	}
	if c.Radial {
		start[0], end[0] = NearestTurn(start[0], stored[0][0]), NearestTurn(end[0], stored[len(stored)-1][0])
	}
	path := append(make([]Point, 0, len(stored)), start)
	for _, bend := range stored[1 : len(stored)-1] {
		if path[len(path)-1][1] < bend[1] && bend[1] < end[1] {
			path = append(path, bend)
		}
	}
	return append(path, end)
}
