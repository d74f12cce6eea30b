package straight

import (
	"slices"

	"terrace/internal/model"
)

// The limits on one factorisation, in entries and in multiplications.
const (
	maxEntries = 4_000_000
	maxWork    = 400_000_000
)

// pattern says which entries Gaussian elimination fills in a symmetric sparse matrix. Variables are
// renumbered by their turn in the elimination.
type pattern struct {
	turnOf []int
	// Column k has the entries start[k] to start[k+1], in the later rows that rows names, rising.
	start []int
	rows  []int32
	// earlier lists, for each row, its entries in earlier columns, rising.
	earlier [][]entry
	work    int
}

type entry struct{ column, index int32 }

// eliminate orders the variables by least degree. The last, which meets every level, stays last.
func eliminate(n int, links [][2]int, run *model.Run) (*pattern, error) {
	last := n - 1
	neighbours := make([][]int32, last)
	for _, link := range links {
		if run.Spend(2) {
			return nil, run.Err()
		}
		if u, v := link[0], link[1]; u != last && v != last {
			neighbours[u], neighbours[v] = append(neighbours[u], int32(v)), append(neighbours[v], int32(u))
		}
	}
	// byDegree may hold stale entries, which are skipped.
	byDegree := make([][]int32, n)
	for v := range neighbours {
		slices.Sort(neighbours[v])
		neighbours[v] = slices.Compact(neighbours[v])
		byDegree[len(neighbours[v])] = append(byDegree[len(neighbours[v])], int32(v))
	}
	p := &pattern{turnOf: slices.Repeat([]int{model.None}, n), start: make([]int, 1, n+1)}
	var merged []int32
	for degree := 0; len(p.start) < n; {
		if len(byDegree[degree]) == 0 {
			degree++
			continue
		}
		v := byDegree[degree][0]
		if byDegree[degree] = byDegree[degree][1:]; p.turnOf[v] != model.None || len(neighbours[v]) != degree {
			continue
		}
		p.turnOf[v] = len(p.start) - 1
		p.rows = append(append(p.rows, neighbours[v]...), int32(last))
		p.start, p.work = append(p.start, len(p.rows)), p.work+(degree+2)*(degree+2)/2
		for _, u := range neighbours[v] {
			merged = union(merged[:0], neighbours[u], neighbours[v], u, v)
			neighbours[u] = append(neighbours[u][:0], merged...)
			byDegree[len(merged)], degree = append(byDegree[len(merged)], u), min(degree, len(merged))
			if run.Spend(len(merged)) {
				return nil, run.Err()
			}
		}
		neighbours[v] = nil
		if err := model.CheckLimit("entries in the equations of a straight-line drawing", len(p.rows), maxEntries); err != nil {
			return nil, err
		}
		if err := model.CheckLimit("steps to solve the equations of a straight-line drawing", p.work, maxWork); err != nil {
			return nil, err
		}
	}
	p.turnOf[last], p.start = last, append(p.start, len(p.rows))
	p.renumber(run)
	return p, run.Err()
}

// union merges two sorted lists, and leaves out u and v.
func union(out, a, b []int32, u, v int32) []int32 {
	for len(a)+len(b) > 0 {
		var next int32
		if len(b) == 0 || len(a) > 0 && a[0] < b[0] {
			next, a = a[0], a[1:]
		} else if next, b = b[0], b[1:]; len(a) > 0 && a[0] == next {
			a = a[1:]
		}
		if next != u && next != v {
			out = append(out, next)
		}
	}
	return out
}

func (p *pattern) renumber(run *model.Run) {
	for i, v := range p.rows {
		p.rows[i] = int32(p.turnOf[v])
	}
	p.earlier = make([][]entry, len(p.turnOf))
	for k := range p.turnOf {
		if run.Spend(4 * (p.start[k+1] - p.start[k])) {
			return
		}
		slices.Sort(p.rows[p.start[k]:p.start[k+1]])
		for i := p.start[k]; i < p.start[k+1]; i++ {
			p.earlier[p.rows[i]] = append(p.earlier[p.rows[i]], entry{int32(k), int32(i)})
		}
	}
}

// matrix is symmetric and positive definite. factor turns it into its LDLᵀ factors.
type matrix struct {
	*pattern
	diagonal, lower, scratch []float64
}

func newMatrix(p *pattern) *matrix {
	return &matrix{p, make([]float64, len(p.turnOf)), make([]float64, len(p.rows)), make([]float64, len(p.turnOf))}
}

func (m *matrix) reset() {
	clear(m.diagonal)
	clear(m.lower)
}

// addSquare adds the Hessian of weight/2 times the square of a sum of terms.
func (m *matrix) addSquare(terms []term, weight float64) {
	for i, a := range terms {
		m.diagonal[m.turnOf[a.variable]] += weight * a.share * a.share
		for _, b := range terms[:i] {
			column, row := min(m.turnOf[a.variable], m.turnOf[b.variable]), max(m.turnOf[a.variable], m.turnOf[b.variable])
			offset, _ := slices.BinarySearch(m.rows[m.start[column]:m.start[column+1]], int32(row))
			m.lower[m.start[column]+offset] += weight * a.share * b.share
		}
	}
}

func (m *matrix) factor(run *model.Run) {
	// A pivot that cancellation has eaten is made huge, which holds its variable still for one step.
	const eaten, huge = 1e-15, 1e100
	column := m.scratch
	for j := range m.diagonal {
		for i := m.start[j]; i < m.start[j+1]; i++ {
			column[m.rows[i]] = m.lower[i]
		}
		pivot, work := m.diagonal[j], 1
		for _, e := range m.earlier[j] {
			scale, end := m.lower[e.index]*m.diagonal[e.column], m.start[e.column+1]
			pivot -= scale * m.lower[e.index]
			values := m.lower[e.index+1 : end]
			for i, row := range m.rows[e.index+1 : end] {
				column[row] -= scale * values[i]
			}
			work += 1 + len(values)
		}
		if pivot <= eaten*m.diagonal[j] {
			pivot = huge
		}
		m.diagonal[j] = pivot
		for i := m.start[j]; i < m.start[j+1]; i++ {
			m.lower[i] = column[m.rows[i]] / pivot
		}
		if run.Spend(work) {
			return
		}
	}
}

// solve replaces a right-hand side by the solution.
func (m *matrix) solve(x []float64) {
	y := m.scratch
	for v, turn := range m.turnOf {
		y[turn] = x[v]
	}
	for k := range y {
		for i := m.start[k]; i < m.start[k+1]; i++ {
			y[m.rows[i]] -= m.lower[i] * y[k]
		}
	}
	for k := len(y) - 1; k >= 0; k-- {
		y[k] /= m.diagonal[k]
		for i := m.start[k]; i < m.start[k+1]; i++ {
			y[k] -= m.lower[i] * y[m.rows[i]]
		}
	}
	for v, turn := range m.turnOf {
		x[v] = y[turn]
	}
}
