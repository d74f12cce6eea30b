package cdcl

type mark uint8

const (
	unmarked mark = iota
	// implied variables are in the clause being learnt, or follow from those that are.
	implied
	independent
)

// maxMinimizeDepth bounds the only recursion of the search.
const maxMinimizeDepth = 24

// analysis is the scratch space of conflict analysis.
type analysis struct {
	marks  []mark
	marked []int32
	learnt []Lit
	stack  []Lit
	// levelStamps holds, for each decision level, the last conflict whose clause met it.
	levelStamps []int
}

func (a *analysis) set(variable int, m mark) {
	a.marks[variable] = m
	a.marked = append(a.marked, int32(variable))
}

func (a *analysis) reset() {
	for _, variable := range a.marked {
		a.marks[variable] = unmarked
	}
	a.marked = a.marked[:0]
}

func (s *Solver) levelOf(l Lit) int { return int(s.origins[l.Var()].level) }

// reasonOf appends the false literals that forced the true literal l.
func (s *Solver) reasonOf(l Lit, others []Lit) []Lit {
	o := s.origins[l.Var()]
	return s.explain(l, o.reason, o.hint, others)
}

// analyze resolves the conflict, which must have a literal on the current level, back to its first
// unique implication point. The clause has that literal first, and the latest of the others second.
func (s *Solver) analyze() (learnt []Lit, glue int) {
	a := &s.analysis
	learnt = append(a.learnt[:0], noLit)
	clause, pending, at := append(a.stack[:0], s.conflict...), 0, len(s.trail)
	for {
		for _, l := range clause {
			if a.marks[l.Var()] != unmarked || s.levelOf(l) == 0 {
				continue
			}
			a.set(l.Var(), implied)
			s.branching.bump(l.Var())
			if s.levelOf(l) == len(s.levels) {
				pending++
			} else {
				learnt = append(learnt, l)
			}
		}
		for at--; a.marks[s.trail[at].Var()] == unmarked || s.levelOf(s.trail[at]) < len(s.levels); at-- {
		}
		if pending--; pending == 0 {
			break
		}
		clause = s.reasonOf(s.trail[at], clause[:0])
	}
	learnt[0], a.stack = s.trail[at].Not(), clause[:0]
	learnt = s.minimize(learnt)
	s.run.Spend(len(a.marked))
	a.reset()
	a.learnt = learnt
	for i := 2; i < len(learnt); i++ {
		if s.levelOf(learnt[i]) > s.levelOf(learnt[1]) {
			learnt[1], learnt[i] = learnt[i], learnt[1]
		}
	}
	return learnt, s.stampLevels(learnt, -s.conflicts)
}

// stampLevels stamps the decision levels of the literals, and counts them.
func (s *Solver) stampLevels(literals []Lit, stamp int) (count int) {
	a := &s.analysis
	a.levelStamps = extend(a.levelStamps, max(0, len(s.levels)+1-len(a.levelStamps)))
	for _, l := range literals {
		if at := &a.levelStamps[s.levelOf(l)]; *at != stamp {
			*at = stamp
			count++
		}
	}
	return count
}

// minimize drops the literals that the others imply.
func (s *Solver) minimize(learnt []Lit) []Lit {
	s.stampLevels(learnt, s.conflicts)
	kept := learnt[:1]
	for _, l := range learnt[1:] {
		if !s.follows(l, 0) {
			kept = append(kept, l)
		}
	}
	return kept
}

// follows reports whether the false literal l is forced by implied variables alone.
func (s *Solver) follows(l Lit, depth int) bool {
	a := &s.analysis
	if o := s.origins[l.Var()]; o.reason == decided || depth > maxMinimizeDepth || a.levelStamps[o.level] != s.conflicts {
		return false
	}
	start := len(a.stack)
	a.stack = s.reasonOf(l.Not(), a.stack)
	all := true
	for i, end := start, len(a.stack); all && i < end; i++ {
		cause := a.stack[i]
		if s.levelOf(cause) == 0 {
			continue
		}
		if a.marks[cause.Var()] == unmarked {
			verdict := independent
			if s.follows(cause, depth+1) {
				verdict = implied
			}
			a.set(cause.Var(), verdict)
		}
		all = a.marks[cause.Var()] == implied
	}
	a.stack = a.stack[:start]
	return all
}

// blame lists the assumption, which is false, and the earlier ones that made it so.
func (s *Solver) blame(assumption Lit) []Lit {
	a, failed := &s.analysis, []Lit{assumption}
	a.set(assumption.Var(), implied)
	for at := len(s.trail) - 1; len(s.levels) > 0 && at >= int(s.levels[0].trail); at-- {
		l := s.trail[at]
		switch {
		case a.marks[l.Var()] == unmarked || s.levelOf(l) == 0:
		case s.origins[l.Var()].reason == decided:
			failed = append(failed, l)
		default:
			a.stack = s.reasonOf(l, a.stack[:0])
			for _, cause := range a.stack {
				a.set(cause.Var(), implied)
			}
		}
	}
	a.reset()
	return failed
}

// Causes lists the true literals that forced l, which must hold. A decision has none.
func (s *Solver) Causes(l Lit) []Lit {
	if s.origins[l.Var()].reason == decided {
		return nil
	}
	causes := s.reasonOf(l, nil)
	for i, cause := range causes {
		causes[i] = cause.Not()
	}
	return causes
}
