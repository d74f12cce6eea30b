package threelevel

import (
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/partialorder"
)

const (
	levels    = 3
	middleRow = 1
)

// band is the space between the middle level and one of the other two.
type band int

const (
	lowerBand band = iota
	upperBand
)

var bothBands = []band{lowerBand, upperBand}

func (b band) other() band { return 1 - b }

type pair = partialorder.Pair

// part is a strong component of the component–constraint graph (Lemma 10). It numbers its own
// vertices, among them the points where long edges pass the middle level.
type part struct {
	l   *model.Layering
	run *model.Run
	// nodes gives each vertex its node in the layering.
	nodes    []int
	segments []model.Segment
	given    []pair

	rows       [levels][]int
	neighbours [2][][]int
	// middle lists the middle-level vertices that have an edge. The others only pass constraints on.
	middle []int
	// components lists the vertices of each component with an edge.
	components  [][]int
	componentOf []int

	caterpillars  []caterpillar
	caterpillarOf [2][]int
}

// split lists the parts so that no constraint leads to an earlier one.
func split(l *model.Layering, given []pair, run *model.Run) []*part {
	segments, arcs := slices.Concat(l.Bands...), slices.Clone(given)
	for _, s := range segments {
		arcs = append(arcs, pair{Left: s.Lower, Right: s.Upper}, pair{Left: s.Upper, Right: s.Lower})
	}
	if run.Spend(len(l.Items) + len(arcs)) {
		return nil
	}
	partOf, count := partialorder.NewGraph(len(l.Items), arcs).StrongComponents()
	parts, local := make([]*part, count), make([]int, len(l.Items))
	for node, index := range partOf {
		if run.Spend(1) {
			return nil
		}
		if parts[index] == nil {
			parts[index] = &part{l: l, run: run}
		}
		p := parts[index]
		local[node], p.nodes = len(p.nodes), append(p.nodes, node)
	}
	for _, s := range segments {
		p := parts[partOf[s.Lower]]
		p.segments = append(p.segments, model.Segment{Edge: s.Edge, Lower: local[s.Lower], Upper: local[s.Upper]})
	}
	for _, c := range given {
		if p := parts[partOf[c.Left]]; p == parts[partOf[c.Right]] {
			p.given = append(p.given, pair{Left: local[c.Left], Right: local[c.Right]})
		}
	}
	return parts
}

func (p *part) row(v int) int { return p.l.RowOf[p.nodes[v]] }

// bandAt is the band that holds the edges of a vertex of the top or bottom level.
func (p *part) bandAt(outer int) band { return band(p.row(outer) / 2) }

func (p *part) onMiddle(vertices []int) []int {
	return slices.DeleteFunc(slices.Clone(vertices), func(v int) bool { return p.row(v) != middleRow })
}

func (p *part) inLayering(vertices []int) []int {
	nodes := make([]int, len(vertices))
	for i, v := range vertices {
		nodes[i] = p.nodes[v]
	}
	return nodes
}

// unset has None for each vertex.
func (p *part) unset() []int { return slices.Repeat([]int{model.None}, len(p.nodes)) }

func (p *part) findComponents() {
	p.run.Spend(len(p.nodes) + len(p.segments))
	for b := range p.neighbours {
		p.neighbours[b] = make([][]int, len(p.nodes))
	}
	for _, s := range p.segments {
		neighbours := p.neighbours[p.row(s.Lower)]
		neighbours[s.Lower], neighbours[s.Upper] = append(neighbours[s.Lower], s.Upper), append(neighbours[s.Upper], s.Lower)
	}
	for v := range p.nodes {
		p.rows[p.row(v)] = append(p.rows[p.row(v)], v)
	}
	for _, v := range p.rows[middleRow] {
		if len(p.neighbours[lowerBand][v])+len(p.neighbours[upperBand][v]) > 0 {
			p.middle = append(p.middle, v)
		}
	}
	parent := p.unset()
	p.componentOf = p.unset()
	for _, root := range p.middle {
		if parent[root] != model.None {
			continue
		}
		component := p.explore(root, parent, bothBands...)
		for _, v := range component {
			p.componentOf[v] = len(p.components)
		}
		p.components = append(p.components, component)
	}
}

// explore searches the given bands breadth first, and lists the vertices that it reaches. It gives
// each a parent, the root itself, and enters none that has one already.
func (p *part) explore(root int, parent []int, bands ...band) []int {
	parent[root] = root
	reached := []int{root}
	for i := 0; i < len(reached); i++ {
		for _, b := range bands {
			for _, w := range p.neighbours[b][reached[i]] {
				if parent[w] == model.None {
					parent[w], reached = reached[i], append(reached, w)
				}
			}
		}
	}
	p.run.Spend(len(reached))
	return reached
}
