package threelevel

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// object is something in one band that has to go into a gap as a whole: a piece, a finger or an
// enclosed component. Pieces whose side the constraints settle stay with their stretch instead.
type object struct {
	caterpillar
	// middle lists its middle-level vertices.
	middle []int
	// anchor is set for a piece that hangs on the top or bottom level, and is None otherwise. Such a
	// piece can take either end of its gap interval: the gap left of its anchor, or the one right of it.
	anchor int
	// firstGap and lastGap bound its gap interval.
	firstGap, lastGap int
}

func (o object) hasSides() bool { return o.anchor != model.None }

// findGaps finds the objects, the gap interval of each, and the auxiliary graph of their constraints.
// It cannot fail: the implied constraints have already pushed both ends of each interval to an open
// gap of the right band, and so far that neither the first nor the last gaps break an arc.
func (g *guess) findGaps() {
	g.findObjects()
	for i := range g.objects {
		g.boundGaps(&g.objects[i])
	}
	// Objects with one first gap share a band, where a constraint puts one wholly left of the other.
	following := g.constraints.following()
	slices.SortStableFunc(g.objects, func(a, b object) int {
		return cmp.Or(a.firstGap-b.firstGap, following[b.middle[0]]-following[a.middle[0]])
	})
	g.arcs = g.auxiliaryGraph()
	for _, o := range g.objects {
		g.gapOf = append(g.gapOf, o.firstGap)
	}
	g.tellGaps()
}

func (g *guess) findObjects() {
	onBackbone, parent := make([]bool, len(g.caterpillars)), g.unset()
	for _, s := range g.backbone {
		onBackbone[g.caterpillarAlong(s)] = true
		// A stretch orients its caterpillar, unless it only joins two leaves of one vertex.
		anchor := s.path[1]
		parent[anchor] = anchor
		for _, root := range g.spineNeighbours(s.band, anchor) {
			if root != s.start() && !g.constraints.ordered(root, s.start()) {
				g.addObject(caterpillar{s.band, g.explore(root, parent, s.band)}, anchor)
			}
		}
	}
	for i, c := range g.caterpillars {
		if !onBackbone[i] {
			g.addObject(c, model.None)
		}
	}
}

func (g *guess) addObject(c caterpillar, anchor int) {
	g.objects = append(g.objects, object{caterpillar: c, middle: g.onMiddle(c.vertices), anchor: anchor})
}

// boundGaps keeps an object from the gaps before a stretch that starts left of one of its vertices,
// and from those after a stretch that ends right of one.
func (g *guess) boundGaps(o *object) {
	o.firstGap, o.lastGap = 0, len(g.backbone)-1
	g.run.Spend(len(g.backbone) * len(o.middle))
	for i, s := range g.backbone {
		for _, v := range o.middle {
			if g.constraints.atMost(s.start(), v) {
				o.firstGap = i
			}
			if g.constraints.atMost(v, s.end()) {
				o.lastGap = min(o.lastGap, i)
			}
		}
	}
}

// auxiliaryGraph has an arc between two objects if a vertex of the first is, or is left of, one of the second.
func (g *guess) auxiliaryGraph() relation {
	arcs, reach := newRelation(len(g.objects)), newBitset(len(g.nodes))
	for i, o := range g.objects {
		if g.run.Spend(len(o.middle)*len(reach) + len(g.middle)) {
			break
		}
		clear(reach)
		for _, v := range o.middle {
			reach.put(v)
			reach.putAll(g.constraints.rightOf.of(v))
		}
		for j, other := range g.objects {
			if j != i && slices.ContainsFunc(other.middle, reach.has) {
				arcs.of(i).put(j)
			}
		}
	}
	return arcs
}

// pushRight moves the objects from an index on, as little as it can, until each is in an open gap of
// its band and no arc leads to an earlier gap. That takes none past its last gap.
func (g *guess) pushRight(gapOf []int, from int) {
	for i := from; i < len(g.objects) && !g.run.Spend(len(g.objects)); i++ {
		o := &g.objects[i]
		for gapOf[i] < o.lastGap && (g.gapBand(gapOf[i]) != o.band || g.isClosed(gapOf[i])) {
			gapOf[i]++
		}
		for j := range g.arcs.of(i).members() {
			gapOf[j] = max(gapOf[j], gapOf[i])
		}
	}
}
