package dotfile

import (
	"strings"

	"terrace/internal/model"
)

func (p *parser) subgraph(parent *scope) *scope {
	name := ""
	if p.keyword("subgraph") && p.next() != '{' {
		name = p.id(`the subgraph's name or "{"`).name()
	}
	s := parent.children[name]
	if s == nil {
		s = p.newScope(parent, name)
	}
	// A name alone refers to a subgraph that was opened before.
	if !p.Within("nested subgraphs", s.depth, model.MaxNesting) || name != "" && p.next() != '{' {
		return s
	}
	start := len(p.mentions)
	p.body(s)
	if len(p.mentions) > start {
		s.spans = append(s.spans, [2]int{start, len(p.mentions)})
	}
	switch wishes := &p.graph.Wishes; s.rank {
	case "same":
		wishes.Same = append(wishes.Same, p.members(operand{subgraph: s}))
	case "min", "source":
		wishes.Lowest = append(wishes.Lowest, p.members(operand{subgraph: s})...)
	case "max", "sink":
		wishes.Highest = append(wishes.Highest, p.members(operand{subgraph: s})...)
	}
	return s
}

func (p *parser) newScope(parent *scope, name string) *scope {
	p.scopes++
	p.Within("subgraphs", p.scopes, model.MaxVertices)
	s := &scope{node: parent.node, edge: parent.edge, cluster: parent.cluster, depth: parent.depth + 1}
	if s.isCluster = strings.HasPrefix(strings.ToLower(name), "cluster"); s.isCluster {
		id := name
		if own, marked := strings.CutPrefix(name, clusterPrefix); marked {
			id = own
		}
		s.cluster = p.graph.Cluster(id, parent.cluster)
	}
	if name != "" {
		if parent.children == nil {
			parent.children = map[string]*scope{}
		}
		parent.children[name] = s
	}
	return s
}

// members lists the vertices of an operand, those of a subgraph once each.
func (p *parser) members(o operand) []int {
	if o.subgraph == nil {
		return o.vertices
	}
	var list []int
	p.stamp++
	for _, span := range o.subgraph.spans {
		if !p.spend(span[1] - span[0]) {
			return nil
		}
		for _, v := range p.mentions[span[0]:span[1]] {
			if p.seen[v] != p.stamp {
				p.seen[v], list = p.stamp, append(list, int(v))
			}
		}
	}
	return list
}
