package exact

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/cdcl"
)

// Decided implements cdcl.Tracer, as do the four methods after it.
func (n *narrator) Decided(l cdcl.Lit, depth int) {
	if n.depth = depth; n.silent() {
		return
	}
	text := fmt.Sprintf("Choice %d: suppose that %s.", depth, n.says(l))
	if size := n.size(l); size > 1 {
		text = fmt.Sprintf("Choice %d: suppose that %s, which orders the %d pairs of its class.", depth, n.says(l), size)
	}
	n.show(lineDecide, text, model.Focus, l)
}

func (n *narrator) Forced(literals []cdcl.Lit) {
	if n.silent() {
		return
	}
	text := fmt.Sprintf("It follows that %s.", n.saysAll(literals))
	causes := n.solver.Causes(literals[0])
	support := n.arrows(model.Support, distinct(causes)...)
	if nodes := n.triangle(append(slices.Clone(causes), literals[0].Not())); nodes != nil {
		// The triangle starts with the first cause, which the forced pair comes before or after.
		if n.leftOf(nodes[2], nodes[0]) != literals[0].Not() {
			nodes = []int{nodes[2], nodes[0], nodes[1]}
		}
		text = fmt.Sprintf("As %s and %s, %s", n.saysLeft(nodes[0], nodes[1]), n.saysLeft(nodes[1], nodes[2]), n.saysLeft(nodes[0], nodes[2]))
		if len(literals) > 1 {
			text += "; it also follows that " + n.saysAll(literals[1:])
		}
		text, support = text+".", drawable(n.Chain(model.Support, nodes...))
	} else if len(causes) > 0 {
		text = fmt.Sprintf("As %s, it follows that %s.", n.saysAll(distinct(causes)), n.saysAll(literals))
	}
	n.run.Emit(model.Step{Line: lineForce, Text: text, Marks: n.marks(model.Focus, literals),
		Chains: append(n.arrows(model.Focus, literals...), support...)})
}

func (n *narrator) Conflict(clause []cdcl.Lit) {
	if n.silent() {
		return
	}
	facts := negated(slices.Clone(clause))
	if nodes := n.triangle(facts); nodes != nil {
		a, b, c := nodes[0], nodes[1], nodes[2]
		n.run.Emit(model.Step{Line: lineConflict, Chains: drawable(n.Chain(model.Conflict, a, b, c), n.Chain(model.Conflict, c, a)),
			Text: fmt.Sprintf("Conflict: %s and %s, and yet %s.", n.saysLeft(a, b), n.saysLeft(b, c), n.saysLeft(c, a))})
		return
	}
	n.show(lineConflict, fmt.Sprintf("Conflict: now %s, and that case is ruled out.", n.saysAll(distinct(facts))), model.Conflict, facts...)
}

func (n *narrator) Learnt(clause []cdcl.Lit, depth int) {
	undone := n.depth - depth
	if n.depth, n.learnt = depth, true; n.silent() {
		return
	}
	causes, rule := negated(slices.Clone(clause[1:])), "in every drawing"
	if len(causes) > 0 {
		rule = "whenever " + n.saysAll(causes)
	}
	n.run.Emit(model.Step{Line: lineLearn, Marks: n.marks(model.Focus, clause[:1]),
		Chains: append(n.arrows(model.Focus, clause[0]), n.arrows(model.Support, causes...)...),
		Text:   fmt.Sprintf("The search jumps back %s with a new rule: %s, %s.", words.Count(undone, "choice", "choices"), rule, n.says(clause[0]))})
}

func (n *narrator) Restarted() {
	n.depth = 0
	n.tell(lineRestart, "After many conflicts without headway, the search takes back all choices and keeps what it has learnt.")
}

func (n *narrator) exhausted() {
	if n.silent() {
		return
	}
	text := "The constraints and the ties contradict each other before any choice is made, so there is no drawing."
	if n.learnt {
		text = "This conflict rests on no choice, only on the instance and the rules learnt from it, so there is no drawing."
	}
	n.tell(lineRefuted, text)
}

func (n *narrator) found() {
	if n.silent() {
		return
	}
	step := model.Step{Line: lineFound, Text: "Every class has an order and nothing conflicts, so these orders give a drawing without crossings."}
	for _, row := range n.rows {
		step.Chains = append(step.Chains, drawable(n.Chain(model.Settled, row...))...)
	}
	n.run.Emit(step)
}

func (n *narrator) show(line int, text string, role model.Role, literals ...cdcl.Lit) {
	n.run.Emit(model.Step{Line: line, Text: text, Chains: n.arrows(role, literals...), Marks: n.marks(role, literals)})
}
