package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

const k22 = "a b | c d; a-c a-d b-c b-d"

func mustSolve(t testkit.TB, ctx context.Context, in *Instance, opts Options) *Result {
	t.Helper()
	result, err := Solve(ctx, in, opts)
	if err != nil {
		t.Fatalf("%v\n%s", err, testkit.JSON(in))
	}
	return result
}

func requireUnknown(t *testing.T, verdict Verdict, notes []string, cause string) {
	t.Helper()
	if verdict != Unknown || !strings.Contains(strings.Join(notes, " "), cause) {
		t.Errorf("got %s with %q, want unknown because of %q", verdict, notes, cause)
	}
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	for name, shape := range testkit.Mixes {
		t.Run(name, func(t *testing.T) {
			testkit.CheckN(t, 100, func(t *rapid.T) {
				in := shape.Draw(t)
				want := No
				if testkit.BruteForce(testkit.Compile(t, in)) {
					want = Yes
				}
				if got := mustSolve(t, t.Context(), in, Options{}); got.Verdict != want {
					t.Fatalf("got %s %q, want %s\n%s", got.Verdict, got.Notes, want, testkit.JSON(in))
				}
			})
		})
	}
}

func TestSolveNamesWhatAnswered(t *testing.T) {
	for _, name := range []string{"exact", "two-level"} {
		got := mustSolve(t, t.Context(), testkit.Parse(k22+"; order a b"), Options{Algorithm: name})
		if got.Verdict != No || got.Algorithm != name || got.Problem != "Constrained Level Planarity" {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestEmptyInstanceIsAYes(t *testing.T) {
	for _, surface := range []Surface{Plane, Radial} {
		in := &Instance{Surface: surface, Vertices: []Vertex{}, Sketch: &Drawing{}}
		if got := mustSolve(t, t.Context(), in, Options{Alternative: 1}); got.Verdict != Yes {
			t.Errorf("%s: got %s %q", surface, got.Verdict, got.Notes)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for _, c := range []struct{ instance, algorithm, want string }{
		{"left right; left-right", "", "left->right"},
		{"a | b; order a nobody", "", "nobody"},
		{k22, "quick", `no algorithm "quick"; choose from auto, exact,`},
		{"a | b | c; a-b-c", "two-level", "the algorithm two-level needs at most 2 levels"},
	} {
		result, err := Solve(t.Context(), testkit.Parse(c.instance), Options{Algorithm: c.algorithm})
		if result != nil || err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want an error with %q", c.instance, err, c.want)
		}
	}
}

func TestPassedDeadlineIsUnknown(t *testing.T) {
	ctx, cancel := context.WithDeadline(t.Context(), time.Unix(0, 0))
	defer cancel()
	got := mustSolve(t, ctx, testkit.Shape{Levels: 10, Width: 20}.Planted(1), Options{})
	requireUnknown(t, got.Verdict, got.Notes, "Time ran out")
}

// A phase that is cut short leaves half-built state, from which no later one may draw a conclusion.
func TestStopAtAnyMomentIsUnknown(t *testing.T) {
	constraints := model.Orders | model.Pins | model.Trees
	for _, shape := range []testkit.Shape{
		{Levels: 6, Width: 60, Features: constraints | model.Clusters | model.EdgeOrders},
		{Levels: 6, Width: 50, Features: constraints | model.Circles, Sketch: true},
		{Levels: 60, Width: 12, Features: constraints | model.Circles},
		{Levels: 100, Width: 12, Features: model.Orders},
	} {
		in := shape.Planted(1)
		for stopAt, stopped := 1, true; stopped; stopAt++ {
			ctx, cancel := context.WithCancel(t.Context())
			polls := 0
			got := mustSolve(t, ctx, in, Options{Alternative: stopAt % 2, Progress: func(int) {
				if polls++; polls == stopAt {
					cancel()
				}
			}})
			cancel()
			if stopped = polls > stopAt; stopped && got.Verdict != Yes {
				requireUnknown(t, got.Verdict, got.Notes, "Time ran out")
			} else if got.Verdict != Yes || stopAt == 1 {
				t.Errorf("stopped at poll %d of %d: got %s %q", stopAt, polls, got.Verdict, got.Notes)
			}
		}
	}
}

func TestALargeInstanceIsNotEvenIndexedPastTheDeadline(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in := pathOf(20_000)
	in.Edges[len(in.Edges)-1].To = "a vertex that a finished check would miss"
	result := mustSolve(t, ctx, in, Options{})
	requireUnknown(t, result.Verdict, result.Notes, "Time ran out")
}

func pathOf(count int) *Instance {
	in := &Instance{}
	for i := range count {
		in.Vertices = append(in.Vertices, Vertex{ID: fmt.Sprint(i), Level: new(i)})
		if i > 0 {
			in.Edges = append(in.Edges, Edge{From: fmt.Sprint(i - 1), To: fmt.Sprint(i)})
		}
	}
	return in
}

func TestSmallFileThatExpandsHugelyIsRefused(t *testing.T) {
	in := pathOf(5000)
	for i := range 5000 {
		id := fmt.Sprint("low", i)
		in.Vertices, in.Edges = append(in.Vertices, Vertex{ID: id, Level: new(0)}), append(in.Edges, Edge{From: id, To: "4999"})
	}
	got := mustSolve(t, t.Context(), in, Options{})
	requireUnknown(t, got.Verdict, got.Notes, fmt.Sprint("the limit is ", model.MaxItems))
}

func TestNothingDoubtfulGetsThrough(t *testing.T) {
	p := testkit.Fixture(t, k22)
	layering, _ := p.Layering()
	for cause, solve := range map[string]func() (model.Outcome, error){
		"cross":      func() (model.Outcome, error) { return model.Found(layering.Embedding(layering.Rows)), nil },
		"no verdict": func() (model.Outcome, error) { return model.Outcome{}, nil },
		"gave up":    func() (model.Outcome, error) { return model.Refuted(), errors.New("gave up") },
		"broke down": func() (model.Outcome, error) { panic("broke down") },
	} {
		got := verified(p, &model.Run{}, func(*model.Problem, *model.Run) (model.Outcome, error) { return solve() })
		requireUnknown(t, got.Verdict, got.Notes, cause)
	}
}

// drawingsOf steps through the alternatives until they start again, or most have been seen.
func drawingsOf(t testkit.TB, in *Instance, algorithm string, most int) (seen []string) {
	t.Helper()
	for k := range most {
		got := mustSolve(t, context.Background(), in, Options{Algorithm: algorithm, Alternative: k})
		if got.Verdict == No && k == 0 {
			break
		}
		_, outcome := model.Unwrap(got)
		drawing := testkit.JSON(outcome.Embedding)
		earlier := slices.Index(seen, drawing)
		if got.Alternative == 0 && earlier == 0 {
			break
		}
		if got.Verdict != Yes || got.Alternative != k || earlier >= 0 {
			t.Fatalf("drawing %d is %s %q, has number %d, and repeats %d\n%s", k, got.Verdict, got.Notes, got.Alternative, earlier, testkit.JSON(in))
		}
		seen = append(seen, drawing)
	}
	return seen
}

func TestAlternativesCycle(t *testing.T) {
	for _, c := range []struct {
		instance, algorithm string
		want                int
	}{
		{"a | b c d; a-b a-c a-d", "", 6},
		{"a | b c d; a-b a-c a-d", "two-level", 6},
		{"b c d | a; b-a c-a d-a; order d b", "width", 3},
		{"in 1..1 a; in 1..2 b c d; a-b a-c a-d", "", 6},
		{k22 + "; radial", "", 2},
	} {
		in := testkit.Parse(c.instance)
		if got := drawingsOf(t, in, c.algorithm, 10); len(got) != c.want {
			t.Errorf("%s: %d drawings, want %d", c.instance, len(got), c.want)
		}
		if got := mustSolve(t, t.Context(), in, Options{Algorithm: c.algorithm, Alternative: 5*c.want + 1}); got.Alternative != 1 {
			t.Errorf("%s: five rounds and a step lead to drawing %d", c.instance, got.Alternative)
		}
	}
}

func TestAlternativesWithFreeLevelsDiffer(t *testing.T) {
	testkit.CheckN(t, 150, func(t *rapid.T) {
		shape := testkit.Mixes["intervals"]
		shape.Sketch = rapid.Bool().Draw(t, "sketch")
		drawingsOf(t, shape.Draw(t), "", 5)
	})
}

func TestVerdictOutlastsTheSearchForAnAlternative(t *testing.T) {
	in := &Instance{}
	for i := range 4000 {
		in.Vertices = append(in.Vertices, Vertex{ID: fmt.Sprint(i), Level: new(0)})
	}
	got := mustSolve(t, t.Context(), in, Options{Alternative: 1})
	if got.Verdict != Yes || got.Alternative != 0 || !strings.Contains(strings.Join(got.Notes, " "), "too many pairs") {
		t.Errorf("got %s, drawing %d, %q", got.Verdict, got.Alternative, got.Notes)
	}
}
