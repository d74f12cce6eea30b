package threelevel

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/exact"
	"terrace/solver/internal/partialorder"
)

func partsOf(t testkit.TB, problem *model.Problem) []*part {
	l, err := problem.Layering()
	if err != nil {
		t.Fatalf("%v", err)
	}
	return split(l, partialorder.Of(l), &model.Run{})
}

// prepared runs the stages before the guesses.
func prepared(p *part) (passed bool, implied *constraints) {
	p.findComponents()
	implied = newConstraints(p)
	return p.findCaterpillars() == nil && implied.add(p.given...), implied
}

// drawable asks the exact engine about a part with further constraints.
func drawable(t testkit.TB, p *part, further ...pair) bool {
	in, id := &model.Instance{Version: model.Version}, func(v int) string { return fmt.Sprint(v) }
	for v := range p.nodes {
		in.Vertices = append(in.Vertices, model.Vertex{ID: id(v), Level: new(p.row(v))})
	}
	for _, s := range p.segments {
		in.Edges = append(in.Edges, model.Edge{From: id(s.Lower), To: id(s.Upper)})
	}
	for _, c := range slices.Concat(p.given, further) {
		in.Order = append(in.Order, []string{id(c.Left), id(c.Right)})
	}
	return testkit.OracleOf(exact.Algorithm)(testkit.Compile(t, in))
}

func allPairs(c *constraints) (pairs []pair) {
	for u := range c.part.nodes {
		for v := range c.rightOf.of(u).members() {
			pairs = append(pairs, pair{Left: u, Right: v})
		}
	}
	return pairs
}

func drawProblem(t *rapid.T) *model.Problem {
	names, seed := slices.Sorted(maps.Keys(families)), testkit.Seed(t)
	return testkit.Compile(t, families[names[seed%uint64(len(names))]](seed/8))
}

// checkOutcomes runs a property that reports what it met, and wants it to meet each outcome.
func checkOutcomes(t *testing.T, property func(t *rapid.T, met func(string)), outcomes ...string) {
	counts := map[string]int{}
	testkit.CheckN(t, 200, func(t *rapid.T) { property(t, func(outcome string) { counts[outcome]++ }) })
	t.Log(counts)
	for _, outcome := range outcomes {
		if counts[outcome] == 0 {
			t.Errorf("no instance gave %q", outcome)
		}
	}
}

func TestAnInstanceIsDrawableIffItsPartsAre(t *testing.T) {
	checkOutcomes(t, func(t *rapid.T, met func(string)) {
		problem := drawProblem(t)
		parts := partsOf(t, problem)
		all := !slices.ContainsFunc(parts, func(p *part) bool { return !drawable(t, p) })
		if all != testkit.OracleOf(exact.Algorithm)(problem) {
			t.Fatalf("the parts say %t", all)
		}
		if len(parts) > 1 {
			met(fmt.Sprint("several parts: ", all))
		}
	}, "several parts: true", "several parts: false")
}

func TestImpliedConstraintsHoldInEveryDrawing(t *testing.T) {
	checkOutcomes(t, func(t *rapid.T, met func(string)) {
		for _, p := range partsOf(t, drawProblem(t)) {
			passed, implied := prepared(p)
			if !passed {
				if met("refuted"); drawable(t, p) {
					t.Fatalf("a drawable part is refuted")
				}
			} else if pairs := allPairs(implied); len(pairs) > 0 {
				c := rapid.SampledFrom(pairs).Draw(t, "implied")
				if met("implied"); drawable(t, p, pair{Left: c.Right, Right: c.Left}) {
					t.Fatalf("%v does not always hold", c)
				}
			}
		}
	}, "refuted", "implied")
}

// checkGuesses runs a property on a few guesses in each part, once they have their hook chains.
// Its ends are the constraints that the guess stands for.
func checkGuesses(t *testing.T, property func(t *rapid.T, g *guess, ends []pair, met func(string)), outcomes ...string) {
	checkOutcomes(t, func(t *rapid.T, met func(string)) {
		for _, p := range partsOf(t, drawProblem(t)) {
			passed, implied := prepared(p)
			if !passed || len(p.middle) < 2 {
				continue
			}
			firsts, lasts := p.possibleEnds(implied)
			for range 3 {
				g := &guess{part: p, first: rapid.SampledFrom(firsts).Draw(t, "first"), last: rapid.SampledFrom(lasts).Draw(t, "last"), constraints: newConstraints(p)}
				var ends []pair
				for _, v := range p.middle {
					ends = append(ends, pair{Left: g.first, Right: v}, pair{Left: v, Right: g.last})
				}
				ends = slices.DeleteFunc(ends, func(c pair) bool { return c.Left == c.Right })
				if g.constraints.reset(implied); g.first != g.last && g.constraints.makeFirst(g.first) {
					g.followHookChain(p.hooksFrom(g.first, implied))
					property(t, g, ends, met)
				} else if drawable(t, p, ends...) {
					t.Fatalf("%d and %d are ruled out, but can be the ends", g.first, g.last)
				}
			}
		}
	}, outcomes...)
}

func TestEachStageKeepsAGuessDrawableIffItWas(t *testing.T) {
	checkGuesses(t, func(t *rapid.T, g *guess, ends []pair, met func(string)) {
		want := drawable(t, g.part, ends...)
		for _, stage := range []struct {
			name string
			run  func() bool
		}{
			{"backbone", g.orientBackbone},
			{"formula", func() bool { g.findGaps(); return g.chooseSides() }},
			{"enclosed", g.placeEnclosed},
			{"arrange", g.arrange},
		} {
			passed := stage.run()
			if got := passed && drawable(t, g.part, allPairs(g.constraints)...); got != want {
				t.Fatalf("%s: drawable is %t after it, and was %t", stage.name, got, want)
			}
			if !passed {
				met("fails at " + stage.name)
				return
			}
			if stage.name == "formula" && !want {
				t.Fatalf("the formula is satisfiable, but there is no drawing")
			}
		}
		met(fmt.Sprint("drawn with hooks: ", len(g.hooks) > 0))
	}, "fails at backbone", "fails at formula", "drawn with hooks: true", "drawn with hooks: false")
}

// inGap are the constraints that put an object into a gap.
func inGap(g *guess, o object, gap int) (pairs []pair) {
	for _, v := range o.middle {
		if gap > 0 {
			pairs = append(pairs, pair{Left: g.backbone[gap-1].end(), Right: v})
		}
		if gap+1 < len(g.backbone) {
			pairs = append(pairs, pair{Left: v, Right: g.backbone[gap+1].start()})
		}
	}
	return pairs
}

func TestSidesSatisfyTheFormulaIffTheyAreDrawable(t *testing.T) {
	checkGuesses(t, func(t *rapid.T, g *guess, ends []pair, met func(string)) {
		if !g.orientBackbone() {
			return
		}
		g.findGaps()
		formula := g.formula()
		right, torn := satisfy(len(g.objects), formula)
		if torn != model.None || len(formula) == 0 {
			return
		}
		// Turning one anchor's pieces round stays close to a solution, where a missing clause shows.
		turned := g.objects[rapid.SampledFrom(formula).Draw(t, "turned")[1].piece()].anchor
		for i, o := range g.objects {
			if right[i] = right[i] != (o.anchor == turned); o.hasSides() && right[i] {
				ends = append(ends, inGap(g, o, o.lastGap)...)
			} else if o.hasSides() {
				ends = append(ends, inGap(g, o, o.firstGap)...)
			}
		}
		holds := func(l literal) bool { return right[l.piece()] == (l == goesRight(l.piece())) }
		satisfied := !slices.ContainsFunc(formula, func(c clause) bool { return !holds(c[0]) && !holds(c[1]) })
		if met(fmt.Sprint(satisfied)); satisfied != drawable(t, g.part, ends...) {
			t.Fatalf("the formula says %t", satisfied)
		}
	}, "true", "false")
}

func TestImpliedConstraintsSettleBothEndsOfEachGapInterval(t *testing.T) {
	checkGuesses(t, func(t *rapid.T, g *guess, _ []pair, met func(string)) {
		if !g.orientBackbone() {
			return
		}
		g.findGaps()
		for i, o := range g.objects {
			met(kindNames[g.kind(o)])
			for _, gap := range []int{o.firstGap, o.lastGap} {
				if o.firstGap > o.lastGap || g.gapBand(gap) != o.band || g.isClosed(gap) || o.hasSides() && o.lastGap != o.firstGap+2 {
					t.Fatalf("%s has the gaps %d to %d", g.objectName(i), o.firstGap, o.lastGap)
				}
			}
			for j := range g.arcs.of(i).members() {
				if other := g.objects[j]; j < i || other.firstGap < o.firstGap || other.lastGap < o.lastGap {
					t.Fatalf("the arc from %s to %s leads back", g.objectName(i), g.objectName(j))
				}
			}
		}
	}, kindNames[:]...)
}
