package exact

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

// loosen deletes edges, so that the graph falls apart, and copies vertices, which makes twins.
func loosen(in *model.Instance, seed uint64) *model.Instance {
	random := rand.New(rand.NewPCG(seed, 0))
	var dropped []model.Piece
	for _, e := range in.Edges {
		if random.IntN(5) == 0 {
			dropped = append(dropped, model.Piece{Kind: model.EdgePiece, ID: e.Key()})
		}
	}
	in = model.Without(in, dropped...)
	for i := range 6 {
		twin := in.Vertices[random.IntN(len(in.Vertices))]
		original := twin.ID
		twin.ID = fmt.Sprint("twin", i)
		edges := slices.DeleteFunc(slices.Clone(in.Edges), func(e model.Edge) bool { return e.From != original && e.To != original })
		if len(edges) > 2 {
			continue
		}
		in.Vertices = append(in.Vertices, twin)
		for _, e := range edges {
			if e.From == original {
				in.Edges = append(in.Edges, model.Edge{From: twin.ID, To: e.To})
			} else {
				in.Edges = append(in.Edges, model.Edge{From: e.From, To: twin.ID})
			}
		}
		for c, cluster := range in.Clusters {
			if slices.Contains(cluster.Members, original) && random.IntN(4) > 0 {
				in.Clusters[c].Members = append(slices.Clone(cluster.Members), twin.ID)
			}
		}
	}
	return in
}

func TestPartsAndTwinsAgreeWithTheUnsplitSearch(t *testing.T) {
	verdicts, cases, withTwins, withParts := tally{}, 0, 0, 0
	counting := searching("counting", func(d *draft) error {
		parts, twins := d.divide()
		cases, withTwins, withParts = cases+1, withTwins+min(len(twins.nodes), 1), withParts+min(len(parts)/2, 1)
		return &refutation{}
	})
	testkit.CheckN(t, 10, func(t *rapid.T) {
		seed := testkit.Seed(t)
		for i, features := range combinations() {
			seed := seed + uint64(i)
			in := loosen(testkit.Shape{Levels: 5, Width: 8, Features: features, Sketch: seed%4 == 0}.FromSeed(seed), seed)
			verdicts[agreeWithCore(t, inParts, in, testkit.OracleOf(unsplit))]++
			testkit.OracleOf(counting)(testkit.Compile(t, in))
		}
	})
	verdicts.requireBoth(t)
	if min(withTwins, withParts)*8 < cases {
		t.Errorf("of %d cases only %d had twins and %d several parts", cases, withTwins, withParts)
	}
}

func TestPlantedDrawingsAreFound(t *testing.T) {
	testkit.CheckN(t, 2, func(t *rapid.T) {
		seed := testkit.Seed(t)
		for i, features := range combinations() {
			shape := testkit.Shape{Levels: 8, Width: 20, Features: features, Sketch: i%3 == 0}
			testkit.Agree(t, Algorithm, shape.Planted(seed), testkit.Always(model.Yes))
		}
	})
}
