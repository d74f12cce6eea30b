package partialorder

import (
	"slices"

	"terrace/internal/model"
)

// Graph has an arc from the left to the right node of each pair. Every method takes linear time.
type Graph struct {
	pairs []Pair
	// rights holds the arcs' heads grouped by tail, and those of a node begin at its start.
	rights, start []int
}

// NewGraph builds the graph on the nodes below the given count.
func NewGraph(nodes int, pairs []Pair) Graph {
	g := Graph{pairs: pairs, rights: make([]int, len(pairs)), start: make([]int, nodes+1)}
	for _, pair := range pairs {
		g.start[pair.Left]++
	}
	for node := range nodes {
		g.start[node+1] += g.start[node]
	}
	for _, pair := range slices.Backward(pairs) {
		g.start[pair.Left]--
		g.rights[g.start[pair.Left]] = pair.Right
	}
	return g
}

func (g Graph) nodes() int { return len(g.start) - 1 }

// RightOf lists the nodes that a pair puts directly right of a node.
func (g Graph) RightOf(node int) []int { return g.rights[g.start[node]:g.start[node+1]] }

// Mirrored swaps left and right.
func (g Graph) Mirrored() Graph {
	pairs := make([]Pair, len(g.pairs))
	for i, pair := range g.pairs {
		pairs[i] = Pair{pair.Right, pair.Left}
	}
	return NewGraph(g.nodes(), pairs)
}

// Sort returns an order of all nodes that keeps every pair. Where there is none it returns a cycle
// instead: each of its nodes must lie left of the next, and the last left of the first.
func (g Graph) Sort() (order, cycle []int) {
	waiting := make([]int, g.nodes())
	for _, pair := range g.pairs {
		waiting[pair.Right]++
	}
	order = make([]int, 0, g.nodes())
	for node, count := range waiting {
		if count == 0 {
			order = append(order, node)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, right := range g.RightOf(order[i]) {
			if waiting[right]--; waiting[right] == 0 {
				order = append(order, right)
			}
		}
	}
	if len(order) < g.nodes() {
		return nil, g.cycleAmong(waiting)
	}
	return order, nil
}

// cycleAmong walks left through the nodes that still wait, each of which waits for another.
func (g Graph) cycleAmong(waiting []int) []int {
	leftOf, node := make([]int, g.nodes()), model.None
	for _, pair := range g.pairs {
		if waiting[pair.Left] > 0 {
			leftOf[pair.Right], node = pair.Left, pair.Right
		}
	}
	for seen := make([]bool, g.nodes()); !seen[node]; node = leftOf[node] {
		seen[node] = true
	}
	cycle := []int{node}
	for left := leftOf[node]; left != node; left = leftOf[left] {
		cycle = append(cycle, left)
	}
	slices.Reverse(cycle)
	return cycle
}

// Reach marks the given nodes and all that must lie right of one of them.
func (g Graph) Reach(from []int) []bool {
	reached := make([]bool, g.nodes())
	for stack := slices.Clone(from); len(stack) > 0; {
		node := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; !reached[node] {
			reached[node] = true
			stack = append(stack, g.RightOf(node)...)
		}
	}
	return reached
}

// StrongComponents numbers the strongly connected components so that no arc leads to a lower number.
func (g Graph) StrongComponents() (componentOf []int, count int) {
	componentOf = slices.Repeat([]int{model.None}, g.nodes())
	mirrored := g.Mirrored()
	var stack []int
	for _, root := range slices.Backward(g.finishingOrder()) {
		if componentOf[root] != model.None {
			continue
		}
		for stack = append(stack, root); len(stack) > 0; {
			node := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; componentOf[node] == model.None {
				componentOf[node] = count
				stack = append(stack, mirrored.RightOf(node)...)
			}
		}
		count++
	}
	return componentOf, count
}

// finishingOrder lists the nodes as a depth-first search leaves them. It starts from the last node,
// so that nodes which nothing relates keep their order in StrongComponents.
func (g Graph) finishingOrder() []int {
	finished := make([]int, 0, g.nodes())
	seen, nextArc := make([]bool, g.nodes()), slices.Clone(g.start)
	var path []int
	for root := g.nodes() - 1; root >= 0; root-- {
		if seen[root] {
			continue
		}
		for seen[root], path = true, append(path, root); len(path) > 0; {
			node := path[len(path)-1]
			if nextArc[node] == g.start[node+1] {
				finished, path = append(finished, node), path[:len(path)-1]
				continue
			}
			right := g.rights[nextArc[node]]
			if nextArc[node]++; !seen[right] {
				seen[right], path = true, append(path, right)
			}
		}
	}
	return finished
}
