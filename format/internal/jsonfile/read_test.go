package jsonfile

import (
	"errors"
	"strings"
	"testing"

	"terrace/internal/model"
)

func TestFaultsAreNamedAtTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"{\"vertices\": [],\n \"egdes\": []}":                   `line 2, column 2: the instance has the unknown key "egdes"; did you mean "edges"?`,
		`{"Vertices": []}`:                                      `did you mean "vertices"?`,
		`{"nodes": []}`:                                         `did you mean "vertices"?`,
		`{"vertices": [{"id": "é", "colour": 1}]}`:              `column 27: a vertex has the unknown key "colour"; use one of id, label,`,
		`{"vertices": [], "vertices": []}`:                      `the key "vertices" twice`,
		`{"partial": {"vertices": {"a": [0,1], "a": [1,1]}}}`:   `partial.vertices has the key "a" twice`,
		`{"edges": []}`:                                         `needs the key "vertices"`,
		`{"vertices": [], "edges": [{"from": "a"}]}`:            `an edge needs the key "to"`,
		`{"vertices": {}}`:                                      `vertices must be an array, and this is an object`,
		`{"vertices": [{"id": true}]}`:                          `expected a string for id`,
		`{"vertices": [{"id": "a", "level": 1.5}]}`:             `level must be a whole number, and this is "1.5"`,
		`{"vertices": [{"id": "a", "level": 1e30}]}`:            `the limit is ±`,
		`{"vertices": [{"id": "a", "interval": [1]}]}`:          `must be [lowest, highest], and this has 1 item`,
		`{"sketch": {"vertices": {"a": [0, 1, 2]}}}`:            `must be [x, y], and this has more than 2`,
		`{"sketch": {"vertices": {"a": [0, "NaN"]}}}`:           `a coordinate must be a number`,
		`{"vertices": [], "maxWidth": 0}`:                       `at least 1`,
		`{"vertices": [], "surface": "radail"}`:                 `did you mean "radial"?`,
		`{"vertices": []} x`:                                    `column 18: expected the end of the file`,
		`{"vertices": [],}`:                                     `no comma after the last item`,
		`{"vertices": [{"id": "a"}`:                             `the file ends here`,
		`{"vertices": [{"id": "\input"}]}`:                      `no known escape`,
		`{"shape": {"version": 1}, "vertices": 3, "version":2}`: `version 2, and this Terrace reads version 1`,
	} {
		if _, err := Read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestNumbersAndStringsStandForEachOther(t *testing.T) {
	in, err := Read(`{"vertices": [{"id": 1, "level": "2"}, {"id": "\ud83d\ude00", "level": 3.0, "label": null}], "trees": [[1]]}`)
	if err != nil {
		t.Fatal(err)
	}
	if a, b := in.Vertices[0], in.Vertices[1]; a.ID != "1" || *a.Level != 2 || b.ID != "😀" || *b.Level != 3 || in.Trees[0].Children[0].Leaf != "1" {
		t.Errorf("read %s", Write(in))
	}
}

func TestNestingIsLimited(t *testing.T) {
	nested := func(depth int) string {
		return `{"vertices": [], "trees": [` + strings.Repeat("[", depth) + `"a"` + strings.Repeat("]", depth) + "]}"
	}
	if _, err := Read(nested(model.MaxNesting)); err != nil {
		t.Error(err)
	}
	var limit *model.LimitError
	if _, err := Read(nested(100_000)); !errors.As(err, &limit) {
		t.Errorf("got %v, want a limit", err)
	}
}
