package partialorder

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/testkit"
)

func TestGraphAgreesWithTheTransitiveClosure(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		const n = 7
		var pairs []Pair
		var leftOf [n][n]bool
		for _, code := range rapid.SliceOfN(rapid.IntRange(0, n*n-1), 0, 12).Draw(t, "pairs") {
			if left, right := code/n, code%n; left != right {
				pairs, leftOf[left][right] = append(pairs, Pair{left, right}), true
			}
		}
		for via := range n {
			for a := range n {
				for b := range n {
					leftOf[a][b] = leftOf[a][b] || leftOf[a][via] && leftOf[via][b]
				}
			}
		}
		g := NewGraph(n, pairs)
		order, cycle := g.Sort()
		for i, node := range cycle {
			if !slices.Contains(pairs, Pair{node, cycle[(i+1)%len(cycle)]}) {
				t.Fatalf("%v is no cycle", cycle)
			}
		}
		componentOf, _ := g.StrongComponents()
		for a := range n {
			reached := g.Reach([]int{a})
			for b := range n {
				if cycle == nil && (len(order) != n || leftOf[a][b] && slices.Index(order, a) >= slices.Index(order, b)) {
					t.Fatalf("the order %v does not have %d left of %d", order, a, b)
				}
				together := a == b || leftOf[a][b] && leftOf[b][a]
				if together != (componentOf[a] == componentOf[b]) || leftOf[a][b] && componentOf[a] > componentOf[b] {
					t.Fatalf("the components %v are wrong for %d and %d", componentOf, a, b)
				}
				if reached[b] != (a == b || leftOf[a][b]) {
					t.Fatalf("from %d, reaching %d is %v", a, b, reached[b])
				}
			}
		}
	})
}
