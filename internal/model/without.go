package model

import (
	"maps"
	"slices"
)

// Without returns the instance less the pieces and all that hangs on them: a vertex takes its edges
// and its place in every constraint, and a cluster hands its members to its parent. Constraints
// that no longer say anything go too. The result shares unchanged parts with in.
func Without(in *Instance, pieces ...Piece) *Instance {
	gone := make(removal, len(pieces))
	for _, piece := range pieces {
		gone[piece] = true
	}
	out := *in
	out.Vertices = slices.DeleteFunc(slices.Clone(in.Vertices), func(v Vertex) bool { return gone.vertex(v.ID) })
	out.Edges = nil
	for _, e := range in.Edges {
		if gone.vertex(e.From) || gone.vertex(e.To) {
			gone[Piece{Kind: EdgePiece, ID: e.Key()}] = true
		}
		if gone.has(PinnedVertexPiece, e.From) || gone.has(PinnedVertexPiece, e.To) {
			gone[Piece{Kind: PinnedEdgePiece, ID: e.Key()}] = true
		}
		if !gone.edge(e.Key()) {
			out.Edges = append(out.Edges, e)
		}
	}
	out.Order = gone.chains(in.Order, OrderPiece, gone.vertex)
	out.EdgeOrder = gone.chains(in.EdgeOrder, EdgeOrderPiece, gone.edge)
	out.Trees = nil
	for i, tree := range in.Trees {
		if kept, ok := gone.tree(tree); ok && kept.Children != nil && !gone[Piece{Kind: TreePiece, Index: i}] {
			out.Trees = append(out.Trees, kept)
		}
	}
	out.Clusters = gone.clusters(in.Clusters)
	out.Sketch = drawingWithout(in.Sketch, gone.vertex, gone.edge)
	out.Partial = drawingWithout(in.Partial,
		func(id string) bool { return gone.vertex(id) || gone.has(PinnedVertexPiece, id) },
		func(id string) bool { return gone.edge(id) || gone.has(PinnedEdgePiece, id) })
	if gone[Piece{Kind: MaxWidthPiece}] {
		out.MaxWidth = 0
	}
	out.Expected = ""
	return &out
}

type removal map[Piece]bool

func (r removal) has(kind PieceKind, id string) bool { return r[Piece{Kind: kind, ID: id}] }
func (r removal) vertex(id string) bool              { return r.has(VertexPiece, id) }
func (r removal) edge(id string) bool                { return r.has(EdgePiece, id) }

func (r removal) chains(chains [][]string, kind PieceKind, isGone func(string) bool) [][]string {
	var kept [][]string
	for i, chain := range chains {
		chain = slices.DeleteFunc(slices.Clone(chain), isGone)
		if len(chain) > 1 && !r[Piece{Kind: kind, Index: i}] {
			kept = append(kept, chain)
		}
	}
	return kept
}

// tree prunes the leaves that are gone and replaces a group of one by its member.
func (r removal) tree(t Tree) (kept Tree, ok bool) {
	if t.Children == nil {
		return t, !r.vertex(t.Leaf)
	}
	for _, child := range t.Children {
		if child, ok := r.tree(child); ok {
			kept.Children = append(kept.Children, child)
		}
	}
	if len(kept.Children) == 1 {
		return kept.Children[0], true
	}
	return kept, kept.Children != nil
}

func (r removal) clusters(clusters []Cluster) []Cluster {
	pending := make(map[string]Cluster, len(clusters))
	for _, c := range clusters {
		pending[c.ID] = c
	}
	// standIns are what takes a cluster's place in its parent: itself, its members, or nothing.
	standIns, members := map[string][]string{}, map[string][]string{}
	var resolve func(id string) []string
	resolve = func(id string) []string {
		if known, ok := standIns[id]; ok {
			return known
		}
		c, isCluster := pending[id]
		if !isCluster {
			if r.vertex(id) {
				return nil
			}
			return []string{id}
		}
		standIns[id] = nil // ends the walk in a cluster that is inside itself
		var inside []string
		for _, member := range c.Members {
			inside = append(inside, resolve(member)...)
		}
		if r.has(ClusterPiece, id) || len(inside) == 0 {
			standIns[id] = inside
		} else {
			standIns[id], members[id] = []string{id}, inside
		}
		return standIns[id]
	}
	var kept []Cluster
	for _, c := range clusters {
		resolve(c.ID)
		if c.Members = members[c.ID]; c.Members != nil {
			kept = append(kept, c)
		}
	}
	return kept
}

func drawingWithout(d *Drawing, vertexGone, edgeGone func(string) bool) *Drawing {
	if d == nil {
		return nil
	}
	out := &Drawing{Vertices: maps.Clone(d.Vertices), Edges: maps.Clone(d.Edges)}
	maps.DeleteFunc(out.Vertices, func(id string, _ Point) bool { return vertexGone(id) })
	maps.DeleteFunc(out.Edges, func(id string, _ []Point) bool { return edgeGone(id) })
	if len(out.Vertices) == 0 {
		return nil
	}
	return out
}
