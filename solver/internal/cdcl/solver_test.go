package cdcl

import (
	"context"
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	gophersat "github.com/crillab/gophersat/solver"
	"pgregory.net/rapid"

	"terrace/internal/model"
)

func TestMain(m *testing.M) {
	// A flag on the command line still overrides the seed.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

func drawRandom(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
}

func randomLiterals(random *rand.Rand, vars, count int) []Lit {
	literals := make([]Lit, count)
	for i, v := range random.Perm(vars)[:count] {
		literals[i] = Positive(1 + v).If(random.IntN(2) == 0)
	}
	return literals
}

// secondOpinion asks gophersat whether the clauses and the units can all hold.
func secondOpinion(clauses [][]Lit, units []Lit) bool {
	cnf := [][]int{{1}}
	clauses = slices.Clone(clauses)
	for _, l := range units {
		clauses = append(clauses, []Lit{l})
	}
	for _, clause := range clauses {
		var numbers []int
		for _, l := range slices.Compact(slices.Sorted(slices.Values(clause))) {
			numbers = append(numbers, (l.Var()+1)*(1-2*int(l&1)))
		}
		if !slices.ContainsFunc(numbers, func(n int) bool { return slices.Contains(numbers, -n) }) {
			cnf = append(cnf, numbers)
		}
	}
	return gophersat.New(gophersat.ParseSlice(cnf)).Solve() == gophersat.Sat
}

// checkSolve solves, and holds the verdict, the model and the failed assumptions to the clauses.
func checkSolve(t *rapid.T, s *Solver, clauses [][]Lit, assumptions []Lit) Result {
	// Formulas this small never have a jump of the real length.
	s.longestJump = rapid.SampledFrom([]int{0, 1, longestJump}).Draw(t, "longest jump")
	result := s.Solve(assumptions...)
	if want := secondOpinion(clauses, assumptions); result == Interrupted || want != (result == Satisfiable) {
		t.Fatalf("result %d, but satisfiable is %v", result, want)
	}
	if result == Unsatisfiable {
		if slices.ContainsFunc(s.Failed(), func(l Lit) bool { return !slices.Contains(assumptions, l) }) || secondOpinion(clauses, s.Failed()) {
			t.Fatalf("%v is no core of %v", s.Failed(), assumptions)
		}
		return result
	}
	for _, clause := range clauses {
		if !slices.ContainsFunc(clause, s.Holds) {
			t.Fatalf("the model breaks %v", clause)
		}
	}
	if slices.ContainsFunc(assumptions, func(l Lit) bool { return !s.Holds(l) }) {
		t.Fatalf("the model breaks one of %v", assumptions)
	}
	return result
}

func TestGrowingFormulaAgreesWithGophersat(t *testing.T) {
	seen := map[Result]int{}
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		vars := 5 + random.IntN(70)
		s := New(&model.Run{})
		s.NewVars(vars)
		s.Patience, s.clauses.capacity = random.IntN(10), 4
		var clauses [][]Lit
		for range 5 {
			for range vars {
				clauses = append(clauses, randomLiterals(random, vars, 3))
				s.AddClause(clauses[len(clauses)-1]...)
			}
			seen[checkSolve(t, s, clauses, randomLiterals(random, vars, random.IntN(5)))]++
		}
	})
	if seen[Satisfiable] == 0 || seen[Unsatisfiable] == 0 {
		t.Errorf("one verdict never came up: %v", seen)
	}
}

func TestPatienceGivesTheFirstModelInOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const vars = 14
		random, s := drawRandom(t), New(&model.Run{})
		s.NewVars(vars)
		s.Patience = 1 << 20
		var clauses [][]Lit
		for range 3 * vars {
			clauses = append(clauses, randomLiterals(random, vars, 3))
			s.AddClause(clauses[len(clauses)-1]...)
		}
		wishes := randomLiterals(random, vars, vars)
		for _, l := range wishes {
			s.Prefer(l)
		}
		s.DecideFirst(wishes)
		if checkSolve(t, s, clauses, nil) != Satisfiable {
			return
		}
		var granted []Lit
		for _, l := range wishes {
			if !s.Holds(l) && secondOpinion(clauses, append(granted, l)) {
				t.Fatalf("%v could have held after %v", l, granted)
			}
			granted = append(granted, l.If(s.Holds(l)))
		}
	})
}

func pigeonhole(run *model.Run, holes int) *Solver {
	s := New(run)
	var seats [][]Lit
	for range holes + 1 {
		mine := make([]Lit, holes)
		for hole := range mine {
			mine[hole] = s.NewVar()
			for _, other := range seats {
				s.AddClause(mine[hole].Not(), other[hole].Not())
			}
		}
		s.AddClause(mine...)
		seats = append(seats, mine)
	}
	return s
}

func TestLongSearchRestartsAndForgets(t *testing.T) {
	s := pigeonhole(&model.Run{}, 7)
	if result := s.Solve(); result != Unsatisfiable || s.clauses.capacity == firstCapacity {
		t.Errorf("result %d after %d conflicts, with capacity %d", result, s.Conflicts(), s.clauses.capacity)
	}
}

func TestEndOfRunInterrupts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	run := model.NewRun(ctx)
	run.Pulse = func(work int) {
		if work > 100_000 {
			cancel()
		}
	}
	if result := pigeonhole(run, 14).Solve(); result != Interrupted {
		t.Errorf("result %d", result)
	}
}

func BenchmarkPigeonhole(b *testing.B) {
	for b.Loop() {
		pigeonhole(&model.Run{}, 7).Solve()
	}
}
