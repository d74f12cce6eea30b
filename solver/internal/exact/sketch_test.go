package exact

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

// misplaced counts the fewest vertices that must move to turn the sketch's orders into the embedding's.
func misplaced(p *model.Problem, e *model.Embedding) (count int) {
	for _, row := range e.Rows {
		var xs []float64
		for _, item := range row.Items {
			if item.Kind != model.VertexItem {
				continue
			}
			x := p.Sketch.At[item.Index][0]
			if p.Radial {
				x = model.Reduce(x)
			}
			xs = append(xs, x)
		}
		kept := longestRise(xs)
		for start := 1; p.Radial && start < len(xs); start++ {
			kept = max(kept, longestRise(slices.Concat(xs[start:], xs[:start])))
		}
		count += len(xs) - kept
	}
	return count
}

func longestRise(xs []float64) int {
	var ends []float64
	for _, x := range xs {
		if at, _ := slices.BinarySearch(ends, x); at == len(ends) {
			ends = append(ends, x)
		} else {
			ends[at] = x
		}
	}
	return len(ends)
}

func TestValidSketchKeepsItsOrder(t *testing.T) {
	testkit.CheckN(t, 4, func(t *rapid.T) {
		seed := testkit.Seed(t)
		for i, features := range combinations() {
			in, drawing := testkit.Shape{Levels: 6, Width: 4 + i%3*10, Features: features}.PlantedDrawing(seed + uint64(i))
			in.Sketch = drawing
			for _, algorithm := range []model.Algorithm{Algorithm, unsplit} {
				outcome := testkit.Agree(t, algorithm, in, testkit.Always(model.Yes))
				if moved := misplaced(testkit.Compile(t, in), outcome.Embedding); moved > 0 {
					t.Fatalf("%s moved %d vertices\n%s", algorithm.Name, moved, testkit.JSON(in))
				}
			}
		}
	})
}

// Putting one vertex back would do, which the search should rarely exceed.
func TestNearlyValidSketchChangesLittle(t *testing.T) {
	for _, features := range []model.Features{0, model.Orders, model.Trees, model.Clusters, model.Circles, model.Circles | model.Orders} {
		const cases = 60
		total, worst := 0, 0
		for seed := range uint64(cases) {
			in, drawing := testkit.Shape{Levels: 8, Width: 12, Proper: true, Features: features}.PlantedDrawing(seed)
			random := rand.New(rand.NewPCG(seed, 0))
			stray, reach := in.Vertices[random.IntN(len(in.Vertices))], 24.0
			if features&model.Circles != 0 {
				reach = model.FullTurn
			}
			in.Sketch = &model.Drawing{Vertices: maps.Clone(drawing.Vertices), Edges: drawing.Edges}
			in.Sketch.Vertices[stray.ID] = model.Point{reach * random.Float64(), float64(*stray.Level)}
			moved := misplaced(testkit.Compile(t, in), testkit.Agree(t, Algorithm, in, testkit.Always(model.Yes)).Embedding)
			total, worst = total+moved, max(worst, moved)
		}
		if total > cases || worst > 3 {
			t.Errorf("features %b: %d vertices moved in %d cases, and %d at worst", features, total, cases, worst)
		}
	}
}
