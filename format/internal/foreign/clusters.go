package foreign

import (
	"slices"
	"strconv"

	"terrace/internal/model"
)

type cluster struct {
	id, label     string
	parent, depth int
	// vertex stands for the cluster in the formats where a group is itself a node, or is None.
	vertex int
}

// Cluster adds a cluster inside parent, which may be None, and returns its number.
func (g *Graph) Cluster(id string, parent int) int {
	depth := 1
	if parent != model.None {
		depth += g.clusters[parent].depth
	}
	g.cursor.Within("nested clusters", depth, model.MaxNesting)
	g.cursor.Within("clusters", len(g.clusters)+1, model.MaxVertices)
	g.clusters = append(g.clusters, cluster{id: id, parent: parent, depth: depth, vertex: model.None})
	return len(g.clusters) - 1
}

// Group turns a vertex into a cluster. It stays a vertex as well only if an edge ends at it.
func (g *Graph) Group(v int) int {
	c := g.Cluster(g.ID(v), g.vertices[v].cluster)
	g.clusters[c].vertex, g.vertices[v].cluster = v, c
	return c
}

// LabelCluster gives a cluster its label.
func (g *Graph) LabelCluster(c int, label string) {
	g.Spend(len(label))
	g.clusters[c].label = label
}

// Enclose puts a vertex into a cluster, which may be None. Of two clusters side by side, the first keeps it.
func (g *Graph) Enclose(v, c int) {
	held := g.vertices[v].cluster
	switch {
	case c == model.None || g.encloses(c, held):
	case held == model.None || g.encloses(held, c):
		g.vertices[v].cluster = c
	default:
		g.Note("A vertex that the file puts into two clusters side by side stays in the first.")
	}
}

func (g *Graph) encloses(outer, inner int) bool {
	for inner != model.None && g.clusters[inner].depth > g.clusters[outer].depth {
		inner = g.clusters[inner].parent
	}
	return inner == outer
}

// onlyGroups marks the vertices that are nothing but clusters.
func (g *Graph) onlyGroups() []bool {
	only, filled := make([]bool, len(g.vertices)), make([]bool, len(g.clusters))
	for v, vertex := range g.vertices {
		if c := vertex.cluster; c != model.None && g.clusters[c].vertex != v {
			filled[c] = true
		}
	}
	for c, cluster := range slices.Backward(g.clusters) {
		if cluster.parent != model.None {
			filled[cluster.parent] = true
		}
		if cluster.vertex != model.None {
			only[cluster.vertex], g.clusters[c].label = filled[c], g.vertices[cluster.vertex].Label
		}
	}
	touched := false
	for _, e := range g.edges {
		touched = touched || only[e.from] || only[e.to]
		only[e.from], only[e.to] = false, false
	}
	if touched {
		g.Note("An edge cannot end at a cluster, so each group with edges also became a vertex inside it.")
	}
	return only
}

// finishClusters lists the clusters that hold a vertex, under ids that no vertex has.
func (g *Graph) finishClusters(vertices []model.Vertex, number []int) []model.Cluster {
	if len(g.clusters) == 0 {
		return nil
	}
	taken := names{}
	for _, v := range vertices {
		taken.claim(v.ID)
	}
	list, filled := make([]model.Cluster, len(g.clusters)), make([]bool, len(g.clusters))
	for v, vertex := range g.vertices {
		if c := vertex.cluster; c != model.None && number[v] != model.None {
			list[c].Members = append(list[c].Members, vertices[number[v]].ID)
			for ; c != model.None && !filled[c]; c = g.clusters[c].parent {
				filled[c] = true
			}
		}
	}
	for c, cluster := range g.clusters {
		if !filled[c] {
			continue
		}
		list[c].ID, list[c].Label = taken.claim(cluster.id), cluster.label
		if cluster.parent != model.None {
			list[cluster.parent].Members = append(list[cluster.parent].Members, list[c].ID)
		}
	}
	return slices.DeleteFunc(list, func(c model.Cluster) bool { return c.ID == "" })
}

// names counts how often each id was asked for.
type names map[string]int

// claim returns the id, with a number after it if it is empty or taken.
func (n names) claim(id string) string {
	free := id
	for free == "" || n[free] > 0 {
		n[id]++
		free = id + "_" + strconv.Itoa(n[id])
	}
	n[free] = 1
	return free
}
