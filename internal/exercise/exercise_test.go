package exercise

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/answer"
	"terrace/internal/model"
	"terrace/internal/notation"
	"terrace/internal/testkit"
	"terrace/internal/verify"
	"terrace/render"
	"terrace/solver"
)

// must is for calls whose failure ends a test anyway.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(text string) *model.Instance { return must(notation.Edit(text, nil)) }

// solved is the instance with the solver's drawing as its sketch, or nil for a no.
func solved(ctx context.Context, in *model.Instance) *model.Instance {
	found := must(answer.Find(ctx, in, solver.Options{}, render.LayoutOptions{}))
	if found.Laid == nil {
		return nil
	}
	out := *in
	out.Sketch = found.Laid.Drawing
	return &out
}

func TestEveryExerciseStartsUnsolvedAndCanBeSolved(t *testing.T) {
	for _, variant := range Variants {
		t.Run(variant.Name, func(t *testing.T) {
			for difficulty := 1; difficulty <= 3; difficulty++ {
				if !checkExercise(t, Spec{variant.Name, Untangle, difficulty, 1}) {
					t.Errorf("at difficulty %d, there is no way to untangle it", difficulty)
				}
				seen := map[bool]bool{}
				for seed := uint32(0); len(seen) < 2; seed++ {
					if seen[checkExercise(t, Spec{variant.Name, Decide, difficulty, seed})] = true; seed > 12 {
						t.Fatalf("at difficulty %d, the answer is always the same", difficulty)
					}
				}
			}
		})
	}
}

// checkExercise answers as a student who has read every hint, and says whether it is a yes.
func checkExercise(t *testing.T, spec Spec) bool {
	ctx := t.Context()
	in := must(Generate(ctx, spec))
	if !reflect.DeepEqual(in, must(Generate(ctx, spec))) {
		t.Errorf("%v gave two different exercises", spec)
	}
	if in.Expected != "" || must(GradeDrawing(ctx, in)).Right {
		t.Errorf("%v gives its answer away", spec)
	}
	hints := must(Hints(ctx, in, spec.Kind))
	if drawn := solved(ctx, in); drawn != nil {
		if grade := must(GradeDrawing(ctx, drawn)); !grade.Right || len(hints) < 2 {
			t.Errorf("%v has %d hints, and its solution is graded %v", spec, len(hints), grade)
		}
		return true
	}
	var named []string
	for _, piece := range hints[len(hints)-1].Pieces {
		if piece.Kind == model.VertexPiece {
			named = append(named, piece.ID)
		}
	}
	if grade := must(GradeSelection(ctx, in, named, nil)); !grade.Right {
		t.Errorf("%v: the last hint names %v, which is graded %v", spec, named, grade)
	}
	return false
}

func easyExercise(ctx context.Context, t *rapid.T) *model.Instance {
	variant := rapid.SampledFrom(Variants).Draw(t, "variant")
	in := must(Generate(ctx, Spec{variant.Name, Decide, 1, rapid.Uint32().Draw(t, "seed")}))
	if p := must(verify.Instance(in)); !p.Levelled && len(p.Vertices) > 6 {
		t.Skip("too large for brute force")
	}
	return in
}

func TestSelectionsAreGradedAsBruteForceDoes(t *testing.T) {
	ctx, rights := t.Context(), 0
	testkit.Check(t, func(t *rapid.T) {
		in := easyExercise(ctx, t)
		left := rapid.SliceOfN(rapid.SampledFrom(in.Vertices), 1, 2).Draw(t, "left out")
		var selected []string
		var gone []model.Piece
		for _, v := range in.Vertices {
			if slices.Contains(left, v) {
				gone = append(gone, model.Piece{Kind: model.VertexPiece, ID: v.ID})
			} else {
				selected = append(selected, v.ID)
			}
		}
		grade := must(GradeSelection(ctx, in, selected, nil))
		if grade.Right == testkit.BruteForce(must(verify.Instance(model.Without(in, gone...)))) {
			t.Fatalf("%v is graded %v in\n%s", selected, grade, notation.WriteBrief(in))
		}
		if grade.Right {
			if rights++; testkit.BruteForce(must(verify.Instance(in))) {
				t.Fatalf("%v is accepted as a reason in the yes\n%s", selected, notation.WriteBrief(in))
			}
		}
	})
	if rights == 0 {
		t.Error("no selection was right")
	}
}

func TestAnAcceptedDrawingProvesAYes(t *testing.T) {
	ctx, rights := t.Context(), 0
	testkit.Check(t, func(t *rapid.T) {
		in := easyExercise(ctx, t)
		// An answer to the graph without its constraints is often a near miss.
		plain := solved(ctx, &model.Instance{Surface: in.Surface, Vertices: in.Vertices, Edges: in.Edges, Sketch: in.Sketch})
		if plain == nil {
			return
		}
		in.Sketch = plain.Sketch
		if must(GradeDrawing(ctx, in)).Right {
			if rights++; !testkit.BruteForce(must(verify.Instance(in))) {
				t.Fatalf("a drawing is accepted for the no\n%s", notation.WriteBrief(in))
			}
		}
	})
	if rights == 0 {
		t.Error("no drawing was right")
	}
}

func TestGradeDrawing(t *testing.T) {
	for text, want := range map[string]string{
		"2: c d; 1: a b; a - c, b - d":                     "Your drawing has no crossing",
		"2: d c; 1: b a; a - c, b - d":                     "Your drawing has no crossing",
		"2: d c; 1: a b; a - c, b - d":                     "One crossing",
		"2: c d; 1: a b; a - c, b - d; b < a":              "b must be left of a",
		"1: a b c; cluster K: a c":                         "must not hold b",
		"*: a b; a -> b; sketch a (0, 2); sketch b (0, 1)": "must rise",
	} {
		grade := must(GradeDrawing(t.Context(), parse(text)))
		if !strings.Contains(grade.Text, want) || grade.Right != strings.HasPrefix(want, "Your") {
			t.Errorf("%s is graded %v", text, grade)
		}
	}
}

func TestGradeSelection(t *testing.T) {
	const square, tailed, path = "2: c d; 1: a b; {a b} - {c d}", "3: e; 2: c d; 1: a b; {a b} - {c d}; c - e", "2: c d; 1: a b; a - c - b - d"
	for _, c := range []struct{ text, vertices, edges, want string }{
		{tailed, "a b c d", "", "That part has no"},
		{tailed, "", "a->c a->d b->c b->d", "That part has no"},
		{tailed, "a b c", "a->d b->d", "That part has no"},
		{tailed, "", "a->c a->d b->c", "That part can"},
		{tailed, "", "", "First select"},
		{square, "a b c d", "", "That part has no"},
		// A yes and a no get the same words.
		{tailed, "a b c d e", "", "That is the whole"},
		{path, "a b c d", "", "That is the whole"},
	} {
		grade := must(GradeSelection(t.Context(), parse(c.text), strings.Fields(c.vertices), strings.Fields(c.edges)))
		if !strings.HasPrefix(grade.Text, c.want) || grade.Right != (c.want == "That part has no") {
			t.Errorf("%v is graded %v", c, grade)
		}
	}
}

func TestHintsKeepTheVerdictBackAndNamePassingEdges(t *testing.T) {
	yes := must(Hints(t.Context(), parse("3: d e; 2: c; 1: a b; a - d; b - c - e"), Decide))
	no := must(Hints(t.Context(), parse("2: c d; 1: a b; {a b} - {c d}"), Decide))
	if !reflect.DeepEqual(yes[0], no[0]) {
		t.Errorf("the first hints differ: %v and %v", yes[0], no[0])
	}
	if want := "On level 2, from left to right: the edge a–d, c."; yes[3].Text != want {
		t.Errorf("the hints are %v, and lack %q", yes, want)
	}
}

func TestTangle(t *testing.T) {
	ctx := t.Context()
	valid := parse("2: d e f; 1: a b c; a - d, b - e, c - f; pin a (-1, 1); expected yes")
	tangled := must(Tangle(ctx, valid))
	if must(GradeDrawing(ctx, tangled)).Right || tangled.Expected != "" || tangled.Sketch.Vertices["a"] != (model.Point{-1, 1}) {
		t.Errorf("a valid drawing became %v", tangled.Sketch)
	}
	if again := must(Tangle(ctx, tangled)); !reflect.DeepEqual(again, tangled) || !must(GradeDrawing(ctx, valid)).Right {
		t.Error("a tangled drawing, or the original, was changed")
	}
	if _, err := Tangle(ctx, parse("2: b; 1: a; a - b")); err == nil {
		t.Error("a single edge was tangled")
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	for want, spec := range map[string]Spec{`"knots"`: {"knots", Decide, 1, 0}, `"guess"`: {"level", "guess", 1, 0}, "not 4": {"level", Decide, 4, 0}} {
		if _, err := Generate(t.Context(), spec); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v gave %v", spec, err)
		}
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if grade, err := GradeSelection(ended, parse("2: c d; 1: a b; a - c, b - d"), []string{"a", "c"}, nil); err == nil || grade.Right {
		t.Errorf("without time, a selection is graded %v, %v", grade, err)
	}
	if _, err := Generate(ended, Spec{"level", Decide, 3, 0}); err == nil {
		t.Error("without time, an exercise was made")
	}
}
