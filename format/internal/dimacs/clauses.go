package dimacs

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

func (e *encoder) encode() {
	for rank := range e.names {
		e.transitivity(rank)
		e.noCrossings(rank)
		if e.MaxWidth > 0 && e.vertexCount[rank] > e.MaxWidth {
			e.clause()
		}
	}
	e.orders()
	e.pins()
	for _, group := range e.Groups {
		e.consecutive(group.Vertices)
	}
	for c := range e.Clusters {
		e.cluster(c)
	}
}

func (e *encoder) transitivity(rank int) {
	for c := range e.names[rank] {
		for b := range c {
			for a := range b {
				ab, bc, ca := e.left(rank, a, b), e.left(rank, b, c), e.left(rank, c, a)
				e.clause(ab, bc, ca)
				e.clause(-ab, -bc, -ca)
			}
		}
	}
}

// at is an edge's item in a rank that it spans.
func (e *encoder) at(edge, rank int) int { return e.track[edge][rank-e.Rank[e.Edges[edge].Lower]] }

func (e *encoder) noCrossings(rank int) {
	for j, second := range e.band[rank] {
		if e.full() {
			return
		}
		for i, first := range e.band[rank][:j] {
			a, b, c, d := e.at(first, rank), e.at(first, rank+1), e.at(second, rank), e.at(second, rank+1)
			if e.Radial {
				e.windings(rank, a, b, c, d, i, j)
				e.windings(rank, c, d, a, b, j, i)
			} else if a != c && b != d {
				e.equal(e.left(rank, a, c), e.left(rank+1, b, d))
			}
		}
	}
}

// windings keeps the segment i, from a to b, and the segment j, from c to d, apart where i comes
// first. The circles are cut along a ray, and a segment that crosses it ends one turn further on.
func (e *encoder) windings(rank, a, b, c, d, i, j int) {
	first, second := e.windingBase[rank]+i+1, e.windingBase[rank]+j+1
	below, above := e.left(rank, a, c), e.left(rank+1, b, d)
	if a == c {
		e.clause(-above, first, -second)
		return
	}
	e.clause(-below, -first, second)
	if b != d {
		e.clause(-below, -above, first, -second)
		e.clause(-below, above, -first)
		e.clause(-below, above, second)
	}
}

func (e *encoder) chain(rank int, items []int) {
	for i := 1; i < len(items); i++ {
		e.clause(e.left(rank, items[i-1], items[i]))
	}
}

func mapped(list []int, f func(int) int) []int {
	out := make([]int, len(list))
	for i, x := range list {
		out[i] = f(x)
	}
	return out
}

func (e *encoder) items(vertices []int) []int {
	return mapped(vertices, func(v int) int { return e.item[v] })
}

func (e *encoder) orders() {
	for _, vertices := range e.Orders {
		if len(vertices) < 2 {
			continue
		}
		rank, items := e.Rank[vertices[0]], e.items(vertices)
		if !e.Radial {
			e.chain(rank, items)
			continue
		}
		// Three items are in cyclic order when two of their three steps go to the right.
		for i := 2; i < len(items); i++ {
			ab, bc, ca := e.left(rank, items[0], items[i-1]), e.left(rank, items[i-1], items[i]), e.left(rank, items[i], items[0])
			e.clause(ab, bc)
			e.clause(bc, ca)
			e.clause(ca, ab)
		}
	}
	for _, chain := range e.EdgeOrders {
		if len(chain.Edges) < 2 {
			continue
		}
		rank := e.Rank[chain.Vertex] - 1
		if chain.AtLower {
			rank += 2
		}
		e.chain(rank, mapped(chain.Edges, func(edge int) int { return e.at(edge, rank) }))
	}
}

// pins orders the pinned items of each rank. All else can be bent round them.
func (e *encoder) pins() {
	if e.Pins == nil {
		return
	}
	xs, pinned := make([][]float64, len(e.names)), make([][]int, len(e.names))
	pin := func(rank, item int, x float64) {
		if xs[rank] == nil {
			xs[rank] = make([]float64, len(e.names[rank]))
		}
		xs[rank][item], pinned[rank] = x, append(pinned[rank], item)
	}
	for v, rank := range e.Rank {
		if e.Pins.Placed[v] {
			pin(rank, e.item[v], e.Pins.At[v][0])
		}
	}
	for edge, path := range e.Pins.Paths {
		for rank := e.Rank[e.Edges[edge].Lower] + 1; path != nil && rank < e.Rank[e.Edges[edge].Upper]; rank++ {
			pin(rank, e.at(edge, rank), model.XAt(path, float64(e.Levels[rank])))
		}
	}
	for rank, items := range pinned {
		slices.SortFunc(items, func(a, b int) int { return cmp.Compare(xs[rank][a], xs[rank][b]) })
		e.chain(rank, items)
	}
}

func (e *encoder) consecutive(vertices []int) {
	if len(vertices) < 2 || e.full() {
		return
	}
	rank, inside := e.Rank[vertices[0]], e.items(vertices)
	var outside []int
	for item := range e.vertexCount[rank] {
		if !slices.Contains(inside, item) {
			outside = append(outside, item)
		}
	}
	for _, w := range outside {
		for _, u := range inside[1:] {
			if !e.Radial {
				e.equal(e.left(rank, w, u), e.left(rank, w, inside[0]))
			} else if w != outside[0] {
				// Two members and two others must not alternate round the circle.
				e.evenly(e.left(rank, w, u), e.left(rank, w, inside[0]), e.left(rank, outside[0], u), e.left(rank, outside[0], inside[0]))
			}
		}
	}
}

// evenly demands that an even number of four literals hold.
func (e *encoder) evenly(a, b, c, d int) {
	for _, s := range [2]int{1, -1} {
		for _, t := range [2]int{1, -1} {
			for _, u := range [2]int{1, -1} {
				e.clause(s*a, t*b, u*c, -s*t*u*d)
			}
		}
	}
}

// cluster keeps what belongs to a cluster between its borders, and all else on one side of them.
func (e *encoder) cluster(c int) {
	region := e.Clusters[c]
	for rank := region.LoRank; rank <= region.HiRank && !e.full(); rank++ {
		border := e.leftTrack[c][rank-region.LoRank]
		e.clause(e.left(rank, border, border+1))
	}
	// sides are the literals for "left of the cluster" and "right of it".
	sides := func(rank, item int) (int, int) {
		border := e.leftTrack[c][rank-region.LoRank]
		return e.left(rank, item, border), e.left(rank, border+1, item)
	}
	place := func(rank, item int, inside bool) {
		if left, right := sides(rank, item); inside {
			e.clause(-left)
			e.clause(-right)
		} else {
			e.clause(left, right)
		}
	}
	// staysOut says that an item beside the cluster in one rank is on the same side in another.
	staysOut := func(rank, item, otherRank, otherItem int) {
		left, right := sides(rank, item)
		otherLeft, otherRight := sides(otherRank, otherItem)
		e.clause(-left, otherLeft)
		e.clause(-right, otherRight)
	}
	follow := func(lo, hi int, track []int, offset int, lowerInside, upperInside bool) {
		first, last := max(lo, region.LoRank), min(hi, region.HiRank)
		for rank := first; rank <= last && !e.full(); rank++ {
			item := track[rank-lo] + offset
			if lowerInside == upperInside {
				place(rank, item, lowerInside)
			}
			if rank < last && !upperInside {
				staysOut(rank, item, rank+1, track[rank+1-lo]+offset)
			}
			if rank > first && !lowerInside {
				staysOut(rank, item, rank-1, track[rank-1-lo]+offset)
			}
		}
	}
	for v, rank := range e.Rank {
		if region.LoRank <= rank && rank <= region.HiRank {
			place(rank, e.item[v], e.InCluster(v, c))
		}
	}
	for edge, arc := range e.Edges {
		follow(e.Rank[arc.Lower], e.Rank[arc.Upper], e.track[edge], 0, e.InCluster(arc.Lower, c), e.InCluster(arc.Upper, c))
	}
	for other, o := range e.Clusters {
		if inside := e.Encloses(c, other); !e.Encloses(other, c) {
			follow(o.LoRank, o.HiRank, e.leftTrack[other], 0, inside, inside)
			follow(o.LoRank, o.HiRank, e.leftTrack[other], 1, inside, inside)
		}
	}
}
