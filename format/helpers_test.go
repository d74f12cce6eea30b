package format_test

import (
	"strings"

	"terrace/format"
	"terrace/internal/model"
	"terrace/internal/notation"
	"terrace/internal/testkit"
)

func read(t testkit.TB, text string, levels string) *format.File {
	t.Helper()
	file, err := format.Read([]byte(text), format.ReadOptions{Levels: levels})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return file
}

func write(t testkit.TB, in *model.Instance, kind format.Kind) (text string, notes []string) {
	t.Helper()
	var out strings.Builder
	notes, err := format.Write(&out, in, kind)
	if err != nil {
		t.Fatalf("%v for %s", err, testkit.JSON(in))
	}
	return out.String(), notes
}

// brief spells a problem on one line.
func brief(in *model.Instance) string {
	return strings.Join(strings.FieldsFunc(notation.WriteBrief(in), func(r rune) bool { return r == '\n' }), "; ")
}

// same compares through encoding/json, which shares no code with the writers.
func same(t testkit.TB, got, want *model.Instance) {
	t.Helper()
	if got, want := testkit.JSON(got), testkit.JSON(want); got != want {
		t.Fatalf("got\n%s\nwant\n%s", got, want)
	}
}
