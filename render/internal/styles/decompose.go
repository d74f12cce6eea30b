package styles

// path is a rising path: arcs[i] leads from vertices[i] to the next.
type path struct{ vertices, arcs []int }

func (p path) first() int   { return p.vertices[0] }
func (p path) last() int    { return p.vertices[len(p.vertices)-1] }
func (p path) inner() []int { return p.vertices[1 : len(p.vertices)-1] }

// ear is a path whose inner vertices are new. It replaces the stretch covered of the right front,
// the rightmost path of what came before. The first ear covers nothing.
type ear struct {
	path
	covered path
}

// decompose finds the left-to-right ear decomposition (Lemma 2.9) by a left-first depth-first
// search, in linear time. The graph must have an arc.
func (g *stGraph) decompose() []ear {
	ears := make([]ear, 0, len(g.arcs)-len(g.rowOf)+2)
	// front[v] is the arc by which the right front leaves v, and used[v] counts the arcs taken there.
	front, used := make([]int, len(g.rowOf)), make([]int, len(g.rowOf))
	// Each arc is in one ear and is covered once at most.
	vertices, arcs := make([]int, 0, 2*(len(g.arcs)+cap(ears))), make([]int, 0, 2*len(g.arcs))
	follow := func(from int, next func(int) int, ends func(int) bool) path {
		vertexStart, arcStart := len(vertices), len(arcs)
		vertices = append(vertices, from)
		for v := from; v == from || !ends(v); {
			arc := next(v)
			v = g.arcs[arc].Upper
			vertices, arcs = append(vertices, v), append(arcs, arc)
		}
		return path{vertices[vertexStart:], arcs[arcStart:]}
	}
	takeLeftmost := func(v int) int { used[v]++; return g.fans[v][used[v]-1] }
	isOld := func(v int) bool { return v == g.sink || used[v] > 0 }
	for stack := []int{g.source}; len(stack) > 0; {
		u := stack[len(stack)-1]
		if used[u] == len(g.fans[u]) {
			stack = stack[:len(stack)-1]
			continue
		}
		e := ear{path: follow(u, takeLeftmost, isOld)}
		if len(ears) > 0 {
			e.covered = follow(u, func(v int) int { return front[v] }, func(v int) bool { return v == e.last() })
		}
		for i, arc := range e.arcs {
			front[e.vertices[i]] = arc
		}
		ears, stack = append(ears, e), append(stack, e.inner()...)
	}
	return ears
}
