package bridge

import (
	"encoding/json"
	"strings"
	"testing"

	"terrace/internal/levels"
	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/internal/verify"
)

// through runs an operation as the page does, by way of JSON.
func through[Reply any](t *testing.T, op string, request any) (reply Reply, err error) {
	t.Helper()
	data, err := Call(op, []byte(testkit.JSON(request)), func([]byte) {})
	if err != nil {
		return reply, err
	}
	if err := json.Unmarshal(data, &reply); err != nil {
		t.Fatal(err)
	}
	return reply, nil
}

func succeeding[Reply any](t *testing.T, op string, request any) Reply {
	t.Helper()
	reply, err := through[Reply](t, op, request)
	if err != nil {
		t.Fatalf("%s: %v", op, err)
	}
	return reply
}

func readText(t *testing.T, text string) *model.Instance {
	t.Helper()
	return succeeding[readReply](t, "read", readRequest{Data: []byte(text), Levels: "free"}).Instance
}

func TestReadDecodesBytesAndAsksForLevelsOnce(t *testing.T) {
	request := readRequest{Data: []byte("digraph { \"caf\xe9\" -> b }")}
	if file := succeeding[readReply](t, "read", request); !file.NeedsLevels || file.Instance.Vertices[0].ID != "café" {
		t.Errorf("read as %s", testkit.JSON(file))
	}
	request.Levels = "free"
	file := succeeding[readReply](t, "read", request)
	if file.NeedsLevels || file.Instance.Vertices[0].Level != nil {
		t.Errorf("read as %s", testkit.JSON(file))
	}
	levelled := succeeding[editReply](t, "assignLevels", instanceRequest{file.Instance}).Instance
	if a, b := levelled.Vertices[0], levelled.Vertices[1]; *b.Level != *a.Level+1 || len(levelled.Sketch.Vertices) != 2 {
		t.Errorf("levelled as %s", testkit.JSON(levelled))
	}
}

func TestReadRefusesWhatCannotBeMended(t *testing.T) {
	for text, cause := range map[string]string{
		"1: a\n2: b\na - c": "line 3",
		`{"version":1,"vertices":[{"id":"a","level":1},{"id":"a","level":2}]}`: "used twice",
	} {
		if _, err := through[readReply](t, "read", readRequest{Data: []byte(text)}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v, want %q", text, err, cause)
		}
	}
}

func TestMendLeavesNoFault(t *testing.T) {
	for _, c := range []struct {
		text          string
		kept, deleted int
	}{
		{"1: a b; 2: c; a - b; a - c", 2, 1},
		{"*: a b c; a -> b -> c -> a", 3, 2},
		{"1: a b c; 2: d; a - b; a - d; c < d", 2, 1},
	} {
		for drop, edges := range map[bool]int{false: c.kept, true: c.deleted} {
			in := readText(t, c.text)
			if len(levels.FaultyEdges(in)) == 0 {
				t.Fatalf("%s has no fault", c.text)
			}
			mended := succeeding[editReply](t, "mend", mendRequest{in, drop}).Instance
			if _, err := verify.Instance(mended); err != nil || len(mended.Edges) != edges || len(levels.FaultyEdges(mended)) > 0 {
				t.Errorf("%s is mended as %s: %v", c.text, testkit.JSON(mended), err)
			}
		}
	}
}

func TestMergeTextPlacesFaults(t *testing.T) {
	for text, readable := range map[string]bool{"1: a b\n\na - b": true, "1: a b\n\na - z": false} {
		reply := succeeding[mergeReply](t, "mergeText", mergeRequest{Text: text})
		if reply.Fault == nil || reply.Fault.Line != 3 || (reply.Instance != nil) != readable {
			t.Errorf("%q gives %s", text, testkit.JSON(reply))
		}
	}
}

func TestMergeTextSpellsAlikeWhatSaysTheSame(t *testing.T) {
	merged := succeeding[mergeReply](t, "mergeText", mergeRequest{Text: "1: a  b # two\n2: c\n{a b} - c; a - c"})
	if spelt := succeeding[spellReply](t, "spell", instanceRequest{merged.Instance}); spelt.Text != merged.Text || len(merged.Instance.Edges) != 2 {
		t.Errorf("merged as %q and spelt as %q", merged.Text, spelt.Text)
	}
}

func TestMergeTextNoticesStatementsThatAreNotSpelt(t *testing.T) {
	for text, want := range map[string]bool{"1: a # view": false, "1: a; view downward": true, "1: a; sketch a (7, 1)": true} {
		if reply := succeeding[mergeReply](t, "mergeText", mergeRequest{Text: text}); reply.SaysMore != want {
			t.Errorf("%q gives %s", text, testkit.JSON(reply))
		}
	}
}

func TestExportTakesOnlyAVerifiedSolution(t *testing.T) {
	in := readText(t, "1: a b; 2: c d; a - d; b - c; sketch a (0, 1); sketch b (1, 1); sketch c (0, 2); sketch d (1, 2)")
	solved := succeeding[solveReply](t, "solve", solveRequest{Instance: in})
	for _, kind := range []string{"svg", "tikz", "json"} {
		if _, err := through[exportReply](t, "export", exportRequest{Instance: in, Format: kind, Solution: &shownSolution{Drawing: in.Sketch}}); err == nil {
			t.Errorf("%s: a drawing with a crossing passed for a solution", kind)
		}
	}
	file := succeeding[exportReply](t, "export", exportRequest{Instance: in, Format: "json", Solution: &shownSolution{Drawing: solved.Drawing}})
	if report := succeeding[inspection](t, "inspect", instanceRequest{readText(t, file.Text)}); report.CrossingCount != 0 {
		t.Errorf("the exported solution has crossings: %s", file.Text)
	}
}

func TestExportShowsTheConstructionAndNamesLostCharacters(t *testing.T) {
	in := readText(t, "1: a[中] b; 2: c; 3: d; {a b} - c - d; view style ears")
	solved := succeeding[solveReply](t, "solve", solveRequest{Instance: in})
	request := exportRequest{Instance: in, Format: "tikz", Solution: &shownSolution{Drawing: solved.Drawing, Style: solved.Style}}
	plain := succeeding[exportReply](t, "export", request)
	request.Solution.Construction = true
	if built := succeeding[exportReply](t, "export", request); len(built.Text) <= len(plain.Text) {
		t.Error("the construction adds nothing")
	}
	if len(plain.Notes) != 1 || !strings.Contains(plain.Picture, "中") {
		t.Errorf("notes %q, picture %s", plain.Notes, plain.Picture)
	}
}
