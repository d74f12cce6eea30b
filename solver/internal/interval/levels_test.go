package interval

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
)

func drawing(t testkit.TB, in *model.Instance) (*model.Problem, *model.Embedding) {
	t.Helper()
	return testkit.Compile(t, in), testkit.Agree(t, Algorithm, in, testkit.Always(model.Yes)).Embedding
}

func TestLevelsAreCompact(t *testing.T) {
	for fixture, want := range map[string][]int{
		"a-b-c-d e-d a-f":                     {0, 1, 2, 3, 2, 1},
		"in 0..1000000000 a b c; a-b-c":       {0, 1, 2},
		"in 500..900 c; a-b-c":                {500, 498, 499},
		"in ..-7 a; a-b":                      {-7, -6},
		"in 0..99 a b; in 50..99 c; a-b; b-c": {48, 49, 50},
	} {
		if p, drawn := drawing(t, testkit.Parse(fixture)); !slices.Equal(drawn.VertexLevels(p), want) {
			t.Errorf("%s: the levels are %v, want %v", fixture, drawn.VertexLevels(p), want)
		}
	}
}

func TestNoFreeLevelIsSkipped(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		features := model.EdgeOrders | model.WidthBound
		in := testkit.Shape{Levels: 5, Width: 4, Upward: true, Features: features & model.Features(testkit.Seed(t))}.Planted(testkit.Seed(t))
		_, drawn := drawing(t, within(in, model.Interval{new(0), new(1_000_000_000)}))
		if rows := drawn.Rows; rows[0].Level != 0 || rows[len(rows)-1].Level != len(rows)-1 {
			t.Fatalf("%d rows lie on the levels %d to %d for %s", len(rows), rows[0].Level, rows[len(rows)-1].Level, testkit.JSON(in))
		}
	})
}

func TestWorkDoesNotGrowWithTheIntervals(t *testing.T) {
	work := func(seed uint64, scale int, use shortcuts) (spent int) {
		in := testkit.Shape{Levels: 8, Width: 8, Features: model.Intervals | model.WidthBound}.Planted(seed)
		for v, node := range testkit.Compile(t, in).Vertices {
			in.Vertices[v].Level, in.Vertices[v].Interval = nil, &model.Interval{new(max(node.Lo, -20) * scale), new((min(node.Hi, 20)+1)*scale - 1)}
		}
		run := &model.Run{Pulse: func(work int) { spent = work }}
		if outcome, err := solve(testkit.Compile(t, in), run, use); outcome.Verdict != model.Yes {
			t.Fatalf("seed %d at the scale %d gave %q and the error %v", seed, scale, outcome.Verdict, err)
		}
		return spent
	}
	for seed := range uint64(4) {
		for _, use := range []shortcuts{everyShortcut, {}} {
			if short, long := work(seed, 1000, use), work(seed, 1_000_000_000, use); long != short {
				t.Errorf("seed %d with %+v: the work went from %d to %d", seed, use, short, long)
			}
		}
	}
}

// changes counts the vertices that left their level in the sketch, and the other pairs that swapped sides.
func changes(p *model.Problem, drawn *model.Embedding) (moved, swapped int) {
	for _, row := range drawn.Rows {
		var xs []float64
		for _, item := range row.Items {
			if item.Kind != model.VertexItem {
				continue
			}
			at := p.Sketch.At[item.Index]
			if int(at[1]) != row.Level {
				moved++
				continue
			}
			for _, x := range xs {
				if x > at[0] {
					swapped++
				}
			}
			xs = append(xs, at[0])
		}
	}
	return moved, swapped
}

func sketched(t *rapid.T) *model.Instance {
	shape := testkit.Shape{Levels: 5, Width: 4, Gaps: rapid.Bool().Draw(t, "gaps"), Upward: rapid.Bool().Draw(t, "upward"),
		Features: model.Intervals | everyFeature&^model.Pins&model.Features(testkit.Seed(t))}
	in, hidden := shape.PlantedDrawing(testkit.Seed(t))
	in.Sketch = hidden
	return in
}

func TestValidSketchComesBack(t *testing.T) {
	testkit.CheckN(t, 100, func(t *rapid.T) {
		in := sketched(t)
		if moved, swapped := changes(drawing(t, in)); moved+swapped > 0 {
			t.Fatalf("%d vertices moved and %d pairs swapped in %s", moved, swapped, testkit.JSON(in))
		}
	})
}

func TestVertexDraggedSidewaysMovesNoLevel(t *testing.T) {
	runs, swaps := 0, 0
	testkit.CheckN(t, 100, func(t *rapid.T) {
		in, r := sketched(t), dagkit.Random(testkit.Seed(t))
		id := in.Vertices[r.IntN(len(in.Vertices))].ID
		in.Sketch.Vertices[id] = model.Point{float64(r.IntN(8)) - 0.25, in.Sketch.Vertices[id][1]}
		moved, swapped := changes(drawing(t, in))
		if runs, swaps = runs+1, swaps+swapped; moved > 0 {
			t.Fatalf("%d vertices moved in %s", moved, testkit.JSON(in))
		}
	})
	// Dragging it back swaps up to 3 of the 30 pairs.
	if t.Logf("%d swaps in %d runs", swaps, runs); swaps > 3*runs {
		t.Errorf("%d pairs swapped in %d runs", swaps, runs)
	}
}

func TestVertexDraggedToAnotherLevelMovesFewOthers(t *testing.T) {
	runs, moves := 0, 0
	testkit.Check(t, func(t *rapid.T) {
		in, r := sketched(t), dagkit.Random(testkit.Seed(t))
		id := in.Vertices[r.IntN(len(in.Vertices))].ID
		at := in.Sketch.Vertices[id]
		in.Sketch.Vertices[id] = model.Point{at[0], at[1] + float64((2*r.IntN(2)-1)*(1+r.IntN(3)))}
		moved, _ := changes(drawing(t, in))
		runs, moves = runs+1, moves+moved
	})
	// Dragging it back moves 1 of the 20 vertices.
	if t.Logf("%d moves in %d runs", moves, runs); 2*moves > 3*runs {
		t.Errorf("%d vertices moved in %d runs", moves, runs)
	}
}
