package bridge

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"terrace/internal/testkit"
)

func askWhy(t *testing.T, op string, request whyRequest, update, reply any) error {
	t.Helper()
	read := func(data []byte, into any) {
		if err := json.Unmarshal(data, into); err != nil {
			t.Fatal(err)
		}
	}
	data, err := Call(op, []byte(testkit.JSON(request)), func(data []byte) { read(data, update) })
	if err == nil {
		read(data, reply)
	}
	return err
}

func TestExplainReportsTheReasonAndThenRepairs(t *testing.T) {
	for instance, label := range map[string]string{
		"a b | c d | e; a-c a-d b-c b-d c-e":               "Go to circles",
		"a b | c d | e; a-c b-d; order a b; pin c=1 d=0":   "Unpin c",
		"a b c | d | e; a-d; cluster C a c; order a b c":   "Dissolve cluster C",
		"a-b-c-a c-e; sketch a=0,1 b=1,2 c=0,3 e=0,4":      "Delete edge a–b",
		"in 2.. a; in ..3 c; a-b-c b-e":                    "Delete edge b–c",
		"a b c | e; order a b c; order c b a; a-e; radial": "Drop the order (a, b, c)",
	} {
		var shown shownExplanation
		var repairs []offeredRepair
		if err := askWhy(t, "explain", whyRequest{Instance: testkit.Parse(instance)}, &shown, &repairs); err != nil {
			t.Fatalf("%s: %v", instance, err)
		}
		if !shown.Minimal || shown.Summary == "" || len(shown.Steps) == 0 || len(shown.Pieces) == 0 ||
			!strings.Contains(shown.SVG, `data-vertex="a"`) || strings.Contains(shown.SVG, `data-vertex="e"`) {
			t.Errorf("%s is shown as %s", instance, testkit.JSON(shown))
		}
		if !slices.ContainsFunc(repairs, func(r offeredRepair) bool { return r.Label == label }) {
			t.Errorf("%s: no %q in %s", instance, label, testkit.JSON(repairs))
		}
		for _, repair := range repairs {
			if p := testkit.Compile(t, repair.Instance); !testkit.BruteForce(p) || len(p.Vertices) != len(testkit.Parse(instance).Vertices) {
				t.Errorf("%s: %q gives %s", instance, repair.Label, testkit.JSON(repair.Instance))
			}
		}
	}
}

func TestExplainRepliesWithAnEmptyListWhereNoRepairIsSmall(t *testing.T) {
	const lower, upper = "a b c d e f", "u v w x y z"
	instance := lower + " | " + upper + ";"
	for _, from := range strings.Fields(lower) {
		for _, to := range strings.Fields(upper) {
			instance += " " + from + "-" + to
		}
	}
	var repairs []offeredRepair
	if err := askWhy(t, "explain", whyRequest{Instance: testkit.Parse(instance)}, &shownExplanation{}, &repairs); err != nil || repairs == nil || len(repairs) > 0 {
		t.Errorf("got %#v, %v", repairs, err)
	}
}

func TestPairOrderRepliesWithASentence(t *testing.T) {
	var sentence string
	request := whyRequest{testkit.Parse("a b | c d; a-c b-d; order a b"), "d", "c"}
	if err := askWhy(t, "pairOrder", request, nil, &sentence); err != nil || sentence != "The order is forced: c is left of d in every drawing." {
		t.Errorf("got %q, %v", sentence, err)
	}
	for _, op := range []string{"explain", "pairOrder"} {
		if err := askWhy(t, op, whyRequest{}, nil, nil); err == nil || strings.Contains(err.Error(), "defect") {
			t.Errorf("%s without an instance: %v", op, err)
		}
	}
}
