package verify

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// pinnedPlace is where a pinned vertex or edge meets a level, and how far rounding may move it.
type pinnedPlace struct {
	x, doubt float64
	piece    model.Piece
}

// findGrazing returns two pinned parts that lie apart on some level by no more than rounding. The
// algorithms order pins in floating point, so they could get these two the wrong way round.
func findGrazing(p *model.Problem, run *model.Run) *contact {
	pinnedOn := map[int][]int{}
	var levels []int
	for v, node := range p.Vertices {
		if node.Lo == node.Hi {
			levels = append(levels, node.Lo)
		}
		if p.Pins.Placed[v] {
			pinnedOn[node.Lo] = append(pinnedOn[node.Lo], v)
		}
	}
	slices.Sort(levels)
	var passing []int
	var places []pinnedPlace
	add := func(at cut, piece model.Piece) {
		place := pinnedPlace{at.x(), at.roundingBound(), piece}
		if p.Radial {
			place.x, place.doubt = model.Reduce(place.x), at.shifted(model.FullTurn).roundingBound()
		} else if at.upright() {
			place.doubt = 0
		}
		places = append(places, place)
	}
	seen := 0
	for _, level := range slices.Compact(levels) {
		y := float64(level)
		passing = slices.DeleteFunc(passing, func(e int) bool { return top(p.Pins.Paths[e]) <= y })
		places = places[:0]
		for _, e := range passing {
			add(cutAt(p.Pins.Paths[e], y), edgePiece(p, e))
		}
		for _, v := range pinnedOn[level] {
			add(pointCut(p.Pins.At[v]), vertexPiece(p, v))
			for _, e := range p.Up[v] {
				if p.Pins.Paths[e] != nil {
					passing = append(passing, e)
				}
			}
		}
		// No algorithm takes more items than this.
		if seen += len(places); seen > model.MaxItems || run.Spend(8*len(places)) {
			return nil
		}
		if found := closePair(places, p.Radial); found != nil {
			return found
		}
	}
	return nil
}

func closePair(places []pinnedPlace, radial bool) *contact {
	slices.SortFunc(places, func(a, b pinnedPlace) int { return cmp.Compare(a.x, b.x) })
	if radial && len(places) > 1 {
		places = append(places, places[0])
		places[len(places)-1].x += model.FullTurn
	}
	for i := 1; i < len(places); i++ {
		if a, b := places[i-1], places[i]; b.x-a.x <= a.doubt+b.doubt {
			return &contact{a.piece, b.piece}
		}
	}
	return nil
}
