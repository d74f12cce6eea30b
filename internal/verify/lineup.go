package verify

import "terrace/internal/model"

// lineup is a sequence of distinct numbers that can be searched: a treap, threaded as a ring.
type lineup struct {
	nodes       []lineupNode
	root, first int32
}

type lineupNode struct {
	parent, prev, next int32
	child              [2]int32
}

const none = model.None

func newLineup(size int) *lineup {
	return &lineup{nodes: make([]lineupNode, size), root: none, first: none}
}

// priority scrambles a number, which keeps the tree shallow and every run the same.
func priority(n int32) uint32 {
	h := uint32(n) * 0x9e3779b1
	h = (h ^ h>>15) * 0x85ebca6b
	h = (h ^ h>>13) * 0xc2b2ae35
	return h ^ h>>16
}

// lastBefore searches for the last member that isBefore accepts, or none.
func (l *lineup) lastBefore(isBefore func(int32) bool) int32 {
	found := int32(none)
	for n := l.root; n != none; {
		if isBefore(n) {
			found, n = n, l.nodes[n].child[1]
		} else {
			n = l.nodes[n].child[0]
		}
	}
	return found
}

// insert puts n just after a member, or first when after is none.
func (l *lineup) insert(n, after int32) {
	if l.root == none {
		l.nodes[n] = lineupNode{none, n, n, [2]int32{none, none}}
		l.root, l.first = n, n
		return
	}
	prev := after
	if after == none {
		prev, l.first = l.nodes[l.first].prev, n
	}
	next := l.nodes[prev].next
	parent, side := next, 0
	if after != none && l.nodes[after].child[1] == none {
		parent, side = after, 1
	}
	l.nodes[n] = lineupNode{parent, prev, next, [2]int32{none, none}}
	l.nodes[prev].next, l.nodes[next].prev, l.nodes[parent].child[side] = n, n, n
	for l.root != n && priority(n) > priority(l.nodes[n].parent) {
		l.raise(n)
	}
}

func (l *lineup) remove(n int32) {
	node := &l.nodes[n]
	for node.child[0] != none && node.child[1] != none {
		if priority(node.child[0]) > priority(node.child[1]) {
			l.raise(node.child[0])
		} else {
			l.raise(node.child[1])
		}
	}
	l.replace(n, max(node.child[0], node.child[1]))
	l.nodes[node.prev].next, l.nodes[node.next].prev = node.next, node.prev
	if l.root == none {
		l.first = none
	} else if l.first == n {
		l.first = node.next
	}
}

// raise rotates n above its parent.
func (l *lineup) raise(n int32) {
	parent := l.nodes[n].parent
	side := l.sideOf(n)
	inner := l.nodes[n].child[1-side]
	l.replace(parent, n)
	l.nodes[parent].child[side], l.nodes[parent].parent, l.nodes[n].child[1-side] = inner, n, parent
	if inner != none {
		l.nodes[inner].parent = parent
	}
}

// replace hangs heir, which may be none, where n hangs.
func (l *lineup) replace(n, heir int32) {
	parent := l.nodes[n].parent
	if parent == none {
		l.root = heir
	} else {
		l.nodes[parent].child[l.sideOf(n)] = heir
	}
	if heir != none {
		l.nodes[heir].parent = parent
	}
}

func (l *lineup) sideOf(n int32) int {
	if l.nodes[l.nodes[n].parent].child[0] == n {
		return 0
	}
	return 1
}
