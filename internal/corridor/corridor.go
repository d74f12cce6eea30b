// Package corridor leads a cluster through the levels of a sketch on which it has no member.
//
// Another cluster, or an edge with no end in this one, stays on one side of it, and what lies beyond
// either on a level is on that side too. Following these rules from the members' levels finds a way,
// or what blocks it. Each cluster is routed alone, so two may find ways that exclude each other.
package corridor

import (
	"cmp"
	"math"
	"slices"

	"terrace/internal/model"
)

// Gap is where a cluster passes a level: between Lo and Hi, which may be infinite, and close to Near.
type Gap struct{ Level, Lo, Hi, Near float64 }

const left, right = -1, 1

// stranger is a vertex outside the cluster, or a passing edge with both ends outside.
type stranger struct {
	x          float64
	node, side int
	row, place int
	// joined are strangers that share an edge or another cluster with it.
	joined []*stranger
}

type row struct {
	strangers []*stranger
	// lo and hi span the members and the edges between them. Without any, lo is above hi.
	lo, hi float64
}

type router struct {
	rows    []row
	blocker int
}

// Route returns a gap for each level between the cluster's members that holds none. Where the way is
// blocked, blocker is a node that would have to be on both sides. Otherwise it is None.
func Route(l *model.Layering, pl *model.Placement, cluster int) (gaps []Gap, blocker int) {
	rt := router{rows: rowsOf(l, pl, cluster), blocker: model.None}
	var held []int
	for r, row := range rt.rows {
		if row.lo > row.hi {
			continue
		}
		held = append(held, r)
		for _, s := range row.strangers {
			if s.x < row.lo {
				rt.settle(s, left)
			} else if s.x > row.hi {
				rt.settle(s, right)
			}
		}
	}
	blocker = rt.blocker
	levels := l.Levels[l.Problem.Clusters[cluster].LoRank:]
	for i := 1; i < len(held); i++ {
		from, to := held[i-1], held[i]
		start, end := (rt.rows[from].lo+rt.rows[from].hi)/2, (rt.rows[to].lo+rt.rows[to].hi)/2
		for r := from + 1; r < to; r++ {
			gaps = append(gaps, rt.pass(r, float64(levels[r]), start+(end-start)*float64(r-from)/float64(to-from)))
		}
	}
	return gaps, blocker
}

func rowsOf(l *model.Layering, pl *model.Placement, cluster int) []row {
	p, region := l.Problem, l.Problem.Clusters[cluster]
	rows, strangers := make([]row, region.HiRank-region.LoRank+1), map[int]*stranger{}
	// latest holds a stranger from each of the other clusters.
	latest := map[int]*stranger{}
	for r := range rows {
		row := row{lo: math.Inf(1), hi: math.Inf(-1)}
		for _, node := range l.Rows[region.LoRank+r] {
			x, drawn := l.X(pl, node)
			if !drawn {
				continue
			}
			lower, upper := node, node
			if item := l.Items[node]; item.Kind == model.EdgeItem {
				lower, upper = p.Edges[item.Index].Lower, p.Edges[item.Index].Upper
			}
			if inside := p.InCluster(lower, cluster); inside != p.InCluster(upper, cluster) {
				continue
			} else if inside {
				row.lo, row.hi = min(row.lo, x), max(row.hi, x)
			} else {
				strangers[node] = &stranger{x: x, node: node, row: r}
				row.strangers = append(row.strangers, strangers[node])
				if other := largestApart(p, lower, cluster); other != model.None && p.InCluster(upper, other) {
					join(latest[other], strangers[node])
					latest[other] = strangers[node]
				}
			}
		}
		slices.SortFunc(row.strangers, func(a, b *stranger) int { return cmp.Compare(a.x, b.x) })
		for i, s := range row.strangers {
			s.place = i
		}
		rows[r] = row
	}
	for _, segment := range slices.Concat(l.Bands[region.LoRank:region.HiRank]...) {
		join(strangers[segment.Lower], strangers[segment.Upper])
	}
	return rows
}

func join(a, b *stranger) {
	if a != nil && b != nil {
		a.joined, b.joined = append(a.joined, b), append(b.joined, a)
	}
}

// largestApart is the largest cluster that holds a vertex and lies apart from the given one, or None.
func largestApart(p *model.Problem, vertex, cluster int) int {
	largest := model.None
	for c := p.ClusterOf[vertex]; c != model.None && !p.Encloses(c, cluster); c = p.Clusters[c].Parent {
		largest = c
	}
	return largest
}

// settle puts a stranger on a side, with all that must follow it.
func (rt *router) settle(first *stranger, side int) {
	for stack := []*stranger{first}; len(stack) > 0; {
		s := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if s.side == -side && rt.blocker == model.None {
			rt.blocker = s.node
		}
		if s.side != 0 {
			continue
		}
		s.side, stack = side, append(stack, s.joined...)
		if row, beyond := rt.rows[s.row].strangers, s.place+side; 0 <= beyond && beyond < len(row) {
			stack = append(stack, row[beyond])
		}
	}
}

// pass gives each undecided stranger of a row the side of near that it lies on.
func (rt *router) pass(r int, level, near float64) Gap {
	gap := Gap{level, math.Inf(-1), math.Inf(1), near}
	for _, s := range rt.rows[r].strangers {
		if s.side == 0 && s.x < near {
			rt.settle(s, left)
		} else if s.side == 0 {
			rt.settle(s, right)
		}
		if s.side == right {
			gap.Hi = s.x
			break
		}
		gap.Lo = s.x
	}
	return gap
}
