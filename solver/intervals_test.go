package solver_test

import (
	"context"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
	"terrace/solver"
)

func TestNormalForm(t *testing.T) {
	for fixture, want := range map[string]string{
		"in 1..5 a b; a-b-c": `{"a":[1,4],"b":[2,5],"c":[3,null]}`,
		"in 1..1 a b; a-b":   `{"a":[1,0],"b":[2,1]}`,
	} {
		if got, err := solver.NormalForm(t.Context(), testkit.Parse(fixture)); err != nil || testkit.JSON(got) != want {
			t.Errorf("%s: got %s and the error %v", fixture, testkit.JSON(got), err)
		}
	}
	if _, err := solver.NormalForm(t.Context(), testkit.Parse("a-b-c-a")); err == nil || !strings.Contains(err.Error(), "directed cycle") {
		t.Errorf("a cycle gave the error %v", err)
	}
}

func TestMinWidthAgreesWithBruteForce(t *testing.T) {
	widths := map[int]int{}
	testkit.Check(t, func(t *rapid.T) {
		shape := testkit.Mixes["intervals"]
		shape.Sketch = rapid.Bool().Draw(t, "sketch")
		in := shape.Draw(t)
		want, bounded := 0, *in
		for bounded.MaxWidth = 1; want == 0 && bounded.MaxWidth <= len(in.Vertices); bounded.MaxWidth++ {
			if testkit.BruteForce(testkit.Compile(t, &bounded)) {
				want = bounded.MaxWidth
			}
		}
		if got, err := solver.MinWidth(t.Context(), in); got != want || (err != nil) != (want == 0) {
			t.Fatalf("got %d and the error %v, want %d for %s", got, err, want, testkit.JSON(in))
		}
		widths[want]++
	})
	if min(widths[0], widths[1], widths[2], widths[3]) == 0 {
		t.Errorf("some width never came up: %v", widths)
	}
}

func TestMinWidthDoesNotGuessWhenTimeIsUp(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got, err := solver.MinWidth(ctx, dagkit.Lattice(100, 5).Free()); got != 0 || err == nil || !strings.Contains(err.Error(), "Time ran out") {
		t.Errorf("got %d and the error %v", got, err)
	}
}
