package format_test

import (
	"cmp"
	"encoding/xml"
	"io"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/format"
	"terrace/internal/model"
	"terrace/internal/testkit"
)

func TestJSONAndTextLoseNothing(t *testing.T) {
	used := map[string]bool{}
	testkit.Check(t, func(t *rapid.T) {
		in := anyInstance(t, anyText)
		markFields(reflect.ValueOf(in), used)
		for _, kind := range []format.Kind{format.JSON, format.Text} {
			text, notes := write(t, in, kind)
			file := read(t, text, "")
			if file.Format != kind || len(notes)+len(file.Notes) > 0 || file.NeedsLevels {
				t.Fatalf("%s came back as %+v, with the notes %v", text, file, notes)
			}
			same(t, file.Instance, in)
		}
	})
	for field, wasSet := range used {
		if !wasSet {
			t.Errorf("no instance had %s, so nothing shows that the formats carry it", field)
		}
	}
}

// markFields records each field below a value, and whether it has ever been set.
func markFields(value reflect.Value, used map[string]bool) {
	switch value.Kind() {
	case reflect.Pointer:
		markFields(value.Elem(), used)
	case reflect.Slice:
		for _, item := range value.Seq2() {
			markFields(item, used)
		}
	case reflect.Struct:
		for field, item := range value.Fields() {
			name := value.Type().Name() + "." + field.Name
			used[name] = used[name] || !item.IsZero()
			markFields(item, used)
		}
	}
}

func TestDOTAndGraphMLKeepTheGraph(t *testing.T) {
	printable := anyText.Filter(func(text string) bool {
		return !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' && r != '\n' && r != '\t' || r == 0xfffe || r == 0xffff })
	})
	testkit.Check(t, func(t *rapid.T) {
		in := anyInstance(t, printable)
		for _, kind := range []format.Kind{format.DOT, format.GraphML} {
			text, _ := write(t, in, kind)
			file := read(t, text, "")
			if file.Format != kind || file.NeedsLevels {
				t.Fatalf("%s came back as %+v", text, file)
			}
			same(t, bareGraph(file.Instance), bareGraph(in))
			for decoder := xml.NewDecoder(strings.NewReader(text)); kind == format.GraphML; {
				if _, err := decoder.Token(); err == io.EOF {
					break
				} else if err != nil {
					t.Fatalf("%v in %s", err, text)
				}
			}
		}
	})
}

// bareGraph is what DOT and GraphML carry, in a fixed order and with edges rising.
func bareGraph(in *model.Instance) *model.Instance {
	out, level := &model.Instance{Title: strings.TrimSpace(in.Title), Surface: in.Surface}, map[string]*int{}
	for _, v := range in.Vertices {
		if level[v.ID] = v.Level; v.Label == v.ID {
			v.Label = ""
		}
		out.Vertices = append(out.Vertices, v)
	}
	for _, e := range in.Edges {
		if from, to := level[e.From], level[e.To]; from != nil && to != nil && *from > *to {
			e.From, e.To = e.To, e.From
		}
		out.Edges = append(out.Edges, e)
	}
	for _, c := range in.Clusters {
		if c.Members = slices.Sorted(slices.Values(c.Members)); c.Label == c.ID {
			c.Label = ""
		}
		out.Clusters = append(out.Clusters, c)
	}
	slices.SortFunc(out.Vertices, func(a, b model.Vertex) int { return cmp.Compare(a.ID, b.ID) })
	slices.SortFunc(out.Clusters, func(a, b model.Cluster) int { return cmp.Compare(a.ID, b.ID) })
	return out
}

func TestWritersSayWhatTheyCannotCarry(t *testing.T) {
	in := testkit.Parse("a b | c d; a-c a-d; order a b; edgeOrder a-c a-d; tree c d; pin a=0; maxWidth 2")
	in.Vertices[0].Label = "\x00"
	for _, kind := range []format.Kind{format.DOT, format.GraphML} {
		_, notes := write(t, in, kind)
		for _, want := range []string{"order constraints", "edge orders", "trees", "partial drawing", "width", "control characters"} {
			if !strings.Contains(strings.Join(notes, " "), want) {
				t.Errorf("%s is silent on %s: %v", kind, want, notes)
			}
		}
		if _, notes := write(t, testkit.Parse("a | b; a-b"), kind); notes != nil {
			t.Errorf("%s loses nothing here, and says %v", kind, notes)
		}
	}
}

// The samples are never changed: every later version must read them as version 1 did.
func TestVersionOneSamplesStillOpen(t *testing.T) {
	for _, name := range []string{"sample.json", "sample.txt", "sample.svg"} {
		data, err := os.ReadFile("testdata/v1/" + name)
		if err != nil {
			t.Fatal(err)
		}
		got := read(t, string(data), "").Instance
		if got.Version = 1; !reflect.DeepEqual(got, versionOneSample) {
			t.Errorf("%s was read as %s", name, testkit.JSON(got))
		}
	}
}

var versionOneSample = &model.Instance{
	Version: 1, Title: "Version 1 <sample>", Surface: model.Plane, Expected: model.Yes, MaxWidth: 3,
	Vertices: []model.Vertex{{ID: "a", Label: "α & β", Level: new(1), Tag: "root"}, {ID: "b", Level: new(1)}, {ID: "c", Level: new(2)}, {ID: "d e", Level: new(3)}},
	Edges:    []model.Edge{{From: "a", To: "c"}, {ID: "long", From: "a", To: "d e", Label: "2"}, {From: "b", To: "d e"}},
	Order:    [][]string{{"a", "b"}}, EdgeOrder: [][]string{{"a->c", "long"}},
	Partial:  &model.Drawing{Vertices: map[string]model.Point{"a": {0, 1}, "c": {-0.5, 2}}, Edges: map[string][]model.Point{"a->c": {{0, 1}, {-0.5, 2}}}},
	Trees:    []model.Tree{{Children: []model.Tree{{Leaf: "a"}, {Leaf: "b"}}}},
	Clusters: []model.Cluster{{ID: "C", Label: "Left", Members: []string{"a", "c"}}},
	Sketch:   &model.Drawing{Vertices: map[string]model.Point{"b": {1, 1}, "d e": {1, 3}}},
	View:     &model.View{Levels: []int{4}, Downward: true, Sharp: true, Style: "straight", TeX: true},
	Parked:   &model.Parked{Sketch: &model.Drawing{Vertices: map[string]model.Point{"a": {90, 1}}}, Intervals: map[string]model.Interval{"c": {new(2), nil}}},
}
