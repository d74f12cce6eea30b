// Package forest decides interval planarity of bounded width for in-trees and out-trees (Jungeblut
// 2017, Chapter 4).
//
// Every schedule of such a forest can be drawn without crossings (Theorems 4.4 and 4.6), so all
// that is left is to schedule unit jobs on maxWidth machines. That is NP-hard, and is searched exactly.
package forest

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/normalform"
	"terrace/solver/internal/stgraph"
)

const (
	lineNormalForm = iota
	lineCount
	lineGreedy
	lineChoose
	lineBacktrack
	lineFill
)

// Algorithm is forest.
var Algorithm = model.Algorithm{
	Name:    "forest",
	Summary: "For in-trees and out-trees: find a schedule within the width, then draw tree after tree.",
	Source:  stgraph.Source + ", Theorems 4.4 and 4.6",
	Pseudocode: []string{
		lineNormalForm: "shrink the intervals to normal form; if one is empty: no",
		lineCount:      "if some levels must hold more than fits: no",
		lineGreedy:     "fill each level with the most urgent ready vertices",
		lineChoose:     "if one came late: try each choice, level by level",
		lineBacktrack:  "  go back when the rest cannot fit; if no choice is left: no",
		lineFill:       "draw tree after tree, path by path, from the left",
	},
	Applies: func(p *model.Problem) error {
		if err := p.Only(model.Intervals | model.WidthBound); err != nil {
			return err
		}
		_, err := roots(p)
		return err
	},
	Solve: solve,
}

// roots finds, in each component, a vertex with an in-tree below it and an out-tree above it, which
// together are all of the component. Either may be just that vertex.
func roots(p *model.Problem) ([]int, error) {
	refuse := func(v int) ([]int, error) {
		return nil, fmt.Errorf("needs in-trees and out-trees, or one of each joined at their roots; the component of %q is neither", p.Vertices[v].ID)
	}
	var found, stack []int
	seen := make([]bool, len(p.Vertices))
	// isTree follows the edges away from root, and wants one way back from each vertex.
	isTree := func(root int, away, back [][]int) bool {
		for stack = append(stack[:0], root); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, e := range away[v] {
				w := p.Edges[e].Lower + p.Edges[e].Upper - v
				if seen[w] || len(back[w]) != 1 {
					return false
				}
				seen[w], stack = true, append(stack, w)
			}
		}
		return true
	}
	for _, source := range stgraph.Ends(p.Down) {
		if seen[source] {
			continue
		}
		root := source
		for steps := 0; len(p.Up[root]) == 1 && steps < len(seen); steps++ {
			root = p.Edges[p.Up[root][0]].Upper
		}
		seen[root], found = true, append(found, root)
		if !isTree(root, p.Down, p.Up) || !isTree(root, p.Up, p.Down) {
			return refuse(source)
		}
	}
	if v := slices.Index(seen, false); v != model.None {
		return refuse(v)
	}
	return found, nil
}

func solve(p *model.Problem, run *model.Run) (model.Outcome, error) {
	form, err := normalform.Of(p, run, lineNormalForm)
	if err != nil {
		return model.Outcome{}, err
	}
	if form.Witness != nil {
		return form.Witness.Outcome(p), nil
	}
	levels := stgraph.Lowest(form, p.Edges)
	if p.MaxWidth > 0 && widest(levels) > p.MaxWidth {
		var reason string
		if levels, reason, err = schedule(p, form, run); err != nil {
			return model.Outcome{}, err
		}
		if levels == nil {
			return model.Refuted(reason), nil
		}
	} else if run.Watched() {
		run.Emit(model.Step{Line: lineGreedy, Intervals: stgraph.Pinned(p, levels), Text: "Each vertex can take its lowest level, as no level gets too wide."})
	}
	trees, err := roots(p)
	if err != nil {
		return model.Outcome{}, err
	}
	filler, err := stgraph.NewFiller(p, levels, run, lineFill)
	if err != nil {
		return model.Outcome{}, err
	}
	for _, root := range trees {
		filler.Walk(root, p.Edges, p.Down)
		filler.Walk(root, p.Edges, p.Up)
	}
	return filler.Outcome()
}

func widest(levels []int) (width int) {
	counts := map[int]int{}
	for _, level := range levels {
		counts[level]++
		width = max(width, counts[level])
	}
	return width
}
