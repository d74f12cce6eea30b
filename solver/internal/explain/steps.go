package explain

import (
	"cmp"
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/narrate"
)

// steps tells a refutation. In each step the first chain is the conclusion, and the others are what
// it follows from.
func (r *rules) steps(c clash) []model.Step {
	var steps []model.Step
	crossingTold := false
	for _, d := range c.inOrder() {
		step := model.Step{Text: r.sentence(d), Marks: r.marks(d), Chains: r.chains(model.Focus, d)}
		if d.rule == byTracks && !crossingTold {
			step.Text, crossingTold = step.Text+", or they would cross", true
		}
		if step.Text += "."; d.rule != byRefutation {
			step.Chains = append(step.Chains, r.chains(model.Support, d.from...)...)
		}
		steps = append(steps, step)
	}
	return append(steps, model.Step{
		Text:   fmt.Sprintf("So %s, and yet %s. No drawing has both.", r.clause(c[1].fact), r.clause(c[0].fact)),
		Marks:  []model.Mark{r.mark(model.Conflict, "in both orders", c[0].fact.nodes())},
		Chains: r.chains(model.Conflict, c[1], c[0]),
	})
}

func (r *rules) sentence(d *deduction) string {
	p, placed := r.Problem, r.placing(d.fact)
	switch d.rule {
	case byOrder:
		return "An order constraint puts " + placed
	case byEdgeOrder:
		return fmt.Sprintf("The order of the edges at %s puts %s", p.Name(p.EdgeOrders[d.uses[0]].Vertex), placed)
	case byPins:
		return "The pins put " + placed
	case bySymmetry:
		return fmt.Sprintf("Say %s. The other way round is only the mirror image", r.clause(d.fact))
	case bySupposition:
		return "Suppose that " + r.clause(d.fact)
	case byRefutation:
		if d.from[1] == d.from[0] || d.from[2] == d.from[0] {
			return "That contradicts what we supposed, so in fact " + r.clause(d.fact)
		}
		return fmt.Sprintf("Now %s, and yet %s. So we supposed wrongly, and in fact %s", r.clause(d.from[2].fact), r.clause(d.from[1].fact), r.clause(d.fact))
	case byTracks:
		return fmt.Sprintf("%s then put %s", capital(r.trackNames(d.uses)), placed)
	case byTransitivity:
		first, second := d.from[0].fact, d.from[1].fact
		if first[0] != d.fact[0] {
			first, second = second, first
		}
		return fmt.Sprintf("As %s and %s, %s", r.clause(first), r.clause(second), r.clause(d.fact))
	}
	b := r.blocks[d.uses[0]]
	if b.group != model.None {
		return fmt.Sprintf("As %s stay together and %s, %s too",
			narrate.List(p.Groups[b.group].Vertices, p.Name), r.clause(d.from[0].fact), r.clause(d.fact))
	}
	return fmt.Sprintf("As %s and nothing else may enter %s, %s too", r.clause(d.from[0].fact), r.clusterName(b.cluster), r.clause(d.fact))
}

// clause states a fact: "a is left of b".
func (r *rules) clause(f fact) string {
	return r.phrase(f, "%s is left of %s", "%s, %s and %s run counter-clockwise")
}

// placing reads on from "puts".
func (r *rules) placing(f fact) string {
	return r.phrase(f, "%s left of %s", "%s, %s and %s in counter-clockwise order")
}

// phrase words a fact for lines or for circles. It names the level where no vertex does.
func (r *rules) phrase(f fact, onLines, onCircles string) string {
	text := fmt.Sprintf(onLines, r.name(f[0]), r.name(f[1]))
	if r.Problem.Radial {
		text = fmt.Sprintf(onCircles, r.name(f[0]), r.name(f[1]), r.name(f[2]))
	}
	if slices.Min(f.nodes()) >= len(r.Problem.Vertices) {
		text += fmt.Sprintf(" on level %d", r.Levels[r.RowOf[f[0]]])
	}
	return text
}

func (r *rules) name(node int) string {
	if item := r.Items[node]; item.Kind == model.LeftBorder {
		return r.clusterName(int(item.Index))
	}
	return r.Name(node)
}

func (r *rules) clusterName(cluster int) string {
	id := r.Problem.Clusters[cluster].ID
	return "cluster " + cmp.Or(clusterLabels(r.Problem)[id], id)
}

// trackNames relies on an edge's track having the index of the edge.
func (r *rules) trackNames(tracks []int) string {
	if slices.Max(tracks) < len(r.Problem.Edges) {
		return edgeList(r.Problem, tracks)
	}
	return narrate.List(tracks, func(t int) string {
		if t < len(r.Problem.Edges) {
			return edgeList(r.Problem, []int{t})
		}
		return r.clusterName(int(r.tracks[t].item.Index))
	})
}

// chains draws facts. A cluster is shown by a member on that level, and without one the fact is left out.
func (r *rules) chains(role model.Role, deductions ...*deduction) (chains []model.Chain) {
	for _, d := range deductions {
		nodes := slices.Clone(d.fact.nodes())
		for i, node := range nodes {
			if item, row := r.Items[node], r.Rows[r.RowOf[node]]; item.Kind == model.LeftBorder {
				// Vertices come first in a row, and the border itself is the last resort.
				nodes[i] = row[slices.IndexFunc(row, func(other int) bool { return r.sideOf(r.Items[other], int(item.Index)) == inside })]
			}
		}
		if chain := r.Chain(role, nodes...); len(chain.Items) == len(nodes) {
			chains = append(chains, chain)
		}
	}
	return chains
}

func (r *rules) marks(d *deduction) []model.Mark {
	p := r.Problem
	marks := []model.Mark{r.mark(model.Focus, "", d.fact.nodes())}
	switch d.rule {
	case byEdgeOrder:
		marks = append(marks, p.Mark(model.Support, "ordered edges", nil, d.uses[1:]))
	case byTracks:
		edges := slices.DeleteFunc(slices.Clone(d.uses), func(t int) bool { return t >= len(p.Edges) })
		marks = append(marks, p.Mark(model.Support, "must not cross", nil, edges))
	case byBlock:
		marks = append(marks, r.mark(model.Support, "together", r.blocks[d.uses[0]].inside))
	}
	slices.Reverse(marks)
	return marks
}

func (r *rules) mark(role model.Role, label string, nodes []int) model.Mark {
	nodes = slices.DeleteFunc(slices.Clone(nodes), func(node int) bool { return r.Items[node].Kind == model.LeftBorder })
	return narrate.Mark(r.Layering, role, label, nodes)
}
