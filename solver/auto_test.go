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
	twisted := sketched(zigzag(20_000))
	twisted.Order = [][]string{{"0", "4", "2"}}
	for name, c := range map[string]struct {
		in   *Instance
		want string
	}{
		"small":                    {zigzag(100), "yes by exact"},
		"large":                    {zigzag(1000), "yes by two-level"},
		"large, with a sketch":     {sketched(zigzag(1000)), "yes by exact"},
		"past the engine's limits": {twisted, "no by two-level"},
	} {
		result := mustSolve(t, t.Context(), c.in, Options{})
		if got := fmt.Sprint(result.Verdict, " by ", result.Algorithm); got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}
