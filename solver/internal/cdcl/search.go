package cdcl

const (
	// restartUnit scales the Luby sequence to conflicts.
	restartUnit = 100
	// longestJump keeps a local conflict from undoing a large formula's unrelated decisions. This is
	// chronological backtracking, after Nadel and Ryvchin (2018).
	longestJump = 100
)

// Tracer receives the events of a search. It must not keep the slices, or change the solver.
type Tracer interface {
	// Decided is a free choice, or an assumption. It is the depth-th that stands.
	Decided(l Lit, depth int)
	// Forced lists what followed since the last event, in order.
	Forced(literals []Lit)
	// Conflict is a clause that the formula implies, and whose literals are all false.
	Conflict(clause []Lit)
	// Learnt is the lesson of a conflict. The first depth decisions stand, and force clause[0].
	Learnt(clause []Lit, depth int)
	// Restarted takes back all decisions.
	Restarted()
}

// Solve looks for a model in which the assumptions hold. What it learns serves later calls too.
func (s *Solver) Solve(assumptions ...Lit) Result {
	s.backtrack(0)
	s.failed = nil
	// Room for a whole model, as growing would hold two copies at once.
	s.trail = extend(s.trail, s.Vars()-len(s.trail))[:len(s.trail)]
	s.levels = extend(s.levels, s.Vars())[:0]
	patientUntil := s.conflicts + s.Patience
	restarts := restartPolicy{index: 1, term: 1}
	for !s.refuted {
		known := len(s.trail)
		calm := s.propagate()
		if s.Tracer != nil && len(s.trail) > known {
			s.Tracer.Forced(s.trail[known:])
		}
		if s.run.Spend(1+len(s.trail)-known) && (calm || len(s.conflict) == 0) {
			return Interrupted
		}
		if !calm {
			restarts.noteConflict(len(s.trail))
			s.learn()
			continue
		}
		patient := s.conflicts < patientUntil
		if !patient && restarts.due() {
			s.restart()
		}
		var next Lit
		if depth := len(s.levels); depth < len(assumptions) {
			if next = assumptions[depth]; s.holds[next.Not()] {
				s.failed = s.blame(next)
				return Unsatisfiable
			}
		} else if next = s.nextDecision(patient); next == noLit {
			return Satisfiable
		}
		s.decide(next)
	}
	return Unsatisfiable
}

// decide opens a level even for an assumption that holds already, so that levels index assumptions.
func (s *Solver) decide(l Lit) {
	s.openLevel()
	if s.holds[l] {
		return
	}
	s.assign(l, decided, 0)
	if s.Tracer != nil {
		s.Tracer.Decided(l, len(s.levels))
	}
}

// learn turns the conflict into a clause, and jumps back to where that clause forces a literal.
func (s *Solver) learn() {
	s.conflicts++
	if s.Tracer != nil {
		s.Tracer.Conflict(s.conflict)
	}
	// A propagator may object late, to literals of earlier levels alone.
	depth := s.latestLevel(s.conflict)
	s.backtrack(depth)
	if depth == 0 {
		s.refuted = true
		return
	}
	learnt, glue := s.analyze()
	target := s.latestLevel(learnt[1:])
	if depth-target > s.longestJump {
		s.backtrack(depth - 1)
		s.scrambled = true
	} else {
		s.backtrack(target)
	}
	reason := decided
	if len(learnt) > 1 {
		reason = s.clauses.add(learnt, glue)
	}
	s.assign(learnt[0], reason, 0)
	s.origins[learnt[0].Var()].level = int32(target)
	if s.Tracer != nil {
		s.Tracer.Learnt(learnt, len(s.levels))
	}
	s.branching.decay()
	s.forget()
}

func (s *Solver) restart() {
	s.backtrack(0)
	if s.Tracer != nil {
		s.Tracer.Restarted()
	}
}

// restartPolicy follows the Luby sequence, but counts only conflicts since the trail was last at
// its longest: a large easy formula that is making headway would only repeat its work.
type restartPolicy struct {
	longestTrail, stalled int
	index, term           int
}

func (r *restartPolicy) noteConflict(trail int) {
	if r.stalled++; trail > r.longestTrail {
		r.longestTrail, r.stalled = trail, 0
	}
}

func (r *restartPolicy) due() bool {
	if r.stalled < r.term*restartUnit {
		return false
	}
	r.stalled = 0
	if r.index&-r.index == r.term {
		r.index, r.term = r.index+1, 1
	} else {
		r.term *= 2
	}
	return true
}
