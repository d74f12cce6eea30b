package bridge

import (
	"strings"
	"testing"

	"terrace/internal/testkit"
	"terrace/solver"
)

func TestSolveOverlaysTheConstruction(t *testing.T) {
	in := testkit.Fixture(t, "a b c | d e f; a-d b-e c-f").Instance
	for _, style := range []string{"bezier", "straight"} {
		for _, asked := range []bool{false, true} {
			in.View = &solver.View{Style: style}
			reply, err := solve(call{ctx: t.Context(), send: func([]byte) {}}, solveRequest{Instance: in, Construction: asked})
			if err != nil {
				t.Fatal(err)
			}
			if shown := strings.Contains(reply.SVG, "Bézier curve"); shown != (asked && style == "bezier") {
				t.Errorf("%s: asked %t, shown %t", style, asked, shown)
			}
		}
	}
}
