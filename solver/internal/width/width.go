// Package width decides narrow problems by a dynamic program over the permutations of each level
// (Sieper, Algorithm 2). With k items a level, it takes O(k!·k²) time for each level.
// docs/algorithms/width.md lists the departures from the thesis.
package width

import (
	"terrace/internal/model"
	"terrace/solver/internal/narrate"
	"terrace/solver/internal/partialorder"
)

const (
	lineConstraints = iota
	lineFirst
	lineLevel
	lineForced
	lineAdd
	lineEmpty
	lineTraceBack
	lineYes
)

// maxEntries bounds the tables of all levels together, at 16 bytes an entry.
const maxEntries = 4_000_000

// Algorithm is the dynamic program.
var Algorithm = model.Algorithm{
	Name:    "width",
	Summary: "Keeps, level by level, every permutation that a drawing of the levels below can end in.",
	Source:  "Sieper 2022, Algorithm 2 and Theorem 40",
	Pseudocode: []string{
		lineConstraints: "if the constraints form a cycle: no",
		lineFirst:       "M₁ ← the first level's permutations that keep the constraints",
		lineLevel:       "for each further level i:",
		lineForced:      "  for each P′ in Mᵢ₋₁: see what its edges force on level i",
		lineAdd:         "    add to Mᵢ each P that keeps this and the constraints",
		lineEmpty:       "  if Mᵢ is empty: no",
		lineTraceBack:   "take any P of the last table, and follow each P back to its P′",
		lineYes:         "yes",
	},
	Applies: func(p *model.Problem) error { return p.Only(partialorder.Features) },
	Solve:   solve,
}

type solver struct {
	l   *model.Layering
	run *model.Run
	// slot is the index of each node in its row, and constrained holds the constraints of each row.
	slot        []int
	constrained []precedence
	tables      []table
	entries     int
}

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	l, err := p.Layering()
	if err != nil {
		return model.Outcome{}, err
	}
	widest := 0
	for _, row := range l.Rows {
		widest = max(widest, len(row))
	}
	if err := model.CheckLimit("vertices and passing edges on one level", widest, maxWidth); err != nil {
		return model.Outcome{}, err
	}
	constraints := partialorder.Of(l)
	if run.Spend(len(l.Items) + len(constraints)) {
		return model.Outcome{}, run.Err()
	}
	if _, cycle := partialorder.NewGraph(len(l.Items), constraints).Sort(); cycle != nil {
		return narrate.Refute(run, narrate.Contradiction(l, lineConstraints, cycle))
	}
	s := newSolver(l, run, constraints)
	for row := range l.Rows {
		if err := s.fill(row); err != nil {
			return model.Outcome{}, err
		}
		if s.tables[row].size == 0 {
			return narrate.Refute(run, s.deadEnd(row))
		}
		s.tellTable(row)
	}
	return model.Found(l.Embedding(s.traceBack())), nil
}

func newSolver(l *model.Layering, run *model.Run, constraints []partialorder.Pair) *solver {
	s := &solver{l: l, run: run, slot: make([]int, len(l.Items)), constrained: make([]precedence, len(l.Rows)), tables: make([]table, len(l.Rows))}
	for _, row := range l.Rows {
		for i, node := range row {
			s.slot[node] = i
		}
	}
	for _, pair := range constraints {
		s.constrained[l.RowOf[pair.Left]][s.slot[pair.Right]] |= 1 << s.slot[pair.Left]
	}
	return s
}

// fill builds the table of a row from the one below. The edges decide the same pairs of the row
// whatever the order below, so orders that force different things share no successor. Expanding
// each forced precedence once therefore lists each reachable permutation once.
func (s *solver) fill(row int) error {
	if row == 0 {
		return s.add(row, s.constrained[row], model.None)
	}
	var above [maxWidth]set
	for _, segment := range s.l.Bands[row-1] {
		above[s.slot[segment.Lower]] |= 1 << s.slot[segment.Upper]
	}
	s.tellLevel(row)
	expanded := map[precedence]bool{}
	for from := range s.tables[row-1].size {
		if s.run.Spend(maxWidth) {
			return s.run.Err()
		}
		forced := forcedBy(s.tables[row-1].at(from).order, len(s.l.Rows[row-1]), &above)
		required := forced.with(s.constrained[row])
		if !required.acyclic(len(s.l.Rows[row])) {
			s.tellBlocked(row, from, required)
			continue
		}
		if expanded[forced] {
			continue
		}
		expanded[forced] = true
		known := s.tables[row].size
		if err := s.add(row, required, from); err != nil {
			return err
		}
		s.tellAdded(row, from, known)
	}
	return nil
}

func (s *solver) add(row int, required precedence, from int) error {
	for order := range required.extensions(len(s.l.Rows[row])) {
		if s.entries++; s.entries > maxEntries {
			return model.CheckLimit("reachable permutations", s.entries, maxEntries)
		}
		if s.run.Spend(maxWidth) {
			return s.run.Err()
		}
		s.tables[row].add(entry{order, from})
	}
	return nil
}

func (s *solver) traceBack() [][]int {
	rows := make([][]int, len(s.tables))
	for row, index := len(rows)-1, 0; row >= 0; row-- {
		rows[row] = s.nodes(row, index)
		s.tellChosen(rows, row, index)
		index = s.tables[row].at(index).from
	}
	s.tellDrawing(rows)
	return rows
}

// nodes spells out an entry of a row's table.
func (s *solver) nodes(row, index int) []int {
	nodes := make([]int, len(s.l.Rows[row]))
	for i := range nodes {
		nodes[i] = s.l.Rows[row][s.tables[row].at(index).order.at(i)]
	}
	return nodes
}
