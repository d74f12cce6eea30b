package threelevel

import "slices"

// guess takes two vertices as the first and the last of the middle level, and holds what follows.
type guess struct {
	*part
	first, last int
	constraints *constraints

	hooks    []hook
	backbone []stretch
	// objects are sorted so that every arc of the auxiliary graph leads to a later one.
	objects []object
	arcs    relation
	// gapOf gives each object the leftmost gap that is left to it.
	gapOf []int
}

// search returns a guess whose pieces have found their sides, so that a drawing exists. It returns
// nil where no guess does, or out of time.
func (p *part) search(implied *constraints) *guess {
	firsts, lasts := p.possibleEnds(implied)
	withFirst, withBoth := newConstraints(p), newConstraints(p)
	// Trying each end alone spares all the guesses that it would be part of.
	mayBeLast := map[int]bool{}
	for _, first := range firsts {
		if p.run.Err() != nil {
			return nil
		}
		if withFirst.reset(implied); !withFirst.makeFirst(first) {
			p.tellNoEnd(first, "first", withFirst)
			continue
		}
		hookOf := p.hooksFrom(first, implied)
		for _, last := range lasts {
			if p.run.Spend(1) {
				return nil
			}
			if _, known := mayBeLast[last]; !known && last != first {
				withBoth.reset(implied)
				if mayBeLast[last] = withBoth.makeLast(last); !mayBeLast[last] {
					p.tellNoEnd(last, "last", withBoth)
				}
			}
			if !mayBeLast[last] || last == first {
				continue
			}
			withBoth.reset(withFirst)
			g := &guess{part: p, first: first, last: last, constraints: withBoth}
			g.tellGuess()
			if g.followHookChain(hookOf); !g.orientBackbone() {
				continue
			}
			if g.findGaps(); g.chooseSides() {
				return g
			}
		}
	}
	return nil
}

// possibleEnds lists the middle-level vertices with no other constrained to their left, and right.
func (p *part) possibleEnds(c *constraints) (firsts, lasts []int) {
	for _, v := range p.middle {
		if p.run.Spend(len(p.middle)) {
			return nil, nil
		}
		if !slices.ContainsFunc(p.middle, func(u int) bool { return c.less(u, v) }) {
			firsts = append(firsts, v)
		}
		if !slices.ContainsFunc(p.middle, func(w int) bool { return c.less(v, w) }) {
			lasts = append(lasts, v)
		}
	}
	return firsts, lasts
}
