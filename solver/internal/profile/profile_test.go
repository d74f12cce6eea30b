package profile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

func describe(t *testing.T, in *model.Instance) *Description {
	t.Helper()
	d, err := Of(testkit.Compile(t, in), &model.Run{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// tower is a level with the given text, and levels of one vertex above it.
func tower(first string, height int) string {
	for level := 2; level <= height; level++ {
		first += fmt.Sprintf(" | t%d", level)
	}
	return first
}

func TestLeadingFact(t *testing.T) {
	const twoEdges, zigzag = "a b | c d | e; a-c b-d", "a-c b-c b-d"
	for _, c := range []struct {
		fixture   string
		status    Status
		reference string
	}{
		{twoEdges, Polynomial, "Jünger"},
		{twoEdges + "; maxWidth 2", Polynomial, "Jünger"},
		{twoEdges + "; radial; order a b", Polynomial, "Bachmaier"},
		{tower("a b c", 2) + "; order a b", Polynomial, "Theorem 7"},
		{tower("a b c", 3) + "; order a b", Polynomial, "Theorem 8"},
		{tower("a b c", 4) + "; order a b", NPHard, "Theorem 6"},
		{"s | a b c | d | e; s-a-d-e s-b s-c; order a b", Polynomial, "Brückner"},
		{tower("a b", 4) + "; order a b", Polynomial, "Klemz and Rote"},
		{tower("a b", 4) + "; order a b; a-t4", XP, "Theorem 1"},
		{tower("a b", 2) + "; pin a=0", Polynomial, "Theorem 20"},
		{tower("a b", 3) + "; pin a=0", Polynomial, "Theorem 8"},
		{tower("a b", 6) + "; pin a=0", Open, "§3.2"},
		{tower("a b", 7) + "; pin a=0", NPHard, "§3.1"},
		{tower("a b", 2) + "; radial; pin a=0", Polynomial, "Theorem 21"},
		{tower("a b", 5) + "; radial; pin a=0", Open, "§3.2"},
		{tower("a b", 6) + "; radial; pin a=0", NPHard, "Theorem 23"},
		{"a b c d; radial; order a b c", NPHard, "Theorem 22"},
		{"a b c; radial; order a b c", NotCovered, ""},
		{twoEdges + "; tree a b", Polynomial, "Theorem 3.1"},
		{"a b c; tree a b; tree b c", NotCovered, "Theorem 3.1"},
		{twoEdges + " a-e; tree a b", NPHard, "Theorem 2.1"},
		{twoEdges + "; cluster C a d", Polynomial, "Theorem 3.2"},
		{twoEdges + " a-e; cluster C a d", NPHard, "Theorem 2.2"},
		{twoEdges + "; tree a b; order c d", NotCovered, ""},
		{twoEdges + "; tree a b; radial", NotCovered, ""},
		{"a | b c; a-b a-c; edgeOrder a-b a-c", Polynomial, "Brückner"},
		{"a | b c d; a-b a-c a-d; edgeOrder a-b a-c", NotCovered, "Fink"},
		{zigzag, Polynomial, "Di Battista"},
		{zigzag + " a-d", Polynomial, "Lemma 3.28"},
		{"s-a-t s-b-t s-t", Polynomial, "Bertolazzi"},
		{zigzag + " x-y", NPHard, "Garg"},
		{"in 1..2 a; " + zigzag, NPHard, "Theorem 3.20"},
		{"in 1..2 a; " + zigzag + " a-d", Open, "Conjecture 3.22"},
		{"in 1..2 a; s-a-t s-b-t", Polynomial, "3.5"},
		{"in 1..2 a; s-a-t s-b-t s-u", NPHard, "Theorem 3.19"},
		{"in 1..2 a; s-a s-b; edgeOrder s-a s-b", Polynomial, "Theorem 3.17"},
		{"in 1..2 a; " + zigzag + "; edgeOrder b-c b-d; edgeOrder a-c b-c", Open, "chapter 5"},
		{"in 1..2 a; " + zigzag + "; maxWidth 2", NPHard, "Theorem 4.8"},
		{zigzag + "; maxWidth 2", NotCovered, ""},
	} {
		if fact := describe(t, testkit.Parse(c.fixture)).Known[0]; fact.Status != c.status || !strings.Contains(fact.Reference, c.reference) {
			t.Errorf("%s: got %+v, want %s from %q", c.fixture, fact, c.status, c.reference)
		}
	}
}

func TestProperOnlyResultsNeedAProperGraph(t *testing.T) {
	cites := func(fixture string) bool {
		return slices.ContainsFunc(describe(t, testkit.Parse(fixture)).Known, func(f Fact) bool { return f.Status == FPT && strings.HasPrefix(f.Reference, sieper) })
	}
	for _, constraint := range []string{"; order a b", "; pin a=0"} {
		if base := tower("a b c", 4) + constraint; !cites(base+"; a-t2") || cites(base+"; a-t3") {
			t.Errorf("%s: the results for proper graphs do not follow properness", base)
		}
	}
}

func TestEveryMixGetsAnAnswer(t *testing.T) {
	for name, shape := range testkit.Mixes {
		for seed := range uint64(200) {
			known := describe(t, shape.FromSeed(seed)).Known
			if len(known) == 0 || slices.ContainsFunc(known, func(f Fact) bool {
				return f.Reference == "" && f.Status != NotCovered || strings.Contains(f.Statement, "%!")
			}) {
				t.Fatalf("%s, seed %d: %+v", name, seed, known)
			}
		}
	}
}
