package figure

import (
	"context"
	"slices"
	"time"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/render/internal/scene"
	"terrace/solver"
)

// longestInspection bounds the search for crossings, which is quadratic in a tangled sketch.
const longestInspection = 2 * time.Second

// drawFaults rings the crossings, and notes what is broken for the parts that are drawn later.
func (f *figure) drawFaults() {
	if !f.Faults {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), longestInspection)
	defer cancel()
	report := verify.Inspect(f.p, f.pl, model.NewRun(ctx))
	if f.hulls && report.CrossingCount+len(report.Broken) == 0 && len(f.p.Clusters) > 1 {
		report.Broken = f.clashingClusters(ctx)
	}
	for _, breach := range report.Broken {
		f.emphasis.broken[breach.Piece] = true
		switch breach.Piece.Kind {
		case model.EdgePiece:
			f.mark(model.EdgePiece, breach.Piece.ID, conflict)
		case model.MaxWidthPiece:
			f.markOverfullLevels()
		}
	}
	if rings := f.ringCrossings(report.Crossings); rings > 0 {
		text := "crossing"
		if report.Incomplete || report.CrossingCount > len(report.Crossings) {
			text = "crossing (not all are marked)"
		}
		f.legend = append(f.legend, legendEntry{text, 12, func(centre scene.Point) { f.drawRing(legend, scene.Disc(centre, 5)) }})
	}
	if len(report.Broken) > 0 {
		f.legend = append(f.legend, legendEntry{"broken constraint", 20, func(centre scene.Point) {
			half := scene.Point{X: 9}
			f.layers.path(legend, brokenLine, f.pen.segment(centre.Minus(half), centre.Plus(half)))
		}})
	}
}

// clashingClusters finds clusters that have no regions together, although each has one alone. It pins
// the whole drawing, and drops each cluster without which the answer is still no.
func (f *figure) clashingClusters(ctx context.Context) (clashing []verify.Breach) {
	pinned := *f.p.Instance
	pinned.Partial, pinned.Sketch = f.p.Drawing(f.pl), nil
	pinned.Partial.Clusters = nil
	impossible := func(in *model.Instance) bool {
		result, err := solver.Solve(ctx, in, solver.Options{})
		return err == nil && result.Verdict == model.No
	}
	in := &pinned
	if !impossible(in) {
		return nil
	}
	for _, cluster := range f.p.Clusters {
		piece := model.Piece{Kind: model.ClusterPiece, ID: cluster.ID}
		if deadline, _ := ctx.Deadline(); time.Now().Before(deadline) {
			if smaller := model.Without(in, piece); impossible(smaller) {
				in = smaller
				continue
			}
		}
		clashing = append(clashing, verify.Breach{Piece: piece})
	}
	return clashing
}

var brokenLine = dashed(scene.Bad.Solid(), lineWidth)

// ringCrossings draws one ring at each place, and returns their number.
func (f *figure) ringCrossings(crossings []verify.Crossing) int {
	const ringRadius = 7
	// An edge that does not rise is marked as a whole, and is not drawn where it was inspected.
	ringed := map[[2]int32]bool{}
	for _, crossing := range crossings {
		if slices.ContainsFunc(crossing.Pieces[:], f.isBroken) {
			continue
		}
		ring := scene.Disc(f.project(f.flat(crossing.At)), ringRadius)
		for _, piece := range crossing.Pieces {
			if piece.Kind == model.VertexPiece {
				ring = f.glyphs[f.p.VertexIndex[piece.ID]].Grown(4)
			} else {
				f.emphasis.crossed[f.p.EdgeIndex[piece.ID]] = true
			}
		}
		if cell := cellOf(ring.Centre); !ringed[cell] {
			ringed[cell] = true
			f.include(ring.Bounds())
			f.drawRing(faults, ring)
		}
	}
	return len(ringed)
}

func (f *figure) drawRing(c class, ring scene.Box) {
	// The tint goes under the edges, as it is opaque on paper.
	f.layers.box(halos, filled(scene.Bad.Faded(0.82)), ring)
	f.layers.box(c, stroked(scene.Bad.Solid(), lineWidth), ring)
}

func (f *figure) markOverfullLevels() {
	widths := make([]int, len(f.sections))
	for _, g := range f.glyphs {
		widths[g.section]++
	}
	for v, g := range f.glyphs {
		if widths[g.section] > f.p.MaxWidth {
			f.emphasis.vertices[v] = conflict
		}
	}
}
