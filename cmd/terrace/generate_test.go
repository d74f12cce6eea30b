package main

import (
	"encoding/json"
	"strconv"
	"strings"
	"testing"

	"terrace/internal/reduction"
)

func TestGeneratedInstancesSolveAsExpected(t *testing.T) {
	for _, name := range reduction.Names() {
		seen := map[string]bool{}
		for seed := range 4 {
			status, instance, diagnostics := terrace("", "generate", "-seed", strconv.Itoa(seed), name)
			var stated, found struct{ Expected, Verdict string }
			if err := json.Unmarshal([]byte(instance), &stated); status != 0 || err != nil {
				t.Fatalf("%s, seed %d: status %d, %v, %s", name, seed, status, err, diagnostics)
			}
			_, answer, _ := terrace(instance, "solve", "-")
			if err := json.Unmarshal([]byte(answer), &found); err != nil || found.Verdict != stated.Expected {
				t.Errorf("%s, seed %d: expected %q, and got %.200s", name, seed, stated.Expected, answer)
			}
			seen[stated.Expected] = true
		}
		if !seen["yes"] || !seen["no"] {
			t.Errorf("%s expects only %v", name, seen)
		}
	}
}

func TestGenerateTakesASourceAndNamesMistakes(t *testing.T) {
	if _, out, _ := terrace("", "generate", "-source", "a b c, b a c", "betweenness-trees"); !strings.Contains(out, `"Betweenness: a b c, b a c"`) {
		t.Errorf("printed %.200s", out)
	}
	for cause, args := range map[string][]string{
		"name one reduction":       {"generate"},
		`there is no reduction "x`: {"generate", "x"},
		"-seed":                    {"generate", "-seed", "many", "monotone-sat"},
		"mixes signs":              {"generate", "-source", "a -b", "monotone-sat"},
	} {
		if status, out, diagnostics := terrace("", args...); status != exitFailure || out != "" || !strings.Contains(diagnostics, cause) {
			t.Errorf("%q: status %d, %q", args, status, diagnostics)
		}
	}
}
