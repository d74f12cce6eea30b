package verify

import (
	"fmt"
	"math"

	"terrace/internal/model"
)

// pins checks that the pinned items of each row keep their order, and on circles that the pinned
// edges of each band keep their windings, up to a twist of the whole band.
func (c *embeddingCheck) pins() error {
	if c.Pins == nil {
		return nil
	}
	wrapsAt := filled(len(c.Edges), model.None)
	var below []float64
	for r := range c.rows {
		above, err := c.pinnedRow(r)
		if err == nil && c.Radial && r > 0 {
			err = c.pinnedWindings(r-1, below, above, wrapsAt)
		}
		if err != nil {
			return err
		}
		below = above
	}
	return nil
}

// pinnedRow returns the x of each pinned place. Angles are unrolled so that they rise along the row.
func (c *embeddingCheck) pinnedRow(r int) ([]float64, error) {
	row := c.rows[r]
	xs, y := make([]float64, len(row.Items)), float64(row.Level)
	var first, last cut
	started := false
	for i, item := range row.Items {
		var this cut
		switch {
		case item.Kind == model.VertexItem && c.Pins.Placed[item.Index]:
			this = pointCut(c.Pins.At[item.Index])
		case item.Kind == model.EdgeItem && c.Pins.Paths[item.Index] != nil:
			this = cutAt(c.Pins.Paths[item.Index], y)
		default:
			continue
		}
		if !started {
			first, started = this, true
		} else {
			if c.Radial {
				this = this.turnedPast(first)
			}
			if last.compare(this) >= 0 {
				return nil, fmt.Errorf("the pinned items of level %d have changed their order", row.Level)
			}
		}
		last, xs[i] = this, this.x()
	}
	return xs, nil
}

func (c *embeddingCheck) pinnedWindings(r int, below, above []float64, wrapsAt []int) error {
	if err := c.markWraps(r, wrapsAt); err != nil {
		return err
	}
	first, firstTwist := model.None, 0.0
	return c.eachSegment(r, func(e, from int) error {
		path := c.Pins.Paths[e]
		if path == nil {
			return nil
		}
		pinned := model.XAt(path, float64(c.rows[r+1].Level)) - model.XAt(path, float64(c.rows[r].Level))
		twist := math.Round((above[c.edgePlace(e, r+1)] - below[from] - pinned) / model.FullTurn)
		if wrapsAt[e] == r {
			twist++
		}
		if first == model.None {
			first, firstTwist = e, twist
		} else if twist != firstTwist {
			return fmt.Errorf("the pinned edges %q and %q wind differently above level %d", c.Edges[first].ID, c.Edges[e].ID, c.rows[r].Level)
		}
		return nil
	})
}
