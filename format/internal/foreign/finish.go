package foreign

import (
	"cmp"
	"slices"

	"terrace/internal/levels"
	"terrace/internal/model"
	"terrace/internal/words"
)

// Result is the instance that a graph becomes.
type Result struct {
	Instance *model.Instance
	Notes    []string
	// LacksLevels says that the file is silent on the level of some vertex.
	LacksLevels bool
}

// Finish drops loops and merges repeated edges. The vertices on whose level the file is silent get
// one, or are left free.
func (g *Graph) Finish(leaveFree bool) Result {
	in := &model.Instance{Version: model.Version, Title: g.Title, Surface: g.Surface, Vertices: []model.Vertex{}}
	number, silent := make([]int, len(g.vertices)), 0
	for v, isGroup := range g.onlyGroups() {
		if number[v] = model.None; isGroup {
			continue
		}
		vertex := g.vertices[v]
		if vertex.ID == "" {
			vertex.ID = g.idForUnnamed()
		}
		if !vertex.stated {
			silent++
		}
		number[v], in.Vertices = len(in.Vertices), append(in.Vertices, vertex.Vertex)
	}
	assign := silent > 0 && !leaveFree
	wishes := g.Wishes
	wishes.Undirected, wishes.MinLength = g.Undirected, g.finishEdges(in, number, assign)
	in.Clusters = g.finishClusters(in.Vertices, number)
	if assign {
		in = g.assign(in, wishes, silent)
	} else if silent > 0 {
		g.leaveFree(in)
	}
	if g.Downward {
		in.View = &model.View{Downward: true}
	}
	in.Sketch = g.sketch(in, number)
	return Result{in, g.notes, silent > 0}
}

func (g *Graph) idForUnnamed() string {
	for id := "_"; ; id += "_" {
		if _, taken := g.index[id]; !taken {
			return id
		}
	}
}

// finishEdges returns the least lengths of the edges that it keeps.
func (g *Graph) finishEdges(in *model.Instance, number []int, assign bool) map[int]int {
	kept, minLength := make(map[[2]int]int, len(g.edges)), map[int]int{}
	loops, repeats := 0, 0
	for i, e := range g.edges {
		from, to := in.Vertices[number[e.from]], in.Vertices[number[e.to]]
		ends, text := [2]int{e.from, e.to}, *cmp.Or(e.text, &edgeText{})
		if assign || g.Undirected || from.Level != nil && to.Level != nil {
			ends = [2]int{min(e.from, e.to), max(e.from, e.to)}
		}
		first, repeated := kept[ends]
		switch {
		case e.from == e.to:
			loops++
			continue
		case repeated:
			repeats++
			in.Edges[first].Label = cmp.Or(in.Edges[first].Label, text.label)
		default:
			first, kept[ends] = len(in.Edges), len(in.Edges)
			in.Edges = append(in.Edges, model.Edge{ID: text.id, From: from.ID, To: to.ID, Label: text.label})
		}
		if length := g.Wishes.MinLength[i]; length > minLength[first] {
			minLength[first] = length
		}
	}
	separateKeys(in.Edges)
	if loops > 0 {
		g.Note("%s dropped.", words.Count(loops, "loop was", "loops were"))
	}
	if repeats > 0 {
		g.Note("%s merged.", words.Count(repeats, "repeated edge was", "repeated edges were"))
	}
	return minLength
}

// separateKeys makes the keys distinct. Some tools number only the edges between the same two ends.
func separateKeys(edges []model.Edge) {
	taken := make(names, len(edges))
	for i := range edges {
		e := &edges[i]
		if taken[e.ID] > 0 {
			e.ID = ""
		}
		if wanted := e.Key(); taken[wanted] > 0 {
			e.ID = taken.claim(wanted)
		} else {
			taken[wanted] = 1
		}
	}
}

func (g *Graph) assign(in *model.Instance, wishes levels.Wishes, silent int) *model.Instance {
	how := "with short edges"
	if g.Undirected {
		how = "by distance from a root"
	}
	if silent == len(in.Vertices) {
		g.Note("The file has no levels, so they were assigned %s.", how)
	} else {
		g.Note("The file gives no level for %s, so levels were assigned there %s.", words.Count(silent, "vertex", "vertices"), how)
	}
	in, notes := levels.Apply(in, wishes)
	g.notes = append(g.notes, notes...)
	return in
}

func (g *Graph) leaveFree(in *model.Instance) {
	if g.Undirected && len(in.Edges) > 0 {
		g.Note("The graph is undirected, so each edge rises from the end that the file names first.")
	}
	if len(in.Clusters) > 0 {
		g.Note("Clusters need levels, so %s left out.", words.Count(len(in.Clusters), "cluster was", "clusters were"))
		in.Clusters = nil
	}
	if w := g.Wishes; len(w.Same)+len(w.Lowest)+len(w.Highest)+len(w.MinLength) > 0 {
		g.Note("The levels are free, so rank and minlen were left out.")
	}
	if in.Surface == model.Radial {
		g.Note("Circles need levels, so the graph is on the plane.")
		in.Surface = ""
	}
}

// sketch keeps the left-to-right order of a file that gives every vertex a position.
func (g *Graph) sketch(in *model.Instance, number []int) *model.Drawing {
	rows := map[int][]int{}
	for v, n := range number {
		if n == model.None {
			continue
		}
		level := in.Vertices[n].Level
		if level == nil || !g.vertices[v].hasX {
			return nil
		}
		rows[*level] = append(rows[*level], v)
	}
	if len(rows) == 0 || in.Surface == model.Radial {
		return nil
	}
	d := &model.Drawing{Vertices: make(map[string]model.Point, len(in.Vertices))}
	for level, row := range rows {
		slices.SortFunc(row, func(a, b int) int { return cmp.Or(cmp.Compare(g.vertices[a].x, g.vertices[b].x), a-b) })
		for i, v := range row {
			d.Vertices[in.Vertices[number[v]].ID] = model.Point{float64(i) - float64(len(row)-1)/2, float64(level)}
		}
	}
	return d
}
