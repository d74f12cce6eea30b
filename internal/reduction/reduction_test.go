package reduction

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terrace/internal/answer"
	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
	"terrace/render"
	"terrace/solver"
)

func build(t testkit.TB, name, text string) *Built {
	t.Helper()
	r, err := Find(name)
	if err != nil {
		t.Fatalf("%v", err)
	}
	b, err := r.Build(text)
	if err != nil {
		t.Fatalf("%s of %q: %v", name, text, err)
	}
	return b
}

// solveAndRead holds the solver's verdict against the brute force, and reads a yes back.
func solveAndRead(t testkit.TB, b *Built) []string {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	found, err := answer.Find(ctx, b.Instance, solver.Options{}, render.LayoutOptions{})
	if err != nil {
		t.Fatalf("%s: %v", b.Instance.Title, err)
	}
	if found.Result.Verdict != b.Instance.Expected {
		t.Fatalf("%s: the solver says %s, and brute force %s", b.Instance.Title, found.Result.Verdict, b.Instance.Expected)
	}
	if found.Laid == nil {
		return nil
	}
	lines, err := b.ReadBack(found.Laid.Drawing)
	if err != nil || len(lines) == 0 {
		t.Fatalf("%s: read %q, %v", b.Instance.Title, lines, err)
	}
	return lines
}

func TestTheVerdictIsTheAnswerOfTheSourceProblem(t *testing.T) {
	for _, r := range All {
		t.Run(r.Name, func(t *testing.T) {
			testkit.CheckN(t, 30, func(t *rapid.T) { solveAndRead(t, build(t, r.Name, r.Generate(testkit.Seed(t)))) })
		})
	}
}

// The generators keep to a few shapes. These reach the corners of the notations.
func TestTheVerdictHoldsBeyondTheGenerators(t *testing.T) {
	buckets := func(rng *rand.Rand) string {
		var text string
		for range 1 + rng.IntN(5) {
			text += fmt.Sprint(1+rng.IntN(3), " ")
		}
		return text + fmt.Sprint("into ", 1+rng.IntN(4))
	}
	colours := func(rng *rand.Rand) string {
		var classes, names, edges []string
		for range 2 + rng.IntN(3) {
			first := len(names)
			for range 1 + rng.IntN(3) {
				names = append(names, letter(len(names)))
			}
			if first > 0 {
				for range rng.IntN(3) {
					edges = append(edges, names[first+rng.IntN(len(names)-first)]+"-"+names[rng.IntN(first)])
				}
			}
			classes = append(classes, strings.Join(names[first:], " "))
		}
		return strings.Join(classes, "|") + ";" + strings.Join(edges, " ")
	}
	for name, random := range map[string]func(*rand.Rand) string{
		"partition-constrained": buckets, "partition-partial": buckets, "partition-radial": buckets, "independent-set": colours,
	} {
		t.Run(name, func(t *testing.T) {
			r, _ := Find(name)
			testkit.CheckN(t, 20, func(t *rapid.T) {
				solveAndRead(t, build(t, name, r.drawnBy(random).Generate(testkit.Seed(t))))
			})
		})
	}
}

func TestGenerateGivesBothAnswersEvenly(t *testing.T) {
	for _, r := range All {
		yes, texts := 0, map[string]bool{}
		for seed := range uint64(100) {
			text := r.Generate(seed)
			if texts[text] = true; build(t, r.Name, text).Instance.Expected == model.Yes {
				yes++
			}
			if again := r.Generate(seed); again != text {
				t.Fatalf("%s: seed %d gives %q and then %q", r.Name, seed, text, again)
			}
		}
		if yes < 40 || yes > 60 || len(texts) < 40 {
			t.Errorf("%s: %d of 100 are a yes, and %d differ", r.Name, yes, len(texts))
		}
	}
}

func TestExamplesAndVariants(t *testing.T) {
	for name, want := range map[string]struct {
		variant string
		levels  int
	}{
		"partition-constrained":  {"Constrained Level Planarity", 4},
		"partition-partial":      {"Partial Level Planarity", 7},
		"partition-radial":       {"Radial Partial Level Planarity", 6},
		"cyclic-ordering":        {"Radial Constrained Level Planarity", 1},
		"independent-set":        {"Ordered Level Planarity", 43},
		"betweenness-trees":      {"T-Level Planarity", 8},
		"betweenness-clusters":   {"Clustered Level Planarity", 8},
		"monotone-sat":           {"Interval Planarity with Fixed Edge Orders", 0},
		"schedule-single-source": {"Interval Planarity", 0},
		"schedule-tree":          {"Interval Planarity", 0},
	} {
		r, _ := Find(name)
		yes, no := build(t, name, r.Yes), build(t, name, r.No)
		if solveAndRead(t, yes) == nil || solveAndRead(t, no) != nil {
			t.Errorf("%s: the examples are a %s and a %s", name, yes.Instance.Expected, no.Instance.Expected)
		}
		p := testkit.Compile(t, yes.Instance)
		if p.Variant() != want.variant || len(p.Levels) != want.levels {
			t.Errorf("%s gives %s on %d levels", name, p.Variant(), len(p.Levels))
		}
		sources := len(slices.DeleteFunc(slices.Clone(p.Down), func(edges []int) bool { return len(edges) > 0 }))
		if name == "schedule-single-source" && sources != 1 || name == "schedule-tree" && len(p.Edges) != len(p.Vertices)-1 {
			t.Errorf("%s has %d sources, %d vertices and %d edges", name, sources, len(p.Vertices), len(p.Edges))
		}
	}
}

func TestSketchesAreTaggedAndKeepVerticesApart(t *testing.T) {
	for _, r := range All {
		for seed := range uint64(40) {
			b := build(t, r.Name, r.Generate(seed))
			var tags, legend []string
			taken := map[model.Point]bool{}
			for _, v := range b.Instance.Vertices {
				at, drawn := b.Instance.Sketch.Vertices[v.ID]
				if !drawn || taken[at] {
					t.Fatalf("%s: %s has no place of its own", b.Instance.Title, v.ID)
				}
				if taken[at] = true; !slices.Contains(tags, v.Tag) {
					tags = append(tags, v.Tag)
				}
			}
			for _, gadget := range b.Legend {
				legend = append(legend, gadget.Tag)
			}
			if !slices.Equal(tags, legend) || len(tags) > 8 {
				t.Fatalf("%s: the tags are %q, and the legend %q", b.Instance.Title, tags, legend)
			}
		}
	}
}

// A sketch takes the source as it was typed, so it has crossings exactly where that is no solution.
func TestSketchesCrossOnlyWhereTheTypedOrderFails(t *testing.T) {
	for name, texts := range map[string][2]string{
		"partition-constrained": {"1 2 2 1 into 2", "2 2 1 1 into 2"},
		"partition-partial":     {"1 2 2 1 into 2", "2 2 1 1 into 2"},
		"partition-radial":      {"1 2 2 1 into 2", "2 2 1 1 into 2"},
		"independent-set":       {"a b | c d | e f; a-f b-d b-e d-f", "a b | c d | e f; a-e"},
	} {
		for i, text := range texts {
			p := testkit.Compile(t, build(t, name, text).Instance)
			if report := verify.Inspect(p, p.Sketch, &model.Run{}); (report.CrossingCount > 0) != (i == 1) {
				t.Errorf("%s of %q has %d crossings", name, text, report.CrossingCount)
			}
		}
	}
}

func TestReadBackNamesTheOnlySolution(t *testing.T) {
	for _, c := range [][3]string{
		{"partition-constrained", "2 2 2 3 2 3", "Bucket 1: 2 + 2 + 3 = 7|Bucket 2: 2 + 2 + 3 = 7"},
		{"partition-partial", "1 2 into 1", "Bucket 1: 1 + 2 = 3"},
		{"partition-radial", "2 2 into 2", "Bucket 1: 2|Bucket 2: 2"},
		{"cyclic-ordering", "x10 x2 x3, x1 x10 x2, x1 x2 x3", "Counter-clockwise: x1 x10 x2 x3"},
		{"independent-set", "a b c | d | e f; a-d b-d c-e", "Chosen: c, d, f"},
		{"monotone-sat", "a b, -a", "a is false|b is true"},
		{"schedule-single-source", "a 2 in 1..3, b 1 in 1..1", "b runs at 1|a runs at 2..3"},
		{"schedule-tree", "a 2 in 1..3, b 1 in 1..1", "b runs at 1|a runs at 2..3"},
	} {
		if got := strings.Join(solveAndRead(t, build(t, c[0], c[1])), "|"); got != c[2] {
			t.Errorf("%s of %q reads %q", c[0], c[1], got)
		}
	}
}

func TestReadBackRejectsWhatIsNoSolution(t *testing.T) {
	for _, r := range All {
		b := build(t, r.Name, r.No)
		p := testkit.Compile(t, b.Instance)
		sketch := p.Drawing(p.Sketch)
		if lines, err := b.ReadBack(sketch); err == nil || !strings.Contains(err.Error(), "not show a solution") {
			t.Errorf("%s reads %q, %v off the sketch of a no", r.Name, lines, err)
		}
		maps.DeleteFunc(sketch.Vertices, func(string, model.Point) bool { return true })
		if _, err := b.ReadBack(sketch); err == nil || !strings.Contains(err.Error(), "lacks") {
			t.Errorf("%s reads an empty drawing: %v", r.Name, err)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for _, c := range [][3]string{
		{"partition-constrained", " \n", "type an instance"},
		{"partition-constrained", strings.Repeat("1 ", 2000), "too many characters"},
		{"partition-constrained", "1 x 2", `"x" is not a whole number`},
		{"partition-constrained", "1 0 2", `"0" is not a whole number`},
		{"partition-constrained", "1 2", "not 2"},
		{"partition-constrained", "1 1 4", "and 1 does not"},
		{"partition-constrained", "1 2 into 2", "cannot share equally"},
		{"partition-constrained", "1 into", `"into" needs one number`},
		{"partition-constrained", "into 2", "no numbers"},
		{"partition-partial", "30 30 into 2", "the limit is 48"},
		{"partition-radial", "1 1 1 1 1 1 1 1 1 1 into 2", "too many numbers"},
		{"cyclic-ordering", "a b c d", `"a b c d" is not a triple`},
		{"cyclic-ordering", ",", "no triples"},
		{"cyclic-ordering", "a b c, d e f, g h i", "too many elements"},
		{"betweenness-trees", "a b a", "twice"},
		{"betweenness-trees", "a b <i>", `"<i>" is not a name`},
		{"betweenness-clusters", strings.Repeat("a b c,", 7), "too many triples"},
		{"independent-set", "a b", "two colours"},
		{"independent-set", "a | | b", "colour 2 has no vertex"},
		{"independent-set", "a | a", "listed twice"},
		{"independent-set", "a b | c; a-b", "within one colour"},
		{"independent-set", "a | b; a-z", `"a-z" must join`},
		{"independent-set", "a b c d | e", "too many vertices of one colour"},
		{"monotone-sat", "a -b", "mixes signs"},
		{"monotone-sat", "a b c d", "more than three"},
		{"monotone-sat", "-", "not a name"},
		{"monotone-sat", "a b, a c, a d, b c, b d, c d", `not planar: "b d" crosses "a c"`},
		{"schedule-tree", "a 2 1..4", "not a task"},
		{"schedule-tree", "a 2 in 1..99", `"99" is not a whole number`},
		{"schedule-tree", "a 3 in 2..3", "longer than its own window"},
		{"schedule-single-source", "a 1 in 1..2, a 1 in 1..2", "two tasks named"},
	} {
		r, _ := Find(c[0])
		if _, err := r.Build(c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s of %.40q: %v", c[0], c[1], err)
		}
	}
}
