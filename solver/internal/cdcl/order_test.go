package cdcl

import (
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
)

func transitivity(o *Order, sizes []int) (clauses [][]Lit) {
	for row, size := range sizes {
		for c := range size {
			for b := range c {
				for a := range b {
					x, y, z := o.Before(row, a, b), o.Before(row, b, c), o.Before(row, c, a)
					clauses = append(clauses, []Lit{x, y, z}, []Lit{x.Not(), y.Not(), z.Not()})
				}
			}
		}
	}
	return clauses
}

func TestOrderAgreesWithTransitivityClauses(t *testing.T) {
	seen := map[Result]int{}
	rapid.Check(t, func(t *rapid.T) {
		random, s := drawRandom(t), New(&model.Run{})
		s.NewVars(3)
		sizes := []int{random.IntN(10), 2 + random.IntN(8), random.IntN(4)}
		order, err := NewOrder(s, sizes, func(_, _, _ int) Lit {
			if random.IntN(3) == 0 {
				return Lit(random.IntN(2 * s.Vars()))
			}
			return s.NewVar()
		})
		if err != nil {
			t.Fatal(err)
		}
		clauses, vars := transitivity(order, sizes), s.Vars()-1
		for range 4 {
			for range vars / 3 {
				clauses = append(clauses, randomLiterals(random, vars, 3))
				s.AddClause(clauses[len(clauses)-1]...)
			}
			result := checkSolve(t, s, clauses, randomLiterals(random, vars, random.IntN(4)))
			if seen[result]++; result != Satisfiable {
				continue
			}
			for b := range sizes[1] {
				for a := range b {
					if s.Holds(order.Before(1, a, b)) != (order.Position(1, a) < order.Position(1, b)) {
						t.Fatalf("the positions of %d and %d contradict their literal", a, b)
					}
				}
			}
		}
	})
	if seen[Satisfiable] == 0 || seen[Unsatisfiable] == 0 {
		t.Errorf("one verdict never came up: %v", seen)
	}
}

func TestChainOrdersAWideRowWithoutSearch(t *testing.T) {
	const size = 200
	s := New(&model.Run{})
	order, err := NewOrder(s, []int{size}, func(_, _, _ int) Lit { return s.NewVar() })
	if err != nil {
		t.Fatal(err)
	}
	item := func(position int) int { return position * 77 % size }
	for position := range size - 1 {
		s.AddClause(order.Before(0, item(position), item(position+1)))
	}
	if result := s.Solve(); result != Satisfiable || len(s.levels) > 0 {
		t.Fatalf("result %d after %d decisions", result, len(s.levels))
	}
	for position := range size {
		if got := order.Position(0, item(position)); got != position {
			t.Errorf("item %d is at %d, not %d", item(position), got, position)
		}
	}
}
