package normalform

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
)

func compile(t rapid.TB, in *model.Instance) *model.Problem {
	p, err := model.Compile(in)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func drawInstance(t *rapid.T) *model.Instance {
	in := &model.Instance{}
	n := rapid.IntRange(2, 4).Draw(t, "n")
	for v := range n {
		lo := rapid.IntRange(0, 2).Draw(t, "lo")
		interval := model.Interval{&lo, new(lo + rapid.IntRange(0, 2).Draw(t, "length"))}
		for end := range interval {
			if rapid.IntRange(0, 2).Draw(t, "open") == 2 {
				interval[end] = nil
			}
		}
		in.Vertices = append(in.Vertices, model.Vertex{ID: fmt.Sprint(v), Interval: &interval})
	}
	for range rapid.IntRange(0, 5).Draw(t, "m") {
		from := rapid.IntRange(0, n-1).Draw(t, "from")
		in.Edges = append(in.Edges, model.Edge{From: fmt.Sprint(from), To: fmt.Sprint((from + rapid.IntRange(1, n-1).Draw(t, "to")) % n)})
	}
	return in
}

// extremes tries all levels in a window so wide that only a vertex with an open end leaves [-3, 7].
func extremes(p *model.Problem) (lo, hi []int) {
	levels := make([]int, len(p.Vertices))
	var try func(v int)
	try = func(v int) {
		if v < len(levels) {
			for levels[v] = max(p.Vertices[v].Lo, -7); levels[v] <= min(p.Vertices[v].Hi, 11); levels[v]++ {
				try(v + 1)
			}
			return
		}
		if slices.ContainsFunc(p.Edges, func(e model.Arc) bool { return levels[e.Lower] >= levels[e.Upper] }) {
			return
		}
		if lo == nil {
			lo, hi = slices.Clone(levels), slices.Clone(levels)
		}
		for w, level := range levels {
			lo[w], hi[w] = min(lo[w], level), max(hi[w], level)
		}
	}
	try(0)
	for v := range lo {
		if lo[v] < -3 {
			lo[v] = model.NoLowerBound
		}
		if hi[v] > 7 {
			hi[v] = model.NoUpperBound
		}
	}
	return lo, hi
}

func TestFormKeepsExactlyTheUsableLevels(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := compile(t, drawInstance(t))
		f, _ := Of(p, &model.Run{}, 0)
		lo, hi := extremes(p)
		if (f.Witness != nil) != (lo == nil) {
			t.Fatalf("witness %v, but lowest levels %v", f.Witness, lo)
		}
		if f.Witness == nil {
			if !slices.Equal(f.Lo, lo) || !slices.Equal(f.Hi, hi) {
				t.Fatalf("got %v to %v, want %v to %v", f.Lo, f.Hi, lo, hi)
			}
			return
		}
		core := *p.Instance
		core.Edges = nil
		for _, piece := range f.Witness.Pieces(p) {
			core.Edges = append(core.Edges, p.Instance.Edges[p.EdgeIndex[piece.ID]])
		}
		if lo, _ := extremes(compile(t, &core)); lo != nil {
			t.Fatalf("the witness %v has the levels %v", f.Witness, lo)
		}
	})
}

type recorder []model.Step

func (r *recorder) Observe(step model.Step) bool {
	*r = append(*r, step)
	return true
}

func TestStepsTellHowAnIntervalEmpties(t *testing.T) {
	p := compile(t, &model.Instance{
		Vertices: []model.Vertex{{ID: "a", Level: new(1)}, {ID: "b"}, {ID: "c", Level: new(2)}},
		Edges:    []model.Edge{{From: "a", To: "b"}, {From: "b", To: "c"}},
	})
	var steps recorder
	if _, err := Of(p, &model.Run{Observer: &steps}, 3); err != nil {
		t.Fatal(err)
	}
	first, last := steps[0], steps[len(steps)-1]
	if bar := first.Intervals["b"]; first.Line != 3 || *bar[0] != 2 || bar[1] != nil {
		t.Errorf("the first step is %+v", first)
	}
	if want := "a lies on level 1 or above, so a path of 2 edges lifts c to level 3, but its highest level is 2."; last.Text != want {
		t.Errorf("the last step says %q", last.Text)
	}
}
