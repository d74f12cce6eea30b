package exact

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
)

// signature is the same for embeddings that differ only in borders, cuts and twists.
func signature(p *model.Problem, e *model.Embedding) string {
	layering, _ := p.Layering()
	rows, beforeFirst := make([][]int, len(e.Rows)), map[int]int{}
	for r, row := range e.Rows {
		for _, item := range row.Items {
			if item.Kind < model.LeftBorder {
				rows[r] = append(rows[r], layering.Node(item, r))
			}
		}
		if first := slices.Index(rows[r], slices.Min(rows[r])); p.Radial {
			for _, node := range rows[r][:first] {
				beforeFirst[node] = 1
			}
			rows[r] = slices.Concat(rows[r][first:], rows[r][:first])
		}
	}
	var windings []int
	for r, band := range layering.Bands {
		turns := func(s model.Segment) int {
			if slices.Contains(e.Rows[r].Wraps, s.Edge) {
				return beforeFirst[s.Lower] - beforeFirst[s.Upper] + 1
			}
			return beforeFirst[s.Lower] - beforeFirst[s.Upper]
		}
		for _, s := range band {
			windings = append(windings, turns(s)-turns(band[0]))
		}
	}
	return fmt.Sprint(rows, windings)
}

// countDrawings steps through the alternatives until they start again, or most have been seen.
func countDrawings(t testkit.TB, p *model.Problem, most int) int {
	t.Helper()
	var seen []string
	first := testkit.BruteForceEmbedding(p)
	if first == nil {
		return 0
	}
	for k := range most {
		e, index, err := Alternative(p, &model.Run{}, first, k)
		if err != nil {
			t.Fatalf("drawing %d: %v", k, err)
		}
		if err := verify.Embedding(p, e); err != nil {
			t.Fatalf("drawing %d: %v\n%s", k, err, testkit.JSON(p.Instance))
		}
		drawing := signature(p, e)
		earlier := slices.Index(seen, drawing)
		if index == 0 && earlier == 0 {
			return k
		}
		if index != k || earlier >= 0 {
			t.Fatalf("drawing %d has number %d, and repeats %d\n%s", k, index, earlier, testkit.JSON(p.Instance))
		}
		seen = append(seen, drawing)
	}
	return most
}

func TestAlternativesAreAllTheDrawings(t *testing.T) {
	for text, want := range map[string]int{
		"a":                                  1,
		"a b c":                              6,
		"a b c; order a b":                   3,
		"a b c; tree a b":                    4,
		"a b c; cluster C a b":               4,
		"a b | c d; a-c a-d b-d":             2,
		"a | b | c; a-c":                     2,
		"a b | c d; a-c a-d b-c b-d":         0,
		"a b c d; radial":                    6,
		"a b | c d; a-c b-d; radial":         1,
		"a b | c; a-c b-c; radial":           2,
		"a b | c d; a-c a-d b-c b-d; radial": 2,
	} {
		if got := countDrawings(t, testkit.Fixture(t, text), 10); got != want {
			t.Errorf("%s: %d drawings, want %d", text, got, want)
		}
	}
}

func TestAlternativesAreValidAndDistinct(t *testing.T) {
	testkit.CheckN(t, 4, func(t *rapid.T) {
		seed := testkit.Seed(t)
		for i, features := range combinations() {
			countDrawings(t, testkit.Compile(t, testkit.Shape{Features: features, Sketch: i%3 == 0}.FromSeed(seed+uint64(i))), 10)
		}
	})
}
