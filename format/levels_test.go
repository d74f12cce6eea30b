package format_test

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/levels"
	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
)

// anyGraph draws vertices called 0, 1, … without levels, and edges that arcs gives by number.
func anyGraph(t *rapid.T, most int, acyclic bool) (in *model.Instance, arcs [][2]int) {
	in = &model.Instance{}
	for v := range rapid.IntRange(1, most).Draw(t, "vertices") {
		in.Vertices = append(in.Vertices, model.Vertex{ID: strconv.Itoa(v)})
	}
	end := rapid.IntRange(0, len(in.Vertices)-1)
	for range rapid.IntRange(0, 2*most).Draw(t, "edges") {
		if arc := [2]int{end.Draw(t, "from"), end.Draw(t, "to")}; (!acyclic || arc[0] < arc[1]) && !slices.Contains(arcs, arc) {
			arcs, in.Edges = append(arcs, arc), append(in.Edges, model.Edge{From: strconv.Itoa(arc[0]), To: strconv.Itoa(arc[1])})
		}
	}
	return in, arcs
}

// totalLength is MaxInt where an edge does not rise.
func totalLength(arcs [][2]int, level []int) (total int) {
	for _, arc := range arcs {
		if level[arc[0]] >= level[arc[1]] {
			return math.MaxInt
		}
		total += level[arc[1]] - level[arc[0]]
	}
	return total
}

func leastLength(arcs [][2]int, level []int, v int) int {
	if v == len(level) {
		return totalLength(arcs, level)
	}
	least := math.MaxInt
	for level[v] = range len(level) {
		least = min(least, leastLength(arcs, level, v+1))
	}
	return least
}

func TestAssignedEdgesAreAsShortAsBruteForceFinds(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in, arcs := anyGraph(t, 6, true)
		out, _ := levels.Apply(in, levels.Wishes{})
		var level []int
		for _, v := range out.Vertices {
			level = append(level, *v.Level)
		}
		if got, want := totalLength(arcs, level), leastLength(arcs, slices.Clone(level), 0); got != want || slices.Min(level) != 1 {
			t.Fatalf("%s has the length %d, want %d", brief(out), got, want)
		}
	})
}

func TestAssignedLevelsMakeAnyInstanceWellFormed(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := anyShape(t).Draw(t)
		if rapid.Bool().Draw(t, "cyclic") {
			in, _ = anyGraph(t, 12, false)
		}
		before := testkit.JSON(in)
		out, _ := levels.Apply(in, levels.Wishes{Undirected: rapid.Bool().Draw(t, "undirected"), Afresh: rapid.Bool().Draw(t, "afresh")})
		if p, err := verify.Instance(out); err != nil || !p.Levelled || testkit.JSON(in) != before {
			t.Fatalf("%v\nfrom %s\nto %s", err, before, testkit.JSON(out))
		}
	})
}

func TestLevelsThatAreGivenStay(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in := testkit.Shape{Gaps: true}.Draw(t)
		want := slices.Clone(in.Vertices)
		for v, vertex := range in.Vertices {
			if v%2 == 0 {
				in.Vertices[v].Level, in.Vertices[v].Interval = nil, &model.Interval{vertex.Level, vertex.Level}
			}
		}
		level := map[string]int{}
		for _, v := range want {
			level[v.ID] = *v.Level
		}
		for i, e := range in.Edges {
			if level[e.From] > level[e.To] {
				in.Edges[i] = model.Edge{From: e.To, To: e.From}
			}
		}
		out, _ := levels.Apply(in, levels.Wishes{})
		same(t, &model.Instance{Vertices: out.Vertices}, &model.Instance{Vertices: want})
	})
}

func TestRepairLeavesNoFaultyEdge(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in, _ := anyGraph(t, 8, false)
		for v := range in.Vertices {
			in.Vertices[v].Level = rapid.Ptr(rapid.IntRange(1, 3), true).Draw(t, "level")
		}
		out, notes := levels.Repair(in)
		if _, err := verify.Instance(out); err != nil || levels.FaultyEdges(out) != nil || (levels.FaultyEdges(in) == nil) != (notes == nil) {
			t.Fatalf("%s became %s with %v: %v", brief(in), brief(out), notes, err)
		}
	})
	for text, want := range map[string]string{"a b | c; a-b a-c": "2: b c; 1: a; a - b; a - c", "a-b-c-a": "*: a b c; a -> b -> c; a -> c"} {
		in := testkit.Parse(text)
		if out, _ := levels.Repair(in); brief(out) != want || len(levels.FaultyEdges(in)) != 1 {
			t.Errorf("%s became %s, with the faults %v", text, brief(out), levels.FaultyEdges(in))
		}
	}
}
