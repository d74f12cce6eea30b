package exercise

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"terrace/internal/model"
)

// node is a vertex while a candidate is made. Its place is first the planted one, then the shown one.
type node struct {
	id            string
	level, column int
	pinned        bool
	// lo and hi bound the levels that it may take.
	lo, hi int
}

// draft is a crossing-free drawing on a grid, which a twist may or may not make impossible.
// A yes and a no go through the same steps, so that their look does not tell them apart.
type draft struct {
	*rand.Rand
	Variant
	difficulty, columns int
	// rows run from level 0 up, each from left to right.
	rows  [][]*node
	edges [][2]*node
	in    *model.Instance
}

// candidate returns nil where it has found no legible sketch.
func candidate(random *rand.Rand, variant Variant, difficulty int) *model.Instance {
	d := &draft{Rand: random, Variant: variant, difficulty: difficulty, in: &model.Instance{Version: model.Version}}
	d.plant()
	d.twist()
	d.name()
	d.constrain()
	if len(d.nodes()) < 2+3*difficulty || !d.scramble() {
		return nil
	}
	return d.in
}

func (d *draft) has(features model.Features) bool { return d.asks&features != 0 }
func (d *draft) nodes() []*node                   { return slices.Concat(d.rows...) }
func (d *draft) anyRow() []*node                  { return d.rows[d.IntN(len(d.rows))] }

func (d *draft) plant() {
	height, width := 2+d.difficulty, 2+d.difficulty
	// Out of 10: how many edges are kept, and how many vertices on a path become bends.
	density, bends := 8, 2*(d.difficulty-1)
	switch {
	case d.has(model.Circles):
		height, width, density, bends = min(height-1, 3), width+1-d.difficulty/2, 8, 0
	case d.Name == "ordered":
		height, width, density, bends = height+1, width-d.difficulty/3, 6, 8
	case d.has(model.WidthBound):
		height, density, bends, d.in.MaxWidth = height-d.difficulty/2, 7, 0, width-1
	case d.has(model.Intervals):
		height, width, density, bends = height+1-d.difficulty/2, width-1, 9, 2
	case d.asks != 0:
		density = 7
	}
	d.columns = width + 1
	for level := range height {
		var row []*node
		for _, column := range d.someColumns(width - d.IntN(2)) {
			row = append(row, &node{level: level, column: column, lo: level, hi: level})
		}
		if d.rows = append(d.rows, row); level > 0 {
			d.join(d.rows[level-1], row, density)
		}
	}
	for level, row := range d.rows {
		d.rows[level] = slices.DeleteFunc(row, func(n *node) bool {
			below, above := d.neighbours(n, 1), d.neighbours(n, 0)
			if len(below) == 1 && len(above) == 1 && d.IntN(10) < bends {
				d.edges = slices.DeleteFunc(d.edges, func(e [2]*node) bool { return e[0] == n || e[1] == n })
				d.addEdge(below[0], above[0])
				return true
			}
			return len(below)+len(above) == 0
		})
	}
}

func (d *draft) someColumns(count int) []int {
	return slices.Sorted(slices.Values(d.Perm(d.columns)[:count]))
}

// join walks along two rows at once, so its edges cannot cross. On circles it goes all the way round.
func (d *draft) join(lower, upper []*node, density int) {
	if d.has(model.Circles) {
		lower, upper = slices.Concat(lower, lower[:1]), slices.Concat(upper, upper[:1])
	}
	for i, j := 0, 0; i < len(lower) && j < len(upper); {
		if d.IntN(10) < density {
			d.addEdge(lower[i], upper[j])
		}
		if d.IntN(max(1, len(lower)+len(upper)-i-j-2)) < len(lower)-i-1 {
			i++
		} else {
			j++
		}
	}
}

func (d *draft) addEdge(lower, upper *node) bool {
	fresh := lower.level < upper.level && !slices.Contains(d.edges, [2]*node{lower, upper})
	if fresh {
		d.edges = append(d.edges, [2]*node{lower, upper})
	}
	return fresh
}

// neighbours lists the other ends of the edges that have n as their lower (0) or upper (1) end.
func (d *draft) neighbours(n *node, end int) (others []*node) {
	for _, e := range d.edges {
		if e[end] == n {
			others = append(others, e[1-end])
		}
	}
	return others
}

// twist swaps two vertices before the constraints are read off, or else adds edges.
func (d *draft) twist() {
	if d.has(model.Orders|model.Pins|model.EdgeOrders|model.Trees|model.Clusters) && d.Name != "ordered" {
		if row := d.anyRow(); len(row) > 1 {
			i, j := d.IntN(len(row)), d.IntN(len(row))
			row[i].column, row[j].column, row[i], row[j] = row[j].column, row[i].column, row[j], row[i]
		}
		return
	}
	nodes, extra, shortest, longest := d.nodes(), 1, 1, min(d.difficulty, 2)
	switch {
	case d.has(model.Circles):
		longest = 1
	case d.Name == "ordered":
		shortest, longest = 2, 3
	case d.Name == "upward":
		extra, longest = 3, 2
	}
	for try := 0; extra > 0 && try < 50 && len(nodes) > 0; try++ {
		a, b := nodes[d.IntN(len(nodes))], nodes[d.IntN(len(nodes))]
		if span := b.level - a.level; shortest <= span && span <= longest && d.addEdge(a, b) {
			extra--
		}
	}
}

// name lists vertices and edges in an order that says nothing of the planted drawing.
func (d *draft) name() {
	var named []*node
	for _, row := range d.rows {
		for _, i := range d.Perm(len(row)) {
			row[i].id = string(rune('a' + len(named)))
			named = append(named, row[i])
		}
	}
	for _, n := range named {
		vertex := model.Vertex{ID: n.id}
		if d.Name == "upward" {
			n.lo, n.hi = 0, len(named)
		} else if d.has(model.Intervals) {
			n.lo, n.hi = max(0, n.level-d.IntN(3)/2), n.level+d.IntN(3)/2
			if d.has(model.WidthBound) {
				n.lo = max(0, n.level-d.IntN(2))
			}
			vertex.Interval = &model.Interval{new(n.lo + 1), new(n.hi + 1)}
		}
		if n.lo == n.hi {
			vertex.Level, vertex.Interval = new(n.level+1), nil
		}
		d.in.Vertices = append(d.in.Vertices, vertex)
	}
	slices.SortFunc(d.edges, func(e, f [2]*node) int { return cmp.Compare(edgeOf(e).Key(), edgeOf(f).Key()) })
	for _, e := range d.edges {
		d.in.Edges = append(d.in.Edges, edgeOf(e))
	}
}

func edgeOf(e [2]*node) model.Edge { return model.Edge{From: e[0].id, To: e[1].id} }

func (d *draft) point(n *node) model.Point {
	const spacing = 1.25
	if d.has(model.Circles) {
		return model.Point{float64(n.column * 360 / d.columns), float64(n.level + 1)}
	}
	return model.Point{spacing * float64(n.column), float64(n.level + 1)}
}

// scramble makes the sketch: every vertex as low as it may be, and in any free column.
func (d *draft) scramble() bool {
	nodes := d.nodes()
	if d.has(model.Intervals) {
		d.in.View = &model.View{}
		for level := range d.rows {
			d.rows[level], d.in.View.Levels = nil, append(d.in.View.Levels, level+1)
		}
		for _, n := range nodes {
			n.level = n.lo
			for _, below := range d.neighbours(n, 1) {
				n.level = max(n.level, below.level+1)
			}
			d.rows[n.level] = append(d.rows[n.level], n)
			d.columns = max(d.columns, len(d.rows[n.level])+1)
		}
	}
	for range 20 {
		d.in.Sketch = &model.Drawing{Vertices: map[string]model.Point{}}
		for _, row := range d.rows {
			free := slices.DeleteFunc(d.Perm(d.columns), func(column int) bool {
				return slices.ContainsFunc(row, func(n *node) bool { return n.pinned && n.column == column })
			})
			if d.Name == "ordered" {
				free = d.someColumns(len(row))
			}
			for _, n := range row {
				if !n.pinned {
					n.column, free = free[0], free[1:]
				}
				d.in.Sketch.Vertices[n.id] = d.point(n)
			}
		}
		if !slices.ContainsFunc(d.edges, d.illegible) {
			return true
		}
	}
	return false
}

// illegible reports whether a straight edge grazes a vertex, or goes exactly half way round.
func (d *draft) illegible(e [2]*node) bool {
	span, run := e[1].level-e[0].level, e[1].column-e[0].column
	for step := 1; step < span; step++ {
		for _, n := range d.rows[e[0].level+step] {
			if off := (n.column-e[0].column)*span - run*step; 2*max(off, -off) < span {
				return true
			}
		}
	}
	return d.has(model.Circles) && d.difficulty == 1 && 2*max(run, -run) == d.columns
}
