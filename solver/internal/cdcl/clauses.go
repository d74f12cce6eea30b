package cdcl

import (
	"cmp"
	"slices"
)

// clauseRef is where a clause starts in the arena: its size, its glue, and then its literals.
// The first two literals are watched, and a clause that is a reason has the forced literal first.
type clauseRef int32

const (
	headerSize = 2
	// Glue counts the decision levels in a learnt clause. The formula's own clauses have none.
	keptGlue     = 2
	deletedGlue  = -1
	capacityStep = 300
	// firstCapacity is how many learnt clauses may pile up before the worse half goes.
	firstCapacity = 2000
	// maxLearntLiterals bounds the memory of a long search.
	maxLearntLiterals = 8 << 20
)

type watcher struct {
	clause clauseRef
	// blocker is another literal of the clause. While it holds, the clause need not be read.
	blocker Lit
}

type clauseStore struct {
	arena []Lit
	// listOf gives each literal one more than the index of its watchers, or 0. Most variables
	// of an order are in no clause, and so cost no slice header.
	listOf []int32
	lists  [][]watcher
	// deletable counts the learnt clauses that may go, and deletableLiterals their literals.
	deletable, deletableLiterals, capacity int
	scratch                                []Lit
}

func (c *clauseStore) literals(ref clauseRef) []Lit {
	return c.arena[ref+headerSize : ref+headerSize+clauseRef(c.arena[ref])]
}

func (c *clauseStore) glue(ref clauseRef) Lit { return c.arena[ref+1] }

func (c *clauseStore) next(ref clauseRef) clauseRef {
	return ref + headerSize + clauseRef(c.arena[ref])
}

func (c *clauseStore) watch(l Lit, w watcher) {
	if c.listOf[l] == 0 {
		c.lists = append(c.lists, make([]watcher, 0, 4))
		c.listOf[l] = int32(len(c.lists))
	}
	list := &c.lists[c.listOf[l]-1]
	*list = append(*list, w)
}

func (c *clauseStore) add(literals []Lit, glue int) clauseRef {
	ref := clauseRef(len(c.arena))
	c.watch(literals[0], watcher{ref, literals[1]})
	c.watch(literals[1], watcher{ref, literals[0]})
	if glue > keptGlue {
		c.deletable++
		c.deletableLiterals += len(literals)
	}
	c.arena = append(append(c.arena, Lit(len(literals)), Lit(glue)), literals...)
	return ref
}

// AddClause requires one of the literals to hold. They may repeat, and may be constants.
func (s *Solver) AddClause(literals ...Lit) {
	s.backtrack(0)
	open := s.clauses.scratch[:0]
	for _, l := range literals {
		if s.holds[l] {
			return
		}
		if !s.holds[l.Not()] {
			open = append(open, l)
		}
	}
	s.clauses.scratch = open
	slices.Sort(open)
	open = slices.Compact(open)
	for i := 1; i < len(open); i++ {
		if open[i] == open[i-1].Not() {
			return
		}
	}
	switch len(open) {
	case 0:
		s.refuted = true
	case 1:
		s.assign(open[0], decided, 0)
	default:
		s.clauses.add(open, 0)
	}
}

func (s *Solver) propagateClauses() bool {
	for ; s.clauseHead < len(s.trail); s.clauseHead++ {
		falsified := s.trail[s.clauseHead].Not()
		list := s.clauses.listOf[falsified]
		if list == 0 {
			continue
		}
		if s.run.Spend(1+len(s.clauses.lists[list-1])) || !s.visitWatchers(falsified, list-1) {
			return false
		}
	}
	return true
}

// visitWatchers finds each clause that watches a false literal another one to watch, or else
// forces the literal that is left.
func (s *Solver) visitWatchers(falsified Lit, list int32) bool {
	store, holds := &s.clauses, s.holds
	watchers := store.lists[list]
	kept := watchers[:0]
visit:
	for i, w := range watchers {
		if holds[w.blocker] {
			kept = append(kept, w)
			continue
		}
		clause := store.literals(w.clause)
		if clause[0] == falsified {
			clause[0], clause[1] = clause[1], falsified
		}
		w.blocker = clause[0]
		if holds[w.blocker] {
			kept = append(kept, w)
			continue
		}
		for k := 2; k < len(clause); k++ {
			if !holds[clause[k].Not()] {
				clause[1], clause[k] = clause[k], falsified
				store.watch(clause[1], w)
				continue visit
			}
		}
		kept = append(kept, w)
		if holds[w.blocker.Not()] {
			store.lists[list] = append(kept, watchers[i+1:]...)
			s.conflict = append(s.conflict[:0], clause...)
			return false
		}
		s.force(w.blocker, w.clause, 0)
	}
	store.lists[list] = kept
	return true
}

func (s *Solver) isReason(ref clauseRef) bool {
	first := s.clauses.literals(ref)[0]
	return s.holds[first] && s.origins[first.Var()].reason == ref
}

// forget deletes the half of the learnt clauses with the most glue, once there are too many.
func (s *Solver) forget() {
	store := &s.clauses
	if store.deletable < store.capacity && store.deletableLiterals < maxLearntLiterals {
		return
	}
	store.capacity += capacityStep
	var candidates []clauseRef
	for ref := clauseRef(0); int(ref) < len(store.arena); ref = store.next(ref) {
		if store.glue(ref) > keptGlue && !s.isReason(ref) {
			candidates = append(candidates, ref)
		}
	}
	slices.SortFunc(candidates, func(a, b clauseRef) int {
		return cmp.Or(cmp.Compare(store.glue(b), store.glue(a)), cmp.Compare(a, b))
	})
	for _, ref := range candidates[:len(candidates)/2] {
		store.arena[ref+1] = deletedGlue
	}
	s.compact()
}

// compact closes the gaps of deleted clauses in place, and watches the others afresh.
func (s *Solver) compact() {
	store := &s.clauses
	for i := range store.lists {
		store.lists[i] = store.lists[i][:0]
	}
	old := clauseStore{arena: store.arena}
	store.arena, store.deletable, store.deletableLiterals = store.arena[:0], 0, 0
	for ref := clauseRef(0); int(ref) < len(old.arena); {
		literals, glue, next := old.literals(ref), old.glue(ref), old.next(ref)
		if glue != deletedGlue {
			if first := literals[0]; s.holds[first] && s.origins[first.Var()].reason == ref {
				s.origins[first.Var()].reason = clauseRef(len(store.arena))
			}
			store.add(literals, int(glue))
		}
		ref = next
	}
	s.run.Spend(len(old.arena))
}
