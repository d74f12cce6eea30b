package exact

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// walk fills the rows in the order of a depth-first walk, one component after the other. That
// alone draws paths, stars, caterpillars on two levels, and trees with one source or one sink.
func (d *draft) walk() {
	p := d.Problem
	store := make([]int, len(d.Items))
	d.rows = make([][]int, len(d.Rows))
	for row, nodes := range d.Rows {
		d.rows[row], store = store[:0:len(nodes)], store[len(nodes):]
	}
	w := walker{draft: d, found: make([]bool, len(p.Vertices)), placed: make([]bool, len(p.Vertices)), walked: make([]bool, len(p.Edges))}
	for v := range p.Vertices {
		if !w.placed[v] {
			w.walkFrom(w.farthestFrom(v))
		}
	}
	for node := len(d.Items) - 1; node >= 0 && d.isBorder(node); node-- {
		w.place(node)
	}
}

type walker struct {
	*draft
	found, placed, walked []bool
	queue                 []int
	stack                 []step
}

// step goes along an edge to a vertex.
type step struct{ edge, to int }

func otherEnd(p *model.Problem, edge, vertex int) int {
	return p.Edges[edge].Lower + p.Edges[edge].Upper - vertex
}

func (w *walker) place(node int) {
	row := w.RowOf[node]
	w.rows[row] = append(w.rows[row], node)
}

func (w *walker) farthestFrom(start int) int {
	p := w.Problem
	w.queue, w.found[start] = append(w.queue[:0], start), true
	for i := 0; i < len(w.queue); i++ {
		v := w.queue[i]
		for _, edges := range [2][]int{p.Down[v], p.Up[v]} {
			for _, edge := range edges {
				if next := otherEnd(p, edge, v); !w.found[next] {
					w.queue, w.found[next] = append(w.queue, next), true
				}
			}
		}
	}
	return w.queue[len(w.queue)-1]
}

func (w *walker) walkFrom(start int) {
	p := w.Problem
	w.stack = append(w.stack[:0], step{model.None, start})
	for len(w.stack) > 0 && !w.run.Spend(1) {
		next := w.stack[len(w.stack)-1]
		w.stack = w.stack[:len(w.stack)-1]
		if next.edge != model.None {
			if w.walked[next.edge] {
				continue
			}
			w.walked[next.edge] = true
			arc := p.Edges[next.edge]
			w.run.Spend(w.RowOf[arc.Upper] - w.RowOf[arc.Lower])
			for row := w.RowOf[arc.Lower] + 1; row < w.RowOf[arc.Upper]; row++ {
				w.place(w.EdgeNode(next.edge, row))
			}
		}
		if !w.placed[next.to] {
			w.placed[next.to] = true
			w.place(next.to)
			w.pushEdges(next)
		}
	}
}

// pushEdges has the walk turn back before it goes on, and take leaves before the rest.
func (w *walker) pushEdges(arrival step) {
	p, v := w.Problem, arrival.to
	onward, back := p.Down[v], p.Up[v]
	if arrival.edge != model.None && p.Edges[arrival.edge].Upper == v {
		onward, back = back, onward
	}
	for _, edges := range [2][]int{onward, back} {
		for _, leaves := range [2]bool{false, true} {
			for _, edge := range slices.Backward(edges) {
				if to := otherEnd(p, edge, v); !w.walked[edge] && leaves == (len(p.Up[to])+len(p.Down[to]) == 1) {
					w.stack = append(w.stack, step{edge, to})
				}
			}
		}
	}
}

// coordinates gives every node an x, and marks those that the guide draws. The others go beside
// their neighbours.
func (d *draft) coordinates(guide *model.Placement) []float64 {
	p, x := d.Problem, make([]float64, len(d.Items))
	if guide == nil {
		for _, row := range d.rows {
			for i, node := range row {
				x[node] = float64(i) / float64(len(row))
			}
		}
		d.placeBorders(x)
		return x
	}
	var queue []int
	for node := 0; node < len(x) && !d.run.Spend(1); node++ {
		if x[node], d.drawn[node] = d.X(guide, node); d.radial {
			x[node] = model.Reduce(x[node])
		}
		if d.drawn[node] && d.isVertex(node) {
			queue = append(queue, node)
		}
	}
	known := slices.Clone(d.drawn[:len(p.Vertices)])
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for _, edges := range [2][]int{p.Down[v], p.Up[v]} {
			for _, edge := range edges {
				if next := otherEnd(p, edge, v); !known[next] {
					queue, known[next], x[next] = append(queue, next), true, x[v]
				}
			}
		}
	}
	beyond := float64(model.FullTurn)
	if !d.radial {
		beyond = 2 * model.MaxCoordinate
	}
	for node, item := range d.Items {
		if item.Kind == model.VertexItem && !known[node] {
			x[node] = beyond
		} else if item.Kind == model.EdgeItem && !d.drawn[node] {
			x[node] = x[p.Edges[item.Index].Lower]
		}
	}
	d.placeBorders(x)
	return x
}

// placeBorders puts each border at the outermost member in its row, or else as in the row below.
func (d *draft) placeBorders(x []float64) {
	p := d.Problem
	for node := len(x) - 1; node >= 0 && d.isBorder(node); node -= 2 {
		x[node-1], x[node] = math.Inf(1), math.Inf(-1)
	}
	widen := func(cluster, row int, lo, hi float64) {
		if cluster != model.None {
			left, right := d.BorderNodes(cluster, row)
			x[left], x[right] = min(x[left], lo), max(x[right], hi)
		}
	}
	for v, cluster := range p.ClusterOf {
		widen(cluster, d.RowOf[v], x[v], x[v])
	}
	for cluster, region := range slices.Backward(p.Clusters) {
		var lo, hi float64
		for row := region.LoRank; row <= region.HiRank; row++ {
			left, right := d.BorderNodes(cluster, row)
			if x[left] > x[right] {
				x[left], x[right] = lo, hi
			}
			lo, hi = x[left], x[right]
			widen(region.Parent, row, lo, hi)
		}
	}
}
