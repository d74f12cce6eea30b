package vertexcover

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

func problem(t testkit.TB, vertices, edges int, edge func(i int) (from, to int)) *model.Problem {
	in := &model.Instance{}
	for v := range vertices {
		in.Vertices = append(in.Vertices, model.Vertex{ID: fmt.Sprint(v)})
	}
	for i := range edges {
		if from, to := edge(i); from != to {
			in.Edges = append(in.Edges, model.Edge{From: fmt.Sprint(from), To: fmt.Sprint(to)})
		}
	}
	return testkit.Compile(t, in)
}

func random(t testkit.TB, seed uint64, vertices, edges int) *model.Problem {
	r := rand.New(rand.NewPCG(seed, 0))
	return problem(t, vertices, edges, func(int) (int, int) { return r.IntN(vertices), r.IntN(vertices) })
}

func covers(p *model.Problem, holds func(v int) bool) bool {
	return !slices.ContainsFunc(p.Edges, func(e model.Arc) bool { return !holds(e.Lower) && !holds(e.Upper) })
}

func isCover(p *model.Problem, cover []int) bool {
	return covers(p, func(v int) bool { _, found := slices.BinarySearch(cover, v); return found })
}

func TestAgreesWithTryingEverySubset(t *testing.T) {
	testkit.CheckN(t, 1000, func(t *rapid.T) {
		seed := testkit.Seed(t)
		p := random(t, seed, 1+int(seed%12), int(seed/12%45))
		smallest := len(p.Vertices)
		for subset := range uint(1) << len(p.Vertices) {
			if bits.OnesCount(subset) < smallest && covers(p, func(v int) bool { return subset>>v&1 == 1 }) {
				smallest = bits.OnesCount(subset)
			}
		}
		if cover, err := Minimum(p, smallest, &model.Run{}); err != nil || len(cover) != smallest || !isCover(p, cover) {
			t.Fatalf("Minimum gave %v, %v; want a cover of %d", cover, err, smallest)
		}
		if cover, err := Minimum(p, smallest-1, &model.Run{}); err == nil {
			t.Fatalf("Minimum gave %v past its limit of %d", cover, smallest-1)
		}
		if b, err := Estimate(p, &model.Run{}); err != nil || !b.Exact() || b.Lower != smallest || !isCover(p, b.Cover) {
			t.Fatalf("Estimate gave %v, %v; want a cover of %d", b, err, smallest)
		}
		for _, work := range []int{0, 20, 60} {
			if b, _ := newGraph(p, &model.Run{}, work).bounds(quickDepth, quickDepth); b.Lower > smallest || !isCover(p, b.Cover) {
				t.Fatalf("with %d work the bounds are %v; the number is %d", work, b, smallest)
			}
		}
	})
}

func TestLargeGraphs(t *testing.T) {
	const n = 30_000
	for name, c := range map[string]struct {
		p    *model.Problem
		want int
	}{
		"path":      {problem(t, n, n-1, func(i int) (int, int) { return i, i + 1 }), n / 2},
		"five hubs": {problem(t, n, 3*(n-5), func(i int) (int, int) { return (i/3 + i%3) % 5, 5 + i/3 }), 5},
	} {
		if b, err := Estimate(c.p, &model.Run{}); err != nil || !b.Exact() || b.Lower != c.want || !isCover(c.p, b.Cover) {
			t.Errorf("%s: got %d to %d and the error %v, want %d", name, b.Lower, len(b.Cover), err, c.want)
		}
	}
	p := random(t, 1, n, 3*n)
	if b, err := Estimate(p, &model.Run{}); err != nil || !isCover(p, b.Cover) || b.Lower > len(b.Cover) || 2*len(b.Cover) > 3*b.Lower {
		t.Errorf("random: got %d to %d and the error %v", b.Lower, len(b.Cover), err)
	}
}

func TestStopsInTime(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Minimum(random(t, 1, 300, 3000), 300, model.NewRun(ctx)); !errors.Is(err, model.ErrOutOfTime) {
		t.Errorf("got the error %v", err)
	}
}

func BenchmarkEstimate(b *testing.B) {
	for _, vertices := range []int{100, 100_000} {
		p := random(b, 1, vertices, 3*vertices)
		b.Run(fmt.Sprint(vertices), func(b *testing.B) {
			for b.Loop() {
				if _, err := Estimate(p, &model.Run{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
