package reduction

import (
	"fmt"
	"strconv"

	"terrace/internal/model"
)

// pins is the reduction from 3-Partition to extending a partial drawing: on seven lines, or on six circles.
type pins struct {
	partition
	radial       bool
	walls, heads []string
}

const (
	anchorLevel = 3
	headLevel   = 6
	roofLevel   = 7
)

func parsePins(radial bool) func(string) (source, error) {
	return func(text string) (source, error) {
		p, err := parsePartition(text)
		return &pins{partition: p, radial: radial}, err
	}
}

func (p *pins) build(g *graph) {
	width := float64(p.buckets * p.capacity * cellWidth)
	roof := p.buildBuckets(g, width)
	g.pinAll()
	x := 0.0
	for _, n := range p.numbers {
		g.gadget(fmt.Sprintf("plug of %d", n), "fills "+counted(n, "socket")+" of one bucket")
		head := g.named("n", strconv.Itoa(n), x+float64(n-1)*cellWidth/2+5, headLevel)
		for range n {
			high, low := g.add("p", x+2, 4), g.add("p", x+4, 2)
			g.join(g.add("p", x+1, 1), high, model.Point{x + 1, anchorLevel})
			g.join(low, high)
			g.join(low, head, model.Point{x + 5, anchorLevel}, model.Point{x + 5, headLevel - 1})
			x += cellWidth
		}
		if !p.radial {
			g.join(head, roof)
		}
		p.heads = append(p.heads, head)
	}
	if p.radial {
		g.rollUp(width)
	}
}

// buildBuckets adds the sockets and the walls. On lines it closes them with a roof, and returns its
// middle vertex. Circles have no outside to which a plug could escape.
func (p *pins) buildBuckets(g *graph, width float64) (roof string) {
	const wallTag, wallRole = "wall", "keeps each plug in one bucket"
	const socketTag, socketRole = "socket", "lets one pin wind through"
	var anchors []string
	sockets := p.buckets * p.capacity
	for i := 0; i <= sockets; i++ {
		x := float64(i * cellWidth)
		switch {
		case p.radial && i == sockets:
			anchors = append(anchors, anchors[0])
		case i%p.capacity == 0:
			g.gadget(wallTag, wallRole)
			foot, anchor, top := g.add("w", x, 1), g.add("w", x, anchorLevel), g.add("w", x, headLevel)
			g.path(foot, anchor, top)
			anchors, p.walls = append(anchors, anchor), append(p.walls, top)
		default:
			g.gadget(socketTag, socketRole)
			anchors = append(anchors, g.add("s", x, anchorLevel))
		}
	}
	g.gadget(socketTag, socketRole)
	for i := range sockets {
		socket{1, anchorLevel, anchorLevel, anchorLevel, 5}.hang(g, anchors[i], anchors[i+1], float64(i*cellWidth))
	}
	if p.radial {
		return ""
	}
	g.gadget(wallTag, wallRole)
	left := g.add("r", 0, roofLevel)
	roof = g.add("r", width/2, roofLevel)
	g.path(left, p.walls[0], roof, p.walls[p.buckets], g.add("r", width, roofLevel))
	return roof
}

func (p *pins) readBack(shown *picture) ([]string, bool) {
	x := shown.x
	if p.radial {
		x = func(id string) float64 { return model.Reduce(shown.x(id) - shown.x(p.walls[0])) }
	}
	return p.readBuckets(p.walls, p.heads, x)
}
