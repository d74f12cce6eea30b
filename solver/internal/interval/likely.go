package interval

import (
	"context"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/exact"
)

// Budgets for attempts that may fail, in units of Run.Spend. They count work and not time, so that
// the answer is the same on every machine.
const (
	searchBudget       = 5_000_000
	levelBudget        = 200_000
	levelBudgetPerItem = 2_000
)

// within gives an attempt a run of its own, which nobody watches and which ends
// when it has spent the budget.
func (s *solver) within(budget int, attempt func(*model.Run) error) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	run, reported := model.NewRun(ctx), 0
	run.Pulse = func(work int) {
		if s.run.Spend(work-reported) || work > budget {
			cancel()
		}
		reported = work
	}
	return attempt(run)
}

// tryLikelyLevels hands a few choices of levels to the level search, which is much faster.
func (s *solver) tryLikelyLevels() *model.Embedding {
	g := s.whole
	choices, names := [][]int{s.preferredLevels(g)}, []string{"the levels nearest to your drawing"}
	if s.wanted == nil {
		names = []string{"levels that keep the edges short", "the lowest levels", "the highest levels"}
		lowest := g.lowest()
		choices = append(choices, lowest, g.atMost(filled(len(lowest), slices.Max(lowest))))
	}
	for i, levels := range choices {
		if slices.ContainsFunc(choices[:i], func(tried []int) bool { return slices.Equal(tried, levels) }) {
			continue
		}
		if levels = g.narrowed(levels, s.p.MaxWidth, s.run); levels == nil {
			continue
		}
		outcome := s.embedAt(levels)
		if s.story.tried(names[i], levels, outcome.Verdict); outcome.Verdict == model.Yes {
			return outcome.Embedding
		}
	}
	return nil
}

// embedAt is the level search's outcome for the given levels. It has no verdict where that takes long.
func (s *solver) embedAt(levels []int) (outcome model.Outcome) {
	if s.run.Spend(s.whole.size()) {
		return outcome
	}
	fixed := *s.p
	fixed.Levelled, fixed.Vertices, fixed.Sketch = true, make([]model.Node, len(levels)), s.sketchAt(levels)
	fixed.Levels, fixed.Rank = model.RankLevels(levels)
	for v, level := range levels {
		fixed.Vertices[v] = model.Node{ID: s.p.Vertices[v].ID, Lo: level, Hi: level, HasLevel: true}
	}
	// An error, such as a limit of the level search, only means that this attempt has failed.
	_ = s.within(levelBudget+levelBudgetPerItem*s.whole.size(), func(run *model.Run) error {
		reached, err := exact.Algorithm.Solve(&fixed, run)
		if err == nil {
			outcome = reached
		}
		return err
	})
	return outcome
}
