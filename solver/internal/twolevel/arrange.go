package twolevel

import (
	"terrace/internal/model"
	"terrace/solver/internal/narrate"
	"terrace/solver/internal/partialorder"
)

// block is a stretch of the drawing: one caterpillar with the isolated vertices that the
// constraints hold between two of its vertices, or else one isolated vertex.
type block struct {
	// caterpillar is an index, or None.
	caterpillar int
	vertices    []int
	// constraints name vertices by their index in this block.
	constraints []partialorder.Pair
}

// arrange orders both levels under acyclic constraints. The rows are nil if that fails or time is up.
func (s *solver) arrange(constraints []partialorder.Pair, directions []direction) (rows [][]int, failure *model.Step) {
	blocks, indexInBlock, failure := s.orderBlocks(constraints)
	if failure != nil || s.run.Err() != nil {
		return nil, failure
	}
	s.tellComponentOrder(blocks)
	order := make([]int, 0, len(s.p.Vertices))
	for _, b := range blocks {
		if s.run.Spend(len(b.vertices) + len(b.constraints)) {
			return nil, nil
		}
		sorted := b.vertices
		if b.caterpillar != model.None {
			if sorted = s.sortBlock(b, indexInBlock, directions); s.run.Err() != nil {
				return nil, nil
			} else if sorted == nil {
				return nil, s.noDirection(s.caterpillars[b.caterpillar], directions)
			}
		}
		order = append(order, sorted...)
	}
	rows = narrate.ByRow(s.l, order)
	s.tellDrawing(rows)
	return rows, nil
}

// orderBlocks contracts each caterpillar in the graph of constraints. The strong components of
// what remains are the blocks, and two caterpillars in one cannot be separated (Blažej et al., Lemma 9).
// Isolated vertices stay in the graph, which passes constraints on without a transitive closure.
func (s *solver) orderBlocks(constraints []partialorder.Pair) (blocks []block, indexInBlock []int, failure *model.Step) {
	n := len(s.p.Vertices)
	contracted := func(v int) int {
		if c := s.caterpillarOf[v]; c != model.None {
			return s.caterpillars[c].spine[0]
		}
		return v
	}
	var between []partialorder.Pair
	for _, pair := range constraints {
		if left, right := contracted(pair.Left), contracted(pair.Right); left != right {
			between = append(between, partialorder.Pair{Left: left, Right: right})
		}
	}
	if s.run.Spend(len(constraints)) {
		return nil, nil, nil
	}
	componentOf, count := partialorder.NewGraph(n, between).StrongComponents()
	if s.run.Spend(n + len(between)) {
		return nil, nil, nil
	}
	blockOf, indexInBlock := make([]int, n), make([]int, n)
	for _, vertices := range model.Bucket(count, n, func(v int) int { return componentOf[contracted(v)] }) {
		if len(vertices) == 0 {
			continue
		}
		if s.run.Spend(len(vertices)) {
			return nil, nil, nil
		}
		b := block{caterpillar: model.None, vertices: vertices}
		for i, v := range vertices {
			blockOf[v], indexInBlock[v] = len(blocks), i
			if c := s.caterpillarOf[v]; b.caterpillar == model.None {
				b.caterpillar = c
			} else if c != model.None && c != b.caterpillar {
				return nil, nil, s.entangled(s.caterpillars[b.caterpillar], s.caterpillars[c])
			}
		}
		blocks = append(blocks, b)
	}
	for _, pair := range constraints {
		if b := &blocks[blockOf[pair.Left]]; blockOf[pair.Left] == blockOf[pair.Right] {
			b.constraints = append(b.constraints, partialorder.Pair{Left: indexInBlock[pair.Left], Right: indexInBlock[pair.Right]})
		}
	}
	return blocks, indexInBlock, nil
}

// sortBlock returns the block's vertices in an order that suits one of the directions, or nil.
func (s *solver) sortBlock(b block, indexInBlock []int, directions []direction) []int {
	c := s.caterpillars[b.caterpillar]
	toVertices := func(indices []int) []int {
		for i, index := range indices {
			indices[i] = b.vertices[index]
		}
		return indices
	}
	for _, d := range directions {
		s.tellDirection(c, d)
		constraints := b.constraints
		s.zigzag(c, d, func(left, right int) {
			constraints = append(constraints, partialorder.Pair{Left: indexInBlock[left], Right: indexInBlock[right]})
		})
		if s.run.Spend(len(b.vertices)) {
			return nil
		}
		order, cycle := partialorder.NewGraph(len(b.vertices), constraints).Sort()
		if cycle == nil {
			s.tellSorted(c, toVertices(order))
			return order
		}
		s.tellCycle(c, toVertices(cycle))
	}
	return nil
}
