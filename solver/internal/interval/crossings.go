package interval

import (
	"terrace/internal/model"
	"terrace/solver/internal/cdcl"
)

// crossings keeps each post on one side of all the edges at a vertex, unless it lies strictly above
// or below that vertex. As clauses, this would take most of a search's time and memory.
type crossings struct {
	*search
	handle cdcl.Handle
	// edgesAt lists the edges at each vertex. Each is compared with the first.
	edgesAt [][]int
	// starting and ending list the posts by their lower and their upper end.
	starting, ending [][]int
}

// forbidCrossings makes the literals "below" that the rule needs, and attaches it.
func (s *search) forbidCrossings() {
	n := len(s.lo)
	c := &crossings{search: s, edgesAt: make([][]int, n),
		starting: model.Bucket(n, len(s.posts), func(g int) int { return s.posts[g].Lower }),
		ending:   model.Bucket(n, len(s.posts), func(g int) int { return s.posts[g].Upper })}
	for v := range n {
		if c.edgesAt[v] = append(append(c.edgesAt[v], s.down[v]...), s.up[v]...); len(c.edgesAt[v]) < 2 || s.onlyRanks() {
			continue
		}
		for g := range s.across.near(c.edgesAt[v][0]) {
			if c.mayPass(g, v) {
				s.below(v, s.posts[g].Lower)
				s.below(s.posts[g].Upper, v)
			}
			if s.run.Spend(4) {
				return
			}
		}
	}
	c.handle = s.solver.Attach(c)
}

// mayPass reports whether a post could cut between the edges of a vertex. A post at the vertex cannot.
func (c *crossings) mayPass(g, v int) bool {
	post := c.posts[g]
	return len(c.edgesAt[v]) > 1 && !c.reaches(v, post.Lower) && !c.reaches(post.Upper, v) &&
		c.last[v] >= c.first[post.Lower] && c.last[post.Upper] >= c.first[v]
}

// Propagate looks again at each vertex and post that a literal is about.
func (c *crossings) Propagate(l cdcl.Lit) bool {
	for w, pair := range c.across.order.Pairs(l) {
		a, b := c.across.windows[w][pair[0]], c.across.windows[w][pair[1]]
		if w == max(c.across.first[a], c.across.first[b]) && !(c.checkEnds(a, b) && c.checkEnds(b, a)) {
			return false
		}
	}
	if c.onlyRanks() {
		for w, pair := range c.upward.order.Pairs(l) {
			if !c.notBelow(c.upward.windows[w][pair[1]], c.upward.windows[w][pair[0]]) {
				return false
			}
		}
	} else if l.Var() >= c.firstStep {
		s := c.steps[l.Var()-c.firstStep]
		return l == s.literal || c.notBelow(s.lower, s.upper)
	}
	return true
}

func (c *crossings) checkEnds(e, g int) bool {
	return c.check(c.posts[e].Lower, g, e) && c.check(c.posts[e].Upper, g, e)
}

func (c *crossings) notBelow(u, v int) bool {
	for _, g := range c.starting[v] {
		if !c.check(u, g, none) {
			return false
		}
	}
	for _, g := range c.ending[u] {
		if !c.check(v, g, none) {
			return false
		}
	}
	return true
}

// check applies the rule to a vertex and a post, for one edge whose side is new, or for all.
func (c *crossings) check(v, g, changed int) bool {
	if !c.mayPass(g, v) {
		return true
	}
	holds := c.solver.Holds
	under, over := c.below(v, c.posts[g].Lower), c.below(c.posts[g].Upper, v)
	if holds(under) || holds(over) || !holds(under.Not()) && !holds(over.Not()) {
		return true
	}
	first, others := c.edgesAt[v][0], c.edgesAt[v][1:]
	if changed != none && changed != first {
		others = []int{changed}
	}
	left := c.across.before(first, g)
	for _, e := range others {
		// One of the edges lies left of the post only if the other does.
		also := c.across.before(e, g)
		if !c.require([4]cdcl.Lit{under, over, left.Not(), also}, v, g, e) || !c.require([4]cdcl.Lit{under, over, left, also.Not()}, v, g, e) {
			return false
		}
	}
	return !c.run.Spend(2 * len(others))
}

// A hint holds the place of the implied literal in its clause, and then the edge, the post and the vertex.
const (
	placeBits, postBits = 2, 22
	postMask            = 1<<postBits - 1
)

// require propagates a clause of the rule.
func (c *crossings) require(clause [4]cdcl.Lit, v, g, e int) bool {
	open := none
	for i, l := range clause {
		if !c.solver.Holds(l.Not()) {
			if open != none || c.solver.Holds(l) {
				return true
			}
			open = i
		}
	}
	open = max(open, 0)
	return c.handle.Imply(clause[open], cdcl.Hint(((v<<postBits|g)<<postBits|e)<<placeBits|open))
}

// Undo has nothing to take back: all state is in the solver.
func (c *crossings) Undo([]cdcl.Lit) {}

// Explain gives the values of the clause's other three literals.
func (c *crossings) Explain(_ cdcl.Lit, hint cdcl.Hint, causes []cdcl.Lit) []cdcl.Lit {
	place, rest := int(hint)&(1<<placeBits-1), int(hint)>>placeBits
	e, g, v := rest&postMask, rest>>postBits&postMask, rest>>(2*postBits)
	for i, l := range [4]cdcl.Lit{c.below(v, c.posts[g].Lower), c.below(c.posts[g].Upper, v), c.across.before(c.edgesAt[v][0], g), c.across.before(e, g)} {
		if i != place {
			causes = append(causes, l.If(c.solver.Holds(l)))
		}
	}
	return causes
}
