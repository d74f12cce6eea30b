package reduction

import "terrace/internal/model"

// cellWidth is the room that a socket takes in the sketch, from one anchor to the next.
const cellWidth = 6

// socket is an arch and a cup that reach into each other, which leaves one winding way through.
// A plug takes it by turning down between the arch's top and the cup's tip, and up again between
// the arch's tip and the cup's bottom. Two plugs fit only if both turns of one lie below those of the other.
//
//	    top
//	   /   \
//	left  |  \  right
//	       \    /
//	       bottom
type socket struct{ bottom, archTip, middle, cupTip, top int }

// hang adds a socket between two anchors on its middle level, in the cell that starts at x.
func (s socket) hang(g *graph, left, right string, x float64) {
	arch, cup := g.add("s", x+4, s.middle), g.add("s", x+2, s.middle)
	g.path(left, g.add("s", x+2, s.top), arch)
	if s.archTip != s.middle {
		g.join(arch, g.add("s", x+4, s.archTip))
	}
	if s.cupTip != s.middle {
		g.join(cup, g.add("s", x+2, s.cupTip))
	}

	bottom := g.add("s", x+4, s.bottom)
	g.join(cup, bottom)
	// On circles the last right anchor is the first anchor, a turn further on.
	if edge := g.join(bottom, right); g.Sketch.Vertices[right][0] < x {
		g.Sketch.Edges[edge] = []model.Point{{x + 4, float64(s.bottom)}, {x + cellWidth, float64(s.middle)}}
	}
}

// plug is a path that rises from its foot, turns down, and turns up again to its head.
type plug struct{ foot, lowTurn, highTurn, head int }

// placedPlug names a plug's ends, and the edge between its turns.
type placedPlug struct{ foot, head, middle string }

// thread adds a plug to the stretch of the sketch from x to x+width, around the middle level of a socket.
func (p plug) thread(g *graph, prefix string, x, width float64, middle int) placedPlug {
	at := func(sixths float64) float64 { return x + sixths*width/cellWidth }
	foot, high := g.add(prefix, at(1), p.foot), g.add(prefix, at(2), p.highTurn)
	low, head := g.add(prefix, at(4), p.lowTurn), g.add(prefix, at(5), p.head)
	g.join(foot, high, model.Point{at(1), float64(middle)})
	g.join(low, head, model.Point{at(5), float64(middle)})
	return placedPlug{foot, head, g.join(low, high)}
}
