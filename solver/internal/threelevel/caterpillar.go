package threelevel

import (
	"slices"

	"terrace/internal/model"
)

// caterpillar is a component of one band alone. Those of a band cannot interleave, and each has two
// orientations at most, so one constraint orders two of them, or orients one, by implication.
type caterpillar struct {
	band band
	// vertices begins on the middle level.
	vertices []int
}

// findCaterpillars returns the reason where a band holds something else.
func (p *part) findCaterpillars() *model.Step {
	for _, b := range bothBands {
		parent := p.unset()
		p.caterpillarOf[b] = p.unset()
		for _, root := range p.middle {
			if parent[root] != model.None || len(p.neighbours[b][root]) == 0 {
				continue
			}
			c := caterpillar{b, p.explore(root, parent, b)}
			edgeEnds := 0
			for _, v := range c.vertices {
				if onSpine := p.spineNeighbours(b, v); len(onSpine) > 2 {
					return p.spineForks(b, v, onSpine)
				}
				p.caterpillarOf[b][v] = len(p.caterpillars)
				edgeEnds += len(p.neighbours[b][v])
			}
			if edgeEnds/2 >= len(c.vertices) {
				return p.spineCloses(c)
			}
			p.caterpillars = append(p.caterpillars, c)
		}
	}
	p.tellCaterpillars()
	return nil
}

func (p *part) onSpine(b band, v int) bool { return len(p.neighbours[b][v]) > 1 }

func (p *part) spineNeighbours(b band, v int) []int {
	return slices.DeleteFunc(slices.Clone(p.neighbours[b][v]), func(w int) bool { return !p.onSpine(b, w) })
}

// orientation returns two vertices whose order is the caterpillar's orientation. A star has none.
func (p *part) orientation(c caterpillar) (decisive pair, exists bool) {
	middle := p.onMiddle(c.vertices)
	i := slices.IndexFunc(middle, func(v int) bool { return p.onSpine(c.band, v) })
	if i < 0 || len(middle) < 2 {
		return pair{}, false
	}
	return pair{Left: middle[i], Right: middle[(i+1)%len(middle)]}, true
}
