// Package styles draws a plane embedding in the styles of Jungeblut's thesis, and with straight lines.
//
// Every style keeps the levels and the order on each level. A drawing is verified as it is returned,
// after rounding, and a style that cannot be used hands over to a simpler one and says why.
package styles

import (
	"fmt"
	"math"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/render/internal/styles/straight"
)

// The names of the styles. Polyline is the last resort, which the caller draws.
const (
	Polyline     = "polyline"
	Straight     = "straight"
	Ears         = "ears"
	Bezier       = "bezier"
	BezierLinear = "bezier-linear"
)

// Result is a verified drawing, or the advice to use Polyline.
type Result struct {
	// Style is the one that was used, and Notes say why where it is not the one asked for, or is crowded.
	Style string
	Notes []string
	// Placement is nil for Polyline.
	Placement *model.Placement
	// Construction is set for the styles that add ears.
	Construction *Construction
}

// Draw lays out a verified embedding in a style other than Polyline. The error is model.ErrOutOfTime.
func Draw(p *model.Problem, e *model.Embedding, style string, run *model.Run) (Result, error) {
	d := drawer{p: p, e: e, run: run, Result: Result{Style: style}}
	if err := p.Only(^(model.Circles | model.Pins | model.Clusters)); err != nil {
		d.fallBack(Polyline, err.Error())
		return d.Result, nil
	}
	switch {
	case len(p.Vertices) < 2:
		d.accept(make([]float64, len(p.Vertices)), nil)
		return d.Result, run.Err()
	case style == Ears:
		d.ears()
	case style == Bezier || style == BezierLinear:
		d.bezier()
	}
	if d.Style == Straight && run.Err() == nil {
		d.straight()
	}
	return d.Result, run.Err()
}

type drawer struct {
	Result
	p   *model.Problem
	e   *model.Embedding
	run *model.Run
}

// fallBack switches to another style. The reason reads on from the name of the current one.
func (d *drawer) fallBack(style, reason string) {
	d.Notes = append(d.Notes, fmt.Sprintf("The %s style %s, so this is drawn in the %s style.", d.Style, reason, style))
	d.Style = style
}

const tooFine = "needs finer coordinates here than floating point has"

func (d *drawer) ears() {
	g := augment(d.p, d.e, d.run)
	if g == nil {
		return
	}
	if c := drawEars(d.p, g); !d.accept(c.x, c) {
		d.fallBack(Polyline, tooFine)
	}
}

// crowdedShare of a drawing's width is a few pixels on a page.
const crowdedShare = 1.0 / 200

// bezier adds the ears from the left and from the right, and keeps the roomier drawing.
func (d *drawer) bezier() {
	g := augment(d.p, d.e, d.run)
	if g == nil {
		return
	}
	var built []*Construction
	reason, leastCrowding := tooFine, math.Inf(1)
	for _, mirrored := range []bool{false, true} {
		if mirrored {
			g.mirror()
		}
		c := newConstruction(d.Style, d.p, g, mirrored)
		if flat := c.flatEar(); flat != nil {
			reason = fmt.Sprintf("has no room for an ear beside the single edge between %s and %s, and mirroring does not help",
				c.name(flat.first()), c.name(flat.last()))
		} else if crowding := c.spreadConvex(d.e, d.run); crowding < leastCrowding {
			built, leastCrowding = slices.Insert(built, 0, c), crowding
		} else {
			built = append(built, c)
		}
	}
	widest := 0
	for _, row := range d.e.Rows {
		widest = max(widest, len(row.Items))
	}
	for _, c := range built {
		_, narrowest := c.crowding(d.e, d.run)
		if len(c.ears) > 1 {
			c.stretch(float64(max(2*widest, len(g.rows))))
		}
		if reason = tooFine; !d.accept(c.x, c) {
			continue
		}
		if narrowest < min(crowdedShare, 0.1/float64(widest)) {
			d.Notes = append(d.Notes, "The construction leaves very little room beside some vertices. The straight style spreads them more evenly.")
		}
		return
	}
	d.fallBack(Straight, reason)
}

func (d *drawer) straight() {
	candidates, err := straight.Candidates(d.p, d.e, d.run)
	if err != nil {
		d.fallBack(Polyline, fmt.Sprintf("stops at this size (%v)", err))
		return
	}
	for x := range candidates {
		if d.accept(x, nil) {
			return
		}
	}
	d.fallBack(Polyline, tooFine)
}

// accept keeps x, with as few decimals as will do, if that verifies. c may be nil.
func (d *drawer) accept(x []float64, c *Construction) bool {
	var tried []float64
	for _, scale := range []float64{1e2, 1e4, 1e8, 0} {
		if d.run.Spend(len(x)) {
			return false
		}
		rounded := slices.Clone(x)
		for v := 0; scale > 0 && v < len(x); v++ {
			// Adding zero turns -0 into 0.
			rounded[v] = math.Round(x[v]*scale)/scale + 0
		}
		if tried != nil && slices.Equal(tried, rounded) {
			continue
		}
		tried = rounded
		if pl := d.place(rounded, c); d.keepsRows(pl, scale) && verify.Drawing(d.p, pl, d.run) == nil {
			d.Placement, d.Construction = pl, c
			return true
		}
	}
	return false
}

func (d *drawer) place(x []float64, c *Construction) *model.Placement {
	pl := model.NewPlacement(d.p)
	for v, level := range d.e.VertexLevels(d.p) {
		pl.Place(v, model.Point{x[v], float64(level)})
	}
	store := make([]model.Point, 0, 4*len(d.p.Edges))
	for e, arc := range d.p.Edges {
		start := len(store)
		store = append(append(append(store, pl.At[arc.Lower]), c.bendsOf(e)...), pl.At[arc.Upper])
		pl.Paths[e] = slices.Clip(store[start:])
	}
	return pl
}

// keepsRows reports whether each vertex lies between its neighbours in the embedding. Where x was
// rounded to multiples of 1/scale, it wants room enough that the rounding does not show.
func (d *drawer) keepsRows(pl *model.Placement, scale float64) bool {
	least, kept := 0.0, true
	if scale > 0 {
		least = 10 / scale
	}
	eachSpace(d.e, d.run, func(item model.Item, y float64) float64 {
		if item.Kind == model.VertexItem {
			return pl.At[item.Index][0]
		}
		return xAt(pl.Paths[item.Index], y)
	}, func(space float64) { kept = kept && space > least })
	return kept && d.run.Err() == nil
}

// xAt is where a path of a few points passes a height. Unlike model.XAt, it stays precise near an
// end at 0 when the other end is far away.
func xAt(path []model.Point, y float64) float64 {
	for path[1][1] < y {
		path = path[1:]
	}
	a, b := path[0], path[1]
	return a[0]*((b[1]-y)/(b[1]-a[1])) + b[0]*((y-a[1])/(b[1]-a[1]))
}
