package reduction

import (
	"fmt"
	"strconv"
)

// clips is the reduction from 3-Partition to four levels with order constraints.
type clips struct {
	partition
	walls, heads []string
}

func parseClips(text string) (source, error) {
	p, err := parsePartition(text)
	return &clips{partition: p}, err
}

func (c *clips) build(g *graph) {
	mountains := c.buildRange(g)
	first := 0
	for _, n := range c.numbers {
		g.gadget(fmt.Sprintf("clip of %d", n), "fills "+counted(n, "mountain")+" of one bucket")
		peaks := mountains[first : first+n]
		head := g.named("n", strconv.Itoa(n), (peaks[0]+peaks[n-1])/2+0.5, 4)
		var comb []string
		leg := func(x float64) {
			comb = append(comb, g.add("c", x, 2))
			g.path(comb[len(comb)-1], g.add("c", x, 3), head)
		}
		leg(peaks[0] - 2)
		for _, x := range peaks {
			comb = append(comb, g.add("t", x, 2))
			g.join(comb[len(comb)-1], g.add("t", x, 1))
			leg(x + 2)
		}
		g.Order = append(g.Order, comb, []string{c.walls[0], head, c.walls[c.buckets]})
		c.heads, first = append(c.heads, head), first+n
	}
}

// buildRange adds the mountains and the walls, with wider valleys where the sketch ends a clip.
// It returns the x of each peak.
func (c *clips) buildRange(g *graph) (peaks []float64) {
	clipEnds, total := map[int]bool{}, 0
	for _, n := range c.numbers {
		total += n
		clipEnds[total] = true
	}
	wall := func(x float64) string {
		g.gadget("wall", "parts one bucket from the next")
		foot, lower, upper, top := g.add("w", x, 1), g.add("w", x, 2), g.add("w", x, 3), g.add("w", x, 4)
		g.path(foot, lower, upper, top)
		c.walls = append(c.walls, top)
		return foot
	}
	foot, x := wall(0), 3.0
	for i := 1; i <= total; i++ {
		g.gadget("mountain", "has room for one tooth beneath it")
		left, peak, right := g.add("m", x-1, 2), g.add("m", x, 3), g.add("m", x+1, 2)
		g.path(foot, left, peak, right)
		peaks = append(peaks, x)
		switch {
		case i%c.capacity == 0:
			foot, x = wall(x+3), x+6
		case clipEnds[i]:
			foot, x = g.add("m", x+2.5, 1), x+5
		default:
			foot, x = g.add("m", x+2, 1), x+4
		}
		g.join(right, foot)
	}
	g.Order = append(g.Order, c.walls)
	return peaks
}

func (c *clips) readBack(p *picture) ([]string, bool) { return c.readBuckets(c.walls, c.heads, p.x) }
