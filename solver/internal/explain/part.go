package explain

import (
	"slices"

	"terrace/internal/model"
)

// atom is the least that can be taken from a problem. Taking one never turns a Yes into a No.
type atom struct {
	kind atomKind
	// index is into the problem's list of that kind. In a chain, place says which member it is.
	index, place int
}

// atomKind is ordered so that an atom comes after those that it hangs on.
type atomKind uint8

const (
	vertexAtom atomKind = iota
	edgeAtom
	pinnedVertexAtom
	pinnedEdgeAtom
	orderAtom
	edgeOrderAtom
	groupAtom
	clusterAtom
	widthAtom
)

// everything lists the atoms of a problem, in the order that every list of atoms keeps.
func everything(p *model.Problem) []atom {
	var atoms []atom
	add := func(kind atomKind, count int, present func(int) bool) {
		for i := range count {
			if present == nil || present(i) {
				atoms = append(atoms, atom{kind: kind, index: i})
			}
		}
	}
	add(vertexAtom, len(p.Vertices), nil)
	add(edgeAtom, len(p.Edges), nil)
	if p.Pins != nil {
		add(pinnedVertexAtom, len(p.Vertices), func(v int) bool { return p.Pins.Placed[v] })
		add(pinnedEdgeAtom, len(p.Edges), func(e int) bool { return p.Pins.Paths[e] != nil })
	}
	for i, chain := range p.Orders {
		for place := range chain {
			atoms = append(atoms, atom{orderAtom, i, place})
		}
	}
	for i, chain := range p.EdgeOrders {
		for place := range chain.Edges {
			atoms = append(atoms, atom{edgeOrderAtom, i, place})
		}
	}
	add(groupAtom, len(p.Groups), nil)
	add(clusterAtom, len(p.Clusters), nil)
	add(widthAtom, min(p.MaxWidth, 1), nil)
	return atoms
}

// pieceOf names the piece of the problem that an atom belongs to.
func pieceOf(p *model.Problem, a atom) model.Piece {
	switch a.kind {
	case vertexAtom:
		return model.Piece{Kind: model.VertexPiece, ID: p.Vertices[a.index].ID}
	case edgeAtom:
		return model.Piece{Kind: model.EdgePiece, ID: p.Edges[a.index].ID}
	case pinnedVertexAtom:
		return model.Piece{Kind: model.PinnedVertexPiece, ID: p.Vertices[a.index].ID}
	case pinnedEdgeAtom:
		return model.Piece{Kind: model.PinnedEdgePiece, ID: p.Edges[a.index].ID}
	case orderAtom:
		return model.Piece{Kind: model.OrderPiece, Index: a.index}
	case edgeOrderAtom:
		return model.Piece{Kind: model.EdgeOrderPiece, Index: a.index}
	case groupAtom:
		return model.Piece{Kind: model.TreePiece, Index: p.Groups[a.index].Tree}
	case clusterAtom:
		return model.Piece{Kind: model.ClusterPiece, ID: p.Clusters[a.index].ID}
	}
	return model.Piece{Kind: model.MaxWidthPiece}
}

// part is some of a problem's atoms, spelt out as an instance.
type part struct {
	whole    *model.Problem
	atoms    []atom
	has      map[atom]bool
	instance *model.Instance
	// origin gives each chain and tree of the instance the piece that it was cut from.
	origin map[model.Piece]model.Piece
}

// partOf keeps those of the atoms that still say something. Its cost follows the part, not the whole.
func partOf(p *model.Problem, atoms []atom) *part {
	t := &part{whole: p, has: make(map[atom]bool, len(atoms)), origin: map[model.Piece]model.Piece{},
		instance: &model.Instance{Version: model.Version, Surface: p.Instance.Surface, Vertices: []model.Vertex{}}}
	var groups, clusters []int
	for len(atoms) > 0 {
		a, count := atoms[0], 1
		switch a.kind {
		case orderAtom, edgeOrderAtom:
			for count < len(atoms) && atoms[count].kind == a.kind && atoms[count].index == a.index {
				count++
			}
			t.addChain(atoms[:count])
		case groupAtom:
			groups = append(groups, a.index)
		case clusterAtom:
			clusters = append(clusters, a.index)
		default:
			t.add(a)
		}
		atoms = atoms[count:]
	}
	t.addGroups(groups)
	t.addClusters(clusters)
	slices.SortStableFunc(t.atoms, func(a, b atom) int { return int(a.kind) - int(b.kind) })
	return t
}

func (t *part) holds(kind atomKind, index int) bool { return t.has[atom{kind: kind, index: index}] }

func (t *part) keep(a atom) { t.atoms, t.has[a] = append(t.atoms, a), true }

func (t *part) holdsEnds(kind atomKind, edge int) bool {
	return t.holds(kind, t.whole.Edges[edge].Lower) && t.holds(kind, t.whole.Edges[edge].Upper)
}

func (t *part) add(a atom) {
	source, in := t.whole.Instance, t.instance
	switch id := pieceOf(t.whole, a).ID; {
	case a.kind == vertexAtom:
		in.Vertices = append(in.Vertices, source.Vertices[a.index])
	case a.kind == edgeAtom && t.holdsEnds(vertexAtom, a.index):
		in.Edges = append(in.Edges, source.Edges[a.index])
	case a.kind == pinnedVertexAtom && t.holds(vertexAtom, a.index):
		if in.Partial == nil {
			in.Partial = &model.Drawing{Vertices: map[string]model.Point{}, Edges: map[string][]model.Point{}}
		}
		in.Partial.Vertices[id] = source.Partial.Vertices[id]
	case a.kind == pinnedEdgeAtom && t.holds(edgeAtom, a.index) && t.holdsEnds(pinnedVertexAtom, a.index):
		in.Partial.Edges[id] = source.Partial.Edges[id]
	case a.kind == widthAtom:
		in.MaxWidth = source.MaxWidth
	default:
		return
	}
	t.keep(a)
}

// memberOf is the vertex or the edge that an atom of a chain speaks of.
func memberOf(p *model.Problem, a atom) atom {
	if a.kind == orderAtom {
		return atom{kind: vertexAtom, index: p.Orders[a.index][a.place]}
	}
	return atom{kind: edgeAtom, index: p.EdgeOrders[a.index].Edges[a.place]}
}

func (t *part) addChain(members []atom) {
	members = slices.DeleteFunc(slices.Clone(members), func(a atom) bool { return !t.has[memberOf(t.whole, a)] })
	if len(members) < arity(t.whole) {
		return
	}
	var ids []string
	for _, a := range members {
		t.keep(a)
		ids = append(ids, pieceOf(t.whole, memberOf(t.whole, a)).ID)
	}
	source, chains := pieceOf(t.whole, members[0]), &t.instance.Order
	if source.Kind == model.EdgeOrderPiece {
		chains = &t.instance.EdgeOrder
	}
	t.origin[model.Piece{Kind: source.Kind, Index: len(*chains)}] = source
	*chains = append(*chains, ids)
}

// arity is the fewest things of one level that have more than one order.
func arity(p *model.Problem) int {
	if p.Radial {
		return 3
	}
	return 2
}

// addGroups nests the groups again. Those whose enclosing groups are all gone become trees.
func (t *part) addGroups(groups []int) {
	type span struct {
		group  int
		leaves []int
	}
	var spans []span
	for _, g := range groups {
		leaves := slices.DeleteFunc(slices.Clone(t.whole.Groups[g].Vertices), func(v int) bool { return !t.holds(vertexAtom, v) })
		if len(leaves) > 1 {
			spans = append(spans, span{g, leaves})
			t.keep(atom{kind: groupAtom, index: g})
		}
	}
	treeOf := func(s span) int { return t.whole.Groups[s.group].Tree }
	// The groups come in preorder, so the next one is a child exactly when it starts at the next leaf.
	var nest func() model.Tree
	nest = func() (tree model.Tree) {
		outer := spans[0]
		spans = spans[1:]
		for leaves := outer.leaves; len(leaves) > 0; {
			if len(spans) > 0 && treeOf(spans[0]) == treeOf(outer) && spans[0].leaves[0] == leaves[0] {
				leaves = leaves[len(spans[0].leaves):]
				tree.Children = append(tree.Children, nest())
			} else {
				tree.Children = append(tree.Children, model.Tree{Leaf: t.whole.Vertices[leaves[0]].ID})
				leaves = leaves[1:]
			}
		}
		return tree
	}
	for len(spans) > 0 {
		t.origin[model.Piece{Kind: model.TreePiece, Index: len(t.instance.Trees)}] = model.Piece{Kind: model.TreePiece, Index: treeOf(spans[0])}
		t.instance.Trees = append(t.instance.Trees, nest())
	}
}

// addClusters hands the members of a cluster that is gone to the next one around it.
func (t *part) addClusters(clusters []int) {
	if len(clusters) == 0 {
		return
	}
	p, members := t.whole, map[int][]string{}
	join := func(cluster int, id string) {
		for ; cluster != model.None; cluster = p.Clusters[cluster].Parent {
			if _, kept := slices.BinarySearch(clusters, cluster); kept {
				members[cluster] = append(members[cluster], id)
				return
			}
		}
	}
	for _, a := range t.atoms[:len(t.instance.Vertices)] {
		join(p.ClusterOf[a.index], p.Vertices[a.index].ID)
	}
	for _, c := range slices.Backward(clusters) {
		if members[c] != nil {
			join(p.Clusters[c].Parent, p.Clusters[c].ID)
		}
	}
	labels := clusterLabels(p)
	for _, c := range clusters {
		if id := p.Clusters[c].ID; members[c] != nil {
			t.keep(atom{kind: clusterAtom, index: c})
			t.instance.Clusters = append(t.instance.Clusters, model.Cluster{ID: id, Label: labels[id], Members: members[c]})
		}
	}
}

func clusterLabels(p *model.Problem) map[string]string {
	labels := map[string]string{}
	for _, cluster := range p.Instance.Clusters {
		if cluster.Label != "" {
			labels[cluster.ID] = cluster.Label
		}
	}
	return labels
}

// pieces names the part as the whole problem knows it.
func (t *part) pieces() []model.Piece {
	pieces := make([]model.Piece, len(t.atoms))
	for i, a := range t.atoms {
		pieces[i] = pieceOf(t.whole, a)
	}
	return slices.Compact(pieces)
}

// where lists the part's atoms that pass a test.
func (t *part) where(test func(atom) bool) []atom {
	return slices.DeleteFunc(slices.Clone(t.atoms), func(a atom) bool { return !test(a) })
}

func (t *part) without(atoms ...atom) *part {
	gone := setOf(atoms)
	return partOf(t.whole, t.where(func(a atom) bool { return !gone[a] }))
}

func setOf[T comparable](items []T) map[T]bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return set
}
