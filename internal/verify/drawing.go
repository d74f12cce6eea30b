package verify

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"terrace/internal/model"
)

// Drawing returns nil when the coordinates show all of p without a crossing and honour all that it
// asks, and otherwise the first fault, or model.ErrOutOfTime. Arithmetic is exact. Angles that
// must be equal, and a pinned edge and its pin, may differ by model.AngleSlack.
func Drawing(p *model.Problem, pl *model.Placement, run *model.Run) error {
	if pl == nil || len(pl.At) != len(p.Vertices) || len(pl.Placed) != len(p.Vertices) || len(pl.Paths) != len(p.Edges) {
		return errors.New("the drawing is not one of this instance")
	}
	c := &drawingCheck{Problem: p, pl: pl, run: run}
	for _, check := range []func() error{c.vertices, c.edges, c.crossingsAndConstraints, c.pins, c.regions} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

type drawingCheck struct {
	*model.Problem
	pl  *model.Placement
	run *model.Run
}

// largestCoordinate leaves room beyond the outermost pin, and keeps sums of whole turns exact.
const largestCoordinate = 4 * model.MaxCoordinate

func inRange(at model.Point) bool {
	return math.Abs(at[0]) <= largestCoordinate && math.Abs(at[1]) <= largestCoordinate
}

// rises reports whether a path is strictly y-monotone, upward, with all its points in range.
func rises(path []model.Point) bool {
	for i, at := range path {
		if !inRange(at) || i > 0 && at[1] <= path[i-1][1] {
			return false
		}
	}
	return len(path) > 0
}

func (c *drawingCheck) vertices() error {
	for v, node := range c.Vertices {
		switch at := c.pl.At[v]; {
		case !c.pl.Placed[v] || !inRange(at):
			return fmt.Errorf("vertex %q is not drawn, or out of range", node.ID)
		case at[1] != math.Trunc(at[1]) || at[1] < float64(node.Lo) || at[1] > float64(node.Hi):
			return fmt.Errorf("vertex %q may not lie at height %v", node.ID, at[1])
		}
	}
	return nil
}

func (c *drawingCheck) samePlace(a, b model.Point) bool { return a[1] == b[1] && c.SameX(a[0], b[0]) }

func (c *drawingCheck) edges() error {
	for e, arc := range c.Edges {
		switch path := c.pl.Paths[e]; {
		case len(path) < 2:
			return fmt.Errorf("edge %q is not drawn", arc.ID)
		case !rises(path):
			return fmt.Errorf("edge %q does not rise strictly, or is out of range", arc.ID)
		case !c.samePlace(path[0], c.pl.At[arc.Lower]) || !c.samePlace(path[len(path)-1], c.pl.At[arc.Upper]):
			return fmt.Errorf("edge %q does not end at its vertices", arc.ID)
		}
	}
	return nil
}

func (c *drawingCheck) crossingsAndConstraints() error {
	spots := sortedSpots(c.Problem, c.pl)
	if err := findContact(c.Problem, c.pl, spots, c.run); err != nil {
		return err
	}
	if broken := breaches(c.Problem, c.pl, spots); len(broken) > 0 {
		return errors.New(broken[0].Text)
	}
	return nil
}

func (c *drawingCheck) pins() error {
	if c.Pins == nil {
		return nil
	}
	for v, node := range c.Vertices {
		if c.Pins.Placed[v] && !c.samePlace(c.pl.At[v], c.Pins.At[v]) {
			return fmt.Errorf("the pinned vertex %q has moved", node.ID)
		}
	}
	for e, pinned := range c.Pins.Paths {
		drawn := c.pl.Paths[e]
		if pinned == nil || slices.Equal(pinned, drawn) {
			continue
		}
		turns := wholeTurns(drawn[0][0] - pinned[0][0])
		stays := walk(pinned, drawn, bottom(pinned), top(pinned), func(want, got cut) bool {
			return want.shifted(turns-model.AngleSlack).compare(got) <= 0 && got.compare(want.shifted(turns+model.AngleSlack)) <= 0
		})
		if !stays {
			return fmt.Errorf("the pinned edge %q has moved", c.Edges[e].ID)
		}
	}
	return nil
}
