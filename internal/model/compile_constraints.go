package model

import (
	"fmt"
	"slices"
)

// row resolves ids that must be distinct vertices of one level. what names the constraint.
func (c compiler) row(ids []string, piece Piece, what string) ([]int, error) {
	vertices := make([]int, len(ids))
	blame := func(format string, args ...any) error {
		return Blame(piece, "%s %d %s", what, piece.Index+1, fmt.Sprintf(format, args...))
	}
	for i, id := range ids {
		v, known := c.VertexIndex[id]
		if !known {
			return nil, blame("names the unknown vertex %q", id)
		}
		if !c.Vertices[v].HasLevel {
			return nil, blame("names %q, which has no level", id)
		}
		vertices[i] = v
		if first := c.Vertices[vertices[0]]; first.Lo != c.Vertices[v].Lo {
			return nil, blame("runs across levels: %q is on level %d and %q on level %d", first.ID, first.Lo, id, c.Vertices[v].Lo)
		}
	}
	if v := repeatIn(vertices); v != None {
		return nil, blame("names %q twice", c.Vertices[v].ID)
	}
	return vertices, nil
}

func repeatIn(indices []int) int {
	sorted := slices.Clone(indices)
	slices.Sort(sorted)
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return sorted[i]
		}
	}
	return None
}

func (c compiler) orders() error {
	short := false
	for i, ids := range c.Instance.Order {
		chain, err := c.row(ids, Piece{Kind: OrderPiece, Index: i}, "order chain")
		if err != nil {
			return err
		}
		c.Orders = append(c.Orders, chain)
		short = short || len(chain) < 3
	}
	if c.Radial && short {
		c.note("On circles an order needs three vertices, so shorter chains have no effect.")
	}
	return nil
}

func (c compiler) edgeOrders() error {
	source := c.Instance.EdgeOrder
	c.Instance.EdgeOrder = nil
	for i, ids := range source {
		piece := Piece{Kind: EdgeOrderPiece, Index: i}
		if len(ids) == 0 {
			return Blame(piece, "edgeOrder chain %d is empty", i+1)
		}
		edges, keptIDs := make([]int, len(ids)), make([]string, len(ids))
		shareLower, shareUpper := true, true
		for j, id := range ids {
			e, known := c.EdgeIndex[id]
			if !known {
				return Blame(piece, "edgeOrder chain %d names the unknown edge %q", i+1, id)
			}
			edges[j], keptIDs[j] = e, c.Edges[e].ID
			shareLower = shareLower && c.Edges[e].Lower == c.Edges[edges[0]].Lower
			shareUpper = shareUpper && c.Edges[e].Upper == c.Edges[edges[0]].Upper
			if !shareLower && !shareUpper {
				return Blame(piece, "edgeOrder chain %d needs edges that all share their lower end or all their upper end, and %q does not", i+1, id)
			}
		}
		if e := repeatIn(edges); e != None {
			return Blame(piece, "edgeOrder chain %d names %q twice", i+1, c.Edges[e].ID)
		}
		chain := EdgeChain{Edges: edges, Vertex: c.Edges[edges[0]].Upper, AtLower: shareLower}
		if shareLower {
			chain.Vertex = c.Edges[edges[0]].Lower
		}
		c.EdgeOrders, c.Instance.EdgeOrder = append(c.EdgeOrders, chain), append(c.Instance.EdgeOrder, keptIDs)
	}
	return nil
}

func (c compiler) trees() error {
	for i, tree := range c.Instance.Trees {
		piece := Piece{Kind: TreePiece, Index: i}
		if tree.Children == nil {
			return Blame(piece, "tree %d must be an array of vertices", i+1)
		}
		var leaves []string
		var spans [][2]int
		first := len(c.Groups)
		var walk func(t Tree, parent, depth int) error
		walk = func(t Tree, parent, depth int) error {
			if t.Children == nil {
				leaves = append(leaves, t.Leaf)
				return nil
			}
			if len(t.Children) == 0 {
				return Blame(piece, "tree %d has an empty array", i+1)
			}
			if err := CheckLimit("nested arrays in a tree", depth, MaxNesting); err != nil {
				return err
			}
			group := len(c.Groups)
			c.Groups, spans = append(c.Groups, Group{Tree: i, Parent: parent}), append(spans, [2]int{len(leaves)})
			for _, child := range t.Children {
				if err := walk(child, group, depth+1); err != nil {
					return err
				}
			}
			spans[group-first][1] = len(leaves)
			return nil
		}
		if err := walk(tree, None, 1); err != nil {
			return err
		}
		vertices, err := c.row(leaves, piece, "tree")
		if err != nil {
			return err
		}
		for j, span := range spans {
			c.Groups[first+j].Vertices = vertices[span[0]:span[1]:span[1]]
		}
	}
	return nil
}

func (c compiler) clusters() error {
	if len(c.Instance.Clusters) == 0 {
		return nil
	}
	byID, parentOf, err := c.clusterParents()
	if err != nil {
		return err
	}
	c.ClusterOf = slices.Repeat([]int{None}, len(c.Vertices))
	reached := map[string]bool{}
	var walk func(id string, parent, depth int) error
	walk = func(id string, parent, depth int) error {
		if err := CheckLimit("nested clusters", depth, MaxNesting); err != nil {
			return err
		}
		reached[id] = true
		index, region := len(c.Clusters), Region{ID: id, Parent: parent, LoRank: len(c.Levels), HiRank: None}
		c.Clusters = append(c.Clusters, region)
		for _, member := range byID[id].Members {
			if v, isVertex := c.VertexIndex[member]; isVertex {
				c.ClusterOf[v] = index
				region.LoRank, region.HiRank = min(region.LoRank, c.Rank[v]), max(region.HiRank, c.Rank[v])
				continue
			}
			child := len(c.Clusters)
			if err := walk(member, index, depth+1); err != nil {
				return err
			}
			if child < len(c.Clusters) {
				region.LoRank, region.HiRank = min(region.LoRank, c.Clusters[child].LoRank), max(region.HiRank, c.Clusters[child].HiRank)
			}
		}
		region.End = len(c.Clusters)
		c.Clusters[index] = region
		if region.HiRank == None {
			c.Clusters = c.Clusters[:index]
			c.note("Cluster %q holds no vertex, so it is not drawn.", id)
		}
		return nil
	}
	for _, cluster := range c.Instance.Clusters {
		if _, nested := parentOf[cluster.ID]; !nested {
			if err := walk(cluster.ID, None, 1); err != nil {
				return err
			}
		}
	}
	for _, cluster := range c.Instance.Clusters {
		if id := cluster.ID; !reached[id] {
			// The parents of a cluster that no root reaches lead into a cycle.
			for !reached[id] {
				reached[id], id = true, parentOf[id]
			}
			return Blame(Piece{Kind: ClusterPiece, ID: id}, "cluster %q is inside itself", id)
		}
	}
	return nil
}

func (c compiler) clusterParents() (byID map[string]Cluster, parentOf map[string]string, err error) {
	byID, parentOf = map[string]Cluster{}, map[string]string{}
	for i, cluster := range c.Instance.Clusters {
		if cluster.ID == "" {
			return nil, nil, malformed("cluster number %d has no id", i+1)
		}
		if _, repeated := byID[cluster.ID]; repeated {
			return nil, nil, malformed("the cluster id %q is used twice", cluster.ID)
		}
		if _, clash := c.VertexIndex[cluster.ID]; clash {
			return nil, nil, malformed("the id %q names both a vertex and a cluster", cluster.ID)
		}
		byID[cluster.ID] = cluster
	}
	for _, cluster := range c.Instance.Clusters {
		piece := Piece{Kind: ClusterPiece, ID: cluster.ID}
		for _, member := range cluster.Members {
			_, isVertex := c.VertexIndex[member]
			if _, isCluster := byID[member]; !isVertex && !isCluster {
				return nil, nil, Blame(piece, "cluster %q names the unknown member %q", cluster.ID, member)
			}
			if other, taken := parentOf[member]; taken {
				return nil, nil, Blame(piece, "%q is listed in cluster %q and again in cluster %q; it can have one parent only", member, other, cluster.ID)
			}
			parentOf[member] = cluster.ID
		}
	}
	return byID, parentOf, nil
}
