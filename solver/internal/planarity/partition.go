package planarity

import "terrace/internal/model"

// span is a run of back edges that must share a side, linked by ref from the highest return to the lowest.
type span struct{ low, high int }

var noSpan = span{none, none}

func (s span) empty() bool { return s.high == none }

// pair holds two spans that must lie on different sides.
type pair struct{ left, right span }

func (p *pair) swap() { p.left, p.right = p.right, p.left }

// splitter assigns sides to the back edges.
type splitter struct {
	*palm
	stack []pair
	// By edge: the size of the stack when it was entered, and its back edge that returns lowest.
	bottom, lowEdge []int
}

// partition sets ref and flipped, and reports whether the sides can be chosen without a crossing.
func (g *palm) partition(run *model.Run) bool {
	s := splitter{palm: g, bottom: make([]int, len(g.tail)), lowEdge: unset(len(g.tail))}
	return g.walk(run, s.enter, s.leave)
}

func (s *splitter) enter(e int) {
	if s.bottom[e] = len(s.stack); !s.isTree(e) {
		s.lowEdge[e] = e
		s.stack = append(s.stack, pair{noSpan, span{e, e}})
	}
}

func (s *splitter) leave(e int) bool {
	v := s.tail[e]
	if s.isTree(e) {
		s.dropReturnsTo(v)
	}
	if s.low[e] >= s.height[v] {
		return true
	}
	if s.isTree(e) {
		top := s.stack[len(s.stack)-1]
		if s.ref[e] = top.right.high; !top.left.empty() && (top.right.empty() || s.low[top.left.high] > s.low[top.right.high]) {
			s.ref[e] = top.left.high
		}
	}
	if e == s.out[v][0] {
		s.lowEdge[s.parentEdge[v]] = s.lowEdge[e]
		return true
	}
	return s.constrain(e, s.parentEdge[v])
}

func (s *splitter) pop() pair {
	top := s.stack[len(s.stack)-1]
	s.stack = s.stack[:len(s.stack)-1]
	return top
}

// constrain puts the returns of e on one side, and those of its earlier siblings that end higher on the other.
func (s *splitter) constrain(e, parent int) bool {
	merged := pair{noSpan, noSpan}
	for len(s.stack) > s.bottom[e] {
		own := s.pop()
		if !own.left.empty() {
			own.swap()
		}
		if !own.left.empty() {
			return false
		}
		if s.low[own.right.low] > s.low[parent] {
			s.extend(&merged.right, own.right)
		} else {
			s.ref[own.right.low] = s.lowEdge[parent]
		}
	}
	for len(s.stack) > 0 {
		if top := s.stack[len(s.stack)-1]; !s.conflicts(top.left, e) && !s.conflicts(top.right, e) {
			break
		}
		earlier := s.pop()
		if s.conflicts(earlier.right, e) {
			earlier.swap()
		}
		if s.conflicts(earlier.right, e) {
			return false
		}
		s.extend(&merged.right, earlier.right)
		s.extend(&merged.left, earlier.left)
	}
	if !merged.left.empty() || !merged.right.empty() {
		s.stack = append(s.stack, merged)
	}
	return true
}

func (s *splitter) conflicts(returns span, e int) bool {
	return !returns.empty() && s.low[returns.high] > s.low[e]
}

func (s *splitter) extend(upper *span, lower span) {
	switch {
	case lower.empty():
	case upper.empty():
		*upper = lower
	default:
		s.ref[upper.low], upper.low = lower.high, lower.low
	}
}

// dropReturnsTo forgets the back edges that end at v, as they constrain nothing further down.
func (s *splitter) dropReturnsTo(v int) {
	for len(s.stack) > 0 && s.lowest(s.stack[len(s.stack)-1]) == s.height[v] {
		if gone := s.pop(); !gone.left.empty() {
			s.flipped[gone.left.low] = true
		}
	}
	if len(s.stack) > 0 {
		top := &s.stack[len(s.stack)-1]
		s.trim(&top.left, top.right, v)
		s.trim(&top.right, top.left, v)
	}
}

func (s *splitter) lowest(p pair) int {
	switch {
	case p.left.empty():
		return s.low[p.right.low]
	case p.right.empty():
		return s.low[p.left.low]
	}
	return min(s.low[p.left.low], s.low[p.right.low])
}

func (s *splitter) trim(side *span, other span, v int) {
	for side.high != none && s.head[side.high] == v {
		side.high = s.ref[side.high]
	}
	if side.high == none && side.low != none {
		s.ref[side.low], s.flipped[side.low] = other.low, true
		side.low = none
	}
}
