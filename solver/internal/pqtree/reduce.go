package pqtree

import "slices"

// draft is a node of a tree that is still being reduced.
type draft struct {
	parent      *draft
	children    []*draft
	slot, index int
	q           bool

	// The rest describes the reduction numbered seen. A node is full when the set holds all its
	// leaves, and partial when it holds some.
	seen            int
	full, partial   bool
	fulls, partials []*draft
}

type builder struct {
	leaves    []draft
	root      *draft
	reduction int
	queue     []*draft
	work      int
}

func newBuilder(leaves int) *builder {
	b := &builder{leaves: make([]draft, leaves), root: &draft{}}
	children := make([]*draft, leaves)
	for i := range b.leaves {
		b.leaves[i].index, children[i] = i, &b.leaves[i]
	}
	b.adopt(b.root, children)
	return b
}

// reduce keeps the orders in which a set of different leaves is consecutive, and reports whether any
// are left. The partial nodes must form at most two branches below the lowest node that holds the
// whole set, and each branch unrolls into a sequence with its full end towards the other.
func (b *builder) reduce(set []int) bool {
	if b.work++; len(set) < 2 || len(set) == len(b.leaves) {
		return true
	}
	b.label(set)
	apex := b.root
	for len(apex.fulls) == 0 && len(apex.partials) == 1 {
		apex = apex.partials[0]
	}
	switch {
	case len(apex.partials) > 2:
		return false
	case len(apex.partials)+len(apex.fulls) == 1:
		return true
	case apex.q:
		return b.reduceQ(apex)
	}
	return b.reduceP(apex)
}

// current forgets what an earlier reduction noted at a node.
func (b *builder) current(n *draft) *draft {
	if b.work++; n.seen != b.reduction {
		n.seen, n.full, n.partial, n.fulls, n.partials = b.reduction, false, false, n.fulls[:0], n.partials[:0]
	}
	return n
}

func (b *builder) label(set []int) {
	b.reduction++
	b.queue = b.queue[:0]
	for _, leaf := range set {
		b.queue = append(b.queue, b.current(&b.leaves[leaf]))
	}
	for i := 0; i < len(b.queue); i++ {
		n := b.queue[i]
		parent := b.current(n.parent)
		if n.full, parent.fulls = true, append(parent.fulls, n); len(parent.fulls) == len(parent.children) {
			b.queue = append(b.queue, parent)
		}
	}
	for _, full := range b.queue {
		for n := full.parent; n != b.root && !n.full && !n.partial; n = n.parent {
			parent := b.current(n.parent)
			n.partial, parent.partials = true, append(parent.partials, n)
		}
	}
}

func (b *builder) reduceP(apex *draft) bool {
	for _, child := range slices.Concat(apex.fulls, apex.partials) {
		last := apex.children[len(apex.children)-1]
		apex.children[child.slot], last.slot = last, child.slot
		apex.children = apex.children[:len(apex.children)-1]
	}
	var branches [2][]*draft
	for i, partial := range apex.partials {
		if branches[i] = b.unroll(partial); branches[i] == nil {
			return false
		}
	}
	slices.Reverse(branches[1])
	sequence := slices.Concat(branches[0], b.grouped(apex.fulls), branches[1])
	if len(apex.children) == 0 {
		apex.q = true
		b.adopt(apex, sequence)
		return true
	}
	child := sequence[0]
	if len(sequence) > 1 {
		child = b.adopt(&draft{q: true}, sequence)
	}
	child.parent, child.slot, apex.children = apex, len(apex.children), append(apex.children, child)
	return true
}

func (b *builder) reduceQ(apex *draft) bool {
	first, last := len(apex.children), 0
	for _, child := range slices.Concat(apex.fulls, apex.partials) {
		first, last = min(first, child.slot), max(last, child.slot)
	}
	for _, child := range apex.children[first+1 : last] {
		if !b.current(child).full {
			return false
		}
	}
	if len(apex.partials) == 0 {
		return true
	}
	left, right := b.unroll(apex.children[first]), b.unroll(apex.children[last])
	if left == nil || right == nil {
		return false
	}
	slices.Reverse(right)
	b.adopt(apex, slices.Concat(apex.children[:first], left, apex.children[first+1:last], right, apex.children[last+1:]))
	return true
}

// unroll dissolves a branch of partial nodes into a sequence of empty nodes and then full ones, or
// returns nil where the full leaves cannot all go to one end.
func (b *builder) unroll(n *draft) []*draft {
	if n.full {
		return []*draft{n}
	}
	// Both lists grow from the outside inwards.
	var empties, fulls []*draft
	for ; len(n.partials) < 2; n = n.partials[0] {
		if n.q {
			if !b.startsFull(n) {
				if slices.Reverse(n.children); !b.startsFull(n) {
					return nil
				}
			}
			rest := n.children[len(n.fulls)+len(n.partials):]
			slices.Reverse(rest)
			empties, fulls = append(empties, rest...), append(fulls, n.children[:len(n.fulls)]...)
		} else {
			rest := slices.DeleteFunc(n.children, func(child *draft) bool { return b.current(child).full || child.partial })
			empties, fulls = append(empties, b.grouped(rest)...), append(fulls, b.grouped(n.fulls)...)
		}
		if len(n.partials) == 0 {
			slices.Reverse(fulls)
			return append(empties, fulls...)
		}
	}
	return nil
}

// startsFull reports whether a node's full children come first, and its partial child, if any, next.
func (b *builder) startsFull(n *draft) bool {
	for _, child := range n.children[:len(n.fulls)] {
		if !b.current(child).full {
			return false
		}
	}
	return len(n.partials) == 0 || n.children[len(n.fulls)] == n.partials[0]
}

// grouped puts several nodes under a new P-node. The result has at most one node.
func (b *builder) grouped(nodes []*draft) []*draft {
	if len(nodes) < 2 {
		return nodes
	}
	return []*draft{b.adopt(&draft{}, slices.Clone(nodes))}
}

func (b *builder) adopt(parent *draft, children []*draft) *draft {
	for slot, child := range children {
		child.parent, child.slot = parent, slot
	}
	parent.children = children
	b.work += len(children)
	return parent
}
