package cover

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
)

// rest is the instance that remains right of what is drawn. Its edges are subdivided, so that
// constraints can keep them right of the vertices that are open.
func rest(t testkit.TB, p *model.Problem, drawn []model.Item) *model.Problem {
	b := crosscheck.NewBuilder(0, len(p.Levels))
	isDrawn := func(kind model.ItemKind, i int) bool {
		return slices.Contains(drawn, model.Item{Kind: kind, Index: int32(i)})
	}
	ids := make([]string, len(p.Vertices))
	for v := range ids {
		ids[v] = b.Vertex(p.Rank[v])
	}
	for edge, arc := range p.Edges {
		if !isDrawn(model.EdgeItem, edge) {
			path := []string{ids[arc.Lower]}
			for rank := p.Rank[arc.Lower] + 1; rank < p.Rank[arc.Upper]; rank++ {
				path = append(path, b.Vertex(rank))
			}
			b.Path(append(path, ids[arc.Upper])...)
		}
	}
	for _, chain := range p.Orders {
		b.Order = append(b.Order, nil)
		for _, v := range chain {
			b.Order[len(b.Order)-1] = append(b.Order[len(b.Order)-1], ids[v])
		}
	}
	for _, item := range drawn {
		if item.Kind == model.VertexItem {
			row := &b.Rows[p.Rank[item.Index]]
			*row = slices.DeleteFunc(*row, func(id string) bool { return id == ids[item.Index] })
			for _, right := range *row {
				b.Order = append(b.Order, []string{ids[item.Index], right})
			}
		}
	}
	return testkit.Compile(t, &b.Instance)
}

// prepared is nil for an instance that is refuted before any guess.
func prepared(t testkit.TB, in *model.Instance, findCover func(*model.Problem, *model.Run) ([]int, error)) *solver {
	s, _, err := prepare(testkit.Compile(t, in), &model.Run{}, findCover)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return s
}

// without drops the vertices of some categories, and keeps the cover that gave them.
func without(t testkit.TB, in *model.Instance, categories ...category) *solver {
	s := prepared(t, in, smallestCover)
	if s == nil {
		return nil
	}
	var pieces []model.Piece
	for v, c := range s.category {
		if slices.Contains(categories, c) {
			pieces = append(pieces, model.Piece{Kind: model.VertexPiece, ID: s.p.Vertices[v].ID})
		}
	}
	return prepared(t, model.Without(s.p.Instance, pieces...), func(p *model.Problem, _ *model.Run) (cover []int, _ error) {
		for _, v := range s.cover {
			if v = p.VertexIndex[s.p.Vertices[v].ID]; len(p.Up[v])+len(p.Down[v]) > 0 {
				cover = append(cover, v)
			}
		}
		return cover, nil
	})
}

func completes(s *solver, at *prefix) bool {
	return newTraversal(s).extend(at, model.None) != nil
}

// walk follows a random traversal sequence that can be completed, and tries every event on the way.
// The rest must be drawable after the event's guess exactly if it is after the insertions that follow,
// and exactly if the search completes the prefix.
func walk(t testkit.TB, s *solver, random *rand.Rand, seen map[bool]int) {
	search := newTraversal(s)
	for at := search.start(); ; {
		before := len(search.trail)
		var good []event
		for _, e := range search.events(at, model.None) {
			if next := search.apply(at, e); next != nil {
				drawn := search.drawn(next, 0)
				guessed, inserted := byExact(rest(t, s.p, drawn[:before+1])), byExact(rest(t, s.p, drawn))
				if completed := completes(s, next); guessed != inserted || inserted != completed {
					t.Fatalf("drawable after the guess: %t, after the insertions: %t, completed: %t\n%v\n%s", guessed, inserted, completed, drawn, testkit.JSON(s.p.Instance))
				}
				if seen[guessed]++; guessed {
					good = append(good, e)
				}
			}
			search.trail = search.trail[:before]
		}
		if len(good) == 0 {
			return
		}
		at = search.apply(at, good[random.IntN(len(good))])
	}
}

func TestStagesWithoutEars(t *testing.T) {
	for _, stage := range []struct {
		name    string
		family  crosscheck.Family
		dropped []category
	}{
		{"core", cores, []category{transition, leaf, ear}},
		{"transition vertices", transitions, []category{leaf, ear}},
		{"leaves", leaves, []category{transition, ear}},
		{"all three", scattered, []category{ear}},
	} {
		t.Run(stage.name, func(t *testing.T) {
			seen := map[bool]int{}
			testkit.CheckN(t, 80, func(t *rapid.T) {
				seed := testkit.Seed(t)
				if s := without(t, stage.family(seed), stage.dropped...); s != nil {
					walk(t, s, rand.New(rand.NewPCG(seed, 2)), seen)
				}
			})
			if t.Logf("%d prefixes can be completed, and %d cannot", seen[true], seen[false]); min(seen[true], seen[false]) < 10 {
				t.Error("one answer is too rare for the comparison to mean much")
			}
		})
	}
}

// With every level allowed for crucial ears, this tests the ear-faces and orientations alone.
// TestAgreesWithExact then adds that the short lists of levels are enough.
func TestEarFacesOnAnyLevels(t *testing.T) {
	shortened := 0
	testkit.Check(t, func(t *rapid.T) {
		s := prepared(t, ears(testkit.Seed(t)), smallestCover)
		if s == nil {
			return
		}
		for _, n := range s.nests {
			if len(n.inner)+len(n.outer) < 2*len(n.tiers) {
				shortened++
			}
			n.inner = nil
			for i := range n.tiers {
				n.inner = append(n.inner, i)
			}
			n.outer = n.inner
		}
		if got := completes(s, newTraversal(s).start()); got != byExact(s.p) {
			t.Fatalf("completed: %t\n%s", got, testkit.JSON(s.p.Instance))
		}
	})
	if shortened < 100 {
		t.Errorf("only %d nests had levels to leave out", shortened)
	}
}

// Each of these drawings is lost if one kind of guess is left out. The cover is a, b and c.
func TestEveryGuessIsNeeded(t *testing.T) {
	fromInnermost := func(n *nest) { n.inner = n.inner[:1] }
	toOutermost := func(n *nest) { n.outer = n.outer[len(n.outer)-1:] }
	oneOrientation := func(n *nest) { n.tiers[0].twinBit = 0 }
	for _, c := range []struct {
		name, fixture string
		leaveOut      func(*nest)
	}{
		{"ear-face begins beyond a component", "a b | u | l | c | v; a-u-b a-c-b c-l a-v-b", fromInnermost},
		{"ear-face ends under a vertex of the cover", "a | b l | u m | c v; a-u-b a-v-b l-c-m; order m u; order b l", toOutermost},
		{"ear-face ends under a vertex with three edges", "a c | b | u l | v x; a-u-b a-v-b a-x-b c-x b-l; order l u; order a c", toOutermost},
		{"ear-face ends under an ear of another nest", "a | b c | u l | x v; a-u-b a-v-b b-x-c b-l; order u l; order x v", toOutermost},
		{"twins change places", "a | b | u v l; a-u-b a-v-b b-l; order v l", oneOrientation},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := prepared(t, testkit.Parse(c.fixture), func(p *model.Problem, _ *model.Run) (cover []int, _ error) {
				for v, node := range p.Vertices {
					if node.ID <= "c" {
						cover = append(cover, v)
					}
				}
				return cover, nil
			})
			if !testkit.BruteForce(s.p) || !completes(s, newTraversal(s).start()) {
				t.Fatal("no drawing is found")
			}
			for _, n := range s.nests {
				c.leaveOut(n)
			}
			if completes(s, newTraversal(s).start()) {
				t.Error("the drawing is found without the guess too")
			}
		})
	}
}
