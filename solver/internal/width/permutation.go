package width

import (
	"iter"
	"math/bits"
)

// maxWidth is how many slots a permutation holds.
const maxWidth = 16

// permutation lists the slots of a row from left to right, in four bits each.
type permutation uint64

func (p permutation) at(position int) int { return int(p >> (4 * position) & 15) }

// set is a set of slots.
type set uint16

func firstSlots(count int) set { return set(1<<count - 1) }

func (s set) lowest() int { return bits.TrailingZeros16(uint16(s)) }

// precedence gives each slot those that must lie left of it.
type precedence [maxWidth]set

// forcedBy returns what keeps the edges above an order from crossing: an edge that starts further
// left does not end further right. above gives each slot its neighbours in the next row.
func forcedBy(order permutation, size int, above *[maxWidth]set) precedence {
	var forced precedence
	var reached set
	for position := range size {
		neighbours := above[order.at(position)]
		for rest := neighbours; rest != 0; rest &= rest - 1 {
			slot := rest.lowest()
			forced[slot] |= reached &^ (1 << slot)
		}
		reached |= neighbours
	}
	return forced
}

func (p precedence) with(other precedence) precedence {
	for slot := range p {
		p[slot] |= other[slot]
	}
	return p
}

// free returns those of the unplaced slots that wait for none of the others.
func (p *precedence) free(unplaced set) (free set) {
	for rest := unplaced; rest != 0; rest &= rest - 1 {
		if slot := rest.lowest(); p[slot]&unplaced == 0 {
			free |= 1 << slot
		}
	}
	return free
}

func (p *precedence) acyclic(size int) bool {
	for unplaced := firstSlots(size); unplaced != 0; {
		free := p.free(unplaced)
		if free == 0 {
			return false
		}
		unplaced &^= free
	}
	return true
}

// extensions lists the permutations that keep an acyclic precedence. No prefix is a dead end.
func (p *precedence) extensions(size int) iter.Seq[permutation] {
	return func(yield func(permutation) bool) { p.extend(0, 0, firstSlots(size), yield) }
}

func (p *precedence) extend(prefix permutation, placed int, unplaced set, yield func(permutation) bool) bool {
	if unplaced == 0 {
		return yield(prefix)
	}
	for rest := p.free(unplaced); rest != 0; rest &= rest - 1 {
		slot := rest.lowest()
		if !p.extend(prefix|permutation(slot)<<(4*placed), placed+1, unplaced&^(1<<slot), yield) {
			return false
		}
	}
	return true
}
