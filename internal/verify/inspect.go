package verify

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"terrace/internal/model"
)

// MaxListedCrossings caps Report.Crossings. The count goes on.
const MaxListedCrossings = 500

// Report is all that is wrong with a drawing.
type Report struct {
	CrossingCount int        `json:"crossingCount"`
	Crossings     []Crossing `json:"crossings"`
	Broken        []Breach   `json:"broken"`
	// Incomplete says that time ran out, so there may be more.
	Incomplete bool `json:"incomplete,omitempty"`
}

// Crossing is a point where two edges meet, where an edge runs through a vertex (the edge comes
// first), or where two vertices coincide. An angle is reduced.
type Crossing struct {
	At     model.Point    `json:"at"`
	Pieces [2]model.Piece `json:"pieces"`
}

// Inspect finds the crossings and the broken constraints of a drawing that may be partial or nil,
// such as p.Sketch. It judges clusters by their members, without regions.
func Inspect(p *model.Problem, pl *model.Placement, run *model.Run) Report {
	in := &inspection{Problem: p, pl: pl, run: run, report: Report{Crossings: []Crossing{}, Broken: []Breach{}}}
	if pl == nil {
		return in.report
	}
	spots := sortedSpots(p, pl)
	curves := in.curves()
	in.report.Broken = append(in.report.Broken, slices.Concat(breaches(p, pl, spots), clusterBreaches(p, pl, run))...)
	in.vertexContacts(spots, curves)
	in.edgeCrossings(curves)
	in.report.Incomplete = run.Err() != nil
	return in.report
}

type inspection struct {
	*model.Problem
	pl     *model.Placement
	run    *model.Run
	report Report
}

// curve is an edge as a rising path from the vertex low to the vertex high.
type curve struct {
	edge, low, high int
	path            []model.Point
	box
}

// curves lists the y-monotone edges by their lower ends, and reports those that do not rise.
func (in *inspection) curves() []curve {
	curves := make([]curve, 0, len(in.Edges))
	for e, path := range in.pl.Paths {
		if len(path) < 2 {
			continue
		}
		low, high := in.Edges[e].Lower, in.Edges[e].Upper
		if !rises(path) {
			text := fmt.Sprintf("The edge from %s to %s must rise.", in.Name(low), in.Name(high))
			in.report.Broken = append(in.report.Broken, Breach{edgePiece(in.Problem, e), text})
			path, low, high = slices.Clone(path), high, low
			if slices.Reverse(path); !rises(path) {
				continue
			}
		}
		curves = append(curves, curve{e, low, high, path, boxOf(path...)})
	}
	slices.SortStableFunc(curves, func(a, b curve) int { return cmp.Compare(a.lo[1], b.lo[1]) })
	return curves
}

func (in *inspection) listIsFull() bool { return len(in.report.Crossings) == MaxListedCrossings }

func (in *inspection) add(at model.Point, a, b model.Piece) {
	if in.report.CrossingCount++; in.listIsFull() {
		return
	}
	if in.Radial {
		at[0] = model.Reduce(at[0])
	}
	in.report.Crossings = append(in.report.Crossings, Crossing{at, [2]model.Piece{a, b}})
}

// offset is even where b lies on a, after half as many turns, and odd where it lies between.
func (in *inspection) offset(a, b cut, sameVertex bool) int {
	turns := 0.0
	if in.Radial {
		turns = math.Round((b.x() - a.x()) / model.FullTurn)
	}
	if sameVertex {
		return 2 * int(turns)
	}
	return 2*int(turns) + b.compare(a.shifted(turns*model.FullTurn))
}

func (in *inspection) vertexContacts(spots []spot, curves []curve) {
	var levels [][]spot
	for len(spots) > 0 {
		var level []spot
		level, spots = splitLevel(spots)
		levels = append(levels, level)
		for i, at := range level[1:] {
			if level[i].x == at.x {
				in.add(model.Point{at.x, at.y}, vertexPiece(in.Problem, level[i].vertex), vertexPiece(in.Problem, at.vertex))
			}
		}
	}
	for _, c := range curves {
		next := sort.Search(len(levels), func(i int) bool { return levels[i][0].y > c.lo[1] })
		for ; next < len(levels) && levels[next][0].y < c.hi[1] && !in.run.Spend(16); next++ {
			if v := in.vertexOn(cutAt(c.path, levels[next][0].y), levels[next]); v != model.None {
				in.add(in.pl.At[v], edgePiece(in.Problem, c.edge), vertexPiece(in.Problem, v))
			}
		}
	}
}

// vertexOn finds a vertex of a level that lies exactly at a cut, or None.
func (in *inspection) vertexOn(at cut, level []spot) int {
	x := at.x()
	if in.Radial {
		x = model.Reduce(x)
	}
	right := sort.Search(len(level), func(i int) bool { return level[i].x >= x })
	for _, i := range [2]int{right, right + len(level) - 1} {
		if v := level[i%len(level)].vertex; in.offset(at, pointCut(in.pl.At[v]), false)%2 == 0 {
			return v
		}
	}
	return model.None
}

func (in *inspection) edgeCrossings(curves []curve) {
	for i := range curves {
		a, j := &curves[i], i+1
		for ; j < len(curves) && curves[j].lo[1] < a.hi[1]; j++ {
			if b := &curves[j]; in.shareColumns(a, b) {
				in.crossingsOf(a, b)
			}
		}
		if in.run.Spend(4 * (j - i)) {
			return
		}
	}
}

// shareColumns reports whether the x-ranges of two curves may overlap.
func (in *inspection) shareColumns(a, b *curve) bool {
	least, most := b.lo[0]-a.hi[0], b.hi[0]-a.lo[0]
	if in.Radial {
		return math.Ceil((least-1)/model.FullTurn)*model.FullTurn <= most+1
	}
	return least <= 0 && 0 <= most
}

// crossingsOf counts a stretch where two curves touch or overlap as one crossing. A contact at an
// end of either is left to vertexContacts.
func (in *inspection) crossingsOf(a, b *curve) {
	from, to := b.lo[1], min(a.hi[1], b.hi[1])
	var lastA, lastB cut
	last, touching := 0, false
	walk(a.path, b.path, from, to, func(onA, onB cut) bool {
		y := onA.y
		now := in.offset(onA, onB, y == from && a.low == b.low || y == to && a.high == b.high)
		if y > from {
			in.passages(a, b, [2]cut{lastA, onA}, [2]cut{lastB, onB}, min(last, now), max(last, now))
		}
		touches := now%2 == 0 && from < y && y < to
		if touches && !(touching && now == last) {
			in.add(model.Point{onA.x(), y}, edgePiece(in.Problem, a.edge), edgePiece(in.Problem, b.edge))
		}
		lastA, lastB, last, touching = onA, onB, now, touches
		return true
	})
}

// passages adds a crossing of two straight stretches for each even offset between lo and hi.
func (in *inspection) passages(a, b *curve, onA, onB [2]cut, lo, hi int) {
	for offset := (lo + 2) &^ 1; offset < hi; offset += 2 {
		if in.listIsFull() {
			in.report.CrossingCount += (hi - offset + 1) / 2
			return
		}
		x0, x1 := onA[0].x(), onA[1].x()
		gap0, gap1 := onB[0].x()-x0, onB[1].x()-x1
		share := (float64(offset/2*model.FullTurn) - gap0) / (gap1 - gap0)
		if !(0 <= share && share <= 1) {
			share = 0.5 // the stretches are closer than rounding can tell
		}
		at := model.Point{x0 + share*(x1-x0), onA[0].y + share*(onA[1].y-onA[0].y)}
		in.add(at, edgePiece(in.Problem, a.edge), edgePiece(in.Problem, b.edge))
	}
}
