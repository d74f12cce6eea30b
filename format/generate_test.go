package format_test

import (
	"maps"
	"slices"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

var hostile = []string{"</text><script>", `"`, `\input{x}`, "%", "_", "&", "&amp;", "constructor", "__proto__", `\`, `\N`, `a\"b`, "a\nb",
	"]]>", "a b", " a", "a->b", "a-b", "-1", "1.0", "2:", "*", "#", "//", "{", "<", "graph", "edge", "node", "cluster", "pin", "title", "version",
	"source", "target", "level", "id", "é", "階層", "😀", "“", "a;b", "a,b", "\t"}

var anyText = rapid.OneOf(rapid.SampledFrom(hostile), rapid.StringN(1, 6, -1))

func anyShape(t *rapid.T) testkit.Shape {
	shape := testkit.Mixes[rapid.SampledFrom(slices.Sorted(maps.Keys(testkit.Mixes))).Draw(t, "mix")]
	shape.Sketch = rapid.Bool().Draw(t, "sketch")
	return shape
}

// anyInstance draws an instance that uses every key, with all ids and labels from texts.
func anyInstance(t *rapid.T, texts *rapid.Generator[string]) *model.Instance {
	in := renamed(anyShape(t).Draw(t), func() string { return texts.Draw(t, "id") })
	maybe := func() string { return rapid.OneOf(rapid.Just(""), texts).Draw(t, "text") }
	flag := func() bool { return rapid.Bool().Draw(t, "flag") }
	in.Version, in.Title = model.Version, maybe()
	for i := range in.Vertices {
		in.Vertices[i].Label, in.Vertices[i].Tag = maybe(), maybe()
	}
	in.Vertices = rapid.Permutation(in.Vertices).Draw(t, "listed")
	for i := range in.Edges {
		in.Edges[i].Label = maybe()
	}
	for i := range in.Clusters {
		in.Clusters[i].Label = maybe()
	}
	if flag() {
		in.Expected = model.Yes
		in.View = &model.View{Levels: rapid.SliceOfN(rapid.IntRange(-9, 9), 0, 3).Draw(t, "shown"), Downward: flag(), Sharp: flag(), TeX: flag(), Style: maybe()}
	}
	if flag() {
		other, x := anyShape(t).Draw(t), rapid.Float64().Draw(t, "x")
		in.Parked = &model.Parked{Sketch: other.Sketch, Partial: other.Partial, EdgeOrder: other.EdgeOrder, Clusters: other.Clusters,
			Intervals: map[string]model.Interval{maybe(): {nil, new(-2)}}, Wrap: &model.Point{x, 30}}
		if other.Sketch != nil {
			other.Sketch.Clusters = map[string][]model.Slice{maybe(): {{x, 1, 2}}}
		}
	}
	return in
}

// renamed gives each vertex, edge and cluster a new id, in place.
func renamed(in *model.Instance, fresh func() string) *model.Instance {
	names, taken := map[string]string{}, map[string]bool{}
	rename := func(id string) string {
		if names[id] == "" {
			name := fresh()
			for taken[name] {
				name += "'"
			}
			names[id], taken[name] = name, true
		}
		return names[id]
	}
	renameAll := func(ids []string) []string {
		out := slices.Clone(ids)
		for i, id := range ids {
			out[i] = rename(id)
		}
		return out
	}
	for i, v := range in.Vertices {
		in.Vertices[i].ID = rename(v.ID)
	}
	for i, e := range in.Edges {
		in.Edges[i] = model.Edge{From: rename(e.From), To: rename(e.To)}
		if key := in.Edges[i].Key(); i%3 == 0 || taken[key] {
			in.Edges[i].ID = rename(e.Key())
		} else {
			names[e.Key()], taken[key] = key, true
		}
	}
	for _, chains := range [][][]string{in.Order, in.EdgeOrder} {
		for i, chain := range chains {
			chains[i] = renameAll(chain)
		}
	}
	for i, c := range in.Clusters {
		in.Clusters[i] = model.Cluster{ID: rename(c.ID), Members: renameAll(c.Members)}
	}
	var renameTrees func([]model.Tree)
	renameTrees = func(trees []model.Tree) {
		for i, tree := range trees {
			if renameTrees(tree.Children); tree.Children == nil {
				trees[i].Leaf = rename(tree.Leaf)
			}
		}
	}
	renameTrees(in.Trees)
	for _, d := range []*model.Drawing{in.Partial, in.Sketch} {
		if d != nil {
			d.Vertices, d.Edges = rekeyed(d.Vertices, rename), rekeyed(d.Edges, rename)
		}
	}
	return in
}

func rekeyed[T any](byID map[string]T, rename func(string) string) map[string]T {
	out := map[string]T{}
	for id, value := range byID {
		out[rename(id)] = value
	}
	return out
}
