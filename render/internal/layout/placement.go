package layout

import (
	"math"

	"terrace/internal/model"
)

// placement reads the drawing off the grid.
func (g *grid) placement() (*model.Placement, error) {
	if g.run.Spend(len(g.x)) {
		return nil, g.run.Err()
	}
	pl := model.NewPlacement(g.p)
	bends := 0
	for node, item := range g.items {
		switch {
		case item.Kind == model.VertexItem && g.pinned[node]:
			pl.Place(int(item.Index), g.p.Pins.At[item.Index])
		case item.Kind == model.VertexItem:
			pl.Place(int(item.Index), g.point(node, g.unwinding(node)))
		case !g.implied[node]:
			bends++
		}
	}
	points := make([]model.Point, 0, 2*len(g.p.Edges)+bends)
	var stops []stop
	for e := range g.p.Edges {
		if path := g.pinnedPath(int32(e)); path != nil {
			pl.Paths[e] = append([]model.Point(nil), path...)
			continue
		}
		if stops = g.stops(e, stops[:0]); g.run.Spend(len(stops)) {
			return nil, g.run.Err()
		}
		start, unwinding := len(points), g.unwinding(stops[0].node)
		for _, s := range stops {
			if !g.implied[s.node] {
				points = append(points, g.point(s.node, s.wound+unwinding))
			}
		}
		pl.Paths[e] = points[start:len(points):len(points)]
	}
	if len(g.p.Clusters) > 0 {
		pl.Regions = g.regions()
	}
	return pl, g.run.Err()
}

// unwinding is the whole turns that bring a node's angle into [0, 360).
func (g *grid) unwinding(node int) float64 {
	if !g.p.Radial {
		return 0
	}
	return -model.FullTurn * math.Floor(g.x[node]/model.FullTurn)
}

func (g *grid) point(node int, turns float64) model.Point {
	x := g.x[node] + turns
	// Adding turns to a short decimal leaves dust in its last digits.
	if g.p.Radial {
		if short := math.Round(x*1e6) / 1e6; math.Abs(short-x) < 1e-11 {
			x = short + 0
		}
	}
	return model.Point{x, g.height(node)}
}
