package exact

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strconv"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

// graph has the vertices 0 to count-1, and joins each to its parent unless that is negative.
func graph(count int, level, parent func(v int) int) *model.Instance {
	in := &model.Instance{}
	for v := range count {
		in.Vertices = append(in.Vertices, model.Vertex{ID: strconv.Itoa(v), Level: new(level(v))})
		if parent(v) >= 0 {
			in.Edges = append(in.Edges, model.Edge{From: strconv.Itoa(parent(v)), To: strconv.Itoa(v)})
		}
	}
	return in
}

func previous(v int) int { return v - 1 }

// zigzag is a path on two levels, with more pairs than the limit.
func zigzag() *model.Instance { return graph(6000, func(v int) int { return v % 2 }, previous) }

func TestLongPathNeedsNoDeepStack(t *testing.T) {
	const count = 100_000
	// A twig against the order of the walk makes the whole path go through the search.
	in := graph(count, func(v int) int { return v }, previous)
	in.Vertices = append(in.Vertices, model.Vertex{ID: "left", Level: new(1)}, model.Vertex{ID: "right", Level: new(1)})
	in.Edges = append(in.Edges, model.Edge{From: "0", To: "left"}, model.Edge{From: "0", To: "right"})
	in.Order = [][]string{{"left", "1", "right"}}
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10))
	testkit.Agree(t, Algorithm, in, testkit.Always(model.Yes))
}

func TestTooManyPairsAreRefusedBeforeTheMemoryIsTaken(t *testing.T) {
	in := zigzag()
	in.Order = [][]string{{"0", "4", "2"}}
	p := testkit.Compile(t, in)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Algorithm.Solve(p, &model.Run{})
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; !isLimit(err) || taken > MaxPairs {
		t.Errorf("got %v after %d bytes, want a refusal that costs less than a byte a pair", err, taken)
	}
}

func TestSketchTooWideToFollowIsSetAside(t *testing.T) {
	in := zigzag()
	in.Sketch = &model.Drawing{Vertices: map[string]model.Point{}}
	for i, v := range in.Vertices {
		in.Sketch.Vertices[v.ID] = model.Point{float64(i * 7919 % len(in.Vertices)), float64(*v.Level)}
	}
	if outcome := testkit.Agree(t, Algorithm, in, testkit.Always(model.Yes)); len(outcome.Notes) != 1 {
		t.Errorf("got the notes %q, want one about the sketch", outcome.Notes)
	}
}

func TestCirclesTooFullToSearchAreDrawnOnLines(t *testing.T) {
	in := graph(4000, func(int) int { return 0 }, func(int) int { return model.None })
	in.Surface, in.Order = model.Radial, [][]string{{"2", "1", "0"}}
	testkit.Agree(t, Algorithm, in, testkit.Always(model.Yes))

	// The same cyclic order twice, which on lines is a contradiction.
	in.Order = append(in.Order, []string{"1", "0", "2"})
	if outcome, err := Algorithm.Solve(testkit.Compile(t, in), &model.Run{}); outcome.Verdict == model.No {
		t.Errorf("a no on lines became a no on circles (error %v)", err)
	}
}

func BenchmarkLevels(b *testing.B) {
	for name, features := range map[string]model.Features{"lines": model.Orders, "circles": model.Orders | model.Circles} {
		for _, levels := range []int{100, 1000} {
			b.Run(fmt.Sprintf("%s/%d", name, levels), func(b *testing.B) {
				p := testkit.Compile(b, testkit.Shape{Levels: levels, Width: 50, Features: features}.Planted(1))
				b.ReportAllocs()
				for b.Loop() {
					if outcome, err := Algorithm.Solve(p, &model.Run{}); outcome.Verdict != model.Yes {
						b.Fatal(outcome.Verdict, err)
					}
				}
			})
		}
	}
}
