package exact

import (
	"slices"

	"terrace/solver/internal/cdcl"
)

// formula states that a part is a valid drawing. Its items are the part's slots as they were when
// it was built. What is a plain equivalence becomes a tie, and the rest becomes clauses.
type formula struct {
	*part
	// firstPair is where each row's pairs start.
	firstPair []int
	ties      ties
	// clash names two nodes whose order the ties make its own opposite, if there are any.
	clash []int

	solver *cdcl.Solver
	order  *cdcl.Order
	// spareVariable is the next of those that stand for no pair.
	spareVariable int
	// windings says, on circles, of each segment that it crosses the cut.
	windings [][]cdcl.Lit
	narrator *narrator
}

// search redraws the part, or returns a *refutation.
func (p *part) search() error {
	onlyBordersMissing := p.sketched && len(p.clusters) > 0 && p.isValidButForClusters()
	f, err := p.formula()
	if err != nil {
		return err
	}
	result := cdcl.Unsatisfiable
	if onlyBordersMissing {
		result = f.solver.Solve(f.neighbours(func(node int) bool { return p.drawn[node] })...)
	}
	if result == cdcl.Unsatisfiable {
		result = f.solver.Solve()
	}
	switch result {
	case cdcl.Satisfiable:
		f.adopt()
		f.narrator.found()
	case cdcl.Unsatisfiable:
		f.narrator.exhausted()
		return &refutation{p.pieces()}
	}
	return p.run.Err()
}

func (p *part) formula() (*formula, error) {
	f := &formula{part: p, firstPair: make([]int, len(p.rows)+1)}
	sizes := make([]int, len(p.rows))
	for row, nodes := range p.rows {
		sizes[row], f.firstPair[row+1] = len(nodes), f.firstPair[row]+pairsAmong(len(nodes))
	}
	pairs, surcharge := f.firstPair[len(p.rows)], 0
	p.number()
	if p.radial {
		surcharge = p.cutOpen()
	}
	if err := checkPairs(pairs + surcharge); err != nil {
		return nil, err
	}
	f.narrator = f.narrate()
	if err := f.tieAll(); err != nil {
		return nil, err
	}
	f.solver = cdcl.New(p.run)
	spare := f.spareVariables()
	next := f.ties.literals(f.solver, spare)
	f.spareVariable = f.solver.Vars() - spare
	var err error
	if f.order, err = cdcl.NewOrder(f.solver, sizes, func(_, _, _ int) cdcl.Lit { return next() }); err != nil {
		return nil, err
	}
	f.ties = nil
	f.narrator.classes()
	f.requireAll()
	f.preferDraft()
	f.narrator.listen()
	return f, p.run.Err()
}

func (f *formula) tieAll() error {
	f.ties = newTies(f.firstPair[len(f.rows)])
	if f.tieSegments(); f.clash != nil {
		return f.refuteByParity()
	}
	f.tieGroups()
	if f.tieClusters(); f.clash != nil {
		f.narrator.contradiction(nil)
		return &refutation{f.pieces()}
	}
	return f.run.Err()
}

func (f *formula) requireAll() {
	if f.radial {
		f.requireCircles()
		return
	}
	for _, c := range f.chains {
		f.requireChain(c.nodes...)
	}
	f.requireClusters()
}

func (f *formula) newVariable() cdcl.Lit {
	f.spareVariable++
	return cdcl.Positive(f.spareVariable - 1)
}

func (f *formula) relation(a, b int) relation {
	return relate(f.firstPair[f.rowOf(a)], f.slot[a], f.slot[b])
}

// tie states that a is left of b exactly when c is left of d.
func (f *formula) tie(a, b, c, d int) {
	if !f.ties.tie(f.relation(a, b), f.relation(c, d)) && f.clash == nil {
		f.clash = []int{a, b}
	}
}

// leftOf is the literal "a is left of b".
func (f *formula) leftOf(a, b int) cdcl.Lit {
	return f.order.Before(f.rowOf(a), int(f.slot[a]), int(f.slot[b]))
}

func (f *formula) requireChain(nodes ...int) {
	for i, node := range nodes[1:] {
		f.narrator.required(nodes[i], node)
		f.solver.AddClause(f.leftOf(nodes[i], node))
	}
}

// tieSegments has two segments without a common end keep their order from one row to the next.
// On circles that holds for those which wind alike.
func (f *formula) tieSegments() {
	var ends [][2]int32
	for row, band := range f.bands {
		ends = ends[:0]
		alike := f.windsWithCut(row)
		for _, s := range band {
			if alike(s) {
				ends = append(ends, [2]int32{f.slot[s.Lower], f.slot[s.Upper]})
			}
		}
		below, above := f.firstPair[row], f.firstPair[row+1]
		for i, e := range ends {
			for _, g := range ends[:i] {
				if e[0] != g[0] && e[1] != g[1] && !f.ties.tie(relate(below, e[0], g[0]), relate(above, e[1], g[1])) {
					f.clash = []int{f.rows[row][g[0]], f.rows[row][e[0]]}
					return
				}
			}
			if f.run.Spend(i) {
				return
			}
		}
	}
}

// neighbours lists the literals that keep each row's chosen nodes in their present order.
func (f *formula) neighbours(chosen func(node int) bool) (literals []cdcl.Lit) {
	for _, row := range f.rows {
		nodes := filter(row, chosen)
		for i := 1; i < len(nodes); i++ {
			literals = append(literals, f.leftOf(nodes[i-1], nodes[i]))
		}
	}
	return literals
}

// adopt writes the solver's model into the draft. The slots stay as they were.
func (f *formula) adopt() {
	for row, nodes := range f.rows {
		for _, node := range slices.Clone(nodes) {
			nodes[f.order.Position(row, int(f.slot[node]))] = node
		}
	}
	for row, windings := range f.windings {
		for i, crosses := range windings {
			if f.bands[row][i].turns = 0; f.solver.Holds(crosses) {
				f.bands[row][i].turns = 1
			}
		}
	}
}
