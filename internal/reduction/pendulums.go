package reduction

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// A clause is a face with a prong for each variable, below the line of variables if it is positive
// and above it otherwise. Its pendulum ends on level 0 inside one prong, whose variable must then
// lie beyond that level. Edge orders fix the embedding, so the pendulum cannot leave the face.

const (
	prongSpacing = 1.5
	prongHalf    = 0.45
)

// prong is where a clause reaches for a variable.
type prong struct {
	clause int
	x      float64
	// edges are its left and right side.
	edges [2]string
}

type clauseLayout struct {
	*graph
	*formula
	depths []int
	// prongs lists, for each variable and sign, the prongs from left to right.
	prongs [][2][]*prong
	// rests is where the sketch hangs each pendulum: just right of the clause's first variable.
	rests []float64
}

func (c clause) side() int {
	if c.negative {
		return 1
	}
	return 0
}

func (f *formula) build(g *graph) {
	l := clauseLayout{graph: g, formula: f, depths: make([]int, len(f.clauses)), rests: make([]float64, len(f.clauses))}
	// No clause nests deeper than there are clauses, so that many rounds settle the depths.
	for range f.clauses {
		for i, c := range f.clauses {
			for j, inner := range f.clauses {
				if i != j && c.encloses(inner) {
					l.depths[i] = max(l.depths[i], l.depths[j]+1)
				}
			}
		}
	}
	g.gadget("variable", "is true on level 1 and false on level −1")
	x := 0.0
	for v := range f.names {
		x = l.addVariable(v, x)
	}
	for i := range f.clauses {
		l.addClause(i)
	}
	for _, sides := range l.prongs {
		for _, side := range sides {
			var edges []string
			for _, p := range side {
				edges = append(edges, p.edges[:]...)
			}
			if len(edges) > 0 {
				g.EdgeOrder = append(g.EdgeOrder, edges)
			}
		}
	}
}

// addVariable takes room from left on, and returns where the next variable's room starts.
func (l *clauseLayout) addVariable(v int, left float64) float64 {
	var sides [2][]*prong
	var resting []int
	for i, c := range l.clauses {
		if slices.Contains(c.variables, v) {
			sides[c.side()] = append(sides[c.side()], &prong{clause: i})
		}
		if c.first() == v {
			resting = append(resting, i)
		}
	}
	half := prongSpacing * float64(max(len(sides[0]), len(sides[1]))) / 2
	x := left + half
	for _, side := range sides {
		slices.SortFunc(side, func(a, b *prong) int { return cmp.Compare(l.lean(a.clause, v), l.lean(b.clause, v)) })
		for i, p := range side {
			p.x = x + prongSpacing*(float64(i)-float64(len(side)-1)/2)
		}
	}
	for n, i := range resting {
		l.rests[i] = x + float64(n+1)
	}
	l.vertices, l.prongs = append(l.vertices, l.named("x", l.names[v], x, 0)), append(l.prongs, sides)
	l.loosen(-1, 1)
	return x + max(half, float64(len(resting))) + 0.5
}

// lean ranks the clauses at a variable from left to right: those that end there from the inside out,
// a unit clause, one that passes, and those that start there from the outside in.
func (l *clauseLayout) lean(i, v int) int {
	switch c := l.clauses[i]; {
	case len(c.variables) == 1:
		return 0
	case c.last() == v:
		return l.depths[i] - 2*maxClauses
	case c.first() == v:
		return 2*maxClauses - l.depths[i]
	}
	return 1
}

func (l *clauseLayout) addClause(i int) {
	c, sign, floor := l.clauses[i], -1, 2*l.depths[i]+2
	if c.negative {
		sign = 1
		l.gadget("negative clause", "needs one of its variables on level −1")
	} else {
		l.gadget("positive clause", "needs one of its variables on level 1")
	}
	var prongs []*prong
	for _, v := range c.variables {
		side := l.prongs[v][c.side()]
		prongs = append(prongs, side[slices.IndexFunc(side, func(p *prong) bool { return p.clause == i })])
	}
	bend := func(x, distance float64) model.Point { return model.Point{x, float64(sign) * distance} }
	// reach makes side 0 or 1 of a prong. It runs straight up the prong from the given distance to the line.
	reach := func(from string, n, side int, distance float64) string {
		x := prongs[n].x + prongHalf*float64(2*side-1)
		prongs[n].edges[side] = l.join(from, l.vertices[c.variables[n]], bend(x, distance), bend(x, 1))
		return prongs[n].edges[side]
	}
	last := len(prongs) - 1
	base := l.add("c", (prongs[0].x+prongs[last].x)/2, sign*(floor+1))
	var outline [2]string
	for side, n := range []int{0, last} {
		if last > 0 {
			outline[side] = reach(base, n, side, float64(floor))
			continue
		}
		// A single prong would be a repeated edge, so its sides are subdivided.
		shoulder := l.add("c", prongs[0].x+prongHalf*float64(2*side-1), sign*floor)
		outline[side] = l.join(base, shoulder)
		reach(shoulder, 0, side, 1.5)
	}
	for n := range last {
		notch := l.add("c", (prongs[n].x+prongs[n+1].x)/2, sign*floor)
		l.EdgeOrder = append(l.EdgeOrder, []string{reach(notch, n, 1, float64(floor)-0.6), reach(notch, n+1, 0, float64(floor)-0.6)})
	}
	l.gadget("pendulum", "swings into the prong of a variable that satisfies its clause")
	swing := l.join(base, l.add("p", l.rests[i], 0), bend(prongs[0].x, float64(floor)), bend(prongs[0].x, 1))
	l.EdgeOrder = append(l.EdgeOrder, []string{outline[0], swing, outline[1]})
}
