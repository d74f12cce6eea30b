// Package exact decides every levelled problem, on lines and on circles.
//
// It starts from a draft, which is the user's sketch where there is one. If the draft is not a
// valid drawing, it is split into independent parts. In each part a variable says "a is left of b"
// for a whole class of pairs that the edges tie together, and package cdcl searches over those.
package exact

import (
	"cmp"
	"errors"
	"slices"

	"terrace/internal/model"
)

// Algorithm is the exact engine for problems in which every vertex has a level.
var Algorithm = model.Algorithm{
	Name:       "exact",
	Summary:    "Ties together the pairs whose order the edges force, and searches the rest, learning from each conflict.",
	Source:     "Pair variables after Randerath et al. (2001), searched by conflict-driven clause learning",
	Pseudocode: pseudocode,
	Applies: func(p *model.Problem) error {
		if !p.Levelled {
			return errors.New("needs a level for every vertex")
		}
		return nil
	},
	Solve: solve,
}

const (
	// MaxPairs bounds the pairs to order in one independent part, at some 60 bytes for each.
	MaxPairs = 6_000_000
	// fewPairs are solved as one part: splitting would cost more than it saves.
	fewPairs = 1000
	// manyPairs are worth a split that moves things which the sketch had placed well.
	manyPairs = 1_000_000
)

// refutation ends the work on a problem that has no drawing. It travels as an error.
type refutation struct{ core []model.Piece }

func (*refutation) Error() string { return "no drawing exists" }

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	outcome, err := draw(p, run)
	if no, ok := errors.AsType[*refutation](err); ok {
		return model.Outcome{Verdict: model.No, Core: no.core}, nil
	}
	return outcome, err
}

func draw(p *model.Problem, run *model.Run) (model.Outcome, error) {
	if err := checkWidth(p, run); err != nil {
		return model.Outcome{}, err
	}
	layering, err := p.LayeringWithin(run)
	if err != nil {
		return model.Outcome{}, err
	}
	attempt := func(radial bool, sketch *model.Placement) (model.Outcome, error) {
		d, err := newDraft(layering, radial, sketch, run)
		if err == nil {
			err = d.untangle()
		}
		if err != nil {
			return model.Outcome{}, err
		}
		outcome := model.Found(d.embedding())
		if sketch != p.Sketch {
			outcome.Notes = []string{"The graph is too wide for a search that stays close to your drawing, so this one starts afresh."}
		}
		return outcome, nil
	}
	outcome, err := attempt(p.Radial, p.Sketch)
	if isLimit(err) && p.Sketch != nil {
		// The walk may need no search at all.
		outcome, err = attempt(p.Radial, nil)
	}
	if isLimit(err) && p.Radial && p.Pins == nil {
		// Lines split into far smaller parts, and a drawing on lines rolls up into one on circles.
		// A failure there says nothing about circles, so it is neither shown nor reported.
		observer := run.Observer
		run.Observer = nil
		flat, flatErr := attempt(false, nil)
		if run.Observer = observer; flatErr == nil {
			run.Emit(model.Step{Line: lineFound, Text: "The circles are too full to search, but there is a drawing on lines, and that rolls up into one on circles."})
			return flat, nil
		}
		err = cmp.Or(run.Err(), err)
	}
	return outcome, err
}

func isLimit(err error) bool {
	_, is := errors.AsType[*model.LimitError](err)
	return is
}

// untangle turns the draft into a valid drawing.
func (d *draft) untangle() error {
	whole := d.whole()
	few := whole.pairs() <= fewPairs
	// The search would keep a valid draft too, and whoever watches wants to see it work.
	if !(few && d.run.Watched()) && whole.isValid() {
		d.tell(lineDraft, "The first draft has no crossing and keeps every constraint, so there is nothing to search.")
		return d.run.Err()
	}
	if err := d.checkDensity(); err != nil {
		return err
	}
	if few {
		return whole.search()
	}
	return d.searchParts()
}

func (d *draft) searchParts() error {
	parts, twins := d.divide()
	parts = slices.DeleteFunc(parts, (*part).isValid)
	for _, part := range parts {
		if err := checkPairs(part.pairs()); err != nil {
			return err
		}
	}
	// A small part gives its No sooner, and with a smaller core.
	slices.SortStableFunc(parts, func(a, b *part) int { return a.pairs() - b.pairs() })
	for _, part := range parts {
		if err := part.search(); err != nil {
			return err
		}
	}
	d.restore(twins)
	return d.run.Err()
}

// divide splits the draft as finely as its sketch allows, or as its size demands.
func (d *draft) divide() ([]*part, twinSet) {
	if d.sketched {
		partOf, count := d.findParts(true)
		if d.pairsWithin(partOf, count) <= manyPairs {
			return d.split(partOf, count), twinSet{}
		}
	}
	twins := d.setTwinsAside()
	return d.split(d.findParts(false)), twins
}

func checkPairs(count int) error { return model.CheckLimit("pairs to order", count, MaxPairs) }
