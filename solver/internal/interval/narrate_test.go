package interval

import (
	"slices"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
)

func TestNarration(t *testing.T) {
	instances := []*model.Instance{mendable()}
	for seed := range uint64(60) {
		instances = append(instances, testkit.Shape{Levels: 5, Width: 4, Features: everyFeature, Sketch: seed%2 == 0}.FromSeed(seed),
			tangled(dagkit.Random(seed), 10, 4, 12+int(seed%12)))
	}
	dagkit.Narration(t, Algorithm, instances)
}

func TestNoSaysWhy(t *testing.T) {
	for fixture, want := range map[string]string{
		"in 1..2 a b c; in 0..9 d; maxWidth 1":                 "3 vertices must lie on the levels 1 to 2, where a width of 1 leaves room for 2.",
		"in 4..4 a b c; in ..4 d; maxWidth 2":                  "3 vertices must lie on level 4, but the width is 2.",
		"a-x a-y a-z b-x b-y b-z c-x c-y c-z":                  "The graph is not planar.",
		"a-v v-b c-v v-d a-b c-b c-d a-d":                      "No planar embedding keeps the incoming edges of each vertex together, as an upward drawing must.",
		"in 1..3 a b c d e f; a-b a-c a-d a-e a-f; maxWidth 2": "5 vertices must lie on the levels 2 to 3, where a width of 2 leaves room for 4.",
	} {
		if notes := testkit.Agree(t, Algorithm, testkit.Parse(fixture), testkit.BruteForce).Notes; !slices.Equal(notes, []string{want}) {
			t.Errorf("%s: the notes are %q", fixture, notes)
		}
	}
}
