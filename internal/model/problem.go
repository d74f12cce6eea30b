package model

import (
	"fmt"
	"math"
)

// The bounds of an interval's open ends. Sums with a level or a count do not overflow.
const (
	NoLowerBound = math.MinInt64 / 4
	NoUpperBound = math.MaxInt64 / 4
)

// None stands for a missing index.
const None = -1

// Problem is a well-formed instance with ids turned into indices. Nobody changes it after Compile.
type Problem struct {
	// Instance is the source with repeated edges merged. Its vertices, edges, order chains, edge
	// chains and trees have the same indices as here.
	Instance *Instance
	Radial   bool
	Vertices []Node
	Edges    []Arc
	// Up and Down list, for each vertex, the edges of which it is the lower and the upper end.
	Up, Down [][]int

	// Levelled says that every vertex has a level. Only then are Levels and Rank set.
	Levelled bool
	// Levels are the occupied levels, rising. Rank gives each vertex its index among them.
	Levels, Rank []int

	// Orders are chains of vertices, left to right. On circles they are cyclic, so one with fewer
	// than three vertices says nothing.
	Orders     [][]int
	EdgeOrders []EdgeChain
	Groups     []Group
	// Clusters lists parents before their children. Clusters without any vertex are left out.
	Clusters []Region
	// ClusterOf gives each vertex its innermost cluster, or None. It is nil without clusters.
	ClusterOf []int
	MaxWidth  int
	// Pins is the partial drawing, or nil.
	Pins *Placement
	// Sketch is the user's drawing, or nil. It agrees with Pins, and it has a path for every edge
	// with both ends placed. A path does not rise where its ends do not.
	Sketch *Placement

	VertexIndex, EdgeIndex map[string]int
	Notes                  []string
}

// Node is a vertex. Lo equals Hi when it has a level or is pinned.
type Node struct {
	ID     string
	Lo, Hi int
	// HasLevel tells a stated level from an interval of one level.
	HasLevel bool
}

// Arc is an edge whose end Lower must lie strictly below its end Upper.
type Arc struct {
	ID           string
	Lower, Upper int
}

// EdgeChain orders, left to right, edges that share their lower end (AtLower) or their upper end.
type EdgeChain struct {
	Edges   []int
	Vertex  int
	AtLower bool
}

// Group is one array of a tree: vertices of one level that must be consecutive among its vertices.
type Group struct {
	Vertices []int
	// Tree indexes Instance.Trees. Parent indexes Groups, where parents come first, or is None.
	Tree, Parent int
}

// Region is a cluster.
type Region struct {
	ID string
	// Parent is the enclosing cluster, or None.
	Parent int
	// End is one past the last descendant: the cluster c encloses exactly the clusters c+1 to End-1.
	End int
	// LoRank and HiRank are the first and last of the occupied levels that it spans.
	LoRank, HiRank int
}

// Encloses reports whether inner, which may be None, is the cluster outer or lies inside it.
func (p *Problem) Encloses(outer, inner int) bool {
	return outer <= inner && inner < p.Clusters[outer].End
}

// InCluster reports whether a vertex lies inside a cluster, at any depth.
func (p *Problem) InCluster(vertex, cluster int) bool {
	return p.Encloses(cluster, p.ClusterOf[vertex])
}

// Name is what a sentence or a figure calls a vertex: its label, or else its id.
func (p *Problem) Name(vertex int) string {
	if label := p.Instance.Vertices[vertex].Label; label != "" {
		return label
	}
	return p.Vertices[vertex].ID
}

// EdgeName is what a sentence calls an edge.
func (p *Problem) EdgeName(edge int) string {
	return p.Name(p.Edges[edge].Lower) + "–" + p.Name(p.Edges[edge].Upper)
}

// IsProper reports whether a levelled problem has no edge that passes an occupied level.
func (p *Problem) IsProper() bool {
	if !p.Levelled {
		return false
	}
	for _, e := range p.Edges {
		if p.Rank[e.Upper]-p.Rank[e.Lower] > 1 {
			return false
		}
	}
	return true
}

// Features is a set of the things that an instance can ask for beyond level planarity.
type Features uint

const (
	Circles Features = 1 << iota
	Intervals
	Orders
	EdgeOrders
	Pins
	Trees
	Clusters
	WidthBound
)

var featureNames = []string{"circles", "vertices without a level", "order constraints", "edge orders",
	"a partial drawing", "trees", "clusters", "a bound on the width"}

// Features says what the problem asks for.
func (p *Problem) Features() Features {
	var set Features
	for bit, present := range []bool{p.Radial, !p.Levelled, len(p.Orders) > 0, len(p.EdgeOrders) > 0,
		p.Pins != nil, len(p.Groups) > 0, len(p.Clusters) > 0, p.MaxWidth > 0} {
		if present {
			set |= 1 << bit
		}
	}
	return set
}

// Only returns an error that names the first feature of the problem outside allowed.
func (p *Problem) Only(allowed Features) error {
	extra := p.Features() &^ allowed
	for bit, name := range featureNames {
		if extra&(1<<bit) != 0 {
			return fmt.Errorf("does not handle %s", name)
		}
	}
	return nil
}
