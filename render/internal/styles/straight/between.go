package straight

import (
	"slices"

	"terrace/internal/model"
)

// frame is what between holds still.
type frame struct {
	// leftWall gives the left wall's x beside each vertex, or is nil for 0. The right wall is width further.
	leftWall []float64
	width    float64
	// anchors are vertices that stay at 0.
	anchors []int
}

// between puts each vertex between its neighbours, so that the spaces beside it have the same ratio
// as in room. As in Tutte's theorem, any positive ratios give a drawing without crossings.
//
// Each equation is a weighted mean, and stays one under elimination. No weight is ever subtracted,
// so the solution is accurate even where the spaces differ by many orders of magnitude.
func (s *system) between(p *pattern, room []float64, f frame, run *model.Run) []float64 {
	variableAt := make([]int, len(p.turnOf))
	for v, turn := range p.turnOf {
		variableAt[turn] = v
	}
	// The vertex of turn k is a mean of later ones, with these weights, and of the frame, which has
	// the weight held[k] and adds offset[k].
	weights, held, offset := make([]float64, len(p.rows)), make([]float64, s.wall), make([]float64, s.wall)
	row := make([]float64, len(p.turnOf))
	for k, v := range variableAt[:s.wall] {
		if slices.Contains(f.anchors, v) || run.Err() != nil {
			held[k] = 1
			continue
		}
		wall := 0.0
		if f.leftWall != nil {
			wall = f.leftWall[v]
		}
		lean := func(neighbour position, weight, wall float64) {
			if neighbour[0].share == 0 || neighbour[0].variable == s.wall {
				held[k], offset[k] = held[k]+weight, offset[k]+weight*wall
				return
			}
			for _, t := range neighbour {
				row[p.turnOf[t.variable]] += weight * t.share
			}
		}
		lean(s.spaces[s.leftOf[v]].left, room[s.rightOf[v]], wall)
		lean(s.spaces[s.rightOf[v]].right, room[s.leftOf[v]], wall+f.width)
		for _, e := range p.earlier[k] {
			share := row[e.column]
			row[e.column], held[k], offset[k] = 0, held[k]+share*held[e.column], offset[k]+share*offset[e.column]
			for i := p.start[e.column]; i < p.start[e.column+1]; i++ {
				row[p.rows[i]] += share * weights[i]
			}
			run.Spend(p.start[e.column+1] - p.start[e.column])
		}
		row[k] = 0
		total := held[k]
		for _, later := range p.rows[p.start[k]:p.start[k+1]] {
			total += row[later]
		}
		held[k], offset[k] = held[k]/total, offset[k]/total
		for i := p.start[k]; i < p.start[k+1]; i++ {
			weights[i], row[p.rows[i]] = row[p.rows[i]]/total, 0
		}
	}
	x := make([]float64, len(p.turnOf))
	x[s.wall] = f.width
	for k := s.wall - 1; k >= 0; k-- {
		x[variableAt[k]] = offset[k]
		for i := p.start[k]; i < p.start[k+1]; i++ {
			x[variableAt[k]] += weights[i] * x[variableAt[p.rows[i]]]
		}
	}
	return x
}

// pinches returns a few frames, each of which shifts and shears x so that a place where it leaves
// next to no space runs along 0. Floating point is far finer there.
func (s *system) pinches(x []float64) []frame {
	const most, pinch = 12, 1e-14
	var frames []frame
	for _, space := range s.spaces {
		// The side with two shares is an edge.
		side := space.left
		if space.right[1].share != 0 || side[0].share == 0 {
			side = space.right
		}
		u, v, slope := side[0].variable, side[0].variable, 0.0
		if side[1].share != 0 {
			v = side[1].variable
			slope = (x[v] - x[u]) / (s.heights[v] - s.heights[u])
		}
		f := frame{width: x[s.wall], anchors: []int{u, v}}
		if len(frames) == most || u == s.wall || space.size(x) >= pinch*f.width ||
			slices.ContainsFunc(frames, func(known frame) bool { return slices.Equal(known.anchors, f.anchors) }) {
			continue
		}
		for _, y := range s.heights {
			f.leftWall = append(f.leftWall, -x[u]-slope*(y-s.heights[u]))
		}
		frames = append(frames, f)
	}
	return frames
}
