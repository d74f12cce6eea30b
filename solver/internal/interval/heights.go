package interval

import (
	"sort"

	"terrace/internal/model"
	"terrace/solver/internal/cdcl"
)

// heights is the vertical half of the formula: a slot for each vertex, an order of the vertices from
// the bottom up, and literals "u lies strictly below v". Such a literal binds only while it is true.
type heights struct {
	*slots
	solver *cdcl.Solver
	handle cdcl.Handle
	upward *lineup
	// reach has a bit for each pair of vertices that a directed path joins, and each vertex reaches itself.
	reach [][]uint64
	// guess has the levels to try first.
	guess []int

	// The literal "v lies in the slot k or higher" has the variable boundBase[v]+k. These variables
	// start at firstBound, and owners has their vertices.
	boundBase, owners []int
	firstBound        int
	// steps has the literals "below", by variable from firstStep on, and then the edges.
	steps     []step
	firstStep int
	// stepOf has two literals for each pair of upward, or True where none has been made.
	stepOf   []cdcl.Lit
	from, to [][]int
}

// step says that lower lies strictly below upper while its literal holds.
type step struct {
	lower, upper int
	literal      cdcl.Lit
}

func (g *graph) reachability(run *model.Run) [][]uint64 {
	words := (len(g.lo) + 63) / 64
	reach, store := make([][]uint64, len(g.lo)), make([]uint64, len(g.lo)*words)
	for i := len(g.order) - 1; i >= 0; i-- {
		v := g.order[i]
		reach[v] = store[v*words:][:words]
		reach[v][v/64] |= 1 << (v % 64)
		for j := 0; j < len(g.up[v]) && !run.Spend(words); j++ {
			for w, word := range reach[g.arcs[g.up[v][j]].Upper] {
				reach[v][w] |= word
			}
		}
	}
	return reach
}

func (h *heights) reaches(u, v int) bool { return h.reach[u][v>>6]>>(v&63)&1 == 1 }

func (h *heights) guessed(value bool) cdcl.Lit {
	// A new variable prefers to be false.
	return h.solver.NewVar().If(!value)
}

// declare makes the variables for the slots and the order.
func (h *heights) declare(run *model.Run) error {
	h.boundBase, h.firstBound = make([]int, len(h.first)), h.solver.Vars()
	for v, first := range h.first {
		h.boundBase[v] = h.solver.NewVars(h.last[v]-first).Var() - first - 1
		for k := first + 1; k <= h.last[v] && !run.Spend(16); k++ {
			h.owners = append(h.owners, v)
			h.solver.Prefer(h.atLeast(v, k).If(h.guess[v] >= h.start[k]))
			h.solver.AddClause(h.atLeast(v, k).Not(), h.atLeast(v, k-1))
		}
	}
	if run.Err() != nil || !h.ranked {
		return run.Err()
	}
	return h.upward.attach(h.solver, func(u, v int) cdcl.Lit {
		switch {
		case h.reaches(u, v) || h.last[u] < h.first[v]:
			return cdcl.True
		case h.reaches(v, u) || h.last[v] < h.first[u]:
			return cdcl.False
		}
		return h.guessed(h.guess[u] < h.guess[v] || h.guess[u] == h.guess[v] && u < v)
	})
}

func (h *heights) atLeast(v, k int) cdcl.Lit {
	switch {
	case k <= h.first[v]:
		return cdcl.True
	case k > h.last[v]:
		return cdcl.False
	}
	return cdcl.Positive(h.boundBase[v] + k)
}

// below makes its literal on demand. No other variable may be made from its first call on.
func (h *heights) below(u, v int) cdcl.Lit {
	switch {
	case h.reaches(v, u) || h.above(h.first[u]) > h.last[v]:
		return cdcl.False
	case h.reaches(u, v) || h.last[u] < h.first[v]:
		return cdcl.True
	case h.onlyRanks():
		return h.upward.before(u, v)
	}
	if h.stepOf == nil {
		h.stepOf, h.firstStep = make([]cdcl.Lit, 2*h.upward.pairs), h.solver.Vars()
	}
	index, inOrder := h.upward.pair(u, v)
	if index *= 2; inOrder {
		index++
	}
	if h.stepOf[index] == cdcl.True {
		l := h.guessed(h.guess[u] < h.guess[v])
		if h.ranked {
			h.solver.AddClause(l.Not(), h.upward.before(u, v))
		}
		h.stepOf[index], h.steps = l, append(h.steps, step{u, v, l})
	}
	return h.stepOf[index]
}

// attach starts to tie the slots to the steps, once all are made.
func (h *heights) attach(arcs []model.Arc) {
	if h.onlyRanks() {
		return
	}
	if h.stepOf == nil {
		h.firstStep = h.solver.Vars()
	}
	for _, arc := range arcs {
		h.steps = append(h.steps, step{arc.Lower, arc.Upper, cdcl.True})
	}
	h.from = model.Bucket(len(h.first), len(h.steps), func(i int) int { return h.steps[i].lower })
	h.to = model.Bucket(len(h.first), len(h.steps), func(i int) int { return h.steps[i].upper })
	h.handle = h.solver.Attach(h)
}

// bound finds the vertex and the slot of a variable made by atLeast.
func (h *heights) bound(variable int) (v, k int, ok bool) {
	if variable < h.firstBound || variable >= h.firstBound+len(h.owners) {
		return 0, 0, false
	}
	v = h.owners[variable-h.firstBound]
	return v, variable - h.boundBase[v], true
}

// lowest and highest are the slots that a vertex has left.
func (h *heights) lowest(v int) int {
	return h.first[v] + sort.Search(h.last[v]-h.first[v], func(i int) bool { return !h.solver.Holds(h.atLeast(v, h.first[v]+i+1)) })
}

func (h *heights) highest(v int) int {
	return h.first[v] + sort.Search(h.last[v]-h.first[v], func(i int) bool { return h.solver.Holds(h.atLeast(v, h.first[v]+i+1).Not()) })
}

// Propagate stands in for the clauses "if u is below v and in the slot k or higher, v is above k".
func (h *heights) Propagate(l cdcl.Lit) bool {
	if l.Var() >= h.firstStep {
		s := h.steps[l.Var()-h.firstStep]
		return l != s.literal || h.enforce(s, h.lowest(s.lower)) && h.enforce(s, h.tooHighUnder(h.highest(s.upper)))
	}
	v, k, ok := h.bound(l.Var())
	if !ok {
		return true
	}
	// A stronger bound that holds as well does the work.
	var steps []int
	if !l.Negated() && !h.solver.Holds(h.atLeast(v, k+1)) {
		steps = h.from[v]
	} else if l.Negated() && !h.solver.Holds(h.atLeast(v, k-1).Not()) {
		steps, k = h.to[v], h.tooHighUnder(k-1)
	}
	for _, i := range steps {
		if !h.enforce(h.steps[i], k) {
			return false
		}
	}
	return true
}

// tooHighUnder is the first slot with no level below any of the slot k.
func (h *heights) tooHighUnder(k int) int {
	if h.roomy[k] {
		return k + 1
	}
	return k
}

// enforce propagates the clause for one step and one slot of its lower end.
func (h *heights) enforce(s step, k int) bool {
	if k > h.last[s.lower] {
		return true
	}
	// These three cannot hold together.
	a, b, c := s.literal, h.atLeast(s.lower, k), h.atLeast(s.upper, h.above(k)).Not()
	if !h.solver.Holds(a) {
		a, c = c, a
	} else if !h.solver.Holds(b) {
		b, c = c, b
	}
	return !h.solver.Holds(a) || !h.solver.Holds(b) || h.handle.Imply(c.Not(), cdcl.Hint(a)<<32|cdcl.Hint(b))
}

// Undo has nothing to take back: all state is in the solver.
func (h *heights) Undo([]cdcl.Lit) {}

// Explain gives the other two literals of the clause.
func (h *heights) Explain(_ cdcl.Lit, hint cdcl.Hint, causes []cdcl.Lit) []cdcl.Lit {
	return append(causes, cdcl.Lit(hint>>32), cdcl.Lit(uint32(hint)))
}

// levels reads a model. In a roomy slot each vertex gets a level of its own.
func (h *heights) levels() []int {
	levels, used := make([]int, len(h.first)), make([]int, len(h.start))
	rising := identity(len(levels))
	if h.ranked {
		rising = h.upward.sorted()
	}
	for _, v := range rising {
		k := h.lowest(v)
		if levels[v] = h.base[k] + used[k]; h.roomy[k] {
			used[k]++
		}
	}
	return levels
}
