package interval

import "math/bits"

// rankSet is a set of small numbers that finds predecessors fast: a bit of each layer says whether
// a word of the layer before it is not empty.
type rankSet [][]uint64

func newRankSet(size int) (set rankSet) {
	for len(set) == 0 || size > 1 {
		size = (size + 63) / 64
		set = append(set, make([]uint64, size))
	}
	return set
}

func (s rankSet) add(x int) {
	for _, layer := range s {
		layer[x/64] |= 1 << (x % 64)
		x /= 64
	}
}

func (s rankSet) remove(x int) {
	for _, layer := range s {
		if layer[x/64] &^= 1 << (x % 64); layer[x/64] != 0 {
			return
		}
		x /= 64
	}
}

// before is the largest member below x, or none.
func (s rankSet) before(x int) int {
	for depth, layer := range s {
		if lower := layer[x/64] & (1<<(x%64) - 1); lower != 0 {
			for x = x&^63 + bits.Len64(lower) - 1; depth > 0; depth-- {
				x = x*64 + bits.Len64(s[depth-1][x]) - 1
			}
			return x
		}
		x /= 64
	}
	return none
}
