package solver_test

import (
	"strings"
	"testing"

	"terrace/internal/testkit"
	"terrace/solver"
)

func TestDescribe(t *testing.T) {
	for fixture, want := range map[string]string{
		"a b | c | d; a-c-d b-d a-d": `{"problem":"Level Planarity","vertices":4,"edges":4,"sources":2,"sinks":1,` +
			`"levels":{"height":3,"width":2,"proper":false},"vertexCover":{"min":2,"max":2},"known":[{"status":"polynomial","statement":`,
		"a-b a-c": `{"problem":"Upward Planarity","vertices":3,"edges":2,"sources":1,"sinks":2,"vertexCover":{"min":1,"max":1},"known":[{`,
	} {
		if d, err := solver.Describe(t.Context(), testkit.Parse(fixture)); err != nil || !strings.HasPrefix(testkit.JSON(d), want) {
			t.Errorf("%s: got %s and the error %v", fixture, testkit.JSON(d), err)
		}
	}
}

func TestDescribeNamesTheFault(t *testing.T) {
	if _, err := solver.Describe(t.Context(), testkit.Parse("a b; a-b")); err == nil || !strings.Contains(err.Error(), "a->b") {
		t.Errorf("got the error %v", err)
	}
}
