package threelevel

import "slices"

// hook joins two components of the hook chain. The later one has the middle-level vertex entry, the
// earlier one has exit, and entry is constrained to lie left of exit: so the two overlap there.
type hook struct{ exit, entry int }

// hooksFrom searches the component–constraint graph breadth first, against its arcs, from the
// component of the first vertex. It returns the hook by which it reaches each other component.
func (p *part) hooksFrom(first int, implied *constraints) []hook {
	hookOf, reached := make([]hook, len(p.components)), make([]bool, len(p.components))
	queue := []int{p.componentOf[first]}
	reached[queue[0]] = true
	for i := 0; i < len(queue) && len(queue) < len(p.components); i++ {
		for _, exit := range p.onMiddle(p.components[queue[i]]) {
			p.run.Spend(len(p.middle))
			for _, entry := range p.middle {
				if next := p.componentOf[entry]; !reached[next] && implied.less(entry, exit) {
					hookOf[next], reached[next], queue = hook{exit, entry}, true, append(queue, next)
				}
			}
		}
	}
	return hookOf
}

// followHookChain finds the hooks from the first to the last vertex. If the guess is right, the
// component–constraint graph has just one simple path between their components (Lemma 14).
func (g *guess) followHookChain(hookOf []hook) {
	for v := g.last; g.componentOf[v] != g.componentOf[g.first]; {
		h := hookOf[g.componentOf[v]]
		g.hooks, v = append(g.hooks, h), h.exit
	}
	slices.Reverse(g.hooks)
	g.tellHookChain()
}
