// Package narrate words the parts that the steps of several algorithms share.
package narrate

import (
	"fmt"
	"slices"
	"strings"

	"terrace/internal/model"
)

// mostNames keeps a sentence short on a large instance.
const mostNames = 8

// List names things as prose does: "a, b and c", or "a, b, … and 12 more".
func List(indices []int, name func(int) string) string {
	names := namesOf(indices[:min(len(indices), mostNames)], name)
	if rest := len(indices) - len(names); rest > 0 {
		names = append(names, fmt.Sprintf("%d more", rest))
	}
	if len(names) < 2 {
		return strings.Join(names, "")
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// Sequence joins names with a separator, and leaves out the middle of a long sequence.
func Sequence(indices []int, name func(int) string, separator string) string {
	if len(indices) <= mostNames {
		return strings.Join(namesOf(indices, name), separator)
	}
	names := append(namesOf(indices[:mostNames-2], name), "…", name(indices[len(indices)-1]))
	return strings.Join(names, separator)
}

func namesOf(indices []int, name func(int) string) []string {
	names := make([]string, len(indices))
	for i, index := range indices {
		names[i] = name(index)
	}
	return names
}

// Cycle is the step for nodes of one row that must each lie left of the next, and the last left of
// the first. The sentence goes on from its opening, such as "The constraints ask for".
func Cycle(l *model.Layering, line int, opening string, cycle []int) model.Step {
	closed := append(slices.Clone(cycle), cycle[0])
	return model.Step{
		Line:   line,
		Text:   fmt.Sprintf("%s %s on level %d, which no order gives.", opening, Sequence(closed, l.Name, " < "), l.Levels[l.RowOf[cycle[0]]]),
		Marks:  []model.Mark{Mark(l, model.Conflict, "cycle of constraints", cycle)},
		Chains: []model.Chain{l.Chain(model.Conflict, closed...)},
	}
}

// Contradiction is the step for a cycle among the instance's own constraints.
func Contradiction(l *model.Layering, line int, cycle []int) model.Step {
	return Cycle(l, line, "The constraints ask for", cycle)
}

// Mark highlights nodes of a layering: vertices, and edges where they pass a level.
func Mark(l *model.Layering, role model.Role, label string, nodes []int) model.Mark {
	var vertices, edges []int
	for _, node := range nodes {
		if item := l.Items[node]; item.Kind == model.VertexItem {
			vertices = append(vertices, node)
		} else {
			edges = append(edges, int(item.Index))
		}
	}
	return l.Problem.Mark(role, label, vertices, edges)
}

// Chains draws each row that has an order to show.
func Chains(l *model.Layering, role model.Role, rows [][]int) []model.Chain {
	var chains []model.Chain
	for _, row := range rows {
		if len(row) > 1 {
			chains = append(chains, l.Chain(role, row...))
		}
	}
	return chains
}

// ByRow splits a sequence of nodes into the rows of a layering, keeping its order.
func ByRow(l *model.Layering, nodes []int) [][]int {
	rows := make([][]int, len(l.Rows))
	for _, node := range nodes {
		rows[l.RowOf[node]] = append(rows[l.RowOf[node]], node)
	}
	return rows
}

// Refute ends a run with a No. Its last step gives the reason, which is also the outcome's note.
func Refute(run *model.Run, reason model.Step) (model.Outcome, error) {
	run.Emit(reason)
	return model.Refuted(reason.Text), nil
}

// Cover presents a smallest vertex cover, which mark highlights.
func Cover(p *model.Problem, line int, cover []int, mark model.Mark) model.Step {
	if len(cover) == 0 {
		return model.Step{Line: line, Text: "There is no edge, so the vertex cover is empty."}
	}
	text := fmt.Sprintf("Every edge has an end in {%s}, and no smaller set of vertices does that.", Sequence(cover, p.Name, ", "))
	return model.Step{Line: line, Text: text, Marks: []model.Mark{mark}}
}
