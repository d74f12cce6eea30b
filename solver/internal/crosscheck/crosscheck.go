// Package crosscheck holds the tests that every algorithm which can be watched must pass.
//
// A plain go test compares a quick share of each family with the exact engine. For the full
// comparison, run go test -v -run AgreesWithExact ./solver/internal/PACKAGE -instances 10000.
package crosscheck

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
	"terrace/solver/internal/exact"
)

var instances = flag.Int("instances", 400, "how many seeded instances of each family to compare with the exact engine")

// Family gives the same instance for the same seed.
type Family func(seed uint64) *model.Instance

// WithExact compares verdicts with the exact engine, and wants each in a fifth of the instances.
func WithExact(t *testing.T, algorithm model.Algorithm, family Family) {
	t.Helper()
	verdicts := map[model.Verdict]int{}
	for seed := range *instances {
		verdicts[testkit.Agree(t, algorithm, family(uint64(seed)), testkit.OracleOf(exact.Algorithm)).Verdict]++
	}
	t.Logf("%d yes, %d no", verdicts[model.Yes], verdicts[model.No])
	if min(verdicts[model.Yes], verdicts[model.No]) < *instances/5 {
		t.Error("one verdict is too rare for the comparison to mean much")
	}
}

type recorder []model.Step

func (r *recorder) Observe(step model.Step) bool {
	*r = append(*r, step)
	return true
}

// Watch solves a problem and returns its steps too.
func Watch(t *testing.T, algorithm model.Algorithm, p *model.Problem) (model.Outcome, []model.Step) {
	t.Helper()
	var steps recorder
	outcome, err := algorithm.Solve(p, &model.Run{Observer: &steps})
	if err != nil {
		t.Fatal(err)
	}
	return outcome, steps
}

// Steps checks that watching changes no outcome, that each step is a sentence about things in the
// instance, and that the families reach every line of the pseudocode.
func Steps(t *testing.T, algorithm model.Algorithm, families ...Family) {
	t.Helper()
	reached := make([]bool, len(algorithm.Pseudocode))
	for _, family := range families {
		for seed := range uint64(150) {
			p := testkit.Compile(t, family(seed))
			watched, steps := Watch(t, algorithm, p)
			if unwatched, _ := algorithm.Solve(p, &model.Run{}); testkit.JSON(watched) != testkit.JSON(unwatched) || len(steps) == 0 {
				t.Fatalf("seed %d: %d steps and the outcome %v, but unwatched %v", seed, len(steps), watched, unwatched)
			}
			for _, step := range steps {
				if err := checkStep(p, step); err != nil {
					t.Fatalf("seed %d: %v in %s", seed, err, testkit.JSON(step))
				}
				reached[step.Line] = true
			}
		}
	}
	if line := slices.Index(reached, false); line != model.None {
		t.Errorf("no step marks the line %q", algorithm.Pseudocode[line])
	}
}

func checkStep(p *model.Problem, step model.Step) error {
	if !strings.HasSuffix(step.Text, ".") || strings.Contains(step.Text, "%!") || strings.Contains(step.Text, "  ") {
		return errors.New("a broken sentence")
	}
	if step.Construction != nil {
		built, err := verify.Instance(step.Construction)
		if err != nil {
			return fmt.Errorf("a malformed construction (%w)", err)
		}
		p = built
	}
	vertices, edges := slices.Clone(step.Curve), []string{}
	for _, mark := range step.Marks {
		vertices, edges = append(vertices, mark.Vertices...), append(edges, mark.Edges...)
	}
	for _, chain := range step.Chains {
		for _, item := range chain.Items {
			if item.Kind == model.EdgePiece {
				edges = append(edges, item.ID)
			} else if v, known := p.VertexIndex[item.ID]; !known || p.Vertices[v].Lo != chain.Level {
				return fmt.Errorf("%q off its chain's level", item.ID)
			}
		}
	}
	return errors.Join(allKnown(vertices, p.VertexIndex), allKnown(edges, p.EdgeIndex))
}

func allKnown(ids []string, index map[string]int) error {
	for _, id := range ids {
		if _, known := index[id]; !known {
			return fmt.Errorf("the unknown id %q", id)
		}
	}
	return nil
}

// StopsInTime cancels a run at its third look at the clock, and wants it to end without a verdict
// before it looks many more times.
func StopsInTime(t *testing.T, algorithm model.Algorithm, in *model.Instance) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	run, looks := model.NewRun(ctx), 0
	run.Pulse = func(int) {
		if looks++; looks == 3 {
			cancel()
		}
	}
	if outcome, err := algorithm.Solve(testkit.Compile(t, in), run); !errors.Is(err, model.ErrOutOfTime) || looks > 6 {
		t.Errorf("got %q and the error %v after %d looks at the clock", outcome.Verdict, err, looks)
	}
}

// StopsAtLimit wants the run to end at the limit that has the given word in its name.
func StopsAtLimit(t *testing.T, algorithm model.Algorithm, in *model.Instance, word string) {
	t.Helper()
	outcome, err := algorithm.Solve(testkit.Compile(t, in), &model.Run{})
	if limit, isLimit := errors.AsType[*model.LimitError](err); !isLimit || !strings.Contains(limit.What, word) {
		t.Errorf("got %q and the error %v, want a limit on %s", outcome.Verdict, err, word)
	}
}

// Refuses checks the reason that Applies gives for each fixture.
func Refuses(t *testing.T, algorithm model.Algorithm, reasons map[string]string) {
	t.Helper()
	for fixture, want := range reasons {
		if err := algorithm.Applies(testkit.Fixture(t, fixture)); err == nil || err.Error() != want {
			t.Errorf("%s: got %v, want %q", fixture, err, want)
		}
	}
}

// Case is a named fixture with its verdict.
type Case struct {
	Name, Fixture string
	Verdict       model.Verdict
}

// Cases holds the algorithm, and the brute force as well, to the verdicts.
func Cases(t *testing.T, algorithm model.Algorithm, cases []Case) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			if got := testkit.Agree(t, algorithm, testkit.Parse(c.Fixture), testkit.BruteForce).Verdict; got != c.Verdict {
				t.Errorf("got %s, want %s", got, c.Verdict)
			}
		})
	}
}

// Benchmark times the algorithm alone, and then checks its answer.
func Benchmark(b *testing.B, algorithm model.Algorithm, in *model.Instance, want model.Verdict) {
	b.Helper()
	p := testkit.Compile(b, in)
	if err := algorithm.Applies(p); err != nil {
		b.Fatal(err)
	}
	var outcome model.Outcome
	var err error
	for b.Loop() {
		outcome, err = algorithm.Solve(p, &model.Run{})
	}
	if err == nil && outcome.Verdict == model.Yes {
		err = verify.Embedding(p, outcome.Embedding)
	}
	if err != nil || outcome.Verdict != want {
		b.Fatalf("got %q and the error %v, want %s", outcome.Verdict, err, want)
	}
}
