package solver

import (
	"fmt"
	"testing"
)

// zigzag is a path between two levels, listed out of order.
func zigzag(count int) *Instance {
	in := pathOf(count)
	for i := range in.Vertices {
		id := i * 7919 % count
		in.Vertices[i] = Vertex{ID: fmt.Sprint(id), Level: new(id % 2)}
	}
	return in
}

func TestAutoTakesTwoLevelOnlyWhereItPays(t *testing.T) {
	sketched := func(in *Instance) *Instance {
		in.Sketch = &Drawing{Vertices: map[string]Point{}}
		for i, v := range in.Vertices {
			in.Sketch.Vertices[v.ID] = Point{float64(i), float64(*v.Level)}
		}
		return in
	}
	for name, c := range map[string]struct {
		in   *Instance
		want string
	}{
		"small":                    {zigzag(100), "exact"},
		"large":                    {zigzag(1000), "two-level"},
		"large, with a sketch":     {sketched(zigzag(1000)), "exact"},
		"past the engine's limits": {sketched(zigzag(20_000)), "two-level"},
	} {
		if result := mustSolve(t, t.Context(), c.in, Options{}); result.Verdict != Yes || result.Algorithm != c.want {
			t.Errorf("%s: %s by %s, want yes by %s", name, result.Verdict, result.Algorithm, c.want)
		}
	}
}
