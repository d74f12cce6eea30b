package sefe

import (
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/pqorder"
	"terrace/solver/internal/pqtree"
)

const (
	starP = iota
	starQ
)

// gadget is one level's part of the SEFE instance of Lemma 1. Its tree and its stars hang from a cycle
// and are common to G1 and G2. Each leaf of a star has an edge to its node's leaf in the tree. Those
// edges and the band belong to one graph each, in turns along the cycle.
type gadget struct {
	tree *pqtree.Tree
	// stars names the node of each leaf. P has the nodes with an edge down, and Q those with an edge up.
	stars [2][]int
	// band joins leaves of Q to leaves of the next level's P.
	band [][2]int
}

// misfit is a set that its PQ-tree cannot keep together with the sets before it: nodes of a level, or
// else edges of the band above that level.
type misfit struct {
	level  int
	inBand bool
	set    []int
}

// treesToSEFE is Lemma 1.
func (r *reduction) treesToSEFE() {
	gadgets := make([]gadget, len(r.graph))
	for i, l := range r.graph {
		g := &gadgets[i]
		var set []int
		if g.tree, set = pqtree.New(len(l.nodes), slices.Values(l.groups), r.run); g.tree == nil {
			r.misfit = &misfit{level: i, set: set}
			return
		}
		if len(l.up) > 0 {
			g.band = slices.Clone(l.up)
			g.stars[starQ] = numberLeaves(g.band, 0, len(l.nodes))
			gadgets[i+1].stars[starP] = numberLeaves(g.band, 1, len(r.graph[i+1].nodes))
		}
	}
	r.gadgets = gadgets
}

// numberLeaves replaces the nodes at one end of the edges by leaves of a new star, and returns that.
func numberLeaves(edges [][2]int, end, nodes int) (star []int) {
	leafOf := slices.Repeat([]int{model.None}, nodes)
	for e := range edges {
		n := edges[e][end]
		if leafOf[n] == model.None {
			leafOf[n], star = len(star), append(star, n)
		}
		edges[e][end] = leafOf[n]
	}
	return star
}

// sefeToOrdering states the SEFE instance as a path of PQ-trees: each level's tree, then its band's.
// The stars are the links, as they are all that G1 and G2 must order alike beyond the trees.
func (r *reduction) sefeToOrdering() (path []*pqtree.Tree, links []pqorder.Link) {
	for i, g := range r.gadgets {
		if path = append(path, g.tree); i+1 == len(r.gadgets) {
			break
		}
		q, p := g.stars[starQ], r.gadgets[i+1].stars[starP]
		atQ := model.Bucket(len(q), len(g.band), func(e int) int { return g.band[e][0] })
		atP := model.Bucket(len(p), len(g.band), func(e int) int { return g.band[e][1] })
		// A band is plane exactly when its edges line up with those at each leaf consecutive.
		band, set := pqtree.New(len(g.band), slices.Values(slices.Concat(atQ, atP)), r.run)
		if band == nil {
			r.misfit = &misfit{level: i, inBand: true, set: set}
			break
		}
		path, links = append(path, band), append(links, pqorder.Link{q, firsts(atQ)}, pqorder.Link{firsts(atP), p})
	}
	return path, links
}

func firsts(lists [][]int) []int {
	heads := make([]int, len(lists))
	for i, list := range lists {
		heads[i] = list[0]
	}
	return heads
}

// orderOf is the order that was found for a level, whose tree is every other one of the path.
func (r *reduction) orderOf(level int) []int { return r.ordering.Orders[2*level] }

// starOf finds the level and the star that a link of the path stands for.
func starOf(link int) (level, star int) { return (link + 1) / 2, starQ - link%2 }
