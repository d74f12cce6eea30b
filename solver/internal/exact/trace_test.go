package exact

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

type recording []model.Step

func (r *recording) Observe(step model.Step) bool {
	*r = append(*r, step)
	return true
}

func record(t testkit.TB, p *model.Problem) (steps recording, outcome model.Outcome) {
	t.Helper()
	outcome, err := Algorithm.Solve(p, &model.Run{Observer: &steps})
	if err != nil || len(steps) == 0 {
		t.Fatalf("%d steps, error %v\n%s", len(steps), err, testkit.JSON(p.Instance))
	}
	return steps, outcome
}

func TestTraceSentences(t *testing.T) {
	for text, want := range map[string]string{
		"a b | c d; a-c b-d":                       "Avoiding crossings ties 2 pairs into one class: if a is left of b,",
		"a b c; order a b c":                       "As a is left of b and b is left of c, a is left of c.",
		"a b; order a b; order b a":                "one constraint asks that b is left of a, and another that a is left of b",
		"a b | c d; a-c b-d; order a b; order d c": "asks that d is left of c, but as a is left of b, the ties say that c is left of d",
		"a b | c | d e; a-d a-e b-c-d c-e":         "Edges a–d and c–e must not cross, so on level 3",
		"a b c; tree a b; tree b c; tree a c":      "keeping groups together ties “",
		"a b | c d; a-c a-d b-c b-d":               "These 4 edges run between levels 1 and 2",
		"a b | c d; a-c a-d b-c b-d; radial":       "crosses the cut after level 1",
	} {
		steps, _ := record(t, testkit.Fixture(t, text))
		if !slices.ContainsFunc(steps, func(step model.Step) bool { return strings.Contains(step.Text, want) }) {
			t.Errorf("%s: no step says %q\n%s", text, want, testkit.JSON(steps))
		}
	}
}

// agreesWith reports whether an embedding has a chain's items in that order.
func agreesWith(p *model.Problem, e *model.Embedding, chain model.Chain) bool {
	row := e.Rows[slices.Index(p.Levels, chain.Level)].Items
	var places []int
	for _, piece := range chain.Items {
		item := model.Item{Kind: model.VertexItem, Index: int32(p.VertexIndex[piece.ID])}
		if piece.Kind == model.EdgePiece {
			item = model.Item{Kind: model.EdgeItem, Index: int32(p.EdgeIndex[piece.ID])}
		}
		places = append(places, slices.Index(row, item))
	}
	return slices.IsSorted(places) && !slices.Contains(places, -1)
}

func TestChainOfTiesIsAProof(t *testing.T) {
	proofs := 0
	testkit.Check(t, func(t *rapid.T) {
		p := testkit.Compile(t, testkit.Shape{Levels: 7, Width: 8}.Draw(t))
		steps, _ := record(t, p)
		steps = slices.DeleteFunc(steps, func(step model.Step) bool { return step.Line == lineDraft })
		if len(steps) == 0 || steps[len(steps)-1].Line != lineClash {
			return
		}
		proofs++
		liesOn := func(item model.Piece, edge string) bool {
			arc := p.Edges[p.EdgeIndex[edge]]
			return item.ID == edge || item.ID == p.Vertices[arc.Lower].ID || item.ID == p.Vertices[arc.Upper].ID
		}
		start, known := steps[0].Chains[0], steps[0].Chains[0]
		for _, step := range steps[1 : len(steps)-1] {
			next := step.Chains[0]
			for side, edge := range step.Marks[0].Edges {
				if !liesOn(known.Items[side], edge) || !liesOn(next.Items[side], edge) || next.Level == known.Level {
					t.Fatalf("%q does not follow from %v\n%s", step.Text, known, testkit.JSON(p.Instance))
				}
			}
			known = next
		}
		if known.Level != start.Level || known.Items[0] != start.Items[1] || known.Items[1] != start.Items[0] {
			t.Fatalf("the chain leads from %v to %v\n%s", start, known, testkit.JSON(p.Instance))
		}
	})
	if proofs < 10 {
		t.Errorf("only %d cases ended in a chain", proofs)
	}
}

func TestTraceTellsTheRealRun(t *testing.T) {
	lines := map[int]bool{}
	testkit.CheckN(t, 6, func(t *rapid.T) {
		seed := testkit.Seed(t)
		for i, features := range combinations() {
			p := testkit.Compile(t, testkit.Shape{Levels: 6, Width: 7, Features: features, Sketch: i%2 == 0}.FromSeed(seed+uint64(i)))
			steps, outcome := record(t, p)
			if last := steps[len(steps)-1]; (last.Line == lineClash || last.Line == lineRefuted) == testkit.OracleOf(Algorithm)(p) {
				t.Fatalf("the last step contradicts the verdict: %s\n%s", last.Text, testkit.JSON(p.Instance))
			}
			// What is said after the last jump back is never taken back.
			stands := outcome.Verdict == model.Yes
			for at, step := range slices.Backward(steps) {
				lines[step.Line] = true
				if step.Line == lineLearn && steps[at-1].Line != lineConflict {
					t.Fatalf("%q follows no conflict", step.Text)
				}
				stands = stands && step.Line != lineConflict && step.Line != lineRestart
				for _, chain := range step.Chains {
					if stands && step.Line != lineTie && !agreesWith(p, outcome.Embedding, chain) {
						t.Fatalf("the drawing contradicts %q\n%s", step.Text, testkit.JSON(p.Instance))
					}
				}
			}
		}
	})
	for _, line := range []int{lineTie, lineClash, lineConstraints, lineDecide, lineForce, lineConflict, lineLearn, lineRefuted, lineFound} {
		if !lines[line] {
			t.Errorf("no step reached %q", pseudocode[line])
		}
	}
}
