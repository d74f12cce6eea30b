package styles

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
	"terrace/internal/verify"
)

// embeddingOf reads the rows off a drawing.
func embeddingOf(t testkit.TB, p *model.Problem, pl *model.Placement) *model.Embedding {
	levels := make([]int, len(p.Vertices))
	for v, at := range pl.At {
		levels[v] = int(at[1])
	}
	l, err := p.LayeringAt(levels)
	if err != nil {
		t.Fatalf("%v", err)
	}
	x := make([]*big.Rat, len(l.Items))
	for node, item := range l.Items {
		if item.Kind == model.VertexItem {
			x[node] = new(big.Rat).SetFloat64(pl.At[node][0])
		} else {
			x[node] = exactXAt(pl.Paths[item.Index], float64(l.Levels[l.RowOf[node]]))
		}
	}
	for _, row := range l.Rows {
		slices.SortFunc(row, func(a, b int) int { return x[a].Cmp(x[b]) })
	}
	return l.Embedding(l.Rows)
}

func exactXAt(path []model.Point, y float64) *big.Rat {
	i := slices.IndexFunc(path, func(at model.Point) bool { return at[1] >= y })
	exact := func(value float64) *big.Rat { return new(big.Rat).SetFloat64(value) }
	a, b := path[i-1], path[i]
	x := exact(b[0])
	x.Sub(x, exact(a[0])).Mul(x, exact(y-a[1])).Quo(x, exact(b[1]-a[1]))
	return x.Add(x, exact(a[0]))
}

// planted is a level graph with many sources and sinks, and with constraints.
func planted(t testkit.TB, levels, width int, seed uint64) (*model.Problem, *model.Embedding) {
	in, drawing := testkit.Shape{Levels: levels, Width: width, Gaps: true, Features: model.Orders | model.EdgeOrders | model.Trees}.PlantedDrawing(seed)
	p := testkit.Compile(t, in)
	return p, embeddingOf(t, p, p.Placement(drawing))
}

// embedded puts a graph from dagkit.Ears on the levels. Its arcs and vertices come left to right.
func embedded(t testkit.TB, g dagkit.Graph, levels []int) (*model.Problem, *model.Embedding) {
	p := testkit.Compile(t, g.Free())
	l, err := p.LayeringAt(levels)
	if err != nil {
		t.Fatalf("%v", err)
	}
	firstArc := func(node int) int {
		if node >= g.N {
			return int(l.Items[node].Index)
		}
		return slices.Min(slices.Concat(p.Up[node], p.Down[node]))
	}
	for _, row := range l.Rows {
		slices.SortFunc(row, func(a, b int) int { return firstArc(a) - firstArc(b) })
	}
	return p, l.Embedding(l.Rows)
}

func stGraphOf(t testkit.TB, r *rand.Rand, n int, reduced bool) (*model.Problem, *model.Embedding) {
	g := dagkit.Ears(r, n, reduced)
	return embedded(t, g, g.Levels(r, r.IntN(3)))
}

// check draws, and holds the result to all that every style promises.
func check(t testkit.TB, p *model.Problem, e *model.Embedding, style string) Result {
	t.Helper()
	if err := verify.Embedding(p, e); err != nil {
		t.Fatalf("the test's embedding is wrong: %v", err)
	}
	result, err := Draw(p, e, style, &model.Run{})
	if err != nil || result.Placement == nil || result.Style != style && !strings.Contains(strings.Join(result.Notes, ""), "drawn in the "+result.Style) {
		t.Fatalf("%s gave %s, %q, %v for %s", style, result.Style, result.Notes, err, testkit.JSON(p.Instance))
	}
	if err := verify.Drawing(p, result.Placement, &model.Run{}); err != nil {
		t.Fatalf("%s: %v", style, err)
	}
	if got := embeddingOf(t, p, result.Placement); testkit.JSON(got) != testkit.JSON(e) {
		t.Fatalf("%s changed the embedding of %s", style, testkit.JSON(p.Instance))
	}
	if result.Style != Ears && slices.ContainsFunc(result.Placement.Paths, func(path []model.Point) bool { return len(path) != 2 }) {
		t.Fatalf("%s bent an edge", style)
	}
	return result
}

func anyEmbedding(t *rapid.T) (*model.Problem, *model.Embedding) {
	r := dagkit.Random(testkit.Seed(t))
	if r.IntN(3) == 0 {
		return stGraphOf(t, r, 3+r.IntN(40), false)
	}
	return planted(t, 1+r.IntN(8), 1+r.IntN(6), r.Uint64())
}

// The added arcs must leave one source and one sink, and the ears must draw all of them without a crossing.
func TestAugmentationIsPlane(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		p, e := anyEmbedding(t)
		if len(p.Vertices) < 2 {
			return
		}
		c := drawEars(p, augment(p, e, &model.Run{}))
		whole := dagkit.Graph{N: len(c.x)}
		for _, arc := range c.g.arcs {
			whole.Arcs = append(whole.Arcs, [2]int{arc.Lower, arc.Upper})
		}
		q := testkit.Compile(t, whole.Free())
		pl := model.NewPlacement(q)
		for v := range q.Vertices {
			if pl.Place(v, c.point(v)); (len(q.Down[v]) == 0) != (v == c.g.source) || (len(q.Up[v]) == 0) != (v == c.g.sink) {
				t.Fatalf("vertex %d is a stray source or sink", v)
			}
		}
		for i, arc := range c.g.arcs {
			pl.Paths[i] = slices.Concat([]model.Point{c.point(arc.Lower)}, c.bends[i], []model.Point{c.point(arc.Upper)})
		}
		if err := verify.Drawing(q, pl, &model.Run{}); err != nil {
			t.Fatal(err)
		}
	})
}

func TestEarsBendTwiceAtMost(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		p, e := anyEmbedding(t)
		result := check(t, p, e, Ears)
		if result.Construction == nil {
			return
		}
		drawn := 0
		for _, ear := range result.Construction.ears {
			bends := 0
			for _, arc := range ear.arcs {
				if arc < len(p.Edges) {
					drawn, bends = drawn+1, bends+len(result.Placement.Paths[arc])-2
				}
			}
			if bends > 2 {
				t.Fatalf("an ear has %d bends", bends)
			}
		}
		if drawn != len(p.Edges) {
			t.Fatalf("the ears hold %d of %d edges", drawn, len(p.Edges))
		}
	})
}

func TestStraightStylesKeepTheEmbedding(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		p, e := anyEmbedding(t)
		for _, style := range []string{Straight, Bezier, BezierLinear} {
			check(t, p, e, style)
		}
	})
}

func TestBezierDrawsReducedGraphs(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		r := dagkit.Random(testkit.Seed(t))
		p, e := stGraphOf(t, r, 3+r.IntN(40), true)
		for _, style := range []string{Bezier, BezierLinear} {
			if result := check(t, p, e, style); result.Style != style {
				t.Fatalf("%q", result.Notes)
			}
		}
	})
}

func sketched(t testkit.TB, text string) (*model.Problem, *model.Embedding) {
	p := testkit.Fixture(t, text)
	return p, embeddingOf(t, p, p.Sketch)
}

// An ear right of a single edge is where Algorithm 3.3 fails.
func TestEarBesideSingleEdge(t *testing.T) {
	p, e := sketched(t, "s | a | t; s-a-t s-t; sketch s=0 a=1 t=0")
	if result := check(t, p, e, Bezier); result.Style != Bezier || !result.Construction.mirrored {
		t.Errorf("the triangle was not mirrored: %q", result.Notes)
	}
	p, e = sketched(t, "s | a b | t; s-a-t s-b-t s-t; sketch s=0 a=-1 b=1 t=0")
	if result := check(t, p, e, Bezier); result.Style != Straight || !strings.Contains(result.Notes[0], "single edge between s and t") {
		t.Errorf("got %s, %q", result.Style, result.Notes)
	}
}

// Corollary 3.9 moves c left as far as the line through s and b, which lies beyond the edge a–t.
func TestLinearVariantMindsTheFront(t *testing.T) {
	p, e := sketched(t, "at 0 s; at 1 a b; at 9 c; at 10 t; s-a-t s-b-c-t; sketch s=0 a=-9 b=0 c=1 t=0")
	if result := check(t, p, e, BezierLinear); result.Style != BezierLinear {
		t.Error(result.Notes)
	}
}

// The search for room must never do worse than the plain construction, and mostly do better.
func TestSpreadingEasesCrowding(t *testing.T) {
	eased := 0
	for seed := range uint64(20) {
		p, e := stGraphOf(t, dagkit.Random(seed), 16, true)
		for _, style := range []string{Bezier, BezierLinear} {
			run := &model.Run{}
			c := newConstruction(style, p, augment(p, e, run), false)
			c.placeConvex(slices.Repeat([]float64{1}, len(c.x)), run)
			plain, _ := c.crowding(e, run)
			c.spreadConvex(e, run)
			if spread, _ := c.crowding(e, run); spread > plain {
				t.Errorf("seed %d, %s: crowding grew from %v to %v", seed, style, plain, spread)
			} else if spread < plain {
				eased++
			}
		}
	}
	if eased < 30 {
		t.Errorf("only %d of 40 drawings got roomier", eased)
	}
}

func TestBezierCurve(t *testing.T) {
	// With evenly rising control points on x = y², the curve is x = y² + y(n-y)/n.
	for _, n := range []float64{2, 7, 3000} {
		var curve bezier
		for y := 0.0; y <= n; y++ {
			curve = append(curve, model.Point{y * y, y})
		}
		if y := n / 3; math.Abs(curve.xAt(y)/(y*y+y*(n-y)/n)-1) > 1e-12 {
			t.Errorf("degree %v: x is %v at %v", n, curve.xAt(y), y)
		}
	}
}

func TestStraightIsBalanced(t *testing.T) {
	p, e := sketched(t, "r | a b | c d e f; r-a-c a-d r-b-e b-f; sketch r=0 a=0 b=1 c=0 d=1 e=2 f=3")
	at := check(t, p, e, Straight).Placement.At
	for v, want := range []float64{0, -2.0 / 3, 2.0 / 3, -1.5, -0.5, 0.5, 1.5} {
		if got := at[v][0] - at[0][0]; math.Abs(got-want) > 0.02 {
			t.Errorf("%s is at %v, want %v", p.Name(v), got, want)
		}
	}
}

func TestStraightWithHugeGaps(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		r := dagkit.Random(testkit.Seed(t))
		g := dagkit.Ears(r, 3+r.IntN(25), false)
		levels := g.Levels(r, 1)
		cut := r.IntN(slices.Max(levels))
		for v := range levels {
			if levels[v] > cut {
				levels[v] += 1e9
			}
		}
		p, e := embedded(t, g, levels)
		check(t, p, e, Straight)
	})
}

func TestOtherSurfacesFallBack(t *testing.T) {
	for text, want := range map[string]string{"a b; radial": "circles", "a b; pin a=0": "partial drawing", "a b; cluster C a": "clusters"} {
		p := testkit.Fixture(t, text)
		result, err := Draw(p, testkit.BruteForceEmbedding(p), Ears, &model.Run{})
		if err != nil || result.Style != Polyline || !strings.Contains(result.Notes[0], want) {
			t.Errorf("%s: %s, %q, %v", text, result.Style, result.Notes, err)
		}
	}
}

func TestStopsInTime(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p, e := planted(t, 20, 20, 1)
	for _, style := range []string{Straight, Ears, Bezier, BezierLinear} {
		if _, err := Draw(p, e, style, model.NewRun(ctx)); !errors.Is(err, model.ErrOutOfTime) {
			t.Errorf("%s: %v", style, err)
		}
	}
}

func BenchmarkStraight(b *testing.B) {
	for _, side := range []int{10, 32, 100} {
		p, e := planted(b, side, side, 1)
		b.Run(fmt.Sprint(side*side), func(b *testing.B) {
			for b.Loop() {
				if result, _ := Draw(p, e, Straight, &model.Run{}); result.Style != Straight {
					b.Fatal(result.Notes)
				}
			}
		})
	}
}
