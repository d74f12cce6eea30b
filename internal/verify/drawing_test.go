package verify_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
)

// wantError fails unless err contains the text, or is nil where the text is empty.
func wantError(t *testing.T, name string, err error, text string) {
	t.Helper()
	if (err == nil) != (text == "") || err != nil && !strings.Contains(err.Error(), text) {
		t.Errorf("%s: got %v, want %q", name, err, text)
	}
}

func TestDrawingNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"a b | c d; a-c b-d; sketch a=0 b=1 c=0 d=1":                      "",
		"a b | c d; a-c b-d; sketch a=0 b=1 c=1 d=0":                      "crosses",
		"a b | c d; a-c b-d; sketch a=0 b=1 c=0 d=1 a-c@1,1.5":            "crosses",
		"a b | c d; a-c b-d; sketch a=0 b=1 c=0 d=1 a-c@0.999,1.5":        "",
		"a | b | c; a-c; sketch a=0 b=1 c=2":                              `touches vertex "b"`,
		"a | b | c; a-c a-b; sketch a=0 b=1 c=2":                          "crosses",
		"a b; sketch a=0 b=0":                                             "touches",
		"a b; sketch a=0":                                                 "not drawn",
		"a b; radial; sketch a=10 b=370":                                  "touches",
		"a b; order a b; sketch a=1 b=0":                                  "a must be left of b",
		"a b c; radial; order a b c; sketch a=200 b=300 c=10":             "",
		"a b c; radial; order a b c; sketch a=200 b=10 c=300":             "counter-clockwise",
		"a b c; tree a c; sketch a=0 b=1 c=2":                             "together",
		"a b c; radial; tree a c; sketch a=0 b=1 c=2":                     "",
		"a b; maxWidth 1; sketch a=0 b=1":                                 "may hold 1",
		"a | b c; a-b a-c; edgeOrder a-c a-b; sketch a=0 b=0 c=1":         "must be left of edge",
		"a-b; sketch a=0,2 b=0,1":                                         "does not rise",
		"a | b c; radial; a-b a-c; sketch a=0 b=0 c=90 a-c@450":           "crosses",
		"a | b c; radial; a-b a-c; sketch a=0 b=0 c=90 a-c@-270":          "",
		"a | b | c; radial; a-c; sketch a=0 b=0 c=0 a-c@720":              "touches",
		"a b | c d; radial; a-c a-d b-c b-d; sketch a=0 b=180 c=90 d=270": "",
		// A third is not a float, so only exact arithmetic sees that these vertices miss the edge.
		"at 0 a; at 1 b; at 3 c; a-c; sketch a=0 b=0.3333333333333333 c=1": "",
		"at 0 a; at 1 b; at 3 c; a-c; sketch a=0 b=1 c=3":                  "touches",
	} {
		p := testkit.Fixture(t, text)
		wantError(t, text, verify.Drawing(p, p.Sketch, &model.Run{}), want)
	}
}

func TestDrawingChecksRegions(t *testing.T) {
	const graph = "a b | c d | e f; a-e b-d; sketch a=0 c=1 e=0 b=4 d=4 f=4;"
	tall := func(left, right float64) []model.Slice { return []model.Slice{{left, right, 0.5}, {left, right, 3.5}} }
	for _, c := range []struct {
		clusters string
		regions  [][]model.Slice
		want     string
	}{
		{"cluster C a c e", [][]model.Slice{tall(-1, 2)}, ""},
		{"cluster C a c e", nil, "not drawn"},
		{"cluster C a c e", [][]model.Slice{tall(2, 2)}, "pinches"},
		{"cluster C a c e", [][]model.Slice{tall(-1, 1)}, "wrong side"},
		{"cluster C a c e", [][]model.Slice{tall(7, 8)}, "wrong side"},
		{"cluster C a e", [][]model.Slice{tall(-1, 2)}, "wrong side"},
		{"cluster C a c e", [][]model.Slice{{{-1, 2, 1}, {0.5, 2, 2}, {-1, 2, 3}}}, "too often"},
		{"cluster C a c", [][]model.Slice{{{-1, 2, 1}, {0.5, 2, 2}}}, ""},
		{"cluster C c", [][]model.Slice{{{-1, 2, 1.5}, {-1, 2, 2.5}}}, "too often"},
		{"cluster C a c e; cluster D f", [][]model.Slice{tall(-1, 2), {{3, 5, 2.5}, {3, 5, 3}}}, ""},
		{"cluster C a c e; cluster D f", [][]model.Slice{tall(-1, 2), {{1, 5, 2.5}, {3, 5, 3}}}, "overlap"},
		{"cluster C a e D; cluster D c", [][]model.Slice{tall(-1, 2), tall(0.5, 1.5)}, ""},
		{"cluster C a e D; cluster D c", [][]model.Slice{tall(-1, 2), tall(0.5, 2.5)}, "leaves"},
		{"cluster C a e D; cluster D c", [][]model.Slice{tall(-1, 2), {{0.5, 1.5, 2}, {0.5, 1.5, 4}}}, "leaves"},
	} {
		p := testkit.Fixture(t, graph+c.clusters)
		p.Sketch.Regions = c.regions
		wantError(t, fmt.Sprint(c.clusters, c.regions), verify.Drawing(p, p.Sketch, &model.Run{}), c.want)
	}
}

func TestDrawingChecksPins(t *testing.T) {
	p := testkit.Fixture(t, "a | b; radial; a-b; pin a=0 b=10 a-b@30,1.5")
	for drawing, want := range map[string]string{
		"a=360 b=370 a-b@375,1.25@390,1.5": "",
		"a=0 b=11 a-b@30,1.5":              "vertex",
		"a=0 b=10 a-b":                     "edge",
		"a=0 b=10 a-b@30,1.5@370":          "edge",
	} {
		wantError(t, drawing, verify.Drawing(p, p.Placement(testkit.Parse("a | b; sketch "+drawing).Sketch), &model.Run{}), want)
	}
}

func planted(t testkit.TB, shape testkit.Shape, seed uint64) (*model.Problem, *model.Placement) {
	in, drawing := shape.PlantedDrawing(seed)
	p := testkit.Compile(t, in)
	return p, p.Placement(drawing)
}

// The sweep and the inspection of all pairs find crossings in different ways.
func TestDrawingAndInspectAgree(t *testing.T) {
	for _, features := range []model.Features{0, model.Circles, model.Orders | model.EdgeOrders | model.Trees} {
		verdicts := map[bool]int{}
		testkit.Check(t, func(t *rapid.T) {
			seed := testkit.Seed(t)
			p, pl := planted(t, testkit.Shape{Levels: 5, Width: 4, Gaps: true, Features: features}, seed)
			if err := verify.Drawing(p, pl, &model.Run{}); err != nil {
				t.Fatalf("the planted drawing is rejected: %v", err)
			}
			nudge(p, pl, rand.New(rand.NewPCG(seed, 1)))
			err, report := verify.Drawing(p, pl, &model.Run{}), verify.Inspect(p, pl, &model.Run{})
			if (err == nil) != (report.CrossingCount+len(report.Broken) == 0) {
				t.Fatalf("Drawing says %v, and Inspect %s\n%s", err, testkit.JSON(report), testkit.JSON(p.Drawing(pl)))
			}
			verdicts[err == nil]++
		})
		if verdicts[true] == 0 || verdicts[false] == 0 {
			t.Errorf("the nudged drawings all have one verdict: %v", verdicts)
		}
	}
}

// nudge moves a vertex with the ends of its edges, or a bend, by a step that often ends on something.
func nudge(p *model.Problem, pl *model.Placement, random *rand.Rand) {
	step := float64(random.IntN(9) - 4)
	if p.Radial {
		step *= 22.5
	}
	if path := pl.Paths[random.IntN(len(p.Edges))]; len(path) > 2 {
		path[1+random.IntN(len(path)-2)][0] += step
		return
	}
	v := random.IntN(len(p.Vertices))
	pl.At[v][0] += step
	for _, e := range p.Up[v] {
		pl.Paths[e][0][0] += step
	}
	for _, e := range p.Down[v] {
		pl.Paths[e][len(pl.Paths[e])-1][0] += step
	}
}

func TestDrawingRejectsGarbage(t *testing.T) {
	for name, spoil := range map[string]func(*model.Placement){
		"no paths":    func(pl *model.Placement) { pl.Paths = nil },
		"short path":  func(pl *model.Placement) { pl.Paths[0] = pl.Paths[0][:1] },
		"reversed":    func(pl *model.Placement) { slices.Reverse(pl.Paths[0]) },
		"loose end":   func(pl *model.Placement) { pl.Paths[0][0][0] += 1e-3 },
		"not numbers": func(pl *model.Placement) { pl.At[0][0] = math.NaN() },
		"infinite":    func(pl *model.Placement) { pl.Paths[0][1][0] = math.Inf(1) },
		"off level":   func(pl *model.Placement) { pl.At[0][1] += 0.5 },
	} {
		p, pl := planted(t, testkit.Shape{}, 1)
		if spoil(pl); verify.Drawing(p, pl, &model.Run{}) == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestChecksStopWhenTimeIsUp(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, pl := planted(t, testkit.Shape{}, 1)
	if err := verify.Drawing(p, pl, model.NewRun(ctx)); !errors.Is(err, model.ErrOutOfTime) {
		t.Errorf("Drawing says %v", err)
	}
	if !verify.Inspect(p, pl, model.NewRun(ctx)).Incomplete {
		t.Error("the report claims to be complete")
	}
}

func BenchmarkDrawing(b *testing.B) {
	measure := func(name string, p *model.Problem, pl *model.Placement) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := verify.Drawing(p, pl, &model.Run{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	for _, shape := range []testkit.Shape{{Levels: 100, Width: 90, Features: model.Orders}, {Levels: 100, Width: 90, Features: model.Circles}, {Levels: 100, Width: 1000}} {
		p, pl := planted(b, shape, 1)
		measure(fmt.Sprint(p.Variant(), " ", len(p.Vertices)), p, pl)
	}
	// A fan in which every edge passes the heights of most bends.
	const n = 100_000
	in := &model.Instance{Vertices: []model.Vertex{{ID: "s", Level: new(0)}}, Sketch: testkit.Parse("at 0 s; sketch s=0").Sketch}
	for i := 1; i < n; i++ {
		id, at := fmt.Sprint(i), float64(i)
		in.Vertices, in.Edges = append(in.Vertices, model.Vertex{ID: id, Level: new(n + i)}), append(in.Edges, model.Edge{From: "s", To: id})
		in.Sketch.Vertices[id], in.Sketch.Edges["s->"+id] = model.Point{at, n + at}, []model.Point{{0, 0}, {at, n - at}, {at, n + at}}
	}
	p := testkit.Compile(b, in)
	measure("fan", p, p.Sketch)
}
