package exact

import (
	"slices"

	"terrace/internal/model"
)

// link is one step in a chain of ties: two edges lead to left being left of right.
type link struct {
	left, right int
	edges       [2]int
	// from indexes the link before.
	from int
}

// refuteByParity names the edges whose ties alone turn the clashing pair round.
func (f *formula) refuteByParity() error {
	links := f.oddChain()
	if err := f.run.Err(); err != nil {
		return err
	}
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

// oddChain searches breadth first from the clashing pair to its reverse. It uses up the ties.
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
	// The ties become marks: a bit for each direction in which a pair was reached.
	reached := f.ties
	clear(reached)
	var queue []link
	visit := func(l link) {
		if r := f.relation(l.left, l.right); reached[r>>1]&(1<<(r&1)) == 0 {
			reached[r>>1] |= 1 << (r & 1)
			queue = append(queue, l)
		}
	}
	cross := func(at, row int, segmentsAt [][]int, far func(segment) int) {
		band, l := f.bands[row], queue[at]
		for _, i := range segmentsAt[f.slot[l.left]] {
			for _, j := range segmentsAt[f.slot[l.right]] {
				if far(band[i]) != far(band[j]) {
					visit(link{far(band[i]), far(band[j]), [2]int{band[i].Edge, band[j].Edge}, at})
				}
			}
			f.run.Spend(len(segmentsAt[f.slot[l.right]]))
		}
	}
	visit(link{left: f.clash[0], right: f.clash[1], from: model.None})
	at := 0
	for ; queue[at].left != f.clash[1] || queue[at].right != f.clash[0]; at++ {
		if f.run.Spend(1) {
			return nil
		}
		row := f.rowOf(queue[at].left)
		cross(at, row, tied(up, row, row, lower), upper)
		if row > 0 {
			cross(at, row-1, tied(down, row-1, row, upper), lower)
		}
	}
	var links []link
	for ; at != model.None; at = queue[at].from {
		links = append(links, queue[at])
	}
	slices.Reverse(links)
	return links
}
