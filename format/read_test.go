package format_test

import (
	"errors"
	"strings"
	"testing"

	"terrace/format"
	"terrace/internal/verify"
)

// samples pairs a file with the problem that it holds, and with a part of one of its notes.
var samples = []struct {
	kind             format.Kind
	text, want, note string
}{
	{format.JSON, `{"vertices": [{"id": 1, "level": "2"}, {"id": "é", "level": 3}], "edges": [{"from": 1, "to": "é"}]}`, `3: é; 2: 1; 1 - é`, ""},
	{format.SVG, `<svg><metadata id="terrace-instance">{"vertices": [{"id": "&lt;é"}]}</metadata></svg>`, `*: "<é"`, ""},

	{format.Text, "2: c é\n1: a b # bottom\n{a b} - c, a – é\na < b\n", `2: c é; 1: a b; a - c; b - c; a - é; a < b`, ""},
	{format.Text, "a-b-c\nc-d\n", `4: d; 3: c; 2: b; 1: a; a - b - c - d`, "no rows"},
	{format.Text, "{a b} -> c", `2: c; 1: a b; a - c; b - c`, "no rows"},
	{format.Text, "1: from to\n2: x\n", `2: x; 1: from to`, ""},
	{format.Text, "title Two words\n1..2: a[\"A 1\" tag=t]\n*: b\na -> b", `title "Two words"; 1..2: a["A 1" tag=t]; *: b; a -> b`, ""},

	{format.DOT, "/* c */ strict DiGraph G {\n a -> b -> é; a -> é [label=x]\n}", `1: a; 2: b; 3: é; a - b - é; a - é [x]`, "short edges"},
	{format.DOT, `digraph { a -> b -> c; x -> c }`, `1: a; 2: b x; 3: c; a - b - c; x - c`, ""},
	{format.DOT, `graph { b -- a; c -- b; a -- d }`, `1: b; 2: a c; 3: d; b - a; c - b; a - d`, "distance"},
	{format.DOT, `digraph { a -> b [minlen=3]; c -> d; {rank=same b c} }`, `1: a; 4: b c; 5: d; a - b; c - d`, ""},
	{format.DOT, `digraph { rankdir=BT; a -> b -> c; {rank=max z} }`, `3: c z; 2: b; 1: a; a - b - c`, ""},
	{format.DOT, `digraph { node [Level="2"] a, b; c [level=7]; c -> a:p:n -> b }`, `2: a b; 7: c; c - a - b`, ""},
	{format.DOT, `digraph { a -> a; a -> b; b -> a }`, `1: a; 2: b; a - b`, "1 loop was dropped. 1 repeated edge was merged."},
	{format.DOT, `digraph { a -> b -> c -> a }`, `1: a; 2: b; 3: c; a - b - c - a`, "against the direction of 1 edge"},
	{format.DOT, `digraph { subgraph cluster0 { label=L; a; subgraph cluster1 { b } } subgraph cluster2 { a } a -> b }`,
		`1: a; 2: b; a - b; cluster cluster0[L]: a cluster1; cluster cluster1: b`, "two clusters"},
	{format.DOT, `digraph { subgraph s {a} subgraph s {b a} -> c }`, `1: a b; 2: c; a - c; b - c`, ""},
	{format.DOT, `digraph { a [label="x\n" + "\N &auml;"]; b [label=<<b>p</b>q<br/>r>]; c [label="<f> l|{r}" shape=record]; d [label="\input{x}"] }`,
		`1: a["x\na ä"] b["pq r"] c["l r"] d["\\input{x}"]`, ""},
	{format.DOT, `digraph { a [pos="9,0"]; b [pos="1,0"] } digraph { c }`, `1: b a`, "several graphs"},
	{format.DOT, `digraph { "a->b" -> c; a -> "b->c" }`, `1: "a->b" a; 2: c "b->c"; "a->b" - c; a - "b->c" [id="a->b->c_2"]`, ""},

	{format.GraphML, `<?xml version="1.0"?>
<!DOCTYPE graphml SYSTEM "graphml.dtd" [ <!-- it's --> <!ENTITY unused "]>"> ]>
<graphml><key id="d0" for="node" attr.name="Level"><default>1</default></key><key id="d1" attr.name="name"/>
<graph edgedefault="undirected"><edge source="1" target="é" id="0"/><edge source="2" target="é" id="0"/>
<node id="1"/><node id='2'/><node id="é"><data key="d0"> 2.0 </data><data key="d1"><![CDATA[<&>]]>&#x41;</data></node></graph></graphml>`,
		`2: é["<&>A"]; 1: 1 2; 1 - é [id=0]; 2 - é`, ""},
	{format.GraphML, `<graphml xmlns:y="y"><graph><node id="g"><data key="d"><y:GroupNode><y:NodeLabel>G</y:NodeLabel></y:GroupNode></data>
<graph><node id="a"><data key="d"><y:ShapeNode><y:NodeLabel>A<y:LabelModel/>
</y:NodeLabel></y:ShapeNode></data></node></graph></node><node id="b"/>
<edge source="a" target="b"><data key="e"><y:Arc><y:EdgeLabel>E</y:EdgeLabel></y:Arc></data></edge></graph></graphml>`,
		`2: b; 1: a[A]; a - b [E]; cluster g[G]: a`, ""},
	{format.GraphML, `<graphml><graph><node id="g"><graph><node id="a"/></graph></node><node id="b"/><edge source="g" target="b"/></graph></graphml>`,
		`2: b; 1: g a; g - b; cluster g_2: g a`, "cannot end at a cluster"},

	{format.GML, "Creator \"yFiles\"\nVersion 2.1\ngraph\n[ directed 1 # note\n node [ id 1 label \"é&#223;\" gid 3 ] node [ id 2 LabelGraphics [ text \"B\" ] ]\n" +
		"node [ id 3 isGroup 1 label \"G\" ] edge [ source 2 target 1 label \"e\" ] ]", `2: 1[éß]; 1: 2[B]; 2 - 1 [e]; cluster 3[G]: 1`, ""},
	{format.GML, `graph [ node [ id 0 level 5 ] node [ id 1 ] edge [ source 1 target 0 ] ]`, `6: 1; 5: 0; 1 - 0`, "no level for 1 vertex"},

	{format.CSV, "# comment\n1 2\n\n2\t3 {'weight': 1}\n4\n", `3: 3; 2: 2; 1: 1 4; 1 - 2 - 3`, ""},
	{format.CSV, "a-1,b c\n#2,b c\n", `2: "b c"; 1: "a-1" "#2"; "a-1" - "b c"; "#2" - "b c"`, "read as an edge"},
	{format.CSV, "My graph\n\nvon;nach\n1;2;0,5\n", `2: 2; 1: 1; 1 - 2`, "taken for a header"},
	{format.CSV, "Network - draft;;\n;;\nTarget ; SOURCE;Label\né;a;\"x; \"\"y\"\"\"\n;;\n", `2: é; 1: a; a - é ["x; \"y\""]`, "Line 3 is the header"},
	{format.CSV, "sep=|\nfrom|to|from_level|Level (to)\n1|2.0|\"4\"|2\n", `4: 1; 2: 2; 1 - 2`, ""},
	{format.CSV, "id\tlevel\tlabel\na\t1\tA\nstart\t2\nend\t3\n\nsource\ttarget\nstart\tend\n", `3: end; 2: start; 1: a[A]; start - end`, ""},
	{format.CSV, "from,to\nAnna,b\nANNA,b\n", `2: b; 1: Anna ANNA; Anna - b; ANNA - b`, `"ANNA" in line 3 and "Anna" are two vertices`},
	{format.CSV, "```csv\nfrom,to\na,b\n```\n", `2: b; 1: a; a - b`, ""},
	{format.CSV, "Source,Target,Type\nb,a,Undirected\nc,a,Undirected\n", `3: c; 2: a; 1: b; b - a; c - a`, "distance"},
}

func TestSamples(t *testing.T) {
	for _, sample := range samples {
		file := read(t, sample.text, "")
		notes := strings.Join(file.Notes, " ")
		if got := brief(file.Instance); file.Format != sample.kind || got != sample.want || !strings.Contains(notes, sample.note) {
			t.Errorf("%s\n got %s %s (%s)\nwant %s %s (%s)", sample.text, file.Format, got, notes, sample.kind, sample.want, sample.note)
		}
	}
}

func TestLevelsAreAskedAboutOnce(t *testing.T) {
	for _, text := range []string{`digraph { subgraph cluster { a } a -> b }`, "a,b", "a -> b"} {
		asked, assigned, free := read(t, text, ""), read(t, text, "assign"), read(t, text, "free")
		if !asked.NeedsLevels || assigned.NeedsLevels || free.NeedsLevels {
			t.Errorf("%s: NeedsLevels is %v, %v and %v", text, asked.NeedsLevels, assigned.NeedsLevels, free.NeedsLevels)
		}
		same(t, asked.Instance, assigned.Instance)
		if _, err := verify.Instance(free.Instance); err != nil || brief(free.Instance) != "*: a b; a -> b" {
			t.Errorf("%s left free is %s: %v", text, brief(free.Instance), err)
		}
	}
	if file := read(t, `digraph { a -> b -> a }`, "free"); len(file.Instance.Edges) != 2 {
		t.Errorf("a cycle of two edges became %s", brief(file.Instance))
	}
}

// broken pairs a file with its error's line, which is 0 for the file as a whole, and its cause.
var broken = []struct {
	text  string
	line  int
	cause string
}{
	{" \n", 0, "empty"},
	{"PK\x03\x04", 0, "archive"},
	{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", 0, "not a text file"},
	{"c comment\np cnf 1 1\n1 0\n", 0, "DIMACS"},
	{"graph TD\n A --> B\n", 0, "Mermaid"},
	{"<!DOCTYPE html><html>", 0, `"html"`},
	{"Dear all, please find\nthe graph that you asked for below.", 1, "no other format"},
	{"hello\n", 1, "no graph here"},
	{"é,b\nc,\xe9\n", 2, "damaged"},
	{`{vertices: []}`, 1, "double quotes"},
	{"```json\n// note\n{\"vertices\": []}\n```", 2, "no comments"},
	{"<svg><g/></svg>", 0, "no instance"},
	{`<svg><metadata id="terrace-instance">{"version": 2}</metadata></svg>`, 0, "version 2"},
	{"version 2\nshape: new", 1, "version 2"},
	{"1: a\n2: b\na - c", 3, `"c" is in no row`},
	{"1: a\n2: a", 2, "twice"},
	{"1: a\nclustre C: a", 2, `did you mean "cluster"`},
	{"digraph {\n a -> ;\n}", 2, "expected a vertex"},
	{"digraph {\n a [label=\"x]\n}", 2, "quote is never closed"},
	{"digraph {\n a -> b\n", 1, "never closed"},
	{"digraph {\n a [label=“x y”]\n}", 2, "curly"},
	{"digraph {\n a [level=high]\n}", 2, "whole number"},
	{"digraph { a }\n b }", 2, "end of the file"},
	{"<graphml><graph>\n<node id=\"a\"/>\n<node id=\"a\"/></graph></graphml>", 3, "twice"},
	{"<graphml><graph>\n<node id=\"a\"/>\n<edge source=\"a\" target=\"b\"/></graph></graphml>", 3, `"b"`},
	{"<graphml><graph>\n<node id=\"a\">\n</graph></graphml>", 3, `"node" is still open`},
	{"<graphml>\n<graph>\n<node id=\"a\"/>", 2, "file ends"},
	{"<!DOCTYPE g [<!ENTITY a \"x\"><!ENTITY b \"&a;&a;\">]>\n<graphml><graph><node id=\"&b;\"/></graph></graphml>", 2, "expands no others"},
	{"<!DOCTYPE g [<!ENTITY f SYSTEM \"testdata/v1/sample.txt\">]>\n<graphml><graph><data>&f;</data></graph></graphml>", 2, "expands no others"},
	{"graph [\n node [ id 1 ]\n edge [ source 1 ]\n]", 3, "no target"},
	{"graph [\n node [ id 1 ] ]\n node [ id 2 ]\n]", 3, "too many"},
	{"graph [\n node [ id 1 ]", 1, "never closed"},
	{"source,target\nSmith, J.,b\n", 2, "3 cells"},
	{"source,target\n\"a,b\n", 2, "never closed"},
	{"from,to,from level\na,b,1\na,c,2\n", 3, "level 2 here, and 1"},
	{"id;level\na;1.000\n", 2, "may be 1 or 1000"},
	{"0,1,0,1\n1,0,1,0\n", 1, "4 items"},
}

func TestBrokenFilesNameTheLineAndTheCause(t *testing.T) {
	for _, c := range broken {
		file, err := format.Read([]byte(c.text), format.ReadOptions{})
		line := 0
		if placed, ok := errors.AsType[*format.Error](err); ok {
			line = placed.Line
		}
		if file != nil || line != c.line || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s\n got %v\nwant line %d: %s", c.text, err, c.line, c.cause)
		}
	}
}
