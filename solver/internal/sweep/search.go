package sweep

import "terrace/internal/model"

// The table of failed separations takes at most tableBytes, at about entryBytes and its key for each.
const (
	tableBytes = 128 << 20
	entryBytes = 56
)

// search fills the paper's table from the left, depth first, and only where the curve can get to.
type search struct {
	*separation
	l   *model.Layering
	run *model.Run
	// seen holds the separations with a choice that the search has reached. As the curve never moves
	// left, one that is reached again has failed.
	seen      map[string]struct{}
	seenBytes int
	key       []byte
}

// choice is a separation on the current path, known by its number of events, with the levels from
// next to before end still to try.
type choice struct{ events, next, end int }

func newSearch(l *model.Layering, rows [][]int, run *model.Run) *search {
	return &search{separation: newSeparation(l.Problem, rows), l: l, run: run, seen: map[string]struct{}{}}
}

// exhaust looks for an exhaustive sweeping sequence that uses every edge (Lemma 2).
func (s *search) exhaust() (found bool, err error) {
	s.tellStart()
	var path []choice
	for s.passed < len(s.p.Vertices) {
		options, err := s.options()
		if err != nil {
			return false, err
		}
		if path = append(path, options); !s.advance(&path) {
			return false, s.run.Err()
		}
	}
	return true, nil
}

// advance makes the next untried move on the path. It fails when none is left or time is up.
func (s *search) advance(path *[]choice) bool {
	for ; len(*path) > 0 && !s.run.Spend(len(s.rows)); *path = (*path)[:len(*path)-1] {
		last := &(*path)[len(*path)-1]
		returned := len(s.events) > last.events
		s.rewind(last.events)
		for ; last.next < last.end; last.next++ {
			if v := s.next(last.next); v != model.None {
				if last.next++; returned {
					s.tellBack(v)
				}
				s.enter(v)
				return true
			}
		}
	}
	return false
}

// options returns the levels to try from here. A vertex that the curve can enter and leave at once
// blocks nothing, so passing it is the only move worth trying.
func (s *search) options() (choice, error) {
	none := choice{events: len(s.events)}
	s.findNeighbours()
	moves := 0
	for level := range s.rows {
		if v := s.next(level); v != model.None {
			if moves++; s.finishesAtOnce(v) {
				return choice{len(s.events), level, level + 1}, nil
			}
		}
	}
	if moves == 0 {
		s.tellStuck()
		return none, nil
	}
	var work int
	s.key, work = s.appendKey(s.key[:0])
	s.run.Spend(work)
	if _, failed := s.seen[string(s.key)]; failed {
		s.tellKnown()
		return none, nil
	}
	if s.seenBytes += entryBytes + len(s.key); s.seenBytes > tableBytes {
		return none, model.CheckLimit("separations to remember", len(s.seen)+1, len(s.seen))
	}
	s.seen[string(s.key)] = struct{}{}
	return choice{len(s.events), 0, len(s.rows)}, nil
}

func (s *search) finishesAtOnce(v int) bool {
	level, unused := s.p.Rank[v], s.unused[v]
	if unused > 2 {
		return false
	}
	if s.unusedEdge(s.on(s.below[level]), v) != model.None {
		unused--
	}
	if s.unusedEdge(v, s.on(s.above[level])) != model.None {
		unused--
	}
	return unused == 0
}

// enter moves the curve onto a vertex, and then does all that never hurts: it uses each edge that it
// can, and leaves each vertex that has all its edges, which may make two more consecutive.
func (s *search) enter(v int) {
	s.apply(event{entered, v})
	s.tellEvent()
	for s.useEdges(); s.leaveFinished(); {
		s.useEdges()
	}
}

func (s *search) useEdges() {
	previous := model.None
	for level := range s.rows {
		v := s.on(level)
		if v == model.None {
			continue
		}
		if edge := s.unusedEdge(previous, v); edge != model.None {
			s.apply(event{usedEdge, edge})
			s.tellEvent()
		}
		previous = v
	}
}

// leaveFinished reports whether the curve left a vertex and there is time to go on.
func (s *search) leaveFinished() bool {
	before := s.passed
	for level := range s.rows {
		if v := s.on(level); v != model.None && s.unused[v] == 0 {
			s.apply(event{left, v})
			s.tellEvent()
		}
	}
	return !s.run.Spend(len(s.rows)) && s.passed > before
}
