package exact

import (
	"slices"

	"terrace/internal/model"
)

// link is one step in a chain of ties: two edges lead to left being left of right.
type link struct {
	left, right int
	edges       [2]int
}

// visit is a link as the search for a chain keeps it, by the million. It came from an earlier one.
type visit struct {
	left, right int32
	edges       [2]int32
	from        int32
}

func (v visit) via() [2]int { return [2]int{int(v.edges[0]), int(v.edges[1])} }

// refuteByParity names the edges whose ties alone turn some pair round.
func (f *formula) refuteByParity() error {
	links := f.oddChain()
	if err := f.run.Err(); err != nil {
		return err
	}
	f.clash = []int{links[0].left, links[0].right}
	f.narrator.contradiction(links)
	var edges []int
	for i, l := range links[1:] {
		edges = append(edges, l.edges[:]...)
		if f.radial {
			// The tie holds because the cut runs along this edge.
			row := min(f.rowOf(l.left), f.rowOf(links[i].left))
			edges = append(edges, f.bands[row][f.alongCut(row)].Edge)
		}
	}
	return &refutation{edgePieces(f.Problem, edges)}
}

// oddChain leads from a pair to its reverse. It searches breadth first from the clashing pair, until
// it has met some pair both ways round. It uses up the ties.
func (f *formula) oddChain() []link {
	up, down := make([][][]int, len(f.rows)), make([][][]int, len(f.rows))
	// tied lists, by the slot of one end, the segments of a band that take part in ties.
	tied := func(cache [][][]int, row, endRow int, end func(segment) int) [][]int {
		if cache[row] == nil {
			band, alike, size := f.bands[row], f.windsWithCut(row), len(f.rows[endRow])
			cache[row] = model.Bucket(size+1, len(band), func(i int) int {
				if !alike(band[i]) {
					return size
				}
				return int(f.slot[end(band[i])])
			})
		}
		return cache[row]
	}
	lower, upper := func(s segment) int { return s.Lower }, func(s segment) int { return s.Upper }
	// The ties become marks: twice the visit that reached a pair, plus the direction it had then.
	reached := f.ties
	clear(reached)
	// Visit 0 stands for none.
	visits := make([]visit, 1, 256)
	earlier := int32(0)
	reach := func(v visit) {
		r := f.relation(int(v.left), int(v.right))
		mark := reached[r>>1]
		if earlier != 0 || mark != 0 && mark&1 == r&1 {
			return
		}
		earlier, reached[r>>1] = int32(mark>>1), relation(len(visits))<<1|r&1
		visits = append(visits, v)
	}
	cross := func(at, row int, segmentsAt [][]int, far func(segment) int) {
		band, lefts, rights := f.bands[row], segmentsAt[f.slot[visits[at].left]], segmentsAt[f.slot[visits[at].right]]
		for _, i := range lefts {
			for _, j := range rights {
				if left, right := far(band[i]), far(band[j]); left != right {
					reach(visit{int32(left), int32(right), [2]int32{int32(band[i].Edge), int32(band[j].Edge)}, int32(at)})
				}
			}
			f.run.Spend(len(rights))
		}
	}
	reach(visit{left: int32(f.clash[0]), right: int32(f.clash[1])})
	for at := 1; earlier == 0; at++ {
		if f.run.Spend(1) {
			return nil
		}
		row := f.rowOf(int(visits[at].left))
		cross(at, row, tied(up, row, row, lower), upper)
		if row > 0 {
			cross(at, row-1, tied(down, row-1, row, upper), lower)
		}
	}
	return joinPaths(visits, earlier, int32(len(visits)-1))
}

// joinPaths takes two visits that reached one pair in opposite directions. It leads from where their
// paths parted to the first, and back along the mirror image of the second.
func joinPaths(visits []visit, first, second int32) []link {
	var there, back []link
	for first != second {
		if v, w := visits[first], visits[second]; first > second {
			there, first = append(there, link{int(v.left), int(v.right), v.via()}), v.from
		} else {
			before := visits[w.from]
			edges := w.via()
			back, second = append(back, link{int(before.right), int(before.left), [2]int{edges[1], edges[0]}}), w.from
		}
	}
	there = append(there, link{left: int(visits[first].left), right: int(visits[first].right)})
	slices.Reverse(there)
	return append(there, back...)
}
