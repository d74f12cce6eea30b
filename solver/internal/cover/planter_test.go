package cover

import (
	"terrace/internal/model"
	"terrace/solver/internal/crosscheck"
)

// planter draws a hidden drawing from left to right round a few hubs. It knows nothing of ear-faces:
// each ear gets its two edges at times of its own.
type planter struct {
	*crosscheck.Builder
	mix
	// open holds, for each level, the vertex that may still get edges.
	open   []*planted
	joined map[[2]string]bool
}

type planted struct {
	id    string
	level int
	isHub bool
}

// mix says how large a drawing is, and how likely each kind of vertex.
type mix struct {
	hubs, levels, moves int
	leaves, paths, ears int
	// thirdEdges is the percentage of ears that stay open for another edge.
	thirdEdges int
}

func plant(b *crosscheck.Builder, m mix) {
	p := &planter{Builder: b, mix: m, open: make([]*planted, m.levels), joined: map[[2]string]bool{}}
	// Each hub opens at a random move, or as soon after it as it finds a free level.
	opens := make([]int, m.hubs)
	for i := range opens {
		opens[i] = b.IntN(m.moves) * min(i, 1) * 3 / 4
	}
	for move := range m.moves {
		for i, at := range opens {
			if level := p.hubLevel(); at <= move && p.open[level] == nil {
				p.open[level], opens[i] = &planted{id: b.Vertex(level), level: level, isHub: true}, m.moves
			}
		}
		p.grow()
		for level, v := range p.open {
			switch {
			case v == nil:
			case v.isHub && b.IntN(m.moves) < 2:
				p.open[level] = nil
			case !v.isHub && b.IntN(3) == 0:
				p.addEdge(v)
			}
		}
	}
	for range 3 {
		for _, v := range p.open {
			if v != nil && !v.isHub {
				p.addEdge(v)
			}
		}
	}
}

func (p *planter) hubLevel() int { return (p.IntN(p.levels) + p.IntN(p.levels)) / 2 }

// sees returns the open vertex that is next to a level, going up or down.
func (p *planter) sees(level, step int) *planted {
	for level += step; level >= 0 && level < p.levels; level += step {
		if p.open[level] != nil {
			return p.open[level]
		}
	}
	return nil
}

func (p *planter) join(v, hub *planted) bool {
	if hub == nil || !hub.isHub || p.joined[[2]string{v.id, hub.id}] || p.joined[[2]string{hub.id, v.id}] {
		return false
	}
	p.joined[[2]string{v.id, hub.id}] = true
	p.Path(v.id, hub.id)
	return true
}

// addEdge gives an open vertex another edge if it can, and mostly closes it at the second.
func (p *planter) addEdge(v *planted) {
	step := 1 - 2*p.IntN(2)
	if (p.join(v, p.sees(v.level, step)) || p.join(v, p.sees(v.level, -step))) && p.IntN(100) >= p.thirdEdges {
		p.open[v.level] = nil
	}
}

func (p *planter) grow() {
	level, step := p.IntN(p.levels), 1-2*p.IntN(2)
	near, far := p.sees(level, step), p.sees(level, -step)
	if v := p.open[level]; v != nil {
		if v.isHub && p.IntN(2) == 0 {
			p.join(v, near)
		}
		return
	}
	if near == nil || !near.isHub {
		near, far = far, near
	}
	if near == nil || !near.isHub {
		if p.IntN(10) == 0 {
			p.Vertex(level)
		}
		return
	}
	kind := p.IntN(p.leaves + p.paths + p.ears)
	if kind >= p.leaves+p.paths {
		// Ears nest, so most start as far out as they can.
		for out := max(-1, min(1, level-near.level)); p.IntN(4) > 0 && level+out >= 0 && level+out < p.levels && p.open[level+out] == nil; {
			level += out
		}
	}
	v := &planted{id: p.Vertex(level), level: level}
	p.join(v, near)
	switch {
	case kind < p.leaves:
	case kind < p.leaves+p.paths:
		p.join(v, far)
	default:
		p.open[level] = v
	}
}

// disturb constrains a hidden drawing, loosely or in full, and in most instances moves a few vertices
// along their level first. That gives nos which are close to a yes.
func disturb(b *crosscheck.Builder) *model.Instance {
	for range b.IntN(4) * (1 + len(b.Vertices)/40) {
		if row := b.Rows[*b.Vertices[b.IntN(len(b.Vertices))].Level]; len(row) > 1 {
			i := b.IntN(len(row) - 1)
			j := i + 1 + b.IntN(min(3, len(row)-1-i))
			row[i], row[j] = row[j], row[i]
		}
	}
	kept := []float64{0.4, 0.7, 0.9, 1}[b.IntN(4)]
	for _, row := range b.Rows {
		for i := range row {
			for j := i + 1; j < min(i+3, len(row)); j++ {
				if b.Float64() < kept/float64(j-i) {
					b.Order = append(b.Order, []string{row[i], row[j]})
				}
			}
		}
	}
	return b.Shuffled()
}

// planting is a family of disturbed hidden drawings.
func planting(pick func(b *crosscheck.Builder) mix) crosscheck.Family {
	return func(seed uint64) *model.Instance {
		m := pick(crosscheck.NewBuilder(^seed, 0))
		b := crosscheck.NewBuilder(seed, m.levels)
		plant(b, m)
		return disturb(b)
	}
}
