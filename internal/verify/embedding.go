// Package verify checks answers before anybody sees them. It shares no code with the algorithms or
// with layout, so a fault there cannot hide here.
package verify

import (
	"errors"
	"fmt"
	"math"

	"terrace/internal/model"
)

// Embedding returns nil when e is a crossing-free embedding that honours all that p asks, and
// otherwise the first fault. It takes time linear in e, times the depth of trees and clusters.
func Embedding(p *model.Problem, e *model.Embedding) error {
	if e == nil {
		return errors.New("there is no embedding")
	}
	c := &embeddingCheck{Problem: p, rows: e.Rows}
	for _, check := range []func() error{c.vertices, c.items, c.crossings, c.orders, c.edgeOrders, c.trees, c.clusters, c.pins} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

// embeddingCheck runs in stages, and each relies on those before it to have rejected bad indices.
type embeddingCheck struct {
	*model.Problem
	rows []model.Row
	// For each vertex: its row, its place among the row's items, and among the row's vertices.
	rowOf, place, vertexPlace []int
	// widths counts the vertices of each row.
	widths []int
	// passing holds the places of the edge e in the rows that it passes, from firstPassing[e] on.
	firstPassing []int
	passing      []int32
}

func (c *embeddingCheck) vertices() error {
	n := len(c.Vertices)
	c.rowOf, c.place, c.vertexPlace, c.widths = filled(n, model.None), make([]int, n), make([]int, n), make([]int, len(c.rows))
	for r, row := range c.rows {
		if r > 0 && row.Level <= c.rows[r-1].Level {
			return fmt.Errorf("level %d comes after level %d", row.Level, c.rows[r-1].Level)
		}
		for i, item := range row.Items {
			if item.Kind != model.VertexItem {
				continue
			}
			v := int(item.Index)
			switch {
			case v < 0 || v >= n:
				return fmt.Errorf("level %d lists an unknown vertex", row.Level)
			case c.rowOf[v] != model.None:
				return fmt.Errorf("vertex %q is listed twice", c.Vertices[v].ID)
			case row.Level < c.Vertices[v].Lo || row.Level > c.Vertices[v].Hi:
				return fmt.Errorf("vertex %q may not lie on level %d", c.Vertices[v].ID, row.Level)
			}
			c.rowOf[v], c.place[v], c.vertexPlace[v] = r, i, c.widths[r]
			c.widths[r]++
		}
		if c.widths[r] == 0 {
			return fmt.Errorf("level %d holds no vertex", row.Level)
		}
		if c.MaxWidth > 0 && c.widths[r] > c.MaxWidth {
			return fmt.Errorf("level %d holds %d vertices, and maxWidth is %d", row.Level, c.widths[r], c.MaxWidth)
		}
	}
	for v, r := range c.rowOf {
		if r == model.None {
			return fmt.Errorf("vertex %q is missing", c.Vertices[v].ID)
		}
	}
	return nil
}

// items checks that each edge rises and is listed once in each row that it passes.
func (c *embeddingCheck) items() error {
	c.firstPassing = make([]int, len(c.Edges))
	wanted, listed := 0, 0
	for e, arc := range c.Edges {
		if c.rowOf[arc.Lower] >= c.rowOf[arc.Upper] {
			return fmt.Errorf("edge %q does not rise", arc.ID)
		}
		c.firstPassing[e] = wanted
		wanted += c.rowOf[arc.Upper] - c.rowOf[arc.Lower] - 1
	}
	for _, row := range c.rows {
		for _, item := range row.Items {
			switch index := int(item.Index); item.Kind {
			case model.VertexItem:
			case model.EdgeItem:
				if index < 0 || index >= len(c.Edges) {
					return fmt.Errorf("level %d lists an unknown edge", row.Level)
				}
				listed++
			case model.LeftBorder, model.RightBorder:
				if index < 0 || index >= len(c.Clusters) {
					return fmt.Errorf("level %d lists an unknown cluster", row.Level)
				}
			default:
				return fmt.Errorf("level %d lists an item of unknown kind", row.Level)
			}
		}
	}
	if listed != wanted {
		return fmt.Errorf("edges pass levels %d times, and the rows list %d of them", wanted, listed)
	}
	c.passing = filled(wanted, int32(model.None))
	for r, row := range c.rows {
		for i, item := range row.Items {
			if item.Kind != model.EdgeItem {
				continue
			}
			arc := c.Edges[item.Index]
			if r <= c.rowOf[arc.Lower] || r >= c.rowOf[arc.Upper] {
				return fmt.Errorf("edge %q does not pass level %d", arc.ID, row.Level)
			}
			slot := &c.passing[c.firstPassing[item.Index]+r-c.rowOf[arc.Lower]-1]
			if *slot != model.None {
				return fmt.Errorf("level %d lists edge %q twice", row.Level, arc.ID)
			}
			*slot = int32(i)
		}
	}
	return nil
}

// edgePlace is where an edge meets a row that it spans.
func (c *embeddingCheck) edgePlace(e, r int) int {
	switch arc := c.Edges[e]; r {
	case c.rowOf[arc.Lower]:
		return c.place[arc.Lower]
	case c.rowOf[arc.Upper]:
		return c.place[arc.Upper]
	default:
		return int(c.passing[c.firstPassing[e]+r-c.rowOf[arc.Lower]-1])
	}
}

// eachSegment visits the edges that run from row r to the next, in the order of their lower places.
func (c *embeddingCheck) eachSegment(r int, visit func(e, lowerPlace int) error) error {
	for i, item := range c.rows[r].Items {
		switch item.Kind {
		case model.VertexItem:
			for _, e := range c.Up[item.Index] {
				if err := visit(e, i); err != nil {
					return err
				}
			}
		case model.EdgeItem:
			if err := visit(int(item.Index), i); err != nil {
				return err
			}
		}
	}
	return nil
}

// markWraps sets wrapsAt[e] to r for the edges that cross the cut above row r.
func (c *embeddingCheck) markWraps(r int, wrapsAt []int) error {
	row := c.rows[r]
	if len(row.Wraps) > 0 && !c.Radial {
		return fmt.Errorf("edges wrap at level %d, but the surface is the plane", row.Level)
	}
	for _, e := range row.Wraps {
		if e < 0 || e >= len(c.Edges) || r < c.rowOf[c.Edges[e].Lower] || r >= c.rowOf[c.Edges[e].Upper] || wrapsAt[e] == r {
			return fmt.Errorf("level %d lists a wrap twice, or for an edge that does not leave it", row.Level)
		}
		wrapsAt[e] = r
	}
	return nil
}

// crossings unrolls each band: taken by their lower places, segments must arrive in rising order,
// and on circles within one turn of each other.
func (c *embeddingCheck) crossings() error {
	type arrival struct{ edge, at int }
	wrapsAt := filled(len(c.Edges), model.None)
	for r, row := range c.rows {
		if err := c.markWraps(r, wrapsAt); err != nil || r+1 == len(c.rows) {
			return err
		}
		turn := len(c.rows[r+1].Items)
		cross := func(a, b arrival) error {
			return fmt.Errorf("edges %q and %q cross between levels %d and %d", c.Edges[a.edge].ID, c.Edges[b.edge].ID, row.Level, c.rows[r+1].Level)
		}
		// settled is the furthest arrival from an earlier lower place.
		nearest, furthest, settled, from := arrival{at: math.MaxInt}, arrival{at: -1}, arrival{at: -1}, model.None
		err := c.eachSegment(r, func(e, lowerPlace int) error {
			this := arrival{e, c.edgePlace(e, r+1)}
			if wrapsAt[e] == r {
				this.at += turn
			}
			if lowerPlace != from {
				settled, from = furthest, lowerPlace
			}
			if this.at < settled.at {
				return cross(settled, this)
			}
			if this.at < nearest.at {
				nearest = this
			}
			if this.at > furthest.at {
				furthest = this
			}
			if furthest.at-nearest.at > turn {
				return cross(nearest, furthest)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (c *embeddingCheck) orders() error {
	for i, chain := range c.Orders {
		if !inOrder(chain, c.place, c.Radial) {
			return fmt.Errorf("order chain %d is broken", i+1)
		}
	}
	return nil
}

func (c *embeddingCheck) edgeOrders() error {
	for i, chain := range c.EdgeOrders {
		r := c.rowOf[chain.Vertex] - 1
		if chain.AtLower {
			r += 2
		}
		for j := 1; j < len(chain.Edges); j++ {
			if c.edgePlace(chain.Edges[j-1], r) >= c.edgePlace(chain.Edges[j], r) {
				return fmt.Errorf("edgeOrder chain %d is broken", i+1)
			}
		}
	}
	return nil
}

func (c *embeddingCheck) trees() error {
	for _, group := range c.Groups {
		if !consecutive(group.Vertices, c.vertexPlace, c.widths[c.rowOf[group.Vertices[0]]], c.Radial) {
			return fmt.Errorf("an array of tree %d is not consecutive", group.Tree+1)
		}
	}
	return nil
}
