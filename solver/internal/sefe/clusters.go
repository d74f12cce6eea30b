package sefe

import (
	"cmp"
	"slices"

	"terrace/internal/model"
)

// maxNodes bounds the level-connected instance, which can be quadratic in the problem.
const maxNodes = 600_000

func checkNodes(count int) error {
	return model.CheckLimit("vertices in the level-connected instance", count, maxNodes)
}

// subdivide is the first step of Lemma 2: two new levels in each band, and a new vertex on each for
// every edge. Each new vertex joins the innermost cluster round its end of the edge that spans the
// band. The paper takes the innermost of all, which can leave no room for a connector.
func (r *reduction) subdivide() error {
	if err := checkNodes(len(r.p.Vertices) + 2*len(r.p.Edges)); err != nil {
		return err
	}
	nodeOf := r.placeVertices()
	for e, arc := range r.p.Edges {
		band := r.p.Rank[arc.Lower]
		levels := r.graph[3*band:]
		path := [...]int{
			nodeOf[arc.Lower],
			levels[1].add(node{subdivision, e, r.spanning(r.p.ClusterOf[arc.Lower], band)}),
			levels[2].add(node{subdivision, e, r.spanning(r.p.ClusterOf[arc.Upper], band)}),
			nodeOf[arc.Upper],
		}
		for i := range 3 {
			levels[i].up = append(levels[i].up, [2]int{path[i], path[i+1]})
		}
		if r.run.Spend(16) {
			break
		}
	}
	return r.run.Err()
}

// spanning climbs from a cluster to the first that meets both levels of a band, or to None.
func (r *reduction) spanning(cluster, band int) int {
	for cluster != model.None && (r.p.Clusters[cluster].LoRank > band || r.p.Clusters[cluster].HiRank <= band) {
		cluster = r.p.Clusters[cluster].Parent
		r.run.Spend(1)
	}
	return cluster
}

// levelConnect is the second step of Lemma 2: where a cluster spans two consecutive levels and holds
// no edge between them, it gets a connector, an edge between two new vertices. Children go first, as
// their connectors serve their parents too.
func (r *reduction) levelConnect() error {
	top, err := r.listClusters()
	if err != nil {
		return err
	}
	nodes := len(r.p.Vertices) + 2*len(r.p.Edges)
	connectedAt := slices.Repeat([]int{model.None}, len(r.p.Clusters))
	connect := func(cluster, i int) {
		if cluster != model.None {
			connectedAt[cluster] = i
		}
	}
	for i := range len(r.graph) - 1 {
		lower, upper := &r.graph[i], &r.graph[i+1]
		for _, edge := range lower.up {
			if connect(r.commonCluster(lower.nodes[edge[0]], upper.nodes[edge[1]]), i); r.run.Spend(2) {
				return r.run.Err()
			}
		}
		for _, c := range lower.clusters {
			if top[c] > i && connectedAt[c] != i {
				connector := [2]int{lower.add(node{connectorStart, c, c}), upper.add(node{connectorEnd, c, c})}
				lower.up, nodes = append(lower.up, connector), nodes+2
			}
			if top[c] > i {
				connect(r.p.Clusters[c].Parent, i)
			}
		}
		if err := checkNodes(nodes); err != nil || r.run.Spend(8*len(lower.clusters)) {
			return cmp.Or(err, r.run.Err())
		}
	}
	return nil
}

// listClusters tells each level the clusters that span it, and returns the top level of each.
func (r *reduction) listClusters() (top []int, err error) {
	bottom, top := slices.Repeat([]int{len(r.graph)}, len(r.p.Clusters)), make([]int, len(r.p.Clusters))
	reach := func(cluster, from, to int) {
		if cluster != model.None {
			bottom[cluster], top[cluster] = min(bottom[cluster], from), max(top[cluster], to)
		}
	}
	for i, l := range r.graph {
		for _, n := range l.nodes {
			reach(n.cluster, i, i)
		}
	}
	sections := 0
	for c, region := range slices.Backward(r.p.Clusters) {
		reach(region.Parent, bottom[c], top[c])
		sections += top[c] - bottom[c] + 1
	}
	if err := model.CheckLimit("clusters, counted once for each level of the level-connected instance", sections, model.MaxItems/4); err != nil {
		return nil, err
	}
	for c := range slices.Backward(r.p.Clusters) {
		for i := bottom[c]; i <= top[c]; i++ {
			r.graph[i].clusters = append(r.graph[i].clusters, c)
		}
		if r.run.Spend(4 * (top[c] - bottom[c] + 1)) {
			break
		}
	}
	return top, r.run.Err()
}

func (r *reduction) commonCluster(a, b node) int {
	cluster := a.cluster
	for cluster != model.None && !r.p.Encloses(cluster, b.cluster) {
		cluster = r.p.Clusters[cluster].Parent
		r.run.Spend(1)
	}
	return cluster
}

// clustersToTrees is Lemma 3: the tree of a level is the cluster hierarchy, cut down to that level.
func (r *reduction) clustersToTrees() {
	for i := range r.graph {
		l := &r.graph[i]
		// A cluster's descendants follow it in the numbering, so its nodes are a run of this list.
		sorted := make([]int, len(l.nodes))
		for n := range sorted {
			sorted[n] = n
		}
		slices.SortFunc(sorted, func(a, b int) int { return cmp.Compare(l.nodes[a].cluster, l.nodes[b].cluster) })
		start := func(cluster int) int {
			at, _ := slices.BinarySearchFunc(sorted, cluster, func(n, cluster int) int { return cmp.Compare(l.nodes[n].cluster, cluster) })
			return at
		}
		var last [2]int
		for _, c := range l.clusters {
			if bounds := [2]int{start(c), start(r.p.Clusters[c].End)}; bounds != last && bounds[1]-bounds[0] > 1 {
				l.groups, last = append(l.groups, sorted[bounds[0]:bounds[1]]), bounds
			}
		}
		if r.run.Spend(8 * (len(l.nodes) + len(l.clusters))) {
			return
		}
	}
}
