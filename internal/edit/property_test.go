package edit

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/answer"
	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
	"terrace/render"
	"terrace/solver"
)

// forOpened tries a property on instances as the editor holds them, with every vertex placed.
func forOpened(t *testing.T, property func(*rapid.T, *model.Instance)) {
	for name, shape := range testkit.Mixes {
		t.Run(name, func(t *testing.T) {
			testkit.Check(t, func(t *rapid.T) {
				shape.Sketch = rapid.Bool().Draw(t, "sketched")
				property(t, mustApply(t, shape.Draw(t), Command{Op: "complete"}))
			})
		})
	}
}

func anyCommand(t *rapid.T, in *model.Instance) Command {
	p := testkit.Compile(t, in)
	cmd := Command{
		Op:      rapid.SampledFrom(slices.Sorted(maps.Keys(operations))).Draw(t, "op"),
		Surface: rapid.SampledFrom([]model.Surface{model.Plane, model.Radial}).Draw(t, "surface"),
		Level:   rapid.IntRange(0, 4).Draw(t, "level"),
		Path:    rapid.SliceOfN(rapid.IntRange(0, 1), 0, 1).Draw(t, "path"),
		Drawing: in.Sketch,
	}
	for _, v := range in.Vertices {
		if rapid.IntRange(0, 2).Draw(t, "selected") == 0 {
			cmd.Vertices = append(cmd.Vertices, v.ID)
		}
	}
	if pieces := testkit.Pieces(p); len(pieces) > 0 {
		cmd.Pieces = []model.Piece{rapid.SampledFrom(pieces).Draw(t, "piece")}
	}
	if len(in.Clusters) > 0 {
		cmd.ID = rapid.SampledFrom(in.Clusters).Draw(t, "cluster").ID
	}
	return cmd
}

func TestCommandsLeaveTheirInputAndKeepEveryVertexPlaced(t *testing.T) {
	forOpened(t, func(t *rapid.T, in *model.Instance) {
		for range 6 {
			cmd, before := anyCommand(t, in), testkit.JSON(in)
			out, _, err := Apply(in, cmd)
			if testkit.JSON(in) != before {
				t.Fatalf("%s changed its input", cmd.Op)
			}
			if err != nil {
				continue
			}
			if p := testkit.Compile(t, out); len(p.Vertices) > 0 && slices.Contains(p.Sketch.Placed, false) {
				t.Fatalf("%s left a vertex without a place\n%s", cmd.Op, before)
			}
			in = out
		}
	})
}

func TestSwitchingSurfaceAndBackLosesNothing(t *testing.T) {
	forOpened(t, func(t *rapid.T, in *model.Instance) {
		home, away := in.Surface, model.Radial
		if home == model.Radial {
			away = model.Plane
		}
		there, _, err := Apply(in, Command{Op: "surface", Surface: away})
		if err != nil && !testkit.Compile(t, in).Levelled {
			return // Free vertices may be drawn where no level assignment allows them.
		}
		if err != nil {
			t.Fatalf("%v\n%s", err, testkit.JSON(in))
		}
		back := mustApply(t, there, Command{Op: "surface", Surface: home})
		back.Surface = home
		was, is := testkit.Compile(t, in), testkit.Compile(t, back)
		parts := func(p *model.Problem) string {
			for edge, path := range p.Sketch.Paths {
				if p.Radial {
					p.Sketch.Paths[edge] = turned(path, p.Sketch.At[p.Edges[edge].Lower][0])
				}
			}
			return testkit.JSON([]any{p.Vertices, p.Edges, p.Orders, p.EdgeOrders, p.Groups, p.Clusters, p.Pins, p.Sketch})
		}
		if parts(was) != parts(is) {
			t.Fatalf("before: %s\nafter: %s", testkit.JSON(in), testkit.JSON(back))
		}
	})
}

func TestAnUntangledDrawingIsValidAndCanBeLocked(t *testing.T) {
	ctx := t.Context()
	forOpened(t, func(t *rapid.T, in *model.Instance) {
		find := func(in *model.Instance) *answer.Answer {
			found, err := answer.Find(ctx, in, solver.Options{}, render.LayoutOptions{})
			if err != nil {
				t.Fatal(err)
			}
			return found
		}
		found := find(in)
		if found.Laid == nil {
			return
		}
		in = mustApply(t, in, Command{Op: "adopt", Drawing: found.Laid.Drawing})
		p := testkit.Compile(t, in)
		if report := verify.Inspect(p, p.Sketch, &model.Run{}); report.CrossingCount+len(report.Broken) > 0 {
			t.Fatalf("%s\n%s", testkit.JSON(report), testkit.JSON(in))
		}
		for _, op := range []string{"lockLevel", "lockEmbedding", "pin", "insertLevel"} {
			cmd := anyCommand(t, in)
			cmd.Op = op
			if out, _, err := Apply(in, cmd); err == nil && find(out).Laid == nil {
				t.Fatalf("%s made a no\n%s", testkit.JSON(cmd), testkit.JSON(in))
			}
		}
	})
}
