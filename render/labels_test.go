package render

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"terrace/internal/testkit"
	"terrace/solver"
)

// hostile maps labels to the TeX that sets them as text.
var hostile = map[string]string{
	`</text><script>`: `\ensuremath{<}/text\ensuremath{>}\ensuremath{<}script\ensuremath{>}`,
	`"onload="x`:      `\texttt{\char34}onload=\texttt{\char34}x`,
	`\input{x}`:       `\ensuremath{\backslash}input\ensuremath{\{}x\ensuremath{\}}`,
	`100%`:            `100\%`,
	`&amp;`:           `\&amp;`,
	`$#~^^5c`:         `{\char36}\#\~{}\^{}\^{}5c`,
	`]]>--`:           `]]\ensuremath{>}-{}-{}`,
	`constructor`:     `constructor`,
	`__proto__`:       `\_\_proto\_\_`,
	`Blažej`:          `Blažej`,
	`α≤β`:             `\ensuremath{\alpha}\ensuremath{\leq}\ensuremath{\beta}`,
	`Яz`:              `\mbox{\font\cyrillic=wncyss10 at 0.94em\cyrillic\char23\kern0pt}z`,
	`中`:               `[U+4E2D]`,
}

// labelled uses a text as an id, a tag, a title, and the label of an edge and a cluster.
func labelled(text string) *solver.Instance {
	in := testkit.Parse("a | b | c; a-c; cluster C a")
	in.Title, in.Vertices[1].ID, in.Vertices[1].Tag = text, text, text
	in.Edges[0].ID, in.Edges[0].Label, in.Clusters[0].Label = text, text, text
	return in
}

const placesOfALabel = 4

func count(texts []string, text string) int {
	return len(slices.DeleteFunc(texts, func(other string) bool { return other != text }))
}

func TestLabelsStayText(t *testing.T) {
	for label, source := range hostile {
		in := labelled(label)
		d := drawingOf(t, in)
		for _, page := range []bool{false, true} {
			root := parsed(t, SVG, in, d, FigureOptions{Page: page})
			if count(root.texts(), label) != placesOfALabel || root.attribute("aria-label") != label {
				t.Errorf("for %q, the SVG has the texts %q", label, root.texts())
			}
			if len(root.named("script"))+len(root.values("onload")) > 0 {
				t.Errorf("%q became markup in the SVG", label)
			}
			if page && !(slices.Contains(root.values("data-vertex"), label) && slices.Contains(root.values("data-edge"), label)) {
				t.Errorf("the id %q changed in the SVG", label)
			}
		}
		if texts := parsed(t, Ipe, in, d, FigureOptions{}).texts(); count(slices.Clone(texts), source) != placesOfALabel {
			t.Errorf("for %q, the Ipe file has the texts %q", label, texts)
		}
		if tikz := written(t, TikZ, in, d, FigureOptions{}); strings.Count(tikz, " {"+source+"};\n") != placesOfALabel {
			t.Errorf("for %q, the TikZ is\n%s", label, tikz)
		}
	}
}

func TestControlCharactersBreakNoFile(t *testing.T) {
	in := labelled("a\x00\n\n\xff\ufffe")
	if texts := parsed(t, SVG, in, nil, FigureOptions{}).texts(); !slices.Contains(texts, "a\ufffd  \ufffd\ufffd") {
		t.Errorf("the SVG has the texts %q", texts)
	}
	if texts := parsed(t, Ipe, in, nil, FigureOptions{}).texts(); !strings.Contains(strings.Join(texts, ""), "a[U+FFFD]") {
		t.Errorf("the Ipe file has the texts %q", texts)
	}
}

func TestTeXIsAChoiceAndOnlyForLabels(t *testing.T) {
	in := testkit.Parse("a_1 b")
	in.Vertices[1].Label, in.View = `$\beta_1$`, &solver.View{TeX: true}
	for _, write := range []writer{TikZ, Ipe} {
		if out := written(t, write, in, nil, FigureOptions{}); !strings.Contains(out, `$\beta_1$`) || !strings.Contains(out, `a\_1`) {
			t.Errorf("the label is not markup, or the id is:\n%s", out)
		}
	}
}

func TestTheRealProgramsAcceptHostileLabels(t *testing.T) {
	in := testkit.Shape{Levels: 5, Width: 4}.Planted(1)
	v := 0
	for label := range hostile {
		in.Vertices[v].Label = label
		v++
	}
	for file, c := range map[string]struct {
		write   writer
		command []string
	}{
		"tikz.tex": {TikZ, []string{"pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape"}},
		"ipe.ipe":  {Ipe, []string{"ipetoipe", "-pdf"}},
	} {
		t.Run(file, func(t *testing.T) {
			if os.Getenv("TERRACE_TEX") == "" {
				t.Skip("set TERRACE_TEX=1 to run pdflatex and ipetoipe")
			}
			command := exec.Command(c.command[0], append(c.command[1:], file)...)
			command.Dir = t.TempDir()
			command.Env = append(os.Environ(), "IPELATEXDIR="+command.Dir)
			if err := os.WriteFile(filepath.Join(command.Dir, file), []byte(written(t, c.write, in, drawingOf(t, in), FigureOptions{})), 0o600); err != nil {
				t.Fatal(err)
			}
			if out, err := command.CombinedOutput(); err != nil {
				t.Fatalf("%v\n%s", err, out)
			}
		})
	}
}
