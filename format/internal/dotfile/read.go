// Package dotfile reads and writes Graphviz's DOT.
package dotfile

import (
	"strings"

	"terrace/format/internal/foreign"
	"terrace/internal/model"
	"terrace/internal/source"
)

const (
	// maxMentions bounds the work on subgraphs, each of which stands for all the vertices inside it.
	maxMentions = 20_000_000
	// maxMinLen keeps the sum over any path within the range of levels.
	maxMinLen = 1_000_000
)

// The attributes that Terrace reads.
const (
	labelKey = iota
	shapeKey
	levelKey
	layerKey
	tagKey
	posKey
	idKey
	minlenKey
	rankKey
	rankdirKey
	surfaceKey
	keyCount
)

var keyNames = [keyCount]string{"label", "shape", "level", "layer", "tag", "pos", "id", "minlen", "rank", "rankdir", "surface"}

// attributes has nil for those that are not set.
type attributes [keyCount]*token

// scope is the graph or a subgraph, with the defaults that hold in it.
type scope struct {
	node, edge attributes
	rank       string
	// cluster is the innermost one around the scope's vertices. isCluster says that it is this subgraph.
	cluster, depth int
	isCluster      bool
	// spans are the parts of the parser's mentions that lie inside. A name can open a subgraph again.
	spans    [][2]int
	children map[string]*scope
}

// look is what makes a vertex's label, which is known only at the end.
type look struct{ label, shape *token }

type parser struct {
	scanner
	graph    *foreign.Graph
	name     string
	looks    []look
	mentions []int32
	// seen stamps the vertices that members has listed. work counts the mentions made and gone through.
	seen        []int
	stamp, work int
	scopes      int
}

// Read reads the first graph of a file.
func Read(text string) (*foreign.Graph, error) {
	p := &parser{scanner: scanner{source.Cursor{Text: text}}}
	p.graph = foreign.New(&p.Cursor)
	name, directed, _ := p.header()
	p.name, p.graph.Undirected, p.graph.Downward = name, !directed, true
	p.graph.Wishes.MinLength = map[int]int{}
	p.body(&scope{cluster: model.None})
	for v, look := range p.looks {
		if look.label != nil && p.Err == nil {
			record := look.shape != nil && strings.HasSuffix(strings.ToLower(look.shape.text), "record")
			p.graph.Set(v, "label", p.label(*look.label, record, p.graph.ID(v), "", ""), look.label.at)
		}
	}
	if p.take(";"); Recognises(p.Rest()) {
		p.graph.Note("The file holds several graphs, and only the first was read.")
	} else if p.next(); p.More() {
		p.Expected(`the end of the file after the graph's closing "}"`)
	}
	return p.graph, p.Err
}

func (p *parser) body(s *scope) {
	p.next()
	start := p.Pos
	p.need("{")
	for p.Err == nil && !p.take("}") {
		if !p.More() {
			p.Fail(start, `this "{" is never closed`)
		} else if !p.Take(";") {
			p.statement(s)
		}
	}
}

func (p *parser) statement(s *scope) {
	var own attributes
	switch {
	case p.keyword("node"):
		p.defaults(&s.node)
	case p.keyword("edge"):
		p.defaults(&s.edge)
	case p.keyword("graph"):
		p.defaults(&own)
		p.setGraph(s, &own)
	case p.atSubgraph():
		p.edges(s, p.operand(s))
	default:
		if first := p.id(`a statement or "}"`); p.take("=") {
			p.assign(&own, first)
			p.setGraph(s, &own)
		} else {
			p.edges(s, p.nodes(s, first))
		}
	}
}

func (p *parser) defaults(into *attributes) {
	if p.next() != '[' {
		p.Expected(`"[" after this keyword (a vertex of that name needs quotes)`)
	}
	p.attributes(into)
}

func (p *parser) attributes(into *attributes) {
	for p.take("[") {
		for p.Err == nil && !p.take("]") {
			if !p.Take(",") && !p.Take(";") {
				if name := p.id(`an attribute or "]"`); p.take("=") {
					p.assign(into, name)
				}
			}
		}
	}
}

func (p *parser) assign(into *attributes, name token) {
	value := p.id("a value")
	for key, known := range keyNames {
		if len(known) == len(name.text) && strings.EqualFold(known, name.text) {
			into[key] = new(value)
		}
	}
}

func (p *parser) setGraph(s *scope, set *attributes) {
	if rank := set[rankKey]; rank != nil {
		s.rank = strings.ToLower(rank.text)
	}
	if label := set[labelKey]; label != nil && s.isCluster {
		p.graph.LabelCluster(s.cluster, p.label(*label, false, "", "", ""))
	} else if label != nil && s.depth == 0 {
		p.graph.SetGraph("label", p.label(*label, false, "", "", ""))
	}
	if direction := set[rankdirKey]; direction != nil && s.depth == 0 {
		p.graph.Downward = !strings.EqualFold(direction.text, "BT")
	}
	if surface := set[surfaceKey]; surface != nil && s.depth == 0 {
		p.graph.SetGraph("surface", surface.text)
	}
}

// operand is one side of an edge: a list of vertices, or a subgraph.
type operand struct {
	vertices []int
	subgraph *scope
}

func (p *parser) atSubgraph() bool {
	ahead := p.scanner
	return ahead.next() == '{' || ahead.keyword("subgraph")
}

func (p *parser) operand(s *scope) operand {
	if p.atSubgraph() {
		return operand{subgraph: p.subgraph(s)}
	}
	return p.nodes(s, p.id("a vertex"))
}

func (p *parser) nodes(s *scope, t token) (list operand) {
	for ; p.Err == nil; t = p.id("a vertex") {
		v, isNew := p.graph.Vertex(t.name(), t.at)
		if isNew {
			p.looks, p.seen = source.Append(p.looks, look{}), source.Append(p.seen, 0)
			p.setVertex(v, &s.node)
		}
		if p.spend(1) && s.depth > 0 {
			p.mentions = append(p.mentions, int32(v))
			p.graph.Enclose(v, s.cluster)
		}
		for p.take(":") {
			p.id("a port")
		}
		if list.vertices = append(list.vertices, v); !p.take(",") {
			break
		}
		p.Within("vertices in one list", len(list.vertices), model.MaxVertices)
	}
	return list
}

func (p *parser) spend(mentions int) bool {
	p.work += mentions
	return p.Within("mentions of vertices", p.work, maxMentions)
}

func (p *parser) setVertex(v int, set *attributes) {
	for key, value := range set {
		switch {
		case value == nil:
		case key == labelKey:
			p.looks[v].label = value
		case key == shapeKey:
			p.looks[v].shape = value
		case key == posKey:
			x, _, _ := strings.Cut(value.text, ",")
			p.graph.Set(v, "x", x, value.at)
		default:
			p.graph.Set(v, keyNames[key], value.name(), value.at)
		}
	}
}

func (p *parser) edges(s *scope, first operand) {
	chain := []operand{first}
	for (p.take("->") || p.Take("--")) && p.graph.RoomFor(len(chain)) {
		chain = source.Append(chain, p.operand(s))
	}
	var set attributes
	if len(chain) == 1 {
		p.attributes(&set)
		for _, v := range first.vertices {
			p.setVertex(v, &set)
		}
		return
	}
	set = s.edge
	p.attributes(&set)
	tails := p.members(first)
	for _, next := range chain[1:] {
		heads := p.members(next)
		p.graph.RoomFor(len(tails) * len(heads))
		for i := 0; i < len(tails)*len(heads) && p.Err == nil; i++ {
			p.edge(tails[i/len(heads)], heads[i%len(heads)], &set)
		}
		tails = heads
	}
}

func (p *parser) edge(tail, head int, set *attributes) {
	id, label := "", ""
	if set[idKey] != nil {
		id = set[idKey].name()
	}
	if set[labelKey] != nil {
		from, to := p.graph.ID(tail), p.graph.ID(head)
		label = p.label(*set[labelKey], false, from+"->"+to, from, to)
	}
	e := p.graph.Edge(tail, head, id, label)
	if minlen := set[minlenKey]; minlen != nil && minlen.text != "" {
		length, ok := source.Number(minlen.text)
		if !ok || length > maxMinLen {
			p.Fail(minlen.at, "minlen must be a number up to %d, and this is %s", maxMinLen, source.Excerpt(minlen.text))
		} else if length >= 2 {
			p.graph.Wishes.MinLength[e] = int(length)
		}
	}
}
