package threelevel

import "slices"

// constraints is a partial order on each level of a part, closed under the paper's two rules.
// Transitivity: u < v < w gives u < w. Planarity: u < v gives u' < v' for disjoint edges uu' and vv'
// of one band. After a method has returned false, only reset makes it usable again.
type constraints struct {
	part *part
	// rightOf holds what lies right of each vertex, and unspread the share of that which the
	// planarity rule has yet to see.
	rightOf, unspread relation
	// waiting lists the vertices with something unspread.
	waiting   []int
	isWaiting []bool
	// clash is the last constraint that was refused, because its opposite holds.
	clash pair

	gained, across bitset
	fresh, targets []int
}

func newConstraints(p *part) *constraints {
	n := len(p.nodes)
	return &constraints{part: p, rightOf: newRelation(n), unspread: newRelation(n), isWaiting: make([]bool, n), gained: newBitset(n), across: newBitset(n)}
}

// reset makes the constraints a copy of others.
func (c *constraints) reset(to *constraints) {
	c.part.run.Spend(len(c.rightOf.words))
	copy(c.rightOf.words, to.rightOf.words)
	clear(c.unspread.words)
	clear(c.isWaiting)
	c.waiting = c.waiting[:0]
}

func (c *constraints) less(u, v int) bool    { return c.rightOf.of(u).has(v) }
func (c *constraints) atMost(u, v int) bool  { return u == v || c.less(u, v) }
func (c *constraints) ordered(u, v int) bool { return c.less(u, v) || c.less(v, u) }

// add adds constraints and all that they imply. It returns false on a cycle, or out of time.
func (c *constraints) add(pairs ...pair) bool {
	for _, pair := range pairs {
		if !c.putLeftOf(pair.Left, pair.Right) {
			return false
		}
	}
	return c.spread()
}

// makeFirst is add for the constraints that start the middle level with a vertex.
func (c *constraints) makeFirst(first int) bool {
	return c.putLeftOf(first, c.part.middle...) && c.spread()
}

// makeLast is add for the constraints that end the middle level with a vertex.
func (c *constraints) makeLast(last int) bool {
	for _, v := range c.part.middle {
		if !c.putLeftOf(v, last) {
			return false
		}
	}
	return c.spread()
}

// putLeftOf puts u left of all the others but itself, and applies transitivity.
func (c *constraints) putLeftOf(u int, others ...int) bool {
	c.fresh = c.fresh[:0]
	clear(c.gained)
	for _, v := range others {
		if c.atMost(u, v) || c.gained.has(v) {
			continue
		}
		if c.less(v, u) {
			c.clash = pair{Left: u, Right: v}
			return false
		}
		c.fresh = append(c.fresh, v)
		c.gained.put(v)
		c.gained.putAll(c.rightOf.of(v))
	}
	work := len(others) + (1+len(c.fresh))*len(c.gained)
	if len(c.fresh) > 0 {
		for _, left := range c.part.rows[c.part.row(u)] {
			if work++; c.atMost(left, u) && slices.ContainsFunc(c.fresh, func(v int) bool { return !c.less(left, v) }) {
				c.gain(left)
				work += len(c.gained)
			}
		}
	}
	return !c.part.run.Spend(work)
}

func (c *constraints) gain(v int) {
	rightOf, unspread := c.rightOf.of(v), c.unspread.of(v)
	for i, word := range c.gained {
		unspread[i] |= word &^ rightOf[i]
		rightOf[i] |= word
	}
	if !c.isWaiting[v] {
		c.isWaiting[v], c.waiting = true, append(c.waiting, v)
	}
}

// spread applies the planarity rule until it yields nothing new.
func (c *constraints) spread() bool {
	for len(c.waiting) > 0 {
		u := c.waiting[0]
		c.waiting, c.isWaiting[u] = c.waiting[1:], false
		// Neighbours lie on other levels, so nothing below adds to what u has unspread.
		for _, neighbours := range c.part.neighbours {
			if len(neighbours[u]) == 0 {
				continue
			}
			c.gatherTargets(c.unspread.of(u), neighbours)
			for _, w := range neighbours[u] {
				if !c.putLeftOf(w, c.targets...) {
					return false
				}
			}
		}
		clear(c.unspread.of(u))
	}
	return true
}

// gatherTargets lists the neighbours of some vertices, each once.
func (c *constraints) gatherTargets(vertices bitset, neighbours [][]int) {
	c.targets = c.targets[:0]
	clear(c.across)
	work := 0
	for v := range vertices.members() {
		work += 1 + len(neighbours[v])
		for _, w := range neighbours[v] {
			if !c.across.has(w) {
				c.across.put(w)
				c.targets = append(c.targets, w)
			}
		}
	}
	c.part.run.Spend(work)
}

// following counts what lies right of each vertex. The count falls along every constraint.
func (c *constraints) following() []int {
	c.part.run.Spend(len(c.rightOf.words))
	counts := make([]int, len(c.part.nodes))
	for v := range counts {
		counts[v] = c.rightOf.of(v).count()
	}
	return counts
}

// linear extends the order of each row to a total one, and gives it as nodes of the layering.
func (c *constraints) linear() [][]int {
	rows, following := make([][]int, len(c.part.l.Rows)), c.following()
	for row := range rows {
		vertices := slices.Clone(c.part.rows[row])
		slices.SortStableFunc(vertices, func(u, v int) int { return following[v] - following[u] })
		rows[row] = c.part.inLayering(vertices)
	}
	return rows
}
