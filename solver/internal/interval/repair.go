package interval

import (
	"slices"

	"terrace/internal/model"
)

const (
	// firstRegion is how many vertices around an obstruction are searched at first, and lastRegion at most.
	firstRegion, lastRegion = 32, 512
	// repairBudget, times the square of its size, is about what searching a graph whole would cost.
	repairBudget = 40
)

// repaired mends levels that fail in a few places, in less than the quadratic time and memory of
// a search. It returns the whole graph as one part, with a scaffold, a refusal or neither. It
// ignores the width, as the parts do.
func (s *solver) repaired(parts []*part) *part {
	whole, size := &part{graph: s.whole}, 0
	for _, p := range parts {
		if g := p.searched(); g != nil && len(g.lo) >= 3*s.use.region {
			size += g.size()
		}
	}
	if size == 0 || s.use.region == 0 {
		return whole
	}
	// An error only means that the search takes over.
	_ = s.within(levelBudget+repairBudget*size*size, func(run *model.Run) error {
		attempt, unbounded := *s, *s.p
		attempt.run, attempt.p, unbounded.MaxWidth = run, &unbounded, 0
		return attempt.repair(whole)
	})
	return whole
}

// repair searches only the region around the obstruction that the level search names, and moves
// the levels as far as that region's lifts ask. A place that fails again gets a larger region.
func (s *solver) repair(whole *part) error {
	g := s.whole
	levels, blamed := s.preferredLevels(g), make([]int, len(g.lo))
	for !s.run.Spend(g.size()) {
		outcome := s.embedAt(levels)
		if outcome.Verdict == model.Yes {
			s.story.tried("the mended levels", levels, model.Yes)
			frame, err := g.scaffold(g.planOf(outcome.Embedding, levels, s.run), s.run)
			whole.frame = frame
			return err
		}
		seeds, failures := s.endsIn(outcome.Core), 0
		for _, v := range seeds {
			failures += blamed[v]
			blamed[v]++
		}
		size := len(seeds) + s.use.region<<(failures/max(1, len(seeds)))
		if len(seeds) == 0 || size > min(lastRegion, max(firstRegion, len(g.lo)/2)) {
			return nil
		}
		region := g.induced(g.around(seeds, size))
		s.story.mending(seeds, region)
		lifts, drawable, err := region.liftsNear(levels, s.run)
		if err != nil {
			return err
		}
		if !drawable {
			s.refuse(whole, lineRepair, s.withBounds(region), "That region has no drawing at any levels that its vertices may take, so the graph has none.")
			return nil
		}
		// The lifts may contradict paths outside the region.
		if lifted, _ := g.with(lifts, s.run); lifted != nil {
			levels = lifted.nearest(levels)
		}
	}
	return s.run.Err()
}

// liftsNear searches a region for a drawing close to the levels. Levels and lifts are the whole graph's.
func (g *graph) liftsNear(levels []int, run *model.Run) (lifts []model.Arc, drawable bool, err error) {
	guess := make([]int, len(g.lo))
	for v, original := range g.vertexOf {
		guess[v] = levels[original]
	}
	drawn, err := g.search(advice{levels: guess}, 0, nil, run)
	if drawn == nil {
		return nil, false, err
	}
	frame, err := g.scaffold(*drawn, run)
	if err != nil {
		return nil, false, err
	}
	joint := &scaffold{}
	joint.include(g, frame)
	return joint.lifts, true, nil
}

// endsIn lists the ends of the edges in a core.
func (s *solver) endsIn(core []model.Piece) (ends []int) {
	for _, piece := range core {
		if piece.Kind == model.EdgePiece {
			arc := s.p.Edges[s.p.EdgeIndex[piece.ID]]
			ends = append(ends, arc.Lower, arc.Upper)
		}
	}
	slices.Sort(ends)
	return slices.Compact(ends)
}
