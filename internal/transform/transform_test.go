package transform

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
	"terrace/solver"
)

func drawable(t testkit.TB, in *model.Instance) bool {
	t.Helper()
	result, err := solver.Solve(context.Background(), in, solver.Options{})
	if err != nil || result.Verdict == solver.Unknown {
		t.Fatalf("no verdict (%v) for %s", err, testkit.JSON(in))
	}
	return result.Verdict == solver.Yes
}

func apply(t testkit.TB, name string, in *model.Instance) *Result {
	t.Helper()
	result, err := Apply(name, in, &model.Run{})
	if err != nil {
		t.Fatalf("%s: %v in %s", name, err, testkit.JSON(in))
	}
	return result
}

// promises say whether a result is of the kind that its transformation is for.
var promises = map[string]func(*model.Problem) bool{
	"proper":      (*model.Problem).IsProper,
	"radial":      func(p *model.Problem) bool { return p.Radial },
	"constrained": func(p *model.Problem) bool { return p.Pins == nil },
	"thin": func(p *model.Problem) bool {
		bound := slices.Clone(p.Orders)
		for _, group := range p.Groups {
			bound = append(bound, group.Vertices)
		}
		return !slices.ContainsFunc(rows(p), func(row []int) bool {
			return len(row) > 1 && !slices.ContainsFunc(bound, func(set []int) bool { return slices.Contains(row, set[0]) })
		})
	},
	"one-constraint": func(p *model.Problem) bool {
		taken := map[int]bool{}
		for _, chain := range p.Orders {
			if taken[p.Rank[chain[0]]] || len(chain) != arity(p) {
				return false
			}
			taken[p.Rank[chain[0]]] = true
		}
		return true
	},
}

var shapes = []testkit.Shape{
	{Gaps: true, Sketch: true, Features: model.Orders | model.Pins},
	{Features: model.Orders | model.Pins | model.Trees | model.WidthBound},
	{Gaps: true, Width: 4, Levels: 3, Features: model.Circles | model.Orders | model.Pins | model.Trees},
	testkit.Mixes["plane"],
	testkit.Mixes["grouped"],
	{Features: model.Clusters},
}

func TestTransformationsKeepTheVerdict(t *testing.T) {
	for name, kept := range promises {
		t.Run(name, func(t *testing.T) {
			verdicts := map[bool]int{}
			testkit.CheckN(t, 600, func(t *rapid.T) {
				in := shapes[testkit.Seed(t)%uint64(len(shapes))].Draw(t)
				untouched := testkit.JSON(in)
				result, err := Apply(name, in, &model.Run{})
				if testkit.JSON(in) != untouched {
					t.Fatalf("changed its input, %s", untouched)
				}
				if err != nil {
					if strings.Contains(err.Error(), "does not work") {
						t.Fatalf("%v in %s", err, untouched)
					}
					return
				}
				p := testkit.Compile(t, result.Instance)
				before, after := testkit.BruteForce(testkit.Compile(t, in)), drawable(t, result.Instance)
				if before != after && (result.Equivalent || after) || !kept(p) || slices.Contains(p.Sketch.Placed, false) {
					t.Fatalf("%s (%t) became %s (%t)", untouched, before, testkit.JSON(result), after)
				}
				verdicts[before]++
			})
			if verdicts[true] < 20 || verdicts[false] < 20 {
				t.Errorf("applied to %d yes and %d no instances only", verdicts[true], verdicts[false])
			}
		})
	}
}

func TestAValidSketchStaysValid(t *testing.T) {
	for name := range promises {
		t.Run(name, func(t *testing.T) {
			applied := 0
			testkit.CheckN(t, 100, func(t *rapid.T) {
				shape := shapes[testkit.Seed(t)%3]
				shape.Levels, shape.Width = 4, 4
				in, drawing := shape.PlantedDrawing(testkit.Seed(t))
				in.Sketch = drawing
				result, err := Apply(name, in, &model.Run{})
				if err != nil || !result.Equivalent {
					return
				}
				p := testkit.Compile(t, result.Instance)
				if report := verify.Inspect(p, p.Sketch, &model.Run{}); report.CrossingCount+len(report.Broken) > 0 {
					t.Fatalf("%s became %s, with %s", testkit.JSON(in), testkit.JSON(result), testkit.JSON(report))
				}
				applied++
			})
			if applied < 10 {
				t.Errorf("applied only %d times", applied)
			}
		})
	}
}

const k22 = "a b | c d; a-c a-d b-c b-d"

func TestK22StaysANo(t *testing.T) {
	if !drawable(t, testkit.Parse("a | b | c | d; a-c a-d b-c b-d")) || !drawable(t, testkit.Parse(k22+"; radial")) {
		t.Fatal("K2,2 can be drawn on four levels, and on circles without a seam")
	}
	for _, name := range []string{"thin", "radial"} {
		if result := apply(t, name, testkit.Parse(k22)); drawable(t, result.Instance) {
			t.Errorf("%s makes K2,2 drawable", name)
		}
	}
}

func TestThinningKeepsSteepPinnedEdgesClearOfVertices(t *testing.T) {
	in := testkit.Parse("at 1 a; at 3 b c; a-b a-c; radial; pin a=90 b=0 c=180 a-b@-360 a-c@-540")
	if !drawable(t, in) || !drawable(t, apply(t, "thin", in).Instance) {
		t.Error("a yes became a no")
	}
}

func TestMakeProperSaysWhereItChangesTheQuestion(t *testing.T) {
	for word, text := range map[string]string{
		"tree":    "s | a b | t; s-t; tree a b; pin s=1 t=1 a=0 b=2 s-t",
		"cluster": "s | a b | t; s-t; cluster C s a b; pin s=1 t=1 a=0 b=2 s-t",
	} {
		in := testkit.Parse(text)
		in.Expected = model.Yes
		result := apply(t, "proper", in)
		if !drawable(t, in) || drawable(t, result.Instance) || result.Equivalent || result.Instance.Expected != "" ||
			!strings.Contains(result.Note, "changes the question") || !strings.Contains(result.Note, word) {
			t.Errorf("%s became %s", text, testkit.JSON(result))
		}
	}
}

func TestSpreadingAndThinningLeaveTwoVerticesALevel(t *testing.T) {
	spread := apply(t, "one-constraint", testkit.Parse("a b c | d e f; a-d b-e c-f; order a b c; order e d f"))
	if thinned := apply(t, "thin", spread.Instance).Instance; drawable(t, thinned) || len(thinned.Order) != 4 {
		t.Errorf("got %s", testkit.JSON(thinned))
	} else if p := testkit.Compile(t, thinned); widest(p) != 2 {
		t.Errorf("a level has %d vertices", widest(p))
	}
}

func TestNewIDsAvoidThoseInUse(t *testing.T) {
	in := testkit.Parse("d1 x | d2 | y; d1-y x-d2")
	in.Edges[1].ID = "d1->d3"
	if p := testkit.Compile(t, apply(t, "proper", in).Instance); len(p.Vertices) != 5 || len(p.Edges) != 3 {
		t.Errorf("got %s", testkit.JSON(p.Instance))
	}
}

func TestRefusalsGiveTheReason(t *testing.T) {
	for _, c := range [][3]string{
		{"fold", k22, "no transformation"},
		{"proper", "", "empty"},
		{"proper", "a b; a-b", "needs mending"},
		{"proper", "in 1..3 a; a-b", "a has none"},
		{"proper", k22, "proper already"},
		{"radial", k22 + "; radial", "on circles already"},
		{"radial", k22 + "; cluster C a c", "no clusters"},
		{"radial", k22 + "; edgeOrder a-c a-d", "no edge orders"},
		{"constrained", k22, "nothing is pinned"},
		{"constrained", k22 + "; radial; pin a=0 c=0 a-c", "winds"},
		{"constrained", "s | a b | t; s-t; tree a b; pin s=1 t=1 s-t", "what a tree allows"},
		{"thin", "a | b; a-b", "one vertex already"},
		{"thin", "a b; order a b", "has an order or a tree"},
		{"thin", k22 + "; maxWidth 1", "would hide"},
		{"one-constraint", k22 + "; order a b", "more than one"},
	} {
		if _, err := Apply(c[0], testkit.Parse(c[1]), &model.Run{}); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s of %q: %v", c[0], c[1], err)
		}
	}
	large := testkit.Shape{Levels: 30, Width: 100, Proper: true}.Planted(1)
	if _, err := Apply("thin", large, &model.Run{}); err == nil || !strings.Contains(err.Error(), "too many vertices") {
		t.Errorf("thinning 3000 vertices: %v", err)
	}
}
