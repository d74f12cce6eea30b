package testkit

import (
	"math/rand/v2"

	"pgregory.net/rapid"

	"terrace/internal/model"
)

// Shape describes a family of instances. Each grows from a hidden crossing-free drawing, and most
// then get stray edges or constraints that take no account of it, so that both verdicts are common.
type Shape struct {
	// Levels and Width are the most levels, and the most vertices on one. Zero means 4 and 3.
	// With free levels they describe the hidden drawing.
	Levels, Width int
	// Vertices is the most vertices. Zero means no bound, but for small shapes with free levels
	// (Levels times Width up to 12) it means 7, which suits BruteForce.
	Vertices int
	// Features says what the instances ask for. Circles always holds, and drops what circles do not
	// take; so does Intervals. Each other feature appears in most instances.
	Features model.Features
	// Proper leaves out edges that pass a level.
	Proper bool
	// Gaps spaces the levels unevenly, and may start below zero.
	Gaps bool
	// FullOrders puts one chain on each whole level, as Ordered Level Planarity does.
	FullOrders bool
	// FullEdgeOrders orders the edges on both sides of every vertex, which fixes the embedding.
	FullEdgeOrders bool
	// Upward leaves every vertex without bounds.
	Upward bool
	// Sketch adds a drawing by the user, which may have crossings.
	Sketch bool
}

// Mixes are shapes that between them combine all features, at sizes that suit BruteForce.
var Mixes = map[string]Shape{
	"plane":     {Gaps: true, Features: model.Orders | model.EdgeOrders | model.Pins | model.WidthBound},
	"circles":   {Gaps: true, Width: 4, Features: model.Circles | model.Orders | model.Pins | model.Trees},
	"grouped":   {Features: model.Trees | model.Clusters | model.Orders | model.Pins},
	"intervals": {Features: model.Intervals | model.Orders | model.EdgeOrders | model.Pins | model.WidthBound},
}

// Draw picks an instance within a property.
func (s Shape) Draw(t *rapid.T) *model.Instance { return s.FromSeed(Seed(t)) }

// Seed picks a seed within a property. It mixes several draws, as rapid favours small numbers.
func Seed(t *rapid.T) uint64 {
	var seed uint64
	for range 3 {
		seed = seed*0x9e3779b97f4a7c15 + rapid.Uint64().Draw(t, "seed")
	}
	return seed
}

// FromSeed returns a well-formed instance, the same for the same seed.
func (s Shape) FromSeed(seed uint64) *model.Instance {
	g := newGenerator(s, seed)
	levels := max(g.between(min(2, g.Levels), g.Levels), g.between(1, g.Levels))
	g.plant(levels, func() int {
		width := max(g.between(1, g.Width), g.between(1, g.Width))
		if g.Vertices > 0 {
			width = max(1, min(width, g.Vertices-len(g.in.Vertices)-(levels-len(g.levels))))
		}
		return width
	}, 0.35+0.65*g.Float64())
	if g.wild = g.chance(0.7); g.wild || g.chance(0.5) {
		g.addStrayEdges()
	}
	return g.finish()
}

// Planted returns a yes-instance with exactly Levels levels of Width vertices, in linear time.
func (s Shape) Planted(seed uint64) *model.Instance {
	in, _ := s.PlantedDrawing(seed)
	return in
}

// PlantedDrawing is Planted with the drawing that proves the yes, less the regions of clusters.
func (s Shape) PlantedDrawing(seed uint64) (*model.Instance, *model.Drawing) {
	g := newGenerator(s, seed)
	g.planted = true
	g.plant(g.Levels, func() int { return g.Width }, 0.75)
	return g.finish(), g.hidden
}

type generator struct {
	Shape
	*rand.Rand
	in *model.Instance
	// hidden is the crossing-free drawing. It lacks the stray edges.
	hidden *model.Drawing
	rows   [][]slot
	levels []int
	// planted instances have every feature asked for, and wild ones may break the hidden drawing.
	planted, wild bool
}

func newGenerator(s Shape, seed uint64) *generator {
	if s.Levels == 0 {
		s.Levels = 4
	}
	if s.Width == 0 {
		s.Width = 3
	}
	if s.Upward {
		s.Features |= model.Intervals
	}
	in := &model.Instance{Version: model.Version}
	if s.Features&model.Circles != 0 {
		in.Surface = model.Radial
		s.Features &^= model.Intervals | model.Clusters | model.EdgeOrders
		s.FullEdgeOrders = false
	}
	if s.Features&model.Intervals != 0 {
		s.Features &^= model.Trees | model.Clusters
		if s.Vertices == 0 && s.Levels*s.Width <= 12 {
			s.Vertices = 7
		}
	}
	return &generator{Shape: s, Rand: rand.New(rand.NewPCG(seed, 0x7e44ace)), in: in, hidden: newDrawing()}
}

func (g *generator) has(feature model.Features) bool { return g.Features&feature != 0 }
func (g *generator) chance(p float64) bool           { return g.Float64() < p }
func (g *generator) between(lo, hi int) int          { return lo + g.IntN(hi-lo+1) }

// uses decides whether this instance has a feature of the shape. The more there are, the rarer each.
func (g *generator) uses(feature model.Features) bool {
	alone := g.Features&^(model.Circles|model.Intervals) == feature
	return g.has(feature) && (g.planted || alone || g.chance(0.6))
}

// strays decides whether the next constraint ignores the hidden drawing.
func (g *generator) strays() bool { return g.wild && g.chance(0.5) }

func shuffle[T any](g *generator, list []T) {
	g.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

func (g *generator) finish() *model.Instance {
	if g.uses(model.Clusters) {
		g.addClusters()
	}
	if g.FullEdgeOrders || g.uses(model.EdgeOrders) {
		g.addEdgeOrders()
	}
	if g.uses(model.Trees) {
		g.addTrees()
	}
	if g.uses(model.WidthBound) {
		g.addWidthBound()
	}
	if g.has(model.Intervals) {
		g.freeLevels()
	}
	if g.FullOrders || g.uses(model.Orders) {
		g.addOrders()
	}
	if g.uses(model.Pins) {
		g.addPins()
	}
	if g.Sketch {
		g.addSketch()
	}
	// The order of the lists must not give the hidden drawing away.
	shuffle(g, g.in.Vertices)
	shuffle(g, g.in.Edges)
	return g.in
}
