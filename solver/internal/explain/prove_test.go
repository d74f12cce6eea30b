package explain

import (
	"context"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
)

func bruteForce(p *model.Problem, _ *model.Run) model.Outcome {
	if e := testkit.BruteForceEmbedding(p); e != nil {
		return model.Found(e)
	}
	return model.Refuted()
}

func forEachMix(t *testing.T, property func(*rapid.T, testkit.Shape)) {
	for _, name := range slices.Sorted(maps.Keys(testkit.Mixes)) {
		t.Run(name, func(t *testing.T) {
			testkit.CheckN(t, 100, func(t *rapid.T) { property(t, testkit.Mixes[name]) })
		})
	}
}

// find draws instances until one has the verdict.
func find(t *rapid.T, shape testkit.Shape, verdict model.Verdict) (*model.Problem, *model.Embedding) {
	for seed := testkit.Seed(t); ; seed++ {
		p := testkit.Compile(t, shape.FromSeed(seed))
		if outcome := bruteForce(p, nil); outcome.Verdict == verdict {
			t.Logf("%s", testkit.JSON(p.Instance))
			return p, outcome.Embedding
		}
	}
}

// In a valid drawing, whatever the rules derive from true facts must be true.
func TestRulesKeepTruth(t *testing.T) {
	used := map[rule]bool{}
	forEachMix(t, func(t *rapid.T, shape testkit.Shape) {
		p, e := find(t, shape, model.Yes)
		l, _ := p.LayeringAt(e.VertexLevels(p))
		v, truths := newProver(l, &model.Run{}), map[fact]bool{}
		var facts []fact
		for r, row := range e.Rows {
			var nodes []int
			for _, item := range row.Items {
				nodes = append(nodes, l.Node(item, r))
			}
			v.subsequences(nodes, func(nodes ...int) {
				if truths[factOf(nodes...)] = true; v.ordered(nodes) {
					facts = append(facts, factOf(nodes...))
				}
			})
		}
		seeds := v.givens()
		for _, f := range facts {
			if rapid.IntRange(0, 3).Draw(t, "seeded") == 1 {
				seeds = append(seeds, &deduction{fact: f, rule: bySupposition, cost: 1})
			}
		}
		gained, _ := v.follow(nil, seeds...)
		for f, d := range gained {
			if used[d.rule] = true; !truths[f] {
				t.Fatalf("%s, which is false in %s", v.sentence(d), testkit.JSON(e))
			}
		}
		if c := newProver(l, &model.Run{}).refute(); c.found() {
			t.Fatalf("a yes was refuted: %s", testkit.JSON(v.steps(c)))
		}
	})
	for _, rule := range []rule{byOrder, byEdgeOrder, byPins, byTracks, byTransitivity, byBlock} {
		if !used[rule] {
			t.Errorf("rule %d was never tried", rule)
		}
	}
}

// cited is the instance with only what a deduction names, so that a step cannot be true merely
// because the whole obstruction is impossible.
func cited(v *prover, d *deduction) *model.Instance {
	p := v.Problem
	return partOf(p, slices.DeleteFunc(everything(p), func(a atom) bool {
		switch {
		case a.kind == vertexAtom:
			return false
		case d.rule == byOrder:
			return a.kind != orderAtom || a.index != d.uses[0]
		case d.rule == byPins:
			return a.kind != pinnedVertexAtom
		case d.rule == byEdgeOrder:
			return !(a.kind == edgeOrderAtom && a.index == d.uses[0] || a.kind == edgeAtom && slices.Contains(d.uses[1:], a.index))
		case d.rule == byTracks:
			return a.kind != edgeAtom || !slices.Contains(d.uses, a.index)
		case d.rule == byBlock:
			return a.kind != groupAtom || a.index != v.blocks[d.uses[0]].group
		}
		return true
	})).instance
}

func TestEveryStepFollowsFromWhatItCites(t *testing.T) {
	checked := map[rule]bool{}
	check := func(t testkit.TB, p *model.Problem) {
		l, _ := p.Layering()
		v := newProver(l, &model.Run{})
		c := v.refute()
		if !c.found() {
			return
		}
		told, supposed := map[*deduction]bool{}, (*deduction)(nil)
		for _, d := range c.inOrder() {
			in := cited(v, d)
			state := func(f fact) { in.Order = append(in.Order, p.Mark("", "", f.nodes(), nil).Vertices) }
			for _, premise := range d.from {
				if state(premise.fact); !told[premise] {
					t.Fatalf("%q comes before its premise", v.sentence(d))
				}
			}
			told[d], checked[d.rule] = true, true
			switch d.rule {
			case bySymmetry:
				if len(told) > 1 || !mirrors(p) {
					t.Fatalf("symmetry is used late, or where there is none")
				}
			case bySupposition:
				if supposed != nil {
					t.Fatalf("a case opens inside another")
				}
				supposed = d
			case byRefutation:
				if d.from[0] != supposed || d.fact != supposed.fact.opposite() || d.from[1].fact != d.from[2].fact.opposite() {
					t.Fatalf("%q does not close its case", v.sentence(d))
				}
				supposed = nil
			default:
				if state(d.fact.opposite()); testkit.BruteForce(testkit.Compile(t, in)) {
					t.Fatalf("%q does not follow", v.sentence(d))
				}
			}
		}
		if supposed != nil || c[0].fact != c[1].fact.opposite() {
			t.Fatalf("the proof does not end in a contradiction")
		}
	}
	forEachMix(t, func(t *rapid.T, shape testkit.Shape) {
		// Order chains can state these facts, as all of them are about vertices.
		shape.Proper, shape.Features = true, shape.Features&^(model.Intervals|model.Clusters|model.WidthBound)
		p, _ := find(t, shape, model.No)
		check(t, p)
	})
	check(t, testkit.Fixture(t, "a b c | d e; a-d c-e; order a b; order b c; order e d"))
	check(t, testkit.Fixture(t, "a b c d; order a b c; order a c d; order a d b; radial"))
	if len(checked) <= int(byBlock) {
		t.Errorf("only met the rules %v", checked)
	}
}

func TestPlacingAnEmbeddingAddsNoFault(t *testing.T) {
	forEachMix(t, func(t *rapid.T, shape testkit.Shape) {
		p, e := find(t, shape, model.Yes)
		pl, err := place(p, e)
		if err != nil {
			t.Fatal(err)
		}
		if report := verify.Inspect(p, pl, &model.Run{}); report.CrossingCount+len(report.Broken) > 0 {
			t.Fatalf("%s in %s", testkit.JSON(report), testkit.JSON(p.Drawing(pl)))
		}
	})
}

func TestRunningOutOfTimeLeavesANoThatIsNotCalledMinimal(t *testing.T) {
	forEachMix(t, func(t *rapid.T, shape testkit.Shape) {
		shape.Sketch = rapid.Bool().Draw(t, "sketch")
		p, _ := find(t, shape, model.No)
		ctx, cancel := context.WithCancel(context.Background())
		defer cancel()
		solves := rapid.IntRange(1, 2).Draw(t, "solves")
		e, err := Of(ctx, p, func(p *model.Problem, run *model.Run) model.Outcome {
			if solves--; solves == 0 {
				cancel()
			}
			return bruteForce(p, run)
		})
		if err != nil || e.Minimal || testkit.BruteForce(testkit.Compile(t, e.Obstruction)) || len(e.Obstruction.Sketch.Vertices) != len(e.Obstruction.Vertices) {
			t.Fatalf("%v, %s", err, testkit.JSON(e))
		}
	})
}

func TestAWrongCoreIsNotTrusted(t *testing.T) {
	p := testkit.Fixture(t, "a b | c d | e; a-c a-d b-c b-d c-e")
	e, err := Of(context.Background(), p, func(p *model.Problem, run *model.Run) model.Outcome {
		outcome := bruteForce(p, run)
		outcome.Core = []model.Piece{{Kind: model.EdgePiece, ID: "c->e"}}
		return outcome
	})
	if err != nil || !e.Minimal || len(e.Obstruction.Edges) != 4 {
		t.Fatalf("%v, %s", err, testkit.JSON(e))
	}
}
