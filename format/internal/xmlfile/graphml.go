package xmlfile

import (
	"cmp"
	"strings"

	"terrace/format/internal/foreign"
	"terrace/internal/model"
	"terrace/internal/source"
)

type graphReader struct {
	scanner
	graph *foreign.Graph
	// keyNames gives the attribute that each key stands for. defaults go by the kind of element.
	keyNames map[string]string
	defaults map[string]map[string]string
}

// ReadGraphML reads the first graph of a file.
func ReadGraphML(text string) (*foreign.Graph, error) {
	r := &graphReader{scanner: scanner{Cursor: source.Cursor{Text: text}}, keyNames: map[string]string{},
		defaults: map[string]map[string]string{"node": {}, "edge": {}}}
	r.graph = foreign.New(&r.Cursor)
	root, graphs := r.root(), 0
	r.children(root, func(e *element) {
		switch {
		case e.name == "key":
			r.key(e)
		case e.name == "graph" && graphs == 0:
			graphs++
			r.graph.Undirected = strings.EqualFold(e.get("edgedefault"), "undirected")
			r.contents(e, model.None)
		case e.name == "graph":
			r.graph.Note("The file holds several graphs, and only the first was read.")
			fallthrough
		default:
			r.skip(e)
		}
	})
	if graphs == 0 {
		r.Fail(root.at, "this GraphML file holds no graph element")
	}
	r.graph.NeedDeclared()
	return r.graph, r.Err
}

func (r *graphReader) key(e *element) {
	name := strings.ToLower(strings.TrimSpace(cmp.Or(e.get("attr.name"), e.get("id"))))
	r.keyNames[e.get("id")] = name
	r.children(e, func(child *element) {
		if child.name != "default" || name != "level" && name != "label" && name != "tag" {
			r.skip(child)
			return
		}
		value := r.text(child, r.skip)
		for kind, defaults := range r.defaults {
			if applies := cmp.Or(e.get("for"), "all"); applies == kind || applies == "all" {
				defaults[name] = value
			}
		}
	})
}

func (r *graphReader) contents(graph *element, cluster int) {
	r.children(graph, func(e *element) {
		switch {
		case e.name == "node":
			r.node(e, cluster)
		case e.name == "edge":
			r.edge(e)
		case e.name == "data" && cluster == model.None:
			r.data(e, r.graph.SetGraph)
		case e.name == "hyperedge":
			r.graph.Note("Hyperedges were left out.")
			fallthrough
		default:
			r.skip(e)
		}
	})
}

func (r *graphReader) required(e *element, attribute string) string {
	value, present := e.lookup(attribute)
	if !present {
		r.Fail(e.at, "this %s has no attribute %q", e.name, attribute)
	}
	return value
}

func (r *graphReader) node(node *element, cluster int) {
	v := r.graph.Declare(r.required(node, "id"), node.at)
	r.graph.Enclose(v, cluster)
	for name, value := range r.defaults["node"] {
		r.graph.Set(v, name, value, node.at)
	}
	for _, pair := range node.attributes {
		r.graph.Set(v, pair[0], pair[1], node.at)
	}
	group := model.None
	r.children(node, func(e *element) {
		switch e.name {
		case "data":
			r.data(e, func(name, value string) { r.graph.Set(v, name, value, e.at) })
		case "graph":
			if group == model.None {
				group = r.graph.Group(v)
			}
			r.contents(e, group)
		default:
			r.skip(e)
		}
	})
}

func (r *graphReader) edge(edge *element) {
	from, _ := r.graph.Vertex(r.required(edge, "source"), edge.at)
	to, _ := r.graph.Vertex(r.required(edge, "target"), edge.at)
	if edge.get("directed") == "true" {
		r.graph.Undirected = false
	}
	label := cmp.Or(edge.get("label"), r.defaults["edge"]["label"])
	r.children(edge, func(e *element) {
		if e.name != "data" {
			r.skip(e)
			return
		}
		r.data(e, func(name, value string) {
			if name == "label" {
				label = value
			}
		})
	})
	r.graph.Edge(from, to, edge.get("id"), label)
}

// data passes on a plain value, or the first label and the position among yEd's graphics.
func (r *graphReader) data(data *element, set func(name, value string)) {
	plain, labelled := true, false
	var graphics func(*element)
	graphics = func(e *element) {
		plain = false
		switch e.name {
		case "NodeLabel", "EdgeLabel", "Label.Text", "Label":
			text := strings.TrimSpace(r.text(e, graphics))
			if text = cmp.Or(text, e.get("Text")); text != "" && !labelled {
				labelled = true
				set("label", text)
			}
			return
		case "Geometry":
			if x, ok := source.Number(e.get("x")); ok {
				width, _ := source.Number(e.get("width"))
				set("x", source.FormatNumber(x+width/2))
			}
		}
		r.children(e, graphics)
	}
	if value := r.text(data, graphics); plain {
		key := data.get("key")
		set(cmp.Or(r.keyNames[key], strings.ToLower(key)), value)
	}
}
