package solver

import (
	"fmt"
	"slices"
	"strings"

	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/solver/internal/cover"
	"terrace/solver/internal/coverproper"
	"terrace/solver/internal/cycle"
	"terrace/solver/internal/exact"
	"terrace/solver/internal/forest"
	"terrace/solver/internal/interval"
	"terrace/solver/internal/sefe"
	"terrace/solver/internal/singlesource"
	"terrace/solver/internal/stplanar"
	"terrace/solver/internal/sweep"
	"terrace/solver/internal/threelevel"
	"terrace/solver/internal/twolevel"
	"terrace/solver/internal/width"
)

// exactFor is the engine that decides every instance of the problem's kind.
func exactFor(p *model.Problem) model.Algorithm {
	if p.Levelled {
		return exact.Algorithm
	}
	return interval.Algorithm
}

// algorithmsFor lists all algorithms, whether they apply or not.
func algorithmsFor(p *model.Problem) []model.Algorithm {
	return []model.Algorithm{
		exactFor(p),
		twolevel.Algorithm,
		threelevel.Algorithm,
		width.Algorithm,
		sweep.Algorithm,
		coverproper.Algorithm,
		cover.Algorithm,
		sefe.Algorithm,
		stplanar.Algorithm,
		singlesource.Algorithm,
		cycle.Algorithm,
		forest.Algorithm,
	}
}

func choose(p *model.Problem, name string) (model.Algorithm, error) {
	all := algorithmsFor(p)
	i := slices.IndexFunc(all, func(a model.Algorithm) bool { return a.Name == name })
	if i < 0 {
		names := []string{"auto"}
		for _, a := range all {
			names = append(names, a.Name)
		}
		return model.Algorithm{}, fmt.Errorf("there is no algorithm %q; choose from %s", name, strings.Join(names, ", "))
	}
	if err := all[i].Applies(p); err != nil {
		return model.Algorithm{}, fmt.Errorf("the algorithm %s %w", name, err)
	}
	return all[i], nil
}

// Algorithm describes one of the algorithms that Options can name.
type Algorithm struct {
	Name    string `json:"name"`
	Summary string `json:"summary"`
	// Source is the reference.
	Source string `json:"source"`
	// Pseudocode holds the lines that the steps of a run point to.
	Pseudocode []string `json:"pseudocode"`
	// Refusal says why it does not apply to the instance, and is empty where it does.
	Refusal string `json:"refusal,omitempty"`
}

// Algorithms lists every algorithm, and says of each whether it applies to the instance.
func Algorithms(in *Instance) ([]Algorithm, error) {
	p, err := verify.Instance(in)
	if err != nil {
		return nil, err
	}
	var list []Algorithm
	for _, a := range algorithmsFor(p) {
		entry := Algorithm{Name: a.Name, Summary: a.Summary, Source: a.Source, Pseudocode: slices.Clone(a.Pseudocode)}
		if err := a.Applies(p); err != nil {
			entry.Refusal = err.Error()
		}
		list = append(list, entry)
	}
	return list, nil
}
