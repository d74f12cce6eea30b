// Package reduction turns small instances of NP-hard problems into instances of level planarity, by
// the gadgets of the hardness proofs, and reads the source problem's answer back off a drawing.
// docs/reductions.md describes the notations and the gadgets.
package reduction

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	"terrace/internal/model"
)

// Reduction is one hardness proof.
type Reduction struct {
	Name string `json:"name"`
	// From is the source problem, and To the variant that it becomes.
	From string `json:"from"`
	To   string `json:"to"`
	// Question states the source problem, Notation says how to type it, and Idea why the gadgets work.
	Question  string `json:"question"`
	Notation  string `json:"notation"`
	Idea      string `json:"idea"`
	Reference string `json:"reference"`
	// Yes and No are small examples with those answers.
	Yes string `json:"yes"`
	No  string `json:"no"`

	parse  func(text string) (source, error)
	random func(*rand.Rand) string
}

// source is an instance of a source problem.
type source interface {
	// solvable answers by brute force, without any graph.
	solvable() bool
	// build lays the gadgets out. It never looks at the answer.
	build(*graph)
	// readBack spells out the solution that a drawing shows, and reports whether it is one.
	readBack(*picture) (lines []string, valid bool)
}

// Gadget explains one tag.
type Gadget struct {
	Tag  string `json:"tag"`
	Role string `json:"role"`
}

// Built is a source instance with the graph that it becomes.
type Built struct {
	// Instance has a sketch, and expects the answer that brute force gives for the source.
	Instance *model.Instance `json:"instance"`
	// Legend lists the tags in the order in which the vertices first use them.
	Legend []Gadget `json:"legend"`

	source source
}

const maxText = 2000

// Find returns the reduction of that name.
func Find(name string) (Reduction, error) {
	for _, r := range All {
		if r.Name == name {
			return r, nil
		}
	}
	return Reduction{}, fmt.Errorf("there is no reduction %q; choose from %s", name, strings.Join(Names(), ", "))
}

// Names lists the names of All.
func Names() (names []string) {
	for _, r := range All {
		names = append(names, r.Name)
	}
	return names
}

// Build reads a source instance and makes its graph. The error names what is wrong with the text.
func (r Reduction) Build(text string) (*Built, error) {
	if err := model.CheckLimit("characters", len(text), maxText); err != nil {
		return nil, err
	}
	if strings.TrimSpace(text) == "" {
		return nil, fmt.Errorf("type an instance, such as %s", oneLine(r.Yes))
	}
	src, err := r.parse(text)
	if err != nil {
		return nil, err
	}
	g := newGraph(r.From + ": " + oneLine(text))
	src.build(g)
	g.Expected = model.No
	if src.solvable() {
		g.Expected = model.Yes
	}
	return &Built{g.Instance, g.legend, src}, nil
}

// Generate returns the text of a small source instance, the same for the same seed. A coin decides
// its answer, and instances are drawn until one has it.
func (r Reduction) Generate(seed uint64) string {
	rng := rand.New(rand.NewPCG(seed, 0x7e44ace))
	want := rng.IntN(2) == 0
	for {
		text := r.random(rng)
		if src, err := r.parse(text); err == nil && src.solvable() == want {
			return text
		}
	}
}

// ReadBack spells out the solution of the source instance that a drawing of the graph shows. It
// fails unless that really is a solution.
func (b *Built) ReadBack(d *model.Drawing) ([]string, error) {
	if d == nil {
		return nil, errors.New("there is no drawing to read")
	}
	shown := &picture{Drawing: d}
	lines, valid := b.source.readBack(shown)
	if shown.missing != "" {
		return nil, fmt.Errorf("the drawing lacks %q", shown.missing)
	}
	if !valid {
		return nil, errors.New("the drawing does not show a solution")
	}
	return lines, nil
}
