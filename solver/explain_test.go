package solver

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
)

func drawable(t testkit.TB, in *Instance) bool { return testkit.BruteForce(testkit.Compile(t, in)) }

func explained(t testkit.TB, in *Instance) *Explanation {
	t.Helper()
	e, err := Explain(context.Background(), in)
	if err != nil {
		t.Fatalf("%v: %s", err, testkit.JSON(in))
	}
	return e
}

// forEachNo tries a property on instances of every mix that have no drawing.
func forEachNo(t *testing.T, property func(*rapid.T, *Instance, *Explanation)) {
	for _, name := range slices.Sorted(maps.Keys(testkit.Mixes)) {
		t.Run(name, func(t *testing.T) {
			testkit.CheckN(t, 40, func(t *rapid.T) {
				shape, seed := testkit.Mixes[name], testkit.Seed(t)
				shape.Sketch = rapid.Bool().Draw(t, "sketch")
				for drawable(t, shape.FromSeed(seed)) {
					seed++
				}
				in := shape.FromSeed(seed)
				e := explained(t, in)
				t.Logf("%s\n%s", testkit.JSON(in), testkit.JSON(e))
				if property(t, in, e); !reflect.DeepEqual(in, shape.FromSeed(seed)) {
					t.Fatalf("the instance was changed")
				}
			})
		})
	}
}

func TestObstructionIsAMinimalNo(t *testing.T) {
	forEachNo(t, func(t *rapid.T, _ *Instance, e *Explanation) {
		if !e.Minimal || drawable(t, e.Obstruction) {
			t.Fatalf("the obstruction is not a minimal no")
		}
		for _, piece := range testkit.Pieces(testkit.Compile(t, e.Obstruction)) {
			if !drawable(t, model.Without(e.Obstruction, piece)) {
				t.Fatalf("it does not need %v", piece)
			}
		}
		for i, chain := range e.Obstruction.Order {
			for j := range chain {
				shorter := *e.Obstruction
				shorter.Order = slices.Clone(shorter.Order)
				if shorter.Order[i] = slices.Delete(slices.Clone(chain), j, j+1); !drawable(t, &shorter) {
					t.Fatalf("the chain %v does not need %s", chain, chain[j])
				}
			}
		}
	})
}

// demands lists the groups and the clusters of a problem, each as those of its vertices that o has.
func demands(p, o *model.Problem) (sets []string) {
	add := func(kind string, holds func(v int) bool) {
		for _, node := range o.Vertices {
			if holds(p.VertexIndex[node.ID]) {
				kind += " " + node.ID
			}
		}
		sets = append(sets, kind)
	}
	for _, group := range p.Groups {
		add("group", func(v int) bool { return slices.Contains(group.Vertices, v) })
	}
	for c, region := range p.Clusters {
		add(region.ID, func(v int) bool { return p.InCluster(v, c) })
	}
	return sets
}

func subset[T any](part, whole []T) bool {
	return !slices.ContainsFunc(part, func(a T) bool {
		return !slices.ContainsFunc(whole, func(b T) bool { return reflect.DeepEqual(a, b) })
	})
}

func cutFrom(parts, chains [][]string) bool {
	return !slices.ContainsFunc(parts, func(part []string) bool {
		return !slices.ContainsFunc(chains, func(chain []string) bool {
			return slices.Equal(part, slices.DeleteFunc(slices.Clone(chain), func(id string) bool { return !slices.Contains(part, id) }))
		})
	})
}

func TestObstructionIsCutFromItsPieces(t *testing.T) {
	forEachNo(t, func(t *rapid.T, in *Instance, e *Explanation) {
		all := testkit.Pieces(testkit.Compile(t, in))
		if !subset(e.Pieces, all) {
			t.Fatalf("some piece is not in the instance")
		}
		named := model.Without(in, slices.DeleteFunc(all, func(piece Piece) bool { return slices.Contains(e.Pieces, piece) })...)
		got, o := e.Obstruction, testkit.Compile(t, e.Obstruction)
		if !reflect.DeepEqual(got.Vertices, named.Vertices) || !slices.Equal(got.Edges, named.Edges) || got.MaxWidth != named.MaxWidth ||
			got.Surface != in.Surface || testkit.JSON(got.Partial) != testkit.JSON(named.Partial) ||
			!cutFrom(got.Order, named.Order) || !cutFrom(got.EdgeOrder, named.EdgeOrder) ||
			!subset(demands(o, o), demands(testkit.Compile(t, named), o)) {
			t.Fatalf("the pieces make %s", testkit.JSON(named))
		}
	})
}

func faults(t testkit.TB, in *Instance) int {
	p := testkit.Compile(t, in)
	if len(in.Sketch.Vertices) != len(in.Vertices) || len(in.Sketch.Edges) != len(in.Edges) {
		t.Fatalf("the sketch is not complete")
	}
	report := verify.Inspect(p, p.Sketch, &model.Run{})
	return report.CrossingCount + len(report.Broken)
}

func TestSketchShowsWhatGoesWrong(t *testing.T) {
	forEachNo(t, func(t *rapid.T, _ *Instance, e *Explanation) {
		// Members alone do not show every fault of a cluster.
		count := faults(t, e.Obstruction)
		if count == 0 && e.Obstruction.Clusters == nil {
			t.Fatalf("the sketch has no fault")
		}
		if count > 1 && len(e.Obstruction.Order)+len(e.Obstruction.EdgeOrder)+e.Obstruction.MaxWidth > 0 {
			t.Fatalf("the sketch has %d faults, where breaking one constraint would do", count)
		}
	})
}

func repaired(in *Instance, repair Repair) *Instance {
	out := model.Without(in, repair.Remove...)
	if repair.Surface != "" {
		out.Surface = repair.Surface
	}
	return out
}

func TestRepairsWork(t *testing.T) {
	forEachNo(t, func(t *rapid.T, in *Instance, e *Explanation) {
		repairs, err := Repairs(context.Background(), in, e)
		if err != nil || len(repairs) == 0 {
			t.Fatalf("no repair: %v", err)
		}
		for _, repair := range repairs {
			if !drawable(t, repaired(in, repair)) {
				t.Fatalf("%v does not work", repair)
			}
			for i := range repair.Remove {
				if drawable(t, model.Without(in, slices.Delete(slices.Clone(repair.Remove), i, i+1)...)) {
					t.Fatalf("%v does not need %v", repair, repair.Remove[i])
				}
			}
		}
	})
}

const (
	square = "a b | c d; a-c a-d b-c b-d"
	k33    = "a-x a-y a-z b-x b-y b-z c-x c-y c-z"
)

func TestCausesAreNamed(t *testing.T) {
	for _, c := range []struct{ instance, cause, words string }{
		{square + "; at 3 e; c-e", "tooManyEdges", "between levels 1 and 2: 4 join these 4 vertices, and at most 3 fit"},
		{"a b | c d e; a-c a-d a-e b-c b-d b-e; radial", "tooManyEdges", "at most 5 fit"},
		{"a b c | d; a-d; order a b; order b c; order c a", "contradiction", "3 order constraints cannot hold together"},
		{"a b c; order a b c; order c b a; radial", "contradiction", "counter-clockwise"},
		{"a b c; order a b c; tree a c", "contradiction", "As a and c stay together"},
		{"a-b a-c; edgeOrder a-b a-c; edgeOrder a-c a-b", "contradiction", "2 edge orders"},
		{"a b c | d; maxWidth 2", "tooWide", "Level 1 is over the width: a, b and c"},
		{"in 1..2 a b c; maxWidth 1", "tooWide", "levels 1 to 2, which hold 2"},
		{"in 2.. a; in ..3 c; a-b-c", "emptyInterval", "Edge b–c puts c above b, on level 4 or higher."},
		{"a-b-c-a c-d", "directedCycle", "lies above itself"},
		{k33, "notPlanar", "K₃,₃"},
		{"a b | c d; a-c b-d; order a b; order d c", "forcedOrders", "then put"},
		{"x y z | m p q; at 1 r; r-m-x r-p-y r-q-z", "forcedOrders", "Say "},
		{"in 1..2 a b; at 2 c d; a-c b-d; pin a=0,1 b=1,1; order d c", "forcedOrders", "The pins put a left of b."},
		{"a b c; tree a b; tree b c; tree a c", "contradiction", "Say "},
		{"s-a-t s-b-t s-c-t; edgeOrder s-a s-b s-c; edgeOrder b-t a-t c-t", "cases", "search through the cases"},
	} {
		e := explained(t, testkit.Parse(c.instance))
		text := e.Summary
		for _, step := range e.Steps {
			text += " " + step.Text
		}
		if string(e.Cause) != c.cause || !strings.Contains(text, c.words) || faults(t, e.Obstruction) != 1 {
			t.Errorf("%s: %s, with %d faults: %s", c.instance, e.Cause, faults(t, e.Obstruction), text)
		}
	}
}

func TestStrayEdgesInALargeDrawingAreExplainedAndRepaired(t *testing.T) {
	in := testkit.Shape{Levels: 8, Width: 10, Proper: true}.Planted(1)
	p := testkit.Compile(t, in)
	rows := model.Bucket(len(p.Levels), len(p.Vertices), func(v int) int { return p.Rank[v] })
	for _, r := range []int{1, 5} {
		// A K2,2 cannot be drawn, wherever the drawing has its vertices.
		for i := range 4 {
			in.Edges = append(in.Edges, Edge{ID: fmt.Sprint("stray ", r, i), From: in.Vertices[rows[r][i/2]].ID, To: in.Vertices[rows[r+1][i%2]].ID})
		}
	}
	e := explained(t, in)
	if !e.Minimal || len(e.Obstruction.Vertices) > 20 || len(e.Steps) == 0 {
		t.Errorf("%s", testkit.JSON(e))
	}
	repairs, _ := Repairs(context.Background(), in, e)
	if len(repairs) == 0 || len(repairs[0].Remove) < 2 {
		t.Fatalf("got %v", repairs)
	}
	if result, _ := Solve(context.Background(), repaired(in, repairs[0]), Options{}); result.Verdict != Yes {
		t.Errorf("%v does not work", repairs[0])
	}
}

func TestRepairsAreLabelled(t *testing.T) {
	for instance, want := range map[string]string{
		square:                                    "Go to circles",
		square + "; c-a":                          "Delete edge a–c",
		"a b; order a b; pin a=1 b=0":             "Unpin a",
		"a b c; order a b c; cluster C a c":       "Dissolve cluster C",
		"a b c; order a b; order b a; maxWidth 2": "Drop the width limit of 2 and drop the order a < b",
	} {
		in := testkit.Parse(instance)
		repairs, _ := Repairs(context.Background(), in, explained(t, in))
		if i := slices.IndexFunc(repairs, func(r Repair) bool { return r.Label == want }); i < 0 || !drawable(t, repaired(in, repairs[i])) {
			t.Errorf("%s: no working %q in %v", instance, want, repairs)
		}
	}
}

func TestMisuseGetsAnError(t *testing.T) {
	ctx, yes := context.Background(), testkit.Parse("a b | c; a-c")
	ended, cancel := context.WithCancel(ctx)
	cancel()
	second := func(_ any, err error) error { return err }
	for words, err := range map[string]error{
		"has a drawing":       second(Explain(ctx, yes)),
		"of this instance":    second(Repairs(ctx, yes, explained(t, testkit.Parse(square)))),
		`no vertex "z"`:       second(PairOrder(ctx, yes, "a", "z")),
		"of one level":        second(PairOrder(ctx, yes, "a", "c")),
		"has no level":        second(PairOrder(ctx, testkit.Parse("a-b"), "a", "b")),
		"has no drawing":      second(PairOrder(ctx, testkit.Parse(square), "a", "b")),
		"unknown: time ran o": second(PairOrder(ended, yes, "a", "b")),
	} {
		if err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("want %q, got %v", words, err)
		}
	}
	if _, err := Explain(ended, yes); !errors.Is(err, model.ErrOutOfTime) {
		t.Errorf("out of time, got %v", err)
	}
}

func TestPairOrderAgreesWithBruteForce(t *testing.T) {
	seen := map[string]bool{}
	testkit.Check(t, func(t *rapid.T) {
		shape := testkit.Mixes[rapid.SampledFrom([]string{"plane", "grouped", "circles"}).Draw(t, "mix")]
		shape.Levels, shape.Width = 3, 3
		in := shape.Planted(testkit.Seed(t))
		a := rapid.SampledFrom(in.Vertices).Draw(t, "a")
		b := in.Vertices[slices.IndexFunc(in.Vertices, func(v Vertex) bool { return v.ID != a.ID && *v.Level == *a.Level })]
		allows := func(chain ...string) bool {
			ordered := *in
			ordered.Order = append(slices.Clone(in.Order), chain)
			return drawable(t, &ordered)
		}
		want := map[[2]bool]string{{true, true}: "free", {true, false}: "left", {false, true}: "right"}[[2]bool{allows(a.ID, b.ID), allows(b.ID, a.ID)}]
		if in.Surface == Radial {
			want = "none"
		}
		pair, err := PairOrder(context.Background(), in, a.ID, b.ID)
		if seen[want] = true; err != nil || string(pair.Order) != want || want == "right" && !strings.Contains(pair.Sentence, b.ID+" is left of "+a.ID) {
			t.Fatalf("%s, %s in %s: want %s, got %v, %v", a.ID, b.ID, testkit.JSON(in), want, pair, err)
		}
	})
	if len(seen) < 4 {
		t.Errorf("only met %v", seen)
	}
}
