package verify_test

import (
	"fmt"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
)

func TestInspectFindsEachCrossingOnce(t *testing.T) {
	for text, want := range map[string]string{
		"a b | c d; a-d b-c":                                             "",
		"a b | c d; a-d b-c; sketch a=0 b=2 c=0":                         "",
		"a b | c d; a-d b-c; sketch a=0 b=2 c=0 d=2":                     "[1 1.5] a->d b->c;",
		"a b | c d; a-c b-d; sketch a=0 b=1 c=0 d=1 a-c@2,1.5":           "[1 1.25] a->c b->d;[1 1.75] a->c b->d;",
		"a b | c d; a-c b-d; sketch a=0 b=1 c=0 d=1 a-c@1,1.25@1,1.5":    "[1 1.25] a->c b->d;",
		"a | b | c; a-c a-b b-c; sketch a=0 b=1 c=2":                     "[1 2] a->c b;",
		"a b | c; a-c b-c; sketch a=0 b=0 c=1":                           "[0 1] a b;",
		"a b | c d; radial; a-d b-c; sketch a=350 b=10 c=350 d=10":       "[0 1.5] a->d b->c;",
		"a b | c d; radial; a-c b-d; sketch a=0 b=180 c=0 d=180 a-c@720": "[180 1.75] a->c b->d;[180 1.25] a->c b->d;",
		"a | b c; radial; a-b a-c; sketch a=0 b=0 c=180 a-c@-180":        "",
		"a-b c-d; sketch a=0,2 b=2,1 c=0,1 d=2,2":                        "[1 1.5] a->b c->d;",
	} {
		p := testkit.Fixture(t, text)
		report, got := verify.Inspect(p, p.Sketch, &model.Run{}), ""
		for _, c := range report.Crossings {
			got += fmt.Sprint(c.At, " ", c.Pieces[0].ID, " ", c.Pieces[1].ID, ";")
		}
		if got != want || report.CrossingCount != len(report.Crossings) {
			t.Errorf("%s: got %d, %q; want %q", text, report.CrossingCount, got, want)
		}
	}
}

func TestInspectCountsPastItsList(t *testing.T) {
	p := testkit.Fixture(t, "a b | c d; radial; a-c b-d; sketch a=0 b=180 c=0 d=180 a-c@360000000000")
	if report := verify.Inspect(p, p.Sketch, &model.Run{}); report.CrossingCount != 1e9 || len(report.Crossings) != verify.MaxListedCrossings {
		t.Errorf("counted %d and listed %d", report.CrossingCount, len(report.Crossings))
	}
}

func TestInspectSaysWhatIsBroken(t *testing.T) {
	for text, want := range map[string]string{
		"a b c; order a b; order c b; sketch a=0 b=1 c=2":                 "order 1: c must be left of b.",
		"a b c; order c a b; sketch a=0 b=1":                              "",
		"a b c d; tree (a c) d; sketch a=0 b=1 c=2 d=3":                   "tree 0: a, c and d must stay together.",
		"a-b; sketch a=0,1 b=1,1":                                         "edge 0: The edge from a to b must rise.",
		"a b | c d; maxWidth 1; sketch a=0 b=1 c=0 d=1":                   "maxWidth 0: Level 1 holds 2 vertices, and may hold 1.",
		"a b | c; a-c b-c; edgeOrder b-c a-c; sketch a=0 b=1 c=0":         "edgeOrder 0: At c, edge b–c must be left of edge a–c.",
		"a b c; cluster C a c; sketch a=0 b=1 c=2":                        "cluster 0: Cluster C must not hold b.",
		"a | b c | d; a-d; cluster C b c; sketch a=1 b=0 c=2 d=1":         "cluster 0: Cluster C must not hold edge a–d.",
		"a | b c | d; a-d; cluster C a b c; sketch a=1 b=0 c=2 d=1":       "",
		"a b | c d; b-c; cluster C a d; sketch a=0 b=1 c=0 d=1":           "cluster 0: Edge b–c must not run through cluster C.",
		"a b | c d; cluster C a d; cluster D b c; sketch a=0 b=1 c=0 d=1": "cluster 0: Clusters C and D must not cross.cluster 0: Clusters D and C must not cross.",
	} {
		p, got := testkit.Fixture(t, text), ""
		for _, breach := range verify.Inspect(p, p.Sketch, &model.Run{}).Broken {
			got += fmt.Sprint(breach.Piece.Kind, " ", breach.Piece.Index, ": ", breach.Text)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestInspectAcceptsPlantedClusters(t *testing.T) {
	for seed := range uint64(100) {
		p, pl := planted(t, testkit.Shape{Levels: 6, Width: 6, Features: model.Clusters}, seed)
		if report := verify.Inspect(p, pl, &model.Run{}); len(report.Broken) > 0 {
			t.Fatalf("seed %d: %v", seed, report.Broken)
		}
	}
}

func BenchmarkInspect(b *testing.B) {
	for _, features := range []model.Features{model.Orders, model.Circles, model.Clusters} {
		p := testkit.Compile(b, testkit.Shape{Levels: 20, Width: 44, Sketch: true, Features: features}.Planted(1))
		b.Run(p.Variant(), func(b *testing.B) {
			for b.Loop() {
				verify.Inspect(p, p.Sketch, &model.Run{})
			}
		})
	}
}
