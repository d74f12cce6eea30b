// Package interval decides instances in which some vertex has no level: interval planarity, and
// upward planarity as the case without bounds. It is exact for every graph and every constraint that
// combines with intervals, and its cost does not depend on how long an interval is.
//
// Cheap tests come first, and clause learning decides what they leave. A drawing is kept as a scaffold,
// which fixes the embedding but not the levels, so that those can be chosen last.
package interval

import (
	"fmt"

	"terrace/internal/model"
	"terrace/solver/internal/normalform"
)

// The lines of the pseudocode.
const (
	lineNormalForm = iota
	lineSketch
	linePlanar
	lineOpen
	lineReduce
	lineLikelyLevels
	lineRepair
	lineDecide
	lineLearn
	lineRefuted
	lineLifts
	lineLevels
)

// Algorithm is the exact algorithm for problems that are not levelled.
var Algorithm = model.Algorithm{
	Name:    "exact",
	Summary: "Chooses levels and orders together, by reductions and clause learning, for any graph.",
	Source:  "Normal form and st-augmentation: Jungeblut 2017, Sections 3.1 and 3.3",
	Pseudocode: []string{
		lineNormalForm:   "shrink the intervals to normal form; if they leave no room, answer no",
		lineSketch:       "if your own drawing is valid, answer with it",
		linePlanar:       "if no planar embedding keeps incoming edges together, answer no",
		lineOpen:         "draw each part whose sources and sinks can all lie outside",
		lineReduce:       "set aside leaves, paths and twins, which fit in afterwards",
		lineLikelyLevels: "try likely levels with the level planarity search",
		lineRepair:       "in a large graph, mend them by searching around each obstruction",
		lineDecide:       "search: choose what lies below what, and what left of what",
		lineLearn:        "    on a conflict, learn a clause and jump back",
		lineRefuted:      "    if no choice is left, answer no",
		lineLifts:        "tie each sink to the top of its face, each source to the bottom",
		lineLevels:       "choose close levels that keep these ties, and answer yes",
	},
	Applies: func(p *model.Problem) error {
		return p.Only(model.Intervals | model.Orders | model.EdgeOrders | model.Pins | model.WidthBound)
	},
	Solve: func(p *model.Problem, run *model.Run) (model.Outcome, error) { return solve(p, run, everyShortcut) },
}

// shortcuts says which of the ways around the search are taken. None changes a verdict.
type shortcuts struct {
	planarity, open, kernel, likelyLevels, schedule bool
	// region is the size of the first region that a repair searches, or 0 for no repair.
	region int
}

var everyShortcut = shortcuts{true, true, true, true, true, firstRegion}

// solver is one run on one problem.
type solver struct {
	p     *model.Problem
	run   *model.Run
	use   shortcuts
	story *narrator
	whole *graph
	// wanted has the levels of the sketch, completed, or is nil.
	wanted []int
}

func solve(p *model.Problem, run *model.Run, use shortcuts) (model.Outcome, error) {
	if len(p.Vertices) == 0 {
		return model.Found(&model.Embedding{}), nil
	}
	form, err := normalform.Of(p, run, lineNormalForm)
	if err != nil {
		return model.Outcome{}, err
	}
	if form.Witness != nil {
		return form.Witness.Outcome(p), nil
	}
	s := &solver{p: p, run: run, use: use, story: newNarrator(p, run)}
	s.whole = &graph{lo: form.Lo, hi: form.Hi, arcs: p.Edges, up: p.Up, down: p.Down, order: form.Order,
		vertexOf: identity(len(p.Vertices)), edgeOf: identity(len(p.Edges))}
	if s.whole.leftOf, err = leftOfPairs(p, run); err != nil {
		return model.Outcome{}, err
	}
	outcome, err := s.decide()
	if run.Err() != nil {
		return model.Outcome{}, run.Err()
	}
	return outcome, err
}

func (s *solver) decide() (model.Outcome, error) {
	if drawn := s.validSketch(); drawn != nil {
		s.story.say(lineSketch, "Your drawing has no crossing and honours every constraint, so it is the answer.")
		return s.found(drawn), nil
	}
	if s.use.schedule && s.p.MaxWidth > 0 {
		if why := s.whole.overcrowding(s.p.MaxWidth, s.run); why != "" {
			return s.tooWide(lineNormalForm, why), nil
		}
	}
	s.wanted = s.sketchedLevels()
	parts, unsolved := s.split(), false
	if s.run.Err() != nil {
		return model.Outcome{}, s.run.Err()
	}
	for _, part := range parts {
		if err := s.inspect(part); err != nil || part.refusal != nil {
			return part.outcome(err)
		}
		unsolved = unsolved || part.frame == nil
	}
	if s.use.likelyLevels && (unsolved || s.wanted != nil) {
		if drawn := s.tryLikelyLevels(); drawn != nil {
			return s.found(drawn), nil
		}
	}
	if whole := s.repaired(parts); whole.frame != nil || whole.refusal != nil {
		return s.conclude([]*part{whole})
	}
	return s.conclude(parts)
}

// conclude searches the parts that are still open, and puts them all side by side.
func (s *solver) conclude(parts []*part) (model.Outcome, error) {
	joint := &scaffold{}
	for _, part := range parts {
		if err := s.settle(part); err != nil || part.refusal != nil {
			return part.outcome(err)
		}
		joint.include(part.graph, part.frame)
	}
	return s.finish(joint)
}

// finish chooses the levels. The parts were solved without the width, which alone ties them together:
// only where their scaffolds cannot be made to fit does the search run on the whole problem.
func (s *solver) finish(joint *scaffold) (model.Outcome, error) {
	levels, err := s.levelsFor(joint)
	if err != nil {
		return model.Outcome{}, err
	}
	chosen := plan{levels, joint.across}
	if levels == nil || !s.use.schedule && s.p.MaxWidth > 0 {
		s.story.say(lineDecide, "No quick choice of levels fits this embedding into the width, so a search of the whole graph also counts the vertices on each level.")
		narrow, err := s.whole.search(s.advise(s.whole), s.p.MaxWidth, s.story, s.run)
		if err != nil {
			return model.Outcome{}, err
		}
		if narrow == nil {
			return s.tooWide(lineRefuted, fmt.Sprintf("There are drawings, but none of width %d or less.", s.p.MaxWidth)), nil
		}
		if chosen, err = s.closeUp(*narrow); err != nil {
			return model.Outcome{}, err
		}
	}
	if drawn := s.followSketch(chosen.levels); drawn != nil {
		return s.found(drawn), nil
	}
	drawn, err := s.whole.embedding(chosen, s.run)
	if err != nil {
		return model.Outcome{}, err
	}
	return s.found(drawn), nil
}

// levelsFor chooses levels for a scaffold of the whole problem, or nil if it finds none within the width.
func (s *solver) levelsFor(frame *scaffold) ([]int, error) {
	s.story.lifts(frame)
	lifted, err := s.whole.with(frame.lifts, s.run)
	if lifted == nil {
		return nil, err
	}
	ordered := *lifted
	ordered.order = make([]int, 0, len(lifted.order))
	for _, item := range frame.across {
		if item.Kind == model.VertexItem {
			ordered.order = append(ordered.order, int(item.Index))
		}
	}
	return ordered.narrowed(s.preferredLevels(&ordered), s.p.MaxWidth, s.run), s.run.Err()
}

// preferredLevels are near the sketch, or else compact. g is the whole graph, perhaps with lifts.
func (s *solver) preferredLevels(g *graph) []int {
	if s.wanted != nil {
		return g.nearest(s.wanted)
	}
	return g.compact(len(s.p.Edges), s.run)
}

// closeUp gives a plan of the whole problem better levels, where those fit the width too.
func (s *solver) closeUp(drawn plan) (plan, error) {
	frame, err := s.whole.scaffold(drawn, s.run)
	if err != nil {
		return drawn, err
	}
	levels, err := s.levelsFor(frame)
	if levels == nil {
		return drawn, err
	}
	return plan{levels, frame.across}, err
}

func (s *solver) found(drawn *model.Embedding) model.Outcome {
	s.story.result(drawn)
	return model.Found(drawn)
}

func (s *solver) tooWide(line int, why string) model.Outcome {
	s.story.say(line, why)
	return model.Refuted(why)
}
