package render

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/testkit"
	"terrace/solver"
)

type writer func(io.Writer, *solver.Instance, *solver.Drawing, FigureOptions) error

func written(t testkit.TB, write writer, in *solver.Instance, d *solver.Drawing, opts FigureOptions) string {
	t.Helper()
	var out strings.Builder
	if err := write(&out, in, d, opts); err != nil {
		t.Fatalf("%v\n%s", err, testkit.JSON(in))
	}
	return out.String()
}

// element is a node of an SVG or Ipe file.
type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Text       string     `xml:",chardata"`
	Children   []element  `xml:",any"`
}

func parsed(t testkit.TB, write writer, in *solver.Instance, d *solver.Drawing, opts FigureOptions) (root element) {
	t.Helper()
	if err := xml.Unmarshal([]byte(written(t, write, in, d, opts)), &root); err != nil {
		t.Fatalf("%v", err)
	}
	return root
}

func (e element) attribute(name string) string {
	for _, a := range e.Attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e element) all() []element {
	found := []element{e}
	for _, child := range e.Children {
		found = append(found, child.all()...)
	}
	return found
}

func (e element) named(name string) []element {
	return slices.DeleteFunc(e.all(), func(e element) bool { return e.XMLName.Local != name })
}

func (e element) texts() (texts []string) {
	for _, text := range e.named("text") {
		texts = append(texts, text.Text)
	}
	return texts
}

func (e element) values(attribute string) (values []string) {
	for _, e := range e.all() {
		if value := e.attribute(attribute); value != "" {
			values = append(values, value)
		}
	}
	return values
}

func (e element) shapes(class string) (shapes []element) {
	for _, group := range e.Children {
		if group.attribute("class") == "figure-"+class {
			shapes = append(shapes, group.Children...)
		}
	}
	return shapes
}

func TestAPageSVGNamesItsPartsAndTakesThePageColours(t *testing.T) {
	in := testkit.Parse("a b | c; a-c b-c; pin a=0")
	root := parsed(t, SVG, in, drawingOf(t, in), FigureOptions{Page: true})
	if parts := slices.Concat(root.values("data-vertex"), root.values("data-edge")); !slices.Equal(parts, []string{"a", "b", "c", "a->c", "b->c"}) {
		t.Errorf("the parts are %q", parts)
	}
	for _, paint := range slices.Concat(root.values("fill"), root.values("stroke")) {
		if paint != "none" && !strings.HasPrefix(paint, "var(--") {
			t.Errorf("the colour %s is fixed", paint)
		}
	}
	if size := " " + root.attribute("width") + " " + root.attribute("height"); !strings.HasSuffix(root.attribute("viewBox"), size) {
		t.Errorf("the size%s differs from the viewBox %s", size, root.attribute("viewBox"))
	}
	if squares := root.named("rect"); len(squares) != 1 || squares[0].attribute("data-vertex") != "a" {
		t.Errorf("the squares are %v, and only a is pinned", squares)
	}
}

func TestAFileSVGHoldsItsInstance(t *testing.T) {
	for _, shape := range testkit.Mixes {
		shape.Sketch = true
		testkit.CheckN(t, 25, func(t *rapid.T) {
			in := shape.Draw(t)
			in.Version, in.Title, in.Vertices[0].Label = model.Version, rapid.String().Draw(t, "title"), rapid.String().Draw(t, "label")
			var back solver.Instance
			if err := json.Unmarshal([]byte(parsed(t, SVG, in, nil, FigureOptions{Faults: true}).named("metadata")[0].Text), &back); err != nil {
				t.Fatal(err)
			}
			if got, want := testkit.JSON(back), testkit.JSON(in); got != want {
				t.Fatalf("got %s, want %s", got, want)
			}
		})
	}
}

func TestALargePageSVGIsBatched(t *testing.T) {
	in, d := testkit.Shape{Levels: 40, Width: 40}.PlantedDrawing(1)
	if elements := len(parsed(t, SVG, in, d, FigureOptions{Page: true}).all()); elements > 100 {
		t.Errorf("%d vertices take %d elements", len(in.Vertices), elements)
	}
}

func TestFaultsAreMarked(t *testing.T) {
	for text, want := range map[string]struct {
		rings  int
		broken bool
	}{
		"a b | c d; a-c b-d; order a b":        {},
		"a b | c d; a-c a-d b-c b-d":           {rings: 1},
		"a b | c d e; a-c a-d a-e b-c b-d b-e": {rings: 3},
		"a | b | c; a-c; sketch a=0 b=0 c=0":   {rings: 1},
		"a b; order b a":                       {broken: true},
		"a b c; order a c b; radial":           {broken: true},
		"a b c; tree a c":                      {broken: true},
		"a b c; cluster C a c":                 {broken: true},
		"a b | c | e f; cluster C b e; a-c-f":  {broken: true},
		"a | b | c d; a-c b-c b-d; cluster In a d; cluster Out In c; sketch a=-1 b=0 c=0 d=1": {broken: true},
		"a b c; maxWidth 2":                          {broken: true},
		"a-b-c-a":                                    {broken: true},
		"a | b c; a-b a-c; edgeOrder a-c a-b":        {broken: true},
		"a b | c d; a-d b-c; sketch a=0 b=1 c=1 d=0": {},
	} {
		root := parsed(t, SVG, testkit.Parse(text), nil, FigureOptions{Faults: true})
		dashed := slices.ContainsFunc(root.Children, func(group element) bool {
			return group.attribute("stroke-dasharray") != "" && group.attribute("class") != "figure-legend"
		})
		if rings := len(root.shapes("faults")); rings != want.rings || dashed != want.broken {
			t.Errorf("%q has %d rings and dashed is %v, want %+v", text, rings, dashed, want)
		}
	}
}

func TestEveryObstructionShowsAFault(t *testing.T) {
	for _, shape := range shapes() {
		testkit.CheckN(t, 25, func(t *rapid.T) {
			in := shape.Draw(t)
			if solved(t, in).Verdict != solver.No {
				return
			}
			why, err := solver.Explain(context.Background(), in)
			if err != nil {
				t.Fatal(err)
			}
			texts := parsed(t, SVG, why.Obstruction, nil, FigureOptions{Faults: true}).texts()
			if !slices.Contains(texts, "crossing") && !slices.Contains(texts, "broken constraint") {
				t.Fatalf("nothing is marked in\n%s", testkit.JSON(why.Obstruction))
			}
		})
	}
}

func TestMonochromeHasOnlyGreys(t *testing.T) {
	in := testkit.Parse("a b | c d; a-d b-c; cluster C a; order b a; pin a=0")
	in.Vertices[1].Tag = "wire"
	opts := FigureOptions{Monochrome: true, Faults: true}
	svg, ipe := parsed(t, SVG, in, nil, opts), parsed(t, Ipe, in, nil, opts)
	for _, paint := range slices.Concat(svg.values("fill"), svg.values("stroke")) {
		if paint != "none" && paint[1:] != strings.Repeat(paint[1:3], 3) {
			t.Errorf("the SVG has the colour %s", paint)
		}
	}
	colours := slices.Concat(ipe.values("fill"), ipe.values("stroke"))
	for _, rest := range strings.Split(written(t, TikZ, in, nil, opts), "{rgb}{")[1:] {
		colours = append(colours, strings.ReplaceAll(rest[:strings.Index(rest, "}")], ",", " "))
	}
	for _, colour := range colours {
		if len(slices.Compact(strings.Fields(colour))) != 1 {
			t.Errorf("Ipe or TikZ has the colour %s", colour)
		}
	}
}

func TestLevelsAreNumberedAndAThumbnailHasNoText(t *testing.T) {
	for _, surface := range []string{"", "; radial"} {
		in := testkit.Parse("at -1 a; at 1 b; at 900 c; a-b-c" + surface)
		if texts := parsed(t, SVG, in, drawingOf(t, in), FigureOptions{}).texts(); !slices.Equal(texts, []string{"a", "b", "c", "−1", "0", "1", "900"}) {
			t.Errorf("the texts are %q", texts)
		}
		if texts := parsed(t, SVG, in, drawingOf(t, in), FigureOptions{Bare: true}).texts(); len(texts) > 0 {
			t.Errorf("a thumbnail has the texts %q", texts)
		}
	}
}

func TestSharpEdgesHaveNoCurves(t *testing.T) {
	in := testkit.Parse("a | b | c; a-b-c a-c")
	for _, sharp := range []bool{false, true} {
		in.View = &solver.View{Sharp: sharp}
		edges := parsed(t, SVG, in, drawingOf(t, in), FigureOptions{}).shapes("edges")
		if curved := strings.Contains(edges[2].attribute("d"), "C"); curved == sharp {
			t.Errorf("with sharp %v, the long edge is %s", sharp, edges[2].attribute("d"))
		}
	}
}

func TestEveryPartOfAStepIsDrawnInTheSameFrame(t *testing.T) {
	in := testkit.Parse("a b | c | d e; a-c-d b-e")
	d, two := drawingOf(t, in), 2
	empty := parsed(t, SVG, in, d, FigureOptions{Step: &solver.Step{}})
	items := []model.Piece{{Kind: model.VertexPiece, ID: "c"}, {Kind: model.EdgePiece, ID: "b->e"}}
	for class, step := range map[string]solver.Step{
		"legend":    {Marks: []model.Mark{{Role: model.Focus, Label: "spine", Vertices: []string{"a", "gone"}}}},
		"arrows":    {Chains: []model.Chain{{Role: model.Conflict, Level: 2, Items: items}}},
		"halos":     {Curve: []string{"a", "c"}},
		"intervals": {Intervals: map[string]model.Interval{"c": {&two, nil}}},
		"links":     {Links: [][2]string{{"a", "e"}}},
	} {
		root := parsed(t, SVG, in, d, FigureOptions{Step: &step})
		if len(root.shapes(class)) <= len(empty.shapes(class)) {
			t.Errorf("the step adds no %s", class)
		}
		if got, want := root.attribute("viewBox"), empty.attribute("viewBox"); got != want {
			t.Errorf("with %s the frame is %s instead of %s", class, got, want)
		}
	}
}

func TestWhatCannotBeDrawnIsNamed(t *testing.T) {
	in := testkit.Parse("a | b; a-b; radial")
	for want, d := range map[string]*solver.Drawing{
		`vertex "a"`:     {Vertices: map[string]solver.Point{"a": {math.NaN(), 1}}},
		"too many turns": {Edges: map[string][]solver.Point{"a->b": {{0, 1}, {1e14, 2}}}},
	} {
		if err := SVG(io.Discard, in, d, FigureOptions{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error %v does not say %s", err, strconv.Quote(want))
		}
	}
}
