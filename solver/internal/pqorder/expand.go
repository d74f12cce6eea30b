package pqorder

import (
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/pqtree"
)

// pNode is a P-node, with what fixes it from the left and from the right.
type pNode struct {
	degree int
	sides  [2]fixing
	// strands gives each child its strand in the node's chain.
	strands []int
	chain   *chain
}

// fixing says that the children in slots are ordered as some leaves of a child tree are. Where that
// tree is a star, they are ordered as the slots of the P-node across it instead.
type fixing struct {
	slots, leaves []int
	child         *tree
	across        *pNode
}

// chain is a run of P-nodes joined by stars, which acts as one P-node. Its children are the strands:
// the children of its members, with those that a star pairs up taken as one.
type chain struct {
	strands int
	// ends fix the first member from the left and the last from the right. Their slots are strands.
	ends [2]fixing
	// place gives each strand its place in the chosen order.
	place []int
}

func (n *pNode) fix(side int, by fixing) {
	if n.sides[side].slots != nil {
		panic("a P-node is fixed twice from one side")
	}
	n.sides[side] = by
}

func joinByStar(parents [2]*tree, fixed [2]pqtree.Fixed) {
	for side, parent := range parents {
		slots := make([]int, len(fixed[side].Slots))
		for i, slot := range fixed[side].Slots {
			slots[fixed[side].Representative(i)] = slot
		}
		other := right - side
		parent.pNode(fixed[side].Node).fix(other, fixing{slots: slots, across: parents[other].pNode(fixed[other].Node)})
	}
}

// expand makes the expansion trees for the P-nodes of a generation, whose children all exist by now.
func (s *solver) expand(g int) {
	s.generations = append(s.generations, generation{})
	for _, t := range s.generations[g].trees {
		for _, node := range t.pNodes {
			if s.stopped(1) {
				return
			}
			if node != nil && node.sides[left].across == nil {
				c := s.chainFrom(node)
				s.generations[g].chains = append(s.generations[g].chains, c)
				s.expandCritical(c, g+1)
			}
		}
	}
}

// chainFrom numbers the strands of the chain that starts at a node. It returns an empty chain when the run ends.
func (s *solver) chainFrom(first *pNode) *chain {
	c := &chain{}
	var last *pNode
	for node := first; node != nil; last, node = node, node.sides[right].across {
		if s.stopped(node.degree) {
			return &chain{}
		}
		node.chain, node.strands = c, slices.Repeat([]int{model.None}, node.degree)
		if last != nil {
			for i, slot := range node.sides[left].slots {
				node.strands[slot] = last.strands[last.sides[right].slots[i]]
			}
		}
		for slot, strand := range node.strands {
			if strand == model.None {
				node.strands[slot] = c.strands
				c.strands++
			}
		}
	}
	for side, node := range [2]*pNode{first, last} {
		c.ends[side] = node.sides[side]
		c.ends[side].slots = pick(node.strands, node.sides[side].slots)
	}
	return c
}

// expandCritical gives the trees at both ends of a chain a common child, on the strands that both fix.
// That they agree on those is all that the chain asks of them.
func (s *solver) expandCritical(c *chain, round int) {
	parents := [2]*tree{c.ends[left].child, c.ends[right].child}
	if parents[left] == nil || parents[right] == nil {
		return
	}
	leftLeaf := slices.Repeat([]int{model.None}, c.strands)
	for i, strand := range c.ends[left].slots {
		leftLeaf[strand] = c.ends[left].leaves[i]
	}
	var link Link
	for i, strand := range c.ends[right].slots {
		if leftLeaf[strand] != model.None {
			link[left], link[right] = append(link[left], leftLeaf[strand]), append(link[right], c.ends[right].leaves[i])
		}
	}
	child := Child{Round: round}
	for side, parent := range parents {
		child.Links[side], child.Leaves[side] = parent.Links[side], pick(parent.Leaves[side], link[side])
	}
	s.normalise(parents, link, child)
}

func pick(list, indices []int) []int {
	picked := make([]int, len(indices))
	for i, index := range indices {
		picked[i] = list[index]
	}
	return picked
}
