package explain

import (
	"cmp"
	"math"
	"slices"

	"terrace/internal/model"
)

// shrinker takes atoms from a part while it stays a No. An atom that is needed once is needed in
// every smaller part too, so one pass over the atoms leaves a minimal part.
type shrinker struct {
	whole  *model.Problem
	decide Decide
	run    *model.Run
	// part has always been solved as it stands: a core is a hint, never taken on trust.
	part *part
	// notes are what the solver said of the part.
	notes []string
	// doubtful says that some trial had no verdict.
	doubtful bool
}

// shrink starts from atoms that are a No, and from the search's core of the whole problem, or nil.
func (s *shrinker) shrink(atoms []atom, core []model.Piece) {
	s.part = partOf(s.whole, atoms)
	s.followCore(core)
	// The plainest reasons come first: constraints that clash by themselves, then the bare graph.
	if !s.drop(s.ofKind(edgeAtom)) {
		s.drop(s.part.where(func(a atom) bool { return a.kind > edgeAtom }))
	}
	s.drop(s.looseVertices())
	vertices := s.ofKind(vertexAtom)
	slices.SortStableFunc(vertices, func(a, b atom) int {
		return cmp.Compare(s.whole.Vertices[a.index].Lo, s.whole.Vertices[b.index].Lo)
	})
	if anchor, found := s.nextNeeded(&vertices, len(vertices)/2); found {
		s.sortFarthestFirst(vertices, anchor.index)
		s.sift(vertices)
	}
	for _, kind := range []atomKind{widthAtom, clusterAtom, groupAtom, edgeOrderAtom, pinnedEdgeAtom, pinnedVertexAtom, orderAtom, edgeAtom} {
		s.sift(s.ofKind(kind))
	}
}

func (s *shrinker) ofKind(kind atomKind) []atom {
	return s.part.where(func(a atom) bool { return a.kind == kind })
}

// sift drops every candidate that is not needed.
func (s *shrinker) sift(candidates []atom) {
	for stride := len(candidates) / 2; len(candidates) > 0; stride = 1 {
		s.nextNeeded(&candidates, stride)
	}
}

// nextNeeded drops candidates from the front until it meets one that is needed. Its stride doubles
// until a trial fails and then halves, so a run of n spare atoms takes about 2 log n trials.
func (s *shrinker) nextNeeded(candidates *[]atom, stride int) (needed atom, found bool) {
	rest := *candidates
	// No trial needs to take the first tooMany candidates: that is known to fail.
	for tooMany := math.MaxInt; len(rest) > 0; {
		if s.run.Err() != nil {
			s.doubtful = true
			break
		}
		if tooMany == 1 {
			*candidates = rest[1:]
			return rest[0], true
		}
		count := max(1, min(stride, tooMany/2, len(rest)))
		if s.drop(rest[:count]) {
			rest, tooMany, stride = rest[count:], tooMany-count, 2*count
		} else {
			tooMany = count
		}
	}
	*candidates = nil
	return atom{}, false
}

// drop takes the atoms away if what is left is a No.
func (s *shrinker) drop(atoms []atom) bool {
	if !slices.ContainsFunc(atoms, func(a atom) bool { return s.part.has[a] }) {
		return true
	}
	core, refuted := s.adopt(s.part.without(atoms...))
	if refuted {
		s.followCore(core)
	}
	return refuted
}

// adopt moves on to a smaller part if it is a No, and returns its core as the whole names it.
func (s *shrinker) adopt(smaller *part) (core []model.Piece, refuted bool) {
	_, outcome := s.decide.on(smaller.instance, s.run)
	if outcome.Verdict != model.No {
		s.doubtful = s.doubtful || outcome.Verdict != model.Yes
		return nil, false
	}
	s.part, s.notes = smaller, outcome.Notes
	return smaller.asInWhole(outcome.Core), true
}

// asInWhole renames pieces of the part's instance.
func (t *part) asInWhole(pieces []model.Piece) (renamed []model.Piece) {
	for _, piece := range pieces {
		renamed = append(renamed, cmp.Or(t.origin[piece], piece))
	}
	return renamed
}

// followCore jumps to what a refutation used, for as long as that saves a good share.
func (s *shrinker) followCore(core []model.Piece) {
	for len(core) > 0 {
		used := setOf(core)
		atoms := s.part.where(func(a atom) bool { return a.kind == vertexAtom || used[pieceOf(s.whole, a)] })
		vertices := len(s.part.instance.Vertices)
		if 8*(len(atoms)-vertices) >= 7*(len(s.part.atoms)-vertices) {
			return
		}
		core, _ = s.adopt(partOf(s.whole, atoms))
	}
}

// neighbours joins the vertices that an edge or a link of an order chain of the part joins.
func (s *shrinker) neighbours() map[int][]int {
	next := map[int][]int{}
	join := func(u, v int) { next[u], next[v] = append(next[u], v), append(next[v], u) }
	for i, a := range s.part.atoms {
		if a.kind == edgeAtom {
			join(s.whole.Edges[a.index].Lower, s.whole.Edges[a.index].Upper)
		} else if a.kind == orderAtom && s.part.atoms[i-1].kind == orderAtom && s.part.atoms[i-1].index == a.index {
			join(memberOf(s.whole, a).index, memberOf(s.whole, s.part.atoms[i-1]).index)
		}
	}
	return next
}

func (s *shrinker) looseVertices() []atom {
	next := s.neighbours()
	return s.part.where(func(a atom) bool { return a.kind == vertexAtom && next[a.index] == nil })
}

// sortFarthestFirst lets the obstruction gather around a vertex that it needs, which keeps it small.
func (s *shrinker) sortFarthestFirst(vertices []atom, anchor int) {
	next, nearness := s.neighbours(), map[int]int{anchor: math.MaxInt}
	for queue := []int{anchor}; len(queue) > 0; queue = queue[1:] {
		for _, v := range next[queue[0]] {
			if nearness[v] == 0 {
				nearness[v], queue = nearness[queue[0]]-1, append(queue, v)
			}
		}
	}
	slices.Reverse(vertices)
	slices.SortStableFunc(vertices, func(a, b atom) int { return cmp.Compare(nearness[a.index], nearness[b.index]) })
}
