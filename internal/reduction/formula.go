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
	maxVariables = 7
	maxClauses   = 12
)

// formula is an instance of planar monotone 3-SAT. Its variables stand on a line in the order of
// names, and the clauses of each sign nest on one side of it.
type formula struct {
	names   []string
	clauses []clause
	// vertices stand for the variables.
	vertices []string
}

type clause struct {
	text     string
	negative bool
	// variables rise.
	variables []int
}

func parseFormula(text string) (source, error) {
	f := &formula{}
	var used [][]string
	for _, item := range items(text, separators) {
		c, names := clause{text: item, negative: item[0] == '-'}, strings.Fields(item)
		for i, word := range names {
			name, negative := strings.CutPrefix(word, "-")
			if err := checkName(name); err != nil {
				return nil, fmt.Errorf("in the clause %q, %w", item, err)
			}
			if negative != c.negative {
				return nil, fmt.Errorf("the clause %q mixes signs: negate all its variables or none", item)
			}
			names[i] = name
		}
		if names = sortedNames(names); len(names) > 3 {
			return nil, fmt.Errorf("the clause %q has more than three variables; put a comma between clauses", item)
		}
		repeated := false
		for i, earlier := range f.clauses {
			repeated = repeated || earlier.negative == c.negative && slices.Equal(used[i], names)
		}
		if !repeated {
			f.clauses, used = append(f.clauses, c), append(used, names)
		}
	}
	if len(used) == 0 {
		return nil, errors.New("there are no clauses")
	}
	names := sortedNames(slices.Concat(used...))
	if err := cmp.Or(model.CheckLimit("variables", len(names), maxVariables), model.CheckLimit("clauses", len(used), maxClauses)); err != nil {
		return nil, err
	}
	return f, f.lineUp(names, used)
}

// lineUp finds an order of the variables in which no two clauses cross.
func (f *formula) lineUp(names []string, used [][]string) error {
	f.names = make([]string, len(names))
	var first error
	planar := somePermutation(len(names), func(order []int) bool {
		for place, i := range order {
			f.names[place] = names[i]
		}
		for i := range f.clauses {
			c := &f.clauses[i]
			c.variables = c.variables[:0]
			for _, name := range used[i] {
				c.variables = append(c.variables, slices.Index(f.names, name))
			}
			slices.Sort(c.variables)
			if at := slices.IndexFunc(f.clauses[:i], c.crosses); at >= 0 {
				if first == nil {
					first = fmt.Errorf("the formula is not planar: %q crosses %q, and no other order of the variables avoids a crossing", c.text, f.clauses[at].text)
				}
				return false
			}
		}
		return true
	})
	if planar == nil {
		return first
	}
	return nil
}

func (c clause) first() int { return c.variables[0] }
func (c clause) last() int  { return c.variables[len(c.variables)-1] }

func (c clause) beside(d clause) bool { return c.last() <= d.first() || d.last() <= c.first() }

// encloses reports whether d has to lie between two neighbouring legs of c.
func (c clause) encloses(d clause) bool {
	for i := 1; i < len(c.variables); i++ {
		if c.variables[i-1] <= d.first() && d.last() <= c.variables[i] {
			return c.negative == d.negative && !c.beside(d)
		}
	}
	return false
}

func (c clause) crosses(d clause) bool {
	return c.negative == d.negative && !c.beside(d) && !c.encloses(d) && !d.encloses(c)
}

// randomFormula has short clauses too, as a small formula needs them to be unsatisfiable.
func randomFormula(rng *rand.Rand) string {
	variables, list := 3+rng.IntN(3), make([]string, 4+rng.IntN(3))
	for i := range list {
		picks := rng.Perm(variables)[:[]int{1, 2, 2, 3}[rng.IntN(4)]]
		slices.Sort(picks)
		var literals []string
		for _, v := range picks {
			literals = append(literals, []string{"", "-"}[i%2]+letter(v))
		}
		list[i] = strings.Join(literals, " ")
	}
	return strings.Join(list, ", ")
}

// satisfiedBy takes a bit for each true variable.
func (f *formula) satisfiedBy(truth int) bool {
	return !slices.ContainsFunc(f.clauses, func(c clause) bool {
		return !slices.ContainsFunc(c.variables, func(v int) bool { return (truth>>v&1 == 0) == c.negative })
	})
}

func (f *formula) solvable() bool {
	return slices.ContainsFunc(identity(1<<len(f.names)), f.satisfiedBy)
}

func (f *formula) readBack(p *picture) (lines []string, valid bool) {
	// Variables on level 0 are free if the formula holds with all of them false and with all of them true.
	least, most := 0, 0
	for v, name := range f.names {
		level := p.level(f.vertices[v])
		if level > 0 {
			least |= 1 << v
		}
		if level >= 0 {
			most |= 1 << v
		}
		lines = append(lines, name+[]string{" is false", " may be either", " is true"}[1+cmp.Compare(level, 0)])
	}
	return lines, f.satisfiedBy(least) && f.satisfiedBy(most)
}
