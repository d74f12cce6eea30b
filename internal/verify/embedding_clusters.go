package verify

import (
	"fmt"
	"math"

	"terrace/internal/model"
)

// clusterRow says how the borders of one row nest.
type clusterRow struct {
	// innermost gives each place the cluster that it lies in, or None.
	innermost []int
	// left and right give each cluster of the row the places of its borders.
	left, right []int
}

func (c *embeddingCheck) clusters() error {
	if len(c.Clusters) == 0 {
		return nil
	}
	n := len(c.Clusters)
	below, above := &clusterRow{left: make([]int, n), right: make([]int, n)}, &clusterRow{left: make([]int, n), right: make([]int, n)}
	rowsSeen, lastRow := make([]int, n), filled(n, model.None)
	for r := range c.rows {
		below, above = above, below
		if err := c.nest(r, above, rowsSeen, lastRow); err != nil {
			return err
		}
		if r == 0 {
			continue
		}
		if err := c.bordersKeepOrder(r-1, above); err != nil {
			return err
		}
		if err := c.edgesCrossBordersOnce(r-1, below, above); err != nil {
			return err
		}
	}
	for k, region := range c.Clusters {
		if rowsSeen[k] != region.HiRank-region.LoRank+1 {
			return fmt.Errorf("cluster %q is missing from a level that it spans", region.ID)
		}
	}
	return nil
}

// nest reads the borders of a row as brackets, which must nest as the clusters do.
func (c *embeddingCheck) nest(r int, row *clusterRow, rowsSeen, lastRow []int) error {
	level, open := c.rows[r].Level, model.None
	row.innermost = row.innermost[:0]
	for i, item := range c.rows[r].Items {
		switch k := int(item.Index); item.Kind {
		case model.VertexItem:
			if c.ClusterOf[k] != open {
				return fmt.Errorf("vertex %q is on the wrong side of a cluster's border", c.Vertices[k].ID)
			}
		case model.LeftBorder:
			region := c.Clusters[k]
			if region.Parent != open || r < region.LoRank || r > region.HiRank || lastRow[k] == r {
				return fmt.Errorf("cluster %q opens out of place on level %d", region.ID, level)
			}
			open, row.left[k], lastRow[k] = k, i, r
			rowsSeen[k]++
		case model.RightBorder:
			if k != open {
				return fmt.Errorf("cluster %q closes out of place on level %d", c.Clusters[k].ID, level)
			}
			open, row.right[k] = c.Clusters[k].Parent, i
		}
		row.innermost = append(row.innermost, open)
	}
	if open != model.None {
		return fmt.Errorf("cluster %q does not close on level %d", c.Clusters[open].ID, level)
	}
	return nil
}

func (c *embeddingCheck) bordersKeepOrder(r int, above *clusterRow) error {
	last := model.None
	for _, item := range c.rows[r].Items {
		if k := int(item.Index); item.Kind == model.LeftBorder && c.Clusters[k].HiRank > r {
			if last != model.None && above.left[k] <= above.left[last] {
				return fmt.Errorf("clusters %q and %q cross above level %d", c.Clusters[last].ID, c.Clusters[k].ID, c.rows[r].Level)
			}
			last = k
		}
	}
	return nil
}

// edgesCrossBordersOnce lets an edge leave only clusters that hold just its lower end, enter only
// those that hold just its upper end, and never jump from one side of a cluster to the other.
func (c *embeddingCheck) edgesCrossBordersOnce(r int, below, above *clusterRow) error {
	items := c.rows[r].Items
	// The furthest arrival from each place or left of it, and the nearest from it or right of it.
	furthest, nearest := filled(len(items), -1), filled(len(items), math.MaxInt)
	err := c.eachSegment(r, func(e, from int) error {
		arc, to := c.Edges[e], c.edgePlace(e, r+1)
		furthest[from], nearest[from] = max(furthest[from], to), min(nearest[from], to)
		was, is := below.innermost[from], above.innermost[to]
		if k := c.wronglyLeft(was, is, arc.Lower, arc.Upper); k != model.None {
			return fmt.Errorf("edge %q crosses the border of %q twice", arc.ID, c.Clusters[k].ID)
		}
		if k := c.wronglyLeft(is, was, arc.Upper, arc.Lower); k != model.None {
			return fmt.Errorf("edge %q crosses the border of %q twice", arc.ID, c.Clusters[k].ID)
		}
		return nil
	})
	if err != nil {
		return err
	}
	for i, j := 1, len(items)-2; j >= 0; i, j = i+1, j-1 {
		furthest[i], nearest[j] = max(furthest[i], furthest[i-1]), min(nearest[j], nearest[j+1])
	}
	for _, item := range items {
		k := int(item.Index)
		if item.Kind == model.LeftBorder && c.Clusters[k].HiRank > r &&
			(furthest[below.left[k]] > above.right[k] || nearest[below.right[k]] < above.left[k]) {
			return fmt.Errorf("an edge runs through cluster %q above level %d", c.Clusters[k].ID, c.rows[r].Level)
		}
	}
	return nil
}

// wronglyLeft finds a cluster that an edge from start to end may not leave, but does leave on its
// way from inside the cluster was to inside the cluster is.
func (c *embeddingCheck) wronglyLeft(was, is, start, end int) int {
	for k := was; k != model.None && !c.Encloses(k, is); k = c.Clusters[k].Parent {
		if !c.InCluster(start, k) || c.InCluster(end, k) {
			return k
		}
	}
	return model.None
}
