package threelevel

import (
	"slices"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
	"terrace/solver/internal/partialorder"
)

var (
	plane = testkit.Shape{Levels: 3, Width: 7, Gaps: true, Features: partialorder.Features}
	// Each landscape presses on other stages.
	varied  = landscape{stretches: 5, pieces: 0.5, enclosed: 0.5, hooks: 0.3, closed: 0.15, clutter: 0.25, constraints: 1, blur: 1.2}
	hooked  = landscape{stretches: 5, pieces: 0.3, enclosed: 0.4, hooks: 0.9, clutter: 0.1, constraints: 0.8, blur: 1.5}
	sided   = landscape{stretches: 7, pieces: 1, enclosed: 0.1, hooks: 0.15, relays: 4.5}
	crowded = landscape{stretches: 9, pieces: 0.9, enclosed: 0.4, hooks: 0.3, closed: 0.25, clutter: 0.15, constraints: 0.4, blur: 1.2, relays: 2}

	families = map[string]crosscheck.Family{
		"plane": plane.FromSeed, "forest": forest,
		"varied": varied.fromSeed, "hooked": hooked.fromSeed, "sided": sided.fromSeed, "crowded": crowded.fromSeed,
	}
)

// forest has small random trees and constraints, with no hidden drawing and no backbone in mind.
func forest(seed uint64) *model.Instance {
	b := crosscheck.NewBuilder(seed, 3)
	for range 1 + b.IntN(5) {
		var tree [3][]string
		tree[1] = []string{b.Vertex(1)}
		for range 1 + b.IntN(9) {
			from, to := 1, 2*b.IntN(2)
			if len(tree[to]) > 0 && b.IntN(3) > 0 {
				from, to = to, from
			}
			tree[to] = append(tree[to], b.Vertex(to))
			b.Path(pick(b, tree[from]), tree[to][len(tree[to])-1])
		}
	}
	b.Constrain(2+b.IntN(7), 20, 0.4)
	return b.Shuffled()
}

// landscape plants a backbone whose stretch i runs from x = i to x = i+1, and fills its gaps.
type landscape struct {
	// stretches is the most that there are, and the other fields are chances.
	stretches                                int
	pieces, enclosed, hooks, closed, clutter float64
	// constraints is about their number for each stretch. Each sees x off by up to blur.
	constraints, blur float64
	// relays is about the number, for each stretch, of clauses that no implied constraint gives away.
	relays float64
}

type spot struct {
	id    string
	level int
	x     float64
}

type planter struct {
	landscape
	*crosscheck.Builder
	spots []spot
	// hanging lists, for each stretch, the middle-level vertices of each of its pieces.
	hanging [][][]string
}

func (l landscape) fromSeed(seed uint64) *model.Instance {
	p := &planter{landscape: l, Builder: crosscheck.NewBuilder(seed, 3)}
	return p.plant(max(1+p.IntN(l.stretches), 1+p.IntN(l.stretches)))
}

func (p *planter) chance(c float64) bool { return p.Float64() < c }

func (p *planter) at(level int, x float64) string {
	id := p.Vertex(level)
	p.spots = append(p.spots, spot{id, level, x})
	return id
}

func (p *planter) order(ids ...string) { p.Order = append(p.Order, ids) }

// zigzag plants a caterpillar between two x, and returns its middle-level vertices.
func (p *planter) zigzag(outer int, from, to float64) []string {
	var middle []string
	steps, hub := 1+p.IntN(2), ""
	for i := range steps {
		x := from + (to-from)*(float64(i)+0.1+0.8*p.Float64())/float64(steps)
		if middle = append(middle, p.at(1, x)); i > 0 {
			p.Path(hub, middle[i])
		}
		if i == 0 || p.chance(p.clutter) {
			hub = p.at(outer, x)
			p.Path(middle[i], hub)
		}
	}
	return middle
}

func (p *planter) plant(stretches int) *model.Instance {
	outer, start := 2*p.IntN(2), p.at(1, 0)
	first, firstOuter := start, outer
	p.hanging = make([][][]string, stretches)
	var enclosed, hubs []string
	closed := make([]bool, stretches+1)
	for i := range stretches {
		x := float64(i)
		hub, end := p.at(outer, x+0.5), p.at(1, x+1.02)
		hubs, closed[i+1] = append(hubs, hub), i+2 < stretches && p.chance(p.closed)
		if i > 0 && closed[i-1] {
			// No shorter than the way over the other band, which the backbone is then free to take.
			p.Path(hubs[i-2], p.at(1, x-0.7), p.at(outer, x-0.5), p.at(1, x-0.3), hub)
		}
		if p.chance(p.clutter) {
			bend, earlier := p.at(1, x+0.06), p.at(outer, x+0.05)
			p.Path(start, earlier, bend)
			p.Path(bend, hub, end)
		} else {
			p.Path(start, hub, end)
			if i > 0 && !closed[i-1] && p.chance(p.pieces) {
				p.hang(i, hub, p.zigzag(outer, x-0.1, x-0.2))
			}
		}
		if i+1 < stretches && !closed[i+1] && p.chance(p.pieces) {
			p.hang(i, hub, p.zigzag(outer, x+1.1, x+1.2))
		}
		if !closed[i] {
			enclosed = append(enclosed, p.fillGap(x, outer, hub)...)
		}
		if start, outer = end, 2-outer; i+1 < stretches && p.chance(p.hooks) {
			start = p.at(1, x+0.98)
			p.order(start, end)
		}
	}
	for range int(p.relays * float64(stretches) * (0.5 + p.Float64())) {
		enclosed = append(enclosed, p.relay(firstOuter, closed)...)
	}
	for _, id := range enclosed {
		p.order(first, id, start)
	}
	p.constrain(int(p.constraints * float64(stretches) * (0.5 + p.Float64())))
	return p.Shuffled()
}

func (p *planter) hang(stretch int, hub string, piece []string) {
	p.Path(hub, piece[0])
	p.hanging[stretch] = append(p.hanging[stretch], piece)
}

// relay puts one piece left of a later one, through just so many enclosed components of alternate
// bands that the second goes right if the first does. It returns a vertex of each component.
func (p *planter) relay(firstOuter int, closed []bool) (enclosed []string) {
	from := p.IntN(len(p.hanging))
	to := from + 1 + p.IntN(2)*p.IntN(5)
	if to >= len(p.hanging) || len(p.hanging[from]) == 0 || len(p.hanging[to]) == 0 {
		return nil
	}
	previous := pick(p.Builder, pick(p.Builder, p.hanging[from]))
	for i := from + 1; i < to; i++ {
		if closed[i+1] {
			// The next component skips the closed gap, and the one after it.
			i++
			continue
		}
		middle := p.zigzag((firstOuter+2*i)%4, float64(i+1), float64(i+2))
		p.order(previous, pick(p.Builder, middle))
		previous, enclosed = pick(p.Builder, middle), append(enclosed, middle[0])
	}
	p.order(previous, pick(p.Builder, pick(p.Builder, p.hanging[to])))
	return enclosed
}

func pick[T any](b *crosscheck.Builder, list []T) T { return list[b.IntN(len(list))] }

// fillGap plants what lies across from a hub, and returns a vertex of each enclosed component.
func (p *planter) fillGap(x float64, outer int, hub string) (enclosed []string) {
	for _, from := range []float64{x + 0.25, x + 0.5} {
		if !p.chance(p.enclosed) {
			continue
		}
		if middle := p.zigzag(2-outer, from, from+0.25); p.chance(p.clutter) {
			p.Path(hub, pick(p.Builder, middle))
		} else {
			enclosed = append(enclosed, middle[0])
		}
	}
	for p.chance(p.clutter) {
		switch near := x + 0.1 + 0.8*p.Float64(); p.IntN(4) {
		case 0:
			p.at(p.IntN(3), near)
		case 1:
			p.strayEdge(near)
		default:
			p.Path(hub, p.at(1, near))
		}
	}
	return enclosed
}

// strayEdge joins two vertices near x, which closes gaps, makes long edges and sometimes crossings.
func (p *planter) strayEdge(x float64) {
	near := slices.DeleteFunc(slices.Clone(p.spots), func(s spot) bool { return s.x < x-1 || s.x > x+1 })
	if a, b := pick(p.Builder, near), pick(p.Builder, near); a.level != b.level {
		p.Path(a.id, b.id)
	}
}

func (p *planter) constrain(count int) {
	for tries := 0; count > 0 && tries < 200*len(p.spots); tries++ {
		a, b := pick(p.Builder, p.spots), pick(p.Builder, p.spots)
		ahead := b.x - a.x + p.blur*(2*p.Float64()-1)
		if a != b && a.level == b.level && 0 < ahead && ahead < 2 {
			p.order(a.id, b.id)
			count--
		}
	}
}
