package testkit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"terrace/internal/model"
)

// Fixture compiles what Parse reads.
func Fixture(t TB, text string) *model.Problem {
	t.Helper()
	return Compile(t, Parse(text))
}

// Parse reads an instance from statements that semicolons or line breaks separate. It panics on a
// typing mistake. Parse("a b | c d; a-c a-d b-c b-d; radial") is K2,2 on circles.
//
//	a b | c d          vertices on the levels 1, 2, …
//	at -3 a b          vertices on one level
//	in 1..4 a b        vertices with an interval; 1.. and ..4 are open, and .. is no bound at all
//	a-c-e b-d          paths of edges, whose ids are a->c and so on; a new name is a free vertex
//	order a b
//	edgeOrder a-c a-d
//	tree a (b c) d
//	cluster C a b D
//	pin a=0 e=2,3      vertices at an x, or at x,y
//	pin a-c a-e@1,2    edges between pinned vertices, with bends at x,y; a last @x alone is the end's angle
//	sketch a=0 a-c     as pin, for the user's drawing
//	maxWidth 2
//	radial
func Parse(text string) *model.Instance {
	f := fixture{&model.Instance{Version: model.Version}}
	for _, statement := range strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		if words := strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ", "|", " | ").Replace(statement)); len(words) > 0 {
			f.statement(words)
		}
	}
	return f.Instance
}

type fixture struct{ *model.Instance }

func (f fixture) statement(words []string) {
	switch rest := words[1:]; words[0] {
	case "radial":
		f.Surface = model.Radial
	case "maxWidth":
		f.MaxWidth = *bound(rest[0])
	case "at":
		for _, id := range rest[1:] {
			f.Vertices = append(f.Vertices, model.Vertex{ID: id, Level: bound(rest[0])})
		}
	case "in":
		lo, hi, _ := strings.Cut(rest[0], "..")
		for _, id := range rest[1:] {
			v := model.Vertex{ID: id}
			if rest[0] != ".." {
				v.Interval = &model.Interval{bound(lo), bound(hi)}
			}
			f.Vertices = append(f.Vertices, v)
		}
	case "order":
		f.Order = append(f.Order, rest)
	case "edgeOrder":
		f.EdgeOrder = append(f.EdgeOrder, strings.Fields(strings.ReplaceAll(strings.Join(rest, " "), "-", "->")))
	case "tree":
		tree, _ := parseTree(rest)
		f.Trees = append(f.Trees, tree)
	case "cluster":
		f.Clusters = append(f.Clusters, model.Cluster{ID: rest[0], Members: rest[1:]})
	case "pin":
		f.Partial = f.draw(f.Partial, rest)
	case "sketch":
		f.Sketch = f.draw(f.Sketch, rest)
	default:
		if strings.Contains(words[0], "-") {
			f.paths(words)
		} else {
			f.rows(words)
		}
	}
}

func (f fixture) rows(words []string) {
	level := 1
	for _, word := range words {
		if word == "|" {
			level++
		} else {
			f.Vertices = append(f.Vertices, model.Vertex{ID: word, Level: new(level)})
		}
	}
}

func (f fixture) index(id string) int {
	return slices.IndexFunc(f.Vertices, func(v model.Vertex) bool { return v.ID == id })
}

func (f fixture) paths(words []string) {
	for _, word := range words {
		ids := strings.Split(word, "-")
		for i, id := range ids {
			if f.index(id) < 0 {
				f.Vertices = append(f.Vertices, model.Vertex{ID: id})
			}
			if i > 0 {
				f.Edges = append(f.Edges, model.Edge{From: ids[i-1], To: id})
			}
		}
	}
}

func (f fixture) draw(d *model.Drawing, words []string) *model.Drawing {
	if d == nil {
		d = newDrawing()
	}
	for _, word := range words {
		if id, at, isVertex := strings.Cut(word, "="); isVertex {
			if !strings.Contains(at, ",") {
				at = fmt.Sprint(at, ",", *f.Vertices[f.index(id)].Level)
			}
			d.Vertices[id] = point(at)
			continue
		}
		parts := strings.Split(word, "@")
		from, to, _ := strings.Cut(parts[0], "-")
		path, end := []model.Point{d.Vertices[from]}, d.Vertices[to]
		for _, bend := range parts[1:] {
			if strings.Contains(bend, ",") {
				path = append(path, point(bend))
			} else {
				end[0] = must(strconv.ParseFloat(bend, 64))
			}
		}
		d.Edges[from+"->"+to] = append(path, end)
	}
	return d
}

func newDrawing() *model.Drawing {
	return &model.Drawing{Vertices: map[string]model.Point{}, Edges: map[string][]model.Point{}}
}

func parseTree(words []string) (tree model.Tree, rest []string) {
	tree.Children = []model.Tree{}
	for len(words) > 0 {
		child := model.Tree{Leaf: words[0]}
		switch words = words[1:]; child.Leaf {
		case ")":
			return tree, words
		case "(":
			child, words = parseTree(words)
		}
		tree.Children = append(tree.Children, child)
	}
	return tree, nil
}

func bound(word string) *int {
	if word == "" {
		return nil
	}
	return new(must(strconv.Atoi(word)))
}

func point(word string) model.Point {
	x, y, _ := strings.Cut(word, ",")
	return model.Point{must(strconv.ParseFloat(x, 64)), must(strconv.ParseFloat(y, 64))}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
