package explain

import (
	"strings"

	"terrace/internal/model"
	"terrace/solver/internal/narrate"
)

// capital starts a sentence. It is for Terrace's own words: a name keeps its case.
func capital(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

// joined lists phrases as prose does.
func joined(phrases []string) string {
	return narrate.List(upTo(len(phrases)), func(i int) string { return phrases[i] })
}

func upTo(count int) []int {
	indices := make([]int, count)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

func edgeList(p *model.Problem, edges []int) string {
	if len(edges) == 1 {
		return "edge " + p.EdgeName(edges[0])
	}
	return "edges " + narrate.List(edges, p.EdgeName)
}

func chainText(p *model.Problem, chain []int, name func(int) string) string {
	if p.Radial {
		return "(" + narrate.Sequence(chain, name, ", ") + ")"
	}
	return narrate.Sequence(chain, name, " < ")
}
