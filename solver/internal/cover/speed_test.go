package cover

import (
	"fmt"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
)

// tower has a cover of 3 with transition vertices, leaves, and two nests of twin ears, one inside the
// other. The crossed tower also holds a leaf of the lowest hub between two twins. No count of vertices
// or cycle of constraints shows that, so all guesses have to fail.
func tower(vertices, tiers int, crossed bool) *model.Instance {
	// The first three vertices are the hubs. Only they are on their levels.
	const low, middle, high, base = 0, 1, 2, 6
	inner, outer := base+tiers, base+2*tiers
	b := crosscheck.NewBuilder(1, outer)
	for _, level := range []int{1, 3, 5} {
		b.Vertex(level)
	}
	fan := func(from, to int, hubs ...int) {
		for range (vertices - 4*tiers - 4) / 8 {
			hang(b, from+b.IntN(to-from), hubs...)
		}
	}
	nest := func(from, to, hub int) (outermost string) {
		for level := from; level < to; level++ {
			outermost = hang(b, level, low, hub)
		}
		return outermost
	}
	fan(base, outer, low)
	left := nest(inner, outer, middle)
	fan(base, inner, low)
	nest(base, inner, high)
	fan(base, inner, high)
	fan(2, 3, low, high)
	fan(2, 3, high)
	nest(base, inner, high)
	fan(base, outer, middle)
	fan(2, 3, low, middle)
	right := nest(inner, outer, middle)
	fan(base, outer, low)
	for len(b.Vertices) < vertices-1 {
		hang(b, 0, low)
	}
	b.Constrain(2*vertices, 10, 0)
	if last := hang(b, outer-1, low); crossed {
		b.Order = append(b.Order, []string{left, last, right})
	}
	return b.Shuffled()
}

func verdictOf(crossed bool) model.Verdict {
	if crossed {
		return model.No
	}
	return model.Yes
}

// TestWorkGrowsLinearly counts steps instead of seconds, so that it holds on any machine.
func TestWorkGrowsLinearly(t *testing.T) {
	for _, crossed := range []bool{false, true} {
		work := func(vertices int) (steps int) {
			run := &model.Run{Pulse: func(work int) { steps = work }}
			s, refusal, err := prepare(testkit.Compile(t, tower(vertices, vertices/20, crossed)), run, smallestCover)
			if err != nil || refusal != nil || len(s.cover) != 3 {
				t.Fatalf("the tower does not reach the traversal with a cover of 3: %v, %v", refusal, err)
			}
			if search := newTraversal(s); (search.extend(search.start(), model.None) == nil) != crossed {
				t.Fatalf("wrong verdict for %d vertices, want %s", vertices, verdictOf(crossed))
			}
			return steps
		}
		if small, large := work(1000), work(8000); large > 16*small {
			t.Errorf("%s: 8 times the vertices took %d steps instead of %d", verdictOf(crossed), large, small)
		}
	}
}

func TestTowerAgreesWithExact(t *testing.T) {
	for _, crossed := range []bool{false, true} {
		if got := testkit.Agree(t, Algorithm, tower(300, 15, crossed), byExact).Verdict; got != verdictOf(crossed) {
			t.Errorf("got %s, want %s", got, verdictOf(crossed))
		}
	}
}

// BenchmarkCoverOfThree grows the vertices on 36 levels, and then the levels along with them.
func BenchmarkCoverOfThree(b *testing.B) {
	for _, size := range [][2]int{{300, 15}, {3000, 15}, {30_000, 15}, {1000, 50}, {3000, 150}} {
		for _, crossed := range []bool{false, true} {
			b.Run(fmt.Sprintf("vertices=%d/ears=%d/%s", size[0], 4*size[1], verdictOf(crossed)), func(b *testing.B) {
				crosscheck.Benchmark(b, Algorithm, tower(size[0], size[1], crossed), verdictOf(crossed))
			})
		}
	}
}
