package bridge

import (
	"encoding/json"
	"strings"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver"
)

func quietCall(t *testing.T) call { return call{ctx: t.Context(), send: func([]byte) {}} }

func TestEveryStepOfEveryRunCanBeDrawn(t *testing.T) {
	for _, sketch := range []string{"a b | c d; a-d b-c", "a b | c d; a-c a-d b-c b-d", "a | b c | d; a-b a-c b-d c-d"} {
		in := testkit.Fixture(t, sketch).Instance
		algorithms, err := solver.Algorithms(in)
		if err != nil {
			t.Fatal(err)
		}
		for _, a := range algorithms {
			r, err := trace(quietCall(t), traceRequest{in, a.Name})
			if (err != nil) != (a.Refusal != "") {
				t.Fatalf("%s on %s: error %v, refusal %q", a.Name, sketch, err, a.Refusal)
			} else if err != nil {
				continue
			}
			if len(r.Steps) < 2 || r.Capped {
				t.Errorf("%s on %s: %d steps, capped %t", a.Name, sketch, len(r.Steps), r.Capped)
			}
			for _, data := range r.Steps {
				var f frame
				if err := json.Unmarshal(data, &f); err != nil || f.Line >= len(r.Pseudocode) {
					t.Fatalf("%s on %s: %s: %v", a.Name, sketch, data, err)
				}
				if svg, err := figure(quietCall(t), figureRequest{in, &f.Step}); err != nil || !strings.Contains(svg, "data-vertex") {
					t.Errorf("%s on %s: %q is not drawn: %v", a.Name, sketch, f.Text, err)
				}
			}
		}
	}
}

func TestALongTraceIsCapped(t *testing.T) {
	var r recording
	for range mostSteps {
		if !r.Observe(model.Step{}) {
			t.Fatal("capped too soon")
		}
	}
	if r.Observe(model.Step{}) || !r.Capped || len(r.Steps) != mostSteps {
		t.Errorf("%d steps, capped %t", len(r.Steps), r.Capped)
	}
}

func TestEarsArriveOneByOne(t *testing.T) {
	r, err := traceEars(quietCall(t), traceRequest{testkit.Fixture(t, "a | b c | d; a-b a-c b-d c-d").Instance, "ears"})
	if err != nil || len(r.Steps) < 3 || !strings.Contains(string(r.Steps[1]), "svg") {
		t.Errorf("%+v, %v", r, err)
	}
	if _, err := traceEars(quietCall(t), traceRequest{testkit.Fixture(t, "a b | c d; a-c a-d b-c b-d").Instance, "ears"}); err == nil {
		t.Error("a no was drawn")
	}
}
