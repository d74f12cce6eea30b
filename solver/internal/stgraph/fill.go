package stgraph

import (
	"fmt"

	"terrace/internal/model"
)

// Filler builds an embedding by giving each vertex and edge the leftmost free place on its levels.
type Filler struct {
	p      *model.Problem
	run    *model.Run
	line   int
	levels []int
	rank   []int
	rows   []model.Row
	placed []bool
	// done and path are the edges of the earlier paths and of the current one. Only steps use them.
	done, path []int
}

// NewFiller starts with empty levels. Its steps point to the given line of the caller's pseudocode.
// The error is a *model.LimitError.
func NewFiller(p *model.Problem, levels []int, run *model.Run, line int) (*Filler, error) {
	occupied, rank := model.RankLevels(levels)
	// passing holds the change, from row to row, in the number of edges that pass.
	vertices, passing := make([]int, len(occupied)), make([]int, len(occupied))
	items := len(rank)
	for _, r := range rank {
		vertices[r]++
	}
	for _, arc := range p.Edges {
		passing[rank[arc.Lower]+1]++
		passing[rank[arc.Upper]]--
		items += rank[arc.Upper] - rank[arc.Lower] - 1
	}
	if err := model.CheckLimit("items on the levels (vertices, and long edges once for each level that they pass)", items, model.MaxItems); err != nil {
		return nil, err
	}
	f := &Filler{p: p, run: run, line: line, levels: levels, rank: rank,
		rows: make([]model.Row, len(occupied)), placed: make([]bool, len(rank))}
	store, edges := make([]model.Item, items), 0
	for r, level := range occupied {
		edges += passing[r]
		size := vertices[r] + edges
		f.rows[r], store = model.Row{Level: level, Items: store[:0:size]}, store[size:]
	}
	return f, nil
}

// Walk places all that a left-first depth-first search reaches from root. fans lists, left to
// right, the arcs that leave each vertex; they all lead up, or all lead down. arcs starts with the
// problem's edges, and any further ones are helper edges, which are followed but not placed.
//
// In a plane st-graph the search meets whatever lies further left first, so nothing crosses.
func (f *Filler) Walk(root int, arcs []model.Arc, fans [][]int) {
	type frame struct{ vertex, next int }
	f.place(root)
	for stack := []frame{{root, 0}}; len(stack) > 0 && f.run.Err() == nil; {
		top := &stack[len(stack)-1]
		if top.next == len(fans[top.vertex]) {
			stack = stack[:len(stack)-1]
			f.narratePath()
			continue
		}
		e := fans[top.vertex][top.next]
		top.next++
		if e < len(f.p.Edges) {
			f.pass(e)
		}
		if w := arcs[e].Lower + arcs[e].Upper - top.vertex; f.place(w) {
			stack = append(stack, frame{w, 0})
		} else {
			f.narratePath()
		}
	}
}

func (f *Filler) place(v int) (isNew bool) {
	if f.placed[v] {
		return false
	}
	f.placed[v] = true
	f.add(f.rank[v], model.VertexItem, v)
	f.run.Spend(1)
	return true
}

func (f *Filler) pass(e int) {
	from, to := f.rank[f.p.Edges[e].Lower], f.rank[f.p.Edges[e].Upper]
	for r := from + 1; r < to; r++ {
		f.add(r, model.EdgeItem, e)
	}
	f.run.Spend(to - from)
	if Detailed(f.p, f.run) {
		f.path = append(f.path, e)
	}
}

func (f *Filler) add(row int, kind model.ItemKind, index int) {
	f.rows[row].Items = append(f.rows[row].Items, model.Item{Kind: kind, Index: int32(index)})
}

func (f *Filler) narratePath() {
	if len(f.path) == 0 {
		return
	}
	p, first, last := f.p, f.p.Edges[f.path[0]], f.p.Edges[f.path[len(f.path)-1]]
	from, to := first.Lower, last.Upper
	if f.levels[last.Lower] < f.levels[first.Lower] {
		from, to = last.Lower, first.Upper
	}
	f.run.Emit(model.Step{Line: f.line, Intervals: Pinned(p, f.levels),
		Text:  fmt.Sprintf("The leftmost unplaced path, from %s to %s, takes the leftmost free place on each of its levels.", p.Name(from), p.Name(to)),
		Marks: []model.Mark{p.Mark(model.Settled, "placed", nil, f.done), p.Mark(model.Focus, "next path", []int{from, to}, f.path)}})
	f.done, f.path = append(f.done, f.path...), f.path[:0]
}

// Outcome is the Yes with all that was placed, unless time ran out.
func (f *Filler) Outcome() (model.Outcome, error) {
	if err := f.run.Err(); err != nil {
		return model.Outcome{}, err
	}
	if f.run.Watched() {
		f.run.Emit(model.Step{Line: f.line, Intervals: Pinned(f.p, f.levels), Text: "Every vertex and edge has its place, and nothing crosses."})
	}
	return model.Found(&model.Embedding{Rows: f.rows}), nil
}
