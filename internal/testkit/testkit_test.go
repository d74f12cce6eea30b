package testkit

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"terrace/internal/model"
	"terrace/internal/verify"
)

func shapes() map[string]Shape {
	all := map[string]Shape{
		"level":     {},
		"proper":    {Proper: true, Width: 4, Sketch: true},
		"radial":    {Features: model.Circles},
		"ordered":   {FullOrders: true},
		"embedded":  {FullEdgeOrders: true},
		"orders":    {Features: model.Orders},
		"pins":      {Features: model.Pins},
		"wound":     {Features: model.Circles | model.Pins},
		"trees":     {Width: 4, Features: model.Trees},
		"clusters":  {Features: model.Clusters},
		"unbounded": {Features: model.Intervals},
		"upward":    {Upward: true},
	}
	maps.Copy(all, Mixes)
	return all
}

func TestShapesGiveBothVerdictsAndValidEmbeddings(t *testing.T) {
	const runs = 200
	for name, shape := range shapes() {
		t.Run(name, func(t *testing.T) {
			yes := 0
			for seed := range uint64(runs) {
				p := Compile(t, shape.FromSeed(seed))
				if e := BruteForceEmbedding(p); e != nil {
					if yes++; verify.Embedding(p, e) != nil {
						t.Fatalf("%v\n%s", verify.Embedding(p, e), JSON(p.Instance))
					}
				}
			}
			if t.Logf("%d of %d are a yes", yes, runs); yes < runs/4 || yes > runs*19/20 {
				t.Error("one verdict is rare")
			}
		})
	}
}

func TestPlantedInstancesAreAYes(t *testing.T) {
	for name, shape := range shapes() {
		if shape.Upward || shape.Features&model.Intervals != 0 {
			shape.Levels, shape.Width = 3, 2
		}
		for seed := range uint64(30) {
			if in := shape.Planted(seed); !BruteForce(Compile(t, in)) {
				t.Fatalf("%s: %s", name, JSON(in))
			}
		}
	}
}

func TestASeedGivesOneInstance(t *testing.T) {
	for name, shape := range shapes() {
		for seed := range uint64(20) {
			if first, second := JSON(shape.FromSeed(seed)), JSON(shape.FromSeed(seed)); first != second {
				t.Fatalf("%s:\n%s\n%s", name, first, second)
			}
		}
	}
}

func TestBruteForceOnKnownInstances(t *testing.T) {
	const k22 = "a-c a-d b-c b-d"
	for text, want := range map[string]bool{
		"":                                       true,
		"a b | c d;" + k22:                       false,
		"a b | c d; radial;" + k22:               true,
		k22:                                      true,
		"in 1..2 a b c d;" + k22:                 false,
		"in 1..3 a b c d;" + k22:                 true,
		"a-b-c-a":                                false,
		"in 1..2 a b c; maxWidth 1":              false,
		"a b c; order a b; order b c a":          false,
		"a b c; order a b c; order b c a":        false,
		"a b c; tree a b; tree b c":              true,
		"a b c; tree a b; tree b (c) ; tree a c": false,
		"a b c; tree a b; tree b c; tree a c; radial":                   true,
		"a | b c; a-b a-c; edgeOrder a-b a-c; order c b":                false,
		"a b | c d; a-d b-c; pin a=0 b=1 c=0 d=1":                       false,
		"a b | c d; a-d b-c; pin a=0 b=1 c=0 d=1; radial":               true,
		"a | b c | d; a-d; cluster C b c; pin a=0 d=0 b=-1 c=1 a-d":     false,
		"a | b c | d; a-d; tree b c; pin a=0 d=0 b=-1 c=1 a-d":          true,
		"a b | c d; cluster C a d; cluster D b c; order a b; order c d": false,
	} {
		if got := BruteForce(Fixture(t, text)); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

type recorder struct{ failure string }

func (r *recorder) Helper()                           {}
func (r *recorder) Fatalf(format string, args ...any) { r.failure = fmt.Sprintf(format, args...) }

func TestAgreeCatchesAWrongVerdictAndCutsItDown(t *testing.T) {
	blindToOrders := model.Algorithm{Name: "blind", Solve: func(p *model.Problem, _ *model.Run) (model.Outcome, error) {
		if len(p.Orders) > 0 {
			return model.Refuted(), nil
		}
		return model.Found(BruteForceEmbedding(p)), nil
	}}
	var r recorder
	Agree(&r, blindToOrders, Parse("a b | spare; a-spare; order a b"), BruteForce)
	if _, small, found := strings.Cut(r.failure, "cut down"); !found || strings.Contains(small, "spare") {
		t.Errorf("the failure reads %q", r.failure)
	}
}
