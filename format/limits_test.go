package format_test

import (
	"errors"
	"io"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"terrace/format"
	"terrace/internal/model"
)

func numbered(before, after string, count int) string {
	var out strings.Builder
	for i := range count {
		out.WriteString(before + strconv.Itoa(i) + after)
	}
	return out.String()
}

// refused checks that work names a limit, and allocates little on the way.
func refused(t *testing.T, what string, work func() error) {
	t.Helper()
	const mostBytes = 64 << 20
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	err := work()
	runtime.ReadMemStats(&after)
	if limit, ok := errors.AsType[*model.LimitError](err); !ok || limit.What != what {
		t.Errorf("got %v, want the limit on %s", err, what)
	}
	if taken := after.TotalAlloc - before.TotalAlloc; taken > mostBytes {
		t.Errorf("%d bytes were taken before the limit on %s held", taken, what)
	}
}

func TestSmallFilesThatExpandAreRefusedEarly(t *testing.T) {
	deep := func(text string) string { return strings.Repeat(text, 100_000) }
	tails, heads, long := numbered("a", " ", 5000), numbered("b", " ", 5000), strings.Repeat("x", 1<<20)
	for _, c := range [][2]string{
		{"bytes in the file", strings.Repeat(" ", format.MaxFileSize+1)},
		{"nested arrays in a tree", `{"trees": [` + deep("[")},
		{"nested arrays in a tree", `<svg><metadata id="terrace-instance">{"trees": [` + deep("[") + "</metadata></svg>"},
		{"nested groups in a tree", "1: a\ntree " + deep("(")},
		{"nested subgraphs", "digraph " + deep("{")},
		{"nested subgraphs", "digraph {" + deep("a -> {")},
		{"nested elements", "<graphml>" + deep("<a>")},
		{"nested elements", "<svg>" + deep("<g>")},
		{"nested clusters", "<graphml><graph>" + numbered(`<node id="`, `"><graph>`, 100_000)},
		{"nested lists", "graph [" + deep("a [")},
		{"vertices", `{"vertices": [` + strings.Repeat(`{"id":1},`, model.MaxVertices) + `{"id":1}]}`},
		{"values", `{"trees": [[` + strings.Repeat(deep("1,"), 51)},
		{"values", "1: a\n" + strings.Repeat(deep("a<"), 51)},
		{"columns", deep(",")},
		{"edges", "digraph { {" + tails + "} -> {" + heads + "} }"},
		{"edges", "version 1\n{" + tails + "} - {" + heads + "}"},
		{"bytes of ids and labels", "digraph { " + long + " -> {" + heads + "} }"},
		{"bytes of ids and labels", "version 1\n" + long + " - {" + heads + "}"},
		{"bytes of ids and labels", "digraph { node [label=" + long + "] " + heads + "}"},
		{"bytes of ids and labels", "digraph { " + long + ` [label="` + deep(`\N`) + `"] }`},
	} {
		data := []byte(c[1])
		refused(t, c[0], func() error {
			_, err := format.Read(data, format.ReadOptions{})
			return err
		})
	}
}

func TestTooManyVerticesAreRefused(t *testing.T) {
	_, err := format.Read([]byte(numbered("", ",hub\n", model.MaxVertices)), format.ReadOptions{})
	if limit, ok := errors.AsType[*model.LimitError](err); !ok || limit.What != "vertices" {
		t.Errorf("got %v", err)
	}
}

func TestAHugeFormulaIsRefusedEarly(t *testing.T) {
	const size = 5000
	in := read(t, "0: "+numbered("s", " ", size), "").Instance
	for i := range size {
		in.Vertices = append(in.Vertices, model.Vertex{ID: "v" + strconv.Itoa(i), Level: new(i + 1)})
		in.Edges = append(in.Edges, model.Edge{From: "s" + strconv.Itoa(i), To: "v" + strconv.Itoa(size-1)})
	}
	refused(t, "clauses", func() error {
		_, err := format.Write(io.Discard, in, format.DIMACS)
		return err
	})
}

func TestALongPathGetsItsLevels(t *testing.T) {
	const size = 100_000
	in := read(t, "digraph {"+numbered("", "->", size-1)+"end}", "").Instance
	if top := *in.Vertices[size-1].Level; top != size {
		t.Errorf("the path ends on level %d", top)
	}
}
