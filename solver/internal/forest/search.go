package forest

import (
	"cmp"
	"encoding/binary"
	"slices"

	"terrace/internal/model"
)

const (
	// maxSearched bounds the search's memory and the depth of its recursion.
	maxSearched = 2000
	// maxRemembered bounds the bytes spent on dead ends.
	maxRemembered = 32 << 20
)

// search tries every schedule that leaves no machine idle while a job is ready. With unit jobs,
// some schedule is of that kind if there is any.
type search struct {
	*scheduler
	// future is equal for two jobs that can trade places together with all that follows them.
	future []int
	// deadEnds holds, for a set of placed jobs, the lowest level from which the rest did not fit.
	deadEnds map[string]int
}

func newSearch(s *scheduler) *search {
	s.leaveRoom(s.form.Hi, s.p.Up, 1)
	s.leaveRoom(s.form.Lo, s.p.Down, -1)
	return &search{scheduler: s, future: s.futures(), deadEnds: map[string]int{}}
}

// leaveRoom pulls in each job's bound so that all the jobs beyond it fit before their own bounds.
// sign is 1 for deadlines, and -1 for release times.
func (s *scheduler) leaveRoom(bound []int, onward [][]int, sign int) {
	order := slices.Clone(s.form.Order)
	if sign > 0 {
		slices.Reverse(order)
	}
	var beyond []int
	for _, v := range order {
		beyond = append(beyond[:0], v)
		for i := 0; i < len(beyond); i++ {
			for _, e := range onward[beyond[i]] {
				beyond = append(beyond, s.p.Edges[e].Lower+s.p.Edges[e].Upper-beyond[i])
			}
		}
		slices.SortFunc(beyond[1:], func(a, b int) int { return sign * cmp.Compare(bound[a], bound[b]) })
		for earlier, w := range beyond[1:] {
			bound[v] = sign * min(sign*bound[v], sign*bound[w]-1-earlier/s.p.MaxWidth)
		}
		if s.run.Spend(8 * len(beyond)) {
			return
		}
	}
}

// noFuture is the future of a job that nothing waits for.
const noFuture = 0

func (s *scheduler) futures() []int {
	future, numbers := make([]int, len(s.levels)), map[string]int{"": noFuture}
	for _, v := range slices.Backward(s.form.Order) {
		var next [][3]int
		for _, e := range s.p.Up[v] {
			if w := s.p.Edges[e].Upper; len(s.p.Down[w]) > 1 {
				next = append(next, [3]int{model.None, w})
			} else {
				next = append(next, [3]int{future[w], s.form.Lo[w], s.form.Hi[w]})
			}
		}
		slices.SortFunc(next, func(a, b [3]int) int { return slices.Compare(a[:], b[:]) })
		var key []byte
		for _, triple := range next {
			for _, number := range triple {
				key = binary.AppendVarint(key, int64(number))
			}
		}
		if _, known := numbers[string(key)]; !known {
			numbers[string(key)] = len(numbers)
		}
		future[v] = numbers[string(key)]
	}
	return future
}

// from places the remaining jobs on level and above, or leaves them all unplaced.
func (s *search) from(level, remaining int) bool {
	if remaining == 0 {
		return true
	}
	placed := s.placedSet()
	if failed, known := s.deadEnds[placed]; s.run.Spend(len(s.levels)) || known && failed <= level {
		return false
	}
	start, ready, late := s.outlook(level)
	if late != model.None {
		s.narrateDeadEnd(late)
		return false
	}
	if s.choose(start, ready, min(s.p.MaxWidth, len(ready)), remaining, nil) {
		return true
	}
	const entryOverhead = 64
	if len(s.deadEnds)*(len(placed)+entryOverhead) < maxRemembered {
		s.deadEnds[placed] = level
	}
	return false
}

func (s *search) placedSet() string {
	bits := make([]byte, len(s.levels)/8+1)
	for v, level := range s.levels {
		if level != unplaced {
			bits[v/8] |= 1 << (v % 8)
		}
	}
	return string(bits)
}

// outlook finds the next level on which jobs are ready, and those jobs, most urgent first. late is
// a job that shows that the rest cannot fit, or None.
func (s *search) outlook(level int) (start int, ready []int, late int) {
	var jobs []int
	earliest := make([]int, len(s.levels))
	start = model.NoUpperBound
	for _, v := range s.form.Order {
		if s.levels[v] != unplaced {
			continue
		}
		earliest[v] = max(level, s.form.Lo[v])
		for _, e := range s.p.Down[v] {
			if u := s.p.Edges[e].Lower; s.levels[u] == unplaced {
				earliest[v] = max(earliest[v], earliest[u]+1)
			}
		}
		jobs, start = append(jobs, v), min(start, earliest[v])
	}
	if _, late = s.mostUrgentFirst(jobs, earliest, false); late != model.None {
		return 0, nil, late
	}
	ready = slices.Clone(slices.DeleteFunc(jobs, func(v int) bool { return earliest[v] > start }))
	slices.SortFunc(ready, func(u, v int) int {
		return cmp.Or(cmp.Compare(s.form.Hi[u], s.form.Hi[v]), s.future[v]-s.future[u], u-v)
	})
	return start, ready, model.None
}

// choose puts count more of the ready jobs on level, and goes on from there. passed holds the
// futures of the more urgent jobs that were passed over: a job with such a future, or with none,
// could trade places with one of those, so it need not be tried.
func (s *search) choose(level int, ready []int, count, remaining int, passed []int) bool {
	if count == 0 {
		s.narrateLevel(lineChoose, s.levels, level, "Try %s on level %d.")
		return s.from(level+1, remaining)
	}
	for i, v := range ready[:len(ready)-count+1] {
		if s.run.Spend(1 + len(passed)) {
			return false
		}
		if len(passed) > 0 && s.future[v] == noFuture || slices.Contains(passed, s.future[v]) {
			continue
		}
		s.levels[v] = level
		if s.choose(level, ready[i+1:], count-1, remaining-1, passed) {
			return true
		}
		if s.levels[v] = unplaced; s.form.Hi[v] == level {
			break
		}
		passed = append(passed, s.future[v])
	}
	return false
}
