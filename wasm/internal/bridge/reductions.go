package bridge

import (
	"bytes"
	"encoding/json"
	"slices"

	"terrace/internal/model"
	"terrace/internal/reduction"
	"terrace/internal/transform"
)

func init() {
	register("reductions", func(call, struct{}) ([]reduction.Reduction, error) { return reduction.All, nil })
	register("reduce", reduce)
	register("readBack", readBack)
	register("transform", applyTransformation)
}

type reductionRequest struct {
	Name   string `json:"name"`
	Source string `json:"source"`
	// Instance is the open graph, and Drawing the solver's drawing of it, if there is one.
	Instance *model.Instance `json:"instance"`
	Drawing  *model.Drawing  `json:"drawing"`
}

func reduce(_ call, request reductionRequest) (*reduction.Built, error) {
	r, err := reduction.Find(request.Name)
	if err != nil {
		return nil, err
	}
	return r.Build(request.Source)
}

type reading struct {
	// Lines spell out a checked solution of the source instance, if the drawing shows one.
	Lines []string `json:"lines,omitempty"`
	// Edited says that the open graph no longer asks what the reduction built, so its no proves nothing.
	Edited bool `json:"edited"`
	// Expected is the answer that brute force finds for the source instance.
	Expected model.Verdict `json:"expected"`
}

func readBack(c call, request reductionRequest) (reading, error) {
	built, err := reduce(c, request)
	if err != nil {
		return reading{}, err
	}
	reply := reading{Expected: built.Instance.Expected,
		Edited: request.Instance == nil || !bytes.Equal(questionOf(request.Instance), questionOf(built.Instance))}
	if request.Drawing != nil {
		if reply.Lines, err = built.ReadBack(request.Drawing); err != nil && !reply.Edited {
			return reading{}, err
		}
	}
	return reply, nil
}

// questionOf spells out the parts of an instance on which its verdict depends.
func questionOf(in *model.Instance) []byte {
	q := model.Instance{Vertices: slices.Clone(in.Vertices), Edges: slices.Clone(in.Edges), Order: in.Order, EdgeOrder: in.EdgeOrder,
		Partial: in.Partial, Trees: in.Trees, Clusters: slices.Clone(in.Clusters), MaxWidth: in.MaxWidth}
	if in.Surface == model.Radial {
		q.Surface = model.Radial
	}
	for i := range q.Vertices {
		q.Vertices[i].Label, q.Vertices[i].Tag = "", ""
	}
	for i := range q.Edges {
		q.Edges[i].Label = ""
	}
	for i := range q.Clusters {
		q.Clusters[i].Label = ""
	}
	// The instance came as JSON, or from a reduction, so it holds nothing that JSON cannot.
	data, _ := json.Marshal(q)
	return data
}

type transformRequest struct {
	Name     string          `json:"name"`
	Instance *model.Instance `json:"instance"`
}

func applyTransformation(c call, request transformRequest) (*transform.Result, error) {
	ctx, cancel := c.within(inspectionTime)
	defer cancel()
	return transform.Apply(request.Name, request.Instance, model.NewRun(ctx))
}
