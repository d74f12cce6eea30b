package cover

import (
	"slices"

	"terrace/internal/model"
)

// prefix is the beginning of a traversal sequence, as far as it matters for the rest.
type prefix struct {
	// front lists the blockers, rising. The active channels lie between them.
	front    []blocker
	inserted bitset
}

// event is one guess: an ear-face opens, or else a core vertex opens or closes.
type event struct {
	face   earFace
	vertex int
	closes bool
}

// traversal enumerates the drawings of the core along with their traversal sequences.
type traversal struct {
	*solver
	// path holds the prefixes that are being extended, and trail all that the last one has drawn.
	path  []*prefix
	trail []insertion
	// hopeless is the length from which on the path is known to fail, or None.
	hopeless int
	failures failures
}

func newTraversal(s *solver) *traversal {
	return &traversal{solver: s, hopeless: model.None, trail: make([]insertion, 0, len(s.p.Vertices)+len(s.p.Edges))}
}

// start is the empty prefix, with the isolated vertices that wait for nothing.
func (t *traversal) start() *prefix {
	at := &prefix{inserted: make(bitset, t.bits.all/64+1)}
	for rank := range t.levels {
		for o := range t.levels[rank].orientations() {
			at.inserted.add(t.levels[rank].validBit(o))
		}
	}
	t.activate(at, at.channel(0))
	return at
}

func (t *traversal) opened(at *prefix, v int) bool { return at.inserted.has(t.bits.vertex(v, 0)) }

// extend completes a prefix, or returns nil. Unless it is None, idle is an open vertex that has no
// edge yet. It could as well have opened later, so the next event must give it one.
//
// Each event opens or closes one of O(k) core vertices or O(k³) ear-faces, which bounds the recursion.
func (t *traversal) extend(at *prefix, idle int) *prefix {
	if len(at.front) == 0 && !slices.ContainsFunc(t.core.vertices, func(v int) bool { return !t.opened(at, v) }) {
		return at
	}
	if i, found := t.deadlock(at); found {
		t.tellDeadlock(at, i)
		return nil
	}
	if idle != model.None {
		return t.branch(at, idle)
	}
	if t.failedBefore(at) {
		t.tellFailedBefore(at)
		t.giveUp(at)
		return nil
	}
	t.path = append(t.path, at)
	if whole := t.branch(at, model.None); whole != nil {
		return whole
	}
	t.path = t.path[:len(t.path)-1]
	t.remember(at)
	t.giveUp(at)
	return nil
}

func (t *traversal) branch(at *prefix, idle int) *prefix {
	drawn := len(t.trail)
	for _, e := range t.events(at, idle) {
		if t.hopeless != model.None || t.run.Spend(len(at.inserted)+len(t.core.vertices)) {
			break
		}
		if next := t.apply(at, e); next != nil && (idle == model.None || t.gotEdge(idle, drawn)) {
			nextIdle := model.None
			if e.face.nest == nil && !e.closes && !t.gotEdge(e.vertex, drawn) {
				nextIdle = e.vertex
			}
			if whole := t.extend(next, nextIdle); whole != nil {
				return whole
			}
		} else if next != nil {
			t.tellStillIdle(next, idle)
		}
		t.trail = t.trail[:drawn]
	}
	t.tellBack(at, idle)
	return nil
}

// events lists what may come next.
func (t *traversal) events(at *prefix, idle int) []event {
	var closing, faces, opening []event
	for i, b := range at.front {
		if b.isEarFace || idle != model.None && b.vertex != idle {
			continue
		}
		if t.starProgress(at, b.vertex) == partly {
			closing = append(closing, event{vertex: b.vertex, closes: true})
		}
		for _, face := range t.earFaces(at, i) {
			faces = append(faces, event{face: face})
		}
	}
	for _, v := range t.core.vertices {
		i, blocked := at.find(t.p.Rank[v])
		if c := at.channel(i); !blocked && !t.opened(at, v) && (idle == model.None || c.below == idle || c.above == idle) {
			opening = append(opening, event{vertex: v})
		}
	}
	return slices.Concat(closing, faces, opening)
}

// apply returns the prefix after an event and all that follows from it, or nil if it cannot happen.
func (t *traversal) apply(at *prefix, e event) *prefix {
	next := &prefix{front: append(make([]blocker, 0, len(at.front)+1), at.front...), inserted: slices.Clone(at.inserted)}
	var happened bool
	switch {
	case e.face.nest != nil:
		happened = t.openEarFace(next, e.face)
	case e.closes:
		happened = t.closeEarly(next, e.vertex)
	default:
		happened = t.open(next, e.vertex)
	}
	if !happened {
		return nil
	}
	if t.closeFinished(next); t.run.Err() != nil {
		return nil
	}
	return next
}

// gotEdge reports whether the trail, from an index on, draws an edge at a vertex.
func (t *traversal) gotEdge(v, first int) bool {
	return slices.ContainsFunc(t.trail[first:], func(in insertion) bool {
		return in.item.Kind == model.EdgeItem && (t.p.Edges[in.item.Index].Lower == v || t.p.Edges[in.item.Index].Upper == v)
	})
}
