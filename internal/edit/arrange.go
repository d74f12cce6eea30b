package edit

import (
	"cmp"
	"math"
	"slices"

	"terrace/internal/model"
)

// row holds the vertices of one level.
type row struct {
	level        int
	given, fresh []int
}

// arrange chooses x for the vertices without a place, by barycentres. The result is only a start
// for the user's own drawing, so it may have crossings.
func (d *draft) arrange(chains [][]string) []row {
	levelOf := make([]int, len(d.spots))
	for v, s := range d.spots {
		levelOf[v] = s.level
	}
	levels, rank := model.RankLevels(levelOf)
	rows := make([]row, len(levels))
	for v, s := range d.spots {
		r := &rows[rank[v]]
		if r.level = s.level; s.given {
			r.given = append(r.given, v)
		} else {
			r.fresh = append(r.fresh, v)
		}
	}
	chainsOf := make([][][]int, len(rows))
	for _, ids := range chains {
		if chain := d.freshPart(ids); len(chain) > 1 {
			chainsOf[rank[chain[0]]] = append(chainsOf[rank[chain[0]]], chain)
		}
	}

	d.seed()
	sweep := func(upward, centring bool) {
		for i := range rows {
			if !upward {
				i = len(rows) - 1 - i
			}
			d.settle(rows[i], chainsOf[i], upward, centring)
		}
	}
	sweep(true, false)
	sweep(false, false)
	sweep(true, false)
	sweep(false, true)
	return rows
}

// freshPart is the part of an order chain that has no place yet and lies on one level.
func (d *draft) freshPart(ids []string) (chain []int) {
	seen := set{}
	for _, id := range ids {
		if v, known := d.index[id]; known && !seen[id] && !d.spots[v].given && (chain == nil || d.spots[v].level == d.spots[chain[0]].level) {
			chain, seen[id] = append(chain, v), true
		}
	}
	return chain
}

// seed starts each vertex at the nearest given one, or else in depth-first order, in which a tree
// has no crossings.
func (d *draft) seed() {
	reached := make([]bool, len(d.spots))
	var queue, apart []int
	start := 0.0
	for v, s := range d.spots {
		if s.given {
			reached[v], queue, start = true, append(queue, v), max(start, s.x+1)
		}
	}
	for i := 0; i < len(queue); i++ {
		s := d.spots[queue[i]]
		for _, w := range slices.Concat(s.below, s.above) {
			if !reached[w] {
				reached[w], d.spots[w].x, queue = true, s.x, append(queue, w)
			}
		}
	}
	leaves := -1.0
	d.walk(func(v int, isLeaf bool) {
		if !reached[v] {
			if isLeaf {
				leaves++
			}
			d.spots[v].x, apart = leaves, append(apart, v)
		}
	})
	for _, v := range apart {
		if d.radial {
			d.spots[v].x *= model.FullTurn / max(1, leaves+1)
		} else {
			d.spots[v].x += start
		}
	}
}

// settle moves the fresh vertices of a row towards their neighbours below, or above. While centring
// they keep their order.
func (d *draft) settle(r row, chains [][]int, upward, centring bool) {
	byX := func(a, b int) int { return cmp.Compare(d.spots[a].x, d.spots[b].x) }
	slices.SortStableFunc(r.fresh, byX)
	for _, v := range r.fresh {
		if s := &d.spots[v]; upward {
			s.x = d.centre(s.below, s.x)
		} else {
			s.x = d.centre(s.above, s.x)
		}
	}
	if !centring {
		slices.SortStableFunc(r.fresh, byX)
	}
	xs := d.xs(r.fresh)
	switch {
	case len(xs) == 0:
	case len(r.given) > 0:
		fillGaps(xs, d.xs(r.given), d.radial)
	case d.radial:
		spreadOnCircle(xs)
	default:
		spreadOnLine(xs)
	}
	for i, v := range r.fresh {
		d.spots[v].x = xs[i]
	}
	for _, chain := range chains {
		for i, x := range slices.Sorted(slices.Values(d.xs(chain))) {
			d.spots[chain[i]].x = x
		}
	}
}

func (d *draft) xs(vertices []int) []float64 {
	xs := make([]float64, len(vertices))
	for i, v := range vertices {
		xs[i] = d.spots[v].x
	}
	return xs
}

func (d *draft) centre(vertices []int, otherwise float64) float64 {
	switch {
	case len(vertices) == 0:
		return otherwise
	case d.radial:
		return meanAngle(d.xs(vertices))
	}
	sum := 0.0
	for _, v := range vertices {
		sum += d.spots[v].x
	}
	return sum / float64(len(vertices))
}

func meanAngle(angles []float64) float64 {
	const radian = model.FullTurn / (2 * math.Pi)
	var x, y float64
	for _, angle := range angles {
		sin, cos := math.Sincos(angle / radian)
		x, y = x+cos, y+sin
	}
	return model.Reduce(math.Atan2(y, x) * radian)
}

// spreadOnLine moves the xs least, in squares, so that they rise by 1 or more (pool adjacent violators).
func spreadOnLine(xs []float64) {
	type pool struct{ sum, count float64 }
	var pools []pool
	for i, x := range xs {
		next := pool{x - float64(i), 1}
		for len(pools) > 0 {
			last := pools[len(pools)-1]
			if last.sum/last.count <= next.sum/next.count {
				break
			}
			next, pools = pool{last.sum + next.sum, last.count + next.count}, pools[:len(pools)-1]
		}
		pools = append(pools, next)
	}
	i := 0
	for _, p := range pools {
		for range int(p.count) {
			xs[i] = math.Round(2*p.sum/p.count)/2 + float64(i)
			i++
		}
	}
}

// spreadOnCircle spaces the angles evenly, turned to lie as near as they can to where they were.
func spreadOnCircle(angles []float64) {
	step := model.FullTurn / float64(len(angles))
	for i := range angles {
		angles[i] -= float64(i) * step
	}
	start := math.Round(meanAngle(angles))
	for i := range angles {
		angles[i] = model.Reduce(start + float64(i)*step)
	}
}

// fillGaps moves each of the xs to the nearest free slot beside the taken places.
func fillGaps(xs, taken []float64, radial bool) {
	step, wrap := 1.0, func(slot int) int { return slot }
	if radial {
		slots := max(12, 2*len(taken)+len(xs))
		step, wrap = model.FullTurn/float64(slots), func(slot int) int { return (slot%slots + slots) % slots }
	}
	// A taken slot holds, for each direction, a distance within which no slot is free.
	skips := map[int]*[2]int{}
	take := func(slot int) { skips[wrap(slot)] = &[2]int{-1, 1} }
	nearestFree := func(from, side int) int {
		free := from
		for skips[wrap(free)] != nil {
			free += skips[wrap(free)][side]
		}
		for slot := from; slot != free; {
			skip := skips[wrap(slot)]
			skip[side], slot = free-slot, slot+skip[side]
		}
		return free
	}
	for _, x := range taken {
		take(int(math.Floor(x/step + 0.25)))
		take(int(math.Ceil(x/step - 0.25)))
	}
	for i, x := range xs {
		wanted := x / step
		left, slot := nearestFree(int(math.Floor(wanted)), 0), nearestFree(int(math.Ceil(wanted)), 1)
		if wanted-float64(left) < float64(slot)-wanted {
			slot = left
		}
		take(slot)
		xs[i] = float64(wrap(slot)) * step
	}
}
