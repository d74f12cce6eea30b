package interval

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// scaffold is a drawing freed from its levels: across is a plan together with any levels that make
// the edges and the lifts rise. The lifts are those of an st-augmentation (Jungeblut, Theorem 3.10):
// they keep each sink below the vertex that closes its face, and each source above the one that opens it.
type scaffold struct {
	across []model.Item
	lifts  []model.Arc
}

// scaffold frees a plan from its levels.
func (g *graph) scaffold(drawn plan, run *model.Run) (*scaffold, error) {
	upright := view{graph: g, levels: drawn.levels, across: drawn.across}
	turned := view{graph: g.upsideDown(), levels: turn(drawn.levels), across: slices.Clone(drawn.across)}
	slices.Reverse(turned.across)
	// Sinks keep to the left of a face and sources to the right, so that their lifts do not cross.
	above, below := upright.closeFaces(run), turned.closeFaces(run)
	if run.Err() != nil {
		return nil, run.Err()
	}
	s, boundary := &scaffold{}, len(g.arcs)
	l := walker{graph: g, out: make([][]int, len(g.lo)), leftmostIn: filled(len(g.lo), none), beside: make([][]int, boundary+1)}
	for _, item := range drawn.across {
		if e := int(item.Index); item.Kind == model.EdgeItem {
			arc := g.arcs[e]
			if l.out[arc.Lower] = append(l.out[arc.Lower], e); l.leftmostIn[arc.Upper] == none {
				l.leftmostIn[arc.Upper] = e
			}
		}
	}
	for _, v := range above.rising {
		if run.Spend(4) {
			return nil, run.Err()
		}
		if w := above.closer[v]; w != none {
			s.lifts = append(s.lifts, model.Arc{Lower: v, Upper: w})
		}
		if u := below.closer[v]; u != none {
			s.lifts = append(s.lifts, model.Arc{Lower: u, Upper: v})
		}
		if e := below.wall[v]; len(g.down[v]) == 0 {
			l.beside[e] = append(l.beside[e], v)
		}
	}
	s.across = l.walk(run)
	return s, run.Err()
}

// view is a plan, upright or turned by half a turn.
type view struct {
	*graph
	levels []int
	across []model.Item
}

// faces says where the sinks of a view lie.
type faces struct {
	// rising lists the vertices by level, and from left to right within one.
	rising []int
	// wall is the edge next to a sink on its left, just above its level, or else the number of edges.
	wall []int
	// closer is where the face above a sink ends, following its left side, or none.
	closer []int
}

func (w view) closeFaces(run *model.Run) faces {
	n, open := len(w.lo), len(w.arcs)
	f := faces{rising: make([]int, 0, n), wall: filled(n, open), closer: filled(n, none)}
	x := [2][]int{model.VertexItem: make([]int, n), model.EdgeItem: make([]int, len(w.arcs))}
	rightmostIn, rightmostOut := make([]int, n), make([]int, n)
	for i, item := range w.across {
		x[item.Kind][item.Index] = i
		if index := int(item.Index); item.Kind == model.VertexItem {
			f.rising = append(f.rising, index)
		} else {
			rightmostIn[w.arcs[index].Upper], rightmostOut[w.arcs[index].Lower] = index, index
		}
	}
	if run.Spend(len(w.across)) {
		return f
	}
	slices.SortFunc(f.rising, func(a, b int) int {
		if w.levels[a] != w.levels[b] {
			return cmp.Compare(w.levels[a], w.levels[b])
		}
		return cmp.Compare(x[model.VertexItem][a], x[model.VertexItem][b])
	})
	// Whatever is left of a vertex on its level has been swept before it.
	passing := newRankSet(len(w.across))
	for _, v := range f.rising {
		for _, e := range w.down[v] {
			passing.remove(x[model.EdgeItem][e])
		}
		for _, e := range w.up[v] {
			passing.add(x[model.EdgeItem][e])
		}
		if len(w.up[v]) == 0 {
			if left := passing.before(x[model.VertexItem][v]); left != none {
				f.wall[v] = int(w.across[left].Index)
			}
		}
		if run.Spend(16 + w.degree(v)) {
			return f
		}
	}
	closerRightOf := filled(open+1, none)
	for _, v := range slices.Backward(f.rising) {
		onward := rightmostOut[v]
		if len(w.up[v]) == 0 {
			onward = f.wall[v]
			f.closer[v] = closerRightOf[onward]
		}
		for _, e := range w.down[v] {
			if closerRightOf[e] = v; e == rightmostIn[v] {
				closerRightOf[e] = closerRightOf[onward]
			}
		}
	}
	return f
}

// walker lists an st-augmented drawing in the topological order that prefers the left. Of two items
// that no path joins, the left one comes first, so the list serves for all levels.
type walker struct {
	*graph
	// out has each vertex's outgoing edges from left to right.
	out        [][]int
	leftmostIn []int
	// beside has the sources whose lifts run down the left side of an edge, outermost first. Its last
	// entry is for the right boundary of the drawing.
	beside [][]int
}

func (l walker) walk(run *model.Run) []model.Item {
	type task struct {
		item model.Item
		// sources asks for all that must come before an edge, instead of the edge.
		sources bool
	}
	across, arrived := make([]model.Item, 0, l.size()), make([]int, len(l.lo))
	stack := []task{{edgeItem(len(l.arcs)), true}}
	pushSourcesBeside := func(v int) {
		if len(l.out[v]) > 0 {
			stack = append(stack, task{edgeItem(l.out[v][0]), true})
		}
	}
	for len(stack) > 0 && !run.Spend(2) {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch index := int(t.item.Index); {
		case t.sources:
			if index < len(l.arcs) && l.leftmostIn[l.arcs[index].Upper] == index {
				pushSourcesBeside(l.arcs[index].Upper)
			}
			for _, v := range slices.Backward(l.beside[index]) {
				stack = append(stack, task{item: vertexItem(v)})
				pushSourcesBeside(v)
			}
		case t.item.Kind == model.VertexItem:
			across = append(across, t.item)
			for i, e := range slices.Backward(l.out[index]) {
				if stack = append(stack, task{item: edgeItem(e)}); i > 0 {
					stack = append(stack, task{edgeItem(e), true})
				}
			}
		default:
			across = append(across, t.item)
			w := l.arcs[index].Upper
			if arrived[w]++; arrived[w] == len(l.down[w]) {
				stack = append(stack, task{item: vertexItem(w)})
			}
		}
	}
	return across
}

// include puts the scaffold of a part to the right of what s holds, with the problem's indices.
func (s *scaffold) include(part *graph, other *scaffold) {
	for _, item := range other.across {
		if item.Kind == model.VertexItem {
			s.across = append(s.across, vertexItem(part.vertexOf[item.Index]))
		} else {
			s.across = append(s.across, edgeItem(part.edgeOf[item.Index]))
		}
	}
	for _, lift := range other.lifts {
		s.lifts = append(s.lifts, model.Arc{Lower: part.vertexOf[lift.Lower], Upper: part.vertexOf[lift.Upper]})
	}
}
