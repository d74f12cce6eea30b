package interval

import (
	"terrace/internal/model"
	"terrace/solver/internal/cdcl"
)

// capacity keeps each level to the width. It counts the vertices that are confined to a run of
// slots, as clause learning alone takes exponential time to find out that they do not fit.
type capacity struct {
	*heights
	handle cdcl.Handle
	run    *model.Run
	width  int
	// low and high are the slots that the vertices had left at the last count, if fresh.
	low, high []int
	fresh     bool
	// reasons is a stack with the causes of the literals that were implied.
	reasons []reason
	// The vertices of each low slot are a list from head through next. ending counts by high slot.
	head, next, ending []int
}

type reason struct {
	implied, own cdcl.Lit
	crowd        []cdcl.Lit
}

func attachCapacity(h *heights, width int, run *model.Run) {
	n, slots := len(h.first), len(h.start)
	c := &capacity{heights: h, run: run, width: width, low: make([]int, n), high: make([]int, n),
		head: make([]int, slots), next: make([]int, n), ending: make([]int, slots)}
	c.handle = h.solver.Attach(c)
}

// Propagate counts again when a bound is new since the last count.
func (c *capacity) Propagate(l cdcl.Lit) bool {
	v, k, isBound := c.bound(l.Var())
	if l != cdcl.True && (!isBound || c.fresh && (k <= c.low[v] || k > c.high[v])) {
		return true
	}
	for len(c.reasons) > 0 && !c.solver.Holds(c.reasons[len(c.reasons)-1].implied) {
		c.reasons = c.reasons[:len(c.reasons)-1]
	}
	for k := range c.head {
		c.head[k], c.ending[k] = none, 0
	}
	for v := range c.low {
		c.low[v], c.high[v] = c.lowest(v), c.highest(v)
		c.next[v], c.head[c.low[v]] = c.head[c.low[v]], v
	}
	c.fresh = c.count()
	return c.fresh
}

// count finds, from each slot up, the shortest run that is full. Longer ones follow from those.
func (c *capacity) count() bool {
	above := 0
	for from := len(c.head) - 1; from >= 0; from-- {
		for v := c.head[from]; v != none; v = c.next[v] {
			c.ending[c.high[v]]++
			above++
		}
		for to, room, confined := from, c.width, 0; to < len(c.head) && !c.roomy[to] && room <= above; to, room = to+1, room+c.width {
			if c.run.Spend(1) {
				return false
			}
			if confined += c.ending[to]; confined >= room {
				if !c.keepOut(from, to, room) {
					return false
				}
				break
			}
		}
	}
	return !c.run.Spend(4 * len(c.low))
}

// keepOut takes room vertices that are confined to a run of slots, and moves all other bounds out of it.
func (c *capacity) keepOut(from, to, room int) bool {
	var crowd []cdcl.Lit
	inside := func(k int) bool { return from <= k && k <= to }
	// The crowd is the confined vertices up to last.
	last := 0
	for taken := 0; ; last++ {
		if inside(c.low[last]) && inside(c.high[last]) {
			if taken++; taken == room {
				break
			}
		}
	}
	for v, low := range c.low {
		if inside(low) == inside(c.high[v]) && (!inside(low) || v <= last) {
			continue
		}
		own, implied := c.atLeast(v, from), c.atLeast(v, to+1)
		if !inside(low) {
			own, implied = implied.Not(), own.Not()
		}
		if c.solver.Holds(implied) {
			continue
		}
		for u := 0; len(crowd) < 2*room; u++ {
			if inside(c.low[u]) && inside(c.high[u]) {
				crowd = append(crowd, c.atLeast(u, from), c.atLeast(u, to+1).Not())
			}
		}
		c.reasons = append(c.reasons, reason{implied, own, crowd})
		if !c.handle.Imply(implied, cdcl.Hint(len(c.reasons)-1)) {
			return false
		}
	}
	return !c.run.Spend(len(c.low))
}

// Undo makes the last count stale.
func (c *capacity) Undo([]cdcl.Lit) { c.fresh = false }

// Explain gives the bounds of the crowd, and the vertex's own bound inside the run.
func (c *capacity) Explain(_ cdcl.Lit, hint cdcl.Hint, causes []cdcl.Lit) []cdcl.Lit {
	return append(append(causes, c.reasons[hint].crowd...), c.reasons[hint].own)
}
