package model

import (
	"math"
	"sort"
)

// Placement is a drawing by index, of all of a problem or of a part.
type Placement struct {
	At     []Point
	Placed []bool
	// Paths run from an edge's lower end to its upper end. A path that is not drawn is nil.
	Paths [][]Point
	// Regions has the slices of each cluster, rising. It is nil where clusters are not drawn.
	Regions [][]Slice
}

// NewPlacement returns a placement with nothing drawn yet.
func NewPlacement(p *Problem) *Placement {
	return &Placement{At: make([]Point, len(p.Vertices)), Placed: make([]bool, len(p.Vertices)), Paths: make([][]Point, len(p.Edges))}
}

// Place draws a vertex.
func (pl *Placement) Place(vertex int, at Point) {
	pl.At[vertex], pl.Placed[vertex] = at, true
}

// Drawing spells a placement out by id. Each path runs from the edge's From to its To.
func (p *Problem) Drawing(pl *Placement) *Drawing {
	d := &Drawing{Vertices: make(map[string]Point, len(p.Vertices)), Edges: make(map[string][]Point, len(p.Edges))}
	for v, node := range p.Vertices {
		if pl.Placed[v] {
			d.Vertices[node.ID] = pl.At[v]
		}
	}
	for e, path := range pl.Paths {
		if path == nil {
			continue
		}
		if p.Vertices[p.Edges[e].Lower].ID != p.Instance.Edges[e].From {
			path = reversed(path)
		}
		d.Edges[p.Edges[e].ID] = path
	}
	if len(pl.Regions) > 0 {
		d.Clusters = make(map[string][]Slice, len(pl.Regions))
		for c, region := range pl.Regions {
			d.Clusters[p.Clusters[c].ID] = region
		}
	}
	return d
}

// Placement indexes a drawing as it stands, without checking it. Unknown ids are skipped.
func (p *Problem) Placement(d *Drawing) *Placement {
	pl := NewPlacement(p)
	for v, node := range p.Vertices {
		pl.At[v], pl.Placed[v] = d.Vertices[node.ID]
	}
	for e, arc := range p.Edges {
		pl.Paths[e] = rising(d.Edges[arc.ID])
	}
	if len(d.Clusters) > 0 {
		for _, cluster := range p.Clusters {
			pl.Regions = append(pl.Regions, d.Clusters[cluster.ID])
		}
	}
	return pl
}

// XAt is where a rising path meets the height y, which it must span. An angle is not reduced.
func XAt(path []Point, y float64) float64 {
	i := sort.Search(len(path)-1, func(i int) bool { return path[i][1] >= y })
	if i == 0 || path[i][1] <= y {
		return path[i][0]
	}
	a, b := path[i-1], path[i]
	return a[0] + (b[0]-a[0])*(y-a[1])/(b[1]-a[1])
}

// FullTurn is a whole circle, in the degrees that radial drawings use.
const FullTurn = 360

// AngleSlack is how far two angles may differ and still be the same: adding turns rounds.
const AngleSlack = 1e-7

// Reduce brings an angle into [0, 360).
func Reduce(angle float64) float64 {
	if angle = math.Mod(angle, FullTurn); angle < 0 {
		return math.Mod(angle+FullTurn, FullTurn)
	}
	return angle
}

// NearestTurn adds the whole turns to angle that bring it closest to near.
func NearestTurn(angle, near float64) float64 {
	return angle + FullTurn*math.Floor((near-angle)/FullTurn+0.5)
}

// SameX reports whether two x-coordinates are the same place on the problem's surface.
func (p *Problem) SameX(a, b float64) bool {
	return a == b || p.Radial && math.Abs(NearestTurn(a, b)-b) <= AngleSlack
}
