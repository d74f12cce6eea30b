package testkit

import (
	"slices"
	"strconv"

	"terrace/internal/model"
)

func (g *generator) addTrees() {
	for r := range g.rows {
		row := g.vertices(r)
		if len(row) < 3 {
			continue
		}
		for range g.IntN(4) + len(row)/8 {
			size := g.between(2, min(len(row), 6))
			start := g.IntN(len(row) - size + 1)
			g.in.Trees = append(g.in.Trees, g.treeOver(g.arranged(row)[start:start+size]))
		}
	}
}

// treeOver groups runs of the leaves, and hides their order.
func (g *generator) treeOver(leaves []string) model.Tree {
	if len(leaves) == 1 {
		return model.Tree{Leaf: leaves[0]}
	}
	var tree model.Tree
	for longest := len(leaves) - 1; len(leaves) > 0; {
		size := g.between(1, min(longest, len(leaves)))
		tree.Children, leaves = append(tree.Children, g.treeOver(leaves[:size])), leaves[size:]
	}
	shuffle(g, tree.Children)
	return tree
}

// addClusters makes each cluster inside an earlier one or outside all, of vertices that lay just there.
func (g *generator) addClusters() {
	owner := map[string]string{}
	stray := g.wild && g.chance(0.8)
	var outermost []map[string]bool
	for range g.between(1, 3) + len(g.in.Vertices)/12 {
		r := g.IntN(len(g.rows))
		i := g.IntN(len(g.rows[r]))
		if g.rows[r][i].vertex == "" {
			continue
		}
		parent := owner[g.rows[r][i].vertex]
		available := func(id string) bool { return id != "" && owner[id] == parent }
		members := g.column(r, i, available)
		if stray {
			members = g.scattered(g.rows[r][i].vertex, available)
		}
		cluster, inside := model.Cluster{ID: "C" + strconv.Itoa(len(g.in.Clusters)), Members: members}, map[string]bool{}
		for _, id := range members {
			owner[id], inside[id] = cluster.ID, true
		}
		if parent == "" {
			outermost = append(outermost, inside)
		} else {
			outer := &g.in.Clusters[must(strconv.Atoi(parent[1:]))]
			outer.Members = append(slices.DeleteFunc(outer.Members, func(id string) bool { return inside[id] }), cluster.ID)
		}
		g.in.Clusters = append(g.in.Clusters, cluster)
	}
	if !g.wild {
		g.dropEdgesThatReenter(outermost)
	}
}

// column collects runs of vertices on consecutive rows, along a line that no hidden edge crosses.
func (g *generator) column(r, i int, available func(string) bool) []string {
	var members []string
	for last := min(r+g.IntN(4), len(g.rows)-1); r <= last && available(g.rows[r][i].vertex); r, i = r+1, g.rows[r][i].above {
		members = append(members, g.rows[r][i].vertex)
		for _, step := range []int{-1, 1} {
			for j := i + step; j >= 0 && j < len(g.rows[r]) && available(g.rows[r][j].vertex) && g.chance(0.5); j += step {
				members = append(members, g.rows[r][j].vertex)
			}
		}
	}
	return members
}

func (g *generator) scattered(first string, available func(string) bool) []string {
	members := []string{first}
	for _, v := range g.in.Vertices {
		if v.ID != first && available(v.ID) && g.chance(0.4) {
			members = append(members, v.ID)
		}
	}
	return members
}

// dropEdgesThatReenter drops the long edges within a cluster, as they pass outside its runs.
func (g *generator) dropEdgesThatReenter(clusters []map[string]bool) {
	clusterOf := map[string]int{}
	for c, inside := range clusters {
		for id := range inside {
			clusterOf[id] = c + 1
		}
	}
	rowOf := func(id string) int {
		r, _ := slices.BinarySearch(g.levels, int(g.hidden.Vertices[id][1]))
		return r
	}
	g.in.Edges = slices.DeleteFunc(g.in.Edges, func(e model.Edge) bool {
		reenters := clusterOf[e.From] != 0 && clusterOf[e.From] == clusterOf[e.To] && rowOf(e.To)-rowOf(e.From) > 1
		if reenters {
			delete(g.hidden.Edges, e.Key())
		}
		return reenters
	})
}
