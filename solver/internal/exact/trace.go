package exact

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/cdcl"
	"terrace/solver/internal/narrate"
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
	// asked gives the pair by which a constraint fixed a class, and denied is the first pair that
	// a constraint wants the other way round.
	asked  map[cdcl.Lit][2]int
	denied []int
	// depth counts the choices that stand, and learnt says that some were taken back.
	depth  int
	learnt bool
}

func (f *formula) narrate() *narrator {
	if !f.run.Watched() {
		return nil
	}
	n := &narrator{formula: f, others: map[int]subject{}, asked: map[cdcl.Lit][2]int{}}
	step := model.Step{Line: lineDraft, Text: fmt.Sprintf("Counting an edge on every level that it passes, the levels hold %s to put in order.",
		words.Count(f.pairs(), "pair", "pairs"))}
	if f.radial {
		var cuts []int
		for _, row := range f.rows {
			cuts = append(cuts, row[0])
		}
		step.Text = fmt.Sprintf("Each circle is cut open just before a marked item, so that “left of” means “earlier, counter-clockwise”; that leaves %s to put in order.",
			words.Count(f.pairs(), "pair", "pairs"))
		step.Marks = []model.Mark{narrate.Mark(f.Layering, model.Focus, "start of a circle", cuts)}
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
	rule := "must not cross"
	if n.radial {
		rule = "may cross neither each other nor the edge that the cut follows"
	}
	for i, l := range links {
		step := model.Step{Line: lineTie, Text: fmt.Sprintf("Say %s.", n.saysPair(a, b)), Chains: []model.Chain{n.Chain(model.Focus, l.left, l.right)}}
		if i > 0 {
			step.Text = fmt.Sprintf("Edges %s and %s %s, so on level %d %s.", n.Problem.EdgeName(l.edges[0]),
				n.Problem.EdgeName(l.edges[1]), rule, n.Levels[n.RowOf[l.left]], n.saysLeft(l.left, l.right))
			step.Chains = append(step.Chains, n.Chain(model.Support, links[i-1].left, links[i-1].right))
			step.Marks = []model.Mark{n.Problem.Mark(model.Support, "must not cross", nil, l.edges[:])}
		}
		n.run.Emit(step)
	}
	start.Role = model.Conflict
	cause := "This chain"
	if links == nil {
		cause = n.tiedBy()
	}
	n.run.Emit(model.Step{Line: lineClash, Chains: drawable(start, n.Chain(model.Conflict, b, a)),
		Text: fmt.Sprintf("%s ties “%s” to its own reverse: either order forces the other, so there is no drawing.", cause, n.saysPair(a, b))})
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
	if len(largest) == 0 {
		n.tell(lineTie, "No two pairs are tied, so each is a class of its own.")
		return
	}
	n.tell(lineTie, fmt.Sprintf("The ties sort the %s into %s, and one choice orders a whole class.",
		words.Count(n.pairs(), "pair", "pairs"), words.Count(n.spareVariable-1, "class", "classes")))
}

func (n *narrator) tiedBy() string {
	if len(n.groups)+len(n.clusters) > 0 {
		return "Avoiding crossings and keeping groups together"
	}
	return "Avoiding crossings"
}

// required notes that a constraint is about to put a left of b.
func (n *narrator) required(a, b int) {
	if n.silent() || n.denied != nil {
		return
	}
	if l := n.leftOf(a, b); n.solver.Holds(l.Not()) {
		n.denied = []int{a, b}
	} else if !n.solver.Holds(l) {
		n.asked[l] = [2]int{a, b}
	}
}

func (n *narrator) showDenied() {
	a, b := n.denied[0], n.denied[1]
	reverse := n.leftOf(b, a)
	text := fmt.Sprintf("Conflict: one constraint asks that %s, and another that %s.", n.saysPair(a, b), n.saysLeft(b, a))
	if fixed := n.says(reverse); fixed != n.saysPair(b, a) {
		text = fmt.Sprintf("Conflict: a constraint asks that %s, but as %s, the ties say that %s.", n.saysPair(a, b), fixed, n.saysLeft(b, a))
	}
	n.run.Emit(model.Step{Line: lineConflict, Text: text,
		Chains: append(drawable(n.Chain(model.Conflict, a, b)), n.arrows(model.Support, reverse)...)})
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
		cause := "constraints"
		if n.radial {
			cause = "cuts and the constraints"
		}
		// What the user's chains state reads best, so it goes first.
		slices.SortStableFunc(fixed, func(a, b cdcl.Lit) int { return n.obscurity(a) - n.obscurity(b) })
		n.run.Emit(model.Step{Line: lineConstraints, Chains: n.arrows(model.Settled, fixed...), Marks: n.marks(model.Settled, fixed),
			Text: fmt.Sprintf("Before any choice, the %s settle that %s.", cause, n.saysAll(fixed))})
	}
	if n.denied != nil {
		n.showDenied()
	}
}

// obscurity is 0 for a class that a constraint fixed by two vertices, and 1 for all else.
func (n *narrator) obscurity(l cdcl.Lit) int {
	if pair, ok := n.asked[l]; ok && n.isVertex(pair[0]) && n.isVertex(pair[1]) {
		return 0
	}
	return 1
}
