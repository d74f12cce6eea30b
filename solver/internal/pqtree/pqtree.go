// Package pqtree holds rooted PQ-trees, after Booth and Lueker. Such a tree stands for all the orders
// of its leaves in which given sets are consecutive: the children of a P-node take any order, and
// those of a Q-node keep theirs or reverse it.
package pqtree

import (
	"iter"
	"slices"

	"terrace/internal/model"
)

// Tree is a PQ-tree that no longer changes. The nodes below Leaves are the leaves. The inner nodes
// follow, the root first and every parent before its children.
type Tree struct {
	Leaves int
	nodes  []node
	// children lists the children of all inner nodes, one node after the other.
	children []int
}

type node struct {
	// slot is the node's index among the children of its parent.
	parent, slot int32
	// from and to bound the places of its leaves while nothing is permuted.
	from, to           int32
	firstChild, degree int32
	q                  bool
}

// New returns the tree of the orders in which every set is consecutive. Where there is none, it
// returns nil and the first set that does not fit. It also returns nil when the run ends.
// A set costs its size, plus the depth of the tree and the degrees of the nodes that it splits.
func New(leaves int, sets iter.Seq[[]int], run *model.Run) (tree *Tree, misfit []int) {
	b := newBuilder(leaves)
	for set := range sets {
		if !b.reduce(set) {
			return nil, set
		}
		if run.Spend(b.work) {
			return nil, nil
		}
		b.work = 0
	}
	if run.Spend(4*leaves + 16) {
		return nil, nil
	}
	return b.freeze(), nil
}

func (b *builder) freeze() *Tree {
	leaves := len(b.leaves)
	if leaves < 2 {
		return &Tree{Leaves: leaves, nodes: make([]node, leaves)}
	}
	inner := []*draft{b.root}
	for i := 0; i < len(inner); i++ {
		for _, child := range inner[i].children {
			if len(child.children) > 0 {
				child.index, inner = leaves+len(inner), append(inner, child)
			}
		}
	}
	t := &Tree{Leaves: leaves, nodes: make([]node, leaves+len(inner)), children: make([]int, 0, leaves+len(inner)-1)}
	for i, d := range inner {
		n := &t.nodes[leaves+i]
		n.firstChild, n.degree, n.q = int32(len(t.children)), int32(len(d.children)), d.q || len(d.children) == 2
		for slot, child := range d.children {
			t.nodes[child.index].parent, t.nodes[child.index].slot = int32(leaves+i), int32(slot)
			t.children = append(t.children, child.index)
		}
	}
	t.placeLeaves()
	return t
}

func (t *Tree) placeLeaves() {
	sizes := slices.Repeat([]int32{1}, len(t.nodes))
	for n := len(t.nodes) - 1; n >= t.Leaves; n-- {
		sizes[n] = 0
		for _, child := range t.Children(n) {
			sizes[n] += sizes[child]
		}
	}
	t.nodes[t.Leaves].to = int32(t.Leaves)
	for n := t.Leaves; n < len(t.nodes); n++ {
		place := t.nodes[n].from
		for _, child := range t.Children(n) {
			t.nodes[child].from, t.nodes[child].to = place, place+sizes[child]
			place += sizes[child]
		}
	}
}

// Size is the number of nodes, leaves included.
func (t *Tree) Size() int { return len(t.nodes) }

// Children lists the children of a node. The caller must not change the list.
func (t *Tree) Children(n int) []int {
	return t.children[t.nodes[n].firstChild:][:t.nodes[n].degree]
}

// IsQ tells Q-nodes from P-nodes. A node with two children counts as a Q-node.
func (t *Tree) IsQ(n int) bool { return t.nodes[n].q }

// Meet returns the lowest common ancestor of two different leaves, and the slots of its children
// that lead to them.
func (t *Tree) Meet(a, b int) (ancestor, slotA, slotB int) {
	for place := t.nodes[b].from; ; a = ancestor {
		ancestor = int(t.nodes[a].parent)
		if n := &t.nodes[ancestor]; n.from <= place && place < n.to {
			break
		}
	}
	for int(t.nodes[b].parent) != ancestor {
		b = int(t.nodes[b].parent)
	}
	return ancestor, int(t.nodes[a].slot), int(t.nodes[b].slot)
}

// Frontier lists the leaves from left to right, after arrange has permuted the slots of each inner node.
func (t *Tree) Frontier(arrange func(node int, slots []int)) []int {
	if t.Leaves < 2 {
		return make([]int, t.Leaves)
	}
	frontier, stack, slots := make([]int, 0, t.Leaves), []int{t.Leaves}, []int{}
	for len(stack) > 0 {
		n := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; n < t.Leaves {
			frontier = append(frontier, n)
			continue
		}
		children := t.Children(n)
		slots = slots[:0]
		for slot := range children {
			slots = append(slots, slot)
		}
		arrange(n, slots)
		for _, slot := range slices.Backward(slots) {
			stack = append(stack, children[slot])
		}
	}
	return frontier
}
