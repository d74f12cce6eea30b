package exact

import (
	"fmt"
	"slices"
	"strings"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/cdcl"
)

// maxFactsNamed is how many statements one sentence spells out.
const maxFactsNamed = 3

// subject describes a variable that stands for no pair.
type subject struct {
	whenTrue, whenFalse string
	vertices, edges     []int
}

func (n *narrator) nameWinding(l cdcl.Lit, row int, s segment) {
	if n.silent() {
		return
	}
	edge, where := "edge "+n.Problem.EdgeName(s.Edge), fmt.Sprintf(" the cut after level %d", n.Levels[n.firstRow+row])
	n.others[l.Var()] = subject{edge + " crosses" + where, edge + " does not cross" + where, nil, []int{s.Edge}}
}

func (n *narrator) nameWrap(l cdcl.Lit, members []int) {
	if n.silent() {
		return
	}
	group := "the group of " + n.Name(members[0])
	n.others[l.Var()] = subject{group + " spans the cut", group + " does not span the cut", members, nil}
}

func distinct(literals []cdcl.Lit) (kept []cdcl.Lit) {
	for _, l := range literals {
		if !slices.Contains(kept, l) {
			kept = append(kept, l)
		}
	}
	return kept
}

// pairsOf yields the nodes that a literal orders, the left one first.
func (n *narrator) pairsOf(l cdcl.Lit) func(yield func(left, right int) bool) {
	return func(yield func(left, right int) bool) {
		for row, items := range n.order.Pairs(l) {
			n.run.Spend(1)
			if !yield(n.items[row][items[0]], n.items[row][items[1]]) {
				return
			}
		}
	}
}

func (n *narrator) size(l cdcl.Lit) (pairs int) {
	for range n.order.Pairs(l) {
		pairs++
	}
	return pairs
}

func (n *narrator) saysLeft(a, b int) string { return n.Name(a) + " is left of " + n.Name(b) }

// saysPair adds the level where no vertex gives it away.
func (n *narrator) saysPair(a, b int) string {
	if n.isVertex(a) || n.isVertex(b) {
		return n.saysLeft(a, b)
	}
	return fmt.Sprintf("%s on level %d", n.saysLeft(a, b), n.Levels[n.RowOf[a]])
}

// says puts a literal in words. A class goes by the pair that a constraint named, or else by its
// lowest pair with the most vertices.
func (n *narrator) says(l cdcl.Lit) string {
	if other, ok := n.others[l.Var()]; ok {
		if l.Negated() {
			return other.whenFalse
		}
		return other.whenTrue
	}
	if pair, ok := n.asked[l]; ok {
		return n.saysPair(pair[0], pair[1])
	}
	left, right, most := model.None, model.None, 0
	for a, b := range n.pairsOf(l) {
		if vertices := len(filter([]int{a, b}, n.isVertex)); vertices >= most {
			left, right, most = a, b, vertices
		}
	}
	return n.saysPair(left, right)
}

func (n *narrator) saysAll(literals []cdcl.Lit) string {
	var facts []string
	for _, l := range literals[:min(len(literals), maxFactsNamed)] {
		facts = append(facts, n.says(l))
	}
	if more := len(literals) - len(facts); more > 0 {
		facts = append(facts, words.Count(more, "more fact holds", "more facts hold"))
	}
	if last := len(facts) - 1; last > 0 {
		return strings.Join(facts[:last], ", ") + " and " + facts[last]
	}
	return facts[0]
}

// triangle finds nodes a, b, c for which the three literals say a<b, b<c and c<a, or returns nil.
func (n *narrator) triangle(literals []cdcl.Lit) []int {
	if len(literals) != 3 {
		return nil
	}
	for a, b := range n.pairsOf(literals[0]) {
		row := n.items[n.rowOf(a)]
		for _, c := range row {
			if c == a || c == b {
				continue
			}
			if bc, ca := n.leftOf(b, c), n.leftOf(c, a); bc == literals[1] && ca == literals[2] || bc == literals[2] && ca == literals[1] {
				return []int{a, b, c}
			}
		}
		if n.run.Spend(len(row)) {
			break
		}
	}
	return nil
}

// arrows draws the pairs of the literals, up to a bound.
func (n *narrator) arrows(role model.Role, literals ...cdcl.Lit) (chains []model.Chain) {
	for _, l := range literals {
		for a, b := range n.pairsOf(l) {
			if chains = append(chains, drawable(n.Chain(role, a, b))...); len(chains) >= maxPairsShown {
				return chains
			}
		}
	}
	return chains
}

// drawable drops the chains that have no arrow left without their cluster borders.
func drawable(chains ...model.Chain) []model.Chain {
	return slices.DeleteFunc(chains, func(c model.Chain) bool { return len(c.Items) < 2 })
}

// marks highlights what the literals that stand for no pair are about.
func (n *narrator) marks(role model.Role, literals []cdcl.Lit) []model.Mark {
	var vertices, edges []int
	for _, l := range literals {
		other := n.others[l.Var()]
		vertices, edges = append(vertices, other.vertices...), append(edges, other.edges...)
	}
	if len(vertices)+len(edges) == 0 {
		return nil
	}
	return []model.Mark{n.Problem.Mark(role, "", vertices, edges)}
}
