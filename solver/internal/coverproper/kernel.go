package coverproper

import (
	"math/bits"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/partialorder"
)

// maxPoints is how many points of one level a closure can relate.
const maxPoints = 64

// kernel is all that the search looks at. Its points are the vertices of the thesis's graph H, and
// two fences for each fan, one left and one right of all its leaves. A constraint on a whole fan is
// then one constraint on a fence.
type kernel struct {
	// nodes counts the vertices and, after them, the fences. The constraints are on these nodes.
	nodes       int
	constraints []partialorder.Pair

	// points lists the points level by level.
	points []point
	// vertices lists the points that are vertices of H, level by level.
	vertices []int
	fans     []fan
	// opposite lists the fans that lie between the same two levels, the first opening upwards and
	// the second downwards.
	opposite [][2]fan
	// given is what the constraints say about the points.
	given closure
}

type point struct {
	node, row int
	// first and end delimit the points of its level.
	first, end int
	// above and below are its neighbours in H.
	above, below []int
}

// fan is the leaves that one vertex of the cover has on one level. The other fields are points.
type fan struct {
	parent, leftFence, rightFence int
	leaves                        []int
	upwards                       bool
}

func (s *solver) inKernel(v int) bool {
	return s.inCover[v] || s.contractedTo[v] == v && len(s.p.Up[v])+len(s.p.Down[v]) > 1
}

func (s *solver) newKernel() (*kernel, error) {
	k := &kernel{nodes: len(s.p.Vertices), constraints: s.constraints}
	for v := range s.p.Vertices {
		if s.inKernel(v) {
			k.points = append(k.points, point{node: v, row: s.p.Rank[v]})
		}
	}
	for _, v := range s.cover {
		s.addFan(k, v, s.p.Up[v], true)
		s.addFan(k, v, s.p.Down[v], false)
	}
	pointOf, err := k.groupByLevel()
	if err != nil {
		return nil, err
	}
	for i, f := range k.fans {
		k.fans[i].parent, k.fans[i].leftFence, k.fans[i].rightFence = pointOf[f.parent], pointOf[f.leftFence], pointOf[f.rightFence]
	}
	for _, up := range k.fans {
		for _, down := range k.fans {
			if up.upwards && !down.upwards && k.points[up.parent].row+1 == k.points[down.parent].row {
				k.opposite = append(k.opposite, [2]fan{up, down})
			}
		}
	}
	for p, point := range k.points {
		if point.node < len(s.p.Vertices) {
			k.vertices = append(k.vertices, p)
		}
	}
	for _, arc := range s.p.Edges {
		if s.inKernel(arc.Lower) && s.inKernel(arc.Upper) {
			lower, upper := pointOf[arc.Lower], pointOf[arc.Upper]
			k.points[lower].above = append(k.points[lower].above, upper)
			k.points[upper].below = append(k.points[upper].below, lower)
		}
	}
	if s.run.Spend(k.nodes + len(k.constraints)) {
		return nil, s.run.Err()
	}
	k.close()
	return k, nil
}

// addFan adds the fan at the far ends of a parent's edges. It names nodes until the points are numbered.
func (s *solver) addFan(k *kernel, parent int, edges []int, upwards bool) {
	f := fan{parent: parent, leftFence: k.nodes, rightFence: k.nodes + 1, upwards: upwards}
	for _, edge := range edges {
		if v := s.p.Edges[edge].Lower + s.p.Edges[edge].Upper - parent; s.contractedTo[v] == v && !s.inKernel(v) {
			f.leaves = append(f.leaves, v)
			k.constraints = partialorder.AppendChain(k.constraints, []int{f.leftFence, v, f.rightFence})
		}
	}
	if len(f.leaves) > 0 {
		row := s.p.Rank[f.leaves[0]]
		k.points = append(k.points, point{node: f.leftFence, row: row}, point{node: f.rightFence, row: row})
		k.fans, k.nodes = append(k.fans, f), k.nodes+2
	}
}

func (k *kernel) groupByLevel() (pointOf map[int]int, err error) {
	slices.SortStableFunc(k.points, func(a, b point) int { return a.row - b.row })
	pointOf = make(map[int]int, len(k.points))
	for first, end := 0, 0; first < len(k.points); first = end {
		for end < len(k.points) && k.points[end].row == k.points[first].row {
			end++
		}
		if err := model.CheckLimit("kernel vertices and ends of fans on one level", end-first, maxPoints); err != nil {
			return nil, err
		}
		for i := first; i < end; i++ {
			k.points[i].first, k.points[i].end, pointOf[k.points[i].node] = first, end, i
		}
	}
	return pointOf, nil
}

// closure gives each point the set of those on its level that must lie right of it.
type closure []uint64

func (k *kernel) bit(p int) uint64 { return 1 << (p - k.points[p].first) }

// close finds the given closure, following constraints through leaves and isolated vertices.
func (k *kernel) close() {
	graph := partialorder.NewGraph(k.nodes, k.constraints)
	order, _ := graph.Sort()
	own, right := make([]uint64, k.nodes), make([]uint64, k.nodes)
	for p, point := range k.points {
		own[point.node] = k.bit(p)
	}
	for _, node := range slices.Backward(order) {
		for _, next := range graph.RightOf(node) {
			right[node] |= own[next] | right[next]
		}
	}
	k.given = make(closure, len(k.points))
	for p, point := range k.points {
		k.given[p] = right[point.node]
	}
}

func (k *kernel) isLeft(c closure, a, b int) bool { return c[a]&k.bit(b) != 0 }

// putLeft adds that a lies left of b, with all that follows. It fails if that closes a cycle.
func (k *kernel) putLeft(c closure, a, b int) bool {
	if k.isLeft(c, b, a) {
		return false
	}
	if k.isLeft(c, a, b) {
		return true
	}
	for p := k.points[a].first; p < k.points[a].end; p++ {
		if p == a || k.isLeft(c, p, a) {
			c[p] |= k.bit(b) | c[b]
		}
	}
	return true
}

// pairs spells a closure out as constraints on nodes.
func (k *kernel) pairs(c closure) []partialorder.Pair {
	var pairs []partialorder.Pair
	for p, point := range k.points {
		for rest := c[p]; rest != 0; rest &= rest - 1 {
			pairs = append(pairs, partialorder.Pair{Left: point.node, Right: k.points[point.first+bits.TrailingZeros64(rest)].node})
		}
	}
	return pairs
}
