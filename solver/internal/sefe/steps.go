package sefe

import (
	"fmt"
	"slices"
	"strings"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/narrate"
	"terrace/solver/internal/pqorder"
	"terrace/solver/internal/pqtree"
)

const (
	// mostDrawn is the most nodes in the graph for which its constructions are still drawn.
	mostDrawn = 400
	// mostSpelt is the most leaves of a PQ-tree that is spelt out, and mostRows the longest table.
	mostSpelt, mostRows = 12, 40
)

// narrate emits every step but the reason for a no.
func (r *reduction) narrate() {
	if r.gadgets == nil {
		return
	}
	nodes := 0
	for _, l := range r.graph {
		nodes += len(l.nodes)
	}
	var orders [][]int
	if nodes <= mostDrawn {
		orders = r.ordersToDraw()
	}
	if r.clustered() {
		r.narrateClusters((nodes-len(r.p.Vertices))/2-len(r.p.Edges), orders)
	}
	r.narrateGadgets(orders)
	if r.misfit != nil {
		return
	}
	r.run.Emit(model.Step{Line: lineBands, Text: "The edges of each band line up with those at each vertex consecutive, so G1 and G2 are planar, and it remains to order their stars alike."})
	for _, child := range r.ordering.Children {
		if r.run.Watched() && !r.run.Spend(64*child.Tree.Leaves) {
			r.run.Emit(r.childStep(child))
		}
	}
	if r.solved() && r.run.Watched() {
		r.narrateAnswer()
	}
}

// construction adds a drawing to a step, unless the instance is too large to have orders for one.
func (r *reduction) construction(step model.Step, orders [][]int, draw func(*model.Step)) {
	if orders != nil {
		draw(&step)
	} else {
		step.Text += " The result is too large to draw."
	}
	r.run.Emit(step)
}

func (r *reduction) narrateClusters(connectors int, orders [][]int) {
	connected := "Every cluster is level-connected already: it holds an edge in each band that it spans."
	if connectors > 0 {
		connected = fmt.Sprintf("With %s from ↑ to ↓, every cluster is level-connected: it holds an edge in each band that it spans.",
			words.Count(connectors, "connector", "connectors"))
	}
	for line, text := range []string{
		lineSubdivide:    "Two new levels in each band subdivide every edge twice, and each new vertex joins the innermost cluster round its end that spans the band.",
		lineConnect:      connected,
		lineClusterTrees: "Nothing can run through a level-connected cluster without crossing one of its edges, so it is enough to keep each cluster consecutive on each level, as trees do.",
	} {
		r.construction(model.Step{Line: line, Text: text}, orders, func(step *model.Step) { r.drawGraph(step, orders) })
	}
}

func (r *reduction) narrateGadgets(orders [][]int) {
	table := &model.Table{Caption: "( ) in any order, [ ] in this order or its reverse", Header: []string{"PQ-tree", "orders"}}
	for i, g := range r.gadgets[:min(len(r.gadgets), mostRows)] {
		table.Rows = append(table.Rows, []string{fmt.Sprintf("T%d %s", i+1, r.where(i)), spell(g.tree, r.namer(i))})
	}
	if rest := len(r.gadgets) - mostRows; rest > 0 {
		table.Rows = append(table.Rows, []string{words.Count(rest, "more level", "more levels"), "…"})
	}
	r.run.Emit(model.Step{Line: lineLevelTrees, Text: "On each level, one PQ-tree holds all the orders that keep its groups consecutive.", Table: table})
	text := "G1 and G2 share a cycle with each level's tree T and stars P and Q, and their own edges pass each order on to the next level."
	r.construction(model.Step{Line: lineSEFE, Text: text}, orders, func(step *model.Step) { r.drawSEFE(step, orders) })
}

func (r *reduction) childStep(child *pqorder.Child) model.Step {
	level, nodes := r.standsFor(child, 0)
	allowed := spell(child.Tree, func(leaf int) string { return r.namer(level)(nodes[leaf]) })
	step := model.Step{Line: lineExpand, Marks: r.marks(child, model.Focus)}
	step.Text = fmt.Sprintf("A P-node is fixed from both sides, so %s, and the expansion tree allows %s.", r.demand(child), allowed)
	if child.Round == 0 {
		step.Line, step.Text = lineNormalise, fmt.Sprintf("For %s, its tree and its band together allow %s.", r.starName(child.Links[0]), allowed)
	}
	return step
}

func (r *reduction) narrateAnswer() {
	text := "No Q-node has to agree with another, so each stays as it is."
	if count := r.ordering.QConstraints; count > 0 {
		text = fmt.Sprintf("The Q-nodes can be flipped so that all %d equations between them hold.", count)
	}
	r.run.Emit(model.Step{Line: lineQConstraints, Text: text})
	answer := model.Step{Line: lineAnswer, Text: "Each P-node merges the orders of the trees that fix it, and the trees T then give the order of every level."}
	for rank, level := range r.p.Levels {
		chain, i := model.Chain{Role: model.Settled, Level: level}, r.stride()*rank
		for _, at := range r.orderOf(i) {
			if n := r.graph[i].nodes[at]; n.kind == vertex {
				chain.Items = append(chain.Items, model.Piece{Kind: model.VertexPiece, ID: r.p.Vertices[n.index].ID})
			}
		}
		if len(chain.Items) > 1 {
			answer.Chains = append(answer.Chains, chain)
		}
	}
	r.run.Emit(answer)
}

// reason is the last step of a no.
func (r *reduction) reason() model.Step {
	if r.misfit != nil {
		return r.misfitStep()
	}
	conflict := *r.ordering.Conflict
	if torn := r.ordering.Torn; torn != nil {
		for side, leaves := range conflict.Leaves {
			conflict.Leaves[side] = []int{leaves[torn[0]], leaves[torn[1]]}
		}
		level, nodes := r.standsFor(&conflict, 0)
		text := fmt.Sprintf("The Q-nodes that order %s %s are tied to each other in a way that asks for both orders at once.", narrate.List(nodes, r.namer(level)), r.where(level))
		return model.Step{Line: lineQConstraints, Text: text, Marks: r.marks(&conflict, model.Conflict)}
	}
	step := model.Step{Line: lineExpand, Marks: r.marks(&conflict, model.Conflict)}
	step.Text = fmt.Sprintf("A P-node is fixed from both sides, so %s, but the two sides allow no common order.", r.demand(&conflict))
	if conflict.Round == 0 {
		step.Line, step.Text = lineNormalise, fmt.Sprintf("For %s, its tree and its band allow no common order.", r.starName(conflict.Links[0]))
	}
	return step
}

func (r *reduction) misfitStep() model.Step {
	i, set := r.misfit.level, slices.Clone(r.misfit.set)
	if !r.misfit.inBand {
		text := fmt.Sprintf("No order keeps %s consecutive along with the other groups %s.", narrate.List(set, r.namer(i)), r.where(i))
		return model.Step{Line: lineLevelTrees, Text: text, Marks: []model.Mark{r.mark(model.Conflict, "group that does not fit", i, set)}}
	}
	// A subdivided band is made of stars and cannot fail, so these nodes are vertices.
	var edges []int
	for e, arc := range r.p.Edges {
		if r.p.Rank[arc.Lower] == i {
			edges = append(edges, e)
		}
	}
	for at, e := range set {
		set[at] = edges[e]
	}
	shared := r.p.Edges[set[0]].Lower
	if shared != r.p.Edges[set[1]].Lower {
		shared = r.p.Edges[set[0]].Upper
	}
	text := fmt.Sprintf("The edges between the levels %d and %d cross in every order, as those at %s cannot stay together.", r.p.Levels[i], r.p.Levels[i+1], r.p.Name(shared))
	return model.Step{Line: lineBands, Text: text, Marks: []model.Mark{r.p.Mark(model.Conflict, "edges that cannot stay together", []int{shared}, set)}}
}

// standsFor returns the nodes behind a child's leaves, at the lower (0) or the upper (1) end of its span.
func (r *reduction) standsFor(child *pqorder.Child, side int) (level int, nodes []int) {
	level, star := starOf(child.Links[side])
	for _, leaf := range child.Leaves[side] {
		nodes = append(nodes, r.gadgets[level].stars[star][leaf])
	}
	return level, nodes
}

// demand says what an expansion tree is there to ensure.
func (r *reduction) demand(child *pqorder.Child) string {
	lower, below := r.standsFor(child, 0)
	upper, above := r.standsFor(child, 1)
	subject := narrate.List(below, r.namer(lower)) + " " + r.where(lower)
	if lower == upper {
		return subject + " must have one order for the bands below and above"
	}
	return fmt.Sprintf("%s must be ordered as %s are %s", subject, narrate.List(above, r.namer(upper)), r.where(upper))
}

func (r *reduction) marks(child *pqorder.Child, role model.Role) []model.Mark {
	lower, below := r.standsFor(child, 0)
	upper, above := r.standsFor(child, 1)
	mark := r.mark(role, "leaves of the PQ-tree", lower, below)
	if upper != lower {
		other := r.mark(role, "", upper, above)
		mark.Vertices, mark.Edges = append(mark.Vertices, other.Vertices...), append(mark.Edges, other.Edges...)
	}
	return []model.Mark{mark}
}

// mark highlights what nodes stand for in the problem. A connector has nothing there to show.
func (r *reduction) mark(role model.Role, label string, level int, nodes []int) model.Mark {
	var byKind [kinds][]int
	for _, at := range nodes {
		n := r.graph[level].nodes[at]
		byKind[n.kind] = append(byKind[n.kind], n.index)
	}
	return r.p.Mark(role, label, byKind[vertex], byKind[subdivision])
}

// namer names the nodes of a level after what they stand for in the problem.
func (r *reduction) namer(level int) func(int) string {
	return func(at int) string {
		switch n := r.graph[level].nodes[at]; n.kind {
		case vertex:
			return r.p.Name(n.index)
		case subdivision:
			return r.p.EdgeName(n.index)
		case connectorStart:
			return r.p.Clusters[n.index].ID + "↑"
		default:
			return r.p.Clusters[n.index].ID + "↓"
		}
	}
}

func (r *reduction) where(level int) string {
	rank, offset := level/r.stride(), level%r.stride()
	return fmt.Sprintf("%s level %d", [...]string{"on", "just above", "just below"}[offset], r.p.Levels[rank+offset/2])
}

func (r *reduction) starName(link int) string {
	level, star := starOf(link)
	return fmt.Sprintf("the star %c%d %s", "PQ"[star], level+1, r.where(level))
}

// spell writes a small PQ-tree with ( ) round P-nodes and [ ] round Q-nodes.
func spell(tree *pqtree.Tree, name func(leaf int) string) string {
	if tree.Leaves > mostSpelt {
		return fmt.Sprintf("the orders of a PQ-tree with %d leaves and %s", tree.Leaves, words.Count(tree.Size()-tree.Leaves, "inner node", "inner nodes"))
	}
	words := make([]string, tree.Size())
	for leaf := range tree.Leaves {
		words[leaf] = name(leaf)
	}
	for n := tree.Size() - 1; n >= tree.Leaves; n-- {
		children := tree.Children(n)
		parts, brackets := make([]string, len(children)), "()"
		for i, child := range children {
			parts[i] = words[child]
		}
		if isRigid(tree, n) {
			brackets = "[]"
		}
		words[n] = brackets[:1] + strings.Join(parts, " ") + brackets[1:]
	}
	if tree.Leaves < 2 {
		return strings.Join(words, "")
	}
	return words[tree.Leaves]
}

// isRigid reports whether a node rules out some order of its children.
func isRigid(tree *pqtree.Tree, n int) bool { return tree.IsQ(n) && len(tree.Children(n)) > 2 }
