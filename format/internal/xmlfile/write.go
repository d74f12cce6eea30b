package xmlfile

import (
	"slices"
	"strings"

	"terrace/format/internal/foreign"
	"terrace/internal/model"
	"terrace/internal/source"
)

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\n", "&#10;", "\r", "&#13;", "\t", "&#9;")

type writer struct {
	strings.Builder
	// replaced says that a character was met that XML forbids.
	replaced bool
}

// WriteGraphML spells an instance, with clusters as nested graphs. The notes say what is lost.
func WriteGraphML(in *model.Instance) (text string, notes []string, err error) {
	w, levelType := &writer{}, "long"
	if slices.ContainsFunc(in.Vertices, func(v model.Vertex) bool { return v.Level == nil }) {
		levelType = "string"
	}
	w.line(0, `<?xml version="1.0" encoding="UTF-8"?>`)
	w.line(0, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`)
	for _, key := range [][4]string{{"title", "graph", "title", "string"}, {"surface", "graph", "surface", "string"},
		{"level", "node", "level", levelType}, {"label", "node", "label", "string"}, {"tag", "node", "tag", "string"},
		{"edgeLabel", "edge", "label", "string"}} {
		w.line(1, `<key id="`+key[0]+`" for="`+key[1]+`" attr.name="`+key[2]+`" attr.type="`+key[3]+`"/>`)
	}
	w.line(1, `<graph edgedefault="directed">`+w.data("title", in.Title)+w.data("surface", string(in.Surface)))
	err = foreign.Nesting{
		Vertex: func(v model.Vertex, depth int) {
			w.line(depth+2, "<node"+w.attribute("id", v.ID)+">"+w.data("level", source.FormatLevels(v.Level, v.Interval))+
				w.data("label", v.Label)+w.data("tag", v.Tag)+"</node>")
		},
		Open: func(c model.Cluster, depth int) {
			// yEd and networkx look inside a node only when it has this folder type.
			w.line(depth+2, "<node"+w.attribute("id", c.ID)+` yfiles.foldertype="group">`+w.data("label", c.Label)+`<graph edgedefault="directed">`)
		},
		Close: func(depth int) { w.line(depth+2, "</graph></node>") },
	}.Walk(in)
	for _, e := range in.Edges {
		w.line(2, "<edge"+w.attribute("id", e.ID)+w.attribute("source", e.From)+w.attribute("target", e.To)+">"+w.data("edgeLabel", e.Label)+"</edge>")
	}
	w.line(1, "</graph>")
	w.line(0, "</graphml>")
	notes = foreign.Losses("GraphML", in)
	if w.replaced {
		notes = append(notes, "XML cannot hold some control characters in ids and labels, so they became spaces.")
	}
	return w.String(), notes, err
}

func (w *writer) line(depth int, text string) {
	w.WriteString(strings.Repeat("  ", depth) + text + "\n")
}

func (w *writer) escape(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xfffe || r == 0xffff {
			w.replaced = true
			return ' '
		}
		return r
	}, escaper.Replace(text))
}

func (w *writer) attribute(name, value string) string {
	if value == "" {
		return ""
	}
	return " " + name + `="` + w.escape(value) + `"`
}

func (w *writer) data(key, value string) string {
	if value == "" {
		return ""
	}
	return `<data key="` + key + `">` + w.escape(value) + "</data>"
}
