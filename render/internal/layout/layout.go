// Package layout gives coordinates to an embedding, on lines and on circles.
//
// Every step keeps the order within each row, and everything is linear between consecutive rows.
// That alone keeps the drawing crossing-free, so the steps are free to pursue good looks.
package layout

import "terrace/internal/model"

// Polyline draws an embedding with balanced coordinates and few bends, in near-linear time.
// The error is model.ErrOutOfTime or a *model.LimitError.
func Polyline(p *model.Problem, e *model.Embedding, run *model.Run) (*model.Placement, error) {
	g := fromEmbedding(p, e, run)
	switch {
	case run.Err() != nil:
	case p.Radial:
		g.placeOnCircles(relaxingSweeps)
	case p.Pins != nil:
		g.balance()
		g.placeAroundPins(relaxingSweeps)
	default:
		g.balance()
		g.moveToSketch()
	}
	if p.Radial || p.Pins != nil {
		g.roundOff()
	}
	g.clearVertices()
	g, err := g.followPinnedBends()
	if err != nil {
		return nil, err
	}
	g.straighten()
	return g.placement()
}

// Plain spaces each row evenly and bends every edge on every row. It neither rounds nor takes
// shortcuts, so it still works where pins leave hardly any floating-point room.
func Plain(p *model.Problem, e *model.Embedding, run *model.Run) (*model.Placement, error) {
	g := fromEmbedding(p, e, run)
	switch {
	case run.Err() != nil:
	case p.Radial:
		g.placeOnCircles(0)
	default:
		g.packRows()
		if p.Pins != nil {
			g.placeAroundPins(0)
		}
	}
	g, err := g.followPinnedBends()
	if err != nil {
		return nil, err
	}
	return g.placement()
}
