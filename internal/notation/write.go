package notation

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"terrace/internal/model"
	"terrace/internal/source"
)

// lineWidth is where a chain of edges stops growing.
const lineWidth = 36

type writer struct {
	strings.Builder
	in    *model.Instance
	edges *edgeFinder
	// gap asks for a blank line before the next line, if there is one.
	gap bool
}

// Write spells all of an instance.
func Write(in *model.Instance) string {
	w := &writer{in: in, edges: newEdgeFinder(in.Edges)}
	w.line("version", strconv.Itoa(max(in.Version, 1)))
	w.problem(nil)
	if !slices.EqualFunc(listedOrder(in), in.Vertices, func(a, b model.Vertex) bool { return a.ID == b.ID }) {
		w.line("listed", spellAll(vertexIDs(in.Vertices), " "))
	}
	w.view()
	w.drawing("sketch", in.Sketch)
	w.parked()
	return w.String()
}

// WriteBrief spells the problem alone. Merge brings the rest back.
func WriteBrief(in *model.Instance) string {
	w := &writer{in: in, edges: newEdgeFinder(in.Edges)}
	var shown []int
	if in.View != nil {
		shown = in.View.Levels
	}
	w.problem(shown)
	return w.String()
}

// line writes the words that are not empty.
func (w *writer) line(words ...string) {
	if w.gap && w.Len() > 0 {
		w.WriteByte('\n')
	}
	w.gap = false
	w.WriteString(strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " "))
	w.WriteByte('\n')
}

func (w *writer) problem(shownLevels []int) {
	in := w.in
	if in.Title != "" {
		w.line("title", source.Quote(in.Title))
	}
	if in.Surface != "" {
		w.line("surface", spell(string(in.Surface)))
	}
	if in.Expected != "" {
		w.line("expected", spell(string(in.Expected)))
	}
	w.gap = true
	w.rows(shownLevels)
	w.gap = true
	w.edgeChains()
	w.gap = true
	for _, chain := range in.Order {
		if len(chain) < 2 {
			w.line("order", spellAll(chain, " "))
		} else {
			w.line(spellAll(chain, " < "))
		}
	}
	w.edgeOrders("", in.EdgeOrder)
	for _, t := range in.Trees {
		w.line("tree", spellTree(t))
	}
	w.clusters("", in.Clusters)
	if in.MaxWidth != 0 {
		w.line("maxWidth", strconv.Itoa(in.MaxWidth))
	}
	w.drawing("pin", in.Partial)
	w.gap = true
}

// position is where the canvas shows a vertex.
func position(in *model.Instance, id string) (at model.Point, placed bool) {
	for _, d := range []*model.Drawing{in.Partial, in.Sketch} {
		if d != nil && !placed {
			at, placed = d.Vertices[id]
		}
	}
	if in.Surface == model.Radial {
		at[0] = model.Reduce(at[0])
	}
	return at, placed
}

// leftToRight sorts the vertices that have a level and a position by x. The others follow as they are.
func leftToRight(in *model.Instance) []model.Vertex {
	return sortedBy(in.Vertices, func(v model.Vertex) float64 {
		if at, placed := position(in, v.ID); placed && v.Level != nil {
			return at[0]
		}
		return math.Inf(1)
	})
}

// listedOrder is the order in which Parse lists the vertices of the rows that are written.
func listedOrder(in *model.Instance) []model.Vertex {
	rowOf := map[string]int{}
	return byLevel(sortedBy(leftToRight(in), func(v model.Vertex) float64 {
		if v.Level != nil {
			return 0
		}
		head := source.FormatLevels(nil, v.Interval)
		if rowOf[head] == 0 {
			rowOf[head] = len(rowOf) + 1
		}
		return float64(rowOf[head])
	}))
}

// rows writes the levels as the canvas stacks them, and then the vertices without a level.
func (w *writer) rows(shownLevels []int) {
	levelled, others, heads := map[int][]string{}, map[string][]string{}, []string{}
	for _, level := range shownLevels {
		levelled[level] = nil
	}
	for _, v := range leftToRight(w.in) {
		text := spell(v.ID) + attributes(v.Label, "tag", v.Tag)
		if v.Level != nil {
			levelled[*v.Level] = append(levelled[*v.Level], text)
			continue
		}
		head := source.FormatLevels(nil, v.Interval)
		if others[head] == nil {
			heads = append(heads, head)
		}
		others[head] = append(others[head], text)
	}
	levels := slices.Sorted(maps.Keys(levelled))
	if w.in.View == nil || !w.in.View.Downward {
		slices.Reverse(levels)
	}
	for _, level := range levels {
		w.line(strconv.Itoa(level)+":", strings.Join(levelled[level], " "))
	}
	for _, head := range heads {
		w.line(head+":", strings.Join(others[head], " "))
	}
}

func (w *writer) edgeChains() {
	hasLevel := make(map[string]bool, len(w.in.Vertices))
	for _, v := range w.in.Vertices {
		hasLevel[v.ID] = v.Level != nil
	}
	line := ""
	for i, e := range w.in.Edges {
		if line == "" {
			line = spell(e.From)
		}
		sign := " -> "
		if hasLevel[e.From] && hasLevel[e.To] {
			sign = " - "
		}
		line += sign + spell(e.To)
		extra := attributes(e.Label, "id", e.ID)
		if extra != "" || len(line) > lineWidth || i+1 == len(w.in.Edges) || w.in.Edges[i+1].From != e.To {
			w.line(line, extra)
			line = ""
		}
	}
}

// byEnds spells an edge as a-b, where that finds it again.
func (w *writer) byEnds(key string) (text string, ok bool) {
	if e := w.edges.byKey[key]; e != nil {
		if found, _ := w.edges.between(e.From, e.To); found == key {
			return spell(e.From) + "-" + spell(e.To), true
		}
	}
	return spell(key), false
}

func (w *writer) edgeOrders(prefix string, chains [][]string) {
	for _, chain := range chains {
		keyword, names := "edgeOrder", make([]string, len(chain))
		for i, key := range chain {
			var byEnds bool
			if names[i], byEnds = w.byEnds(key); byEnds && i == 0 && len(chain) > 1 && prefix == "" {
				keyword = ""
			}
		}
		w.line(prefix, keyword, strings.Join(names, " < "))
	}
}

func (w *writer) clusters(prefix string, clusters []model.Cluster) {
	for _, c := range clusters {
		w.line(prefix, "cluster", spell(c.ID)+attributes(c.Label, "", "")+":", spellAll(c.Members, " "))
	}
}

func (w *writer) drawing(keyword string, d *model.Drawing) {
	if d == nil {
		return
	}
	if len(d.Vertices)+len(d.Edges)+len(d.Clusters) == 0 {
		w.line(keyword)
	}
	for _, id := range slices.Sorted(maps.Keys(d.Vertices)) {
		at := d.Vertices[id]
		w.line(keyword, spell(id), tuple(at[:]))
	}
	for _, key := range slices.Sorted(maps.Keys(d.Edges)) {
		text, byEnds := w.byEnds(key)
		if !byEnds {
			text = "edge " + text
		}
		words := []string{keyword, text}
		for _, at := range d.Edges[key] {
			words = append(words, tuple(at[:]))
		}
		w.line(words...)
	}
	for _, id := range slices.Sorted(maps.Keys(d.Clusters)) {
		words := []string{keyword, "cluster", spell(id)}
		for _, cut := range d.Clusters[id] {
			words = append(words, tuple(cut[:]))
		}
		w.line(words...)
	}
}

func (w *writer) view() {
	v := w.in.View
	if v == nil {
		return
	}
	words := []string{"view"}
	add := func(when bool, word string) {
		if when {
			words = append(words, word)
		}
	}
	add(v.Downward, "downward")
	add(v.Sharp, "sharp")
	add(v.TeX, "tex")
	add(v.Style != "", "style "+spell(v.Style))
	add(len(v.Levels) > 0, "levels")
	for _, level := range v.Levels {
		words = append(words, strconv.Itoa(level))
	}
	w.line(words...)
}

func (w *writer) parked() {
	p := w.in.Parked
	if p == nil {
		return
	}
	before := w.Len()
	for _, id := range slices.Sorted(maps.Keys(p.Intervals)) {
		w.line("parked interval", source.FormatLevels(nil, new(p.Intervals[id]))+":", spell(id))
	}
	w.edgeOrders("parked", p.EdgeOrder)
	w.clusters("parked", p.Clusters)
	w.drawing("parked pin", p.Partial)
	w.drawing("parked sketch", p.Sketch)
	if p.Wrap != nil {
		w.line("parked wrap", tuple(p.Wrap[:]))
	}
	if w.Len() == before {
		w.line("parked")
	}
}

func spell(id string) string {
	if id != "" && wordLength(id) == len(id) {
		return id
	}
	return source.Quote(id)
}

func spellAll(ids []string, between string) string {
	words := make([]string, len(ids))
	for i, id := range ids {
		words[i] = spell(id)
	}
	return strings.Join(words, between)
}

func spellTree(t model.Tree) string {
	if t.Children == nil {
		return spell(t.Leaf)
	}
	words := make([]string, len(t.Children))
	for i, child := range t.Children {
		if words[i] = spellTree(child); child.Children != nil {
			words[i] = "(" + words[i] + ")"
		}
	}
	return strings.Join(words, " ")
}

func attributes(label, key, value string) string {
	var words []string
	if label != "" {
		words = append(words, spell(label))
	}
	if value != "" {
		words = append(words, key+"="+spell(value))
	}
	if words == nil {
		return ""
	}
	return "[" + strings.Join(words, " ") + "]"
}

func tuple(values []float64) string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = source.FormatNumber(value)
	}
	return "(" + strings.Join(words, ", ") + ")"
}

func vertexIDs(vertices []model.Vertex) []string {
	ids := make([]string, len(vertices))
	for i, v := range vertices {
		ids[i] = v.ID
	}
	return ids
}
