package threelevel

// stretch is a longest run of the backbone within one band, from the middle level to the middle
// level. The next stretch lies in the other band, and starts at the separator vertex where this one
// ends, or left of that at a hook. Across from each stretch lies the gap that has its index.
type stretch struct {
	band band
	path []int
}

func (s stretch) start() int { return s.path[0] }
func (s stretch) end() int   { return s.path[len(s.path)-1] }

// orientBackbone lays a path through each component of the hook chain, and orders it from left to
// right, as every drawing that agrees with the guess does (Lemma 18).
func (g *guess) orientBackbone() bool {
	parent, entry := g.unset(), g.first
	for _, h := range g.hooks {
		g.extendBackbone(entry, h.exit, parent)
		entry = h.entry
	}
	g.extendBackbone(entry, g.last, parent)

	var rightwards []pair
	for i, s := range g.backbone {
		for j := 2; j < len(s.path); j += 2 {
			rightwards = append(rightwards, pair{Left: s.path[j-2], Right: s.path[j]})
		}
		if i >= 2 {
			rightwards = append(rightwards, pair{Left: g.backbone[i-2].end(), Right: s.start()})
		}
	}
	// Two stretches that meet at a hook in one band give a cycle here, so afterwards bands alternate.
	oriented := g.constraints.add(rightwards...) && g.constraints.makeLast(g.last)
	g.tellBackbone(oriented)
	return oriented
}

// extendBackbone appends the stretches of a shortest path between two middle-level vertices.
func (g *guess) extendBackbone(entry, exit int, parent []int) {
	g.explore(exit, parent, bothBands...)
	for v := entry; v != exit; v = parent[parent[v]] {
		outer := parent[v]
		if b := g.bandAt(outer); v == entry || b != g.backbone[len(g.backbone)-1].band {
			g.backbone = append(g.backbone, stretch{b, []int{v}})
		}
		s := &g.backbone[len(g.backbone)-1]
		s.path = append(s.path, outer, parent[outer])
	}
}

// caterpillarAlong is the caterpillar that holds a stretch.
func (g *guess) caterpillarAlong(s stretch) int { return g.caterpillarOf[s.band][s.start()] }

// gapBand is the band that a gap leaves free.
func (g *guess) gapBand(gap int) band { return g.backbone[gap].band.other() }

// isClosed reports whether one caterpillar holds the stretches on both sides of a gap, and so fills it.
func (g *guess) isClosed(gap int) bool {
	return gap > 0 && gap+1 < len(g.backbone) && g.caterpillarAlong(g.backbone[gap-1]) == g.caterpillarAlong(g.backbone[gap+1])
}
