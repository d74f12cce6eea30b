package sefe

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/pqtree"
)

// The marks of the SEFE step, in this order.
const (
	onlyG1 = iota
	onlyG2
	common
)

// starBase is the lowest level of a star's leaves. The centres lie on the two levels below.
const starBase = 2

// sefeCanvas lays the gadgets side by side inside the cycle, every other one mirrored. A tree hangs
// from the top. Below it, the leaves of P rise and those of Q fall, so that a band spans a valley.
// With the orders of a yes, only edges of G1 and G2 cross, and only each other.
type sefeCanvas struct {
	canvas
	step *model.Step
	// ridge is the level above all stars, leafLevel that of the trees' leaves, and top the lower of the roots' two.
	ridge, leafLevel, top int
}

func (c sefeCanvas) edgeOf(graph int, from, to string, bends ...model.Point) {
	c.step.Marks[graph].Edges = append(c.step.Marks[graph].Edges, c.edge(from, to, bends...))
}

// drawSEFE gives a step the union of G1 and G2.
func (r *reduction) drawSEFE(step *model.Step, orders [][]int) {
	widest, tallest := 0, 0
	for _, g := range r.gadgets {
		widest, tallest = max(widest, g.tree.Leaves), max(tallest, slices.Max(append(heights(g.tree), 1)))
	}
	c := sefeCanvas{canvas: newCanvas("The SEFE instance"), step: step, ridge: starBase + 2*widest}
	c.leafLevel = c.ridge + 1
	c.top = c.leafLevel + tallest
	step.Construction, step.Marks = c.Instance, []model.Mark{
		onlyG1: {Role: model.Focus, Label: "only in G1"},
		onlyG2: {Role: model.Support, Label: "only in G2"},
		common: {Role: model.Settled, Label: "common"},
	}
	var roots, centres []string
	x := 0.0
	for i, g := range r.gadgets {
		order := slices.Clone(orders[i])
		if i%2 == 1 {
			slices.Reverse(order)
		}
		width := float64(max(1, len(order)))
		for place, at := range order {
			c.vertex(nodeID(i, at), r.label(i, at), "tree T", x+width/2+float64(place), c.leafLevel)
		}
		roots = append(roots, c.tree(i, g.tree, x+width-0.5))
		for star := range g.stars {
			centres = append(centres, r.drawStar(c, i, star, order, x))
			x += width
		}
		x++
	}
	for i, g := range r.gadgets {
		for _, edge := range g.band {
			c.edgeOf(graphOf(i, starP), leafID(i, starQ, g.stars[starQ][edge[0]]), leafID(i+1, starP, r.gadgets[i+1].stars[starP][edge[1]]))
		}
	}
	c.cycle(roots, centres, x-1)
	for _, v := range c.Vertices {
		step.Marks[common].Vertices = append(step.Marks[common].Vertices, v.ID)
	}
}

// graphOf says which graph joins a level's tree to one of its stars. The band above a level goes with its P.
func graphOf(level, star int) int { return (level + star + 1) % 2 }

func leafID(level, star, at int) string { return fmt.Sprintf("%c%d.%d", "pq"[star], level+1, at) }

func (c sefeCanvas) cycle(roots, centres []string, right float64) {
	if len(roots) == 0 {
		return
	}
	for _, path := range [][]string{roots, centres} {
		for i := range path[1:] {
			c.edgeOf(common, path[i], path[i+1])
		}
	}
	side := func(x float64) []model.Point { return []model.Point{{x, starBase}, {x, float64(c.top - 1)}} }
	c.edgeOf(common, centres[0], roots[0], side(-1)...)
	c.edgeOf(common, centres[len(centres)-1], roots[len(roots)-1], side(right)...)
}

// heights gives each node the length of the longest way down to a leaf.
func heights(tree *pqtree.Tree) []int {
	height := make([]int, tree.Size())
	for n := tree.Size() - 1; n >= tree.Leaves; n-- {
		for _, child := range tree.Children(n) {
			height[n] = max(height[n], height[child]+1)
		}
	}
	return height
}

// tree draws the inner nodes above the leaves, and returns the root. A path through the children of a
// Q-node leaves it two embeddings. Its edges are links, as the children may share a level.
func (c sefeCanvas) tree(level int, tree *pqtree.Tree, middle float64) string {
	root := c.vertex(fmt.Sprintf("t%d", level+1), "", "cycle", middle, c.top+level%2)
	if tree.Leaves == 1 {
		c.edgeOf(common, nodeID(level, 0), root)
	}
	height := heights(tree)
	for n := tree.Size() - 1; n >= tree.Leaves; n-- {
		children, id, fork := tree.Children(n), root, c.top-1
		if n > tree.Leaves {
			sum, label := 0.0, "P"
			for _, child := range children {
				sum += c.Sketch.Vertices[nodeID(level, child)][0]
			}
			if isRigid(tree, n) {
				label = "Q"
			}
			fork = c.leafLevel + height[n] - 1
			id = c.vertex(nodeID(level, n), label, "tree T", sum/float64(len(children)), fork+1)
		}
		for slot, child := range children {
			below := nodeID(level, child)
			c.edgeOf(common, below, id, model.Point{c.Sketch.Vertices[below][0], float64(fork)})
			if slot > 0 && isRigid(tree, n) {
				c.step.Links = append(c.step.Links, [2]string{nodeID(level, children[slot-1]), below})
			}
		}
	}
	return root
}

// drawStar draws a star from x onwards with its edges to the tree, and returns the centre. A node
// without a leaf is joined to the centre, through the spot where its leaf would be.
func (r *reduction) drawStar(c sefeCanvas, level, star int, order []int, x float64) string {
	centre := c.vertex(fmt.Sprintf("%c%d", "pq"[star], level+1), "", "cycle", x+float64(max(0, len(order)-1))/2, star)
	for place, at := range order {
		y := [...]int{starP: 2*place + 1, starQ: 2 * (len(order) - 1 - place)}[star] + starBase
		spot := model.Point{x + float64(place), float64(y)}
		ridge := model.Point{spot[0], float64(c.ridge - 1)}
		if !slices.Contains(r.gadgets[level].stars[star], at) {
			c.edgeOf(graphOf(level, star), centre, nodeID(level, at), slices.Compact([]model.Point{spot, ridge})...)
			continue
		}
		leaf := c.vertex(leafID(level, star, at), r.label(level, at), "star "+"PQ"[star:star+1], spot[0], y)
		c.edgeOf(common, centre, leaf)
		c.edgeOf(graphOf(level, star), leaf, nodeID(level, at), ridge)
	}
	return centre
}
