package reduction

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"terrace/internal/model"
)

const (
	maxColours   = 4
	maxPerColour = 3
	maxConflicts = 8
)

// independentSet asks for one vertex of each colour, with no edge between any two of them.
type independentSet struct {
	colours [][]string
	// edges have the end of the earlier colour first.
	edges [][2]member
	// selectors has, for each colour, what shows its choice in a drawing.
	selectors []selector
}

// member is a vertex of the source graph.
type member struct{ colour, index int }

func parseIndependentSet(text string) (source, error) {
	s, known := &independentSet{colours: [][]string{nil}}, map[string]member{}
	var pairs []string
	for _, word := range strings.Fields(strings.ReplaceAll(strings.Join(items(text, separators), " "), "|", " | ")) {
		colour := len(s.colours) - 1
		if word == "|" {
			s.colours = append(s.colours, nil)
		} else if strings.Contains(word, "-") {
			pairs = append(pairs, word)
		} else if err := checkName(word); err != nil {
			return nil, err
		} else if _, twice := known[word]; twice {
			return nil, fmt.Errorf("%q is listed twice", word)
		} else {
			known[word], s.colours[colour] = member{colour, len(s.colours[colour])}, append(s.colours[colour], word)
		}
	}
	if len(s.colours) < 2 {
		return nil, errors.New(`list at least two colours, with "|" between them`)
	}
	for i, colour := range s.colours {
		if len(colour) == 0 {
			return nil, fmt.Errorf("colour %d has no vertex", i+1)
		}
		if err := model.CheckLimit("vertices of one colour", len(colour), maxPerColour); err != nil {
			return nil, err
		}
	}
	for _, pair := range pairs {
		from, to, _ := strings.Cut(pair, "-")
		a, hasFrom := known[from]
		b, hasTo := known[to]
		switch {
		case !hasFrom || !hasTo:
			return nil, fmt.Errorf("the edge %q must join two of the listed vertices, as in a-c", pair)
		case a.colour == b.colour:
			return nil, fmt.Errorf("the edge %q stays within one colour, of which only one vertex is chosen anyway", pair)
		case a.colour > b.colour:
			a, b = b, a
		}
		if edge := [2]member{a, b}; !slices.Contains(s.edges, edge) {
			s.edges = append(s.edges, edge)
		}
	}
	return s, cmp.Or(model.CheckLimit("colours", len(s.colours), maxColours), model.CheckLimit("edges", len(s.edges), maxConflicts))
}

func randomIndependentSet(rng *rand.Rand) string {
	sizes := [][]int{{2, 2}, {2, 2, 1}, {2, 1, 2}, {1, 2, 2}, {2, 2, 2}}[rng.IntN(5)]
	var colours, pairs []string
	first := 0
	for _, size := range sizes {
		var names []string
		for v := first; v < first+size; v++ {
			names = append(names, letter(v))
			for earlier := range first {
				pairs = append(pairs, letter(earlier)+"-"+letter(v))
			}
		}
		colours, first = append(colours, strings.Join(names, " ")), first+size
	}
	rng.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
	return strings.Join(colours, " | ") + "; " + strings.Join(pairs[:3+rng.IntN(2)], " ")
}

func (s *independentSet) independent(chosen []int) bool {
	return !slices.ContainsFunc(s.edges, func(e [2]member) bool {
		return chosen[e[0].colour] == e[0].index && chosen[e[1].colour] == e[1].index
	})
}

func (s *independentSet) solvable() bool {
	var choose func(chosen []int) bool
	choose = func(chosen []int) bool {
		if len(chosen) == len(s.colours) {
			return s.independent(chosen)
		}
		return slices.ContainsFunc(identity(len(s.colours[len(chosen)])), func(i int) bool { return choose(append(chosen, i)) })
	}
	return choose(nil)
}

func (s *independentSet) readBack(p *picture) ([]string, bool) {
	var chosen []int
	var names []string
	for colour, selector := range s.selectors {
		shift := selector.shift(p)
		chosen, names = append(chosen, shift), append(names, s.colours[colour][shift])
	}
	return []string{"Chosen: " + strings.Join(names, ", ")}, s.independent(chosen)
}
