package cover

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// nest is the top ears, or the bottom ears, of two vertices of the cover.
type nest struct {
	ends [2]int
	// sign is 1 for top ears and -1 for bottom ears. Times a level it gives a height, which grows outwards.
	sign int
	// tiers holds the ears level by level, outwards.
	tiers []tier
	// inner and outer list the tiers at which an ear-face may begin and end: its crucial ears.
	inner, outer []int
}

// tier is the ears of a nest on one level.
type tier struct {
	rank int
	ears []int
	// twinBit is, for two ears, their bit in an ear orientation.
	twinBit int
}

// earFace is a guess: the tiers from inner to outer may put ears on one side of their nest, with
// nothing between them. Their edges to the vertex from come first.
type earFace struct {
	nest               *nest
	from, inner, outer int
}

// findNests refuses a level with more ears than a drawing can have (Lemma 5).
func (s *solver) findNests() (refusal *model.Step) {
	nestOf := map[[3]int]*nest{}
	for rank := range s.levels {
		for _, v := range s.levels[rank].sorted {
			if s.run.Spend(1) {
				return nil
			}
			if s.category[v] != ear {
				continue
			}
			edges := s.edgesAt(v)
			a, b := s.otherEnd(edges[0], v), s.otherEnd(edges[1], v)
			key := [3]int{min(a, b), max(a, b), cmp.Compare(rank, s.p.Rank[a])}
			if nestOf[key] == nil {
				nestOf[key] = &nest{ends: [2]int(key[:2]), sign: key[2]}
				s.nests = append(s.nests, nestOf[key])
			}
			if refusal := s.addEar(nestOf[key], v); refusal != nil {
				return refusal
			}
		}
	}
	for _, n := range s.nests {
		if n.sign < 0 {
			slices.Reverse(n.tiers)
		}
	}
	for _, n := range s.nests {
		if s.findCrucialTiers(n); s.run.Err() != nil {
			return nil
		}
		s.tellNest(n)
	}
	return nil
}

func (s *solver) addEar(n *nest, v int) (refusal *model.Step) {
	rank := s.p.Rank[v]
	if len(n.tiers) == 0 || n.tiers[len(n.tiers)-1].rank != rank {
		n.tiers = append(n.tiers, tier{rank: rank})
	}
	l, last := &s.levels[rank], &n.tiers[len(n.tiers)-1]
	switch last.ears = append(last.ears, v); len(last.ears) {
	case 2:
		last.twinBit = 1 << l.twins
		l.twins++
	case 3:
		return s.threeEars(n, last.ears)
	}
	if l.ears++; l.ears > 2*len(s.cover) {
		return s.tooManyEars(rank)
	}
	return nil
}

// findCrucialTiers lists the O(k) levels to which an ear-face can always be stretched (Lemma 8).
// Inwards it stops at a component that it encloses. Outwards it stops under a vertex whose edges
// come down on both sides of it.
func (s *solver) findCrucialTiers(n *nest) {
	// beyond is the first tier further out than a height.
	beyond := func(height int) int {
		i, _ := slices.BinarySearchFunc(n.tiers, height+1, func(t tier, height int) int { return n.sign*t.rank - height })
		return i
	}
	n.inner, n.outer = []int{0}, []int{len(n.tiers) - 1}
	for _, height := range s.componentHeights(n) {
		n.inner = append(n.inner, beyond(height))
	}
	for _, v := range s.core.vertices {
		n.outer = append(n.outer, beyond(n.sign*s.p.Rank[v]-1)-1)
	}
	for _, other := range s.nests {
		if other.sign == n.sign {
			n.outer = append(n.outer, beyond(n.sign*other.tiers[0].rank-1)-1)
		}
	}
	for _, list := range []*[]int{&n.inner, &n.outer} {
		slices.Sort(*list)
		*list = slices.DeleteFunc(slices.Compact(*list), func(i int) bool { return i < 0 || i >= len(n.tiers) })
	}
}

// componentHeights removes the ends of a nest, and gives the greatest height in each component that
// holds a vertex of the cover.
func (s *solver) componentHeights(n *nest) []int {
	seen := make([]bool, len(s.p.Vertices))
	seen[n.ends[0]], seen[n.ends[1]] = true, true
	var heights []int
	for _, root := range s.cover {
		if seen[root] {
			continue
		}
		seen[root] = true
		height := n.sign * s.p.Rank[root]
		for stack := []int{root}; len(stack) > 0 && !s.run.Spend(4); {
			v := stack[len(stack)-1]
			stack, height = stack[:len(stack)-1], max(height, n.sign*s.p.Rank[v])
			for _, edges := range [2][]int{s.p.Down[v], s.p.Up[v]} {
				for _, edge := range edges {
					if w := s.otherEnd(edge, v); !seen[w] {
						seen[w], stack = true, append(stack, w)
					}
				}
			}
		}
		heights = append(heights, height)
	}
	return heights
}

// earFaces lists those that fit into a channel of the open core vertex at place i, wide ones first.
func (t *traversal) earFaces(at *prefix, i int) []earFace {
	var faces []earFace
	from := at.front[i].vertex
	for _, n := range t.nests {
		if !slices.Contains(n.ends[:], from) {
			continue
		}
		c := at.channel(i + max(0, n.sign))
		for _, outer := range slices.Backward(n.outer) {
			for _, inner := range n.inner {
				if rank := n.tiers[outer].rank; inner <= outer && c.lo <= rank && rank <= c.hi {
					faces = append(faces, earFace{n, from, inner, outer})
				}
			}
		}
	}
	return faces
}

// openEarFace inserts an ear on each of its levels where one is choosable, from the outside in, and
// draws their first edges. It fails if there is none.
func (t *traversal) openEarFace(at *prefix, face earFace) bool {
	n := face.nest
	b := blocker{lo: len(t.levels), vertex: n.ends[0] + n.ends[1] - face.from, isEarFace: true, first: len(t.trail)}
	for _, tier := range slices.Backward(n.tiers[face.inner : face.outer+1]) {
		l := &t.levels[tier.rank]
		for o := range l.orientations() {
			if t.run.Spend(1) {
				return false
			}
			if v := t.nextEar(at, tier, o); v != model.None {
				at.inserted.add(t.bits.vertex(v, o))
				t.record(model.EdgeItem, t.earEdge(v, face.from), v, o)
				t.record(model.VertexItem, v, v, o)
				b.lo, b.hi = min(b.lo, tier.rank), max(b.hi, tier.rank)
			}
		}
	}
	if b.end = len(t.trail); b.end == b.first {
		return false
	}
	at.block(b)
	t.tellEarFace(at, face, b)
	return true
}

// nextEar is the ear of a tier that an orientation inserts next, or None.
func (t *traversal) nextEar(at *prefix, tier tier, orientation int) int {
	if !at.inserted.has(t.levels[tier.rank].validBit(orientation)) {
		return model.None
	}
	first, second := tier.ears[0], tier.ears[len(tier.ears)-1]
	if orientation&tier.twinBit != 0 {
		first, second = second, first
	}
	for _, v := range [2]int{first, second} {
		if t.choosable(at, v, orientation) {
			return v
		}
	}
	return model.None
}

// finishEars draws the second edges of an ear-face, from the inside out.
func (t *traversal) finishEars(b blocker) {
	for _, in := range slices.Backward(t.trail[b.first:b.end]) {
		if in.item.Kind == model.VertexItem {
			t.record(model.EdgeItem, t.earEdge(int(in.owner), b.vertex), int(in.owner), int(in.orientation))
		}
	}
}

func (s *solver) earEdge(v, end int) int {
	edges := s.edgesAt(v)
	if s.otherEnd(edges[0], v) == end {
		return edges[0]
	}
	return edges[1]
}
