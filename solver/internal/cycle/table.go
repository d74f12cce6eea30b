package cycle

import (
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/normalform"
)

// cell pairs the lower source number i with the upper sink number j, both counted from the left.
type cell struct{ i, j int }

// table says, for one left end, which cells can lie above one another with all to their left
// cancelled. The two sides meet where i+j+1 is the number of sources, so each cell on that diagonal
// is one of the thesis's assignments, and one table serves them all.
type table struct {
	*ring
	p    *model.Problem
	form *normalform.Form
	run  *model.Run
	// start is the leftmost lower source, as an index of the ring.
	start int
	// rows[i] ends with the last reachable cell.
	rows [][]bool
}

// lower and upper give the ring's index of a source on each side.
func (t *table) lower(i int) int { return (t.start + i) % len(t.sources) }
func (t *table) upper(j int) int { return (t.start + len(t.sources) - 1 - j) % len(t.sources) }

// The lower side runs lowerSource(0), lowerSink(0), lowerSource(1) and so on, and the upper side
// runs upperSink(0), upperSource(0), upperSink(1).
func (t *table) lowerSource(i int) int { return t.sources[t.lower(i)] }
func (t *table) lowerSink(i int) int   { return t.sinks[t.lower(i)] }
func (t *table) upperSource(j int) int { return t.sources[t.upper(j)] }
func (t *table) upperSink(j int) int   { return t.sinks[t.upper(j)] }

// fitsBelow is Lemma 3.24: no path holds two helper edges, so each can be tested by itself.
func (t *table) fitsBelow(u, v int) bool { return t.form.Lo[u] < t.form.Hi[v] }

func (t *table) reached(i, j int) bool { return j < len(t.rows[i]) && t.rows[i][j] }

func (t *table) bySink(i, j int) bool {
	return i > 0 && t.reached(i-1, j) && t.fitsBelow(t.lowerSink(i-1), t.upperSink(j))
}

func (t *table) bySource(i, j int) bool {
	return j > 0 && t.reached(i, j-1) && t.fitsBelow(t.lowerSource(i), t.upperSource(j-1))
}

// fill returns the cells from the left end to where the sides meet, or nil.
func (t *table) fill() []cell {
	t.rows = t.rows[:0]
	t.narrateStart()
	for i := range t.sources {
		// Rows keep their storage from one left end to the next.
		t.rows = slices.Grow(t.rows, 1)[:i+1]
		t.rows[i] = t.rows[i][:0]
		last := model.None
		for j := 0; i+j < len(t.sources) && (j == last+1 || i > 0 && j < len(t.rows[i-1])); j++ {
			reached := i+j == 0 || t.bySink(i, j) || t.bySource(i, j)
			if t.rows[i] = append(t.rows[i], reached); reached {
				last = j
			}
			if t.run.Watched() {
				t.narrateCell(i, j)
			}
		}
		if t.run.Spend(1+len(t.rows[i])) || last == model.None {
			return nil
		}
		if t.rows[i] = t.rows[i][:last+1]; i+last+1 == len(t.sources) {
			return t.pathTo(cell{i, last})
		}
	}
	return nil
}

func (t *table) pathTo(c cell) []cell {
	path := []cell{c}
	for c != (cell{}) {
		if t.bySink(c.i, c.j) {
			c.i--
		} else {
			c.j--
		}
		path = append(path, c)
	}
	slices.Reverse(path)
	return path
}
