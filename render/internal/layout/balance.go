package layout

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// balance places the nodes after Brandes and Köpf, "Fast and Simple Horizontal Coordinate Assignment":
// four layouts, each of which aligns nodes with a median neighbour, are merged by their medians.
// Only cluster borders can cross a link here, and they win, so that clusters are upright.
func (g *grid) balance() {
	n := len(g.x)
	if n == 0 {
		return
	}
	store := make([]int32, 4*n)
	b := blocks{grid: g, crossesBorder: g.borderCrossings(),
		root: store[:n], next: store[n : 2*n], waiting: store[2*n : 3*n], order: store[3*n:]}
	candidates := make([]float64, 4*n)
	var lo, hi [4]float64
	narrowest := 0
	for i := range 4 {
		x, direction := candidates[i*n:(i+1)*n], 1-2*(i%2)
		b.align(i < 2, direction)
		b.compact(x, direction)
		if g.run.Spend(n) {
			return
		}
		if lo[i], hi[i] = slices.Min(x), slices.Max(x); hi[i]-lo[i] < hi[narrowest]-lo[narrowest] {
			narrowest = i
		}
	}
	shifts := [4]float64{lo[narrowest] - lo[0], hi[narrowest] - hi[1], lo[narrowest] - lo[2], hi[narrowest] - hi[3]}
	for node := range g.x {
		p, q := candidates[node]+shifts[0], candidates[n+node]+shifts[1]
		r, s := candidates[2*n+node]+shifts[2], candidates[3*n+node]+shifts[3]
		g.x[node] = (max(min(p, q), min(r, s)) + min(max(p, q), max(r, s))) / 2
	}
}

// borderCrossings marks the links that cross the border of a cluster. It is nil without clusters.
func (g *grid) borderCrossings() []bool {
	if len(g.p.Clusters) == 0 {
		return nil
	}
	// The borders to the left of each node that go on upward, and downward.
	upward, downward := make([]int32, len(g.x)), make([]int32, len(g.x))
	for r := range g.heights {
		first, end := g.row(r)
		for node := first + 1; node < end; node++ {
			upward[node], downward[node] = upward[node-1], downward[node-1]
			if g.items[node-1].Kind >= model.LeftBorder {
				upward[node] += int32(len(g.above(node - 1)))
				downward[node] += int32(len(g.below(node - 1)))
			}
		}
	}
	crosses := make([]bool, len(g.links))
	for i, l := range g.links {
		crosses[i] = upward[l.lower] != downward[l.upper]
	}
	return crosses
}

// blocks are runs of nodes that stand exactly above each other.
type blocks struct {
	*grid
	crossesBorder []bool
	// root names a node's block, and next chains the block's nodes from the root on.
	root, next []int32
	// waiting counts the nodes of a block whose predecessor in the row has no place yet.
	waiting, order []int32
}

// align joins each node to a median neighbour in the row before it. The direction, 1 or -1, says
// which way the rows are read.
func (b *blocks) align(upward bool, direction int) {
	for node := range b.root {
		b.root[node], b.next[node] = int32(node), model.None
	}
	for step := 1; step < len(b.heights); step++ {
		first, end := b.row(step)
		if !upward {
			first, end = b.row(len(b.heights) - 1 - step)
		}
		if b.run.Spend(end - first) {
			return
		}
		node := first
		if direction < 0 {
			node = end - 1
		}
		for ; first <= node && node < end; node += direction {
			if partner := b.freeMedian(node, upward, direction); partner != model.None {
				b.root[node], b.next[partner] = b.root[partner], int32(node)
			}
		}
	}
}

func (b *blocks) freeMedian(node int, upward bool, direction int) int32 {
	start, end := b.upStart[node], b.upStart[node+1]
	if upward {
		start, end = b.downStart[node], b.downStart[node+1]
	}
	if start == end {
		return model.None
	}
	medians := [2]int32{(start + end - 1) / 2, (start + end) / 2}
	if direction < 0 {
		medians[0], medians[1] = medians[1], medians[0]
	}
	for _, i := range medians {
		partner := b.links[i].lower
		if !upward {
			i = b.rising[i]
			partner = b.links[i].upper
		}
		if b.next[partner] == model.None && (b.crossesBorder == nil || !b.crossesBorder[i]) {
			return partner
		}
	}
	return model.None
}

// beside is the next node of a row in a direction, or None.
func (g *grid) beside(node int32, direction int) int32 {
	if other := int(node) + direction; other >= 0 && other < len(g.rowOf) && g.rowOf[other] == g.rowOf[node] {
		return int32(other)
	}
	return model.None
}

// compact packs the blocks against the side where the rows start, then lets each close up to its successors.
func (b *blocks) compact(x []float64, direction int) {
	if b.run.Spend(len(x)) {
		return
	}
	for node, root := range b.root {
		if b.beside(int32(node), -direction) != model.None {
			b.waiting[root]++
		}
	}
	order := b.order[:0]
	for node, root := range b.root {
		if int(root) == node && b.waiting[node] == 0 {
			order = append(order, root)
		}
	}
	for i := 0; i < len(order); i++ {
		for node := order[i]; node != model.None && !b.run.Spend(1); node = b.next[node] {
			if other := b.beside(node, direction); other != model.None {
				block := b.root[other]
				if least := x[order[i]] + b.gap(int(node), int(other)); least > x[block] {
					x[block] = least
				}
				if b.waiting[block]--; b.waiting[block] == 0 {
					order = append(order, block)
				}
			}
		}
	}
	var moved []int32
	for _, block := range slices.Backward(order) {
		limit := math.MaxFloat64
		for node := block; node != model.None && !b.run.Spend(1); node = b.next[node] {
			if other := b.beside(node, direction); other != model.None {
				if most := x[b.root[other]] - b.gap(int(node), int(other)); most < limit {
					limit = most
				}
			}
		}
		if limit != math.MaxFloat64 && limit > x[block] {
			x[block], moved = limit, append(moved, block)
		}
	}
	for _, block := range slices.Backward(moved) {
		x[block] = b.heldBack(x, block, direction)
	}
	for node, root := range b.root {
		x[node] = x[root]
	}
	for node := range x {
		x[node] *= float64(direction)
	}
}

// heldBack is the place of a block that closed up to strangers: no further than its links lead, and
// for the far border of a cluster no further than the cluster's contents.
func (b *blocks) heldBack(x []float64, block int32, direction int) float64 {
	const nowhere = -math.MaxFloat64
	least, linked := nowhere, nowhere
	follow := func(other int32) {
		if root := b.root[other]; root != block && x[root] > linked {
			linked = x[root]
		}
	}
	for node := block; node != model.None && !b.run.Spend(1); node = b.next[node] {
		if other := b.beside(node, -direction); other != model.None {
			if after := x[b.root[other]] + b.gap(int(other), int(node)); after > least {
				least = after
			}
		}
		for _, l := range b.below(int(node)) {
			follow(l.lower)
		}
		for _, i := range b.above(int(node)) {
			follow(b.links[i].upper)
		}
	}
	farBorder := model.RightBorder
	if direction < 0 {
		farBorder = model.LeftBorder
	}
	if linked == nowhere && b.items[block].Kind != farBorder {
		return x[block]
	}
	return min(x[block], max(least, linked))
}

// packRows puts each row's nodes side by side.
func (g *grid) packRows() {
	for r := range g.heights {
		first, end := g.row(r)
		g.x[first] = 0
		for node := first + 1; node < end; node++ {
			g.x[node] = g.x[node-1] + g.gap(node-1, node)
		}
	}
}

// moveToSketch shifts the drawing so that it starts at 0, or by whole units to lie over the sketch.
func (g *grid) moveToSketch() {
	start, sum, count := math.MaxFloat64, 0.0, 0.0
	for node, item := range g.items {
		if item.Kind != model.VertexItem {
			continue
		}
		start = min(start, g.x[node])
		if sketch := g.p.Sketch; sketch != nil && sketch.Placed[item.Index] {
			sum, count = sum+sketch.At[item.Index][0]-g.x[node], count+1
		}
	}
	shift := -start
	// A sketch far out would cost the drawing its precision.
	const reach = 1e6
	if count > 0 && math.Abs(sum/count) < reach {
		shift += math.Round(sum/count + start)
	}
	for node := range g.x {
		g.x[node] += shift
	}
}
