package sefe

import (
	"slices"

	"terrace/internal/model"
)

// levelGraph is a proper level graph. A node goes by its index within its level.
type levelGraph []level

type level struct {
	nodes []node
	// up holds the edges to the next level, lower end first.
	up [][2]int
	// clusters lists those that span the level, children before parents.
	clusters []int
	// groups are the sets of nodes that the level's trees keep consecutive.
	groups [][]int
}

type kind uint8

const (
	vertex kind = iota
	subdivision
	connectorStart
	connectorEnd
	kinds
)

// node stands for a vertex of the problem, a point on one of its edges, or an end of a cluster's
// connector. Its cluster is the innermost that holds it, or None.
type node struct {
	kind           kind
	index, cluster int
}

func (n node) isConnector() bool { return n.kind >= connectorStart }

func (l *level) add(n node) int {
	l.nodes = append(l.nodes, n)
	return len(l.nodes) - 1
}

// stride is how many levels of the graph there are for each level of the problem.
func (r *reduction) stride() int {
	if r.clustered() {
		return 3
	}
	return 1
}

// placeVertices starts the graph, and returns each vertex's node.
func (r *reduction) placeVertices() []int {
	r.graph = make(levelGraph, max(0, r.stride()*(len(r.p.Levels)-1)+1))
	nodeOf := make([]int, len(r.p.Vertices))
	for v, rank := range r.p.Rank {
		n := node{vertex, v, model.None}
		if r.clustered() {
			n.cluster = r.p.ClusterOf[v]
		}
		nodeOf[v] = r.graph[r.stride()*rank].add(n)
		if r.run.Spend(4) {
			break
		}
	}
	return nodeOf
}

// copyTrees takes a problem without clusters as it is.
func (r *reduction) copyTrees() {
	nodeOf := r.placeVertices()
	for _, arc := range r.p.Edges {
		if r.run.Spend(4) {
			return
		}
		l := &r.graph[r.p.Rank[arc.Lower]]
		l.up = append(l.up, [2]int{nodeOf[arc.Lower], nodeOf[arc.Upper]})
	}
	// Inner groups first: a reduction is cheapest while the tree above it is flat.
	for _, group := range slices.Backward(r.p.Groups) {
		if r.run.Spend(len(group.Vertices)) {
			return
		}
		nodes := make([]int, len(group.Vertices))
		for i, v := range group.Vertices {
			nodes[i] = nodeOf[v]
		}
		if len(nodes) > 1 {
			l := &r.graph[r.p.Rank[group.Vertices[0]]]
			l.groups = append(l.groups, nodes)
		}
	}
}

// embedding keeps the problem's own levels, and puts each cluster's borders round its run of nodes.
func (r *reduction) embedding() *model.Embedding {
	e := &model.Embedding{Rows: make([]model.Row, len(r.p.Levels))}
	for rank := range e.Rows {
		i := r.stride() * rank
		var items []model.Item
		open := model.None
		for _, at := range r.orderOf(i) {
			n := r.graph[i].nodes[at]
			items, open = r.crossBorders(items, open, n.cluster), n.cluster
			if n.kind == vertex {
				items = append(items, model.Item{Kind: model.VertexItem, Index: int32(n.index)})
			}
		}
		e.Rows[rank] = model.Row{Level: r.p.Levels[rank], Items: r.crossBorders(items, open, model.None)}
	}
	return e
}

// crossBorders appends the borders that lie between a node in one cluster and the next node, in another.
func (r *reduction) crossBorders(items []model.Item, from, to int) []model.Item {
	for ; from != model.None && !r.p.Encloses(from, to); from = r.p.Clusters[from].Parent {
		items = append(items, model.Item{Kind: model.RightBorder, Index: int32(from)})
	}
	closed := len(items)
	for ; to != from; to = r.p.Clusters[to].Parent {
		items = append(items, model.Item{Kind: model.LeftBorder, Index: int32(to)})
	}
	slices.Reverse(items[closed:])
	return items
}
