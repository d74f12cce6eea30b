package cdcl

// Hint is whatever a propagator needs to explain one of its implications later.
type Hint uint64

// Propagator is a constraint that derives literals itself, and gives reasons only on demand.
// Once it has seen a value for each of its variables without objecting, the constraint must hold.
type Propagator interface {
	// Propagate is told of each literal that became true, in order, and answers through Imply.
	// It returns false as soon as Imply does, or when the run has ended: the literal then comes again.
	Propagate(l Lit) bool
	// Undo is told of literals that lose their value, which Propagate may not have seen yet.
	Undo(undone []Lit)
	// Explain appends the literals that forced l. All were true before Imply was called.
	Explain(l Lit, hint Hint, causes []Lit) []Lit
}

// Handle is how an attached propagator speaks to its solver.
type Handle struct {
	solver *Solver
	reason clauseRef
}

type attached struct {
	Propagator
	// head is how much of the trail it has seen.
	head int
}

// Attach adds a propagator. It will also be told of the literals that are true already, True included.
func (s *Solver) Attach(p Propagator) Handle {
	s.backtrack(0)
	s.propagators = append(s.propagators, attached{Propagator: p})
	return Handle{s, firstPropagator - clauseRef(len(s.propagators)-1)}
}

// Imply makes l true, or reports a conflict by returning false.
func (h Handle) Imply(l Lit, hint Hint) bool {
	s := h.solver
	if s.holds[l.Not()] {
		s.conflict = append(s.explain(l, h.reason, hint, s.conflict[:0]), l)
		return false
	}
	if !s.holds[l] {
		s.force(l, h.reason, hint)
	}
	return true
}

// explain appends the other literals of the clause that forces l. They are all false.
func (s *Solver) explain(l Lit, reason clauseRef, hint Hint, others []Lit) []Lit {
	if reason >= 0 {
		return append(others, s.clauses.literals(reason)[1:]...)
	}
	start := len(others)
	others = s.propagators[firstPropagator-reason].Explain(l, hint, others)
	for i := start; i < len(others); i++ {
		others[i] = others[i].Not()
	}
	return others
}

// propagate runs to a fixed point. It returns false on a conflict, or when the run has ended.
func (s *Solver) propagate() bool {
	s.conflict = s.conflict[:0]
	for {
		if !s.propagateClauses() {
			return false
		}
		behind := 0
		for behind < len(s.propagators) && s.propagators[behind].head == len(s.trail) {
			behind++
		}
		if behind == len(s.propagators) {
			return true
		}
		p := &s.propagators[behind]
		if !p.Propagate(s.trail[p.head]) {
			return false
		}
		p.head++
	}
}
