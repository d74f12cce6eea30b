package explain

import (
	"cmp"
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/solver/internal/normalform"
)

// mostAttempts is how many drawings are compared.
const mostAttempts = 24

// bestSketch draws an obstruction with as few faults as it can, close to the user's drawing, which
// may be nil. Without any one atom it has a drawing, so it tries several, and puts each back in.
func bestSketch(p *model.Problem, user *model.Drawing, decide Decide, run *model.Run) *model.Drawing {
	whole := partOf(p, everything(p))
	var wanted *model.Placement
	if user != nil {
		wanted = p.Placement(user)
	}
	// A pin holds in every sketch, so leaving one out is no use.
	spare := whole.where(func(a atom) bool { return a.kind == edgeAtom || a.kind > pinnedEdgeAtom })
	slices.Reverse(spare)
	var best *model.Placement
	var bestFaults, bestMoved int
	for i := range min(len(spare), mostAttempts) {
		rest := whole.without(spare[i*len(spare)/min(len(spare), mostAttempts)]).instance
		rest.Sketch = user
		q, outcome := decide.on(rest, run)
		if outcome.Verdict != model.Yes {
			continue
		}
		drawn, err := place(q, outcome.Embedding)
		if err != nil {
			continue
		}
		pl := restored(p, q, drawn, run)
		report := verify.Inspect(p, pl, run)
		faults, moved := badness(report), distance(p, pl, wanted)
		if best == nil || !report.Incomplete && cmp.Or(faults-bestFaults, moved-bestMoved) < 0 {
			best, bestFaults, bestMoved = pl, faults, moved
		}
	}
	if best == nil {
		best = plainSketch(p, wanted, run)
	}
	return p.Drawing(best)
}

// badness ranks the faults of a drawing. A crossing is easier to see than a broken cluster, and
// worst is a fault that nothing marks: members alone do not show all that a cluster forbids.
func badness(report verify.Report) int {
	total := 2 * report.CrossingCount
	for _, breach := range report.Broken {
		if total += 2; breach.Piece.Kind == model.ClusterPiece {
			total++
		}
	}
	return cmp.Or(total, math.MaxInt32)
}

// restored carries a drawing of q over to p, which has the same vertices, and adds the other edges.
func restored(p, q *model.Problem, drawn *model.Placement, run *model.Run) *model.Placement {
	pl := p.Placement(q.Drawing(drawn))
	for e, arc := range p.Edges {
		if p.Pins != nil && p.Pins.Paths[e] != nil {
			pl.Paths[e] = p.Pins.Paths[e]
		} else if pl.At[arc.Lower][1] > pl.At[arc.Upper][1] && !run.Spend(len(p.Edges)) {
			makeWay(p, pl, e)
		}
	}
	for e := range p.Edges {
		if pl.Paths[e] == nil {
			pl.Paths[e] = route(p, pl, e, run)
		}
	}
	return pl
}

// distance counts how far a drawing is from the wanted one: vertices on other levels, and
// neighbours on a level that have swapped. Without a wanted one, it goes by the order of the file.
func distance(p *model.Problem, pl, wanted *model.Placement) (moved int) {
	vertices := upTo(len(p.Vertices))
	slices.SortFunc(vertices, func(a, b int) int {
		return cmp.Or(cmp.Compare(pl.At[a][1], pl.At[b][1]), cmp.Compare(abscissa(p, pl.At[a][0]), abscissa(p, pl.At[b][0])))
	})
	for i, v := range vertices {
		if wanted != nil && wanted.Placed[v] && math.Round(wanted.At[v][1]) != pl.At[v][1] {
			moved++
		}
		if i == 0 || pl.At[vertices[i-1]][1] != pl.At[v][1] {
			continue
		}
		if u := vertices[i-1]; wanted == nil && u > v || wanted != nil && abscissa(p, wanted.At[u][0]) > abscissa(p, wanted.At[v][0]) {
			moved++
		}
	}
	return moved
}

// plainSketch needs no solver, for when time has run out: the user's order, or else the file's.
func plainSketch(p *model.Problem, wanted *model.Placement, run *model.Run) *model.Placement {
	form, _ := normalform.Of(p, &model.Run{}, 0)
	levels := make([]int, len(p.Vertices))
	for _, v := range form.Order {
		for _, e := range p.Down[v] {
			levels[v] = max(levels[v], levels[p.Edges[e].Lower]+1)
		}
	}
	for v, node := range p.Vertices {
		if wanted != nil && wanted.Placed[v] {
			levels[v] = int(math.Round(wanted.At[v][1]))
		} else if form.Witness == nil {
			levels[v] = min(max(levels[v], form.Lo[v]), form.Hi[v])
		}
		levels[v] = min(max(levels[v], node.Lo), node.Hi)
	}
	bare := *p
	bare.Edges, bare.Clusters = nil, nil
	l, err := bare.LayeringAt(levels)
	pl := model.NewPlacement(p)
	if err != nil {
		return pl
	}
	for r, row := range l.Rows {
		if sketched := drawnInOrder(l, wanted, row); len(sketched) == len(row) {
			row = sketched
		}
		// The pinned vertices keep the places that they have among the others, in the pins' order.
		pinned := drawnInOrder(l, p.Pins, row)
		for i, v := range row {
			if p.Pins != nil && p.Pins.Placed[v] {
				row[i], pinned = pinned[0], pinned[1:]
			}
		}
		for i, x := range spread(l, row) {
			pl.Place(row[i], model.Point{x, float64(l.Levels[r])})
		}
	}
	return restored(p, &bare, pl, run)
}

// abscissa makes x-coordinates comparable: an angle is reduced.
func abscissa(p *model.Problem, x float64) float64 {
	if p.Radial {
		return model.Reduce(x)
	}
	return x
}

// drawnInOrder lists the nodes of a row that a placement, which may be nil, draws, left to right.
func drawnInOrder(l *model.Layering, pl *model.Placement, row []int) []int {
	x := func(node int) float64 {
		x, _ := l.X(pl, node)
		return abscissa(l.Problem, x)
	}
	nodes := slices.DeleteFunc(slices.Clone(row), func(node int) bool {
		_, drawn := l.X(pl, node)
		return !drawn
	})
	slices.SortStableFunc(nodes, func(a, b int) int { return cmp.Compare(x(a), x(b)) })
	return nodes
}
