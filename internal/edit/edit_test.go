package edit

import (
	"errors"
	"strings"
	"testing"

	"terrace/internal/model"
	"terrace/internal/testkit"
)

func ids(text string) []string { return strings.Fields(text) }

// question spells an instance without how it is drawn.
func question(in *model.Instance) string {
	bare := *in
	bare.Sketch, bare.View, bare.Parked = nil, nil, nil
	return testkit.JSON(bare)
}

func mustApply(t testkit.TB, in *model.Instance, cmd Command) *model.Instance {
	t.Helper()
	out, _, err := Apply(in, cmd)
	if err != nil {
		t.Fatalf("%s: %v\n%s", testkit.JSON(cmd), err, testkit.JSON(in))
	}
	return out
}

func TestCommands(t *testing.T) {
	const twisted = "a b | c d; a-c a-d; sketch a=1 b=0 c=1 d=0"
	for _, c := range []struct {
		before string
		cmd    Command
		after  string
	}{
		{"a b | c; a-c b-c; order a b", Command{Op: "remove", Pieces: piecesOf(model.VertexPiece, "b")}, "a | c; a-c"},
		{"a | b; a-b", Command{Op: "insertLevel", Level: 2}, "at 1 a; at 3 b; a-b"},
		{"a | b | c; a-b a-c", Command{Op: "removeLevel", Level: 2}, "a | c; a-c"},
		{"a | b; b-a", Command{Op: "freeLevels", Vertices: ids("b")}, "a; in .. b; a-b"},
		{"in 1..5 a b; a-b", Command{Op: "fixLevels", Drawing: &model.Drawing{Vertices: map[string]model.Point{"a": {0, 2}, "b": {0, 4}}}}, "at 2 a; at 4 b; a-b"},
		{"a b", Command{Op: "order", Vertices: ids("b a")}, "a b; order b a"},
		{twisted, Command{Op: "lockLevel", Level: 1}, twisted + "; order b a"},
		{twisted, Command{Op: "lockEmbedding"}, twisted + "; edgeOrder a-d a-c"},
		{twisted, Command{Op: "pin", Vertices: ids("a c")}, twisted + "; pin a=1 c=1 a-c"},
		{twisted + "; pin a=1 c=1 a-c", Command{Op: "unpin", Vertices: ids("c")}, twisted + "; pin a=1"},
		{"a b c; tree a b c", Command{Op: "keepTogether", Vertices: ids("a c")}, "a b c; tree (a c) b"},
		{"a b c; tree a b", Command{Op: "keepTogether", Vertices: ids("a b c")}, "a b c; tree (a b) c"},
		{"a b c; tree a b", Command{Op: "keepTogether", Vertices: ids("b c")}, "a b c; tree a b; tree b c"},
		{"a b c; tree (a b) c", Command{Op: "dissolveGroup", Path: []int{0}}, "a b c; tree a b c"},
		{"a b c; tree a b", Command{Op: "addToGroup", Vertices: ids("c")}, "a b c; tree a b c"},
		{"a b c; tree a b c", Command{Op: "removeFromGroup", Vertices: ids("c")}, "a b c; tree a b"},
		{"a b c; cluster X a b", Command{Op: "makeCluster", Vertices: ids("a b c")}, "a b c; cluster X a b; cluster C1 X c"},
		{"a b c; cluster X a b c", Command{Op: "makeCluster", Vertices: ids("a b")}, "a b c; cluster X c C1; cluster C1 a b"},
		{"a b c; cluster X a b", Command{Op: "addToCluster", ID: "X", Vertices: ids("c")}, "a b c; cluster X a b c"},
		{"a b c; cluster X a b", Command{Op: "removeFromCluster", ID: "X", Vertices: ids("b")}, "a b c; cluster X a"},
		{"a b; cluster X a b", Command{Op: "surface", Surface: model.Radial}, "a b; radial"},
	} {
		got, want := question(mustApply(t, testkit.Parse(c.before), c.cmd)), question(testkit.Parse(c.after))
		if got != want {
			t.Errorf("%s on %q:\n got %s\nwant %s", c.cmd.Op, c.before, got, want)
		}
	}
}

func TestRefusalsGiveTheReason(t *testing.T) {
	for _, c := range []struct {
		before string
		cmd    Command
		reason string
	}{
		{"a", Command{Op: "juggle"}, "no command"},
		{"a | b", Command{Op: "order", Vertices: ids("a b")}, "level"},
		{"a b; radial", Command{Op: "order", Vertices: ids("a b")}, "three vertices"},
		{"a b; order a b", Command{Op: "order", Vertices: ids("a b")}, "already"},
		{"a b; order a b", Command{Op: "lockLevel", Level: 1}, "already"},
		{"a b; a-b", Command{Op: "lockEmbedding"}, "mending"},
		{"a b | c d; a-d b-c; sketch a=0 b=1 c=0 d=1", Command{Op: "pin", Vertices: ids("a b c d")}, "must not cross"},
		{"a b c; cluster X a b", Command{Op: "makeCluster", Vertices: ids("b c")}, "cut across X"},
		{"a b; radial", Command{Op: "makeCluster", Vertices: ids("a b")}, "lines only"},
		{"a b; tree a b", Command{Op: "freeLevels"}, "Dissolve"},
		{"a b", Command{Op: "dissolveGroup", Index: 3}, "no longer there"},
	} {
		_, _, err := Apply(testkit.Parse(c.before), c.cmd)
		if refusal, ok := errors.AsType[Refusal](err); !ok || !strings.Contains(string(refusal), c.reason) {
			t.Errorf("%s on %q: %v, want %q", c.cmd.Op, c.before, err, c.reason)
		}
	}
}

func TestCompletePlacesEveryVertex(t *testing.T) {
	for name, in := range map[string]*model.Instance{
		"an edge inside a level": testkit.Parse("a b | c; a-b b-c"),
		"a directed cycle":       testkit.Parse("a-b-c-a"),
		"half a sketch":          testkit.Parse("a b c; sketch b=0"),
		"a large graph":          testkit.Shape{Levels: 100, Width: 100}.Planted(1),
	} {
		taken := map[model.Point]bool{}
		for _, at := range mustApply(t, in, Command{Op: "complete"}).Sketch.Vertices {
			taken[at] = true
		}
		if len(taken) != len(in.Vertices) {
			t.Errorf("%s: %d places for %d vertices", name, len(taken), len(in.Vertices))
		}
	}
}
