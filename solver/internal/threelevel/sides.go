package threelevel

import (
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/partialorder"
)

// literal says that a piece goes left of its anchor, or that it goes right.
type literal int

func goesLeft(piece int) literal  { return literal(2 * piece) }
func goesRight(piece int) literal { return literal(2*piece + 1) }

func (l literal) not() literal { return l ^ 1 }
func (l literal) piece() int   { return int(l / 2) }

// clause asks for at least one of two literals.
type clause [2]literal

// chooseSides solves the 2-SAT formula, and puts each piece on the side that it says (Lemma 22).
func (g *guess) chooseSides() bool {
	formula := g.formula()
	right, torn := satisfy(len(g.objects), formula)
	if g.run.Spend(len(formula)) || torn != model.None {
		g.tellUnsatisfiable(formula, torn)
		return false
	}
	for i, o := range g.objects {
		if o.hasSides() && right[i] {
			g.gapOf[i] = o.lastGap
		}
	}
	g.tellSides(formula)
	return true
}

// formula holds for exactly those choices of sides that leave a gap to every object. What several
// pieces push to the right is what one of them does, so it is enough to push with each alone.
func (g *guess) formula() []clause {
	var formula []clause
	pushed := make([]int, len(g.objects))
	for i, o := range g.objects {
		if !o.hasSides() || g.run.Spend(len(g.objects)) {
			continue
		}
		if j := slices.IndexFunc(g.objects[:i], func(other object) bool { return other.anchor == o.anchor }); j >= 0 {
			formula = append(formula, clause{goesLeft(j), goesLeft(i)}, clause{goesRight(j), goesRight(i)})
		}
		copy(pushed, g.gapOf)
		pushed[i] = o.lastGap
		g.pushRight(pushed, i)
		for j, other := range g.objects {
			if j != i && other.hasSides() && pushed[j] > g.gapOf[j] {
				formula = append(formula, clause{goesLeft(i), goesRight(j)})
			}
		}
	}
	return formula
}

// satisfy solves 2-SAT by the strong components of the implications. It says which pieces go right,
// or else returns a piece of which each side implies the other.
func satisfy(pieces int, formula []clause) (right []bool, torn int) {
	implications := make([]pair, 0, 2*len(formula))
	for _, c := range formula {
		implications = append(implications, pair{Left: int(c[0].not()), Right: int(c[1])}, pair{Left: int(c[1].not()), Right: int(c[0])})
	}
	rank, _ := partialorder.NewGraph(2*pieces, implications).StrongComponents()
	right = make([]bool, pieces)
	for piece := range right {
		if rank[goesLeft(piece)] == rank[goesRight(piece)] {
			return nil, piece
		}
		right[piece] = rank[goesRight(piece)] > rank[goesLeft(piece)]
	}
	return right, model.None
}
