package sefe

import (
	"slices"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
	"terrace/solver/internal/crosscheck"
	"terrace/solver/internal/exact"
)

// stepAt returns the step that shows a line's construction, or nil where the run ends before it.
func stepAt(t *testing.T, p *model.Problem, line int) (model.Outcome, *model.Step) {
	outcome, steps := crosscheck.Watch(t, Algorithm, p)
	at := slices.IndexFunc(steps, func(step model.Step) bool { return step.Line == line && step.Construction != nil })
	if at == model.None {
		return outcome, nil
	}
	return outcome, &steps[at]
}

// judged stands in for an algorithm that builds a line's construction and has a judge decide that.
// The embedding of a yes comes from the exact engine, so only the construction is on trial.
func judged(t *testing.T, line int, judge func(*model.Step) bool) model.Algorithm {
	verdicts := map[bool]int{}
	t.Cleanup(func() {
		if t.Log("the judge's verdicts:", verdicts); min(verdicts[true], verdicts[false]) < 50 {
			t.Error("too few instances of one verdict reach the construction")
		}
	})
	return model.Algorithm{Name: Algorithm.Pseudocode[line], Solve: func(p *model.Problem, run *model.Run) (model.Outcome, error) {
		outcome, step := stepAt(t, p, line)
		if step == nil {
			return outcome, nil
		}
		yes := judge(step)
		if verdicts[yes]++; !yes {
			return model.Refuted(), nil
		}
		outcome, err := exact.Algorithm.Solve(p, run)
		if outcome.Verdict == model.No {
			t.Fatalf("the construction is a yes, but not the instance\n%s", testkit.JSON(p.Instance))
		}
		return outcome, err
	}}
}

func TestEachClusterStageAgreesWithExact(t *testing.T) {
	byExact := func(step *model.Step) bool {
		return testkit.OracleOf(exact.Algorithm)(testkit.Compile(t, step.Construction))
	}
	for name, line := range map[string]int{"subdivided": lineSubdivide, "level-connected": lineConnect, "trees": lineClusterTrees} {
		t.Run(name, func(t *testing.T) { crosscheck.WithExact(t, judged(t, line, byExact), scatter) })
	}
}

// tiny suits hasSEFE. Most are three paths with a pair on each level, which fail once all three pairs occur.
func tiny(seed uint64) *model.Instance {
	switch seed % 8 {
	case 0:
		return strands(seed, 3, 4, 1)
	case 1, 2:
		return testkit.Shape{Levels: 2, Width: 4, Proper: true, Features: model.Trees}.FromSeed(seed)
	}
	b := crosscheck.NewBuilder(seed, 4)
	for level := range b.Rows {
		for path := range 3 {
			if id := b.Vertex(level); level > 0 && b.IntN(30) > 0 {
				b.Path(b.Rows[level-1][path], id)
			}
		}
		pair := b.Perm(3)
		b.Trees = append(b.Trees, model.Tree{Children: []model.Tree{{Leaf: b.Rows[level][pair[0]]}, {Leaf: b.Rows[level][pair[1]]}}})
	}
	return b.Shuffled()
}

func TestSEFEStageAgreesWithExact(t *testing.T) {
	crosscheck.WithExact(t, judged(t, lineSEFE, hasSEFE), tiny)
}

func TestConnectorsMakeEveryClusterLevelConnected(t *testing.T) {
	for seed := range uint64(100) {
		_, step := stepAt(t, testkit.Compile(t, scatter(seed)), lineConnect)
		if step == nil {
			continue
		}
		p := testkit.Compile(t, step.Construction)
		for c, region := range p.Clusters {
			for band := region.LoRank; band < region.HiRank; band++ {
				inside := func(arc model.Arc) bool {
					return p.Rank[arc.Lower] == band && p.InCluster(arc.Lower, c) && p.InCluster(arc.Upper, c)
				}
				if !slices.ContainsFunc(p.Edges, inside) {
					t.Fatalf("seed %d: %s holds no edge above level %d", seed, region.ID, p.Levels[band])
				}
			}
		}
	}
}

// asInThePaper puts each subdivision vertex into the innermost cluster of its end, as Lemma 2 does.
func asInThePaper(t *testing.T, p *model.Problem) bool {
	r := &reduction{p: p, run: &model.Run{}}
	if err := r.subdivide(); err != nil {
		t.Fatal(err)
	}
	for i, l := range r.graph {
		for at, n := range l.nodes {
			if n.kind == subdivision {
				l.nodes[at].cluster = p.ClusterOf[[...]int{p.Edges[n.index].Lower, p.Edges[n.index].Upper}[i%3-1]]
			}
		}
	}
	if err := r.levelConnect(); err != nil {
		t.Fatal(err)
	}
	if r.clustersToTrees(); r.decide() != nil {
		t.Fatal("no verdict")
	}
	return r.solved()
}

// The edges of u pass w on both sides, so the connector of M must start between them, where the paper has N.
func TestLemma2NeedsItsRepair(t *testing.T) {
	const rest = "; a-x u-x u-y; cluster M N w; cluster L M x"
	for name, fixture := range map[string]string{
		"smallest":                      "a u | x w y; cluster N u" + rest,
		"two children in every cluster": "a u v | x w y; cluster N u v" + rest,
	} {
		in := testkit.Parse(fixture)
		if testkit.Agree(t, Algorithm, in, testkit.BruteForce).Verdict != model.Yes || asInThePaper(t, testkit.Compile(t, in)) {
			t.Errorf("%s: want a yes, which the paper's construction turns into a no", name)
		}
	}
}

func TestConstructionsOfAYesAreDrawnWithoutFaults(t *testing.T) {
	check := func(in *model.Instance) {
		if p := testkit.Compile(t, in); len(p.Vertices) > 0 {
			if report := verify.Inspect(p, p.Sketch, &model.Run{}); len(report.Crossings)+len(report.Broken) > 0 {
				t.Fatalf("%s: %s\n%s", in.Title, testkit.JSON(report), testkit.JSON(in))
			}
		}
	}
	for _, family := range families {
		for seed := range uint64(25) {
			outcome, steps := crosscheck.Watch(t, Algorithm, testkit.Compile(t, family(seed)))
			for _, step := range steps {
				if outcome.Verdict != model.Yes || step.Construction == nil {
					continue
				}
				if step.Line != lineSEFE {
					check(step.Construction)
					continue
				}
				for _, other := range step.Marks[:common] {
					var edges []model.Piece
					for _, id := range other.Edges {
						edges = append(edges, model.Piece{Kind: model.EdgePiece, ID: id})
					}
					check(model.Without(step.Construction, edges...))
				}
			}
		}
	}
}
