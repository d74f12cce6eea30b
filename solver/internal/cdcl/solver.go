// Package cdcl decides Boolean formulas by conflict-driven clause learning, after the design of
// MiniSat. Constraints that would take too many clauses plug in as a Propagator, and Order is one
// for total orders. The search is deterministic, and knows nothing of what its variables mean.
package cdcl

import "terrace/internal/model"

// Result is the answer of Solve.
type Result int8

const (
	// Interrupted means that the run ended first.
	Interrupted Result = iota
	Satisfiable
	Unsatisfiable
)

// Solver holds a formula, which may grow between calls of Solve.
type Solver struct {
	// Tracer watches the search, if not nil.
	Tracer Tracer
	// Patience is for how many conflicts of each Solve the search keeps strictly to the decision
	// order and the preferred values. A model found by then is the first in that order.
	Patience int

	run         *model.Run
	clauses     clauseStore
	propagators []attached
	branching   branching

	// holds is indexed by literal, and origins by variable.
	holds   []bool
	origins []origin
	trail   []Lit
	levels  []level
	// clauseHead is how much of the trail the clauses have seen.
	clauseHead int

	// longestJump is how many decisions a conflict may take back. Past that it takes back one, and
	// from then on the trail is scrambled: a literal may belong to an earlier level than its place.
	longestJump int
	scrambled   bool
	causes      []Lit

	// conflict is a clause whose literals are all false, or empty.
	conflict  []Lit
	analysis  analysis
	failed    []Lit
	refuted   bool
	conflicts int
}

// origin says when and why a variable got its value.
type origin struct {
	level int32
	// reason is a clause, or decided, or firstPropagator less the index of a propagator.
	reason clauseRef
	hint   Hint
}

const (
	decided         clauseRef = -1
	firstPropagator clauseRef = -2
)

// level is where a decision found the trail and the decision order.
type level struct{ trail, cursor int32 }

// New returns an empty formula whose search spends its work on run.
func New(run *model.Run) *Solver {
	s := &Solver{run: run, longestJump: longestJump, branching: branching{increment: 1}, clauses: clauseStore{capacity: firstCapacity}}
	s.assign(s.NewVar(), decided, 0)
	return s
}

// NewVar adds a variable, which prefers to be false, and returns its positive literal.
func (s *Solver) NewVar() Lit { return s.NewVars(1) }

// NewVars adds count variables with consecutive numbers, and returns the first one's positive literal.
func (s *Solver) NewVars(count int) Lit {
	first := Positive(s.Vars())
	s.holds = extend(s.holds, 2*count)
	s.origins = extend(s.origins, count)
	s.clauses.listOf = extend(s.clauses.listOf, 2*count)
	s.analysis.marks = extend(s.analysis.marks, count)
	s.branching.grow(count)
	return first
}

// extend lengthens a list, with zeros unless it was longer before. Unlike append it leaves fresh
// memory untouched, so that millions of variables are paid for within loops that watch the clock.
func extend[T any](list []T, count int) []T {
	// The slack saves a copy when a few more variables follow.
	const slack = 16
	size := len(list) + count
	if size <= cap(list) {
		return list[:size]
	}
	longer := make([]T, size, max(size+slack, len(list)*5/4))
	copy(longer, list)
	return longer
}

// Vars counts the variables, the constant included.
func (s *Solver) Vars() int { return len(s.origins) }

// Conflicts counts the conflicts of all calls of Solve.
func (s *Solver) Conflicts() int { return s.conflicts }

// Holds reports whether a literal is true now. After Satisfiable this reads the model, until the
// formula changes or Solve is called again.
func (s *Solver) Holds(l Lit) bool { return s.holds[l] }

func (s *Solver) isOpen(l Lit) bool { return !s.holds[l] && !s.holds[l.Not()] }

// Failed lists, after Unsatisfiable, assumptions that the formula refutes together. It is empty
// when the search refuted the formula without any.
func (s *Solver) Failed() []Lit { return s.failed }

func (s *Solver) assign(l Lit, reason clauseRef, hint Hint) {
	s.holds[l] = true
	s.origins[l.Var()] = origin{int32(len(s.levels)), reason, hint}
	s.trail = append(s.trail, l)
}

// force assigns an implied literal, on the level of its latest cause.
func (s *Solver) force(l Lit, reason clauseRef, hint Hint) {
	if s.assign(l, reason, hint); s.scrambled {
		s.causes = s.explain(l, reason, hint, s.causes[:0])
		s.origins[l.Var()].level = int32(s.latestLevel(s.causes))
	}
}

func (s *Solver) latestLevel(literals []Lit) (depth int) {
	for _, l := range literals {
		depth = max(depth, s.levelOf(l))
	}
	return depth
}

func (s *Solver) openLevel() {
	s.levels = append(s.levels, level{int32(len(s.trail)), int32(s.branching.cursor)})
}

// backtrack takes back all but the first depth decisions. What follows from those alone stays, and
// is propagated again.
func (s *Solver) backtrack(depth int) {
	if depth >= len(s.levels) {
		return
	}
	kept := int(s.levels[depth].trail)
	undone := s.trail[kept:]
	for i := range s.propagators {
		p := &s.propagators[i]
		p.Undo(undone)
		p.head = min(p.head, kept)
	}
	s.trail = s.trail[:kept]
	for _, l := range undone {
		if s.scrambled && s.levelOf(l) <= depth {
			s.trail = append(s.trail, l)
			continue
		}
		s.holds[l] = false
		s.branching.release(l)
	}
	s.run.Spend(len(undone))
	s.branching.cursor = int(s.levels[depth].cursor)
	s.levels, s.clauseHead, s.scrambled = s.levels[:depth], min(s.clauseHead, kept), s.scrambled && depth > 0
}
