package cover

import "terrace/internal/model"

// maxOriented bounds the bits of a prefix, and with them the trail.
const maxOriented = 2_000_000

// level is one occupied level. Twins are two of its ears with the same neighbours: one must be a left
// ear and the other a right ear. An ear orientation has a bit for each pair, which says who goes first.
type level struct {
	// sorted lists the vertices in an order that keeps the constraints.
	sorted      []int
	ears, twins int
	// Each orientation has a block of bits: whether it is still valid, and which vertices it has inserted.
	firstBit, blockSize int
}

func (l *level) orientations() int { return 1 << l.twins }

func (l *level) validBit(orientation int) int { return l.firstBit + orientation*l.blockSize }

// bitLayout says where a prefix keeps what. The core comes first, and is the same in all orientations.
type bitLayout struct {
	offset, stride    []int
	coreVertices, all int
}

func (b *bitLayout) vertex(v, orientation int) int { return b.offset[v] + orientation*b.stride[v] }

func (b *bitLayout) coreEdge(i int) int { return b.coreVertices + i }

func (s *solver) layOutBits() error {
	n := len(s.p.Vertices)
	s.bits = bitLayout{offset: make([]int, n), stride: make([]int, n), coreVertices: len(s.core.vertices)}
	for i, v := range s.core.vertices {
		s.bits.offset[v] = i
	}
	s.bits.all = s.bits.coreEdge(len(s.core.edges))
	for rank := range s.levels {
		l := &s.levels[rank]
		l.firstBit, l.blockSize = s.bits.all, 1+len(l.sorted)
		for i, v := range l.sorted {
			if s.category[v] != inCore {
				s.bits.offset[v], s.bits.stride[v] = l.firstBit+1+i, l.blockSize
			}
		}
		s.bits.all += l.orientations() * l.blockSize
	}
	return model.CheckLimit("vertices and levels, counted once for each ear orientation", s.bits.all, maxOriented)
}

// keepOrientations drops the ear orientations of a level that fail a test, and reports whether any is left.
func (t *traversal) keepOrientations(at *prefix, rank int, passes func(orientation int) bool) (left bool) {
	l := &t.levels[rank]
	for o := range l.orientations() {
		if t.run.Spend(1) {
			return false
		}
		switch {
		case !at.inserted.has(l.validBit(o)):
		case passes(o):
			left = true
		default:
			// With no bit set, a dropped orientation is behind any other.
			for bit := range l.blockSize {
				at.inserted.remove(l.validBit(o) + bit)
			}
		}
	}
	return left
}

func (t *traversal) vertexProgress(at *prefix, v int) progress {
	l := &t.levels[t.p.Rank[v]]
	if l.twins > 0 {
		t.run.Spend(l.orientations())
	}
	valid, inserted := 0, 0
	for o := range l.orientations() {
		if at.inserted.has(l.validBit(o)) {
			valid++
		}
		if at.inserted.has(t.bits.vertex(v, o)) {
			inserted++
		}
	}
	switch inserted {
	case 0:
		return nowhere
	case valid:
		return everywhere
	}
	return partly
}

type bitset []uint64

func (b bitset) has(i int) bool { return b[i>>6]&(1<<(i&63)) != 0 }
func (b bitset) add(i int)      { b[i>>6] |= 1 << (i & 63) }
func (b bitset) remove(i int)   { b[i>>6] &^= 1 << (i & 63) }

func (b bitset) contains(other bitset) bool {
	for i, word := range other {
		if word&^b[i] != 0 {
			return false
		}
	}
	return true
}
