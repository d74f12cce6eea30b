package notation

import (
	"slices"
	"strings"

	"terrace/internal/model"
	"terrace/internal/source"
)

var keywords = []string{"version", "title", "surface", "radial", "plane", "maxWidth", "expected", "order", "edgeOrder",
	"tree", "cluster", "pin", "sketch", "view", "parked", "listed"}

// keyword reads the statement that word starts, and reports whether there is one.
func (p *parser) keyword(word string) bool {
	switch word = strings.ToLower(word); word {
	case "version":
		p.Check(p.start, source.CheckVersion(p.integer("version")))
	case "title":
		p.once(word)
		p.title()
	case "surface":
		p.once(word)
		p.in.Surface = model.Surface(p.choice("plane", "radial"))
	case "radial", "plane":
		p.once("surface")
		p.in.Surface = model.Surface(word)
	case "expected":
		p.once(word)
		p.in.Expected = model.Verdict(p.choice("yes", "no", "unknown"))
	case "maxwidth":
		p.once("maxWidth")
		p.place(model.Piece{Kind: model.MaxWidthPiece}, p.start)
		if p.in.MaxWidth = p.integer("maxWidth"); p.in.MaxWidth < 1 {
			p.Fail(p.start, "maxWidth must be at least 1")
		}
	case "order":
		p.addOrder(p.names(""))
	case "edgeorder":
		p.edgeOrder(&p.in.EdgeOrder)
	case "tree":
		p.place(model.Piece{Kind: model.TreePiece, Index: len(p.in.Trees)}, p.start)
		p.in.Trees = append(p.in.Trees, p.tree("", 1))
	case "cluster":
		c, members := p.cluster()
		p.place(model.Piece{Kind: model.ClusterPiece, ID: c.ID}, p.start)
		p.in.Clusters, p.members = append(p.in.Clusters, c), append(p.members, members...)
	case "pin":
		p.drawn(&p.in.Partial)
	case "sketch":
		p.drawn(&p.in.Sketch)
	case "view":
		p.view()
	case "parked":
		p.parked()
	case "listed":
		p.listed = append(p.listed, p.names("")...)
	default:
		return false
	}
	return true
}

func (p *parser) once(setting string) {
	if p.settings[setting] {
		p.Fail(p.start, "%s is set twice", setting)
	}
	p.settings[setting] = true
}

func (p *parser) choice(choices ...string) string {
	n := p.name("one of " + strings.Join(choices, ", "))
	if !slices.Contains(choices, n.id) {
		p.Fail(n.at, "%s is unknown here; %s", source.Excerpt(n.id), source.Hint(n.id, choices...))
	}
	return n.id
}

func (p *parser) title() {
	if p.next() == '"' {
		p.in.Title = p.Quoted()
		return
	}
	p.in.Title = strings.TrimSpace(p.While(func(b byte) bool { return b != '\n' && b != '#' }))
}

func (p *parser) tree(closer string, depth int) model.Tree {
	group := model.Tree{Children: []model.Tree{}}
	p.Within("nested groups in a tree", depth, model.MaxNesting)
	p.each(closer, func() {
		if p.take("(") {
			group.Children = append(group.Children, p.tree(")", depth+1))
			return
		}
		leaf := p.name(`a vertex or "("`)
		group.Children, p.mentions = append(group.Children, model.Tree{Leaf: leaf.id}), append(p.mentions, leaf)
	})
	return group
}

func (p *parser) cluster() (c model.Cluster, members []name) {
	c.ID = p.name("the cluster's id").id
	p.attributes([]string{"label"}, &c.Label)
	if !p.take(":") {
		p.Expected(`":" after the cluster's id, as in "cluster C: a b"`)
	}
	members = p.names("")
	c.Members = idsOf(members)
	return c, members
}

// edgeName names an edge by its two ends, or by its id alone.
type edgeName struct {
	name
	to     string
	byEnds bool
}

func (p *parser) edgeName(what string) edgeName {
	e := edgeName{name: p.name(what)}
	if e.byEnds, _ = p.dash(); e.byEnds {
		e.to = p.name("a vertex").id
	}
	return e
}

// key resolves the name of an edge. Only what changes the verdict must name edges that exist.
func (p *parser) key(e edgeName, edges *edgeFinder, mustExist bool) string {
	key, found := e.id, edges.byKey[e.id] != nil
	if e.byEnds {
		key, found = edges.between(e.id, e.to)
	}
	if !found && mustExist {
		p.Fail(e.at, "there is no edge %s", source.Excerpt(key))
	}
	return key
}

func (p *parser) edgeOrder(chains *[][]string) {
	var names []edgeName
	for !p.atEnd() && p.Peek() != ',' {
		names = append(names, p.edgeName("an edge"))
		if p.take("<") && p.atEnd() {
			p.Expected("an edge")
		}
	}
	index, inUse := len(*chains), chains == &p.in.EdgeOrder
	if inUse {
		p.place(model.Piece{Kind: model.EdgeOrderPiece, Index: index}, p.start)
	}
	*chains = append(*chains, nil)
	p.pending = append(p.pending, func(edges *edgeFinder) {
		for _, e := range names {
			(*chains)[index] = append((*chains)[index], p.key(e, edges, inUse))
		}
	})
}

// drawn reads the place of one vertex, edge or cluster into a drawing.
func (p *parser) drawn(into **model.Drawing) {
	if *into == nil {
		*into = &model.Drawing{Vertices: map[string]model.Point{}}
	}
	if p.atEnd() {
		return
	}
	d, pinned := *into, into == &p.in.Partial
	item, kind := p.edgeName("a vertex or an edge"), "vertex"
	if item.byEnds {
		kind = "edge"
	} else if p.next() != '(' && (item.id == "edge" || item.id == "cluster") {
		kind = item.id
		item.name = p.name("an id")
	}
	switch kind {
	case "vertex":
		var at model.Point
		p.tuple(at[:], "a point (x, y)")
		put(p, &d.Vertices, item.name, at)
		if pinned {
			p.mentions = append(p.mentions, item.name)
			p.place(model.Piece{Kind: model.PinnedVertexPiece, ID: item.id}, p.start)
		}
	case "edge":
		var path []model.Point
		p.each("", func() {
			path = append(path, model.Point{})
			p.tuple(path[len(path)-1][:], "a point (x, y)")
		})
		p.pending = append(p.pending, func(edges *edgeFinder) {
			key := p.key(item, edges, pinned)
			put(p, &d.Edges, name{key, item.at}, path)
			if pinned {
				p.place(model.Piece{Kind: model.PinnedEdgePiece, ID: key}, item.at)
			}
		})
	case "cluster":
		var region []model.Slice
		p.each("", func() {
			region = append(region, model.Slice{})
			p.tuple(region[len(region)-1][:], "a slice (left, right, y)")
		})
		put(p, &d.Clusters, item.name, region)
	}
}

func put[T any](p *parser, byID *map[string]T, n name, value T) {
	if *byID == nil {
		*byID = map[string]T{}
	}
	if _, repeated := (*byID)[n.id]; repeated {
		p.Fail(n.at, "%s is placed twice", source.Excerpt(n.id))
	}
	(*byID)[n.id] = value
}

func (p *parser) view() {
	if p.in.View == nil {
		p.in.View = &model.View{}
	}
	v := p.in.View
	p.each("", func() {
		switch p.choice("downward", "sharp", "tex", "style", "levels") {
		case "downward":
			v.Downward = true
		case "sharp":
			v.Sharp = true
		case "tex":
			v.TeX = true
		case "style":
			p.take("=")
			v.Style = p.name("a style").id
		case "levels":
			p.each("", func() { v.Levels = append(v.Levels, p.integer("a level")) })
		}
	})
}

func (p *parser) parked() {
	if p.in.Parked == nil {
		p.in.Parked = &model.Parked{}
	}
	if p.atEnd() {
		return
	}
	switch parked := p.in.Parked; p.choice("sketch", "pin", "edgeOrder", "cluster", "interval", "wrap") {
	case "sketch":
		p.drawn(&parked.Sketch)
	case "pin":
		p.drawn(&parked.Partial)
	case "edgeOrder":
		p.edgeOrder(&parked.EdgeOrder)
	case "cluster":
		c, _ := p.cluster()
		parked.Clusters = append(parked.Clusters, c)
	case "wrap":
		parked.Wrap = &model.Point{}
		p.tuple(parked.Wrap[:], "a pair (x, degrees)")
	case "interval":
		head := p.head()
		if head.Interval == nil {
			p.Fail(p.start, `a parked interval needs its two dots, as in "parked interval 1..3: a"`)
		}
		p.each("", func() { put(p, &parked.Intervals, p.name("a vertex"), *head.Interval) })
	}
}

// edgeFinder looks edges up. Among repeats it finds the first.
type edgeFinder struct {
	byKey  map[string]*model.Edge
	byEnds map[[2]string]*model.Edge
}

func newEdgeFinder(edges []model.Edge) *edgeFinder {
	f := &edgeFinder{make(map[string]*model.Edge, len(edges)), make(map[[2]string]*model.Edge, len(edges))}
	for i := len(edges) - 1; i >= 0; i-- {
		e := &edges[i]
		f.byKey[e.Key()], f.byEnds[[2]string{e.From, e.To}] = e, e
	}
	return f
}

// between gives the key of the edge from a to b, or else from b to a.
func (f *edgeFinder) between(a, b string) (key string, found bool) {
	for _, ends := range [][2]string{{a, b}, {b, a}} {
		if e := f.byEnds[ends]; e != nil {
			return e.Key(), true
		}
	}
	return model.Edge{From: a, To: b}.Key(), false
}
