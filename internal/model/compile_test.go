package model_test

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

// read takes JSON, for what a fixture cannot say, or a fixture.
func read(t *testing.T, text string) *model.Instance {
	t.Helper()
	if !strings.HasPrefix(text, "{") {
		return testkit.Parse(text)
	}
	var in model.Instance
	if err := json.Unmarshal([]byte(text), &in); err != nil {
		t.Fatal(err)
	}
	return &in
}

func TestCompileNamesTheFault(t *testing.T) {
	const ab = `{"vertices": [{"id": "a", "level": 1}, {"id": "b", "level": 2}], `
	for _, c := range [][2]string{
		{`{"version": 2}`, "has version 2"},
		{`{"surface": "torus"}`, `surface "torus" is unknown`},
		{`{"vertices": [{}]}`, "vertex number 1 has no id"},
		{`{"vertices": [{"id": "a", "level": 1, "interval": [1, 2]}]}`, `"a" has both a level and an interval`},
		{ab + `"edges": [{"from": "a", "to": "x"}]}`, `edge "a->x" names the unknown vertex "x"`},
		{ab + `"trees": ["a"]}`, "tree 1 must be an array"},
		{ab + `"clusters": [{"members": ["a"]}]}`, "cluster number 1 has no id"},
		{ab + `"partial": {"clusters": {"C": []}}}`, "only vertices and edges can be pinned"},
		{`{"vertices": [{"id": "a"}, {"id": "b"}], "edges": [{"id": "e", "from": "a", "to": "b"}, {"id": "e", "from": "b", "to": "a"}]}`, `edge id "e" is used twice`},
		{"a; maxWidth -1", "maxWidth is -1"},
		{"a | a", `vertex id "a" is used twice`},
		{"in 3..2 a", `"a" has the empty interval [3, 2]`},
		{"at 2000000000000000 a", "the limit is"},
		{"a-a", `edge "a->a" is a loop`},
		{"a b; a-b", `edge "a->b" lies inside level 1`},
		{"a; order a x", `order chain 1 names the unknown vertex "x"`},
		{"a | b; order a b", "order chain 1 runs across levels"},
		{"a b; order a b; order a b a", `order chain 2 names "a" twice`},
		{"a; in 1..1 b; order a b", `names "b", which has no level`},
		{"a | b; a-b; edgeOrder", "edgeOrder chain 1 is empty"},
		{"a | b; a-b; edgeOrder a-b a-x", `unknown edge "a->x"`},
		{"a | b; a-b; edgeOrder a-b a-b", `names "a->b" twice`},
		{"a | b | c; a-b-c; edgeOrder a-b b-c", `"b->c" does not`},
		{"a | b; a-b; edgeOrder a-b; radial", "edgeOrder works on the plane only"},
		{"a; cluster C a; radial", "clusters work on the plane only"},
		{"a-b; radial", "on the radial surface every vertex needs one"},
		{"a-b; tree a", "with trees every vertex needs one"},
		{"a-b; cluster C a", "with clusters every vertex needs one"},
		{"a; tree a ()", "tree 1 has an empty array"},
		{"a | b; tree a b", "tree 1 runs across levels"},
		{"a; cluster C a; cluster C", `cluster id "C" is used twice`},
		{"a; cluster a", "both a vertex and a cluster"},
		{"a; cluster C x", `unknown member "x"`},
		{"a; cluster C a; cluster D a", "one parent only"},
		{"a; cluster E a; cluster C D E; cluster D C", `cluster "C" is inside itself`},
		{"a; pin x=0,1", `pins the unknown vertex "x"`},
		{"a; pin a=0,2", "its level is 1"},
		{"a; pin a=1e300", "the limit for a coordinate"},
		{"in 1..3 a; pin a=0,1.5", "not a level of its interval"},
		{"a | b; pin a=0 b=0 a-b", `pins the unknown edge "a->b"`},
		{"a | b; a-b; pin b=0 a-b", `but not its end "a"`},
		{"a | b; a-b; pin a=0 b=0 a-b@1,3", "not strictly y-monotone"},
		{"a | b; a-b; pin a=0 b=0 a-b@360", "has its upper end at"},
	} {
		_, err := model.Compile(read(t, c[0]))
		if fault, ok := errors.AsType[*model.Malformed](err); !ok || !strings.Contains(fault.Message, c[1]) {
			t.Errorf("%s: got %v, want %q", c[0], err, c[1])
		}
	}
}

func TestCompileLimitsNesting(t *testing.T) {
	_, err := model.Compile(testkit.Parse("a; tree " + strings.Repeat("(", model.MaxNesting) + "a"))
	if _, ok := errors.AsType[*model.LimitError](err); !ok {
		t.Errorf("got %v", err)
	}
}

func TestCompileNotesWhatItLeavesOut(t *testing.T) {
	for text, want := range map[string]string{
		"a | b; a-b b-a":         `The repeated edge "b->a" was merged.`,
		"a b; radial; order a b": "On circles an order needs three vertices, so shorter chains have no effect.",
		"a; cluster C":           `Cluster "C" holds no vertex, so it is not drawn.`,
		"a-b-a":                  "",
	} {
		if got := strings.Join(testkit.Fixture(t, text).Notes, " "); got != want {
			t.Errorf("%s: got %q", text, got)
		}
	}
}

func TestCompileIndexesAndLeavesItsInputAlone(t *testing.T) {
	in := testkit.Parse("at 7 a; at -2 b c; a-b b-a a-c; edgeOrder b-a a-c; cluster D b; cluster C D a")
	before := testkit.JSON(in)
	p := testkit.Compile(t, in)
	switch {
	case testkit.JSON(in) != before:
		t.Error("the input changed")
	case !slices.Equal(p.Levels, []int{-2, 7}) || !slices.Equal(p.Rank, []int{1, 0, 0}):
		t.Errorf("levels %v, ranks %v", p.Levels, p.Rank)
	case len(p.Edges) != 2 || p.Edges[0].Lower != 1 || p.EdgeOrders[0].AtLower || p.EdgeOrders[0].Vertex != 0:
		t.Errorf("edges %v, chains %v", p.Edges, p.EdgeOrders)
	case p.Clusters[0].ID != "C" || !p.InCluster(1, 0) || p.InCluster(0, 1) || p.InCluster(2, 0):
		t.Errorf("clusters %v of %v", p.Clusters, p.ClusterOf)
	}
}

func TestVariant(t *testing.T) {
	for text, want := range map[string]string{
		"a b":                        "Level Planarity",
		"a b c; order a b":           "Constrained Level Planarity",
		"a b | c; order a b":         "Ordered Level Planarity",
		"a b c; order a b; radial":   "Radial Level Planarity",
		"a; pin a=0; radial":         "Radial Partial Level Planarity",
		"a b; tree a b":              "T-Level Planarity",
		"a; cluster C a":             "Clustered Level Planarity",
		"a-b":                        "Upward Planarity",
		"in 1.. a; maxWidth 2":       "Interval Planarity with Bounded Width",
		"a-b a-c; edgeOrder a-b a-c": "Upward Planarity with Fixed Edge Orders",
	} {
		if got := testkit.Fixture(t, text).Variant(); got != want {
			t.Errorf("%s: got %q", text, got)
		}
	}
}
