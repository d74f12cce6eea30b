package dagkit

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

// Generator builds an instance with up to n vertices.
type Generator func(r *rand.Rand, n int) *model.Instance

// Agreement compares an algorithm with an oracle, and fails unless each verdict has a fair share.
func Agreement(t *testing.T, algorithm model.Algorithm, generate Generator, n int, oracle testkit.Oracle) {
	verdicts := map[model.Verdict]int{}
	testkit.Check(t, func(t *rapid.T) {
		verdicts[testkit.Agree(t, algorithm, generate(Random(testkit.Seed(t)), n), oracle).Verdict]++
	})
	yes, no := verdicts[model.Yes], verdicts[model.No]
	if t.Logf("%d yes, %d no", yes, no); min(yes, no) < (yes+no)/6 {
		t.Errorf("one verdict is rare: %d yes, %d no", yes, no)
	}
}

type recorder struct{ steps []model.Step }

func (r *recorder) Observe(step model.Step) bool {
	r.steps = append(r.steps, step)
	return true
}

// Steps returns the steps of a watched run.
func Steps(t testkit.TB, algorithm model.Algorithm, p *model.Problem) ([]model.Step, model.Outcome) {
	watcher := &recorder{}
	outcome, err := algorithm.Solve(p, &model.Run{Observer: watcher})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return watcher.steps, outcome
}

// Narration checks that watching changes no answer, that each step is a sentence about the instance,
// and that every line of the pseudocode gets a step in some run.
func Narration(t *testing.T, algorithm model.Algorithm, instances []*model.Instance) {
	reached := make([]bool, len(algorithm.Pseudocode))
	for _, in := range instances {
		p := testkit.Compile(t, in)
		steps, watched := Steps(t, algorithm, p)
		if quiet, _ := algorithm.Solve(p, &model.Run{}); testkit.JSON(quiet) != testkit.JSON(watched) {
			t.Fatalf("watching changes the answer for %s", testkit.JSON(in))
		}
		for _, step := range steps {
			reached[step.Line] = true
			if !strings.HasSuffix(step.Text, ".") || strings.Contains(step.Text, "%!") || !namesOnly(p, step) {
				t.Fatalf("bad step %s for %s", testkit.JSON(step), testkit.JSON(in))
			}
		}
	}
	if line := slices.Index(reached, false); line != model.None {
		t.Errorf("no step points to %q", algorithm.Pseudocode[line])
	}
}

func namesOnly(p *model.Problem, step model.Step) bool {
	var vertices []string
	for _, mark := range step.Marks {
		vertices = append(vertices, mark.Vertices...)
	}
	for _, link := range step.Links {
		vertices = append(vertices, link[:]...)
	}
	for id, interval := range step.Intervals {
		vertices = append(vertices, id)
		if slices.ContainsFunc(interval[:], func(end *int) bool { return end != nil && max(*end, -*end) > model.MaxCoordinate }) {
			return false
		}
	}
	return !slices.ContainsFunc(vertices, func(id string) bool { _, known := p.VertexIndex[id]; return !known })
}

// Sample returns the instances of the first seeds.
func Sample(generate Generator, n, count int) []*model.Instance {
	instances := make([]*model.Instance, count)
	for seed := range instances {
		instances[seed] = generate(Random(uint64(seed)), n)
	}
	return instances
}

// StopsInTime checks that a run whose time is up gives no verdict.
func StopsInTime(t *testing.T, algorithm model.Algorithm, in *model.Instance) {
	p, polls := testkit.Compile(t, in), 0
	if _, err := algorithm.Solve(p, &model.Run{Pulse: func(int) { polls++ }}); err != nil || polls < 4 {
		t.Fatalf("the full run read the clock %d times and gave the error %v", polls, err)
	}
	for _, allowed := range []int{1, polls / 2, polls - 1} {
		ctx, cancel := context.WithCancel(t.Context())
		run := model.NewRun(ctx)
		run.Pulse = func(int) {
			if allowed--; allowed == 0 {
				cancel()
			}
		}
		if outcome, err := algorithm.Solve(p, run); !errors.Is(err, model.ErrOutOfTime) {
			t.Errorf("a cancelled run gave %q and the error %v", outcome.Verdict, err)
		}
		cancel()
	}
}

// Refuses checks the reason why an algorithm does not apply to each fixture.
func Refuses(t *testing.T, algorithm model.Algorithm, reasons map[string]string) {
	for text, want := range reasons {
		if err := algorithm.Applies(testkit.Fixture(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: the reason is %v, want %q", text, err, want)
		}
	}
}

// Decides checks the verdict for each fixture, and that the brute force shares it.
func Decides(t *testing.T, algorithm model.Algorithm, verdicts map[string]model.Verdict) {
	for text, want := range verdicts {
		if got := testkit.Agree(t, algorithm, testkit.Parse(text), testkit.BruteForce).Verdict; got != want {
			t.Errorf("%s: %s, want %s", text, got, want)
		}
	}
}
