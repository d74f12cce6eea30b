package interval

import (
	"math/rand/v2"
	"slices"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
)

// enumerating decides a problem by asking an oracle for levelled problems about every way to group
// the vertices into rising rows. Each row lies as low as it can, which loses nothing.
func enumerating(levelled testkit.Oracle) testkit.Oracle {
	return func(p *model.Problem) bool {
		const belowAllBounds = -1000
		n := len(p.Vertices)
		levels := filled(n, model.NoUpperBound)
		var fill func(left []int, floor int) bool
		// pick decides whether each of the open vertices joins the row or waits.
		var pick func(open, row, waiting []int, lo, hi int) bool
		fill = func(left []int, floor int) bool {
			if len(left) == 0 {
				return levelled(atLevels(p, levels))
			}
			return pick(left, nil, nil, floor, model.NoUpperBound)
		}
		pick = func(open, row, waiting []int, lo, hi int) bool {
			if lo > hi {
				return false
			}
			if len(open) == 0 {
				for _, v := range row {
					levels[v] = lo
				}
				found := len(row) > 0 && fill(waiting, lo+1)
				for _, v := range row {
					levels[v] = model.NoUpperBound
				}
				return found
			}
			v, node := open[0], p.Vertices[open[0]]
			ready := !slices.ContainsFunc(p.Down[v], func(e int) bool { return levels[p.Edges[e].Lower] == model.NoUpperBound })
			return ready && pick(open[1:], append(row, v), waiting, max(lo, node.Lo), min(hi, node.Hi)) ||
				pick(open[1:], row, append(waiting, v), lo, min(hi, node.Hi-1))
		}
		return fill(identity(n), belowAllBounds)
	}
}

func atLevels(p *model.Problem, levels []int) *model.Problem {
	fixed := *p.Instance
	fixed.Vertices, fixed.Sketch = slices.Clone(fixed.Vertices), nil
	for v, level := range levels {
		fixed.Vertices[v].Level, fixed.Vertices[v].Interval = &level, nil
	}
	compiled, err := model.Compile(&fixed)
	if err != nil {
		panic(err)
	}
	return compiled
}

// tangled has random edges that rise between hidden levels, and intervals around those. So the
// normal form is never empty, and only crossings can make a no.
func tangled(r *rand.Rand, n, height, edges int) *model.Instance {
	g, levels := dagkit.Graph{N: n}, make([]int, n)
	for v := range levels {
		levels[v] = r.IntN(height)
	}
	for tries := 0; len(g.Arcs) < edges && tries < 20*edges; tries++ {
		if arc := [2]int{r.IntN(n), r.IntN(n)}; levels[arc[0]] < levels[arc[1]] && !slices.Contains(g.Arcs, arc) {
			g.Arcs = append(g.Arcs, arc)
		}
	}
	return g.Around(r, levels)
}

// shuffledFans orders the edges at some vertices at random.
func shuffledFans(r *rand.Rand, in *model.Instance) {
	for _, v := range in.Vertices {
		var out, into []string
		for _, e := range in.Edges {
			if e.From == v.ID {
				out = append(out, e.Key())
			} else if e.To == v.ID {
				into = append(into, e.Key())
			}
		}
		for _, fan := range [][]string{out, into} {
			if len(fan) > 1 && r.IntN(2) == 0 {
				in.EdgeOrder = append(in.EdgeOrder, fan)
			}
		}
	}
}

// within gives every vertex the same interval.
func within(in *model.Instance, bounds model.Interval) *model.Instance {
	for v := range in.Vertices {
		in.Vertices[v].Level, in.Vertices[v].Interval = nil, &bounds
	}
	return in
}
