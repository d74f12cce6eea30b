package crosscheck

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"terrace/internal/model"
)

// Builder writes an instance whose hidden drawing has each level's vertices in the order of their making.
type Builder struct {
	*rand.Rand
	model.Instance
	// Rows lists the ids on each level.
	Rows [][]string
}

// NewBuilder starts an instance with the levels from 0 to before the given number.
func NewBuilder(seed uint64, levels int) *Builder {
	return &Builder{Rand: rand.New(rand.NewPCG(seed, 1)), Rows: make([][]string, levels)}
}

// Vertex adds a vertex at the right end of a level.
func (b *Builder) Vertex(level int) string {
	id := fmt.Sprintf("v%d", len(b.Vertices))
	b.Vertices, b.Rows[level] = append(b.Vertices, model.Vertex{ID: id, Level: &level}), append(b.Rows[level], id)
	return id
}

// Path joins each vertex to the next.
func (b *Builder) Path(ids ...string) {
	for i := 1; i < len(ids); i++ {
		b.Edges = append(b.Edges, model.Edge{From: ids[i-1], To: ids[i]})
	}
}

// Constrain adds up to count constraints on vertices at most reach apart. They hold in the hidden
// drawing, except that each is turned round with the given probability.
func (b *Builder) Constrain(count, reach int, turned float64) {
	for range count {
		row := b.Rows[b.IntN(len(b.Rows))]
		if len(row) < 2 {
			continue
		}
		left := b.IntN(len(row) - 1)
		chain := []string{row[left], row[left+1+b.IntN(min(reach, len(row)-1-left))]}
		if b.Float64() < turned {
			slices.Reverse(chain)
		}
		b.Order = append(b.Order, chain)
	}
}

// Shuffled returns the instance with nothing in its lists to give the hidden drawing away.
func (b *Builder) Shuffled() *model.Instance {
	b.Shuffle(len(b.Vertices), func(i, j int) { b.Vertices[i], b.Vertices[j] = b.Vertices[j], b.Vertices[i] })
	b.Shuffle(len(b.Edges), func(i, j int) { b.Edges[i], b.Edges[j] = b.Edges[j], b.Edges[i] })
	return &b.Instance
}
