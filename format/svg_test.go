package format_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/format"
	"terrace/internal/testkit"
	"terrace/render"
)

func TestAnExportedFigureOpensAgain(t *testing.T) {
	testkit.CheckN(t, 150, func(t *rapid.T) {
		in := anyInstance(t, anyText)
		var figure strings.Builder
		if err := render.SVG(&figure, in, nil, render.FigureOptions{}); err != nil {
			t.Fatal(err)
		}
		file := read(t, figure.String(), "")
		if file.Format != format.SVG {
			t.Fatalf("read as %s", file.Format)
		}
		same(t, file.Instance, in)
	})
}
