package format_test

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"

	sat "github.com/crillab/gophersat/solver"
	"pgregory.net/rapid"

	"terrace/format"
	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver"
)

func satisfiable(t testkit.TB, in *model.Instance) bool {
	t.Helper()
	text, _ := write(t, in, format.DIMACS)
	_, formula, _ := strings.Cut(text, "\np cnf ")
	var variables, clauses int
	if _, err := fmt.Sscan(formula, &variables, &clauses); err != nil || clauses != strings.Count(formula, "\n")-1 {
		t.Fatalf("the header does not count the clauses of\n%s", text)
	}
	problem, err := sat.ParseCNF(strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return sat.New(problem).Solve() == sat.Sat
}

func TestDIMACSAgreesWithTheSolver(t *testing.T) {
	for name, shape := range map[string]testkit.Shape{
		"level":    {Levels: 5, Width: 4, Gaps: true},
		"plane":    testkit.Mixes["plane"],
		"grouped":  testkit.Mixes["grouped"],
		"clusters": {Levels: 5, Width: 4, Features: model.Clusters},
		"circles":  {Width: 5, Features: model.Circles | model.Orders | model.Trees},
	} {
		t.Run(name, func(t *testing.T) {
			seen := map[model.Verdict]bool{}
			testkit.Check(t, func(t *rapid.T) {
				in := shape.Draw(t)
				result, err := solver.Solve(context.Background(), in, solver.Options{})
				if err != nil || result.Verdict == model.Unknown {
					t.Fatalf("no verdict: %v", err)
				}
				if seen[result.Verdict] = true; satisfiable(t, in) != (result.Verdict == model.Yes) {
					t.Fatalf("the formula disagrees with the verdict %s on %s", result.Verdict, testkit.JSON(in))
				}
			})
			if len(seen) < 2 {
				t.Errorf("only these verdicts were tried: %v", seen)
			}
		})
	}
}

func TestDIMACSRefusesWhatItCannotEncode(t *testing.T) {
	for text, want := range map[string]string{"a-b": "assign levels", "a | b; pin a=0; radial": "partial drawing", "a b; a-b": "inside level"} {
		if _, err := format.Write(io.Discard, testkit.Parse(text), format.DIMACS); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
