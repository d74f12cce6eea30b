package exact

import (
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/cdcl"
)

// sides returns a group's members, and the vertices that must stay out from between them.
func (f *formula) sides(group int) (members, others []int) {
	g := f.Problem.Groups[group]
	row := f.rows[f.rowOf(g.Vertices[0])]
	inside := make([]bool, len(row))
	for _, v := range g.Vertices {
		inside[f.slot[v]] = true
	}
	around := row
	if g.Parent != model.None && !f.radial {
		// The parent keeps out the rest.
		around = f.Problem.Groups[g.Parent].Vertices
	}
	f.run.Spend(len(around))
	return g.Vertices, filter(around, func(node int) bool { return f.isVertex(node) && !inside[f.slot[node]] })
}

// mayWrap reports whether it is open which side of a group, the members or the others, spans the cut.
func (f *formula) mayWrap(group int) bool {
	return f.radial && !f.isVertex(f.rows[f.rowOf(f.Problem.Groups[group].Vertices[0])][0])
}

// tieGroups puts each other vertex on one side of all the members. On a circle that is cut at a
// member, it is the others that must be consecutive.
func (f *formula) tieGroups() {
	for _, group := range f.groups {
		if f.mayWrap(group) {
			continue
		}
		block, others := f.sides(group)
		if f.radial && slices.Contains(block, f.rows[f.rowOf(block[0])][0]) {
			block, others = others, block
		}
		for i := 1; i < len(block) && !f.run.Spend(len(others)); i++ {
			for _, other := range others {
				f.tie(block[0], other, block[i], other)
			}
		}
		if f.run.Err() != nil {
			return
		}
	}
}

// requireWrappingGroups has either the members or the others be consecutive from the cut.
func (f *formula) requireWrappingGroups() {
	for _, group := range f.groups {
		if f.mayWrap(group) && f.run.Err() == nil {
			members, others := f.sides(group)
			wraps := f.newVariable()
			f.narrator.nameWrap(wraps, members)
			f.requireBlockUnless(wraps, members, others)
			f.requireBlockUnless(wraps.Not(), others, members)
		}
	}
}

func (f *formula) requireBlockUnless(excuse cdcl.Lit, block, others []int) {
	for i := 1; i < len(block) && !f.run.Spend(wrapCost*len(others)); i++ {
		for _, other := range others {
			first, this := f.leftOf(block[0], other), f.leftOf(block[i], other)
			f.solver.AddClause(excuse, first, this.Not())
			f.solver.AddClause(excuse, first.Not(), this)
		}
	}
}
