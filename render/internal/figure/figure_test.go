package figure

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/render/internal/layout"
	"terrace/render/internal/scene"
	"terrace/solver"
)

// picture is a figure with its curves flattened, to be judged as the eye sees it.
type picture struct {
	*figure
	edges, borders [][]scene.Point
}

func pictureOf(t testkit.TB, in *model.Instance) picture {
	result, err := solver.Solve(context.Background(), in, solver.Options{})
	if err != nil || result.Verdict != model.Yes {
		t.Fatalf("got %v and %v", result, err)
	}
	p, outcome := model.Unwrap(result)
	pl, err := layout.Polyline(p, outcome.Embedding, &model.Run{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	f, err := draw(p, p.Drawing(pl), Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	flatten := func(steps []scene.Step) []scene.Point {
		points := []scene.Point{steps[0].Point}
		walk(steps, 4, func(at scene.Point) bool { points = append(points, at); return true })
		return points
	}
	pic := picture{figure: f}
	for e := range p.Edges {
		pic.edges = append(pic.edges, flatten(f.edgePath(e)))
	}
	for _, outline := range f.outlines {
		ring := flatten(outline)
		pic.borders = append(pic.borders, append(ring, ring[0]))
	}
	return pic
}

// crossings counts where two lines cross outside the vertices.
func (pic picture) crossings(a, b []scene.Point) (count int) {
	left := func(from, to, at scene.Point) bool { return (to.X-from.X)*(at.Y-from.Y) > (to.Y-from.Y)*(at.X-from.X) }
	for i := 1; i < len(a); i++ {
		for j := 1; j < len(b); j++ {
			if math.Abs(a[i].X-b[j].X)+math.Abs(a[i].Y-b[j].Y) < 40 && left(a[i-1], a[i], b[j-1]) != left(a[i-1], a[i], b[j]) &&
				left(b[j-1], b[j], a[i-1]) != left(b[j-1], b[j], a[i]) && !pic.inVertex(a[i]) {
				count++
			}
		}
	}
	return count
}

func (pic picture) inVertex(at scene.Point) bool {
	for _, g := range pic.glyphs {
		if length(at.Minus(g.Centre)) < 6 {
			return true
		}
	}
	return false
}

func encloses(ring []scene.Point, at scene.Point) (inside bool) {
	for i := 1; i < len(ring); i++ {
		if (ring[i-1].Y > at.Y) != (ring[i].Y > at.Y) && between(ring[i-1], ring[i], at.Y) > at.X {
			inside = !inside
		}
	}
	return inside
}

func TestSmoothEdgesDoNotCross(t *testing.T) {
	for _, features := range []model.Features{0, model.Pins, model.Circles, model.Circles | model.Pins} {
		testkit.CheckN(t, 25, func(t *rapid.T) {
			in := testkit.Shape{Levels: 5, Width: 3, Gaps: true, Features: features}.Planted(testkit.Seed(t))
			pic := pictureOf(t, in)
			for e, edge := range pic.edges {
				for other := range e {
					if pic.crossings(edge, pic.edges[other]) > 0 {
						t.Fatalf("%s crosses %s in\n%s", pic.p.EdgeName(e), pic.p.EdgeName(other), testkit.JSON(in))
					}
				}
			}
		})
	}
}

func TestSmoothRegionsHoldExactlyTheirMembers(t *testing.T) {
	for _, features := range []model.Features{model.Clusters, model.Clusters | model.Pins} {
		testkit.CheckN(t, 40, func(t *rapid.T) {
			in := testkit.Shape{Levels: 4, Width: 4, Gaps: true, Features: features}.Planted(testkit.Seed(t))
			pic := pictureOf(t, in)
			for c, border := range pic.borders {
				id := pic.p.Clusters[c].ID
				for v, g := range pic.glyphs {
					if encloses(border, g.Centre) != pic.p.InCluster(v, c) {
						t.Fatalf("%s is on the wrong side of %s in\n%s", pic.p.Name(v), id, testkit.JSON(in))
					}
				}
				for e, edge := range pic.edges {
					if pic.crossings(edge, border) > 1 {
						t.Fatalf("%s crosses %s twice in\n%s", pic.p.EdgeName(e), id, testkit.JSON(in))
					}
				}
				for other := range c {
					if pic.crossings(border, pic.borders[other]) > 0 {
						t.Fatalf("%s crosses %s in\n%s", id, pic.p.Clusters[other].ID, testkit.JSON(in))
					}
				}
			}
		})
	}
}

func TestLabelsDoNotCollide(t *testing.T) {
	names := []string{"", "x", "Wide WWWW", "a label that is long enough to be wrapped into several lines", "中文标签"}
	for _, features := range []model.Features{model.Clusters, model.Pins, model.Circles} {
		testkit.CheckN(t, 40, func(t *rapid.T) {
			in := testkit.Shape{Levels: 3, Width: 4, Features: features}.Planted(testkit.Seed(t))
			for v := range in.Vertices {
				in.Vertices[v].Label = rapid.SampledFrom(names).Draw(t, "label")
			}
			for e := range in.Edges {
				in.Edges[e].Label = rapid.SampledFrom(names[:3]).Draw(t, "label")
			}
			var boxes []scene.Rect
			for _, layer := range pictureOf(t, in).layers[labels] {
				for _, text := range layer.Texts {
					box := scene.Box{Centre: text.At, HalfWidth: scene.TextWidth(text.Content, layer.Style.FontSize) / 2, HalfHeight: layer.Style.FontSize / 2}.Bounds()
					for _, other := range boxes {
						if box.Overlaps(other) {
							t.Fatalf("%q overlaps another label in\n%s", text.Content, testkit.JSON(in))
						}
					}
					boxes = append(boxes, box)
				}
			}
			if len(boxes) < len(in.Vertices) {
				t.Fatalf("%d lines for %d vertices", len(boxes), len(in.Vertices))
			}
		})
	}
}
