package interval

import (
	"cmp"
	"container/heap"
	"fmt"
	"slices"

	"terrace/internal/model"
)

// narrowed returns levels near the given ones that hold at most width vertices each, or nil where
// list scheduling finds none. Width 0 is no bound.
func (g *graph) narrowed(levels []int, width int, run *model.Run) []int {
	if width == 0 {
		return levels
	}
	if raised, _ := g.schedule(levels, width, run); raised != nil {
		return raised
	}
	if lowered, _ := g.upsideDown().schedule(turn(levels), width, run); lowered != nil {
		return turn(lowered)
	}
	early, _ := g.schedule(g.atLeast(filled(len(levels), slices.Min(levels)-len(levels))), width, run)
	return early
}

// overcrowding names a run of levels to which more vertices are confined than it holds, if there is one.
func (g *graph) overcrowding(width int, run *model.Run) string {
	_, late := (&graph{lo: g.lo, hi: g.hi, order: g.order}).index().schedule(g.lo, width, run)
	if late == none {
		return ""
	}
	to := g.hi[late]
	var starts []int
	for v, lo := range g.lo {
		if g.hi[v] <= to {
			starts = append(starts, lo)
		}
	}
	slices.Sort(starts)
	first := 0
	for (len(starts)-first-1)/width <= to-starts[first] {
		first++
	}
	count, from := len(starts)-first, starts[first]
	if from == to {
		return fmt.Sprintf("%d vertices must lie on level %d, but the width is %d.", count, to, width)
	}
	return fmt.Sprintf("%d vertices must lie on the levels %d to %d, where a width of %d leaves room for %d.", count, from, to, width, width*(to-from+1))
}

// schedule fills the levels from the bottom, earliest deadline first, and puts no vertex below its
// release. It returns no levels when a vertex is late for its interval. Without arcs that is exact.
func (g *graph) schedule(release []int, width int, run *model.Run) (levels []int, late int) {
	n := len(g.lo)
	levels, waiting, turn := slices.Clone(release), make([]int, n), make([]int, n)
	// Deadlines past the horizon cannot be missed. Among those, order keeps neighbours close.
	horizon := slices.Max(release) + n
	pending := &queue{compare: func(a, b int) int { return cmp.Compare(levels[a], levels[b]) }}
	ready := &queue{compare: func(a, b int) int {
		return cmp.Or(cmp.Compare(min(g.hi[a], horizon), min(g.hi[b], horizon)), cmp.Compare(turn[a], turn[b]))
	}}
	for i, v := range g.order {
		if turn[v], waiting[v] = i, len(g.down[v]); waiting[v] == 0 {
			heap.Push(pending, v)
		}
	}
	for level := 0; pending.Len()+ready.Len() > 0; level++ {
		if ready.Len() == 0 {
			level = levels[pending.items[0]]
		}
		for pending.Len() > 0 && levels[pending.items[0]] <= level && !run.Spend(32) {
			heap.Push(ready, heap.Pop(pending))
		}
		for range min(width, ready.Len()) {
			v := heap.Pop(ready).(int)
			if levels[v] = level; run.Spend(32 + len(g.up[v])) {
				return nil, none
			} else if level > g.hi[v] {
				return nil, v
			}
			for _, e := range g.up[v] {
				w := g.arcs[e].Upper
				levels[w] = max(levels[w], level+1)
				if waiting[w]--; waiting[w] == 0 {
					heap.Push(pending, w)
				}
			}
		}
		if run.Err() != nil {
			return nil, none
		}
	}
	return levels, none
}

// queue is a heap of vertices, the smallest first.
type queue struct {
	items   []int
	compare func(a, b int) int
}

func (q *queue) Len() int           { return len(q.items) }
func (q *queue) Less(i, j int) bool { return q.compare(q.items[i], q.items[j]) < 0 }
func (q *queue) Swap(i, j int)      { q.items[i], q.items[j] = q.items[j], q.items[i] }
func (q *queue) Push(v any)         { q.items = append(q.items, v.(int)) }

func (q *queue) Pop() any {
	last := q.items[len(q.items)-1]
	q.items = q.items[:len(q.items)-1]
	return last
}
