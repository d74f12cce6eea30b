package sefe

import (
	"cmp"
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver/internal/crosscheck"
)

var families = map[string]crosscheck.Family{
	"trees":    testkit.Shape{Levels: 5, Width: 7, Proper: true, Gaps: true, Features: model.Trees}.FromSeed,
	"clusters": testkit.Shape{Levels: 5, Width: 6, Proper: true, Gaps: true, Features: model.Clusters}.FromSeed,
	"strands":  func(seed uint64) *model.Instance { return strands(seed, 4+int(seed%11), 4+int(seed%5), 0.25) },
	"columns": func(seed uint64) *model.Instance {
		return columns(seed, 2+int(seed%5), 3+int(seed%4), 2+int(seed%7), 0.5)
	},
	"scatter": scatter,
}

// strands plants paths side by side that now and then start, end, fork or meet, and groups a few
// neighbours. The given share of the groups takes no account of the drawing. Most P-nodes stay large,
// so a conflict shows only after many expansions.
func strands(seed uint64, levels, width int, stray float64) *model.Instance {
	b := crosscheck.NewBuilder(seed, levels)
	event := b.Float64() / 4
	for range width {
		b.Vertex(0)
	}
	for level := 1; level < levels; level++ {
		for _, below := range b.Rows[level-1] {
			row := b.Rows[level]
			switch change := b.Float64() < event; {
			case !change:
				b.Path(below, b.Vertex(level))
			case len(b.Rows[level-1]) <= width && b.IntN(2) == 0:
				b.Path(b.Vertex(level), below, b.Vertex(level))
			case len(b.Rows[level-1]) <= width:
				b.Vertex(level)
				b.Path(below, b.Vertex(level))
			case len(row) > 0 && b.IntN(2) == 0:
				b.Path(below, row[len(row)-1])
			}
		}
	}
	for range levels/2 + b.IntN(levels) + levels*width/40 {
		row := slices.Clone(b.Rows[b.IntN(levels)])
		if len(row) < 3 {
			continue
		}
		if b.Float64() < stray {
			b.Shuffle(len(row), func(i, j int) { row[i], row[j] = row[j], row[i] })
		}
		size := 2 + b.IntN(min(len(row)-2, 6))
		var group model.Tree
		for _, id := range row[b.IntN(len(row)-size+1):][:size] {
			group.Children = append(group.Children, model.Tree{Leaf: id})
		}
		b.Trees = append(b.Trees, group)
	}
	return b.Shuffled()
}

// hierarchy gathers clusters. The cluster 0 is the whole plane, and parents come first.
type hierarchy struct {
	parents []int
	members [][]string
}

func (h *hierarchy) add(parent int) int {
	h.parents, h.members = append(h.parents, parent), append(h.members, nil)
	return len(h.parents) - 1
}

func (h *hierarchy) clusters() (clusters []model.Cluster) {
	for c := len(h.parents) - 1; c > 0; c-- {
		if id := fmt.Sprintf("C%d", c); len(h.members[c]) > 0 {
			clusters, h.members[h.parents[c]] = append(clusters, model.Cluster{ID: id, Members: h.members[c]}), append(h.members[h.parents[c]], id)
		}
	}
	return clusters
}

// columns plants nested clusters as upright strips, drops vertices into them, so that many skip levels,
// and joins the levels without crossings. An edge that would run through a strip stays with the given probability.
func columns(seed uint64, levels, width, clusters int, through float64) *model.Instance {
	b := crosscheck.NewBuilder(seed, levels)
	h := &hierarchy{}
	// owners lists the innermost cluster of each lane from left to right. A child splits a lane of its parent.
	owners := []int{h.add(model.None)}
	for range clusters {
		lane := b.IntN(len(owners))
		owners = slices.Insert(owners, lane, owners[lane], h.add(owners[lane]))
	}
	lanes := map[string]int{}
	for level := range levels {
		row := make([]int, width)
		for i := range row {
			row[i] = b.IntN(len(owners))
		}
		for _, lane := range slices.Sorted(slices.Values(row)) {
			id := b.Vertex(level)
			lanes[id], h.members[owners[lane]] = lane, append(h.members[owners[lane]], id)
		}
	}
	jumps := func(from, to int) bool {
		for lane := min(from, to) + 1; lane < max(from, to); lane++ {
			if slices.Index(owners, owners[lane]) == lane && !slices.Contains(owners[max(from, to):], owners[lane]) {
				return true
			}
		}
		return false
	}
	density := 0.7 + b.Float64()/3
	for level := 1; level < levels; level++ {
		for i, j := 0, 0; i < width && j < width; {
			below, above := b.Rows[level-1][i], b.Rows[level][j]
			if b.Float64() < density && (!jumps(lanes[below], lanes[above]) || b.Float64() < through) {
				b.Path(below, above)
			}
			if cmp.Or(lanes[below]-lanes[above], b.IntN(2)*2-1) < 0 != (b.Float64() < through/2) {
				i++
			} else {
				j++
			}
		}
	}
	b.Clusters = h.clusters()
	return b.Shuffled()
}

// scatter plants nothing: few edges, and a deep hierarchy of small clusters, most of which skip levels.
func scatter(seed uint64) *model.Instance {
	levels := 2 + int(seed%4)
	b := crosscheck.NewBuilder(seed, levels)
	h := &hierarchy{}
	h.add(model.None)
	for c := range 2 + b.IntN(6) {
		h.add(b.IntN(c + 1))
	}
	for level := range levels {
		for range 3 + b.IntN(4) {
			c := b.IntN(len(h.parents))
			h.members[c] = append(h.members[c], b.Vertex(level))
		}
		for range min(level, 1) * (3 + b.IntN(4)) {
			below, above := b.Rows[level-1], b.Rows[level]
			if edge := (model.Edge{From: below[b.IntN(len(below))], To: above[b.IntN(len(above))]}); !slices.Contains(b.Edges, edge) {
				b.Edges = append(b.Edges, edge)
			}
		}
	}
	b.Clusters = h.clusters()
	return b.Shuffled()
}

// staggered is the worst case for Lemma 2: each vertex has a level of its own, and each cluster two
// vertices far apart. Nested clusters hold the earlier ones, and make every tree as deep as it is wide.
func staggered(vertices int, nested bool) *model.Instance {
	b := crosscheck.NewBuilder(1, vertices)
	h := &hierarchy{}
	parent := h.add(model.None)
	for level := range vertices / 2 {
		if nested {
			parent = h.add(parent)
		}
		c := h.add(parent)
		h.members[c] = []string{b.Vertex(level), b.Vertex(level + vertices/2)}
	}
	b.Clusters = h.clusters()
	return b.Shuffled()
}
