package interval

import (
	"errors"
	"runtime"
	"runtime/debug"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
)

// path turns round at every vertex if it zigzags.
func path(n int, zigzag bool) dagkit.Graph {
	g := dagkit.Graph{N: n}
	for v := 1; v < n; v++ {
		if zigzag && v%2 == 0 {
			g.Arcs = append(g.Arcs, [2]int{v, v - 1})
		} else {
			g.Arcs = append(g.Arcs, [2]int{v - 1, v})
		}
	}
	return g
}

// crown is a zigzag cycle, which no shortcut draws.
func crown(n int) *model.Instance {
	g := path(n, true)
	g.Arcs = append(g.Arcs, [2]int{0, n - 1})
	return g.Free()
}

func TestLongPathsNeedNoDeepStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10))
	for _, zigzag := range []bool{false, true} {
		drawing(t, within(path(100_000, zigzag).Free(), model.Interval{new(0), new(1_000_000_000)}))
	}
}

func TestLimitIsRefusedBeforeTheMemoryIsTaken(t *testing.T) {
	p := testkit.Compile(t, crown(5000))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := Algorithm.Solve(p, &model.Run{})
	runtime.ReadMemStats(&after)
	if _, refused := errors.AsType[*model.LimitError](err); !refused {
		t.Errorf("the error is %v", err)
	}
	// The pairs would take a gigabyte.
	if taken := after.TotalAlloc - before.TotalAlloc; taken > 100<<20 {
		t.Errorf("it took %d MB", taken>>20)
	}
}

// mendable has a drawing, but not on any of the likely levels.
func mendable() *model.Instance {
	return testkit.Shape{Levels: 60, Width: 60, Features: model.Intervals}.Planted(5)
}

func TestRepairDrawsWhatIsTooLargeToSearch(t *testing.T) {
	in, unaided := mendable(), everyShortcut
	unaided.region = 0
	if _, err := solve(testkit.Compile(t, in), &model.Run{}, unaided); err == nil {
		t.Fatal("the instance needs no repair")
	}
	drawing(t, in)
}

func TestRepairFindsASmallCoreInALargeGraph(t *testing.T) {
	g := path(4000, true)
	// Three legs of two edges each do not fit on two levels.
	g.N, g.Arcs = g.N+2, append(g.Arcs, [2]int{2000, g.N}, [2]int{g.N + 1, g.N})
	in := within(g.Free(), model.Interval{new(1), new(2)})
	core := testkit.Agree(t, Algorithm, in, testkit.Always(model.No)).Core
	if len(core) == 0 || len(core) > 100 {
		t.Fatalf("the core has %d pieces", len(core))
	}
	testkit.Agree(t, using(shortcuts{open: true}), coreOf(testkit.Compile(t, in), core), testkit.Always(model.No))
}

func TestStopsInTime(t *testing.T) {
	narrow := dagkit.Lattice(3000, 10).Free()
	narrow.MaxWidth = 3
	for _, in := range []*model.Instance{crown(150), mendable(), narrow} {
		dagkit.StopsInTime(t, Algorithm, in)
	}
}
