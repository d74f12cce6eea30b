package exact

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// What clauses take in memory and time, counted in pairs.
const (
	windingCost = 8
	wrapCost    = 4
)

// cutOpen turns each circle so that it starts at a chosen node, which loses no drawing. Where an
// edge joins two such nodes the cut runs along it, and the segments that avoid both its ends tie
// their pairs as on lines. All others need clauses, and the result is their cost.
func (p *part) cutOpen() (surcharge int) {
	cuts, surcharge := p.cheapestCut()
	for row, band := range p.bands {
		for i, s := range band {
			if p.slot[s.Lower] < cuts[row] {
				band[i].turns++
			}
			if p.slot[s.Upper] < cuts[row+1] {
				band[i].turns--
			}
		}
		untwist(band)
	}
	for row, nodes := range p.rows {
		slices.Reverse(nodes[:cuts[row]])
		slices.Reverse(nodes[cuts[row]:])
		slices.Reverse(nodes)
	}
	p.number()
	return surcharge
}

// untwist shifts a band's turns so that most are 0 or 1, and not all are 1.
func untwist(band []segment) {
	if len(band) == 0 {
		return
	}
	turns := make([]int, len(band))
	for i, s := range band {
		turns[i] = s.turns
	}
	slices.Sort(turns)
	base := turns[len(turns)/2]
	fewer, _ := slices.BinarySearch(turns, base)
	if notMore, _ := slices.BinarySearch(turns, base+1); fewer > len(turns)-notMore {
		base--
	}
	for i := range band {
		band[i].turns -= base
	}
}

// cheapestCut picks a slot in each row by dynamic programming. A row with pins is cut at one of
// them, so that the pins alone say which pinned edges cross the cut.
func (p *part) cheapestCut() (cuts []int32, cost int) {
	type choice struct {
		cost     int
		previous int32
	}
	const barred = math.MaxInt / 4
	wrapCosts := p.wrapCosts()
	choices, best := make([][]choice, len(p.rows)), choice{}
	for row, nodes := range p.rows {
		choices[row] = slices.Repeat([]choice{best}, len(nodes))
		here := choices[row]
		if row > 0 {
			band := p.bands[row-1]
			for i := range here {
				here[i].cost += windingCost * pairsAmong(len(band))
			}
			for i, loose := range p.touching(row - 1) {
				lower, upper := p.slot[band[i].Lower], p.slot[band[i].Upper]
				cost := choices[row-1][lower].cost + windingCost*(pairsAmong(len(band))-pairsAmong(len(band)-loose))
				if cost < here[upper].cost {
					here[upper] = choice{cost, lower}
				}
			}
		}
		pinned := slices.ContainsFunc(nodes, p.isPinned)
		best.cost = math.MaxInt
		for i, node := range nodes {
			if pinned && !p.isPinned(node) {
				here[i].cost = barred
			} else if !p.isVertex(node) {
				here[i].cost += wrapCosts[row]
			}
			if here[i].cost < best.cost {
				best = choice{here[i].cost, int32(i)}
			}
		}
		p.run.Spend(4 * len(nodes))
	}
	cuts = make([]int32, len(p.rows))
	for row, slot := len(cuts)-1, best.previous; row >= 0; row-- {
		cuts[row], slot = slot, choices[row][slot].previous
	}
	return cuts, best.cost
}

// touching counts, for each segment of a band, the others that share an end with it.
func (p *part) touching(row int) []int {
	band := p.bands[row]
	below, above := make([]int, len(p.rows[row])), make([]int, len(p.rows[row+1]))
	for _, s := range band {
		below[p.slot[s.Lower]]++
		above[p.slot[s.Upper]]++
	}
	counts := make([]int, len(band))
	for i, s := range band {
		counts[i] = below[p.slot[s.Lower]] + above[p.slot[s.Upper]] - 2
	}
	return counts
}

// wrapCosts is what each row's groups cost if the row is cut at a passing edge.
func (p *part) wrapCosts() []int {
	costs := make([]int, len(p.rows))
	for _, group := range p.groups {
		members := p.Problem.Groups[group].Vertices
		row := p.rowOf(members[0])
		costs[row] += wrapCost * len(members) * (len(p.rows[row]) - len(members))
	}
	return costs
}

// alongCut indexes the segment of a band that the cut runs along, or is None.
func (p *part) alongCut(row int) int {
	return slices.IndexFunc(p.bands[row], func(s segment) bool { return p.slot[s.Lower] == 0 && p.slot[s.Upper] == 0 })
}

// windsWithCut tells the segments of a band that wind alike in every drawing: on lines all, and on
// circles the one along the cut and those that avoid its ends.
func (p *part) windsWithCut(row int) func(segment) bool {
	if !p.radial {
		return func(segment) bool { return true }
	}
	followed := p.alongCut(row) != model.None
	return func(s segment) bool { return followed && (p.slot[s.Lower] == 0) == (p.slot[s.Upper] == 0) }
}
