package model

import (
	"errors"
	"fmt"
	"slices"
)

// Compile checks an instance and indexes it. The error is a *Malformed or a *LimitError. It does
// not look for crossings in the partial drawing: verify.Instance adds that.
func Compile(in *Instance) (*Problem, error) { return CompileWithin(in, &Run{}) }

// CompileWithin is Compile, except that it gives up on a large instance with ErrOutOfTime.
func CompileWithin(in *Instance, run *Run) (*Problem, error) {
	merged := *in
	c := compiler{run: run, Problem: &Problem{Instance: &merged, Radial: in.Surface == Radial, MaxWidth: in.MaxWidth}}
	for _, stage := range []func() error{c.header, c.vertices, c.edges, c.combinations, c.orders,
		c.edgeOrders, c.trees, c.clusters, c.pins} {
		if err := stage(); err != nil {
			return nil, err
		}
		if len(in.Vertices) >= workPerPoll && run.Spend(workPerPoll) {
			return nil, run.Err()
		}
	}
	c.sketch()
	return c.Problem, nil
}

type compiler struct {
	*Problem
	run *Run
}

// late looks at the clock once in many items, so a small instance gets its error however late it is.
func (c compiler) late(item int) bool { return (item+1)%workPerPoll == 0 && c.run.Spend(workPerPoll) }

func (c compiler) note(format string, args ...any) {
	c.Notes = append(c.Notes, fmt.Sprintf(format, args...))
}

func (c compiler) header() error {
	in := c.Instance
	switch {
	case in.Version < 0 || in.Version > Version:
		return malformed("this instance has version %d, and this Terrace reads version %d; update Terrace to open it", in.Version, Version)
	case in.Surface != "" && in.Surface != Plane && in.Surface != Radial:
		return malformed(`surface %q is unknown; use "plane" or "radial"`, in.Surface)
	case in.MaxWidth < 0:
		return Blame(Piece{Kind: MaxWidthPiece}, "maxWidth is %d; it must be at least 1", in.MaxWidth)
	}
	in.Version = Version
	return errors.Join(CheckLimit("vertices", len(in.Vertices), MaxVertices), CheckLimit("edges", len(in.Edges), MaxEdges))
}

func (c compiler) vertices() error {
	c.Vertices = make([]Node, len(c.Instance.Vertices))
	c.VertexIndex = make(map[string]int, len(c.Vertices))
	c.Levelled = true
	for i, v := range c.Instance.Vertices {
		if c.late(i) {
			return ErrOutOfTime
		}
		if v.ID == "" {
			return malformed("vertex number %d has no id", i+1)
		}
		if _, repeated := c.VertexIndex[v.ID]; repeated {
			return malformed("the vertex id %q is used twice", v.ID)
		}
		node, err := compileVertex(v)
		if err != nil {
			return err
		}
		c.VertexIndex[v.ID], c.Vertices[i] = i, node
		c.Levelled = c.Levelled && node.HasLevel
	}
	if c.Levelled {
		c.Levels, c.Rank = RankLevels(c.lowestLevels())
	}
	return nil
}

func compileVertex(v Vertex) (Node, error) {
	node := Node{ID: v.ID, Lo: NoLowerBound, Hi: NoUpperBound, HasLevel: v.Level != nil}
	ends := Interval{v.Level, v.Level}
	if v.Interval != nil {
		if node.HasLevel {
			return node, malformed("vertex %q has both a level and an interval; keep one", v.ID)
		}
		ends = *v.Interval
	}
	for i, bound := range []*int{&node.Lo, &node.Hi} {
		if ends[i] == nil {
			continue
		}
		if *bound = *ends[i]; *bound < -MaxCoordinate || *bound > MaxCoordinate {
			return node, malformed("vertex %q has the level %d, and the limit is ±%d", v.ID, *bound, MaxCoordinate)
		}
	}
	if node.Lo > node.Hi {
		return node, malformed("vertex %q has the empty interval [%d, %d]", v.ID, node.Lo, node.Hi)
	}
	return node, nil
}

func (p *Problem) lowestLevels() []int {
	levels := make([]int, len(p.Vertices))
	for v, node := range p.Vertices {
		levels[v] = node.Lo
	}
	return levels
}

// RankLevels returns the distinct values of levelOf, rising, and the index of each entry among them.
func RankLevels(levelOf []int) (levels, rank []int) {
	levels = slices.Clone(levelOf)
	slices.Sort(levels)
	levels = slices.Compact(levels)
	rank = make([]int, len(levelOf))
	for v, level := range levelOf {
		rank[v], _ = slices.BinarySearch(levels, level)
	}
	return levels, rank
}

func (c compiler) edges() error {
	source := c.Instance.Edges
	c.Instance.Edges, c.Edges = make([]Edge, 0, len(source)), make([]Arc, 0, len(source))
	c.EdgeIndex = make(map[string]int, len(source))
	byEnds := make(map[[2]int]int, len(source))
	var repeated []string
	var flat Malformed
	for i, e := range source {
		if c.late(i) {
			return ErrOutOfTime
		}
		arc, err := c.arc(e)
		if err != nil {
			return err
		}
		if lower, upper := c.Vertices[arc.Lower], c.Vertices[arc.Upper]; lower.HasLevel && upper.HasLevel && lower.Lo == upper.Lo {
			if flat.Pieces == nil {
				flat.Message = fmt.Sprintf("edge %q lies inside level %d; an edge must join two different levels", arc.ID, lower.Lo)
			}
			flat.Pieces = append(flat.Pieces, Piece{Kind: EdgePiece, ID: arc.ID})
			continue
		}
		index, seen := byEnds[[2]int{arc.Lower, arc.Upper}]
		if seen {
			repeated = append(repeated, arc.ID)
		} else {
			index = len(c.Edges)
			byEnds[[2]int{arc.Lower, arc.Upper}] = index
			c.Edges, c.Instance.Edges = append(c.Edges, arc), append(c.Instance.Edges, e)
		}
		if other, taken := c.EdgeIndex[arc.ID]; taken && other != index {
			return malformed("the edge id %q is used twice", arc.ID)
		}
		c.EdgeIndex[arc.ID] = index
	}
	if flat.Pieces != nil {
		return &flat
	}
	if len(repeated) == 1 {
		c.note("The repeated edge %q was merged.", repeated[0])
	} else if len(repeated) > 1 {
		c.note("The repeated edge %q and %d more were merged.", repeated[0], len(repeated)-1)
	}
	c.Up = Bucket(len(c.Vertices), len(c.Edges), func(e int) int { return c.Edges[e].Lower })
	c.Down = Bucket(len(c.Vertices), len(c.Edges), func(e int) int { return c.Edges[e].Upper })
	return nil
}

func (c compiler) arc(e Edge) (Arc, error) {
	arc := Arc{ID: e.Key()}
	var ends [2]int
	for i, id := range [2]string{e.From, e.To} {
		var known bool
		if ends[i], known = c.VertexIndex[id]; !known {
			return arc, Blame(Piece{Kind: EdgePiece, ID: arc.ID}, "edge %q names the unknown vertex %q", arc.ID, id)
		}
	}
	if ends[0] == ends[1] {
		return arc, Blame(Piece{Kind: EdgePiece, ID: arc.ID}, "edge %q is a loop at %q", arc.ID, e.From)
	}
	arc.Lower, arc.Upper = ends[0], ends[1]
	if from, to := c.Vertices[ends[0]], c.Vertices[ends[1]]; from.HasLevel && to.HasLevel && from.Lo > to.Lo {
		arc.Lower, arc.Upper = ends[1], ends[0]
	}
	return arc, nil
}

// Bucket sorts the numbers below count into buckets by key, in one allocation and keeping their order.
func Bucket(buckets, count int, key func(int) int) [][]int {
	sizes := make([]int, buckets)
	for i := range count {
		sizes[key(i)]++
	}
	store, lists := make([]int, count), make([][]int, buckets)
	for b, size := range sizes {
		lists[b], store = store[:0:size], store[size:]
	}
	for i := range count {
		b := key(i)
		lists[b] = append(lists[b], i)
	}
	return lists
}

func (c compiler) combinations() error {
	in := c.Instance
	if c.Radial && len(in.Clusters) > 0 {
		return malformed("clusters work on the plane only, and the surface is radial")
	}
	if c.Radial && len(in.EdgeOrder) > 0 {
		return malformed("edgeOrder works on the plane only, and the surface is radial")
	}
	if c.Levelled {
		return nil
	}
	free := c.Vertices[slices.IndexFunc(c.Vertices, func(v Node) bool { return !v.HasLevel })].ID
	switch {
	case c.Radial:
		return malformed("vertex %q has no level, and on the radial surface every vertex needs one", free)
	case len(in.Trees) > 0:
		return malformed("vertex %q has no level, and with trees every vertex needs one", free)
	case len(in.Clusters) > 0:
		return malformed("vertex %q has no level, and with clusters every vertex needs one", free)
	}
	return nil
}
