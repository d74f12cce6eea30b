package render_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
	"terrace/internal/verify"
	"terrace/render"
	"terrace/solver"
)

var thesisStyles = []string{"straight", "ears", "bezier", "bezier-linear"}

func solvedBy(t testkit.TB, algorithm string, in *solver.Instance) *solver.Result {
	result, err := solver.Solve(context.Background(), in, solver.Options{Algorithm: algorithm})
	if err != nil || result.Verdict != solver.Yes {
		t.Fatalf("got %+v, %v", result, err)
	}
	return result
}

func laidIn(t testkit.TB, style string, result *solver.Result) *render.Laid {
	laid, err := render.Layout(context.Background(), result, render.LayoutOptions{Style: style})
	if err != nil {
		t.Fatalf("%s: %v", style, err)
	}
	return laid
}

func TestStylesDrawSolvedInstances(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		in, _ := testkit.Shape{Levels: 4, Width: 3, Gaps: true, Features: model.Orders | model.EdgeOrders | model.Trees}.PlantedDrawing(testkit.Seed(t))
		p, result := testkit.Compile(t, in), solvedBy(t, "auto", in)
		for _, style := range thesisStyles {
			laid := laidIn(t, style, result)
			if err := verify.Drawing(p, p.Placement(laid.Drawing), &model.Run{}); err != nil {
				t.Fatalf("%s: %v", style, err)
			}
			if laid.Style != style && (style == "ears" || laid.Style != "straight" || len(laid.Notes) == 0) {
				t.Fatalf("%s gave %s, %q", style, laid.Style, laid.Notes)
			}
		}
	})
}

func TestStylesLeaveClustersToPolyline(t *testing.T) {
	result := solvedBy(t, "auto", testkit.Fixture(t, "a b; cluster C a").Instance)
	for _, style := range thesisStyles {
		laid := laidIn(t, style, result)
		if laid.Style != "polyline" || laid.Construction != nil || !strings.Contains(strings.Join(laid.Notes, ""), "clusters") {
			t.Errorf("%s gave %s, %q", style, laid.Style, laid.Notes)
		}
	}
}

func TestConstructionPlaysInOneFrame(t *testing.T) {
	instances := []*solver.Instance{testkit.Fixture(t, "a b c | d e f; a-d b-e c-f").Instance}
	for seed := range uint64(6) {
		instances = append(instances, dagkit.Ears(dagkit.Random(seed), 14, true).Free())
	}
	for _, in := range instances {
		for _, style := range thesisStyles[1:] {
			in.View = &solver.View{Style: style}
			laid := laidIn(t, style, solvedBy(t, "auto", in))
			draw := func(opts render.FigureOptions) (svg, frame string) {
				var out strings.Builder
				if err := render.SVG(&out, in, laid.Drawing, opts); err != nil {
					t.Fatal(err)
				}
				_, frame, _ = strings.Cut(out.String(), `viewBox="`)
				return out.String(), frame[:strings.IndexByte(frame, '"')]
			}
			c, page := laid.Construction, render.FigureOptions{Page: true}
			plain, _ := draw(page)
			if whole, _ := draw(c.Whole(page)); len(whole) <= len(plain) {
				t.Errorf("%s: the construction adds nothing", style)
			}
			_, first := draw(c.Step(0, page))
			var seen []string
			for k := range c.Steps() {
				opts := c.Step(k, page)
				svg, frame := draw(opts)
				if frame != first || slices.Contains(seen, svg) || opts.Step.Text == "" || opts.Step.Line >= len(c.Pseudocode()) {
					t.Errorf("%s, step %d: frame %s after %s, repeated %t, %+v", style, k, frame, first, slices.Contains(seen, svg), opts.Step)
				}
				seen = append(seen, svg)
			}
		}
	}
}

func TestStylesObeyTheDeadline(t *testing.T) {
	result := solvedBy(t, "st-planar", dagkit.Lattice(40_000, 200).Free())
	for _, style := range thesisStyles {
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		_, err := render.Layout(ctx, result, render.LayoutOptions{Style: style})
		if !errors.Is(err, model.ErrOutOfTime) {
			t.Errorf("%s ended with %v", style, err)
		}
		cancel()
	}
}

// BenchmarkSTPlanarEars solves, draws and verifies. The time for a vertex should stay level.
func BenchmarkSTPlanarEars(b *testing.B) {
	for _, n := range []int{1_000, 10_000, 30_000, 100_000} {
		in := dagkit.Lattice(n, 50).Free()
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				if laid := laidIn(b, "ears", solvedBy(b, "st-planar", in)); laid.Style != "ears" {
					b.Fatal(laid.Notes)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/vertex")
		})
	}
}
