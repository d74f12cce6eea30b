package width

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
	"terrace/solver/internal/partialorder"
)

var (
	proper    = testkit.Shape{Levels: 8, Width: 6, Proper: true, Features: partialorder.Features}
	longEdges = testkit.Shape{Levels: 5, Width: 4, Gaps: true, Features: partialorder.Features}
)

func TestAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		testkit.Agree(t, Algorithm, testkit.Shape{Features: partialorder.Features}.Draw(t), testkit.BruteForce)
	})
}

func TestAgreesWithExact(t *testing.T) {
	t.Run("proper", func(t *testing.T) { crosscheck.WithExact(t, Algorithm, proper.FromSeed) })
	t.Run("long edges", func(t *testing.T) { crosscheck.WithExact(t, Algorithm, longEdges.FromSeed) })
}

func TestCases(t *testing.T) {
	crosscheck.Cases(t, Algorithm, []crosscheck.Case{
		{Name: "empty", Fixture: "", Verdict: model.Yes},
		// Line 12 of Algorithm 2 stores P′ for P, and so carries the first level's order up unchanged.
		{Name: "the table holds the new level's order", Fixture: "a b | c d | e f; a-d-e b-c-f; order a b; order e f", Verdict: model.Yes},
		{Name: "an order travels through a free level", Fixture: "a b | c d | e f; a-d-e b-c-f; order a b; order f e", Verdict: model.No},
		{Name: "long edges count", Fixture: "a b | m | e f; a-e b-f; order a b; order f e", Verdict: model.No},
	})
}

func TestUsesAllSlots(t *testing.T) {
	const low, high = "a b c d e f g h i j k l m n o p", "P O N M L K J I H G F E D C B A"
	fixture := low + " | " + high + "; order " + low + ";"
	for _, id := range strings.Fields(low) {
		fixture += " " + id + "-" + strings.ToUpper(id)
	}
	testkit.Agree(t, Algorithm, testkit.Parse(fixture), testkit.Always(model.Yes))
}

func TestTableListsEachReachablePermutationOnce(t *testing.T) {
	// a-c and b-d order c and d, either way, and e is free: all 6 orders are reachable.
	_, steps := crosscheck.Watch(t, Algorithm, testkit.Fixture(t, "a b x | c d e; a-c b-d"))
	listed := map[string]int{}
	for _, step := range steps {
		if step.Line == lineEmpty {
			for _, row := range step.Table.Rows {
				listed[row[0]]++
			}
		}
	}
	if len(listed) != 6 || listed["d < e < c"] != 1 {
		t.Errorf("the table lists %v", listed)
	}
}

func TestRefuses(t *testing.T) {
	crosscheck.Refuses(t, Algorithm, map[string]string{"a b; radial": "does not handle circles", "a-b": "does not handle vertices without a level"})
}

func TestSteps(t *testing.T) { crosscheck.Steps(t, Algorithm, longEdges.FromSeed) }

// strands joins each level to the next by a matching, so that every permutation is reachable and
// forces something else: the most work that a level can be.
func strands(width, levels int) *crosscheck.Builder {
	b := crosscheck.NewBuilder(1, levels)
	for range width {
		for level := range levels {
			if id := b.Vertex(level); level > 0 {
				b.Path(b.Rows[level-1][len(b.Rows[level])-1], id)
			}
		}
	}
	return b
}

func TestTablesOfSeveralPages(t *testing.T) {
	// Each order at the top is reached from just one of the 5,040 permutations on each level below.
	for seed := range uint64(20) {
		b := strands(7, 3)
		b.Rand = crosscheck.NewBuilder(seed, 0).Rand
		b.Order = [][]string{b.Rows[2]}
		testkit.Agree(t, Algorithm, b.Shuffled(), testkit.Always(model.Yes))
	}
}

func TestLimits(t *testing.T) {
	crosscheck.StopsAtLimit(t, Algorithm, strands(maxWidth+1, 2).Shuffled(), "on one level")
	crosscheck.StopsAtLimit(t, Algorithm, strands(11, 1).Shuffled(), "permutations")
	crosscheck.StopsInTime(t, Algorithm, strands(9, 3).Shuffled())
}

func BenchmarkSixWide(b *testing.B) {
	full := strands(6, 200)
	top := full.Rows[199]
	full.Order = [][]string{top}
	b.Run("full tables/yes", func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, full.Shuffled(), model.Yes) })
	full.Order = [][]string{top, {full.Rows[198][1], full.Rows[198][0]}}
	b.Run("full tables/no", func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, full.Shuffled(), model.No) })
	planted := testkit.Shape{Levels: 200, Width: 6, Proper: true, Features: model.Orders}.Planted(1)
	b.Run("planted", func(b *testing.B) { crosscheck.Benchmark(b, Algorithm, planted, model.Yes) })
}
