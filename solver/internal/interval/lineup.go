package interval

import (
	"iter"

	"terrace/internal/model"
	"terrace/solver/internal/cdcl"
)

// lineup is a total order on items that each have a range of slots, of which only those pairs cost
// anything whose ranges overlap, or nearly. It keeps one order for each of a few windows over the slots.
type lineup struct {
	// windows lists the items of each window. An item is in consecutive windows from its first on,
	// and places has its index in each of them.
	windows [][]int
	first   []int
	places  [][]int
	// literals has a triangle of pairs for each window, from its offset on.
	offset   []int
	pairs    int
	literals []cdcl.Lit
	order    *cdcl.Order
}

// minWindow keeps windows from being so small that repeating their items is the main cost.
const minWindow = 8

func newLineup(first, last []int, slots int) *lineup {
	n := len(first)
	l := &lineup{first: make([]int, n), places: make([][]int, n)}
	var window []int
	add := func(item int) {
		l.places[item], window = append(l.places[item], len(window)), append(window, item)
	}
	finish := func() []int {
		full := window
		l.windows, l.offset, window = append(l.windows, full), append(l.offset, l.pairs), nil
		l.pairs += len(full) * (len(full) - 1) / 2
		return full
	}
	ending, ended := make([]int, slots), 0
	for slot, starting := range model.Bucket(slots, n, func(item int) int { return first[item] }) {
		if len(starting) > 0 && ended >= minWindow && 3*ended >= len(window) {
			for _, item := range finish() {
				if last[item] >= slot {
					add(item)
				}
			}
			ended = 0
		}
		for _, item := range starting {
			l.first[item] = len(l.windows)
			add(item)
			ending[last[item]]++
		}
		ended += ending[slot]
	}
	finish()
	return l
}

// attach hands the order to a solver. It asks once for each pair for the literal "a comes before b".
func (l *lineup) attach(s *cdcl.Solver, before func(a, b int) cdcl.Lit) (err error) {
	sizes := make([]int, len(l.windows))
	for w, items := range l.windows {
		sizes[w] = len(items)
	}
	l.literals = make([]cdcl.Lit, 0, l.pairs)
	l.order, err = cdcl.NewOrder(s, sizes, func(w, i, j int) cdcl.Lit {
		if a, b := l.windows[w][i], l.windows[w][j]; max(l.first[a], l.first[b]) < w {
			l.literals = append(l.literals, l.before(a, b))
		} else {
			l.literals = append(l.literals, before(a, b))
		}
		return l.literals[len(l.literals)-1]
	})
	return err
}

// pair numbers two items that share a window, and says whether a is listed first.
func (l *lineup) pair(a, b int) (index int, inOrder bool) {
	w := max(l.first[a], l.first[b])
	i, j := l.places[a][w-l.first[a]], l.places[b][w-l.first[b]]
	later := max(i, j)
	return l.offset[w] + later*(later-1)/2 + min(i, j), i < j
}

func (l *lineup) before(a, b int) cdcl.Lit {
	index, inOrder := l.pair(a, b)
	return l.literals[index].If(inOrder)
}

// near yields each item that shares a window with a, once. That includes a.
func (l *lineup) near(a int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for w := l.first[a]; w < l.first[a]+len(l.places[a]); w++ {
			for _, b := range l.windows[w] {
				if w == max(l.first[a], l.first[b]) && !yield(b) {
					return
				}
			}
		}
	}
}

// sorted merges the windows' orders in a model into one.
func (l *lineup) sorted() []int {
	n := len(l.first)
	list := newRing(n)
	for w, items := range l.windows {
		inOrder := make([]int, len(items))
		for i, item := range items {
			inOrder[l.order.Position(w, i)] = item
		}
		at := list.head
		for _, item := range inOrder {
			if l.first[item] == w {
				list.insertAfter(at, item)
			}
			at = item
		}
	}
	return list.list()
}
