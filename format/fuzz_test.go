package format_test

import (
	"errors"
	"strings"
	"testing"

	"terrace/format"
	"terrace/internal/levels"
	"terrace/internal/model"
	"terrace/internal/notation"
	"terrace/internal/verify"
)

// fuzzReader starts from the samples of one format. Whatever is read must survive the writers that
// lose nothing, and a graph from another tool must be well-formed once it has fresh levels.
func fuzzReader(f *testing.F, kind format.Kind) {
	for _, sample := range samples {
		if sample.kind == kind {
			f.Add(sample.text, false)
			f.Add(sample.text[:len(sample.text)*2/3], true)
		}
	}
	if kind == format.JSON || kind == format.Text {
		text, _ := write(f, versionOneSample, kind)
		f.Add(text, false)
	}
	f.Fuzz(func(t *testing.T, text string, free bool) {
		file, err := format.Read([]byte(text), format.ReadOptions{Levels: map[bool]string{true: "free"}[free]})
		if placed, ok := errors.AsType[*format.Error](err); ok && (placed.Line < 1 || placed.Line > len(text)+1) {
			t.Fatalf("%v lies outside the file", err)
		}
		if err != nil {
			return
		}
		json, _ := write(t, file.Instance, format.JSON)
		same(t, read(t, json, "").Instance, file.Instance)
		if p, err := verify.Instance(file.Instance); err == nil && len(p.Notes) == 0 {
			notation, _ := write(t, file.Instance, format.Text)
			same(t, read(t, notation, "").Instance, file.Instance)
		}
		if file.Format == format.JSON || file.Format == format.Text || file.Format == format.SVG {
			return
		}
		levelled, _ := levels.Apply(file.Instance, levels.Wishes{Afresh: true})
		if _, err := model.Compile(levelled); err != nil && !strings.Contains(err.Error(), "plane only") {
			t.Fatalf("%v in %s", err, json)
		}
	})
}

func FuzzJSON(f *testing.F)    { fuzzReader(f, format.JSON) }
func FuzzText(f *testing.F)    { fuzzReader(f, format.Text) }
func FuzzSVG(f *testing.F)     { fuzzReader(f, format.SVG) }
func FuzzDOT(f *testing.F)     { fuzzReader(f, format.DOT) }
func FuzzGraphML(f *testing.F) { fuzzReader(f, format.GraphML) }
func FuzzGML(f *testing.F)     { fuzzReader(f, format.GML) }
func FuzzCSV(f *testing.F)     { fuzzReader(f, format.CSV) }

func FuzzMergeText(f *testing.F) {
	f.Add(notation.WriteBrief(versionOneSample))
	f.Add("radial\n1: b a x\n2:\n1..3: c\nx -> c")
	f.Fuzz(func(t *testing.T, text string) {
		merged, err := notation.Edit(text, versionOneSample)
		if err != nil {
			return
		}
		for _, v := range merged.Vertices {
			if _, placed := merged.Sketch.Vertices[v.ID]; !placed {
				t.Fatalf("%q has no place", v.ID)
			}
		}
	})
}
