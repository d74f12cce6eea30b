package jsonfile

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"terrace/internal/model"
	"terrace/internal/source"
)

// Write spells an instance with one vertex, edge or constraint on each line.
func Write(in *model.Instance) string {
	var top members
	top.add("version", strconv.Itoa(max(in.Version, 1)))
	top.text("title", in.Title)
	top.text("surface", string(in.Surface))
	top.text("expected", string(in.Expected))
	top.add("vertices", block("[", each(in.Vertices, vertex), "]", 1))
	top.list("edges", each(in.Edges, edge), 1)
	top.list("order", each(in.Order, ids), 1)
	top.list("edgeOrder", each(in.EdgeOrder, ids), 1)
	top.drawing("partial", in.Partial, 1)
	top.list("trees", each(in.Trees, tree), 1)
	top.list("clusters", each(in.Clusters, cluster), 1)
	if in.MaxWidth != 0 {
		top.add("maxWidth", strconv.Itoa(in.MaxWidth))
	}
	top.drawing("sketch", in.Sketch, 1)
	if in.View != nil {
		top.add("view", view(in.View))
	}
	if p := in.Parked; p != nil {
		var parked members
		parked.drawing("sketch", p.Sketch, 2)
		parked.drawing("partial", p.Partial, 2)
		parked.list("edgeOrder", each(p.EdgeOrder, ids), 2)
		parked.list("clusters", each(p.Clusters, cluster), 2)
		parked.table("intervals", byID(p.Intervals, interval), 2)
		if p.Wrap != nil {
			parked.add("wrap", row(p.Wrap[:], source.FormatNumber))
		}
		top.add("parked", block("{", parked, "}", 1))
	}
	return block("{", top, "}", 0) + "\n"
}

// members are the keys and values of an object. All its methods but add leave out what is empty.
type members []string

func (m *members) add(key, value string) { *m = append(*m, source.Quote(key)+": "+value) }

func (m *members) text(key, value string) {
	if value != "" {
		m.add(key, source.Quote(value))
	}
}

func (m *members) flag(key string, on bool) {
	if on {
		m.add(key, "true")
	}
}

func (m *members) list(key string, items []string, depth int) {
	if len(items) > 0 {
		m.add(key, block("[", items, "]", depth))
	}
}

func (m *members) table(key string, entries members, depth int) {
	if len(entries) > 0 {
		m.add(key, block("{", entries, "}", depth))
	}
}

func (m *members) drawing(key string, d *model.Drawing, depth int) {
	if d == nil {
		return
	}
	point := func(p model.Point) string { return row(p[:], source.FormatNumber) }
	slice := func(s model.Slice) string { return row(s[:], source.FormatNumber) }
	var parts members
	parts.add("vertices", block("{", byID(d.Vertices, point), "}", depth+1))
	parts.table("edges", byID(d.Edges, func(path []model.Point) string { return row(path, point) }), depth+1)
	parts.table("clusters", byID(d.Clusters, func(region []model.Slice) string { return row(region, slice) }), depth+1)
	m.add(key, block("{", parts, "}", depth))
}

func (m members) inline() string { return "{" + strings.Join(m, ", ") + "}" }

func block(opener string, lines []string, closer string, depth int) string {
	if len(lines) == 0 {
		return opener + closer
	}
	indent := "\n" + strings.Repeat("  ", depth)
	return opener + indent + "  " + strings.Join(lines, ","+indent+"  ") + indent + closer
}

func each[T any](items []T, spell func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = spell(item)
	}
	return texts
}

func row[T any](items []T, spell func(T) string) string {
	return "[" + strings.Join(each(items, spell), ", ") + "]"
}

func byID[T any](values map[string]T, spell func(T) string) (m members) {
	for _, id := range slices.Sorted(maps.Keys(values)) {
		m.add(id, spell(values[id]))
	}
	return m
}

func ids(list []string) string { return row(list, source.Quote) }

func vertex(v model.Vertex) string {
	var m members
	m.add("id", source.Quote(v.ID))
	if v.Level != nil {
		m.add("level", strconv.Itoa(*v.Level))
	}
	if v.Interval != nil {
		m.add("interval", interval(*v.Interval))
	}
	m.text("label", v.Label)
	m.text("tag", v.Tag)
	return m.inline()
}

func interval(ends model.Interval) string {
	return row(ends[:], func(end *int) string {
		if end == nil {
			return "null"
		}
		return strconv.Itoa(*end)
	})
}

func edge(e model.Edge) string {
	var m members
	m.add("from", source.Quote(e.From))
	m.add("to", source.Quote(e.To))
	m.text("id", e.ID)
	m.text("label", e.Label)
	return m.inline()
}

func tree(t model.Tree) string {
	if t.Children == nil {
		return source.Quote(t.Leaf)
	}
	return row(t.Children, tree)
}

func cluster(c model.Cluster) string {
	var m members
	m.add("id", source.Quote(c.ID))
	m.text("label", c.Label)
	m.add("members", ids(c.Members))
	return m.inline()
}

func view(v *model.View) string {
	var m members
	if len(v.Levels) > 0 {
		m.add("levels", row(v.Levels, strconv.Itoa))
	}
	m.flag("downward", v.Downward)
	m.flag("sharp", v.Sharp)
	m.text("style", v.Style)
	m.flag("tex", v.TeX)
	return m.inline()
}
