package exact

import (
	"cmp"
	"slices"

	"terrace/solver/internal/cdcl"
)

// spareVariables bounds how many variables stand for no pair: windings, and groups that may wrap.
func (f *formula) spareVariables() (count int) {
	if !f.radial {
		return 0
	}
	for row, band := range f.bands {
		alike, shared := f.windsWithCut(row), 0
		for _, s := range band {
			if alike(s) {
				shared = 1
			} else {
				count++
			}
		}
		count += shared
	}
	for _, group := range f.groups {
		if f.mayWrap(group) {
			count++
		}
	}
	return count
}

func (f *formula) requireCircles() {
	for _, nodes := range f.rows {
		for _, node := range nodes[1:] {
			f.requireChain(nodes[0], node)
		}
	}
	for _, c := range f.chains {
		f.requireCyclic(c.nodes)
	}
	f.windings = make([][]cdcl.Lit, len(f.bands))
	for row := range f.bands {
		f.requireWindings(row)
	}
	f.requireWrappingGroups()
}

// requireCyclic uses that a, b, c are in cyclic order when two of a<b, b<c and c<a hold.
func (f *formula) requireCyclic(nodes []int) {
	// Starting at the cut, if the chain has it, leaves only unit clauses.
	a := slices.MinFunc(nodes, func(a, b int) int { return cmp.Compare(f.slot[a], f.slot[b]) })
	for i, b := range nodes {
		if c := nodes[(i+1)%len(nodes)]; b != a && c != a {
			ab, bc, ca := f.leftOf(a, b), f.leftOf(b, c), f.leftOf(c, a)
			f.solver.AddClause(ab, bc)
			f.solver.AddClause(bc, ca)
			f.solver.AddClause(ca, ab)
		}
	}
}

// requireWindings gives each segment of a band a literal "it crosses the cut". One is enough, and
// some segment can do without crossing, because a band can be twisted as a whole.
func (f *formula) requireWindings(row int) {
	band, alike := f.bands[row], f.windsWithCut(row)
	if len(band) == 0 {
		return
	}
	windings, straight, shared := make([]cdcl.Lit, len(band)), make([]cdcl.Lit, len(band)), cdcl.False
	f.windings[row] = windings
	if along := f.alongCut(row); along >= 0 {
		shared = f.newVariable()
		f.narrator.nameWinding(shared, row, band[along])
	}
	for i, s := range band {
		if windings[i] = shared; !alike(s) {
			windings[i] = f.newVariable()
			f.narrator.nameWinding(windings[i], row, s)
		}
		straight[i] = windings[i].Not()
	}
	f.solver.AddClause(straight...)
	f.requirePinnedWindings(row)
	for i := range band {
		if windings[i] == shared {
			continue
		}
		for j := range band {
			if j < i || windings[j] == shared {
				f.requireApart(band[i], band[j], windings[i], windings[j])
				f.requireApart(band[j], band[i], windings[j], windings[i])
			}
		}
		if f.run.Spend(windingCost * len(band)) {
			return
		}
	}
}

// requireApart is half of what keeps two segments from crossing; the other half has them swapped.
// Only the later of the two may cross the cut alone, and then it arrives first.
func (f *formula) requireApart(e, g segment, eCrosses, gCrosses cdcl.Lit) {
	startsFirst, arrivesLast := cdcl.False, cdcl.False
	if e.Lower != g.Lower {
		startsFirst = f.leftOf(e.Lower, g.Lower)
	}
	if e.Upper != g.Upper {
		arrivesLast = f.leftOf(g.Upper, e.Upper)
	}
	f.solver.AddClause(eCrosses.Not(), gCrosses, startsFirst.Not())
	f.solver.AddClause(eCrosses.Not(), gCrosses, arrivesLast.Not())
	f.solver.AddClause(startsFirst.Not(), arrivesLast.Not(), eCrosses.Not())
	f.solver.AddClause(startsFirst.Not(), arrivesLast.Not(), gCrosses)
}

// requirePinnedWindings keeps the differences between the windings of a band's pinned segments.
func (f *formula) requirePinnedWindings(row int) {
	first, windings := -1, f.windings[row]
	for i, s := range f.bands[row] {
		if !f.isPinnedEdge(s.Edge) {
			continue
		}
		if first < 0 {
			first = i
		}
		if more := s.turns - f.bands[row][first].turns; more == 0 {
			f.solver.AddClause(windings[i].Not(), windings[first])
			f.solver.AddClause(windings[i], windings[first].Not())
		} else {
			f.solver.AddClause(windings[i].If(more > 0))
			f.solver.AddClause(windings[first].If(more < 0))
		}
	}
}
