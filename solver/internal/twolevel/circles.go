package twolevel

import (
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/partialorder"
)

// cut is a curve from the inner to the outer circle, given by the pinned vertices of each circle as
// they follow it counter-clockwise. It crosses no edge but the one that closes a ring.
type cut [][]int

func (s *solver) solveOnCircles() (model.Outcome, error) {
	ring := slices.IndexFunc(s.caterpillars, func(c caterpillar) bool { return c.ring })
	choices := [][]direction{bothDirections}
	if ring != model.None {
		if len(s.caterpillars) > 1 {
			return s.giveUp(s.ringInTheWay(s.caterpillars[ring], s.caterpillars[(ring+1)%len(s.caterpillars)]))
		}
		// The winding of the closing edge depends on the direction, so each is a case of its own.
		choices = [][]direction{{rightwards}, {leftwards}}
	}
	for _, c := range s.cuts() {
		s.tellCut(c)
		for _, directions := range choices {
			if embedding := s.drawFrom(c, directions); embedding != nil {
				return model.Found(embedding), nil
			}
			if s.run.Spend(len(s.p.Vertices)) {
				return model.Outcome{}, s.run.Err()
			}
		}
	}
	return s.giveUp(&model.Step{Line: lineAnswer, Text: "However the circles are cut open, the caterpillars do not fit the pinned drawing."})
}

// drawFrom solves the plane problem that a cut leaves, and returns nil if it has no drawing.
func (s *solver) drawFrom(c cut, directions []direction) *model.Embedding {
	winding := s.windings(directions[0])
	if edges := s.woundOtherwise(c, winding); edges != nil {
		s.tellWinding(edges)
		return nil
	}
	var constraints []partialorder.Pair
	for _, pinned := range c {
		constraints = partialorder.AppendChain(constraints, pinned)
	}
	rows, failure := s.arrange(constraints, directions)
	if rows == nil {
		if failure != nil {
			s.run.Emit(*failure)
		}
		return nil
	}
	embedding := s.l.Embedding(rows)
	for edge, turns := range winding {
		if turns == 1 {
			embedding.Rows[0].Wraps = append(embedding.Rows[0].Wraps, edge)
		}
	}
	return embedding
}

// windings gives each edge its winding, 0 or 1. Only a ring's closing edge differs from the rest.
func (s *solver) windings(d direction) []int {
	winding := make([]int, len(s.p.Edges))
	if len(s.caterpillars) == 0 || !s.caterpillars[0].ring {
		return winding
	}
	first, last := s.caterpillars[0].ends(d)
	// Seen from inside, the closing edge runs counter-clockwise if it starts at the last vertex.
	// Otherwise it runs clockwise, which a twist of the band turns into all other edges wrapping.
	closingWraps := s.p.Rank[last] == 0
	for edge, arc := range s.p.Edges {
		closing := arc.Lower == first && arc.Upper == last || arc.Lower == last && arc.Upper == first
		if closing == closingWraps {
			winding[edge] = 1
		}
	}
	return winding
}

// woundOtherwise returns two pinned edges whose windings at a cut do not differ as wanted, or nil.
func (s *solver) woundOtherwise(c cut, wanted []int) []int {
	pins := s.p.Pins
	if pins == nil {
		return nil
	}
	unrolled := func(v int) float64 {
		angle := model.Reduce(pins.At[v][0])
		if angle < model.Reduce(pins.At[c[s.p.Rank[v]][0]][0]) {
			return angle + model.FullTurn
		}
		return angle
	}
	reference, twist := model.None, 0
	for edge, arc := range s.p.Edges {
		if pins.Paths[edge] == nil {
			continue
		}
		turns := int(math.Round((s.turn(edge)-(unrolled(arc.Upper)-unrolled(arc.Lower)))/model.FullTurn)) - wanted[edge]
		if reference == model.None {
			reference, twist = edge, turns
		} else if turns != twist {
			return []int{reference, edge}
		}
	}
	return nil
}

// turn is the angle that a pinned edge covers on its way out.
func (s *solver) turn(edge int) float64 {
	path := s.p.Pins.Paths[edge]
	return path[len(path)-1][0] - path[0][0]
}

// cuts returns at most four cuts, and if there is a drawing then one of them admits one. The cut
// can run just before any one caterpillar, so it takes one that is pinned on both circles if it can.
// Without such a caterpillar no pin ties the circles together, and each has a choice of its own.
func (s *solver) cuts() []cut {
	if s.p.Pins == nil {
		return []cut{nil}
	}
	anchor := slices.IndexFunc(s.caterpillars, func(c caterpillar) bool {
		var pinnedOn [2]bool
		for _, v := range c.vertices {
			pinnedOn[s.p.Rank[v]] = pinnedOn[s.p.Rank[v]] || s.p.Pins.Placed[v]
		}
		return pinnedOn[0] && pinnedOn[1]
	})
	cuts := []cut{nil}
	for _, row := range s.l.Rows {
		pinned := partialorder.Pinned(row, func(v int) (float64, bool) { return model.Reduce(s.p.Pins.At[v][0]), s.p.Pins.Placed[v] })
		var longer []cut
		for _, start := range s.starts(pinned, anchor) {
			for _, c := range cuts {
				longer = append(longer, append(slices.Clone(c), slices.Concat(pinned[start:], pinned[:start])))
			}
		}
		cuts = longer
	}
	return cuts
}

// starts returns where in a circle's pinned vertices the anchor can begin: at either end of its
// spine. Isolated vertices do not count, as unpinned vertices slide past them freely.
func (s *solver) starts(pinned []int, anchor int) []int {
	attached := slices.DeleteFunc(slices.Clone(pinned), func(v int) bool { return s.caterpillarOf[v] == model.None })
	if len(attached) == 0 {
		return []int{0}
	}
	if anchor == model.None {
		anchor = s.caterpillarOf[attached[0]]
	}
	low, high := model.None, model.None
	for i, v := range attached {
		before := attached[(i+len(attached)-1)%len(attached)]
		if s.caterpillarOf[v] != anchor || s.caterpillarOf[before] == anchor && s.place[before] == s.place[v] {
			continue
		}
		if low == model.None || s.place[v] < s.place[low] {
			low = v
		}
		if high == model.None || s.place[v] > s.place[high] {
			high = v
		}
	}
	if low == model.None {
		return []int{slices.Index(pinned, s.firstTwin(attached))}
	}
	return slices.Compact([]int{slices.Index(pinned, low), slices.Index(pinned, high)})
}

// firstTwin picks the first among leaves of one parent. Only their pinned edges tell them apart.
func (s *solver) firstTwin(twins []int) int {
	first, least := twins[0], math.Inf(1)
	for _, v := range twins {
		edge := s.edgesAt(v)[0]
		if s.p.Pins.Paths[edge] == nil {
			continue
		}
		fromParent := s.turn(edge)
		if s.p.Rank[v] == 0 {
			fromParent = -fromParent
		}
		if fromParent < least {
			first, least = v, fromParent
		}
	}
	return first
}
