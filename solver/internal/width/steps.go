package width

import (
	"fmt"
	"strings"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/narrate"
	"terrace/solver/internal/partialorder"
)

// shownEntries is the most rows of a table that a step shows, and the most entries of a table whose
// fate is told one by one.
const shownEntries = 12

func (s *solver) orderName(row, index int) string {
	var names []string
	for _, node := range s.nodes(row, index) {
		names = append(names, s.l.Name(node))
	}
	return strings.Join(names, " < ")
}

func permutations(n int) string { return words.Count(n, "permutation", "permutations") }

// excerpt shows the part of a row's table that holds the entries from first to before end.
func (s *solver) excerpt(row, first, end int) *model.Table {
	entries := s.tables[row]
	start := 0
	if end > shownEntries {
		start = max(0, min(first, entries.size-shownEntries))
	}
	stop := min(start+shownEntries, entries.size)
	table := &model.Table{Caption: fmt.Sprintf("Reachable on level %d: %s", s.l.Levels[row], permutations(entries.size)), Header: []string{"permutation"}, Rows: [][]string{}}
	if stop-start < entries.size {
		table.Caption += fmt.Sprintf(" (showing %d to %d)", start+1, stop)
	}
	if row > 0 {
		table.Header = append(table.Header, "reached from")
	}
	for index := start; index < stop; index++ {
		cells := []string{s.orderName(row, index)}
		if row > 0 {
			cells = append(cells, s.orderName(row-1, entries.at(index).from))
		}
		if first <= index && index < end {
			table.Current = append(table.Current, len(table.Rows))
		}
		table.Rows = append(table.Rows, cells)
	}
	return table
}

func (s *solver) bandBelow(row int, role model.Role) model.Mark {
	var edges []int
	for _, segment := range s.l.Bands[row-1] {
		edges = append(edges, segment.Edge)
	}
	return s.l.Problem.Mark(role, "edges between the two levels", nil, edges)
}

func (s *solver) levelMark(row int, role model.Role) model.Mark {
	return narrate.Mark(s.l, role, fmt.Sprintf("level %d", s.l.Levels[row]), s.l.Rows[row])
}

func (s *solver) tellLevel(row int) {
	if !s.run.Watched() {
		return
	}
	below := s.tables[row-1].size
	text := fmt.Sprintf("Move up to level %d, and extend the %s of level %d", s.l.Levels[row], permutations(below), s.l.Levels[row-1])
	if below > shownEntries {
		text += fmt.Sprintf(" (the first %d are shown)", shownEntries)
	}
	s.run.Emit(model.Step{Line: lineLevel, Text: text + ".", Marks: []model.Mark{s.bandBelow(row, model.Support), s.levelMark(row, model.Focus)}, Table: s.excerpt(row-1, 0, 0)})
}

func (s *solver) tellBlocked(row, from int, required precedence) {
	if !s.run.Watched() || from >= shownEntries {
		return
	}
	nodes := s.l.Rows[row]
	var pairs []partialorder.Pair
	for right := range nodes {
		for rest := required[right]; rest != 0; rest &= rest - 1 {
			pairs = append(pairs, partialorder.Pair{Left: rest.lowest(), Right: right})
		}
	}
	_, cycle := partialorder.NewGraph(len(nodes), pairs).Sort()
	for i, slot := range cycle {
		cycle[i] = nodes[slot]
	}
	step := narrate.Cycle(s.l, lineForced, fmt.Sprintf("Above %s, the edges and the constraints ask for", s.orderName(row-1, from)), cycle)
	step.Marks = append([]model.Mark{s.bandBelow(row, model.Support)}, step.Marks...)
	step.Chains = append(step.Chains, s.l.Chain(model.Support, s.nodes(row-1, from)...))
	step.Table = s.excerpt(row-1, from, from+1)
	s.run.Emit(step)
}

func (s *solver) tellAdded(row, from, first int) {
	if !s.run.Watched() || from >= shownEntries {
		return
	}
	end := s.tables[row].size
	added := s.orderName(row, first)
	if end-first > 1 {
		added = fmt.Sprintf("%d new permutations, such as %s,", end-first, added)
	}
	s.run.Emit(model.Step{
		Line:   lineAdd,
		Text:   fmt.Sprintf("Above %s, level %d can take %s without a crossing.", s.orderName(row-1, from), s.l.Levels[row], added),
		Marks:  []model.Mark{s.bandBelow(row, model.Support), s.levelMark(row, model.Focus)},
		Chains: append(narrate.Chains(s.l, model.Support, [][]int{s.nodes(row-1, from)}), narrate.Chains(s.l, model.Focus, [][]int{s.nodes(row, first)})...),
		Table:  s.excerpt(row, first, end),
	})
}

func (s *solver) tellTable(row int) {
	if !s.run.Watched() {
		return
	}
	count := permutations(s.tables[row].size)
	step := model.Step{Line: lineFirst, Marks: []model.Mark{s.levelMark(row, model.Settled)}, Table: s.excerpt(row, 0, 0)}
	step.Text = fmt.Sprintf("Nothing lies below level %d, so its table holds all that the constraints allow: %s.", s.l.Levels[row], count)
	if row > 0 {
		step.Line = lineEmpty
		step.Text = fmt.Sprintf("With every order below extended and repeats dropped, a drawing up to level %d can end in %s.", s.l.Levels[row], count)
	}
	s.run.Emit(step)
}

func (s *solver) deadEnd(row int) model.Step {
	return model.Step{
		Line:  lineEmpty,
		Text:  fmt.Sprintf("No permutation of level %d fits above any that is reachable on level %d, so there is no drawing.", s.l.Levels[row], s.l.Levels[row-1]),
		Marks: []model.Mark{s.bandBelow(row, model.Conflict), s.levelMark(row, model.Conflict)},
		Table: s.excerpt(row, 0, 0),
	}
}

func (s *solver) tellChosen(rows [][]int, row, index int) {
	if !s.run.Watched() {
		return
	}
	text := fmt.Sprintf("The last table is not empty, so level %d takes its first entry, %s.", s.l.Levels[row], s.orderName(row, index))
	if row+1 < len(rows) {
		text = fmt.Sprintf("Level %d takes %s, from which the order above it was reached.", s.l.Levels[row], s.orderName(row, index))
	}
	s.run.Emit(model.Step{
		Line:   lineTraceBack,
		Text:   text,
		Marks:  []model.Mark{s.levelMark(row, model.Focus)},
		Chains: append(narrate.Chains(s.l, model.Focus, rows[row:row+1]), narrate.Chains(s.l, model.Settled, rows[row+1:min(row+2, len(rows))])...),
		Table:  s.excerpt(row, index, index+1),
	})
}

func (s *solver) tellDrawing(rows [][]int) {
	if s.run.Watched() {
		s.run.Emit(model.Step{Line: lineYes, Text: "Each level's order fits the one below it, so together they make a drawing.", Chains: narrate.Chains(s.l, model.Settled, rows)})
	}
}
