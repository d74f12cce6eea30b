// Package gmlfile reads the Graph Modelling Language, as yEd, networkx, igraph and OGDF write it.
package gmlfile

import (
	"cmp"
	"slices"
	"strings"

	"terrace/format/internal/foreign"
	"terrace/internal/model"
	"terrace/internal/source"
)

type parser struct {
	source.Cursor
	graph *foreign.Graph
	depth int
	// inside lists, for the id of each of yEd's groups, the vertices that name it as their gid.
	inside map[string][]int
	top    []int
}

// Recognises reports whether a text starts as GML does: a few keys with values, then the graph.
func Recognises(text string) bool {
	p := &parser{Cursor: source.Cursor{Text: text}}
	return p.findGraph()
}

func (p *parser) findGraph() bool {
	const mostKeysBefore = 20
	for range mostKeysBefore {
		if key := p.key(); p.next() == '[' {
			return key == "graph"
		}
		p.scalar()
	}
	return false
}

// Read reads the first graph of a text that Recognises takes.
func Read(text string) (*foreign.Graph, error) {
	p := &parser{Cursor: source.Cursor{Text: text}, inside: map[string][]int{}}
	p.graph = foreign.New(&p.Cursor)
	p.graph.Undirected = true
	p.findGraph()
	p.list(func(key string, at int) {
		switch {
		case key == "node":
			p.node(at)
		case key == "edge":
			p.edge(at)
		case key == "directed":
			value := p.value()
			p.graph.Undirected = value == "0" || strings.EqualFold(value, "false")
		default:
			p.graph.SetGraph(key, p.value())
		}
	})
	for p.next() != 0 {
		if key := p.key(); key == "graph" || key == "rootcluster" {
			p.graph.Note("Only the file's first graph was read, and the %s after it was left out.", key)
		} else if key == "node" || key == "edge" {
			p.Fail(p.Pos-len(key), `this %s comes after the graph's end; there is one "]" too many before it`, key)
		}
		p.value()
	}
	p.graph.NeedDeclared()
	p.nest(p.top, model.None)
	if len(p.inside) > 0 {
		p.graph.Note("Groups that are missing or lie inside themselves were left out.")
	}
	return p.graph, p.Err
}

func (p *parser) nest(vertices []int, cluster int) {
	for _, v := range vertices {
		p.graph.Enclose(v, cluster)
		if members := p.inside[p.graph.ID(v)]; members != nil && p.Err == nil {
			delete(p.inside, p.graph.ID(v))
			p.nest(members, p.graph.Group(v))
		}
	}
}

// next skips white space and comments, and returns the byte after them.
func (p *parser) next() byte {
	for {
		if p.While(source.IsSpace); p.Peek() == '#' {
			p.SkipLine()
		} else if !p.Take("\u00a0") {
			return p.Peek()
		}
	}
}

func (p *parser) word() string {
	return p.While(func(b byte) bool { return !source.IsSpace(b) && b != '[' && b != ']' && b != '"' })
}

func (p *parser) key() string {
	if b := p.next(); !source.IsLetter(b) && b != '_' {
		p.Expected(`a key or "]"`)
	}
	return strings.ToLower(p.word())
}

func (p *parser) scalar() string {
	if p.next(); p.Take(`"`) {
		text, _ := source.Unescape(p.Until(`"`, p.Pos-1, "quote"))
		return text
	}
	word := p.word()
	if word == "" {
		p.Expected("a value")
	}
	return word
}

// value reads a scalar, or passes over a list.
func (p *parser) value() string {
	if p.next() != '[' {
		return p.scalar()
	}
	p.list(func(string, int) { p.value() })
	return ""
}

// list calls field at each key, to read the value.
func (p *parser) list(field func(key string, at int)) {
	p.next()
	start := p.Pos
	if !p.Take("[") {
		p.Expected(`"["`)
	}
	p.depth++
	for p.Within("nested lists", p.depth, model.MaxNesting) {
		if p.next() == 0 {
			p.Fail(start, `this "[" is never closed`)
		} else if at := p.Pos; p.Take("]") {
			break
		} else {
			field(p.key(), at)
		}
	}
	p.depth--
}

type field struct {
	value string
	at    int
}

// fields reads the keys of a node or an edge, in their order. The position and the label may sit in its graphics.
func (p *parser) fields(keys []string) []field {
	found := make([]field, len(keys))
	p.list(func(key string, at int) {
		if p.next() != '[' {
			if value, i := p.scalar(), slices.Index(keys, key); i >= 0 {
				found[i] = field{value, at}
			}
			return
		}
		inner := graphicsKeys[key]
		p.list(func(key string, at int) {
			if value, i := p.value(), slices.Index(keys, inner[1]); key == inner[0] && i >= 0 && found[i].value == "" {
				found[i] = field{value, at}
			}
		})
	})
	return found
}

// graphicsKeys gives the key that counts inside a list, and the field that it stands for.
var graphicsKeys = map[string][2]string{"graphics": {"x", "x"}, "labelgraphics": {"text", "label"}}

var (
	nodeKeys = []string{"id", "gid", "name", "label", "level", "layer", "rank", "tag", "x"}
	edgeKeys = []string{"source", "target", "label"}
)

func (p *parser) node(at int) {
	found := p.fields(nodeKeys)
	value := func(key string) string { return found[slices.Index(nodeKeys, key)].value }
	id := cmp.Or(value("id"), value("label"), value("name"))
	if id == "" {
		p.Fail(at, "this node has no id")
	}
	v := p.graph.Declare(id, at)
	for i, f := range found {
		if f.value != "" {
			p.graph.Set(v, nodeKeys[i], f.value, f.at)
		}
	}
	if group := value("gid"); group != "" {
		p.inside[group] = append(p.inside[group], v)
	} else {
		p.top = append(p.top, v)
	}
}

func (p *parser) edge(at int) {
	found := p.fields(edgeKeys)
	var ends [2]int
	for i := range ends {
		if found[i].value == "" {
			p.Fail(at, "this edge has no %s", edgeKeys[i])
		}
		ends[i], _ = p.graph.Vertex(found[i].value, found[i].at)
	}
	p.graph.Edge(ends[0], ends[1], "", found[2].value)
}
