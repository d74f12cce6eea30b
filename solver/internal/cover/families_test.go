package cover

import (
	"slices"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
	"terrace/solver/internal/partialorder"
)

var (
	long   = testkit.Shape{Levels: 5, Width: 4, Gaps: true, Features: model.Orders}
	proper = testkit.Shape{Levels: 4, Width: 4, Proper: true, Gaps: true, Features: partialorder.Features}

	cores       = scattering(4, 4, []int{3, 3, 3, 4})
	scattered   = scattering(2, 14, []int{0, 1, 1, 1, 2, 2, 2, 2, 2, 3})
	transitions = planting(func(b *crosscheck.Builder) mix {
		return mix{hubs: 3 + b.IntN(4), levels: 5 + b.IntN(4), moves: 20 + b.IntN(30), leaves: 1, paths: 8}
	})
	leaves = planting(func(b *crosscheck.Builder) mix {
		return mix{hubs: 3 + b.IntN(3), levels: 3 + b.IntN(6), moves: 15 + b.IntN(30), leaves: 1}
	})
	ears = planting(func(b *crosscheck.Builder) mix {
		return mix{hubs: 3 + b.IntN(4), levels: 8 + b.IntN(16), moves: 40 + b.IntN(100), leaves: 1 + b.IntN(2), paths: b.IntN(2), ears: 5, thirdEdges: 5}
	})

	families = map[string]crosscheck.Family{
		"long": long.FromSeed, "proper": proper.FromSeed, "scattered": scattered,
		"cores": cores, "transitions": transitions, "leaves": leaves, "ears": ears,
	}
)

// hang adds a vertex with an edge to each of the hubs that is on another level.
func hang(b *crosscheck.Builder, level int, hubs ...int) string {
	v := b.Vertex(level)
	for _, hub := range hubs {
		if *b.Vertices[hub].Level != level {
			b.Path(v, b.Vertices[hub].ID)
		}
	}
	return v
}

// scattering hangs vertices of the given degrees on a few hubs, with no drawing in mind.
func scattering(leastHubs, mostOthers int, degrees []int) crosscheck.Family {
	return func(seed uint64) *model.Instance {
		b := crosscheck.NewBuilder(seed, 3+int(seed%7))
		hubs := leastHubs + b.IntN(4)
		for hub := range hubs {
			hang(b, b.IntN(len(b.Rows)), b.Perm(hub)[:min(hub, b.IntN(4)/3)]...)
		}
		for range 2 + b.IntN(mostOthers-1) {
			hang(b, b.IntN(len(b.Rows)), b.Perm(hubs)[:min(hubs, degrees[b.IntN(len(degrees))])]...)
		}
		for _, row := range b.Rows {
			b.Shuffle(len(row), func(i, j int) { row[i], row[j] = row[j], row[i] })
		}
		b.Constrain(b.IntN(2*len(b.Vertices)), 3, 0)
		return b.Shuffled()
	}
}

// saturate keeps adding constraints and vertices, mostly ears of a few pairs, and takes back each that
// cannot be drawn. That leaves few drawings, which is where a missing guess would show.
func saturate(seed uint64, drawable func(*model.Instance) bool) *model.Instance {
	b := crosscheck.NewBuilder(seed, 6+int(seed%7))
	hubs, levels, upsideDown := 3+b.IntN(4), len(b.Rows), b.IntN(2) == 0
	// Hubs near one end leave room for deep nests at the other.
	for hub := range hubs {
		level := b.IntN([]int{3, levels / 2, levels}[min(hub/2+b.IntN(2), 2)])
		if upsideDown {
			level = levels - 1 - level
		}
		hang(b, level, b.Perm(hub)[:min(hub, b.IntN(4)/3)]...)
	}
	pairs := [][]int{{0, 1}, {0, 1}, {0, 1}, b.Perm(hubs)[:2], b.Perm(hubs)[:2]}
	tries := 30 + b.IntN(40)
	for try := range 2 * tries {
		before, rows := b.Instance, slices.Clone(b.Rows)
		row := b.Rows[*b.Vertices[b.IntN(len(b.Vertices))].Level]
		if b.IntN(tries) > try-tries/3 {
			ends := pairs[b.IntN(len(pairs))]
			if kind := b.IntN(10); kind < 4 {
				ends = b.Perm(hubs)[:1+kind/3*2]
			}
			hang(b, b.IntN(levels), ends...)
		} else if order := b.Perm(len(row)); len(row) > 1 {
			b.Order = append(b.Order, []string{row[order[0]], row[order[1]]})
		} else {
			continue
		}
		if !drawable(&b.Instance) {
			b.Instance, b.Rows = before, rows
		}
	}
	return &b.Instance
}
