package explain

import (
	"cmp"
	"math"
	"slices"

	"terrace/internal/model"
)

// straighteningPasses are enough for a drawing as small as an obstruction.
const straighteningPasses = 12

// placer gives coordinates to an embedding. An angle is not reduced, so each row rises.
type placer struct {
	*model.Layering
	rows [][]int
	x    []float64
	// turns is what each segment of each band adds to the angle of its upper end.
	turns [][]float64
}

// place draws a verified embedding without a crossing, and keeps the pins.
func place(p *model.Problem, e *model.Embedding) (*model.Placement, error) {
	l, err := p.LayeringAt(e.VertexLevels(p))
	if err != nil {
		return nil, err
	}
	c := &placer{Layering: l, rows: make([][]int, len(e.Rows)), x: make([]float64, len(l.Items)), turns: make([][]float64, len(e.Rows))}
	for r, row := range e.Rows {
		for _, item := range row.Items {
			// A cluster without a member on this level keeps a place free.
			if item.Kind < model.LeftBorder || item.Kind == model.LeftBorder && c.anchors(int(item.Index), r)[0] >= len(p.Vertices) {
				c.rows[r] = append(c.rows[r], l.Node(item, r))
			}
		}
		for i, x := range spread(l, c.rows[r]) {
			c.x[c.rows[r][i]] = x
		}
		c.turns[r] = make([]float64, len(l.Bands[r]))
	}
	if p.Radial {
		for r, row := range e.Rows[:max(len(e.Rows)-1, 0)] {
			c.untwist(r, setOf(row.Wraps))
		}
	} else {
		c.straighten()
	}
	return c.placement(), nil
}

// anchors are the members of a cluster in a row, or else its left border.
func (c *placer) anchors(cluster, row int) []int {
	members := slices.DeleteFunc(slices.Clone(c.Rows[row]), func(node int) bool {
		return node >= len(c.Problem.Vertices) || !c.Problem.InCluster(node, cluster)
	})
	if len(members) == 0 {
		left, _ := c.BorderNodes(cluster, row)
		return []int{left}
	}
	return members
}

// spread spaces a row evenly: between its pins, and beyond them a unit apart or around the circle.
func spread(l *model.Layering, row []int) []float64 {
	p, xs := l.Problem, make([]float64, len(row))
	var pinned []int
	for i, node := range row {
		if x, drawn := l.X(p.Pins, node); drawn {
			if xs[i] = abscissa(p, x); p.Radial && len(pinned) > 0 && xs[i] < xs[pinned[0]] {
				xs[i] += model.FullTurn
			}
			pinned = append(pinned, i)
		}
	}
	if len(pinned) == 0 {
		// On circles the row starts at the top. On lines it is centred.
		if pinned, xs[0] = []int{0}, 90; !p.Radial {
			xs[0] = pinCentre(p) - float64(len(row)-1)/2
		}
	}
	first, last := pinned[0], pinned[len(pinned)-1]
	gap := 1.0
	if p.Radial {
		gap = (xs[first] + model.FullTurn - xs[last]) / float64(len(row)+first-last)
	}
	for i := range row {
		switch next, isPinned := slices.BinarySearch(pinned, i); {
		case i < first:
			xs[i] = xs[first] - gap*float64(first-i)
		case i > last:
			xs[i] = xs[last] + gap*float64(i-last)
		case !isPinned:
			a, b := pinned[next-1], pinned[next]
			xs[i] = xs[a] + (xs[b]-xs[a])*float64(i-a)/float64(b-a)
		}
	}
	return xs
}

func pinCentre(p *model.Problem) float64 {
	if p.Pins == nil {
		return 0
	}
	return p.Pins.At[slices.Index(p.Pins.Placed, true)][0]
}

func (c *placer) hasPin(row int) bool {
	return len(drawnInOrder(c.Layering, c.Problem.Pins, c.rows[row])) > 0
}

// straighten moves the nodes of each row without pins as near to their neighbours as a unit's gap allows.
func (c *placer) straighten() {
	next := make([][]int, len(c.x))
	join := func(a, b int) { next[a], next[b] = append(next[a], b), append(next[b], a) }
	for _, s := range slices.Concat(c.Bands...) {
		join(s.Lower, s.Upper)
	}
	// A sketch shows a cluster as the hull of its members, so it is pulled straight harder than an edge.
	const clusterPull = 4
	for cluster, region := range c.Problem.Clusters {
		for row := region.LoRank; row < region.HiRank; row++ {
			below, above := c.anchors(cluster, row), c.anchors(cluster, row+1)
			for i := range clusterPull {
				join(below[i*len(below)/clusterPull], above[i*len(above)/clusterPull])
			}
		}
	}
	// A pool is a run of nodes a unit apart. Its mean is where it would like the row to start.
	type pool struct {
		sum, weight float64
		size        int
	}
	// Some pull to the centre keeps unconnected pieces together.
	const gravity = 0.2
	centre := pinCentre(c.Problem)
	for range straighteningPasses {
		for r, row := range c.rows {
			if c.hasPin(r) {
				continue
			}
			var pools []pool
			for i, node := range row {
				last := pool{gravity * (centre - float64(i)), gravity + float64(len(next[node])), 1}
				for _, other := range next[node] {
					last.sum += c.x[other] - float64(i)
				}
				for n := len(pools) - 1; n >= 0 && pools[n].sum/pools[n].weight > last.sum/last.weight; n-- {
					last, pools = pool{last.sum + pools[n].sum, last.weight + pools[n].weight, last.size + pools[n].size}, pools[:n]
				}
				pools = append(pools, last)
			}
			i := 0
			for _, pool := range pools {
				for end := i + pool.size; i < end; i++ {
					c.x[row[i]] = math.Round(4*pool.sum/pool.weight)/4 + float64(i)
				}
			}
		}
	}
}

// untwist winds a band as its pinned edges do, or else turns it to be as straight as it can.
func (c *placer) untwist(row int, wraps map[int]bool) {
	band, turns := c.Bands[row], c.turns[row]
	excess, pinned := 0.0, model.None
	for i, s := range band {
		if wraps[s.Edge] {
			turns[i] = model.FullTurn
		}
		if excess += c.sweep(row, i) / float64(len(band)); c.pinnedPath(s.Edge) != nil {
			pinned = i
		}
	}
	if pinned != model.None {
		path := c.pinnedPath(band[pinned].Edge)
		excess = c.sweep(row, pinned) - model.XAt(path, float64(c.Levels[row+1])) + model.XAt(path, float64(c.Levels[row]))
	}
	if !c.hasPin(row + 1) {
		for _, node := range c.rows[row+1] {
			c.x[node] -= excess
		}
		return
	}
	for i := range turns {
		turns[i] -= model.NearestTurn(0, excess)
	}
}

func (c *placer) sweep(row, segment int) float64 {
	s := c.Bands[row][segment]
	return c.x[s.Upper] + c.turns[row][segment] - c.x[s.Lower]
}

func (c *placer) pinnedPath(edge int) []model.Point {
	if c.Problem.Pins == nil {
		return nil
	}
	return c.Problem.Pins.Paths[edge]
}

func (c *placer) placement() *model.Placement {
	p := c.Problem
	pl := model.NewPlacement(p)
	for v := range p.Vertices {
		if pl.Place(v, model.Point{abscissa(p, c.x[v]), float64(c.Levels[c.RowOf[v]])}); p.Pins != nil && p.Pins.Placed[v] {
			pl.At[v] = p.Pins.At[v]
		}
	}
	for row, band := range c.Bands {
		bends := c.pinnedBends(row)
		for i, s := range band {
			path := pl.Paths[s.Edge]
			if path == nil {
				path = []model.Point{pl.At[s.Lower]}
			}
			offset := path[len(path)-1][0] - c.x[s.Lower]
			for _, y := range bends {
				path = append(path, model.Point{offset + c.swerved(row, i, y), y})
			}
			end := model.Point{offset + c.x[s.Lower] + c.sweep(row, i), float64(c.Levels[row+1])}
			if s.Upper < len(p.Vertices) {
				end[0] = nearest(p, pl.At[s.Upper][0], end[0])
			}
			pl.Paths[s.Edge] = append(path, end)
		}
	}
	return pl
}

// nearest is x itself on lines, and on circles the same angle as close to near as can be.
func nearest(p *model.Problem, x, near float64) float64 {
	if p.Radial {
		return model.NearestTurn(x, near)
	}
	return x
}

// pinnedBends lists the heights inside a band at which a pinned edge bends.
func (c *placer) pinnedBends(row int) (heights []float64) {
	for _, s := range c.Bands[row] {
		for _, point := range c.pinnedPath(s.Edge) {
			if float64(c.Levels[row]) < point[1] && point[1] < float64(c.Levels[row+1]) {
				heights = append(heights, point[1])
			}
		}
	}
	slices.Sort(heights)
	return slices.Compact(heights)
}

// swerved is where a segment is at a height once it has given way to the pinned edges of its band:
// it keeps its share of the gap between those on either side.
func (c *placer) swerved(row, segment int, y float64) float64 {
	low, high := float64(c.Levels[row]), float64(c.Levels[row+1])
	straight := func(i int) float64 { return c.x[c.Bands[row][i].Lower] + c.sweep(row, i)*(y-low)/(high-low) }
	x := straight(segment)
	// A knot is how far a pinned edge lies from its straight course, by where that course is.
	var knots []model.Point
	for i, s := range c.Bands[row] {
		if path := c.pinnedPath(s.Edge); path != nil {
			at := nearest(c.Problem, straight(i), x)
			shift := model.XAt(path, y) - model.XAt(path, low) - (straight(i) - c.x[s.Lower])
			if knots = append(knots, model.Point{shift, at}); c.Problem.Radial {
				knots = append(knots, model.Point{shift, at - model.FullTurn}, model.Point{shift, at + model.FullTurn})
			}
		}
	}
	slices.SortFunc(knots, func(a, b model.Point) int { return cmp.Compare(a[1], b[1]) })
	return x + model.XAt(knots, x)
}
