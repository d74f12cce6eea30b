package exercise

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"

	"terrace/internal/model"
	"terrace/internal/verify"
)

// Tangle makes an exercise of any instance. A sketch that has a fault stays. In a valid one, the
// vertices of each level change places, and edges lose their bends. Pins are left alone.
func Tangle(ctx context.Context, in *model.Instance) (*model.Instance, error) {
	out, random := *in, rand.New(rand.NewPCG(1, 1))
	out.Expected, out.Parked = "", nil
	for range 100 {
		p, err := verify.Instance(&out)
		if err != nil {
			return nil, err
		}
		report := verify.Inspect(p, p.Sketch, model.NewRun(ctx))
		if p.Sketch == nil || report.CrossingCount+len(report.Broken) > 0 {
			return &out, nil
		} else if report.Incomplete {
			return nil, model.ErrOutOfTime
		}
		rows := map[float64][]int{}
		for v, at := range p.Sketch.At {
			if p.Sketch.Placed[v] && (p.Pins == nil || !p.Pins.Placed[v]) {
				rows[at[1]] = append(rows[at[1]], v)
			}
		}
		out.Sketch = &model.Drawing{Vertices: p.Drawing(p.Sketch).Vertices}
		for _, y := range slices.Sorted(maps.Keys(rows)) {
			for i, j := range random.Perm(len(rows[y])) {
				out.Sketch.Vertices[p.Vertices[rows[y][i]].ID] = p.Sketch.At[rows[y][j]]
			}
		}
	}
	return nil, errors.New("your drawing is valid and stayed so when shuffled, so there would be nothing to do")
}
