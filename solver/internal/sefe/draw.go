package sefe

import (
	"cmp"
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/pqtree"
)

// ordersToDraw are the orders that were found. For a no they honour the trees, and each level follows
// the one below as far as its tree lets it.
func (r *reduction) ordersToDraw() [][]int {
	orders := make([][]int, len(r.graph))
	for i, g := range r.gadgets {
		if r.solved() {
			orders[i] = r.orderOf(i)
			continue
		}
		pulls := make([]pull, g.tree.Size())
		if i > 0 {
			for _, edge := range r.graph[i-1].up {
				pulls[edge[1]].add(pull{slices.Index(orders[i-1], edge[0]), 1})
			}
		}
		orders[i] = follow(g.tree, pulls)
	}
	return orders
}

// pull sums up the places of some neighbours.
type pull struct{ places, count int }

func (p *pull) add(other pull) { p.places, p.count = p.places+other.places, p.count+other.count }

func (p pull) mean() float64 { return float64(p.places) / float64(max(1, p.count)) }

// follow orders a tree by the pulls on its leaves.
func follow(tree *pqtree.Tree, pulls []pull) []int {
	for n := tree.Size() - 1; n >= tree.Leaves; n-- {
		for _, child := range tree.Children(n) {
			pulls[n].add(pulls[child])
		}
	}
	return tree.Frontier(func(n int, slots []int) {
		children := tree.Children(n)
		byPull := func(a, b int) int { return cmp.Compare(pulls[children[a]].mean(), pulls[children[b]].mean()) }
		if !tree.IsQ(n) {
			slices.SortStableFunc(slots, byPull)
		} else if byPull(0, len(slots)-1) > 0 {
			slices.Reverse(slots)
		}
	})
}

// canvas writes an instance together with its sketch.
type canvas struct{ *model.Instance }

func newCanvas(title string) canvas {
	sketch := &model.Drawing{Vertices: map[string]model.Point{}, Edges: map[string][]model.Point{}}
	return canvas{&model.Instance{Version: model.Version, Title: title, Sketch: sketch}}
}

func (c canvas) vertex(id, label, tag string, x float64, level int) string {
	c.Vertices = append(c.Vertices, model.Vertex{ID: id, Label: label, Tag: tag, Level: &level})
	c.Sketch.Vertices[id] = model.Point{x, float64(level)}
	return id
}

// edge returns the new edge's id. Bends that are not strictly between its ends' levels are left out.
func (c canvas) edge(from, to string, bends ...model.Point) string {
	edge, start, end := model.Edge{From: from, To: to}, c.Sketch.Vertices[from], c.Sketch.Vertices[to]
	bends = slices.DeleteFunc(bends, func(bend model.Point) bool { return (bend[1]-start[1])*(end[1]-bend[1]) <= 0 })
	c.Edges, c.Sketch.Edges[edge.Key()] = append(c.Edges, edge), slices.Concat([]model.Point{start}, bends, []model.Point{end})
	return edge.Key()
}

func nodeID(level, at int) string { return fmt.Sprintf("n%d.%d", level+1, at) }

func clusterID(cluster int) string { return fmt.Sprintf("c%d", cluster) }

// label is short enough to fit into a vertex: u′ lies on an edge next to u, and C↑ starts a connector of C.
func (r *reduction) label(level, at int) string {
	n := r.graph[level].nodes[at]
	if n.kind != subdivision {
		return r.namer(level)(at)
	}
	arc := r.p.Edges[n.index]
	return r.p.Name([...]int{arc.Lower, arc.Upper}[level%3-1]) + "′"
}

// drawGraph gives a step the instance that its line builds from a clustered problem.
func (r *reduction) drawGraph(step *model.Step, orders [][]int) {
	c := newCanvas([...]string{lineSubdivide: "The subdivided instance", lineConnect: "The level-connected instance", lineClusterTrees: "The T-level instance"}[step.Line])
	shown := func(n node) bool { return !n.isConnector() || step.Line != lineSubdivide }
	members := make([][]string, len(r.p.Clusters))
	for i, order := range orders {
		for place, at := range order {
			if n := r.graph[i].nodes[at]; shown(n) {
				tag := [kinds]string{subdivision: "subdivision vertex", connectorStart: "end of a connector", connectorEnd: "end of a connector"}[n.kind]
				id := c.vertex(nodeID(i, at), r.label(i, at), tag, float64(place)-float64(len(order)-1)/2, i+1)
				if n.cluster != model.None {
					members[n.cluster] = append(members[n.cluster], id)
				}
			}
		}
	}
	for i, l := range r.graph {
		for _, edge := range l.up {
			if shown(l.nodes[edge[0]]) {
				c.edge(nodeID(i, edge[0]), nodeID(i+1, edge[1]))
			}
		}
	}
	if step.Construction = c.Instance; step.Line == lineClusterTrees {
		c.Trees = r.groupsAsTrees()
		return
	}
	for k, region := range r.p.Clusters {
		c.Clusters = append(c.Clusters, model.Cluster{ID: clusterID(k), Label: region.ID, Members: members[k]})
		if region.Parent != model.None {
			c.Clusters[region.Parent].Members = append(c.Clusters[region.Parent].Members, clusterID(k))
		}
	}
}

func (r *reduction) groupsAsTrees() (trees []model.Tree) {
	for i, l := range r.graph {
		for _, group := range l.groups {
			var tree model.Tree
			for _, at := range group {
				tree.Children = append(tree.Children, model.Tree{Leaf: nodeID(i, at)})
			}
			trees = append(trees, tree)
		}
	}
	return trees
}
