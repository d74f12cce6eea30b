package exact

import "terrace/internal/model"

// standing is where a node or an edge must lie with respect to a cluster.
type standing uint8

const (
	outside standing = iota
	// leaving edges have only their lower end inside, and entering ones only their upper end.
	leaving
	entering
	inside
	// enclosing are the borders of the cluster itself and of those around it.
	enclosing
)

func edgeStanding(p *model.Problem, edge, cluster int) standing {
	s := outside
	if p.InCluster(p.Edges[edge].Lower, cluster) {
		s |= leaving
	}
	if p.InCluster(p.Edges[edge].Upper, cluster) {
		s |= entering
	}
	return s
}

func (f *formula) standing(node, cluster int) standing {
	p, item := f.Problem, f.Items[node]
	switch index := int(item.Index); {
	case item.Kind == model.EdgeItem:
		return edgeStanding(p, index, cluster)
	case item.Kind == model.VertexItem:
		if p.InCluster(index, cluster) {
			return inside
		}
	case p.Encloses(index, cluster):
		return enclosing
	case p.Encloses(cluster, index):
		return inside
	}
	return outside
}

// crossSection is a cluster in one row: its borders there, and in the next row if it goes on.
type crossSection struct {
	cluster, row        int
	left, right         int
	goesOn              bool
	nextLeft, nextRight int
}

func (f *formula) crossSections(yield func(crossSection) bool) {
	for _, cluster := range f.clusters {
		region := f.Problem.Clusters[cluster]
		for row := region.LoRank; row <= region.HiRank; row++ {
			c := crossSection{cluster: cluster, row: row - f.firstRow, goesOn: row < region.HiRank}
			if c.left, c.right = f.BorderNodes(cluster, row); c.goesOn {
				c.nextLeft, c.nextRight = f.BorderNodes(cluster, row+1)
			}
			if f.run.Spend(4*len(f.rows[c.row])) || !yield(c) {
				return
			}
		}
	}
}

// tieClusters keeps what is outside a cluster on one side of both its borders, all the way up.
func (f *formula) tieClusters() {
	for c := range f.crossSections {
		for _, node := range f.rows[c.row] {
			if f.standing(node, c.cluster) != outside {
				continue
			}
			f.tie(node, c.left, node, c.right)
			if item, row := f.Items[node], f.RowOf[node]; c.goesOn && f.isBorder(node) && row < f.Problem.Clusters[item.Index].HiRank {
				f.tie(node, c.left, f.Node(item, row+1), c.nextLeft)
			}
		}
		for _, s := range f.bands[c.row] {
			if c.goesOn && edgeStanding(f.Problem, s.Edge, c.cluster) == outside {
				f.tie(s.Lower, c.left, s.Upper, c.nextLeft)
			}
		}
	}
}

// requireClusters keeps what is inside between the borders, and an edge that has left on its side.
func (f *formula) requireClusters() {
	for c := range f.crossSections {
		f.requireChain(c.left, c.right)
		for _, node := range f.rows[c.row] {
			if f.standing(node, c.cluster) == inside {
				f.requireChain(c.left, node, c.right)
			}
		}
		if !c.goesOn {
			continue
		}
		for _, s := range f.bands[c.row] {
			if way := edgeStanding(f.Problem, s.Edge, c.cluster); way == leaving || way == entering {
				enters := way == entering
				f.solver.AddClause(f.leftOf(s.Lower, c.left).If(enters), f.leftOf(s.Upper, c.nextLeft).If(!enters))
				f.solver.AddClause(f.leftOf(c.right, s.Lower).If(enters), f.leftOf(c.nextRight, s.Upper).If(!enters))
			}
		}
	}
}
