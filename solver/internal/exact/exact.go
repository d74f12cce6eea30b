// Package exact decides every levelled problem, on lines and on circles.
//
// It starts from a draft, which is the user's sketch where there is one. If the draft is not a
// valid drawing, it is split into independent parts. In each part a variable says "a is left of b"
// for a whole class of pairs that the edges tie together, and package cdcl searches over those.
package exact

import (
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
	Solve: func(p *model.Problem, run *model.Run) (model.Outcome, error) {
		_, outcome, err := solve(p, run)
		return outcome, err
	},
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

// solve also returns, for a Yes, the draft that the embedding was read from.
func solve(p *model.Problem, run *model.Run) (*draft, model.Outcome, error) {
	d, err := draw(p, run)
	if no, ok := errors.AsType[*refutation](err); ok {
		return nil, model.Outcome{Verdict: model.No, Core: no.core}, nil
	}
	if err != nil {
		return nil, model.Outcome{}, err
	}
	return d, model.Found(d.embedding()), nil
}

func draw(p *model.Problem, run *model.Run) (*draft, error) {
	if err := checkWidth(p, run); err != nil {
		return nil, err
	}
	layering, err := p.Layering()
	if err != nil {
		return nil, err
	}
	d, err := newDraft(layering, p.Radial, run)
	if err != nil {
		return nil, err
	}
	err = d.untangle()
	if _, tooLarge := errors.AsType[*model.LimitError](err); tooLarge && p.Radial && p.Pins == nil {
		// Lines split into far smaller parts, and a drawing on lines rolls up into one on circles.
		if flat, err := newDraft(layering, false, run); err == nil && flat.untangle() == nil {
			flat.radial = true
			return flat, nil
		}
	}
	return d, err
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
