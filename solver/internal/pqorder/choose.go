package pqorder

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// chooseOrders orders the newest trees first, so that every P-node only has to follow its children.
func (s *solver) chooseOrders() {
	var orders [][]int
	for _, g := range slices.Backward(s.generations) {
		for _, c := range g.chains {
			if c.merge(); s.stopped(8 * c.strands) {
				return
			}
		}
		orders = orders[:0]
		for _, t := range g.trees {
			if orders = append(orders, s.order(t)); s.stopped(8 * t.Tree.Size()) {
				return
			}
		}
	}
	s.Orders = orders
}

// merge places the strands in an order that extends those of both ends.
func (c *chain) merge() {
	c.place = slices.Repeat([]int{model.None}, c.strands)
	placed := 0
	put := func(strand int) {
		if c.place[strand] == model.None {
			c.place[strand] = placed
			placed++
		}
	}
	fromLeft, fromRight := c.ends[left].ordered(), c.ends[right].ordered()
	fixedRight := make([]bool, c.strands)
	for _, strand := range fromRight {
		fixedRight[strand] = true
	}
	for _, strand := range fromLeft {
		for ; fixedRight[strand] && c.place[strand] == model.None; fromRight = fromRight[1:] {
			put(fromRight[0])
		}
		put(strand)
	}
	for _, strand := range slices.Concat(fromRight, identity(c.strands)) {
		put(strand)
	}
}

// ordered lists the slots in the order that the child has chosen.
func (f fixing) ordered() []int {
	indices := identity(len(f.slots))
	slices.SortFunc(indices, func(i, j int) int { return cmp.Compare(f.child.place[f.leaves[i]], f.child.place[f.leaves[j]]) })
	return pick(f.slots, indices)
}

func (s *solver) order(t *tree) []int {
	order := t.Tree.Frontier(func(node int, slots []int) {
		if p := t.pNode(node); p != nil {
			slices.SortFunc(slots, func(a, b int) int { return cmp.Compare(p.chain.place[p.strands[a]], p.chain.place[p.strands[b]]) })
		} else if _, flipped := s.flips.find(t.flip(node)); flipped {
			slices.Reverse(slots)
		}
	})
	t.place = make([]int, len(order))
	for place, leaf := range order {
		t.place[leaf] = place
	}
	return order
}
