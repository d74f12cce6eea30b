package exact

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/cdcl"
)

const (
	lineDraft = iota
	lineTie
	lineClash
	lineConstraints
	lineLoop
	lineDecide
	lineForce
	lineConflict
	lineLearn
	lineRestart
	lineRefuted
	lineFound
)

var pseudocode = []string{
	lineDraft:       "list each level's vertices and passing edges",
	lineTie:         "tie the pairs that edges keep in the same order",
	lineClash:       "if a pair is tied to its own reverse: no",
	lineConstraints: "fix the classes that the constraints decide",
	lineLoop:        "while some class has no order:",
	lineDecide:      "  choose an order for it",
	lineForce:       "  follow it: a < b and b < c give a < c",
	lineConflict:    "  if that ends in a conflict:",
	lineLearn:       "    learn a rule, and jump back to where it applies",
	lineRestart:     "    now and then start afresh, keeping the rules",
	lineRefuted:     "    if no choice is to blame: no",
	lineFound:       "yes: read off the order of each level",
}

// Bounds on what a trace shows of a large instance.
const (
	maxClassesShown = 12
	maxPairsShown   = 24
)

func (d *draft) tell(line int, text string) { d.run.Emit(model.Step{Line: line, Text: text}) }

// narrator turns the events of one search into steps. It is nil when nobody watches.
type narrator struct {
	*formula
	// items gives the node of each of the solver's items.
	items [][]int
	// others describes the variables that stand for no pair.
	others map[int]subject
	// depth counts the choices that stand, and learnt says that some were taken back.
	depth  int
	learnt bool
}

func (f *formula) narrate() *narrator {
	if !f.run.Watched() {
		return nil
	}
	n := &narrator{formula: f, others: map[int]subject{}}
	step := model.Step{Line: lineDraft, Text: fmt.Sprintf("Counting an edge on every level that it passes, the levels hold %s to put in order.",
		counted(f.pairs(), "pair", "pairs"))}
	if f.radial {
		var cuts []int
		for _, row := range f.rows {
			cuts = append(cuts, row[0])
		}
		step.Text = fmt.Sprintf("Each circle is cut open just before a marked item, so that “left of” means “earlier, counter-clockwise”; that leaves %s to put in order.",
			counted(f.pairs(), "pair", "pairs"))
		step.Marks = []model.Mark{n.mark(model.Focus, "start of a circle", cuts)}
	}
	f.run.Emit(step)
	return n
}

func (n *narrator) silent() bool { return n == nil || !n.run.Watched() }

// contradiction tells why the ties contradict each other: link by link, if edges alone are to blame.
func (n *narrator) contradiction(links []link) {
	if n.silent() {
		return
	}
	a, b := n.clash[0], n.clash[1]
	start := n.Chain(model.Support, a, b)
	for i, l := range links {
		step := model.Step{Line: lineTie, Text: fmt.Sprintf("Say %s.", n.saysLeft(a, b)), Chains: []model.Chain{n.Chain(model.Focus, l.left, l.right)}}
		if i > 0 {
			step.Text = fmt.Sprintf("Edges %s and %s must not cross, so on level %d %s.", n.Problem.EdgeName(l.edges[0]),
				n.Problem.EdgeName(l.edges[1]), n.Levels[n.RowOf[l.left]], n.saysLeft(l.left, l.right))
			step.Chains = append(step.Chains, n.Chain(model.Support, links[i-1].left, links[i-1].right))
			step.Marks = []model.Mark{n.Problem.Mark(model.Support, "must not cross", nil, l.edges[:])}
		}
		n.run.Emit(step)
	}
	start.Role = model.Conflict
	n.run.Emit(model.Step{Line: lineClash, Chains: drawable(start, n.Chain(model.Conflict, b, a)),
		Text: fmt.Sprintf("The ties say that %s exactly when %s, so there is no drawing.", n.saysLeft(a, b), n.saysLeft(b, a))})
}

// classes shows the largest classes of tied pairs.
func (n *narrator) classes() {
	if n.silent() {
		return
	}
	n.items = make([][]int, len(n.rows))
	for row, nodes := range n.rows {
		n.items[row] = slices.Clone(nodes)
	}
	type class struct {
		literal cdcl.Lit
		size    int
	}
	var largest []class
	for variable := 1; variable < n.spareVariable && !n.run.Spend(1); variable++ {
		c := class{cdcl.Positive(variable), n.size(cdcl.Positive(variable))}
		at, _ := slices.BinarySearchFunc(largest, c.size-1, func(c class, size int) int { return size - c.size })
		if c.size > 1 && at < maxClassesShown {
			largest = slices.Insert(largest, at, c)[:min(len(largest)+1, maxClassesShown)]
		}
	}
	for _, c := range largest {
		n.run.Emit(model.Step{Line: lineTie, Chains: n.arrows(model.Focus, c.literal),
			Text: fmt.Sprintf("%s ties %d pairs into one class: if %s, all of them are ordered as shown, and otherwise all are reversed.",
				n.tiedBy(), c.size, n.says(c.literal))})
	}
	n.tell(lineTie, fmt.Sprintf("The ties leave %s for %s, and each class needs just one choice.",
		counted(n.spareVariable-1, "class", "classes"), counted(n.pairs(), "pair", "pairs")))
}

func (n *narrator) tiedBy() string {
	if len(n.groups)+len(n.clusters) > 0 {
		return "Avoiding crossings and keeping groups together"
	}
	return "Avoiding crossings"
}

// listen shows what the constraints fix, and follows the search from here on.
func (n *narrator) listen() {
	if n.silent() {
		return
	}
	n.solver.Tracer = n
	var fixed []cdcl.Lit
	for variable := 1; variable < n.spareVariable; variable++ {
		if l := cdcl.Positive(variable); n.solver.Holds(l) || n.solver.Holds(l.Not()) {
			fixed = append(fixed, l.If(n.solver.Holds(l)))
		}
	}
	if len(fixed) > 0 {
		cause := "The constraints fix"
		if n.radial {
			cause = "The cuts and the constraints fix"
		}
		n.run.Emit(model.Step{Line: lineConstraints, Chains: n.arrows(model.Settled, fixed...),
			Text: fmt.Sprintf("%s %s: %s.", cause, counted(len(fixed), "class", "classes"), n.saysAll(fixed))})
	}
}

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
	n.show(lineConflict, fmt.Sprintf("Conflict: it cannot be that %s.", n.saysAll(distinct(facts))), model.Conflict, facts...)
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
		Text:   fmt.Sprintf("The conflict teaches that %s %s, so the search takes back %s and applies that.", n.says(clause[0]), rule, counted(undone, "choice", "choices"))})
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
		text = "This conflict rests on no choice, only on what was learnt, so there is no drawing."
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
