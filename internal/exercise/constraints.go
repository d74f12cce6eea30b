package exercise

import (
	"slices"

	"terrace/internal/model"
)

// constrain reads the variant's demands off the planted places.
func (d *draft) constrain() {
	if d.has(model.Circles) {
		d.in.Surface = model.Radial
	}
	switch {
	case d.has(model.Orders):
		d.addOrders()
	case d.has(model.Pins):
		d.addPins()
	case d.has(model.EdgeOrders):
		d.addEdgeOrders()
	case d.has(model.Trees):
		d.addTrees()
	case d.has(model.Clusters):
		d.addClusters()
	}
}

func idsOf(nodes []*node) (ids []string) {
	for _, n := range nodes {
		ids = append(ids, n.id)
	}
	return ids
}

func (d *draft) addOrders() {
	for _, row := range d.rows {
		length := 2
		if d.Name == "ordered" {
			length = max(2, len(row))
		} else if d.has(model.Circles) {
			length = 3
		}
		if len(row) < length {
			continue
		}
		var chain []string
		for _, i := range slices.Sorted(slices.Values(d.Perm(len(row))[:length])) {
			chain = append(chain, row[i].id)
		}
		d.in.Order = append(d.in.Order, chain)
	}
}

func (d *draft) addPins() {
	pins := &model.Drawing{Vertices: map[string]model.Point{}, Edges: map[string][]model.Point{}}
	for _, n := range d.nodes() {
		if n.pinned = d.IntN(2) == 0; n.pinned {
			pins.Vertices[n.id] = d.point(n)
		}
	}
	for _, e := range d.edges {
		run := e[1].column - e[0].column
		if e[0].pinned && e[1].pinned && e[1].level-e[0].level == 1 && max(run, -run) < 2 {
			pins.Edges[edgeOf(e).Key()] = []model.Point{d.point(e[0]), d.point(e[1])}
		}
	}
	d.in.Partial = pins
}

func (d *draft) addEdgeOrders() {
	for _, n := range d.nodes() {
		for end := range 2 {
			others := d.neighbours(n, end)
			if len(others) < 2 || d.IntN(3) == 0 {
				continue
			}
			slices.SortStableFunc(others, func(a, b *node) int { return a.column - b.column })
			var chain []string
			for _, other := range others {
				var e [2]*node
				e[end], e[1-end] = n, other
				chain = append(chain, edgeOf(e).Key())
			}
			d.in.EdgeOrder = append(d.in.EdgeOrder, chain)
		}
	}
}

// addTrees brackets neighbours. Members are listed by name, which hides their planted order.
func (d *draft) addTrees() {
	for _, row := range d.rows {
		for at := d.IntN(2); len(row) > 2 && at+1 < len(row); at += 2 + d.IntN(2) {
			a, b := row[at].id, row[at+1].id
			d.in.Trees = append(d.in.Trees, model.Tree{Children: []model.Tree{{Leaf: min(a, b)}, {Leaf: max(a, b)}}})
		}
	}
}

// addClusters takes what lies in boxes of two levels by two columns.
func (d *draft) addClusters() {
	free := d.nodes()
	for _, id := range []string{"A", "B", "C"}[:d.difficulty] {
		level, column := d.IntN(len(d.rows)-1), d.IntN(d.columns-1)
		outside := func(n *node) bool {
			return n.level < level || n.level > level+1 || n.column < column || n.column > column+1
		}
		if members := slices.DeleteFunc(slices.Clone(free), outside); len(members) > 1 {
			d.in.Clusters = append(d.in.Clusters, model.Cluster{ID: id, Members: slices.Sorted(slices.Values(idsOf(members)))})
			free = slices.DeleteFunc(free, func(n *node) bool { return !outside(n) })
		}
	}
}
