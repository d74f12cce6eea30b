package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"terrace/solver"
)

const (
	edge = `{"vertices": [{"id": "a", "level": 1}, {"id": "b", "level": 3}], "edges": [{"from": "a", "to": "b"}]}`
	// k22 has a fifth vertex, which is no part of the obstruction.
	k22 = `{"vertices": [{"id": "a", "level": 1}, {"id": "b", "level": 1}, {"id": "c", "level": 2}, {"id": "d", "level": 2}, {"id": "e", "level": 3}],
		"edges": [{"from": "a", "to": "c"}, {"from": "a", "to": "d"}, {"from": "b", "to": "c"}, {"from": "b", "to": "d"}, {"from": "d", "to": "e"}]}`
)

func terrace(input string, args ...string) (status int, out, diagnostics string) {
	var stdout, stderr strings.Builder
	status = run(args, console{strings.NewReader(input), &stdout, &stderr})
	return status, stdout.String(), stderr.String()
}

// inFolder makes the test work in a folder that holds yes.json and no.json.
func inFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{"yes.json": edge, "no.json": k22} {
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

type printed struct {
	File, Verdict, Algorithm, Style, Error, Reason string
	Drawing                                        *solver.Drawing
	Obstruction                                    *solver.Instance
	Minimal                                        bool
	Notes                                          []string
}

func solved(t *testing.T, input string, args ...string) (status int, lines []printed) {
	t.Helper()
	status, out, _ := terrace(input, append([]string{"solve"}, args...)...)
	for text := range strings.Lines(out) {
		var line printed
		if err := json.Unmarshal([]byte(text), &line); err != nil {
			t.Fatalf("%v in %s", err, text)
		}
		lines = append(lines, line)
	}
	return status, lines
}

func TestSolveGoesOnPastAFileThatFails(t *testing.T) {
	inFolder(t)
	status, lines := solved(t, edge, "no.json", "missing.json", "-")
	if status != exitFailure || len(lines) != 3 {
		t.Fatalf("status %d, lines %+v", status, lines)
	}
	if no := lines[0]; no.Verdict != "no" || no.Drawing != nil || no.Obstruction != nil {
		t.Errorf("no.json: %+v", no)
	}
	if missing := lines[1]; missing.File != "missing.json" || missing.Error == "" || missing.Verdict != "" {
		t.Errorf("missing.json: %+v", missing)
	}
	if yes := lines[2]; yes.Verdict != "yes" || yes.Drawing.Vertices["b"][1] != 3 {
		t.Errorf("standard input: %+v", yes)
	}
}

func TestSolveFlags(t *testing.T) {
	for _, c := range []struct {
		input, flags string
		holds        func(printed) bool
	}{
		{k22, "-explain", func(p printed) bool { return p.Minimal && len(p.Obstruction.Edges) == 4 && p.Reason != "" }},
		{edge, "-style ears", func(p printed) bool { return p.Style == "ears" }},
		{edge, "-algorithm two-level", func(p printed) bool { return p.Algorithm == "two-level" }},
		{k22, "-algorithm two-level", func(p printed) bool { return strings.Contains(p.Error, "at most 2 levels") }},
		{k22, "-timeout 1ns", func(p printed) bool { return p.Verdict == "unknown" && len(p.Notes) == 1 }},
		{"digraph { a -> {c d}; b -> {c d} }", "-levels assign", func(p printed) bool { return p.Verdict == "no" }},
		{"digraph { a -> {c d}; b -> {c d} }", "-levels free", func(p printed) bool { return p.Verdict == "yes" }},
	} {
		if _, lines := solved(t, c.input, strings.Fields(c.flags+" -")...); len(lines) != 1 || !c.holds(lines[0]) {
			t.Errorf("%s: %+v", c.flags, lines)
		}
	}
}

func TestMistakesNameTheirCause(t *testing.T) {
	inFolder(t)
	for args, cause := range map[string]string{
		"slove":                             `no command "slove"`,
		"solve":                             "name a file",
		"solve -style round yes.json":       "choose from polyline",
		"solve -timeout 5 yes.json":         "with its unit",
		"convert -to pdf yes.json":          `"pdf"`,
		"draw no.json":                      "-show obstruction",
		"draw -show obstruction yes.json":   "has a drawing",
		"draw yes.json no.json":             "-dir",
		"draw -to svg -o yes.json yes.json": "would overwrite",
	} {
		if status, out, diagnostics := terrace("", strings.Fields(args)...); status != exitFailure || out != "" || !strings.Contains(diagnostics, cause) {
			t.Errorf("%s: status %d, output %q, diagnostics %q", args, status, out, diagnostics)
		}
	}
}

func TestConvertedAndDrawnFilesOpenAgain(t *testing.T) {
	for _, args := range []string{"convert", "convert -to text", "convert -to dot", "convert -to graphml", "draw -show sketch", "draw -show obstruction"} {
		_, written, diagnostics := terrace(k22, strings.Fields(args+" -")...)
		if _, lines := solved(t, written, "-"); len(lines) != 1 || lines[0].Verdict != "no" {
			t.Errorf("%s: %+v\n%s", args, lines, diagnostics)
		}
	}
}

func TestDrawWritesAFigureForEachFile(t *testing.T) {
	inFolder(t)
	if status, _, diagnostics := terrace("", "draw", "-show", "sketch", "-to", "tikz", "-dir", "out", "yes.json", "no.json"); status != 0 {
		t.Fatal(diagnostics)
	}
	for _, name := range []string{"yes.tex", "no.tex"} {
		if figure, err := os.ReadFile(filepath.Join("out", name)); err != nil || !strings.Contains(string(figure), "tikzpicture") {
			t.Errorf("%s: %v\n%s", name, err, figure)
		}
	}
}
