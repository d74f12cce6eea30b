package verify_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
)

// shuffleRows makes an embedding that lists the right items, with two of them swapped, and on
// circles with random wraps in one band.
func shuffleRows(p *model.Problem, e *model.Embedding, random *rand.Rand) {
	r := random.IntN(len(e.Rows))
	items := e.Rows[r].Items
	i, j := random.IntN(len(items)), random.IntN(len(items))
	items[i], items[j] = items[j], items[i]
	if p.Radial && random.IntN(2) == 0 {
		e.Rows[r].Wraps = nil
		for edge, arc := range p.Edges {
			if p.Rank[arc.Lower] <= r && r < p.Rank[arc.Upper] && random.IntN(2) == 0 {
				e.Rows[r].Wraps = append(e.Rows[r].Wraps, edge)
			}
		}
	}
}

func TestEmbeddingJudgesMutantsAsTheDefinitionsDo(t *testing.T) {
	for name, shape := range testkit.Mixes {
		t.Run(name, func(t *testing.T) {
			verdicts := map[bool]int{}
			testkit.CheckN(t, 1000, func(t *rapid.T) {
				seed := testkit.Seed(t)
				in := shape.FromSeed(seed)
				p, random := testkit.Compile(t, in), rand.New(rand.NewPCG(seed, 2))
				// An embedding made without some piece may or may not honour it.
				loose := *p
				switch random.IntN(3) {
				case 0:
					loose.Pins = nil
				case 1:
					loose.Orders, loose.EdgeOrders, loose.Groups, loose.MaxWidth = nil, nil, nil, 0
				}
				e := testkit.BruteForceEmbedding(&loose)
				for try := 0; e != nil && try < 4; try++ {
					err := verify.Embedding(p, e)
					if verdicts[err == nil]++; (err == nil) != testkit.Honours(p, e) {
						t.Fatalf("the verifier says %v of %+v\n%s", err, e, testkit.JSON(in))
					}
					shuffleRows(p, e, random)
				}
			})
			if verdicts[true] == 0 || verdicts[false] == 0 {
				t.Errorf("all mutants have one verdict: %v", verdicts)
			}
		})
	}
}

func TestEmbeddingRejectsGarbage(t *testing.T) {
	spoilers := map[string]func(e *model.Embedding, row *model.Row, item *model.Item){
		"no rows":       func(e *model.Embedding, _ *model.Row, _ *model.Item) { e.Rows = nil },
		"empty row":     func(e *model.Embedding, _ *model.Row, _ *model.Item) { e.Rows = append(e.Rows, model.Row{Level: 99}) },
		"repeated row":  func(e *model.Embedding, row *model.Row, _ *model.Item) { e.Rows = append(e.Rows, *row) },
		"lost item":     func(_ *model.Embedding, row *model.Row, _ *model.Item) { row.Items = row.Items[1:] },
		"repeated item": func(_ *model.Embedding, row *model.Row, item *model.Item) { row.Items = append(row.Items, *item) },
		"other index":   func(_ *model.Embedding, _ *model.Row, item *model.Item) { item.Index++ },
		"negative":      func(_ *model.Embedding, _ *model.Row, item *model.Item) { item.Index = -7 },
		"other kind":    func(_ *model.Embedding, _ *model.Row, item *model.Item) { item.Kind++ },
		"unknown wrap":  func(_ *model.Embedding, row *model.Row, _ *model.Item) { row.Wraps = []int{999} },
	}
	for name, spoil := range spoilers {
		for _, shape := range testkit.Mixes {
			for seed := range uint64(30) {
				p := testkit.Compile(t, shape.FromSeed(seed))
				e := testkit.BruteForceEmbedding(p)
				if e == nil {
					continue
				}
				row := &e.Rows[int(seed)%len(e.Rows)]
				if spoil(e, row, &row.Items[int(seed/4)%len(row.Items)]); verify.Embedding(p, e) == nil {
					t.Fatalf("%s: accepted %+v\n%s", name, e, testkit.JSON(p.Instance))
				}
			}
		}
	}
	if verify.Embedding(testkit.Fixture(t, "a"), nil) == nil {
		t.Error("accepted nil")
	}
}

func TestEmbeddingKeepsTheDifferencesOfPinnedWindings(t *testing.T) {
	p := testkit.Fixture(t, "a | b c; radial; a-b a-c; pin a=0 b=0 c=180 a-b a-c")
	e := testkit.BruteForceEmbedding(p)
	for _, c := range []struct {
		wraps []int
		want  string
	}{{nil, ""}, {[]int{0, 1}, ""}, {[]int{0}, "wind differently"}} {
		e.Rows[0].Wraps = c.wraps
		wantError(t, testkit.JSON(c.wraps), verify.Embedding(p, e), c.want)
	}
}

func TestEmbeddingChecksChosenLevels(t *testing.T) {
	p := testkit.Fixture(t, "in 1..3 a b; a-b")
	for levels, want := range map[[2]int]string{{1, 3}: "", {0, 3}: "may not lie", {2, 2}: "comes after"} {
		e := testkit.BruteForceEmbedding(p)
		e.Rows[0].Level, e.Rows[1].Level = levels[0], levels[1]
		wantError(t, testkit.JSON(levels), verify.Embedding(p, e), want)
	}
}

func TestInstanceBlamesPinsThatMeet(t *testing.T) {
	for text, want := range map[string][]string{
		"a b | c d; a-d b-c; pin a=0 b=1 c=0 d=1 a-d":     nil,
		"a b | c d; a-d b-c; pin a=0 b=1 c=0 d=1 a-d b-c": {"a->d", "b->c"},
		"a | b | c; a-c; pin a=0 b=1 c=2 a-c":             {"a->c", "b"},
		"a b; radial; pin a=0 b=360":                      {"a", "b"},
	} {
		in := testkit.Parse(text)
		_, err := verify.Instance(in)
		var got []string
		if fault, ok := errors.AsType[*model.Malformed](err); ok {
			for _, piece := range fault.Pieces {
				got = append(got, piece.ID)
			}
			testkit.Compile(t, model.Without(in, fault.Pieces...))
		}
		if !slices.Equal(got, want) || (err == nil) != (want == nil) {
			t.Errorf("%s: blames %v (%v), want %v", text, got, err, want)
		}
	}
}
