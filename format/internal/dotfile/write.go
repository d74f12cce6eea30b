package dotfile

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"terrace/format/internal/foreign"
	"terrace/internal/model"
	"terrace/internal/source"
)

// clusterPrefix makes Graphviz take a subgraph for a cluster. Read takes it off the id again.
const clusterPrefix = "cluster:"

var (
	idEscaper    = strings.NewReplacer(`\`, `\\`, `"`, `\"`)
	labelEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", "&#13;", "&", "&amp;")
)

// Write spells an instance so that dot draws it on its levels. The notes say what is lost.
func Write(in *model.Instance) (text string, notes []string, err error) {
	w := &writer{}
	w.line(0, "digraph {")
	w.line(1, "newrank=true")
	if in.View == nil || !in.View.Downward {
		w.line(1, "rankdir=BT")
	}
	w.setting(1, "label", labelEscaper.Replace(in.Title))
	w.setting(1, "surface", idEscaper.Replace(string(in.Surface)))
	err = foreign.Nesting{
		Vertex: w.vertex,
		Open: func(c model.Cluster, depth int) {
			w.line(depth+1, "subgraph "+quoted(clusterPrefix+c.ID)+" {")
			// Without a label of its own, a cluster would show that of its parent.
			w.line(depth+2, `label="`+labelEscaper.Replace(c.Label)+`"`)
		},
		Close: func(depth int) { w.line(depth+1, "}") },
	}.Walk(in)
	turned := w.edges(in, w.ranks(in))
	w.line(0, "}")
	notes = foreign.Losses("DOT", in)
	if turned {
		notes = append(notes, "Every edge between two levels is written from the lower to the higher, so that dot keeps the levels.")
	}
	text = w.String()
	if strings.ContainsAny(text, "\x00\r") {
		text = strings.NewReplacer("\x00", " ", "\r", " ").Replace(text)
		notes = append(notes, "DOT cannot hold some control characters in ids and labels, so they became spaces.")
	}
	return text, notes, err
}

type writer struct{ strings.Builder }

func (w *writer) line(depth int, text string) {
	w.WriteString(strings.Repeat("  ", depth) + text + "\n")
}

func (w *writer) setting(depth int, key, escaped string) {
	if escaped != "" {
		w.line(depth, key+`="`+escaped+`"`)
	}
}

// statement takes keys and escaped values in turn, and leaves out the empty values.
func (w *writer) statement(depth int, subject string, pairs ...string) {
	var set []string
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			set = append(set, pairs[i]+`="`+pairs[i+1]+`"`)
		}
	}
	if set != nil {
		subject += " [" + strings.Join(set, ", ") + "]"
	}
	w.line(depth, subject)
}

func quoted(id string) string { return `"` + idEscaper.Replace(id) + `"` }

func (w *writer) vertex(v model.Vertex, depth int) {
	w.statement(depth+1, quoted(v.ID), "level", source.FormatLevels(v.Level, v.Interval),
		"label", labelEscaper.Replace(v.Label), "tag", idEscaper.Replace(v.Tag))
}

// ranks ties each level together, and returns the rank of each vertex with a level, counting from 1.
func (w *writer) ranks(in *model.Instance) map[string]int {
	rows, rankOf := map[int][]string{}, map[string]int{}
	for _, v := range in.Vertices {
		if v.Level != nil {
			rows[*v.Level] = append(rows[*v.Level], v.ID)
		}
	}
	for i, level := range slices.Sorted(maps.Keys(rows)) {
		row := rows[level]
		for j, id := range row {
			rankOf[id], row[j] = i+1, quoted(id)
		}
		w.line(1, "{rank=same; "+strings.Join(row, "; ")+"}")
	}
	return rankOf
}

func (w *writer) edges(in *model.Instance, rankOf map[string]int) (turned bool) {
	for _, e := range in.Edges {
		span := 0
		if from, to := rankOf[e.From], rankOf[e.To]; from > 0 && to > 0 {
			span = to - from
		}
		if span < 0 {
			e.From, e.To, span, turned = e.To, e.From, -span, true
		}
		minlen := ""
		if span > 1 {
			minlen = strconv.Itoa(span)
		}
		w.statement(1, quoted(e.From)+" -> "+quoted(e.To), "id", idEscaper.Replace(e.ID), "label", labelEscaper.Replace(e.Label), "minlen", minlen)
	}
	return turned
}
