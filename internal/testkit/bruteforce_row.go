package testkit

import (
	"math"
	"slices"

	"terrace/internal/model"
)

// rowTrial is the left part of a new row, above a finished one.
type rowTrial struct {
	*model.Problem
	below, row model.Row
}

// unlisted is the place of an item that a row does not list, or not yet: right of all that it does.
const unlisted = 1 << 20

func placeOf(row model.Row, kind model.ItemKind, index int) int {
	if i := slices.Index(row.Items, item(kind, index)); i >= 0 {
		return i
	}
	return unlisted
}

// check reports whether the row breaks no rule so far, and which edges wrap on their way up to it.
func (t rowTrial) check() (wraps []int, fine bool) {
	if !t.ordersHold() || !t.treesHold() || !t.pinsKeepOrder() || !t.clustersHoldTheirMembers() || !t.Levelled && t.interleaves() {
		return nil, false
	}
	segments := t.segments()
	if !t.edgeOrdersHold(segments) || !t.bordersAreCrossedOnce(segments) || !t.wind(segments, 0) {
		return nil, false
	}
	for _, s := range segments {
		if s.wraps {
			wraps = append(wraps, s.edge)
		}
	}
	return wraps, true
}

// interleaves reports whether the newest item completes four passing edges that head for x, y, x
// and y. Two of them cross further up, and to see that early keeps free levels affordable.
func (t rowTrial) interleaves() bool {
	heads := make([]int, 0, 16)
	for _, it := range t.row.Items {
		if it.Kind == model.EdgeItem {
			heads = append(heads, t.Edges[it.Index].Upper)
		}
	}
	if len(heads) < 4 {
		return false
	}
	y := heads[len(heads)-1]
	for i := len(heads) - 2; i > 0; i-- {
		if heads[i] == y {
			return slices.ContainsFunc(heads[i+1:len(heads)-1], func(x int) bool { return slices.Contains(heads[:i], x) })
		}
	}
	return false
}

type segment struct {
	edge, from, to int
	wraps          bool
}

// segments lists the edges that leave the row below, from left to right.
func (t rowTrial) segments() []segment {
	segments := make([]segment, 0, len(t.Edges))
	for from, it := range t.below.Items {
		var edges []int
		switch it.Kind {
		case model.VertexItem:
			edges = t.Up[it.Index]
		case model.EdgeItem:
			edges = []int{int(it.Index)}
		}
		for _, e := range edges {
			to := min(placeOf(t.row, model.EdgeItem, e), placeOf(t.row, model.VertexItem, t.Edges[e].Upper))
			segments = append(segments, segment{edge: e, from: from, to: to})
		}
	}
	return segments
}

// wind tries both windings for each segment after the first few, until no two cross.
func (t rowTrial) wind(segments []segment, decided int) bool {
	if decided == len(segments) {
		return true
	}
	s := &segments[decided]
	for _, s.wraps = range [2]bool{false, true} {
		if (t.Radial || !s.wraps) && !slices.ContainsFunc(segments[:decided], func(earlier segment) bool { return t.clash(earlier, *s) }) &&
			t.wind(segments, decided+1) {
			return true
		}
	}
	return false
}

// clash reports whether two segments cross, or are pinned to wind otherwise. a starts no further right.
func (t rowTrial) clash(a, b segment) bool {
	const turn = unlisted + 1
	unrolled := func(s segment) int {
		if s.wraps {
			return s.to + turn
		}
		return s.to
	}
	if gap := unrolled(b) - unrolled(a); gap > turn || gap < -turn || gap < 0 && a.from != b.from {
		return true
	}
	if !t.Radial || t.Pins == nil || t.Pins.Paths[a.edge] == nil || t.Pins.Paths[b.edge] == nil || max(a.to, b.to) == unlisted {
		return false
	}
	return math.Abs(t.twist(a)-t.twist(b)) > model.FullTurn/2
}

// twist is how much further a pinned segment turns in the embedding than in the partial drawing.
func (t rowTrial) twist(s segment) float64 {
	path := t.Pins.Paths[s.edge]
	twist := t.pinnedXs(t.row)[s.to] - t.pinnedXs(t.below)[s.from] - model.XAt(path, float64(t.row.Level)) + model.XAt(path, float64(t.below.Level))
	if s.wraps {
		twist += model.FullTurn
	}
	return twist
}

// pinnedXs has NaN for what is not pinned. Angles count from the row's first pinned item.
func (t rowTrial) pinnedXs(row model.Row) []float64 {
	xs, origin := make([]float64, len(row.Items)), math.NaN()
	for i, it := range row.Items {
		switch {
		case it.Kind == model.VertexItem && t.Pins.Placed[it.Index]:
			xs[i] = t.Pins.At[it.Index][0]
		case it.Kind == model.EdgeItem && t.Pins.Paths[it.Index] != nil:
			xs[i] = model.XAt(t.Pins.Paths[it.Index], float64(row.Level))
		default:
			xs[i] = math.NaN()
		}
		if math.IsNaN(origin) {
			origin = xs[i]
		}
		if t.Radial {
			xs[i] = model.Reduce(xs[i] - origin)
		}
	}
	return xs
}

func (t rowTrial) pinsKeepOrder() bool {
	return t.Pins == nil || slices.IsSorted(slices.DeleteFunc(t.pinnedXs(t.row), math.IsNaN))
}

func (t rowTrial) ordersHold() bool {
	for _, chain := range t.Orders {
		places := make([]int, len(chain))
		for i, v := range chain {
			places[i] = placeOf(t.row, model.VertexItem, v)
		}
		if t.Radial && len(places) > 0 {
			first := slices.Index(places, slices.Min(places))
			places = append(places[first:], places[:first]...)
		}
		if !slices.IsSorted(places) {
			return false
		}
	}
	return true
}

func (t rowTrial) edgeOrdersHold(segments []segment) bool {
	for _, chain := range t.EdgeOrders {
		var places []int
		for _, e := range chain.Edges {
			if i := slices.IndexFunc(segments, func(s segment) bool { return s.edge == e }); i < 0 {
				continue
			} else if chain.AtLower {
				places = append(places, segments[i].to)
			} else {
				places = append(places, segments[i].from)
			}
		}
		if !slices.IsSorted(places) {
			return false
		}
	}
	return true
}

func (t rowTrial) treesHold() bool {
	for _, group := range t.Groups {
		runs, inside, startsInside, seen := 0, false, false, 0
		for _, it := range t.row.Items {
			if it.Kind != model.VertexItem {
				continue
			}
			member := slices.Contains(group.Vertices, int(it.Index))
			if member && !inside {
				runs++
			}
			inside, startsInside, seen = member, startsInside || member && seen == 0, seen+1
		}
		if aroundTheCut := t.Radial && runs == 2 && startsInside && inside; runs > 1 && !aroundTheCut {
			return false
		}
	}
	return true
}

// side is -1 left of a cluster, 0 inside it, and 1 right of it.
func side(row model.Row, cluster, place int) int {
	switch {
	case place < placeOf(row, model.LeftBorder, cluster):
		return -1
	case place < placeOf(row, model.RightBorder, cluster):
		return 0
	}
	return 1
}

// clustersHoldTheirMembers judges the newest item, as the others were judged when they came.
func (t rowTrial) clustersHoldTheirMembers() bool {
	place := len(t.row.Items) - 1
	if place < 0 {
		return true
	}
	it := t.row.Items[place]
	for c := range t.Clusters {
		now := side(t.row, c, place)
		switch index := int(it.Index); {
		case it.Kind == model.VertexItem:
			if (now == 0) != t.InCluster(index, c) {
				return false
			}
		case it.Kind == model.EdgeItem:
			low, high := t.InCluster(t.Edges[index].Lower, c), t.InCluster(t.Edges[index].Upper, c)
			if low == high && (now == 0) != low {
				return false
			}
		case index == c:
			if placeOf(t.row, model.LeftBorder, c) == unlisted {
				return false
			}
		default:
			before := placeOf(t.below, it.Kind, index)
			if (now == 0) != t.Encloses(c, index) && !t.Encloses(index, c) ||
				before != unlisted && t.continues(c) && side(t.below, c, before) != now ||
				it.Kind == model.RightBorder && t.Encloses(index, c) && now == 0 {
				return false
			}
		}
	}
	return true
}

// continues reports whether a cluster spans both rows.
func (t rowTrial) continues(cluster int) bool {
	return placeOf(t.below, model.LeftBorder, cluster) != unlisted && t.Levels[t.Clusters[cluster].HiRank] >= t.row.Level
}

func (t rowTrial) bordersAreCrossedOnce(segments []segment) bool {
	for c := range t.Clusters {
		if !t.continues(c) {
			continue
		}
		for _, s := range segments {
			was, now := side(t.below, c, s.from), side(t.row, c, s.to)
			low, high := t.InCluster(t.Edges[s.edge].Lower, c), t.InCluster(t.Edges[s.edge].Upper, c)
			leaves, enters := was == 0 && low && !high, now == 0 && high && !low
			if s.to != unlisted && was != now && !leaves && !enters {
				return false
			}
		}
	}
	return true
}
