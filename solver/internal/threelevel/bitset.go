package threelevel

import (
	"iter"
	"math/bits"
)

const wordBits = 64

type bitset []uint64

func newBitset(size int) bitset { return make(bitset, (size+wordBits-1)/wordBits) }

func (s bitset) has(i int) bool { return s[uint(i)/wordBits]>>(uint(i)%wordBits)&1 != 0 }
func (s bitset) put(i int)      { s[uint(i)/wordBits] |= 1 << (uint(i) % wordBits) }

func (s bitset) putAll(other bitset) {
	for i, word := range other {
		s[i] |= word
	}
}

func (s bitset) count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s bitset) members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i*wordBits + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// relation is a square table of bits.
type relation struct {
	words  []uint64
	stride int
}

func newRelation(size int) relation {
	stride := len(newBitset(size))
	return relation{make([]uint64, size*stride), stride}
}

func (r relation) of(i int) bitset { return r.words[i*r.stride : (i+1)*r.stride] }
