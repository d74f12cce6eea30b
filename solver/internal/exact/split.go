package exact

import (
	"fmt"
	"slices"

	"terrace/internal/model"
)

// findParts numbers the independent parts from left to right, and gives each node its part.
//
// On lines, components can stand side by side unless chains lead from one to the other and back.
// So the parts are the strong components of the graph that the chains make on the components.
// With asDrawn, what the sketch has side by side counts as a chain too, so that nothing moves
// just because of the split. On circles one component may enclose the others, so all is one part.
func (d *draft) findParts(asDrawn bool) (partOf []int32, count int) {
	if d.radial {
		return make([]int32, len(d.Items)), 1
	}
	partOf, count = d.findComponents()
	var lefts, rights []int32
	link := func(nodes []int) {
		for i := 1; i < len(nodes); i++ {
			if left, right := partOf[nodes[i-1]], partOf[nodes[i]]; left != right {
				lefts, rights = append(lefts, left), append(rights, right)
			}
		}
		d.run.Spend(len(nodes))
	}
	for _, c := range d.chains {
		link(c.nodes)
	}
	if asDrawn {
		for _, row := range d.rows {
			link(filter(row, func(node int) bool { return d.drawn[node] }))
		}
	}
	leftOf := model.Bucket(count, len(rights), func(arc int) int { return int(rights[arc]) })
	for _, arcs := range leftOf {
		for i, arc := range arcs {
			arcs[i] = int(lefts[arc])
		}
	}
	strong, count := strongComponents(leftOf)
	for node, component := range partOf {
		partOf[node] = strong[component]
	}
	return partOf, count
}

// findComponents joins what an edge, a tree or a cluster holds together.
func (d *draft) findComponents() (componentOf []int32, count int) {
	p := d.Problem
	// Each node points to a lesser one of its component, or to itself.
	parent := make([]int32, len(d.Items))
	for node := range parent {
		parent[node] = int32(node)
	}
	root := func(node int32) int32 {
		for parent[node] != node {
			parent[node] = parent[parent[node]]
			node = parent[node]
		}
		return node
	}
	join := func(a, b int) {
		x, y := root(int32(a)), root(int32(b))
		parent[max(x, y)] = min(x, y)
	}
	joinCluster := func(node, cluster int) {
		if cluster != model.None {
			first, _ := d.BorderNodes(cluster, p.Clusters[cluster].LoRank)
			join(node, first)
		}
	}
	for _, band := range d.bands {
		for _, s := range band {
			join(s.Lower, s.Upper)
		}
		d.run.Spend(len(band))
	}
	for _, group := range p.Groups {
		if group.Parent == model.None {
			for _, v := range group.Vertices {
				join(v, group.Vertices[0])
			}
		}
	}
	for v, cluster := range p.ClusterOf {
		joinCluster(v, cluster)
	}
	for node := len(d.Items) - 1; node >= 0 && d.isBorder(node); node-- {
		cluster := int(d.Items[node].Index)
		joinCluster(node, cluster)
		joinCluster(node, p.Clusters[cluster].Parent)
	}
	for node, lesser := range parent {
		if int(lesser) == node {
			parent[node] = int32(count)
			count++
		} else {
			parent[node] = parent[lesser]
		}
	}
	return parent, count
}

// strongComponents is Gabow's path-based search. No arc leads to a component of a higher number.
func strongComponents(arcs [][]int) (componentOf []int32, count int) {
	componentOf = slices.Repeat([]int32{model.None}, len(arcs))
	// depth is one more than a vertex's place on the stack of open vertices, or 0 before it is seen.
	depth, nextArc := make([]int, len(arcs)), make([]int, len(arcs))
	var path, open, starts []int
	enter := func(v int) {
		path, open = append(path, v), append(open, v)
		depth[v], starts = len(open), append(starts, len(open))
	}
	for root := range arcs {
		if depth[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			v := path[len(path)-1]
			if nextArc[v] < len(arcs[v]) {
				w := arcs[v][nextArc[v]]
				nextArc[v]++
				if depth[w] == 0 {
					enter(w)
				}
				for componentOf[w] == model.None && starts[len(starts)-1] > depth[w] {
					starts = starts[:len(starts)-1]
				}
				continue
			}
			path = path[:len(path)-1]
			if starts[len(starts)-1] == depth[v] {
				for _, w := range open[depth[v]-1:] {
					componentOf[w] = int32(count)
				}
				starts, open = starts[:len(starts)-1], open[:depth[v]-1]
				count++
			}
		}
	}
	return componentOf, count
}

// pairsWithin counts the pairs that a split would leave to order.
func (d *draft) pairsWithin(partOf []int32, count int) (pairs int) {
	seen := make([]int, count)
	for _, row := range d.rows {
		for _, node := range row {
			pairs += seen[partOf[node]]
			seen[partOf[node]]++
		}
		for _, node := range row {
			seen[partOf[node]] = 0
		}
	}
	return pairs
}

// split moves the parts side by side, and returns those that have a pair to order.
func (d *draft) split(partOf []int32, count int) []*part {
	if count == 1 {
		return []*part{d.whole()}
	}
	parts := d.partsWithPairs(partOf, count)
	for row, nodes := range d.rows {
		for index, run := range sortIntoRuns(nodes, func(node int) int32 { return partOf[node] }) {
			if p := parts[index]; p != nil {
				if p.rows == nil {
					p.firstRow = row
				}
				p.rows, p.bands = append(p.rows, run), append(p.bands, nil)
			}
		}
		for index, run := range sortIntoRuns(d.bands[row], func(s segment) int32 { return partOf[s.Lower] }) {
			if p := parts[index]; p != nil {
				p.bands[row-p.firstRow] = run
			}
		}
		if d.run.Spend(16 * len(nodes)) {
			return nil
		}
	}
	for _, c := range d.chains {
		// A chain never returns to a part that it left.
		for index, run := range runs(c.nodes, func(node int) int32 { return partOf[node] }) {
			if len(run) > 1 {
				parts[index].chains = append(parts[index].chains, chain{run, c.piece})
			}
		}
	}
	for group, g := range d.Problem.Groups {
		if p := parts[partOf[g.Vertices[0]]]; p != nil {
			p.groups = append(p.groups, group)
		}
	}
	for cluster, region := range d.Problem.Clusters {
		left, _ := d.BorderNodes(cluster, region.LoRank)
		p := parts[partOf[left]]
		p.clusters = append(p.clusters, cluster)
	}
	if d.run.Watched() {
		d.tell(lineDraft, fmt.Sprintf("The graph falls into %d parts that can stand side by side, so each is solved by itself.", count))
	}
	return slices.DeleteFunc(parts, func(p *part) bool { return p == nil })
}

// partsWithPairs has an empty part for each number that occurs twice in some row, and else nil.
func (d *draft) partsWithPairs(partOf []int32, count int) []*part {
	parts, lastSeen := make([]*part, count), make([]int, count)
	for row, nodes := range d.rows {
		for _, node := range nodes {
			index := partOf[node]
			if lastSeen[index] == row+1 && parts[index] == nil {
				parts[index] = &part{draft: d}
			}
			lastSeen[index] = row + 1
		}
	}
	return parts
}

// runs yields the stretches of a list that have one key.
func runs[T any](list []T, key func(T) int32) func(yield func(int32, []T) bool) {
	return func(yield func(int32, []T) bool) {
		for start, end := 0, 1; start < len(list); end++ {
			if end == len(list) || key(list[end]) != key(list[start]) {
				if !yield(key(list[start]), list[start:end:end]) {
					return
				}
				start = end
			}
		}
	}
}

// sortIntoRuns sorts a list by key, keeping the order of equals, and yields its runs.
func sortIntoRuns[T any](list []T, key func(T) int32) func(yield func(int32, []T) bool) {
	keyed, before := make([]int64, len(list)), slices.Clone(list)
	for i, item := range list {
		keyed[i] = int64(key(item))<<32 | int64(i)
	}
	slices.Sort(keyed)
	for i, k := range keyed {
		list[i] = before[int32(k)]
	}
	return runs(list, key)
}
