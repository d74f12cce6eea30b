package layout

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// The caps of a cluster reach this far past its first and last level, in levels. Nested caps lie
// between the two.
const (
	InnerCap = 0.28
	outerCap = 0.46
	capStep  = 0.09
)

// regions returns each cluster as slices: its two borders on every row, and a cap at both ends.
func (g *grid) regions() [][]model.Slice {
	regions := make([][]model.Slice, len(g.p.Clusters))
	c := capper{grid: g, left: make([]int, len(regions)), depth: make([]int, len(regions)), levelStep: LevelStep(g.p.Levels)}
	for r, y := range g.heights {
		first, end := g.row(r)
		if g.run.Spend(end - first) {
			return nil
		}
		c.close(r, -1, regions)
		for node := first; node < end; node++ {
			switch item := g.items[node]; item.Kind {
			case model.LeftBorder:
				c.left[item.Index] = node
			case model.RightBorder:
				if left := c.left[item.Index]; !g.implied[left] || !g.implied[node] {
					regions[item.Index] = append(regions[item.Index], model.Slice{g.x[left], g.x[node], y})
				}
			}
		}
		c.close(r, 1, regions)
	}
	for i, region := range regions {
		regions[i] = withoutUprightSlices(region)
	}
	return regions
}

func withoutUprightSlices(region []model.Slice) []model.Slice {
	kept := region[:1]
	for i := 1; i < len(region); i++ {
		same := func(other model.Slice) bool { return other[0] == region[i][0] && other[1] == region[i][1] }
		if i+1 == len(region) || !same(kept[len(kept)-1]) || !same(region[i+1]) {
			kept = append(kept, region[i])
		}
	}
	return kept
}

// capper closes the clusters that end in one row, on one side of it.
type capper struct {
	*grid
	// left is each cluster's latest left border. depth counts the caps nested inside its cap.
	left, depth []int
	// The row, the side (1 is up), and the distance to the next row on that side.
	first, end, side int
	band             float64
	levelStep        float64
	// lo and hi bound, for each node of the row that is a closing border, where its cap may end.
	lo, hi []float64
}

// closes reports whether a node is a border that goes no further.
func (c *capper) closes(node int) bool {
	if c.items[node].Kind < model.LeftBorder {
		return false
	}
	return c.side > 0 && len(c.above(node)) == 0 || c.side < 0 && len(c.below(node)) == 0
}

func (c *capper) close(r, side int, regions [][]model.Slice) {
	c.first, c.end = c.row(r)
	c.side, c.band = side, c.levelStep
	if next := r + side; next >= 0 && next < len(c.heights) {
		c.band = math.Abs(c.heights[next] - c.heights[r])
	}
	deepest := c.nest()
	if deepest < 0 {
		return
	}
	step := min(capStep, (outerCap-InnerCap)/float64(max(1, deepest)))
	scale := c.levelAsShown()
	reach := func(depth int) float64 { return roundTo((InnerCap+step*float64(depth))*scale, step*scale/5) }
	for tries := 0; tries < 60 && !c.bound(reach(deepest)/c.band); tries++ {
		scale /= 2
	}
	for node := c.first; node < c.end; node++ {
		item := c.items[node]
		if !c.closes(node) {
			continue
		}
		if item.Kind == model.LeftBorder {
			c.left[item.Index] = node
			continue
		}
		own := reach(c.depth[item.Index])
		left, part, y := c.left[item.Index], own/reach(deepest), c.heights[r]+float64(side)*own
		regions[item.Index] = append(regions[item.Index],
			model.Slice{c.corner(left, left, node, part, y), c.corner(node, left, node, part, y), y})
	}
}

// levelAsShown is how much of the band a figure shows at the height of one level.
func (c *capper) levelAsShown() float64 {
	if c.band < c.levelStep {
		return c.band
	}
	return c.band / ShownHeight(c.band, c.levelStep)
}

// nest sets the depth of each closing cluster, and returns the largest, or -1 when none closes.
func (c *capper) nest() int {
	deepest := -1
	for node := c.first; node < c.end; node++ {
		if !c.closes(node) {
			continue
		}
		cluster := c.items[node].Index
		if c.items[node].Kind == model.LeftBorder {
			c.depth[cluster] = 0
			continue
		}
		deepest = max(deepest, c.depth[cluster])
		if parent := c.p.Clusters[cluster].Parent; parent != model.None {
			c.depth[parent] = max(c.depth[parent], c.depth[cluster]+1)
		}
	}
	return deepest
}

// eachStrand visits where the strands that leave a node are after the given share of the band.
func (c *capper) eachStrand(node int, share float64, visit func(x float64)) {
	if c.side < 0 {
		for _, l := range c.below(node) {
			visit(c.x[node] - share*c.shift(l))
		}
		return
	}
	for _, i := range c.above(node) {
		visit(c.x[node] + share*c.shift(c.links[i]))
	}
}

// bound finds where the caps can end so that all that passes a cluster on one side stays there,
// and reports whether there is such a place. A cluster's own edges may leave as they like.
func (c *capper) bound(share float64) bool {
	c.lo, c.hi = c.limits(c.lo, share, 1), c.limits(c.hi, share, -1)
	for node := c.first; node < c.end; node++ {
		if c.closes(node) && c.lo[node-c.first] > c.hi[node-c.first] {
			return false
		}
	}
	return true
}

// limits sweeps the row in a direction, and pushes each closing border past what it must stay beyond.
func (c *capper) limits(limits []float64, share float64, direction int) []float64 {
	limits = slices.Grow(limits[:0], c.end-c.first)[:c.end-c.first]
	node, opening, sign := c.first, model.LeftBorder, float64(direction)
	if direction < 0 {
		node, opening = c.end-1, model.RightBorder
	}
	strands, border, borderX := math.Inf(-1), math.Inf(-1), math.Inf(-1)
	for ; c.first <= node && node < c.end; node += direction {
		if !c.closes(node) {
			c.eachStrand(node, share, func(x float64) { strands = max(strands, sign*x) })
			continue
		}
		x := sign * c.x[node]
		border += min(c.unit, x-borderX) * 0.6
		if before := c.beside(int32(node), -direction); c.items[node].Kind == opening && before != model.None {
			border = max(border, strands+min(c.unit/4, x-sign*c.x[before])*0.6)
		}
		limits[node-c.first], borderX = sign*border, x
	}
	return limits
}

// corner is where a border ends, after the given part of the way to its bound. It steps off an edge
// that would leave the cluster exactly there.
func (c *capper) corner(node, left, right int, part, y float64) float64 {
	x := c.x[node]
	bounded := max(c.lo[node-c.first], min(c.hi[node-c.first], x))
	inner := node + 1
	if node == right {
		inner = node - 1
	}
	room := min(c.unit, math.Abs(c.x[inner]-x))
	if bounded != x {
		x = roundTo(x+(bounded-x)*part, room/200)
	}
	touched := false
	for inside := left + 1; inside < right; inside++ {
		c.eachStrand(inside, math.Abs(y-c.height(node))/c.band, func(at float64) {
			touched = touched || math.Abs(at-x) < room*1e-6
		})
	}
	c.run.Spend(right - left)
	if touched {
		x += float64(inner-node) * room / 250
	}
	return x
}
