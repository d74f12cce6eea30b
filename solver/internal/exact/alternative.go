package exact

import (
	"terrace/internal/model"
	"terrace/solver/internal/cdcl"
)

// Alternative returns the k-th of the problem's drawings, where the valid embedding first is number
// 0. Past the last it starts again, and index says which one it returned. Drawings differ in the
// order of vertices or passing edges, or in their windings: moving a border, turning a circle or
// twisting a whole band makes no new one. Those with a new order of vertices come first. It takes
// k searches.
func Alternative(p *model.Problem, run *model.Run, first *model.Embedding, k int) (e *model.Embedding, index int, err error) {
	if k <= 0 {
		return first, 0, nil
	}
	layering, err := p.LayeringWithin(run)
	if err != nil {
		return nil, 0, err
	}
	d, err := newDraft(layering, p.Radial, p.Sketch, run)
	if err != nil {
		return nil, 0, err
	}
	d.load(first)
	// A trace tells how the first drawing is found, and no more.
	defer func(observer model.Observer) { run.Observer = observer }(run.Observer)
	run.Observer = nil
	f, err := d.whole().formula()
	if err != nil {
		return nil, 0, err
	}
	f.solver.Patience = patience
	newVertexOrder := f.solver.NewVar()
	assumptions := []cdcl.Lit{newVertexOrder}
	for index = 1; index <= k; index++ {
		f.exclude(newVertexOrder, index)
		result := f.solver.Solve(assumptions...)
		if result == cdcl.Unsatisfiable && assumptions != nil {
			assumptions = nil
			f.solver.AddClause(newVertexOrder.Not())
			result = f.solver.Solve()
		}
		switch result {
		case cdcl.Interrupted:
			return nil, 0, run.Err()
		case cdcl.Unsatisfiable:
			return Alternative(p, run, first, k%index)
		}
		f.adopt()
	}
	return d.embedding(), k, nil
}

// load is the reverse of embedding.
func (d *draft) load(e *model.Embedding) {
	wraps := make([]bool, len(d.Problem.Edges))
	for row, r := range e.Rows {
		for i, item := range r.Items {
			d.rows[row][i] = d.Node(item, row)
		}
		for _, edge := range r.Wraps {
			wraps[edge] = true
		}
		for i, s := range d.bands[row] {
			if d.bands[row][i].turns = 0; wraps[s.Edge] {
				d.bands[row][i].turns, wraps[s.Edge] = 1, false
			}
		}
		d.run.Spend(len(r.Items))
	}
}

// exclude rules out the present drawing and, while newVertexOrder holds, its order of vertices.
func (f *formula) exclude(newVertexOrder cdcl.Lit, index int) {
	same := f.neighbours(func(node int) bool { return !f.isBorder(node) })
	for row, windings := range f.windings {
		for i, crosses := range windings {
			same = append(same, crosses.If(f.bands[row][i].turns > 0))
		}
	}
	f.solver.AddClause(negated(same)...)
	swaps := negated(f.neighbours(f.isVertex))
	f.solver.AddClause(append(swaps, newVertexOrder.Not())...)
	if len(swaps) > 0 {
		// Trying another swap first each time spreads the changes over the picture.
		const stride = 7919
		swap := swaps[index*stride%len(swaps)]
		f.solver.Prefer(swap)
		f.solver.DecideFirst([]cdcl.Lit{swap})
	}
}

func negated(literals []cdcl.Lit) []cdcl.Lit {
	for i, l := range literals {
		literals[i] = l.Not()
	}
	return literals
}
