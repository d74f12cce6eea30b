package planarity

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"terrace/internal/model"
)

// isPlanarRotation checks Euler's formula in every component.
func isPlanarRotation(n int, edges [][2]int, rotation Rotation) bool {
	after := slices.Repeat([]int{none}, 2*len(edges))
	halfAt := func(e, v int) int { return 2*e + slices.Index(edges[e][:], v) }
	for v, ring := range rotation {
		for i, e := range ring {
			after[halfAt(e, v)] = halfAt(ring[(i+1)%len(ring)], v)
		}
	}
	if slices.Contains(after, none) {
		return false
	}
	faces, seen := 0, make([]bool, len(after))
	for half := range after {
		if !seen[half] {
			faces++
		}
		for ; !seen[half]; half = after[half^1] {
			seen[half] = true
		}
	}
	components, reached := 0, make([]bool, n)
	for v := range n {
		if reached[v] {
			continue
		}
		if components++; len(rotation[v]) == 0 {
			faces++
		}
		reached[v] = true
		for queue := []int{v}; len(queue) > 0; queue = queue[1:] {
			for _, e := range rotation[queue[0]] {
				if w := edges[e][0] + edges[e][1] - queue[0]; !reached[w] {
					reached[w], queue = true, append(queue, w)
				}
			}
		}
	}
	return n-len(edges)+faces == 2*components
}

// isKuratowski reports whether the edges are a subdivision of K5 or K3,3.
func isKuratowski(edges [][2]int) bool {
	near := map[int]map[int]bool{}
	for _, e := range edges {
		for i, v := range e {
			if near[v] == nil {
				near[v] = map[int]bool{}
			}
			near[v][e[1-i]] = true
		}
	}
	for v := range near {
		if ends := slices.Collect(maps.Keys(near[v])); len(ends) == 2 {
			for i, w := range ends {
				delete(near[w], v)
				near[w][ends[1-i]] = true
			}
			delete(near, v)
		}
	}
	degree := map[int]int{5: 4, 6: 3}[len(near)]
	for _, ends := range near {
		if len(ends) != degree {
			return false
		}
		for a := range ends {
			for b := range ends {
				if degree == 3 && near[a][b] {
					return false
				}
			}
		}
	}
	return degree > 0
}

// triangulation stacks each new vertex into a random face.
func triangulation(n int, random *rand.Rand) [][2]int {
	edges, faces := [][2]int{{0, 1}, {1, 2}, {0, 2}}, [][3]int{{0, 1, 2}, {0, 1, 2}}
	for v := 3; v < n; v++ {
		i := random.IntN(len(faces))
		f := faces[i]
		edges = append(edges, [2]int{v, f[0]}, [2]int{v, f[1]}, [2]int{v, f[2]})
		faces[i] = [3]int{f[0], f[1], v}
		faces = append(faces, [3]int{f[0], f[2], v}, [3]int{f[1], f[2], v})
	}
	random.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return edges
}

// Both answers are certified: a yes by its rotation, a no by a Kuratowski subgraph.
func TestAnswersHaveCertificates(t *testing.T) {
	random, yes, no := rand.New(rand.NewPCG(1, 2)), 0, 0
	for range 4000 {
		n := 3 + random.IntN(25)
		edges := triangulation(n, random)
		edges = edges[:random.IntN(len(edges)+1)]
		for range random.IntN(n) {
			if a, b := random.IntN(n), random.IntN(n); a != b {
				edges = append(edges, [2]int{a, b})
			}
		}
		rotation, planar, _ := Embed(n, edges, &model.Run{})
		if planar {
			if yes++; !isPlanarRotation(n, edges, rotation) {
				t.Fatalf("%v: the rotation %v is not planar", edges, rotation)
			}
			continue
		}
		no++
		for i := len(edges) - 1; i >= 0; i-- {
			fewer := slices.Delete(slices.Clone(edges), i, i+1)
			if planar, _ := Test(n, fewer, &model.Run{}); !planar {
				edges = fewer
			}
		}
		if !isKuratowski(edges) {
			t.Fatalf("%v is called non-planar", edges)
		}
	}
	if yes < 500 || no < 500 {
		t.Fatalf("%d planar and %d other graphs are too lopsided a sample", yes, no)
	}
}

func TestDeepAndLargeGraphs(t *testing.T) {
	const n = 100_000
	var cycle [][2]int
	for v := range n {
		cycle = append(cycle, [2]int{v, (v + 1) % n})
	}
	for _, edges := range [][][2]int{cycle, triangulation(n, rand.New(rand.NewPCG(3, 4)))} {
		if rotation, planar, _ := Embed(n, edges, &model.Run{}); !planar || !isPlanarRotation(n, edges, rotation) {
			t.Errorf("no planar rotation for %d edges", len(edges))
		}
	}
}

func TestCancelledRunGivesNoAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, _, err := Embed(3, [][2]int{{0, 1}, {1, 2}}, model.NewRun(ctx)); !errors.Is(err, model.ErrOutOfTime) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkEmbed(b *testing.B) {
	for _, n := range []int{1000, 10_000, 100_000} {
		edges := triangulation(n, rand.New(rand.NewPCG(5, 6)))
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				_, _, _ = Embed(n, edges, &model.Run{})
			}
		})
	}
}
