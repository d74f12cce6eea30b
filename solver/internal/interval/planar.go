package interval

import (
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/planarity"
)

func (g *graph) ends() [][2]int {
	ends := make([][2]int, len(g.arcs), g.size()+len(g.lo)+1)
	for e, arc := range g.arcs {
		ends[e] = [2]int{arc.Lower, arc.Upper}
	}
	return ends
}

// planarityFault says why not, unless some planar embedding keeps the incoming edges of each vertex
// together, as every upward drawing does. It pulls each vertex apart into an edge between its two kinds.
func (g *graph) planarityFault(run *model.Run) (string, error) {
	n, ends := len(g.lo), g.ends()
	for v := range g.lo {
		if len(g.up[v]) > 1 && len(g.down[v]) > 1 {
			for _, e := range g.up[v] {
				ends[e][0] = n
			}
			ends = append(ends, [2]int{v, n})
			n++
		}
	}
	if bimodal, err := planarity.Test(n, ends, run); bimodal || err != nil {
		return "", err
	}
	if planar, err := planarity.Test(len(g.lo), g.ends(), run); !planar {
		return "The graph is not planar.", err
	}
	return "No planar embedding keeps the incoming edges of each vertex together, as an upward drawing must.", nil
}

// openScaffold looks for a drawing in which every source sees the bottom and every sink the top,
// which needs no lifts. It returns nil where there is none, or where the graph has constraints.
func (g *graph) openScaffold(run *model.Run) (*scaffold, error) {
	if len(g.leftOf) > 0 {
		return nil, nil
	}
	if len(g.lo) == 1 {
		return &scaffold{across: []model.Item{vertexItem(0)}}, nil
	}
	bottom, top, m, ends := len(g.lo), len(g.lo)+1, len(g.arcs), g.ends()
	ends = append(ends, [2]int{bottom, top})
	for v := range g.lo {
		if len(g.down[v]) == 0 {
			ends = append(ends, [2]int{bottom, v})
		}
		if len(g.up[v]) == 0 {
			ends = append(ends, [2]int{v, top})
		}
	}
	rotation, planar, err := planarity.Embed(top+1, ends, run)
	if !planar {
		return nil, err
	}
	l := walker{graph: g, out: make([][]int, len(g.lo)), leftmostIn: filled(len(g.lo), none), beside: make([][]int, m+1)}
	for v := range g.lo {
		// Clockwise, the outgoing edges follow the incoming ones, from left to right.
		ring := rotation[v]
		if run.Spend(1 + len(ring)) {
			return nil, run.Err()
		}
		for i, e := range ring {
			if ends[e][0] == v && ends[ring[(i+len(ring)-1)%len(ring)]][1] == v {
				l.out[v] = slices.Concat(ring[i:], ring[:i])[:len(g.up[v])]
			}
		}
	}
	ring := rotation[bottom]
	outer := slices.Index(ring, m)
	for _, e := range slices.Concat(ring[outer+1:], ring[:outer]) {
		l.beside[m] = append(l.beside[m], ends[e][1])
	}
	return &scaffold{across: l.walk(run)}, run.Err()
}
