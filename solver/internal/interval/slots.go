package interval

import (
	"slices"

	"terrace/internal/model"
)

// slots stands in for the levels, so that nothing depends on the length of an interval. The ends of
// the intervals cut the levels into stretches. One with a level for each vertex that may lie in it
// is a single roomy slot, where only the order of the vertices matters. In any other, each level is a slot.
type slots struct {
	// start is the lowest level of a slot, and base the lowest that it hands out, which is nearer to 0.
	start, base []int
	roomy       []bool
	// ranked says that two vertices may share a roomy slot. Otherwise the slots alone order the vertices.
	ranked bool
	// first and last are the slots of each vertex.
	first, last []int
}

func (g *graph) slots() (*slots, error) {
	n := len(g.lo)
	bounds := slices.Clone(g.lo)
	for _, hi := range g.hi {
		bounds = append(bounds, hi+1)
	}
	cuts, cutOf := model.RankLevels(bounds)
	// guests counts the vertices that may lie in each stretch.
	guests, firstSlot, choices := make([]int, len(cuts)), make([]int, len(cuts)), 0
	for v := range n {
		guests[cutOf[v]]++
		guests[cutOf[n+v]]--
	}
	slotsIn := func(i int) int {
		if length := cuts[i+1] - cuts[i]; length < guests[i] {
			return length
		}
		return 1
	}
	for i := range len(cuts) - 1 {
		guests[i+1] += guests[i]
		firstSlot[i+1] = firstSlot[i] + slotsIn(i)
		choices += guests[i] * slotsIn(i)
	}
	if err := model.CheckLimit("choices of a level for a vertex", choices, maxChoices); err != nil {
		return nil, err
	}
	s := &slots{first: make([]int, n), last: make([]int, n)}
	for v := range n {
		s.first[v], s.last[v] = firstSlot[cutOf[v]], firstSlot[cutOf[n+v]]-1
	}
	for i := range len(cuts) - 1 {
		roomy, base := cuts[i+1]-cuts[i] >= guests[i], max(cuts[i], min(0, cuts[i+1]-guests[i]))
		s.ranked = s.ranked || roomy && guests[i] > 1
		for k := range slotsIn(i) {
			s.start, s.base, s.roomy = append(s.start, cuts[i]+k), append(s.base, base+k), append(s.roomy, roomy)
		}
	}
	return s, nil
}

// above is the first slot with a level above some level of the slot k.
func (s *slots) above(k int) int {
	if s.roomy[k] {
		return k
	}
	return k + 1
}

// onlyRanks reports whether all vertices share one roomy slot, as in upward planarity.
func (s *slots) onlyRanks() bool { return s.ranked && len(s.start) == 1 }
