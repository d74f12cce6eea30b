package render

import (
	"context"
	"errors"
	"io"
	"maps"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
	"terrace/solver"
)

func solved(t testkit.TB, in *solver.Instance) *solver.Result {
	t.Helper()
	result, err := solver.Solve(context.Background(), in, solver.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, testkit.JSON(in))
	}
	return result
}

// balanced lays out a yes, and fails the test if that took the plain fallback.
func balanced(t testkit.TB, in *solver.Instance, result *solver.Result) *solver.Drawing {
	t.Helper()
	laid, err := Layout(context.Background(), result, LayoutOptions{Style: polylineStyle})
	if err != nil || len(laid.Notes) > 0 {
		t.Fatalf("got %s and the error %v for\n%s", testkit.JSON(laid), err, testkit.JSON(in))
	}
	return laid.Drawing
}

func drawingOf(t testkit.TB, in *solver.Instance) *solver.Drawing {
	t.Helper()
	return balanced(t, in, solved(t, in))
}

func checkDrawing(t testkit.TB, in *solver.Instance, d *solver.Drawing) {
	t.Helper()
	p := testkit.Compile(t, in)
	if err := verify.Drawing(p, p.Placement(d), &model.Run{}); err != nil {
		t.Fatalf("%v\n%s", err, testkit.JSON(in))
	}
	if err := SVG(io.Discard, in, d, FigureOptions{Page: true}); err != nil {
		t.Fatalf("%v\n%s", err, testkit.JSON(in))
	}
	if in.Partial == nil {
		return
	}
	for id, at := range in.Partial.Vertices {
		if d.Vertices[id] != at {
			t.Fatalf("%s is pinned at %v and drawn at %v", id, at, d.Vertices[id])
		}
	}
}

func shapes() map[string]testkit.Shape {
	all := maps.Clone(testkit.Mixes)
	all["wide plane"] = testkit.Shape{Levels: 7, Width: 6, Gaps: true, Sketch: true, Features: model.Orders | model.Pins}
	all["wide circles"] = testkit.Shape{Levels: 6, Width: 5, Sketch: true, Features: model.Circles | model.Pins}
	all["free circles"] = testkit.Shape{Levels: 6, Width: 5, Gaps: true, Features: model.Circles}
	all["wide clusters"] = testkit.Shape{Levels: 6, Width: 5, Gaps: true, Features: model.Clusters}
	all["pinned clusters"] = testkit.Shape{Levels: 5, Width: 4, Gaps: true, Features: model.Clusters | model.Pins}
	return all
}

func TestEveryYesIsLaidOutWithoutTheFallback(t *testing.T) {
	for name, shape := range shapes() {
		t.Run(name, func(t *testing.T) {
			drawn := 0
			testkit.CheckN(t, 200, func(t *rapid.T) {
				in := shape.Draw(t)
				if result := solved(t, in); result.Verdict == solver.Yes {
					checkDrawing(t, in, balanced(t, in, result))
					drawn++
				}
			})
			if drawn < 40 {
				t.Errorf("only %d instances were a yes", drawn)
			}
		})
	}
}

func TestAParentIsCentredOnItsChildren(t *testing.T) {
	d := drawingOf(t, testkit.Parse("r | a b | c d e f; r-a r-b a-c a-d b-e b-f"))
	for parent, children := range map[string][2]string{"r": {"a", "b"}, "a": {"c", "d"}, "b": {"e", "f"}} {
		if middle := (d.Vertices[children[0]][0] + d.Vertices[children[1]][0]) / 2; d.Vertices[parent][0] != middle {
			t.Errorf("%s is at %v, and the middle of its children is %v", parent, d.Vertices[parent][0], middle)
		}
	}
}

func TestALongEdgeWithRoomIsStraight(t *testing.T) {
	d := drawingOf(t, testkit.Parse("a b | c | d | e f; a-e b-c-d-f"))
	if path := d.Edges["a->e"]; len(path) != 2 {
		t.Errorf("the long edge is %v", path)
	}
}

func TestVerticesOfALevelKeepAUnitApart(t *testing.T) {
	testkit.CheckN(t, 100, func(t *rapid.T) {
		in := testkit.Shape{Levels: 6, Width: 6}.Planted(testkit.Seed(t))
		for _, row := range rowsOf(drawingOf(t, in)) {
			for i := 1; i < len(row); i++ {
				if row[i]-row[i-1] < 1 {
					t.Fatalf("a level has vertices at %v", row)
				}
			}
		}
	})
}

func TestVerticesSpreadRoundTheirCircle(t *testing.T) {
	testkit.CheckN(t, 100, func(t *rapid.T) {
		in := testkit.Shape{Levels: 3, Width: 5, Proper: true, Features: model.Circles}.Planted(testkit.Seed(t))
		for _, row := range rowsOf(drawingOf(t, in)) {
			for i, angle := range row {
				if model.Reduce(row[(i+1)%len(row)]-angle) < model.FullTurn/float64(len(row))/2 {
					t.Fatalf("a circle has vertices at %v", row)
				}
			}
		}
	})
}

func rowsOf(d *solver.Drawing) map[float64][]float64 {
	rows := map[float64][]float64{}
	for _, at := range d.Vertices {
		rows[at[1]] = append(rows[at[1]], at[0])
	}
	for _, row := range rows {
		slices.Sort(row)
	}
	return rows
}

func TestSpiralsWindNoMoreThanTheyMust(t *testing.T) {
	for text, most := range map[string]float64{
		"a | b | c | d; a-b-c-d; radial":     0,
		"a b | c d; a-c a-d b-c b-d; radial": 90,
		"a | b; a-b; pin a=350 b=10; radial": 20,
	} {
		for id, path := range drawingOf(t, testkit.Parse(text)).Edges {
			if winding := math.Abs(path[len(path)-1][0] - path[0][0]); winding > most+1 {
				t.Errorf("in %q, %s winds %v degrees", text, id, winding)
			}
		}
	}
}

func TestAwkwardPinsAreKept(t *testing.T) {
	for _, text := range []string{
		"a b c | d e f; a-d b-e c-f; order a b c; pin a=0.1 c=0.1000001",
		"a b c | d e; a-d b-d c-e; pin a=1e12 e=-1e12",
		"a b | c d; a-c b-d; order a b; pin a=0 c=0 a-c@9,1.25@-9,1.75",
		"a b | c d; a-c b-d; radial; pin a=0 c=0 a-c@1080",
		"a b c | d e f; a-d b-e c-f; cluster C b e; order a b c; pin a=0 c=0.01 d=50 f=50.01",
	} {
		in := testkit.Parse(text)
		checkDrawing(t, in, drawingOf(t, in))
	}
}

func TestLayoutStopsWhenItsContextEnds(t *testing.T) {
	for _, features := range []model.Features{0, model.Circles, model.Pins, model.Clusters} {
		result := solved(t, testkit.Shape{Levels: 20, Width: 3, Features: features}.Planted(1))
		ctx, cancel := context.WithCancel(context.Background())
		cancel()
		if _, err := Layout(ctx, result, LayoutOptions{}); !errors.Is(err, model.ErrOutOfTime) {
			t.Errorf("with the features %b, the error is %v", features, err)
		}
	}
}

func TestOnlyAYesFromTheSolverIsLaidOut(t *testing.T) {
	for _, result := range []*solver.Result{nil, {Verdict: solver.Yes}, solved(t, testkit.Parse("a b | c d; a-c a-d b-c b-d"))} {
		if _, err := Layout(context.Background(), result, LayoutOptions{}); err == nil {
			t.Errorf("%+v was laid out", result)
		}
	}
}

func TestLayoutCanStopAtAnyMoment(t *testing.T) {
	for _, features := range []model.Features{0, model.Circles | model.Pins, model.Clusters | model.Pins} {
		p, outcome := model.Unwrap(solved(t, testkit.Shape{Levels: 300, Width: 3, Features: features}.Planted(1)))
		for polls := 0; ; polls++ {
			ctx, cancel := context.WithCancel(context.Background())
			run, left := model.NewRun(ctx), polls
			run.Pulse = func(int) {
				if left--; left < 0 {
					cancel()
				}
			}
			laid, err := layOutPolyline(p, outcome.Embedding, run)
			cancel()
			if err == nil && len(laid.Notes) == 0 && polls > 2 {
				break
			}
			if !errors.Is(err, model.ErrOutOfTime) {
				t.Fatalf("stopped after %d polls with the features %b, the error is %v", polls, features, err)
			}
		}
	}
}
