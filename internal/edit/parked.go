package edit

import (
	"cmp"
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
)

// parkPlaneOnly sets aside what circles do not have. Free vertices take the level they are drawn on.
func (e *editor) parkPlaneOnly(p *model.Problem, parked *model.Parked) error {
	for edge := range p.Edges {
		if err := mustRise(p, edge); err != nil {
			return refuse("On circles every vertex needs a level. %v", err)
		}
	}
	for i := range e.Vertices {
		v := &e.Vertices[i]
		if v.Level != nil {
			continue
		}
		if parked.Intervals == nil {
			parked.Intervals = map[string]model.Interval{}
		}
		parked.Intervals[v.ID] = *cmp.Or(v.Interval, &model.Interval{})
		v.Level, v.Interval = new(int(p.Sketch.At[i][1])), nil
	}
	parked.EdgeOrder, parked.Clusters, e.EdgeOrder, e.Clusters = e.EdgeOrder, e.Clusters, nil, nil
	if n := len(parked.Intervals); n > 0 {
		e.note("Circles need fixed levels, so %s where drawn until you switch back.", words.Count(n, "free vertex stays", "free vertices stay"))
	}
	if n := len(parked.Clusters); n > 0 {
		e.note("Clusters work on lines only. Set %d aside until you switch back.", n)
	}
	if n := len(parked.EdgeOrder); n > 0 {
		e.note("Edge orders work on lines only. Set %d aside until you switch back.", n)
	}
	return nil
}

// restorePlaneOnly brings back what was set aside, as far as it fits the graph as it is now.
func (e *editor) restorePlaneOnly(parked *model.Parked) {
	e.restoreClusters(parked.Clusters)
	e.restoreEdgeOrders(parked.EdgeOrder)
	e.restoreIntervals(parked.Intervals)
}

func (e *editor) restoreClusters(clusters []model.Cluster) {
	isCluster := set{}
	for _, c := range clusters {
		isCluster[c.ID] = true
	}
	// A vertex that was added on circles may have taken the id of a cluster.
	renamed := map[string]string{}
	e.Clusters = slices.Clone(clusters)
	for i, c := range clusters {
		if _, taken := e.problem.VertexIndex[c.ID]; taken {
			renamed[c.ID] = e.freshClusterID()
			e.Clusters[i].ID, e.Clusters[i].Label = renamed[c.ID], cmp.Or(c.Label, c.ID)
		}
	}
	for i, c := range clusters {
		e.Clusters[i].Members = nil
		for _, id := range c.Members {
			if _, isVertex := e.problem.VertexIndex[id]; isVertex || isCluster[id] {
				e.Clusters[i].Members = append(e.Clusters[i].Members, cmp.Or(renamed[id], id))
			}
		}
	}
}

func (e *editor) restoreEdgeOrders(chains [][]string) {
	p, dropped := e.problem, 0
	for _, ids := range chains {
		var chain []string
		lower, upper := map[int]bool{}, map[int]bool{}
		for _, id := range ids {
			if edge, known := p.EdgeIndex[id]; known {
				chain, lower[p.Edges[edge].Lower], upper[p.Edges[edge].Upper] = append(chain, id), true, true
			}
		}
		if len(lower) > 1 && len(upper) > 1 {
			dropped++
		} else if len(chain) >= min(2, len(ids)) && len(chain) > 0 {
			e.EdgeOrder = append(e.EdgeOrder, chain)
		}
	}
	if dropped > 0 {
		e.note("Dropped %s whose edges no longer leave their vertex on the same side.", words.Count(dropped, "edge order", "edge orders"))
	}
}

func (e *editor) restoreIntervals(intervals map[string]model.Interval) {
	ordered, freed, held := setOf(slices.Concat(e.Order...)), set{}, 0
	for _, v := range e.Vertices {
		bounds, parked := intervals[v.ID]
		switch {
		case !parked:
		case len(e.Trees)+len(e.Clusters) > 0 || ordered[v.ID],
			bounds[0] != nil && *v.Level < *bounds[0], bounds[1] != nil && *v.Level > *bounds[1]:
			held++
		default:
			freed[v.ID] = true
		}
	}
	e.pointUpward(freed)
	for i := range e.Vertices {
		if v := &e.Vertices[i]; freed[v.ID] {
			if v.Level = nil; intervals[v.ID] != (model.Interval{}) {
				v.Interval = new(intervals[v.ID])
			}
		}
	}
	if held > 0 {
		e.note("%s fixed, because of a move or a constraint made on circles.", words.Count(held, "vertex that was free stays", "vertices that were free stay"))
	}
}
