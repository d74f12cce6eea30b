package explain

import (
	"slices"

	"terrace/internal/model"
)

// fact orders nodes of one row. On lines the first is left of the second, and the third is None.
// On circles all three run counter-clockwise, and the least comes first.
type fact [3]int

func factOf(nodes ...int) fact {
	if len(nodes) == 2 {
		return fact{nodes[0], nodes[1], model.None}
	}
	i := slices.Index(nodes, slices.Min(nodes))
	return fact{nodes[i], nodes[(i+1)%3], nodes[(i+2)%3]}
}

func (f fact) nodes() []int {
	if f[2] == model.None {
		return f[:2]
	}
	return f[:]
}

func (f fact) opposite() fact {
	f[0], f[1] = f[1], f[0]
	return factOf(f.nodes()...)
}

// rule is why a fact holds.
type rule uint8

const (
	byOrder rule = iota
	byEdgeOrder
	byPins
	// bySymmetry chooses one of two mirror images, and bySupposition opens a case.
	bySymmetry
	bySupposition
	// byRefutation closes a case: it draws on the supposition and on two opposite facts.
	byRefutation
	byTracks
	byTransitivity
	byBlock
)

// deduction is a fact with its proof.
type deduction struct {
	fact fact
	rule rule
	from []*deduction
	// uses indexes the chain, the tracks or the block that the rule applies to.
	uses []int
	// cost is about the number of steps that it takes to tell.
	cost int
}

// track is an edge or a cluster: something that rises through rows and must not be crossed.
type track struct {
	item        model.Item
	first, last int
}

// block is a set of nodes of one row between which none of the outside nodes can lie.
type block struct {
	inside, outside []int
	// It comes from a group or from a cluster. The other is None.
	group, cluster int
}

// rules knows what follows from what in a layering. A cluster's left border stands for the cluster.
type rules struct {
	*model.Layering
	tracks             []track
	tracksAt, blocksAt [][]int
	blocks             []block
	// spend counts work, and reports whether to give up.
	spend func(work int) bool
}

func newRules(l *model.Layering, spend func(int) bool) *rules {
	p := l.Problem
	r := &rules{Layering: l, tracksAt: make([][]int, len(l.Items)), blocksAt: make([][]int, len(l.Items)), spend: spend}
	for e, arc := range p.Edges {
		r.addTrack(track{model.Item{Kind: model.EdgeItem, Index: int32(e)}, l.RowOf[arc.Lower], l.RowOf[arc.Upper]})
	}
	for c, region := range p.Clusters {
		r.addTrack(track{model.Item{Kind: model.LeftBorder, Index: int32(c)}, region.LoRank, region.HiRank})
		for row := region.LoRank; row <= region.HiRank; row++ {
			r.addBlock(block{group: model.None, cluster: c}, row, func(node int) side { return r.sideOf(l.Items[node], c) })
		}
	}
	for g, group := range p.Groups {
		members := setOf(group.Vertices)
		// On a circle the other vertices are consecutive too.
		for _, within := range []bool{true, false}[:arity(p)-1] {
			r.addBlock(block{group: g, cluster: model.None}, l.RowOf[group.Vertices[0]], func(node int) side {
				if l.Items[node].Kind != model.VertexItem {
					return eitherSide
				}
				return sideOfEnds(members[node] == within, members[node] == within)
			})
		}
	}
	return r
}

func (r *rules) addTrack(t track) {
	for row := t.first; row <= t.last; row++ {
		node := r.Node(t.item, row)
		r.tracksAt[node] = append(r.tracksAt[node], len(r.tracks))
	}
	r.tracks = append(r.tracks, t)
}

// side is where something lies with respect to a cluster or a group.
type side uint8

const (
	eitherSide side = iota
	inside
	outside
)

func sideOfEnds(firstInside, secondInside bool) side {
	switch {
	case firstInside != secondInside:
		return eitherSide
	case firstInside:
		return inside
	}
	return outside
}

func (r *rules) sideOf(item model.Item, cluster int) side {
	p, i := r.Problem, int(item.Index)
	switch item.Kind {
	case model.VertexItem:
		return sideOfEnds(p.InCluster(i, cluster), p.InCluster(i, cluster))
	case model.EdgeItem:
		return sideOfEnds(p.InCluster(p.Edges[i].Lower, cluster), p.InCluster(p.Edges[i].Upper, cluster))
	case model.LeftBorder:
		return sideOfEnds(p.Encloses(cluster, i), p.Encloses(cluster, i) || p.Encloses(i, cluster))
	}
	return eitherSide
}

func (r *rules) addBlock(b block, row int, sideOf func(node int) side) {
	if r.spend(len(r.Rows[row])) {
		return
	}
	for _, node := range r.Rows[row] {
		switch sideOf(node) {
		case inside:
			b.inside, r.blocksAt[node] = append(b.inside, node), append(r.blocksAt[node], len(r.blocks))
		case outside:
			b.outside = append(b.outside, node)
		}
	}
	r.blocks = append(r.blocks, b)
}

// apart reports whether one of two items is left of the other wherever they are distinct.
func (r *rules) apart(a, b model.Item) bool {
	return a.Kind != model.RightBorder && b.Kind != model.RightBorder &&
		(a.Kind != model.LeftBorder || r.sideOf(b, int(a.Index)) == outside) &&
		(b.Kind != model.LeftBorder || r.sideOf(a, int(b.Index)) == outside)
}

// ordered reports whether nodes of one row have an order to speak of.
func (r *rules) ordered(nodes []int) bool {
	a, b := nodes[0], nodes[1]
	return a != b && !slices.Contains(nodes[2:], a) && !slices.Contains(nodes[2:], b) && r.apart(r.Items[a], r.Items[b])
}

// subsequences visits every pair of a sequence, or on circles every triple, in its order.
func (r *rules) subsequences(sequence []int, visit func(...int)) {
	for i, a := range sequence {
		for j := i + 1; j < len(sequence) && !r.spend(1); j++ {
			if !r.Problem.Radial {
				visit(a, sequence[j])
				continue
			}
			for _, c := range sequence[j+1:] {
				visit(a, sequence[j], c)
			}
			r.spend(len(sequence) - j)
		}
	}
}

// givens are the facts that the constraints state.
func (r *rules) givens() (givens []*deduction) {
	p := r.Problem
	give := func(rule rule, uses ...int) func(...int) {
		return func(nodes ...int) {
			givens = append(givens, &deduction{fact: factOf(nodes...), rule: rule, uses: uses, cost: 1})
		}
	}
	for i, chain := range p.Orders {
		r.subsequences(chain, give(byOrder, i))
	}
	for i, chain := range p.EdgeOrders {
		r.subsequences(chain.Edges, func(edges ...int) { r.along(edges, give(byEdgeOrder, i, edges[0], edges[1])) })
	}
	for _, row := range r.Rows {
		r.subsequences(drawnInOrder(r.Layering, p.Pins, row), give(byPins))
	}
	return givens
}

// along visits the nodes of tracks in each row where they all run, and run apart.
func (r *rules) along(tracks []int, visit func(...int)) {
	first, last := 0, len(r.Rows)
	for _, t := range tracks {
		first, last = max(first, r.tracks[t].first), min(last, r.tracks[t].last)
	}
	nodes := make([]int, len(tracks))
	for row := first; row <= last && !r.spend(1); row++ {
		for i, t := range tracks {
			nodes[i] = r.Node(r.tracks[t].item, row)
		}
		if r.ordered(nodes) {
			visit(nodes...)
		}
	}
}

// consequences offers all that follows in one step from a deduction and from what is known.
func (r *rules) consequences(d *deduction, known func(fact) *deduction, offer func(*deduction)) {
	conclude := func(rule rule, uses []int, other *deduction, nodes ...int) {
		if !r.ordered(nodes) || known(factOf(nodes...)) != nil {
			return
		}
		next := &deduction{factOf(nodes...), rule, []*deduction{d}, slices.Clone(uses), d.cost + 1}
		if other != nil {
			next.from, next.cost = append(next.from, other), next.cost+other.cost
		}
		offer(next)
	}
	nodes := d.fact.nodes()
	r.chooseTracks(nodes, nil, func(tracks []int) {
		r.along(tracks, func(there ...int) { conclude(byTracks, tracks, nil, there...) })
	})
	for i, node := range nodes {
		others := slices.Delete(slices.Clone(nodes), i, i+1)
		for _, b := range r.blocksAt[node] {
			block := r.blocks[b]
			if r.spend(len(block.inside)) || slices.ContainsFunc(others, func(o int) bool { return !slices.Contains(block.outside, o) }) {
				continue
			}
			for _, fellow := range block.inside {
				conclude(byBlock, []int{b}, nil, slices.Insert(slices.Clone(others), i, fellow)...)
			}
		}
	}
	row := r.Rows[r.RowOf[nodes[0]]]
	r.spend(len(row))
	for _, x := range row {
		if slices.Contains(nodes, x) {
			continue
		}
		if len(nodes) == 2 {
			if other := known(factOf(nodes[1], x)); other != nil {
				conclude(byTransitivity, nil, other, nodes[0], x)
			}
			if other := known(factOf(x, nodes[0])); other != nil {
				conclude(byTransitivity, nil, other, x, nodes[1])
			}
			continue
		}
		for i := range nodes {
			// With x between c and a, the four run a, b, c, x.
			a, b, c := nodes[i], nodes[(i+1)%3], nodes[(i+2)%3]
			if other := known(factOf(a, c, x)); other != nil {
				conclude(byTransitivity, nil, other, a, b, x)
				conclude(byTransitivity, nil, other, b, c, x)
			}
		}
	}
}

// chooseTracks visits each way to choose one track through every node.
func (r *rules) chooseTracks(nodes, chosen []int, visit func([]int)) {
	if len(nodes) == 0 {
		if r.apart(r.tracks[chosen[0]].item, r.tracks[chosen[1]].item) {
			visit(chosen)
		}
		return
	}
	for _, t := range r.tracksAt[nodes[0]] {
		if !r.spend(1) {
			r.chooseTracks(nodes[1:], append(chosen, t), visit)
		}
	}
}
