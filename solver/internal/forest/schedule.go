package forest

import (
	"cmp"
	"container/heap"
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/normalform"
	"terrace/solver/internal/stgraph"
)

// unplaced is the level of a vertex that has none yet.
const unplaced = model.NoLowerBound

// scheduler sees vertices as unit jobs, levels as time, and the width as the number of machines.
type scheduler struct {
	p   *model.Problem
	run *model.Run
	// form has no open ends.
	form *normalform.Form
	// shown is the normal form as the user knows it.
	shown  *normalform.Form
	levels []int
}

// schedule returns levels within the width, or else the reason why there are none.
func schedule(p *model.Problem, open *normalform.Form, run *model.Run) (levels []int, reason string, err error) {
	s := &scheduler{p: p, run: run, shown: open, levels: slices.Repeat([]int{unplaced}, len(p.Vertices))}
	lo, hi := closeEnds(open)
	if s.form, err = normalform.OfGraph(lo, hi, p.Edges, run); err != nil {
		return nil, "", err
	}
	relaxed, late := s.mostUrgentFirst(s.form.Order, s.form.Lo, false)
	if run.Err() != nil {
		return nil, "", run.Err()
	}
	if late != model.None {
		return nil, s.overfull(relaxed, late), nil
	}
	levels, late = s.mostUrgentFirst(s.form.Order, s.form.Lo, true)
	if run.Err() != nil {
		return nil, "", run.Err()
	}
	if s.narrateGreedy(levels, late); late != model.None {
		if err := model.CheckLimit("vertices for the search of a schedule", len(levels), maxSearched); err != nil {
			return nil, "", err
		}
		found := newSearch(s).from(slices.Min(s.form.Lo), len(levels))
		if run.Err() != nil {
			return nil, "", run.Err()
		}
		if !found {
			reason = fmt.Sprintf("No schedule keeps to the width %d: every choice leaves some vertex without a level.", p.MaxWidth)
			s.narrate(lineBacktrack, s.levels, reason)
			return nil, reason, nil
		}
		levels = s.levels
	}
	s.liftOpenVertices(levels)
	return levels, "", nil
}

// closeEnds bounds the open ends without losing a schedule: the vertices without a lowest level fit,
// one to a level, below every bound, and those without a highest level fit above.
func closeEnds(f *normalform.Form) (lo, hi []int) {
	open, least := 0, model.NoUpperBound
	for v, bound := range f.Lo {
		if bound == model.NoLowerBound {
			open++
			least = min(least, f.Hi[v]+1)
		} else {
			least = min(least, bound)
		}
	}
	floor := least - open
	if open == len(f.Lo) {
		floor = min(floor, 1)
	}
	lo, hi = slices.Clone(f.Lo), slices.Clone(f.Hi)
	greatest := floor + open
	for v := range lo {
		lo[v] = max(lo[v], floor)
		if greatest = max(greatest, lo[v]); hi[v] != model.NoUpperBound {
			greatest = max(greatest, hi[v])
		}
	}
	for v := range hi {
		hi[v] = min(hi[v], greatest+len(hi))
	}
	return lo, hi
}

// liftOpenVertices brings those that closeEnds started far below back up to the others.
func (s *scheduler) liftOpenVertices(levels []int) {
	if slices.Max(s.shown.Lo) == model.NoLowerBound && slices.Min(levels) == 1 {
		return
	}
	top, load, below := slices.Max(levels), map[int]int{}, map[int]int{}
	var open []int
	for v, level := range levels {
		if s.shown.Lo[v] == model.NoLowerBound {
			open = append(open, v)
		} else {
			load[level]++
		}
	}
	// Taken from the top, each finds room on its old level at the latest.
	slices.SortFunc(open, func(u, v int) int { return cmp.Or(cmp.Compare(levels[v], levels[u]), u-v) })
	for _, v := range open {
		wanted := min(top, s.shown.Hi[v])
		for _, e := range s.p.Up[v] {
			wanted = min(wanted, levels[s.p.Edges[e].Upper]-1)
		}
		var full []int
		for load[wanted] == s.p.MaxWidth {
			full = append(full, wanted)
			if next, known := below[wanted]; known {
				wanted = next
			} else {
				wanted--
			}
		}
		for _, level := range full {
			below[level] = wanted
		}
		levels[v] = wanted
		load[wanted]++
	}
}

// mostUrgentFirst fills each level with the released jobs that have the earliest deadlines, until
// one is late. Without the edges this is optimal, so a late job then proves that there is no schedule.
func (s *scheduler) mostUrgentFirst(jobs, release []int, keepEdges bool) (levels []int, late int) {
	levels = slices.Repeat([]int{unplaced}, len(release))
	coming, ready, waiting := &queue{key: release}, &queue{key: s.form.Hi}, make([]int, len(release))
	for _, v := range jobs {
		if keepEdges {
			waiting[v] = len(s.p.Down[v])
		}
		if waiting[v] == 0 {
			coming.push(v)
		}
	}
	for level := model.NoLowerBound; coming.Len()+ready.Len() > 0 && !s.run.Spend(8); level++ {
		if ready.Len() == 0 {
			level = max(level, release[coming.jobs[0]])
		}
		for coming.Len() > 0 && release[coming.jobs[0]] <= level {
			ready.push(coming.pop())
		}
		for range min(s.p.MaxWidth, ready.Len()) {
			v := ready.pop()
			if s.run.Spend(8); s.form.Hi[v] < level {
				return levels, v
			}
			if levels[v] = level; !keepEdges {
				continue
			}
			for _, e := range s.p.Up[v] {
				w := s.p.Edges[e].Upper
				if waiting[w]--; waiting[w] == 0 {
					coming.push(w)
				}
			}
		}
	}
	return levels, model.None
}

// overfull names the levels that a late job of the schedule without edges shows to be too few.
func (s *scheduler) overfull(levels []int, late int) string {
	last, load := s.form.Hi[late], map[int]int{}
	for v, level := range levels {
		if s.form.Hi[v] <= last {
			load[level]++
		}
	}
	first := last
	for load[first-1] == s.p.MaxWidth {
		first--
	}
	var crowd []int
	for v := range levels {
		if s.form.Lo[v] >= first && s.form.Hi[v] <= last {
			crowd = append(crowd, v)
		}
	}
	// The vertices without a lowest level never make a crowd, as all fit below the others.
	crowd = slices.DeleteFunc(crowd, func(v int) bool { return s.shown.Lo[v] == model.NoLowerBound })
	first = last
	for _, v := range crowd {
		first = min(first, s.form.Lo[v])
	}
	where := fmt.Sprintf("the levels %d to %d", first, last)
	if first == last {
		where = fmt.Sprintf("level %d", last)
	}
	reason := fmt.Sprintf("%d vertices must lie on %s, where the width %d leaves %s.",
		len(crowd), where, s.p.MaxWidth, stgraph.Count((last-first+1)*s.p.MaxWidth, "place"))
	if s.run.Watched() {
		s.narrate(lineCount, s.levels, reason, s.p.Mark(model.Conflict, "too many", crowd, nil))
	}
	return reason
}

// queue is a heap of jobs, with the least key first.
type queue struct{ jobs, key []int }

func (q *queue) Len() int      { return len(q.jobs) }
func (q *queue) Swap(i, j int) { q.jobs[i], q.jobs[j] = q.jobs[j], q.jobs[i] }
func (q *queue) Less(i, j int) bool {
	u, v := q.jobs[i], q.jobs[j]
	return q.key[u] < q.key[v] || q.key[u] == q.key[v] && u < v
}

// Push and Pop leave the jobs to push and pop, which saves boxing them.
func (q *queue) Push(any) {}
func (q *queue) Pop() any { return nil }

func (q *queue) push(v int) {
	q.jobs = append(q.jobs, v)
	heap.Push(q, nil)
}

func (q *queue) pop() int {
	heap.Pop(q)
	v := q.jobs[len(q.jobs)-1]
	q.jobs = q.jobs[:len(q.jobs)-1]
	return v
}
