package edit

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"terrace/internal/model"
)

func (e *editor) cluster(id string) (*model.Cluster, error) {
	for i := range e.Clusters {
		if e.Clusters[i].ID == id {
			return &e.Clusters[i], nil
		}
	}
	return nil, refuse("That cluster is no longer there.")
}

// parents gives the id of the cluster that each member lies directly in.
func (e *editor) parents() map[string]string {
	parents := map[string]string{}
	for _, c := range e.Clusters {
		for _, member := range c.Members {
			parents[member] = c.ID
		}
	}
	return parents
}

// moveInto makes vertices or clusters direct members of a cluster, or of none, and drops emptied clusters.
func (e *editor) moveInto(parent string, members []string) {
	moved := setOf(members)
	for i := range e.Clusters {
		c := &e.Clusters[i]
		if c.Members = without(c.Members, moved); c.ID == parent {
			c.Members = append(c.Members, members...)
		}
	}
	e.Clusters = model.Without(&model.Instance{Clusters: e.Clusters}).Clusters
}

func (e *editor) freshClusterID() string {
	taken := set{}
	for _, v := range e.Vertices {
		taken[v.ID] = true
	}
	for _, c := range e.Clusters {
		taken[c.ID], taken[c.Label] = true, true
	}
	for n := 1; ; n++ {
		if id := "C" + strconv.Itoa(n); !taken[id] {
			return id
		}
	}
}

func (e *editor) makeCluster(cmd Command) error {
	if e.radial() {
		return refuse("Clusters work on lines only. Switch to lines first.")
	}
	if err := e.allLevelled("Clusters"); err != nil {
		return err
	}
	if _, err := e.selected(cmd.Vertices); err != nil {
		return err
	}
	// A cluster all of whose vertices are selected joins the new one as a whole.
	parents, selected, partial := e.parents(), setOf(cmd.Vertices), set{}
	for _, v := range e.Vertices {
		for c := parents[v.ID]; !selected[v.ID] && c != "" && !partial[c]; c = parents[c] {
			partial[c] = true
		}
	}
	var members []string
	seen := set{}
	for _, id := range cmd.Vertices {
		for parents[id] != "" && !partial[parents[id]] {
			id = parents[id]
		}
		if !seen[id] {
			members, seen[id] = append(members, id), true
		}
	}
	if len(members) == 1 && !selected[members[0]] {
		return refuse("These vertices are a cluster already.")
	}
	parent := parents[members[0]]
	for _, id := range members {
		if other := parents[id]; other != parent {
			cut, _ := e.cluster(innerOf(parents, parent, other))
			return refuse("Clusters must nest, but this one would cut across %s. Select all of that cluster, or stay inside it.", cmp.Or(cut.Label, cut.ID))
		}
	}
	id := e.freshClusterID()
	e.Clusters = append(e.Clusters, model.Cluster{ID: id, Label: strings.TrimSpace(cmd.Label)})
	if outer, err := e.cluster(parent); err == nil {
		outer.Members = append(slices.Clone(outer.Members), id)
	}
	e.moveInto(id, members)
	return nil
}

// innerOf picks, of two different clusters, one that does not enclose the other. "" encloses all.
func innerOf(parents map[string]string, a, b string) string {
	if a == "" || liesIn(parents, b, a) {
		return b
	}
	return a
}

func liesIn(parents map[string]string, member, cluster string) bool {
	for c := parents[member]; c != ""; c = parents[c] {
		if c == cluster {
			return true
		}
	}
	return false
}

// split divides the command's vertices into those inside its cluster, at any depth, and the others.
func (e *editor) split(cmd Command) (inside, outside []string, err error) {
	if _, err := e.cluster(cmd.ID); err != nil {
		return nil, nil, err
	}
	if _, err := e.selected(cmd.Vertices); err != nil {
		return nil, nil, err
	}
	parents := e.parents()
	for _, id := range cmd.Vertices {
		if liesIn(parents, id, cmd.ID) {
			inside = append(inside, id)
		} else {
			outside = append(outside, id)
		}
	}
	return inside, outside, nil
}

func (e *editor) addToCluster(cmd Command) error {
	_, outside, err := e.split(cmd)
	if err != nil {
		return err
	}
	if len(outside) == 0 {
		return refuse("The selection is in that cluster already.")
	}
	e.moveInto(cmd.ID, outside)
	return nil
}

// removeFromCluster hands vertices to the enclosing cluster, if there is one.
func (e *editor) removeFromCluster(cmd Command) error {
	inside, _, err := e.split(cmd)
	if err != nil {
		return err
	}
	if len(inside) == 0 {
		return refuse("Nothing in the selection is in that cluster.")
	}
	e.moveInto(e.parents()[cmd.ID], inside)
	return nil
}

func (e *editor) renameCluster(cmd Command) error {
	c, err := e.cluster(cmd.ID)
	if err == nil {
		c.Label = strings.TrimSpace(cmd.Label)
	}
	return err
}
