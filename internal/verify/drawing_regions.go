package verify

import (
	"fmt"
	"slices"

	"terrace/internal/model"
)

// region is a drawn cluster. Its two borders bend at the same heights.
type region struct{ left, right []model.Point }

// course is the sides of a region that a path is on as it rises, one letter for each.
type course string

const (
	leftOf   course = "L"
	inside   course = "I"
	rightOf  course = "R"
	onBorder course = "B"
)

// follow returns the course of a path beside a region, or enough of it to show that it is no good.
func (r region) follow(path []model.Point) course {
	from, to := max(bottom(path), bottom(r.left)), min(top(path), top(r.left))
	if from > to {
		return ""
	}
	var seen, last course
	walk(path, r.left, from, to, func(at, left cut) bool {
		side := onBorder
		if fromLeft := at.compare(left); fromLeft < 0 {
			side = leftOf
		} else if fromRight := at.compare(cutAt(r.right, at.y)); fromRight > 0 {
			side = rightOf
		} else if fromLeft > 0 && fromRight < 0 {
			side = inside
		}
		if side != last {
			seen, last = seen+side, side
		}
		return len(seen) < 3
	})
	return seen
}

func (c course) staysOut() bool { return c == "" || c == leftOf || c == rightOf }

// suits reports whether an edge may take the course, given which of its ends are in the cluster.
func (c course) suits(lowerInside, upperInside bool) bool {
	switch {
	case lowerInside && upperInside:
		return c == inside
	case lowerInside:
		return c == inside || c == inside+leftOf || c == inside+rightOf
	case upperInside:
		return c == inside || c == leftOf+inside || c == rightOf+inside
	}
	return c.staysOut()
}

// regionCheck compares each part of the drawing with just the regions whose boxes meet its own.
type regionCheck struct {
	*drawingCheck
	drawn []region
	boxes []box
	tree  *boxTree
	found []int
}

func (c *drawingCheck) regions() error {
	if len(c.Clusters) == 0 {
		return nil
	}
	r := &regionCheck{drawingCheck: c}
	for _, check := range []func() error{r.outlines, r.members, r.edgeCourses, r.nesting} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (c *regionCheck) outlines() error {
	var indices []int
	for k, cluster := range c.Clusters {
		if k >= len(c.pl.Regions) || len(c.pl.Regions[k]) == 0 {
			return fmt.Errorf("cluster %q is not drawn", cluster.ID)
		}
		var r region
		for _, slice := range c.pl.Regions[k] {
			if slice[0] >= slice[1] {
				return fmt.Errorf("cluster %q pinches off at height %v", cluster.ID, slice[2])
			}
			r.left, r.right = append(r.left, model.Point{slice[0], slice[2]}), append(r.right, model.Point{slice[1], slice[2]})
		}
		if !rises(r.left) || !rises(r.right) {
			return fmt.Errorf("the slices of cluster %q do not rise strictly, or are out of range", cluster.ID)
		}
		c.drawn, c.boxes, indices = append(c.drawn, r), append(c.boxes, boxOf(r.left...).with(boxOf(r.right...))), append(indices, k)
	}
	c.tree = newBoxTree(c.boxes, indices, 1)
	return nil
}

// near lists the clusters whose boxes meet b. It reuses the list.
func (c *regionCheck) near(b box) []int {
	c.found = c.tree.appendMeeting(c.found[:0], b)
	return c.found
}

// members looks at a vertex's innermost cluster even where the boxes are apart. nesting does the rest.
func (c *regionCheck) members() error {
	for v, node := range c.Vertices {
		at := c.pl.At[v : v+1]
		near := c.near(boxOf(at...))
		if own := c.ClusterOf[v]; own != model.None && !slices.Contains(near, own) {
			near = append(near, own)
		}
		for _, k := range near {
			if holds := c.InCluster(v, k); !c.drawn[k].follow(at).suits(holds, holds) {
				return fmt.Errorf("vertex %q is on the wrong side of the border of %q", node.ID, c.Clusters[k].ID)
			}
		}
		if c.run.Spend(16 * (1 + len(near))) {
			return c.run.Err()
		}
	}
	return nil
}

func (c *regionCheck) edgeCourses() error {
	for e, arc := range c.Edges {
		path := c.pl.Paths[e]
		near := c.near(boxOf(path...))
		for _, k := range near {
			if !c.drawn[k].follow(path).suits(c.InCluster(arc.Lower, k), c.InCluster(arc.Upper, k)) {
				return fmt.Errorf("edge %q meets the border of %q too often", arc.ID, c.Clusters[k].ID)
			}
		}
		if c.run.Spend(16 + len(path)*len(near)) {
			return c.run.Err()
		}
	}
	return nil
}

func (c *regionCheck) nesting() error {
	for k, cluster := range c.Clusters {
		this := c.drawn[k]
		if cluster.Parent != model.None {
			outer := c.drawn[cluster.Parent]
			if !spans(outer.left, bottom(this.left)) || !spans(outer.left, top(this.left)) ||
				outer.follow(this.left) != inside || outer.follow(this.right) != inside {
				return fmt.Errorf("cluster %q leaves cluster %q", cluster.ID, c.Clusters[cluster.Parent].ID)
			}
		}
		near := c.near(c.boxes[k])
		for _, other := range near {
			if other < cluster.End {
				continue
			}
			if left := c.drawn[other].follow(this.left); !left.staysOut() || left != c.drawn[other].follow(this.right) {
				return fmt.Errorf("clusters %q and %q overlap", cluster.ID, c.Clusters[other].ID)
			}
		}
		if c.run.Spend(16 + len(this.left)*len(near)) {
			return c.run.Err()
		}
	}
	return nil
}
