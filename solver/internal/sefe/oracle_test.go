package sefe

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// rotation lists the neighbours round each vertex of a connected graph.
type rotation [][]int

// hasSEFE decides the drawn SEFE instance from the definition, knowing nothing of levels or PQ-trees.
// With a connected common graph, it asks for an embedding of that graph which G1 and G2 both extend.
func hasSEFE(step *model.Step) bool {
	in, index := step.Construction, map[string]int{}
	for v, vertex := range in.Vertices {
		index[vertex.ID] = v
	}
	var graphs [3][][2]int
	for _, edge := range in.Edges {
		graph := slices.IndexFunc(step.Marks, func(mark model.Mark) bool { return slices.Contains(mark.Edges, edge.Key()) })
		graphs[graph] = append(graphs[graph], [2]int{index[edge.From], index[edge.To]})
	}
	for _, link := range step.Links {
		graphs[common] = append(graphs[common], [2]int{index[link[0]], index[link[1]]})
	}
	// The cycle first and then from left to right, so that a dead end shows early.
	urgency := func(v int) float64 {
		if in.Vertices[v].Tag == "cycle" {
			return -1
		}
		return in.Sketch.Vertices[in.Vertices[v].ID][0]
	}
	slices.SortStableFunc(graphs[common], func(e, f [2]int) int {
		return cmp.Compare(max(urgency(e[0]), urgency(e[1])), max(urgency(f[0]), urgency(f[1])))
	})
	r := make(rotation, len(in.Vertices))
	extends := func(edges [][2]int) bool {
		present := slices.DeleteFunc(slices.Clone(edges), func(e [2]int) bool { return len(r[e[0]]) == 0 || len(r[e[1]]) == 0 })
		return r.insert(present, func() bool { return true })
	}
	return r.insert(connectedOrder(graphs[common]), func() bool { return extends(graphs[onlyG1]) && extends(graphs[onlyG2]) })
}

// connectedOrder moves edges back until each touches one before it.
func connectedOrder(edges [][2]int) (order [][2]int) {
	reached := map[int]bool{}
	for len(edges) > 0 {
		at := slices.IndexFunc(edges, func(e [2]int) bool { return len(order) == 0 || reached[e[0]] || reached[e[1]] })
		order, reached[edges[at][0]], reached[edges[at][1]] = append(order, edges[at]), true, true
		edges = slices.Delete(edges, at, at+1)
	}
	return order
}

// insert tries every plane way to add the edges, giving up wherever viable fails. It leaves r as it was.
func (r rotation) insert(edges [][2]int, viable func() bool) bool {
	if len(edges) == 0 {
		return true
	}
	u, v := edges[0][0], edges[0][1]
	atU, atV := r[u], r[v]
	defer func() { r[u], r[v] = atU, atV }()
	for i := range max(1, len(atU)) {
		for j := range max(1, len(atV)) {
			r[u], r[v] = slices.Insert(slices.Clip(atU), i, v), slices.Insert(slices.Clip(atV), j, u)
			if (len(atU) == 0 || len(atV) == 0 || r.splitsAFace(u, v)) && viable() && r.insert(edges[1:], viable) {
				return true
			}
		}
	}
	return false
}

// splitsAFace reports whether an edge has different faces on its two sides. A new edge between old
// vertices keeps the embedding plane exactly then.
func (r rotation) splitsAFace(u, v int) bool {
	for from, to := u, v; from != v || to != u; {
		from, to = to, r[to][(slices.Index(r[to], from)+1)%len(r[to])]
		if from == u && to == v {
			return true
		}
	}
	return false
}
