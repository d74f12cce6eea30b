package exact

import (
	"cmp"
	"math"
	"slices"

	"terrace/internal/model"
)

// draft is an embedding in the making. It may have crossings and break constraints.
type draft struct {
	*model.Layering
	run    *model.Run
	radial bool
	// rows lists the nodes of each row from left to right, and bands the segments above each row.
	rows  [][]int
	bands [][]segment
	// chains holds all that fixes an order: the order chains, the edge orders and the pins.
	chains []chain
	// sketched says that the user has a drawing, and drawn which nodes it shows.
	sketched bool
	drawn    []bool
	// slot is each node's place in its row of the part that was numbered last.
	slot []int32
	// reach is scratch space for finding crossings.
	reach [][2]int
}

type segment struct {
	model.Segment
	// turns counts how often it crosses the cut counter-clockwise. Only differences in a band matter.
	turns int
}

// chain lists nodes of one row from left to right, or in cyclic order on circles.
type chain struct {
	nodes []int
	// piece is empty for the pins of a row.
	piece model.Piece
}

// newDraft follows the sketch, which is the problem's or nil.
func newDraft(l *model.Layering, radial bool, sketch *model.Placement, run *model.Run) (*draft, error) {
	p := l.Problem
	d := &draft{Layering: l, run: run, radial: radial, sketched: sketch != nil,
		drawn: make([]bool, len(l.Items)), slot: make([]int32, len(l.Items))}
	d.walk()
	d.bands = make([][]segment, len(l.Bands))
	count := 0
	for _, band := range l.Bands {
		count += len(band)
	}
	store := make([]segment, count)
	for row, band := range l.Bands {
		d.bands[row], store = store[:len(band):len(band)], store[len(band):]
		for i, s := range band {
			d.bands[row][i].Segment = s
		}
		if run.Spend(len(band)) {
			return nil, run.Err()
		}
	}
	if guide := cmp.Or(sketch, p.Pins); guide != nil || len(p.Clusters) > 0 {
		d.follow(guide)
	}
	d.collectChains()
	return d, run.Err()
}

// follow sorts the rows, and winds the segments, as a placement does. It may be nil or incomplete.
func (d *draft) follow(guide *model.Placement) {
	x := d.coordinates(guide)
	// Among equals, borders go round what they hold, and the rest stays as the walk left it.
	for _, row := range d.rows {
		for i, node := range row {
			switch item := d.Items[node]; item.Kind {
			case model.LeftBorder:
				d.slot[node] = math.MinInt32 + item.Index
			case model.RightBorder:
				d.slot[node] = math.MaxInt32 - item.Index
			default:
				d.slot[node] = int32(i)
			}
		}
		slices.SortFunc(row, func(a, b int) int {
			if x[a] != x[b] {
				return cmp.Compare(x[a], x[b])
			}
			return cmp.Compare(d.slot[a], d.slot[b])
		})
		if d.run.Spend(8 * len(row)) {
			return
		}
	}
	if !d.radial {
		return
	}
	for row, band := range d.bands {
		for i, s := range band {
			sweep := 0.0
			if path := guide.Paths[s.Edge]; path != nil {
				sweep = model.XAt(path, float64(d.Levels[row+1])) - model.XAt(path, float64(d.Levels[row]))
			}
			band[i].turns = int(math.Round((x[s.Lower] + sweep - x[s.Upper]) / model.FullTurn))
		}
		if d.run.Spend(len(band)) {
			return
		}
	}
}

func (d *draft) collectChains() {
	p := d.Problem
	add := func(nodes []int, piece model.Piece) {
		if len(nodes) > 2 || len(nodes) == 2 && !p.Radial {
			d.chains = append(d.chains, chain{nodes, piece})
		}
	}
	d.chains = make([]chain, 0, len(p.Orders)+len(p.EdgeOrders))
	for i, vertices := range p.Orders {
		add(vertices, model.Piece{Kind: model.OrderPiece, Index: i})
	}
	for i, order := range p.EdgeOrders {
		row := d.RowOf[order.Vertex] - 1
		if order.AtLower {
			row += 2
		}
		nodes := make([]int, len(order.Edges))
		for j, edge := range order.Edges {
			nodes[j] = d.EdgeNode(edge, row)
		}
		add(nodes, model.Piece{Kind: model.EdgeOrderPiece, Index: i})
	}
	if p.Pins != nil {
		// The rows follow a placement that agrees with the pins.
		for _, row := range d.rows {
			add(filter(row, d.isPinned), model.Piece{})
		}
	}
}

func filter(nodes []int, keep func(int) bool) (kept []int) {
	for _, node := range nodes {
		if keep(node) {
			kept = append(kept, node)
		}
	}
	return kept
}

func (d *draft) isVertex(node int) bool { return node < len(d.Problem.Vertices) }

func (d *draft) isBorder(node int) bool { return d.Items[node].Kind >= model.LeftBorder }

func (d *draft) isPinned(node int) bool {
	pins, item := d.Problem.Pins, d.Items[node]
	return pins != nil && (item.Kind == model.VertexItem && pins.Placed[node] ||
		item.Kind == model.EdgeItem && pins.Paths[item.Index] != nil)
}

func (d *draft) isPinnedEdge(edge int) bool {
	return d.Problem.Pins != nil && d.Problem.Pins.Paths[edge] != nil
}

// embedding reads off a valid draft.
func (d *draft) embedding() *model.Embedding {
	e := d.Embedding(d.rows)
	if !d.radial {
		return e
	}
	for row, band := range d.bands {
		fewest := math.MaxInt
		for _, s := range band {
			fewest = min(fewest, s.turns)
		}
		for _, s := range band {
			if s.turns > fewest {
				e.Rows[row].Wraps = append(e.Rows[row].Wraps, s.Edge)
			}
		}
	}
	return e
}
