// Package pqorder solves Simultaneous PQ-Ordering for a path of PQ-trees, in which each two
// neighbours must order some of their leaves alike.
//
// It follows Bläsius and Rutter: normalise, expand, and solve the Q-constraints. On a path every
// expansion tree spans more of the path than its parents, so the expansion ends without their
// finalizing steps. docs/algorithms/sefe.md has the proof.
package pqorder

import (
	"terrace/internal/model"
	"terrace/solver/internal/pqtree"
)

// maxNodes bounds the memory, which the worst case would let grow with the square of the path.
// A tree itself takes as much as treeOverhead nodes.
const maxNodes, treeOverhead = 3_000_000, 4

const (
	left = iota
	right
)

// Link pairs up leaves of a left and a right tree: Link[0][i] and Link[1][i] are its leaf i.
type Link [2][]int

// Child is the common child of two trees: a link of the path in round 0, and later an expansion tree.
type Child struct {
	Round int
	// Its leaf i stands for the leaf Leaves[0][i] of the link Links[0], and for Leaves[1][i] of Links[1].
	Links  [2]int
	Leaves [2][]int
	// Tree holds the orders that both parents allow. It is nil where they share none.
	Tree *pqtree.Tree
}

// Result has the Orders, or else a Conflict.
type Result struct {
	// Orders lists the leaves of each tree of the path, from left to right.
	Orders [][]int
	// Children are the trees that were made, in that order. Stars are left out, as they say nothing.
	Children []*Child
	// QConstraints counts the equations between Q-nodes.
	QConstraints int
	// Conflict has no Tree, or else the Q-constraints order its two leaves Torn in both ways.
	Conflict *Child
	Torn     []int
}

// tree is a tree of the path, or a child.
type tree struct {
	Child
	// firstFlip plus a node's index among the inner nodes is its variable.
	firstFlip int
	// pNodes is indexed likewise, and nil at Q-nodes.
	pNodes []*pNode
	// place gives each leaf its place in the chosen order.
	place []int
}

// generation holds the trees that one round made, and the chains of their P-nodes.
type generation struct {
	trees  []*tree
	chains []*chain
}

type solver struct {
	Result
	run         *model.Run
	generations []generation
	flips       flips
	nodes       int
	err         error
}

// Solve orders the leaves of every tree so that links[i] has one order in path[i] and path[i+1].
// The error is model.ErrOutOfTime or a *model.LimitError.
func Solve(path []*pqtree.Tree, links []Link, run *model.Run) (Result, error) {
	s := &solver{run: run, generations: make([]generation, 1)}
	for _, source := range path {
		if s.add(Child{Tree: source}); s.stopped(source.Size()) {
			return s.Result, s.err
		}
	}
	sources := s.generations[0].trees
	s.generations = append(s.generations, generation{})
	for i, link := range links {
		own := identity(len(link[left]))
		s.normalise([2]*tree{sources[i], sources[i+1]}, link, Child{Links: [2]int{i, i}, Leaves: [2][]int{own, own}})
		if s.stopped(1) {
			return s.Result, s.err
		}
	}
	for g := 0; len(s.generations[g].trees) > 0; g++ {
		if s.expand(g); s.stopped(1) {
			return s.Result, s.err
		}
	}
	s.chooseOrders()
	return s.Result, s.err
}

// stopped counts work, and reports whether the answer is known to be no, or cannot be had.
func (s *solver) stopped(work int) bool {
	if s.run.Spend(work) {
		s.err = s.run.Err()
	} else if s.nodes > maxNodes {
		s.err = model.CheckLimit("nodes of PQ-trees", s.nodes, maxNodes)
	}
	return s.err != nil || s.Conflict != nil
}

// add puts a tree into the newest generation.
func (s *solver) add(child Child) *tree {
	inner := child.Tree.Size() - child.Tree.Leaves
	t := &tree{Child: child, firstFlip: s.flips.add(inner), pNodes: make([]*pNode, inner)}
	for i := range t.pNodes {
		if node := t.Tree.Leaves + i; !t.Tree.IsQ(node) {
			t.pNodes[i] = &pNode{degree: len(t.Tree.Children(node))}
		}
	}
	newest := &s.generations[len(s.generations)-1]
	newest.trees, s.nodes = append(newest.trees, t), s.nodes+t.Tree.Size()+treeOverhead
	return t
}

func (t *tree) pNode(node int) *pNode { return t.pNodes[node-t.Tree.Leaves] }

func (t *tree) flip(node int) int { return t.firstFlip + node - t.Tree.Leaves }

// normalise makes the common child of two trees, with only the orders that both allow, and ties to it
// the nodes of theirs that it fixes.
func (s *solver) normalise(parents [2]*tree, link Link, child Child) {
	leaves := len(link[left])
	if leaves < 2 {
		return
	}
	var projections [2]pqtree.Projection
	isStar := true
	for side, parent := range parents {
		projections[side] = parent.Tree.Project(link[side])
		isStar = isStar && len(projections[side]) == 1 && !parent.Tree.IsQ(projections[side][0].Node)
		if s.stopped(8*leaves + parent.Tree.Size()/8) {
			return
		}
	}
	if isStar {
		joinByStar(parents, [2]pqtree.Fixed{projections[left][0], projections[right][0]})
		return
	}
	if child.Tree = pqtree.Intersect(leaves, projections[left], projections[right], s.run); child.Tree == nil {
		if !s.stopped(0) {
			s.Conflict = &child
		}
		return
	}
	t := s.add(child)
	s.Children = append(s.Children, &t.Child)
	for side, parent := range parents {
		for _, fixed := range projections[side] {
			if s.stopped(len(fixed.Slots) + len(t.pNodes)/8) {
				return
			}
			if node := parent.pNode(fixed.Node); node != nil {
				// The child lies to the right of its left parent.
				node.fix(right-side, fixing{child: t, slots: fixed.Slots, leaves: representatives(fixed)})
			} else {
				s.constrainQ(parent.flip(fixed.Node), t, fixed.Representative(0), fixed.Representative(1))
			}
		}
	}
}

// constrainQ ties a parent's Q-node, which puts the leaf a before b unless it is flipped, to the
// child's Q-node that orders these two.
func (s *solver) constrainQ(flip int, child *tree, a, b int) {
	node, slotA, slotB := child.Tree.Meet(a, b)
	if s.QConstraints++; !s.flips.tie(flip, child.flip(node), slotA > slotB) {
		s.Conflict, s.Torn = &child.Child, []int{a, b}
	}
}

func representatives(fixed pqtree.Fixed) []int {
	leaves := make([]int, len(fixed.Slots))
	for i := range leaves {
		leaves[i] = fixed.Representative(i)
	}
	return leaves
}

func identity(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}
