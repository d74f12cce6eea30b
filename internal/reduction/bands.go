package reduction

// The graph of an independent set is a grid. Walls cut it into columns: a choice block at either
// side, and between them a block for each edge. From the bottom, a band for each colour alternates
// with collision bands. Each kind of plug has levels of its own, so that the orders of the levels
// do not tie it to a column.
//
// Levels count from 1 within a band, where R is rigid, H high, C colour, P pass-through, and A and B
// belong to the collision plugs from above and below.
const (
	colourBand    = 17 // H C R P R H R C R C R H R P R C H
	colourMiddle  = 9
	collisionBand = 9 // A R A B R B A R B
	collisionMid  = 5
)

var (
	choiceSocket    = socket{3, 9, 9, 9, 15}
	colourSocket    = socket{7, 9, 9, 9, 11}
	passSocket      = socket{3, 5, 9, 13, 15}
	collisionSocket = socket{2, 5, 5, 5, 8}

	highPlug   = plug{1, 6, 12, 17}
	colourPlug = plug{2, 8, 10, 16}
	passPlug   = plug{4, 4, 14, 14}
	abovePlug  = plug{1, 3, 7, 7}
	belowPlug  = plug{4, 4, 6, 9}
)

func (s socket) above(base int) socket {
	return socket{base + s.bottom, base + s.archTip, base + s.middle, base + s.cupTip, base + s.top}
}

func (p plug) above(base int) plug {
	return plug{base + p.foot, base + p.lowTurn, base + p.highTurn, base + p.head}
}

// colourBase and collisionBase are the levels just below a colour's band, and below the band above it.
func colourBase(colour int) int    { return colour * (colourBand + collisionBand) }
func collisionBase(colour int) int { return colourBase(colour) + colourBand }

// selector is the high plugs of a colour. Each one in the left choice block pushes the colour plugs
// one column to the right, which chooses the next vertex.
type selector struct {
	highPlugs []placedPlug
	// border is where the left choice block ends, on the band's middle level.
	border string
	level  int
}

func (s selector) shift(p *picture) (shift int) {
	for _, high := range s.highPlugs {
		if p.edgeX(high.middle, s.level) < p.x(s.border) {
			shift++
		}
	}
	return shift
}

type grid struct {
	*graph
	*independentSet
	// choices is the columns of a choice block. An edge block has that many on each side of its middle.
	choices, columns, levels int
	// anchors has the walls' vertices on each middle level.
	anchors map[int][]string
}

func (s *independentSet) build(g *graph) {
	grid := grid{graph: g, independentSet: s, anchors: map[int][]string{}, levels: collisionBase(len(s.colours) - 1)}
	for _, colour := range s.colours {
		grid.choices = max(grid.choices, len(colour)-1)
	}
	grid.columns = 2*grid.choices + len(s.edges)*(2*grid.choices+1)
	grid.addWalls()
	var plugs []map[int]placedPlug
	for colour := range s.colours {
		plugs = append(plugs, grid.fillBand(colour))
	}
	for e := range s.edges {
		grid.addCollision(e, plugs)
	}
	g.orderAll(grid.levels)
}

func columnX(column int) float64 { return float64(column * cellWidth) }

// addWalls gives the outer walls a vertex on every level, which keeps the plugs between them.
func (g grid) addWalls() {
	g.gadget("wall", "keeps each plug in one column")
	for wall := 0; wall <= g.columns; wall++ {
		var path []string
		for level := 1; level <= g.levels; level++ {
			inBands := level % (colourBand + collisionBand)
			middle := inBands == colourMiddle || inBands == colourBand+collisionMid
			end := level == choiceSocket.bottom || level == g.levels-colourBand+choiceSocket.top
			if middle || end || wall == 0 || wall == g.columns {
				path = append(path, g.add("w", columnX(wall), level))
			}
			if middle {
				g.anchors[level] = append(g.anchors[level], path[len(path)-1])
			}
		}
		g.path(path...)
	}
}

func (g grid) addSocket(s socket, column int) {
	s.hang(g.graph, g.anchors[s.middle][column], g.anchors[s.middle][column+1], columnX(column))
}

// fillBand gives each cell of a colour's band a socket, and adds a plug for each choice and colour
// socket. The sketch chooses the first vertex. It returns the colour plugs by column.
func (g grid) fillBand(colour int) map[int]placedPlug {
	base, plugs := colourBase(colour), map[int]placedPlug{}
	chooser := selector{border: g.anchors[base+colourMiddle][g.choices], level: base + colourMiddle}
	for column := range g.columns {
		kind := choiceSocket
		if g.choices <= column && column < g.columns-g.choices {
			kind = passSocket
			if e := g.edges[(column-g.choices)/(2*g.choices+1)]; e[0].colour == colour || e[1].colour == colour {
				kind = colourSocket
			}
		}
		if kind == choiceSocket {
			g.gadget("choice socket", "takes a high plug or a colour plug")
		} else {
			g.gadget("socket", "takes a colour plug, or lets an extension through another colour's band")
		}
		g.addSocket(kind.above(base), column)
		switch {
		case column > g.columns-len(g.colours[colour]):
			g.gadget("high plug", "chooses the next vertex by moving to the left side")
			chooser.highPlugs = append(chooser.highPlugs, highPlug.above(base).thread(g.graph, "h", columnX(column), cellWidth, chooser.level))
		case kind != passSocket:
			g.gadget("colour plug", "shifts by one column for each high plug on the left")
			plugs[column] = colourPlug.above(base).thread(g.graph, "c", columnX(column), cellWidth, chooser.level)
		}
	}
	g.selectors = append(g.selectors, chooser)
	return plugs
}

// addCollision extends one colour plug for each end of an edge into the same collision band. Each
// reaches the middle column, which has room for only one, exactly when its end is chosen.
func (g grid) addCollision(e int, plugs []map[int]placedPlug) {
	lower, upper := g.edges[e][0], g.edges[e][1]
	middle, base := 2*g.choices+e*(2*g.choices+1), collisionBase(lower.colour)
	g.gadget("collision socket", "has room for one end of its edge, not for both")
	g.addSocket(collisionSocket.above(base), middle)

	g.gadget("extension", "reaches the collision socket when its vertex is chosen")
	extension := func(kind plug, column int, side float64) placedPlug {
		x, width := columnX(column), float64(cellWidth)
		if column != middle && lower.index == upper.index {
			x, width = x+side*width/2, width/2
		}
		return kind.above(base).thread(g.graph, "x", x, width, base+collisionMid)
	}
	g.join(plugs[lower.colour][middle-lower.index].head, extension(belowPlug, middle-lower.index, 0).foot)
	column := middle - upper.index
	head := extension(abovePlug, column, 1).head
	for colour := lower.colour + 1; colour < upper.colour; colour++ {
		pass := passPlug.above(colourBase(colour)).thread(g.graph, "x", columnX(column), cellWidth, colourBase(colour)+colourMiddle)
		g.join(head, pass.foot)
		head = pass.head
	}
	g.join(head, plugs[upper.colour][column].foot)
}
