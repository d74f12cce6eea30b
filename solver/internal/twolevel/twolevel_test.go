package twolevel

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
	"terrace/solver/internal/partialorder"
)

var (
	plane   = testkit.Shape{Levels: 2, Width: 7, Gaps: true, Features: partialorder.Features}
	circles = testkit.Shape{Levels: 2, Width: 6, Gaps: true, Features: model.Circles | model.Pins}
)

// strip plants caterpillars of about the given size side by side, with isolated vertices all over.
func strip(seed uint64, vertices, size int) *crosscheck.Builder {
	b := crosscheck.NewBuilder(seed, 2)
	var ends [2]string
	for len(b.Vertices) < vertices {
		switch level := b.IntN(2); {
		case ends[0] == "" || b.IntN(size) == 0:
			ends = [2]string{b.Vertex(0), b.Vertex(1)}
		case b.IntN(4) == 0:
			b.Vertex(level)
			continue
		default:
			ends[level] = b.Vertex(level)
		}
		b.Path(ends[0], ends[1])
	}
	return b
}

func constrainedStrip(seed uint64) *model.Instance {
	b := strip(seed, 6+int(seed%12), 6)
	b.Constrain(len(b.Vertices), 3, 0.12)
	return b.Shuffled()
}

// band plants caterpillars or a ring round twisted circles and pins a part. It then moves some
// edges that are not pinned.
func band(seed uint64) *model.Instance {
	b := crosscheck.NewBuilder(seed, 2)
	b.Surface, b.Partial = model.Radial, &model.Drawing{Vertices: map[string]model.Point{}, Edges: map[string][]model.Point{}}
	sizes := [2]int{2 + b.IntN(6), 2 + b.IntN(6)}
	offsets := [2]float64{float64(b.IntN(720) - 360), float64(b.IntN(1440) - 720)}
	at := func(level, i int) model.Point {
		return model.Point{offsets[level] + float64(i*model.FullTurn/sizes[level]), float64(level)}
	}
	pinned, kept, moved := 0.5+b.Float64()/2, 0.5+b.Float64(), b.Float64()*0.8
	for level, size := range sizes {
		for i := range size {
			if id := b.Vertex(level); b.Float64() < pinned {
				b.Partial.Vertices[id] = at(level, i)
			}
		}
	}
	joined := map[model.Edge]bool{}
	for i, j := 0, 0; i < sizes[0] || j < sizes[1]; {
		edge := model.Edge{From: b.Rows[0][i%sizes[0]], To: b.Rows[1][j%sizes[1]]}
		_, fromPinned := b.Partial.Vertices[edge.From]
		_, toPinned := b.Partial.Vertices[edge.To]
		pin := fromPinned && toPinned && b.IntN(2) == 0
		if !pin && b.Float64() < moved {
			edge.To = b.Rows[1][b.IntN(sizes[1])]
		}
		if !joined[edge] && b.Float64() < kept {
			if joined[edge], b.Edges = true, append(b.Edges, edge); pin {
				b.Partial.Edges[edge.Key()] = []model.Point{at(0, i), at(1, j)}
			}
		}
		if j == sizes[1] || i < sizes[0] && b.IntN(2) == 0 {
			i++
		} else {
			j++
		}
	}
	return b.Shuffled()
}

func TestAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		shape := rapid.SampledFrom([]testkit.Shape{plane, circles}).Draw(t, "shape")
		shape.Width = 4
		testkit.Agree(t, Algorithm, shape.Draw(t), testkit.BruteForce)
	})
}

func TestAgreesWithExact(t *testing.T) {
	for name, family := range map[string]crosscheck.Family{"plane": plane.FromSeed, "strip": constrainedStrip, "band": band} {
		t.Run(name, func(t *testing.T) { crosscheck.WithExact(t, Algorithm, family) })
	}
}

func TestCases(t *testing.T) {
	crosscheck.Cases(t, Algorithm, []crosscheck.Case{
		{Name: "empty", Fixture: "", Verdict: model.Yes},
		{Name: "one circle", Fixture: "a b c; radial; pin a=10 c=5", Verdict: model.Yes},
		{Name: "fork", Fixture: "c x y z | p q r; c-p-x c-q-y c-r-z", Verdict: model.No},
		{Name: "K2,2 on the plane", Fixture: "a b | c d; a-c a-d b-c b-d", Verdict: model.No},
		{Name: "constraint through an isolated vertex", Fixture: "a i b | c d; a-c b-d; order a i b; order d c", Verdict: model.No},
		{Name: "isolated vertex inside a component", Fixture: "a i b | c; a-c b-c; order a i b", Verdict: model.Yes},
		// Cutting at the pinned edge, as Theorem 21 does, must send x and y to different copies of a.
		{Name: "edges on both sides of a pinned edge", Verdict: model.Yes,
			Fixture: "a b | x c y d; a-x a-c a-y b-d; radial; pin a=90 b=270 x=45 c=90 y=135 d=270; pin a-c"},
		{Name: "ring through a pinned edge", Fixture: "a b | c d; a-c a-d b-c b-d; radial; pin a=0 c=90; pin a-c", Verdict: model.Yes},
		{Name: "ring and another edge", Fixture: "a b e | c d f; a-c a-d b-c b-d e-f; radial", Verdict: model.No},
		// Both have the same cyclic orders, and differ only in which way round a-y goes.
		{Name: "outside the pinned wedge", Fixture: "a b | x y z; a-x a-y b-z; radial; pin a=0 x=0 y=90 z=180; pin a-x a-y@90", Verdict: model.Yes},
		{Name: "inside the pinned wedge", Fixture: "a b | x y z; a-x a-y b-z; radial; pin a=0 x=0 y=90 z=180; pin a-x a-y@-270", Verdict: model.No},
	})
}

func TestRefuses(t *testing.T) {
	crosscheck.Refuses(t, Algorithm, map[string]string{
		"a | b | c | d":              "needs at most 2 levels; this has 4",
		"a b c; tree a b":            "does not handle trees",
		"a b c; radial; order a b c": "does not handle order constraints on circles, which are NP-hard on a single level",
	})
}

func TestSteps(t *testing.T) { crosscheck.Steps(t, Algorithm, plane.FromSeed, constrainedStrip, band) }

func longStrip(vertices, size int) *model.Instance {
	b := strip(1, vertices, size)
	b.Constrain(vertices, 20, 0)
	return b.Shuffled()
}

func TestLongSpine(t *testing.T) {
	testkit.Agree(t, Algorithm, longStrip(50_000, 50_000), testkit.Always(model.Yes))
}

func TestStopsInTime(t *testing.T) { crosscheck.StopsInTime(t, Algorithm, longStrip(30_000, 10)) }

func BenchmarkGrowth(b *testing.B) {
	for _, size := range []int{10, 20_000} {
		for _, vertices := range []int{1_000, 10_000, 100_000} {
			b.Run(fmt.Sprintf("component=%d/vertices=%d", size, vertices), func(b *testing.B) {
				crosscheck.Benchmark(b, Algorithm, longStrip(vertices, size), model.Yes)
			})
		}
	}
}

func BenchmarkCircles(b *testing.B) {
	shape := circles
	shape.Width = 50_000
	crosscheck.Benchmark(b, Algorithm, shape.Planted(1), model.Yes)
}
