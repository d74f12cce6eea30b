// Package notation reads and writes the text notation, and merges an edited text onto an instance.
package notation

import (
	"cmp"
	"slices"
	"strings"

	"terrace/internal/model"
	"terrace/internal/source"
)

// Text is what a text says, with nothing added.
type Text struct {
	Instance *model.Instance
	// HasRows is false where only the edges name the vertices.
	HasRows bool
	// HasArrows says that an edge is written with "->".
	HasArrows bool

	// rows lists the vertices of each level as written, and emptyRows the levels written without any.
	rows      map[int][]string
	emptyRows []int
}

type parser struct {
	scanner
	result *Text
	in     *model.Instance
	// start is the offset of the statement being read.
	start int
	// spelling counts the bytes of the edges' ids and labels.
	spelling int
	declared map[string]bool
	settings map[string]bool
	// ends and mentions are names that must turn out to be vertices; ends declare them in a text without rows.
	ends, mentions, members, listed []name
	// pending runs once all edges are known, since a statement may name one that comes later.
	pending []func(*edgeFinder)
	// offsets has the pieces that Locate looks for, each with where it is stated, or -1.
	offsets map[model.Piece]int
}

// Parse reads a text. It checks that the names are known, but not that the instance is well-formed.
func Parse(text string) (*Text, error) { return parse(text, nil) }

func parse(text string, offsets map[model.Piece]int) (*Text, error) {
	if err := checkSize(text); err != nil {
		return nil, err
	}
	in := &model.Instance{Version: model.Version, Vertices: []model.Vertex{}}
	p := &parser{scanner: scanner{source.Cursor{Text: text}}, in: in, result: &Text{Instance: in, rows: map[int][]string{}},
		declared: map[string]bool{}, settings: map[string]bool{}, offsets: offsets}
	for p.More() {
		if !p.atEnd() {
			p.start = p.Pos
			p.statement()
		}
		if !p.take("\n") && !p.Take(";") && !p.Take(",") && p.More() {
			p.Expected(`the end of the line, or "," before the next statement`)
		}
	}
	if p.Err == nil {
		p.resolve()
	}
	if p.Err != nil {
		return nil, p.Err
	}
	return p.result, nil
}

// Locate returns the offset where a text states the first of the pieces that it has, or -1.
func Locate(text string, pieces []model.Piece) int {
	offsets := make(map[model.Piece]int, len(pieces))
	for _, piece := range pieces {
		offsets[piece] = -1
	}
	if _, err := parse(text, offsets); err == nil {
		for _, piece := range pieces {
			if offsets[piece] >= 0 {
				return offsets[piece]
			}
		}
	}
	return -1
}

func (p *parser) place(piece model.Piece, at int) {
	if p.offsets[piece] < 0 {
		p.offsets[piece] = at
	}
}

func (p *parser) statement() {
	if headLength(p.Rest()) > 0 {
		p.row()
		return
	}
	if word := p.word(); word != "" && !p.operatorFollows() && p.keyword(word) {
		return
	}
	p.Pos = p.start
	first := p.group()
	switch {
	case len(first) == 1 && p.take("<"):
		p.order(first[0])
	case p.operatorFollows():
		p.edges(first)
	case len(first) == 1 && strings.HasPrefix(source.Hint(first[0].id, keywords...), "did") && len(first[0].id) > 2:
		p.Fail(p.start, "%s starts no statement; %s", source.Excerpt(first[0].id), source.Hint(first[0].id, keywords...))
	default:
		p.Expected(`"-" for an edge or "<" for an order (a row starts with its level, as in "1: a b")`)
	}
}

func (p *parser) row() {
	head := p.head()
	p.result.HasRows = true
	if p.atEnd() && head.Level != nil {
		p.result.emptyRows = append(p.result.emptyRows, *head.Level)
	}
	p.each("", func() {
		if p.operatorFollows() {
			p.Fail(p.Pos, "a row only lists vertices; put edges and orders on a line of their own, and an id with this sign in double quotes")
		}
		n := p.name("a vertex")
		v := model.Vertex{ID: n.id}
		if head.Level != nil {
			v.Level = new(*head.Level)
			p.result.rows[*v.Level] = append(p.result.rows[*v.Level], v.ID)
		} else if head.Interval != nil {
			v.Interval = new(*head.Interval)
		}
		p.attributes([]string{"label", "tag"}, &v.Label, &v.Tag)
		if p.declared[v.ID] {
			p.Fail(n.at, "the vertex %s is listed twice", source.Excerpt(v.ID))
		}
		p.declare(v, n.at)
	})
}

func (p *parser) declare(v model.Vertex, at int) {
	p.declared[v.ID], p.in.Vertices = true, source.Append(p.in.Vertices, v)
	p.place(model.Piece{Kind: model.VertexPiece, ID: v.ID}, at)
	p.Within("vertices", len(p.in.Vertices), model.MaxVertices)
}

// group reads one vertex, or several in braces.
func (p *parser) group() []name {
	if p.take("{") {
		return p.names("}")
	}
	return []name{p.name("a vertex")}
}

func (p *parser) edges(from []name) {
	for links := 0; p.Err == nil; links++ {
		found, arrow := p.dash()
		if !found {
			if p.next() == '<' {
				p.Fail(p.Pos, `an order of edges compares single edges, as in "a-b < a-c"`)
			}
			return
		}
		to := p.group()
		if links == 0 && len(from) == 1 && len(to) == 1 && p.next() == '<' {
			p.Pos = p.start
			p.edgeOrder(&p.in.EdgeOrder)
			return
		}
		var e model.Edge
		p.attributes([]string{"label", "id"}, &e.Label, &e.ID)
		count := len(from) * len(to)
		p.Within("edges", len(p.in.Edges)+count, model.MaxEdges)
		p.spelling += bytesOf(from)*len(to) + bytesOf(to)*len(from) + count*(len(e.ID)+len(e.Label))
		if !p.Within("bytes of ids and labels", p.spelling, source.MaxSpelling) {
			return
		}
		for _, a := range from {
			for _, b := range to {
				e.From, e.To = a.id, b.id
				if p.in.Edges = source.Append(p.in.Edges, e); p.offsets != nil {
					p.place(model.Piece{Kind: model.EdgePiece, ID: e.Key()}, a.at)
				}
			}
		}
		p.result.HasArrows = p.result.HasArrows || arrow
		p.mentionEnds(from)
		p.mentionEnds(to)
		from = to
	}
}

func (p *parser) mentionEnds(ends []name) {
	for _, n := range ends {
		if !p.declared[n.id] {
			p.ends = source.Append(p.ends, n)
		}
	}
}

func (p *parser) order(first name) {
	chain := []name{first, p.name("a vertex")}
	for p.take("<") {
		chain = append(chain, p.name("a vertex"))
	}
	p.addOrder(chain)
}

func (p *parser) addOrder(chain []name) {
	p.place(model.Piece{Kind: model.OrderPiece, Index: len(p.in.Order)}, p.start)
	p.in.Order, p.mentions = append(p.in.Order, idsOf(chain)), append(p.mentions, chain...)
}

func bytesOf(names []name) (bytes int) {
	for _, n := range names {
		bytes += len(n.id)
	}
	return bytes
}

func idsOf(names []name) (ids []string) {
	for _, n := range names {
		ids = append(ids, n.id)
	}
	return ids
}

func (p *parser) resolve() {
	for _, end := range p.ends {
		if !p.result.HasRows && !p.declared[end.id] && p.Err == nil {
			p.declare(model.Vertex{ID: end.id}, end.at)
		}
	}
	clusters := map[string]bool{}
	for _, c := range p.in.Clusters {
		clusters[c.ID] = true
	}
	vertexMembers := slices.DeleteFunc(p.members, func(n name) bool { return clusters[n.id] })
	for _, names := range [][]name{p.ends, p.mentions, vertexMembers} {
		for _, n := range names {
			if !p.declared[n.id] {
				p.Fail(n.at, `the vertex %s is in no row; add it to a level, or to a row "*:" for any level`, source.Excerpt(n.id))
				return
			}
		}
	}
	if len(p.pending) > 0 {
		finder := newEdgeFinder(p.in.Edges)
		for _, finish := range p.pending {
			finish(finder)
		}
	}
	p.in.Vertices = arranged(byLevel(p.in.Vertices), idsOf(p.listed))
}

// byLevel is the order in which a text's vertices enter the instance: rising, and those without a level last.
func byLevel(vertices []model.Vertex) []model.Vertex {
	return sortedBy(vertices, func(v model.Vertex) float64 {
		if v.Level == nil {
			return model.NoUpperBound
		}
		return float64(*v.Level)
	})
}

// arranged puts the vertices that are among ids first, in that order.
func arranged(vertices []model.Vertex, ids []string) []model.Vertex {
	before := make(map[string]int, len(ids))
	for i, id := range ids {
		before[id] = i - len(ids)
	}
	return sortedBy(vertices, func(v model.Vertex) float64 { return float64(before[v.ID]) })
}

// sortedBy is a stable sort into a new slice.
func sortedBy(vertices []model.Vertex, key func(model.Vertex) float64) []model.Vertex {
	keys, order := make([]float64, len(vertices)), make([]int, len(vertices))
	for i, v := range vertices {
		keys[i], order[i] = key(v), i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), a-b) })
	sorted := make([]model.Vertex, len(vertices))
	for i, v := range order {
		sorted[i] = vertices[v]
	}
	return sorted
}
