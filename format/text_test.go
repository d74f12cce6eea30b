package format_test

import (
	"maps"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/notation"
	"terrace/internal/testkit"
	"terrace/internal/verify"
)

func merge(t testkit.TB, text string, previous *model.Instance) *model.Instance {
	t.Helper()
	before := testkit.JSON(previous)
	merged, err := notation.Edit(text, previous)
	if err != nil || testkit.JSON(previous) != before {
		t.Fatalf("the merge failed (%v) or changed the earlier instance:\n%s", err, text)
	}
	return merged
}

func TestMergingAnUneditedTextChangesNothing(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := anyInstance(t, anyText)
		merged := merge(t, notation.WriteBrief(in), in)
		// The merge completes a sketch, so only a complete one can stay as it is.
		if in.Sketch == nil || len(in.Sketch.Vertices) < len(in.Vertices) {
			in.Sketch = merged.Sketch
			same(t, merge(t, notation.WriteBrief(in), in), in)
		}
		same(t, merged, in)
	})
}

func TestMergeMovesOnlyWhatTheEditTouches(t *testing.T) {
	previous := testkit.Parse("a b | c; a-c b-c; sketch a=0 b=4 c=7 a-c@1,1.5")
	for text, want := range map[string]map[string]model.Point{
		"1: b a\n2: c":         {"b": {0, 1}, "a": {4, 1}, "c": {7, 2}},
		"1: a x b\n2: c":       {"a": {0, 1}, "x": {2, 1}, "b": {4, 1}, "c": {7, 2}},
		"1: a bee\n2: c":       {"a": {0, 1}, "bee": {4, 1}, "c": {7, 2}},
		"1: a\n2: c b":         {"a": {0, 1}, "c": {7, 2}, "b": {8, 2}},
		"2: c\n3: x y":         {"c": {7, 2}, "x": {3.5, 3}, "y": {4.5, 3}},
		"1: a b\npin a (4, 1)": {"a": {4, 1}, "b": {5, 1}},
		"2: c\n*: z\nc -> z\n": {"c": {7, 2}, "z": {0, 3}},
	} {
		if got := merge(t, text, previous).Sketch.Vertices; !maps.Equal(got, want) {
			t.Errorf("%q places %v, want %v", text, got, want)
		}
	}
	if kept := merge(t, "1: a\n2: c\na - c", previous).Sketch.Edges["a->c"]; len(kept) != 3 {
		t.Errorf("the bend was lost: %v", kept)
	}
	onCircles := merge(t, "radial\n"+notation.WriteBrief(previous), previous)
	if back := merge(t, notation.WriteBrief(previous), onCircles); !maps.Equal(back.Sketch.Vertices, previous.Sketch.Vertices) {
		t.Errorf("back on the plane the sketch is %v", back.Sketch)
	}
}

func TestAFaultOfTheInstanceIsFoundInTheText(t *testing.T) {
	for text, line := range map[string]int{"1: a b\n2: c\na - c\n\na - b": 5, "1: a b\n2: c\na < b\na < c": 4} {
		_, fault := verify.Instance(merge(t, text, nil))
		if placed := notation.PlaceFault(text, fault); placed == nil || placed.Line != line {
			t.Errorf("%v was placed at %v, want line %d", fault, placed, line)
		}
	}
}
