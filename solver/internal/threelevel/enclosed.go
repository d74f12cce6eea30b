package threelevel

import (
	"slices"

	"terrace/internal/model"
)

// placeEnclosed gives every object the leftmost gap that the sides of the pieces leave to it, and
// ties it there with constraints (Lemma 24).
func (g *guess) placeEnclosed() bool {
	g.pushRight(g.gapOf, 0)
	var ties []pair
	for i, o := range g.objects {
		gap, v := g.gapOf[i], o.middle[0]
		if gap > 0 {
			ties = append(ties, pair{Left: g.backbone[gap-1].end(), Right: v})
		}
		if gap+1 < len(g.backbone) {
			ties = append(ties, pair{Left: v, Right: g.backbone[gap+1].start()})
		}
	}
	if !g.constraints.add(ties...) {
		return false
	}
	g.tellEnclosed()
	return true
}

// arrange sorts the objects of each gap, and orients the spines that are still free (Lemmas 23 and
// 25). That orders every two disjoint edges of a band, so no order of the leaves makes a crossing.
func (g *guess) arrange() bool {
	var sequence []pair
	previous := slices.Repeat([]int{model.None}, len(g.backbone))
	for i, o := range g.objects {
		// A piece with sides is already next to its anchor, at one end of its gap.
		if o.hasSides() {
			continue
		}
		if left := previous[g.gapOf[i]]; left != model.None {
			sequence = append(sequence, pair{Left: left, Right: o.middle[0]})
		}
		previous[g.gapOf[i]] = o.middle[0]
	}
	if !g.constraints.add(sequence...) {
		return false
	}
	for _, c := range g.caterpillars {
		if o, exists := g.orientation(c); exists && !g.constraints.ordered(o.Left, o.Right) && !g.constraints.add(o) {
			return false
		}
	}
	g.tellArranged()
	return true
}
