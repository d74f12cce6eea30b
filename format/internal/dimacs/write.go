// Package dimacs writes the plain encoding of a levelled problem as CNF: a variable for each pair
// of items in a level, with transitivity spelt out. It shares no code with the solver.
package dimacs

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"terrace/internal/model"
	"terrace/internal/source"
)

const (
	maxClauses = 20_000_000
	// truth is the literal that always holds. It never reaches the file.
	truth = math.MaxInt32
)

// Write writes a formula that is satisfiable exactly when the problem has a drawing. It refuses a
// problem that it cannot encode in full, since leaving a constraint out could change the verdict.
func Write(w io.Writer, p *model.Problem) error {
	if !p.Levelled {
		return errors.New("the plain CNF encoding needs a level for every vertex; assign levels first")
	}
	if p.Radial && p.Pins != nil {
		return errors.New("the plain CNF encoding cannot carry a partial drawing on circles; unpin it first")
	}
	e, err := newEncoder(p)
	if err != nil {
		return err
	}
	// The header needs the count, so the clauses are made twice instead of being kept.
	if e.encode(); e.full() {
		return model.CheckLimit("clauses", e.clauses, maxClauses)
	}
	e.out = bufio.NewWriter(w)
	e.legend()
	fmt.Fprintf(e.out, "p cnf %d %d\n", e.variables, e.clauses)
	e.clauses = 0
	e.encode()
	return e.out.Flush()
}

// encoder numbers the items of each rank: its vertices, the edges that pass, and cluster borders.
type encoder struct {
	*model.Problem
	// names has the items of each rank, of which the first vertexCount are vertices.
	names       [][]string
	vertexCount []int
	// item is a vertex's number in its rank. An edge and a cluster's left border have one in each rank
	// that they span, and the right border has the next.
	item             []int
	track, leftTrack [][]int
	// band lists the edges between each rank and the next.
	band [][]int
	// pairBase and windingBase are the last variable before those of each rank and band.
	pairBase, windingBase []int
	variables, clauses    int
	// out is nil while the clauses are only counted.
	out *bufio.Writer
}

func (e *encoder) full() bool { return e.clauses > maxClauses }

// checkSize counts the items and the clauses for transitivity before anything is built.
func checkSize(p *model.Problem) error {
	growth := make([]int, len(p.Levels)+1)
	span := func(lo, hi, items int) { growth[lo], growth[hi+1] = growth[lo]+items, growth[hi+1]-items }
	for _, rank := range p.Rank {
		span(rank, rank, 1)
	}
	for _, arc := range p.Edges {
		span(p.Rank[arc.Lower]+1, p.Rank[arc.Upper]-1, 1)
	}
	for _, c := range p.Clusters {
		span(c.LoRank, c.HiRank, 2)
	}
	width, items, clauses := 0, 0, 0.0
	for _, step := range growth {
		width += step
		items, clauses = items+width, clauses+float64(width)*float64(width-1)*float64(width-2)/3
	}
	if err := model.CheckLimit("clauses", int(min(clauses, 1<<62)), maxClauses); err != nil {
		return err
	}
	return model.CheckLimit("items in the levels", items, model.MaxItems)
}

func newEncoder(p *model.Problem) (*encoder, error) {
	if err := checkSize(p); err != nil {
		return nil, err
	}
	ranks := len(p.Levels)
	e := &encoder{Problem: p, names: make([][]string, ranks), vertexCount: make([]int, ranks), band: make([][]int, ranks)}
	add := func(rank int, name string) int {
		e.names[rank] = append(e.names[rank], name)
		return len(e.names[rank]) - 1
	}
	for v, rank := range p.Rank {
		e.item = append(e.item, add(rank, "vertex "+source.Quote(p.Vertices[v].ID)))
		e.vertexCount[rank]++
	}
	for i, arc := range p.Edges {
		track, name := []int{e.item[arc.Lower]}, "edge "+source.Quote(arc.ID)
		for rank := p.Rank[arc.Lower]; rank < p.Rank[arc.Upper]; rank++ {
			if e.band[rank] = append(e.band[rank], i); rank > p.Rank[arc.Lower] {
				track = append(track, add(rank, name))
			}
		}
		e.track = append(e.track, append(track, e.item[arc.Upper]))
	}
	for _, c := range p.Clusters {
		var track []int
		for rank := c.LoRank; rank <= c.HiRank; rank++ {
			track = append(track, add(rank, "left border of "+source.Quote(c.ID)))
			add(rank, "right border of "+source.Quote(c.ID))
		}
		e.leftTrack = append(e.leftTrack, track)
	}
	for rank, row := range e.names {
		e.pairBase = append(e.pairBase, e.variables)
		e.variables += len(row) * (len(row) - 1) / 2
		if e.windingBase = append(e.windingBase, e.variables); p.Radial {
			e.variables += len(e.band[rank])
		}
	}
	return e, nil
}

func (e *encoder) legend() {
	fmt.Fprintf(e.out, "c %s, plain encoding\n", e.Variant())
	fmt.Fprintln(e.out, "c For items i < j of a level, the variable base + j(j-1)/2 + i + 1 says that i is left of j.")
	for rank, row := range e.names {
		fmt.Fprintf(e.out, "c level %d base %d\n", e.Levels[rank], e.pairBase[rank])
		for i, name := range row {
			fmt.Fprintf(e.out, "c   item %d %s\n", i, name)
		}
		if !e.Radial {
			continue
		}
		for i, edge := range e.band[rank] {
			fmt.Fprintf(e.out, "c   variable %d: edge %s crosses the cut on its way to the next level\n", e.windingBase[rank]+i+1, source.Quote(e.Edges[edge].ID))
		}
	}
}

// left is the literal for "a is left of b" in a rank.
func (e *encoder) left(rank, a, b int) int {
	switch {
	case a == b:
		return -truth
	case a > b:
		return -e.left(rank, b, a)
	}
	return e.pairBase[rank] + b*(b-1)/2 + a + 1
}

func (e *encoder) clause(literals ...int) {
	for _, literal := range literals {
		if literal == truth {
			return
		}
	}
	if e.clauses++; e.out == nil {
		return
	}
	line := e.out.AvailableBuffer()
	for _, literal := range literals {
		if literal != -truth {
			line = append(strconv.AppendInt(line, int64(literal), 10), ' ')
		}
	}
	// Flush reports the first error.
	_, _ = e.out.Write(append(line, "0\n"...))
}

func (e *encoder) equal(a, b int) {
	e.clause(-a, b)
	e.clause(a, -b)
}
