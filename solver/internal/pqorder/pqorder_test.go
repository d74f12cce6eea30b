package pqorder

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"terrace/internal/model"
	"terrace/solver/internal/pqtree"
)

var paths = flag.Int("paths", 1500, "how many seeded paths to compare with the enumeration of orders")

// path keeps the sets behind its trees, so that the oracle needs no PQ-tree.
type path struct {
	leaves []int
	sets   [][][]int
	links  []Link
}

// randomPath hides an order in each tree that its links respect, apart from a few swapped pairs.
// Few sets and nearly full links leave large P-nodes, whose constraints travel far.
func randomPath(seed uint64) path {
	r := rand.New(rand.NewPCG(seed, 0))
	var p path
	var previous []int
	width, sets, swapped := 4+r.IntN(3), 0.4+r.Float64()/3, r.Float64()/2
	for range 3 + r.IntN(9) {
		hidden := r.Perm(width - r.IntN(5)/4)
		var own [][]int
		for len(own) == 0 && r.Float64() < sets || r.Float64() < sets/2 {
			size := 2 + r.IntN(len(hidden)-2)
			own = append(own, hidden[r.IntN(len(hidden)-size+1):][:size])
		}
		p.leaves, p.sets = append(p.leaves, len(hidden)), append(p.sets, own)
		if previous != nil {
			shared := min(len(previous), len(hidden)) - r.IntN(4)/3
			var link Link
			for side, order := range [2][]int{previous, hidden} {
				link[side] = pick(order, slices.Sorted(slices.Values(r.Perm(len(order))[:shared])))
			}
			if a, b := r.IntN(shared), r.IntN(shared); r.Float64() < swapped {
				link[right][a], link[right][b] = link[right][b], link[right][a]
			}
			shuffle := r.Perm(shared)
			p.links = append(p.links, Link{pick(link[left], shuffle), pick(link[right], shuffle)})
		}
		previous = hidden
	}
	return p
}

func permutations(n int) [][]int {
	if n == 0 {
		return [][]int{{}}
	}
	var all [][]int
	for _, shorter := range permutations(n - 1) {
		for at := range n {
			all = append(all, slices.Insert(slices.Clone(shorter), at, n-1))
		}
	}
	return all
}

func (p path) allows(tree int, order []int) bool {
	return len(order) == p.leaves[tree] && !slices.ContainsFunc(p.sets[tree], func(set []int) bool {
		first := slices.IndexFunc(order, func(leaf int) bool { return slices.Contains(set, leaf) })
		return slices.ContainsFunc(order[first:first+len(set)], func(leaf int) bool { return !slices.Contains(set, leaf) })
	})
}

// induced spells the order of a link's leaves as a number.
func induced(order, chosen []int) (code int) {
	for _, leaf := range order {
		if at := slices.Index(chosen, leaf); at != model.None {
			code = 10*code + at + 1
		}
	}
	return code
}

// solvable carries the set of all possible orders from link to link.
func (p path) solvable(ordersOf [][][]int) bool {
	var possible map[int]bool
	for tree, leaves := range p.leaves {
		next := map[int]bool{}
		for _, order := range ordersOf[leaves] {
			if (tree == 0 || possible[induced(order, p.links[tree-1][right])]) && p.allows(tree, order) {
				if tree == len(p.links) {
					return true
				}
				next[induced(order, p.links[tree][left])] = true
			}
		}
		possible = next
	}
	return false
}

func (p path) isSolvedBy(orders [][]int) bool {
	for tree, order := range orders {
		if !p.allows(tree, order) || tree > 0 && induced(orders[tree-1], p.links[tree-1][left]) != induced(order, p.links[tree-1][right]) {
			return false
		}
	}
	return len(orders) == len(p.leaves)
}

func TestAgreesWithEnumeration(t *testing.T) {
	var ordersOf [][][]int
	for leaves := range 7 {
		ordersOf = append(ordersOf, permutations(leaves))
	}
	endings := map[string]int{}
	for seed := range uint64(*paths) {
		p := randomPath(seed)
		trees := make([]*pqtree.Tree, len(p.leaves))
		for i := range trees {
			trees[i], _ = pqtree.New(p.leaves[i], slices.Values(p.sets[i]), &model.Run{})
		}
		result, err := Solve(trees, p.links, &model.Run{})
		switch {
		case err != nil:
			t.Fatal(err)
		case result.Conflict == nil && !p.isSolvedBy(result.Orders):
			t.Fatalf("seed %d: %v does not solve %v", seed, result.Orders, p)
		case result.Conflict == nil:
			endings["orders"]++
		case p.solvable(ordersOf):
			t.Fatalf("seed %d: a conflict, but %v has a solution", seed, p)
		default:
			endings[fmt.Sprintf("round %d, torn %t", min(result.Conflict.Round, 2), result.Torn != nil)]++
		}
		if seed%10 == 0 && result.Conflict == nil && !p.solvable(ordersOf) {
			t.Fatalf("seed %d: the enumeration misses the solution of %v", seed, p)
		}
	}
	if t.Log(endings); len(endings) < 7 {
		t.Error("want orders, and both kinds of conflict in the rounds 0, 1 and later")
	}
}
