package levels

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

func neighbours(nodes int, arcs []arc) [][]int {
	lists := make([][]int, nodes)
	for _, a := range arcs {
		lists[a.tail], lists[a.head] = append(lists[a.tail], a.head), append(lists[a.head], a.tail)
	}
	return lists
}

// depthFirstOrder lists the nodes so that only arcs that close a cycle point backwards.
func depthFirstOrder(nodes int, arcs []arc) []int {
	outgoing := model.Bucket(nodes, len(arcs), func(a int) int { return arcs[a].tail })
	entered, seen := make([]bool, nodes), make([]bool, nodes)
	for _, a := range arcs {
		entered[a.head] = true
	}
	var order, path []int
	for _, anyRoot := range []bool{false, true} {
		for root := range nodes {
			if !seen[root] && (anyRoot || !entered[root]) {
				seen[root], path = true, append(path, root)
			}
			for len(path) > 0 {
				v := path[len(path)-1]
				if len(outgoing[v]) == 0 {
					order, path = append(order, v), path[:len(path)-1]
					continue
				}
				head := arcs[outgoing[v][0]].head
				if outgoing[v] = outgoing[v][1:]; !seen[head] {
					seen[head], path = true, append(path, head)
				}
			}
		}
	}
	slices.Reverse(order)
	return order
}

// distances gives each node the first level above the node that it is reached from that no
// neighbour has. Without odd cycles that is its distance from the root. The search starts from the
// known nodes, which keep their level, and then from the first node of each other component.
func distances(adjacent [][]int, level []int, known []bool) {
	var queue []int
	for v := range known {
		if known[v] {
			queue = append(queue, v)
		}
	}
	taken := map[int]int{}
	for root := 0; root < len(known); {
		if len(queue) == 0 {
			if !known[root] {
				known[root], level[root], queue = true, 1, append(queue, root)
			}
			root++
			continue
		}
		for _, v := range adjacent[queue[0]] {
			if known[v] {
				continue
			}
			for _, u := range adjacent[v] {
				if known[u] {
					taken[level[u]] = v + 1
				}
			}
			for level[v] = level[queue[0]] + 1; taken[level[v]] == v+1; {
				level[v]++
			}
			known[v], queue = true, append(queue, v)
		}
		queue = queue[1:]
	}
}

// sortedBy is a stable sort of the nodes in order.
func sortedBy(order, key []int) []int {
	place := placesIn(order)
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(key[a], key[b]), place[a]-place[b]) })
	return order
}

func placesIn(order []int) []int {
	place := make([]int, len(order))
	for i, v := range order {
		place[v] = i
	}
	return place
}

// contract gives the vertices that share a level one node. A set with an edge inside is split, since
// no edge may lie inside a level.
func contract(vertices int, arcs []arc, sets [][]int) (nodeOf []int, nodes int, split bool) {
	leader := make([]int, vertices)
	for v := range leader {
		leader[v] = v
	}
	find := func(v int) int {
		for leader[v] != v {
			leader[v], v = leader[leader[v]], leader[v]
		}
		return v
	}
	for _, set := range sets {
		for _, v := range set {
			leader[find(v)] = find(set[0])
		}
	}
	adjacent := neighbours(vertices, arcs)
	parts, barred := make([][]int, vertices), make([]int, vertices)
	nodeOf = make([]int, vertices)
	for v := range vertices {
		for _, u := range adjacent[v] {
			if u < v {
				barred[nodeOf[u]] = v + 1
			}
		}
		set := find(v)
		part := slices.IndexFunc(parts[set], func(node int) bool { return barred[node] != v+1 })
		if part < 0 {
			part, parts[set] = len(parts[set]), append(parts[set], nodes)
			nodes++
		}
		nodeOf[v], split = parts[set][part], split || part > 0
	}
	return nodeOf, nodes, split
}
