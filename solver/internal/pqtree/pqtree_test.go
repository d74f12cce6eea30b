package pqtree

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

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

// orderSet holds orders by their printed form.
type orderSet map[string][]int

func (s orderSet) add(order []int) { s[fmt.Sprint(order)] = order }

func (s orderSet) equal(other orderSet) bool { return maps.EqualFunc(s, other, slices.Equal) }

// ordersOf tries every arrangement of every node.
func ordersOf(tree *Tree) orderSet {
	orders := orderSet{}
	if tree == nil {
		return orders
	}
	chosen := make([][]int, tree.Size())
	var choose func(n int)
	choose = func(n int) {
		if n == tree.Size() {
			orders.add(tree.Frontier(func(n int, slots []int) { copy(slots, chosen[n]) }))
			return
		}
		for _, slots := range permutations(len(tree.Children(n))) {
			if !tree.IsQ(n) || slices.IsSorted(slots) || slices.IsSortedFunc(slots, func(a, b int) int { return b - a }) {
				chosen[n] = slots
				choose(n + 1)
			}
		}
	}
	choose(tree.Leaves)
	return orders
}

func consecutive(order, set []int) bool {
	first := slices.IndexFunc(order, func(leaf int) bool { return slices.Contains(set, leaf) })
	return !slices.ContainsFunc(order[first:first+len(set)], func(leaf int) bool { return !slices.Contains(set, leaf) })
}

// randomSets are runs of a hidden order, apart from the given share.
func randomSets(r *rand.Rand, leaves, count int, stray float64) [][]int {
	hidden := r.Perm(leaves)
	sets := make([][]int, count)
	for i := range sets {
		order, size := hidden, 1+r.IntN(leaves)
		if r.Float64() < stray {
			order = r.Perm(leaves)
		}
		sets[i] = order[r.IntN(leaves-size+1):][:size]
	}
	return sets
}

func TestHoldsExactlyTheOrdersOfItsSets(t *testing.T) {
	testkit.CheckN(t, 600, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(testkit.Seed(t), 0))
		leaves := 1 + max(r.IntN(7), r.IntN(7))
		sets := randomSets(r, leaves, 2+r.IntN(7), r.Float64())
		want := orderSet{}
		for _, order := range permutations(leaves) {
			if !slices.ContainsFunc(sets, func(set []int) bool { return !consecutive(order, set) }) {
				want.add(order)
			}
		}
		tree, misfit := New(leaves, slices.Values(sets), &model.Run{})
		if got := ordersOf(tree); !got.equal(want) || (misfit == nil) != (tree != nil) {
			t.Fatalf("%v: %d orders and the misfit %v, want %d orders", sets, len(got), misfit, len(want))
		}
	})
}

func TestLargeTreesKeepTheirSetsTogether(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(testkit.Seed(t), 0))
		leaves := 10 + r.IntN(60)
		sets := randomSets(r, leaves, r.IntN(40), 0)
		tree, misfit := New(leaves, slices.Values(sets), &model.Run{})
		if tree == nil {
			t.Fatalf("%v does not fit, though all sets are runs of one order", misfit)
		}
		order := tree.Frontier(func(n int, slots []int) {
			if !tree.IsQ(n) {
				copy(slots, r.Perm(len(slots)))
			} else if r.IntN(2) == 0 {
				slices.Reverse(slots)
			}
		})
		for _, set := range sets {
			if !consecutive(order, set) {
				t.Fatalf("%v is torn in %v", set, order)
			}
		}
	})
}

func TestIntersectsProjections(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(testkit.Seed(t), 0))
		shared := 2 + r.IntN(5)
		var projections [2]Projection
		var induced [2]orderSet
		for i := range projections {
			leaves := shared + r.IntN(8-shared)
			tree, _ := New(leaves, slices.Values(randomSets(r, leaves, 2+r.IntN(4), 0)), &model.Run{})
			chosen := r.Perm(leaves)[:shared]
			projections[i], induced[i] = tree.Project(chosen), orderSet{}
			for _, order := range ordersOf(tree) {
				var kept []int
				for _, leaf := range order {
					if at := slices.Index(chosen, leaf); at != model.None {
						kept = append(kept, at)
					}
				}
				induced[i].add(kept)
			}
		}
		maps.DeleteFunc(induced[0], func(key string, _ []int) bool { return induced[1][key] == nil })
		if got := ordersOf(Intersect(shared, projections[0], projections[1], &model.Run{})); !got.equal(induced[0]) {
			t.Fatalf("%d orders, want %d", len(got), len(induced[0]))
		}
	})
}
