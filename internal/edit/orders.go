package edit

import (
	"cmp"
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
)

func (e *editor) shortestChain() int {
	if e.radial() {
		return 3
	}
	return 2
}

func (e *editor) order(cmd Command) error {
	chain := slices.Clone(cmd.Vertices)
	if err := e.onOneLevel(chain, "An order"); err != nil {
		return err
	}
	switch {
	case len(chain) < e.shortestChain() && e.radial():
		return refuse("A circle has no left and right, so an order needs three vertices or more.")
	case len(chain) < e.shortestChain():
		return refuse("An order needs two vertices or more.")
	case slices.ContainsFunc(e.Order, func(other []string) bool { return len(other) == len(chain) && e.impliedBy(chain)(other) }):
		return refuse("That order is there already.")
	}
	e.Order = append(e.Order, chain)
	return nil
}

// impliedBy returns a test for whether another chain says nothing that chain does not.
func (e *editor) impliedBy(chain []string) func(other []string) bool {
	place := make(map[string]int, len(chain))
	for i, id := range chain {
		place[id] = i + 1
	}
	return func(other []string) bool {
		descents := 0
		for i, id := range other {
			if place[id] == 0 {
				return false
			}
			if i > 0 && place[id] < place[other[i-1]] {
				descents++
			}
		}
		return descents == 0 || e.radial() && len(other) > 2 && descents == 1 && place[other[len(other)-1]] < place[other[0]]
	}
}

func (e *editor) lockLevel(cmd Command) error {
	p, err := e.drawn()
	if err != nil {
		return err
	}
	var row []int
	for v, node := range p.Vertices {
		if node.HasLevel && node.Lo == cmd.Level {
			row = append(row, v)
		}
	}
	if len(row) < e.shortestChain() {
		return refuse("Level %d has %s, so there is no order to lock.", cmd.Level, words.Count(len(row), "fixed vertex", "fixed vertices"))
	}
	place := func(v int) float64 {
		if p.Radial {
			return model.Reduce(p.Sketch.At[v][0])
		}
		return p.Sketch.At[v][0]
	}
	slices.SortStableFunc(row, func(a, b int) int { return cmp.Compare(place(a), place(b)) })
	chain := make([]string, len(row))
	for i, v := range row {
		chain[i] = p.Vertices[v].ID
	}

	onLevel, implied := setOf(chain), e.impliedBy(chain)
	if slices.ContainsFunc(e.Order, func(other []string) bool { return len(other) == len(chain) && implied(other) }) {
		return refuse("Level %d is locked in this order already.", cmd.Level)
	}
	replaced, contrary := 0, 0
	e.Order = slices.DeleteFunc(e.Order, func(other []string) bool {
		switch {
		case len(other) == 0 || !onLevel[other[0]]:
		case implied(other) || len(other) == len(chain):
			replaced++
			return true
		case len(other) >= e.shortestChain():
			contrary++
		}
		return false
	})
	e.Order = append(e.Order, chain)
	if replaced > 0 {
		e.note("The lock replaces %s on this level.", words.Count(replaced, "earlier order", "earlier orders"))
	}
	if contrary > 0 {
		e.note("The lock contradicts %s on this level.", words.Count(contrary, "order", "orders"))
	}
	return nil
}

func (e *editor) lockEmbedding(Command) error {
	if e.radial() {
		return refuse("Edge orders work on lines only. Switch to lines first.")
	}
	p, err := e.drawn()
	if err != nil {
		return err
	}
	// How far to the right each edge moves for each level that it gets away from its end.
	leaving, arriving := make([]float64, len(p.Edges)), make([]float64, len(p.Edges))
	for edge, path := range p.Sketch.Paths {
		if err := mustRise(p, edge); err != nil {
			return err
		}
		last := len(path) - 1
		leaving[edge] = (path[1][0] - path[0][0]) / (path[1][1] - path[0][1])
		arriving[edge] = (path[last-1][0] - path[last][0]) / (path[last][1] - path[last-1][1])
	}
	before := e.EdgeOrder
	e.EdgeOrder = nil
	lock := func(edges []int, slope []float64) {
		if len(edges) < 2 {
			return
		}
		var chain []string
		for _, edge := range slices.SortedStableFunc(slices.Values(edges), func(a, b int) int { return cmp.Compare(slope[a], slope[b]) }) {
			chain = append(chain, p.Edges[edge].ID)
		}
		e.EdgeOrder = append(e.EdgeOrder, chain)
	}
	for v := range p.Vertices {
		lock(p.Down[v], arriving)
		lock(p.Up[v], leaving)
	}
	if len(before) > 0 && slices.EqualFunc(before, e.EdgeOrder, slices.Equal) {
		return refuse("This embedding is locked already.")
	}
	if e.EdgeOrder == nil {
		return refuse("No vertex has two edges on the same side, so there is no edge order to lock.")
	}
	return nil
}
