package exact

import (
	"cmp"
	"slices"

	"terrace/solver/internal/cdcl"
)

const (
	// drawnWeight is the vote of a pair that the user drew. A guessed pair has one vote.
	drawnWeight = 64
	// patience is for how many conflicts staying close to the sketch goes before speed.
	patience = 100
	// nearby is how many places apart two nodes count as neighbours in the sketch.
	nearby = 2
)

// preferDraft has each variable try first the value that most of its pairs have in the draft.
func (f *formula) preferDraft() {
	votes := make([]int32, f.solver.Vars())
	vote := func(l cdcl.Lit, weight int32) {
		if l.Negated() {
			weight = -weight
		}
		votes[l.Var()] += weight
	}
	for row, nodes := range f.rows {
		for a, left := range nodes {
			for b := a + 1; b < len(nodes); b++ {
				weight := int32(1)
				if f.drawn[left] && f.drawn[nodes[b]] {
					weight = drawnWeight
				}
				vote(f.order.Before(row, a, b), weight)
			}
			if f.run.Spend(len(nodes) - a) {
				return
			}
		}
	}
	for row, windings := range f.windings {
		for i, crosses := range windings {
			vote(crosses.If(f.bands[row][i].turns > 0), 1)
		}
	}
	for variable, sum := range votes {
		f.solver.Prefer(cdcl.Positive(variable).If(sum >= 0))
	}
	if f.sketched {
		f.solver.Patience = patience
		f.solver.DecideFirst(f.mostWanted(votes))
	}
}

// mostWanted lists the decisions that keep most of the sketch: the classes that win by many pairs,
// and then neighbours, which makes one stray vertex move rather than all that it passed.
func (f *formula) mostWanted(votes []int32) (wanted []cdcl.Lit) {
	margin := func(l cdcl.Lit) int32 {
		if l.Negated() {
			return -votes[l.Var()]
		}
		return votes[l.Var()]
	}
	for variable, sum := range votes {
		if l := cdcl.Positive(variable).If(sum >= 0); margin(l) >= 2*drawnWeight {
			wanted = append(wanted, l)
		}
	}
	slices.SortFunc(wanted, func(a, b cdcl.Lit) int { return cmp.Or(cmp.Compare(margin(b), margin(a)), cmp.Compare(a, b)) })
	for _, row := range f.rows {
		nodes := filter(row, func(node int) bool { return f.drawn[node] })
		for distance := 1; distance <= nearby; distance++ {
			for i := distance; i < len(nodes); i++ {
				if l := f.leftOf(nodes[i-distance], nodes[i]); margin(l) > drawnWeight/2 {
					wanted = append(wanted, l)
				}
			}
		}
	}
	return wanted
}
