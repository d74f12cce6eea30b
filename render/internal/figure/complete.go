package figure

import (
	"fmt"
	"math"
	"slices"

	"terrace/internal/model"
)

// completed returns a placement of all vertices and edges. It shares no slice that it changes.
func completed(p *model.Problem, d *model.Drawing) (*model.Placement, error) {
	pl := model.NewPlacement(p)
	switch {
	case d != nil:
		pl = p.Placement(d)
	case p.Sketch != nil:
		copyPlacement(pl, p.Sketch)
	case p.Pins != nil:
		copyPlacement(pl, p.Pins)
	}
	if err := checkRange(p, pl); err != nil {
		return nil, err
	}
	if slices.Contains(pl.Placed, false) {
		placeMissing(p, pl)
	}
	for e, arc := range p.Edges {
		if len(pl.Paths[e]) >= 2 {
			continue
		}
		from, to := pl.At[arc.Lower], pl.At[arc.Upper]
		if p.Radial {
			to[0] = model.NearestTurn(to[0], from[0])
		}
		pl.Paths[e] = []model.Point{from, to}
	}
	return pl, nil
}

func copyPlacement(to, from *model.Placement) {
	copy(to.At, from.At)
	copy(to.Placed, from.Placed)
	copy(to.Paths, from.Paths)
}

func checkRange(p *model.Problem, pl *model.Placement) error {
	// Free vertices may lie a little beyond a pin that is at the limit.
	bad := func(x float64) bool { return !(math.Abs(x) <= 1e6*model.MaxCoordinate) }
	badPoint := func(at model.Point) bool { return bad(at[0]) || !(math.Abs(at[1]) <= 2*model.MaxCoordinate) }
	fault := func(kind, id string) error {
		return fmt.Errorf("the drawing of %s %q has a coordinate that is out of range or not a number", kind, id)
	}
	if v := slices.IndexFunc(pl.At, badPoint); v >= 0 {
		return fault("vertex", p.Vertices[v].ID)
	}
	for e, path := range pl.Paths {
		if slices.ContainsFunc(path, badPoint) {
			return fault("edge", p.Edges[e].ID)
		}
	}
	for c, region := range pl.Regions {
		if slices.ContainsFunc(region, func(s model.Slice) bool { return bad(s[0]) || badPoint(model.Point{s[1], s[2]}) }) {
			return fault("cluster", p.Clusters[c].ID)
		}
	}
	return nil
}

// placeMissing puts the vertices without a place after the others of their level, in the order given.
func placeMissing(p *model.Problem, pl *model.Placement) {
	levelOf := earliestLevels(p, pl)
	levels, rank := model.RankLevels(levelOf)
	for r, row := range model.Bucket(len(levels), len(rank), func(v int) int { return rank[v] }) {
		x, step := -float64(len(row)+1)/2, 1.0
		if p.Radial {
			step = model.FullTurn / float64(len(row))
			x = 90 - step
		}
		for _, v := range row {
			if pl.Placed[v] {
				x = max(x, pl.At[v][0])
			}
		}
		for _, v := range row {
			if !pl.Placed[v] {
				x += step
				pl.Place(v, model.Point{x, float64(levels[r])})
			}
		}
	}
}

// earliestLevels puts each vertex just above its predecessors, as far as its bounds and cycles allow.
func earliestLevels(p *model.Problem, pl *model.Placement) []int {
	levels, waiting := make([]int, len(p.Vertices)), make([]int, len(p.Vertices))
	var ready []int
	for v, node := range p.Vertices {
		if levels[v] = node.Lo; node.Lo == model.NoLowerBound {
			levels[v] = min(1, node.Hi)
		}
		if waiting[v] = len(p.Down[v]); waiting[v] == 0 {
			ready = append(ready, v)
		}
	}
	for unreached, i := 0, 0; i < len(levels); i++ {
		// Only cycles are left, so any vertex may go first.
		for ; i == len(ready); unreached++ {
			if waiting[unreached] > 0 {
				waiting[unreached], ready = 0, append(ready, unreached)
			}
		}
		v := ready[i]
		if pl.Placed[v] {
			levels[v] = int(math.Round(pl.At[v][1]))
		}
		for _, e := range p.Up[v] {
			if w := p.Edges[e].Upper; waiting[w] > 0 {
				levels[w] = min(max(levels[w], levels[v]+1), p.Vertices[w].Hi)
				if waiting[w]--; waiting[w] == 0 {
					ready = append(ready, w)
				}
			}
		}
	}
	return levels
}
