package foreign

import (
	"terrace/internal/model"
	"terrace/internal/source"
)

// Losses says what an instance loses in a format that has a graph with levels, labels and clusters.
func Losses(formatName string, in *model.Instance) []string {
	var lost []string
	add := func(when bool, what string) {
		if when {
			lost = append(lost, what)
		}
	}
	add(len(in.Order) > 0, "the order constraints")
	add(len(in.EdgeOrder) > 0, "the edge orders")
	add(in.Partial != nil, "the partial drawing")
	add(len(in.Trees) > 0, "the trees")
	add(in.MaxWidth != 0, "the bound on the width")
	add(in.Sketch != nil, "the sketch")
	add(in.View != nil, "the view settings")
	add(in.Parked != nil, "what is kept for the other surface")
	add(in.Expected != "", "the expected verdict")
	if lost == nil {
		return nil
	}
	return []string{formatName + " does not carry " + source.List(lost) + "; JSON and the text notation do."}
}

// Nesting receives the vertices and clusters of an instance, each inside the cluster that holds it.
type Nesting struct {
	Vertex func(v model.Vertex, depth int)
	Open   func(c model.Cluster, depth int)
	Close  func(depth int)
}

// Walk visits each vertex and cluster once, also in an instance that is not well-formed.
func (n Nesting) Walk(in *model.Instance) error {
	vertices, clusters, held := map[string]model.Vertex{}, map[string]model.Cluster{}, map[string]bool{}
	var ids []string
	for _, v := range in.Vertices {
		vertices[v.ID], ids = v, append(ids, v.ID)
	}
	for _, c := range in.Clusters {
		clusters[c.ID], ids = c, append(ids, c.ID)
		for _, id := range c.Members {
			held[id] = true
		}
	}
	var err error
	var visit func(id string, depth int)
	visit = func(id string, depth int) {
		if v, waiting := vertices[id]; waiting {
			delete(vertices, id)
			n.Vertex(v, depth)
		} else if c, waiting := clusters[id]; waiting && err == nil {
			delete(clusters, id)
			err = model.CheckLimit("nested clusters", depth+1, model.MaxNesting)
			n.Open(c, depth)
			for _, member := range c.Members {
				visit(member, depth+1)
			}
			n.Close(depth)
		}
	}
	for _, anyLeft := range []bool{false, true} {
		for _, id := range ids {
			if anyLeft || !held[id] {
				visit(id, 0)
			}
		}
	}
	return err
}
