package threelevel

import (
	"fmt"
	"slices"
	"strings"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/narrate"
)

// mostRows keeps the table of a step short.
const mostRows = 30

type objectKind int

const (
	piece objectKind = iota
	finger
	enclosedComponent
)

var kindNames = [...]string{"piece", "finger", "enclosed component"}

// kind tells objects apart for the viewer. A piece touches the backbone, and a finger hangs on it
// through the other band.
func (g *guess) kind(o object) objectKind {
	kind, caterpillarOf := enclosedComponent, g.caterpillarOf[o.band]
	touches := func(v int) bool { return caterpillarOf[v] == caterpillarOf[o.middle[0]] }
	for _, s := range g.backbone {
		if g.componentOf[s.start()] != g.componentOf[o.middle[0]] {
			continue
		}
		if slices.ContainsFunc(s.path, touches) {
			return piece
		}
		kind = finger
	}
	return kind
}

// objectName goes by a vertex off the middle level, which no other object shares.
func (g *guess) objectName(i int) string {
	return kindNames[g.kind(g.objects[i])] + " " + g.name(g.objects[i].vertices[1])
}

func (g *guess) objectMark(role model.Role, label string, chosen func(i int) bool) model.Mark {
	var vertices []int
	for i, o := range g.objects {
		if chosen(i) {
			vertices = append(vertices, o.vertices...)
		}
	}
	slices.Sort(vertices)
	return g.mark(role, label, slices.Compact(vertices)...)
}

// backboneMark takes the stretches one by one, as other edges may join two of them.
func (g *guess) backboneMark(role model.Role) model.Mark {
	onPath, all := map[pair]bool{}, []int{}
	for _, s := range g.backbone {
		for i := 1; i < len(s.path); i++ {
			onPath[pair{Left: s.path[i-1], Right: s.path[i]}] = true
		}
		all = append(all, s.path...)
	}
	mark := narrate.Mark(g.l, role, "backbone", g.inLayering(slices.Compact(all)))
	for _, s := range g.segments {
		if onPath[pair{Left: s.Lower, Right: s.Upper}] || onPath[pair{Left: s.Upper, Right: s.Lower}] {
			mark.Edges = append(mark.Edges, g.l.Problem.Edges[s.Edge].ID)
		}
	}
	slices.Sort(mark.Edges)
	mark.Edges = slices.Compact(mark.Edges)
	return mark
}

// emit shows a step over the backbone, and leaves out marks that would only fill the legend.
func (g *guess) emit(line int, text string, table *model.Table, marks ...model.Mark) {
	marks = slices.DeleteFunc(marks, func(m model.Mark) bool { return len(m.Vertices)+len(m.Edges) == 0 })
	g.run.Emit(model.Step{Line: line, Text: text, Table: table, Marks: append([]model.Mark{g.backboneMark(model.Settled)}, marks...)})
}

// gapName says where a gap lies, such as "above a–b".
func (g *guess) gapName(gap int) string {
	s := g.backbone[gap]
	return [...]string{"above", "below"}[s.band] + " " + g.name(s.start()) + "–" + g.name(s.end())
}

func (g *guess) objectTable(header []string, cells func(i int) []string) *model.Table {
	table := &model.Table{Header: append([]string{"Object"}, header...)}
	for i := range min(len(g.objects), mostRows) {
		table.Rows = append(table.Rows, append([]string{g.objectName(i)}, cells(i)...))
	}
	return excerpt(table, len(g.objects))
}

func (g *guess) formulaTable(formula []clause) *model.Table {
	table := &model.Table{Header: []string{"Either", "Or"}}
	for _, c := range formula[:min(len(formula), mostRows)] {
		row := make([]string, 2)
		for i, l := range c {
			row[i] = g.objectName(l.piece()) + [...]string{" goes left", " goes right"}[l%2]
		}
		table.Rows = append(table.Rows, row)
	}
	return excerpt(table, len(formula))
}

func excerpt(table *model.Table, rows int) *model.Table {
	if rows == 0 {
		return nil
	}
	if rows > len(table.Rows) {
		table.Caption = fmt.Sprintf("The first %d of %d rows", len(table.Rows), rows)
	}
	return table
}

func (g *guess) tellGuess() {
	if g.telling() {
		g.run.Emit(model.Step{
			Line:  lineGuess,
			Text:  fmt.Sprintf("Guess that %s comes first on the middle level, and %s last.", g.name(g.first), g.name(g.last)),
			Marks: []model.Mark{g.mark(model.Focus, "first", g.first), g.mark(model.Support, "last", g.last)},
		})
	}
}

func (g *guess) tellHookChain() {
	if !g.telling() {
		return
	}
	step := model.Step{Line: lineHookChain, Text: "Both lie in one component, which is the whole hook chain."}
	chain, entries := slices.Clone(g.components[g.componentOf[g.first]]), []int{}
	for _, h := range g.hooks {
		chain, entries = append(chain, g.components[g.componentOf[h.entry]]...), append(entries, h.entry)
		step.Chains = append(step.Chains, g.chain(model.Support, h.entry, h.exit))
	}
	if len(g.hooks) > 0 {
		step.Text = fmt.Sprintf("The hook chain has %d components: each hooks into the one before it, as a constraint pulls %s to the left.", len(g.hooks)+1, narrate.List(entries, g.name))
	}
	step.Marks = []model.Mark{g.mark(model.Focus, "hook chain", chain...)}
	g.run.Emit(step)
}

func (g *guess) tellBackbone(oriented bool) {
	if !g.telling() {
		return
	}
	if !oriented {
		g.run.Emit(g.clashStep(lineBackbone, "The backbone must run from left to right, but then the implied constraints", g.constraints, g.backboneMark(model.Focus)))
		return
	}
	step := model.Step{
		Line:  lineBackbone,
		Text:  fmt.Sprintf("The backbone runs rightwards from %s to %s in %s, and across from each the other band has a gap.", g.name(g.first), g.name(g.last), words.Count(len(g.backbone), "stretch", "stretches")),
		Marks: []model.Mark{g.backboneMark(model.Focus)},
	}
	for _, s := range g.backbone {
		step.Chains = append(step.Chains, g.chain(model.Focus, g.onMiddle(s.path)...))
	}
	g.run.Emit(step)
}

func (g *guess) tellGaps() {
	if !g.telling() {
		return
	}
	if len(g.objects) == 0 {
		g.emit(lineGaps, "The backbone holds everything else in place, so nothing needs a gap.", nil)
		return
	}
	var counts [len(kindNames)]int
	kinds := make([]objectKind, len(g.objects))
	for i, o := range g.objects {
		kinds[i] = g.kind(o)
		counts[kinds[i]]++
	}
	var phrases []string
	for kind, name := range kindNames {
		if counts[kind] > 0 {
			phrases = append(phrases, words.Count(counts[kind], name, name+"s"))
		}
	}
	table := g.objectTable([]string{"First gap", "Last gap"}, func(i int) []string {
		return []string{g.gapName(g.objects[i].firstGap), g.gapName(g.objects[i].lastGap)}
	})
	g.emit(lineGaps, fmt.Sprintf("The gaps have to take what the backbone does not already hold in place: %s.", strings.Join(phrases, ", ")), table,
		g.objectMark(model.Focus, "piece or finger", func(i int) bool { return kinds[i] != enclosedComponent }),
		g.objectMark(model.Support, "enclosed component", func(i int) bool { return kinds[i] == enclosedComponent }))
}

func (g *guess) tellUnsatisfiable(formula []clause, torn int) {
	if g.telling() {
		text := fmt.Sprintf("The formula has no solution: if %s takes either side of %s, the clauses send it to the other.", g.objectName(torn), g.name(g.objects[torn].anchor))
		g.emit(lineFormula, text, g.formulaTable(formula),
			g.objectMark(model.Focus, "pieces with two sides", func(i int) bool { return i != torn && g.objects[i].hasSides() }),
			g.objectMark(model.Conflict, "without a side", func(i int) bool { return i == torn }))
	}
}

func (g *guess) tellSides(formula []clause) {
	if !g.telling() {
		return
	}
	if !slices.ContainsFunc(g.objects, object.hasSides) {
		g.emit(lineFormula, "No piece has a choice of sides, so the formula is empty.", nil)
		return
	}
	onSide := func(right bool) func(int) bool {
		return func(i int) bool { return g.objects[i].hasSides() && (g.gapOf[i] == g.objects[i].lastGap) == right }
	}
	text := fmt.Sprintf("The formula has %s, and these sides of the pieces satisfy it.", words.Count(len(formula), "clause", "clauses"))
	g.emit(lineFormula, text, g.formulaTable(formula), g.objectMark(model.Focus, "left of its anchor", onSide(false)), g.objectMark(model.Support, "right of its anchor", onSide(true)))
}

func (g *guess) tellEnclosed() {
	if g.telling() && len(g.objects) > 0 {
		table := g.objectTable([]string{"Gap"}, func(i int) []string { return []string{g.gapName(g.gapOf[i])} })
		g.emit(lineEnclosed, "With the sides chosen, each object takes the leftmost gap that those before it allow.", table,
			g.objectMark(model.Focus, "in an upper gap", func(i int) bool { return g.objects[i].band == upperBand }),
			g.objectMark(model.Support, "in a lower gap", func(i int) bool { return g.objects[i].band == lowerBand }))
	}
}

func (g *guess) tellArranged() {
	if !g.telling() {
		return
	}
	g.run.Emit(model.Step{
		Line:   lineArrange,
		Text:   "With each gap sorted and each spine oriented, no two edges of this part cross.",
		Marks:  []model.Mark{g.markAll(model.Settled, "drawn")},
		Chains: narrate.Chains(g.l, model.Settled, g.constraints.linear()),
	})
}
