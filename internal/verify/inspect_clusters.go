package verify

import (
	"cmp"
	"fmt"
	"math"

	"terrace/internal/corridor"
	"terrace/internal/model"
)

// clusterBreaches finds the clusters that no region could enclose. On each level a region must
// cover its members and the edges between them, and all that is foreign to it must keep to one side.
func clusterBreaches(p *model.Problem, pl *model.Placement, run *model.Run) []Breach {
	if len(p.Clusters) == 0 {
		return nil
	}
	l, err := p.Layering()
	if err != nil {
		return nil
	}
	var found []Breach
	for k, cluster := range p.Clusters {
		h := hull{l, pl, k, map[model.Item]int{}}
		text := ""
		for r := cluster.LoRank; r <= cluster.HiRank && text == "" && !run.Spend(len(l.Rows[r])); r++ {
			text = h.intrusion(r)
		}
		if text == "" && cluster.HiRank-cluster.LoRank > 1 && run.Err() == nil {
			if _, blocker := corridor.Route(l, pl, k); blocker != model.None {
				text = fmt.Sprintf("Cluster %s has no way past %s.", clusterName(p, k), l.Name(blocker))
			}
		}
		if text != "" {
			found = append(found, Breach{model.Piece{Kind: model.ClusterPiece, ID: cluster.ID}, text})
		}
	}
	return found
}

// hull is the least that the region of one cluster must cover.
type hull struct {
	*model.Layering
	pl      *model.Placement
	cluster int
	// sides holds the side on which each foreign edge and cluster was first seen.
	sides map[model.Item]int
}

// endsInside counts the ends of a node's edge that the cluster holds. A vertex is both its ends.
func (h hull) endsInside(node int) (count int) {
	ends := [2]int{node, node}
	if item := h.Items[node]; item.Kind == model.EdgeItem {
		ends = [2]int{h.Problem.Edges[item.Index].Lower, h.Problem.Edges[item.Index].Upper}
	}
	for _, v := range ends {
		if h.Problem.InCluster(v, h.cluster) {
			count++
		}
	}
	return count
}

// intrusion says what is in the cluster's way in a row, if anything.
func (h hull) intrusion(r int) string {
	lo, hi := math.Inf(1), math.Inf(-1)
	for _, node := range h.Rows[r] {
		if x, drawn := h.X(h.pl, node); drawn && h.endsInside(node) == 2 {
			lo, hi = min(lo, x), max(hi, x)
		}
	}
	for _, node := range h.Rows[r] {
		x, drawn := h.X(h.pl, node)
		if lo > hi || !drawn || h.endsInside(node) > 0 {
			continue
		}
		if lo <= x && x <= hi {
			return fmt.Sprintf("Cluster %s must not hold %s.", clusterName(h.Problem, h.cluster), h.Name(node))
		}
		if text := h.sideChange(node, cmp.Compare(x, lo)); text != "" {
			return text
		}
	}
	return ""
}

// sideChange notes the side of the foreign edges and the foreign cluster at a node.
func (h hull) sideChange(node, side int) string {
	p := h.Problem
	changes := func(kind model.ItemKind, index int) bool {
		item := model.Item{Kind: kind, Index: int32(index)}
		h.sides[item] = cmp.Or(h.sides[item], side)
		return h.sides[item] != side
	}
	edgeLists := [2][]int{{int(h.Items[node].Index)}}
	if h.Items[node].Kind == model.VertexItem {
		edgeLists = [2][]int{p.Down[node], p.Up[node]}
		outermost := model.None
		for k := p.ClusterOf[node]; k != model.None && !p.Encloses(k, h.cluster); k = p.Clusters[k].Parent {
			outermost = k
		}
		if outermost != model.None && changes(model.LeftBorder, outermost) {
			return fmt.Sprintf("Clusters %s and %s must not cross.", clusterName(p, h.cluster), clusterName(p, outermost))
		}
	}
	for _, edges := range edgeLists {
		for _, e := range edges {
			if !p.InCluster(p.Edges[e].Lower, h.cluster) && !p.InCluster(p.Edges[e].Upper, h.cluster) && changes(model.EdgeItem, e) {
				return fmt.Sprintf("Edge %s must not run through cluster %s.", p.EdgeName(e), clusterName(p, h.cluster))
			}
		}
	}
	return ""
}

func clusterName(p *model.Problem, k int) string {
	for _, cluster := range p.Instance.Clusters {
		if cluster.ID == p.Clusters[k].ID && cluster.Label != "" {
			return cluster.Label
		}
	}
	return p.Clusters[k].ID
}
