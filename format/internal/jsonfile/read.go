// Package jsonfile reads and writes Terrace's JSON.
package jsonfile

import (
	"terrace/internal/model"
	"terrace/internal/source"
)

var (
	instanceKeys = []string{"vertices", "version", "title", "surface", "edges", "order", "edgeOrder", "partial",
		"trees", "clusters", "maxWidth", "sketch", "view", "parked", "expected"}
	vertexKeys  = []string{"id", "label", "level", "interval", "tag"}
	edgeKeys    = []string{"from", "to", "id", "label"}
	clusterKeys = []string{"id", "members", "label"}
	drawingKeys = []string{"vertices", "edges", "clusters"}
	viewKeys    = []string{"levels", "downward", "sharp", "style", "tex"}
	parkedKeys  = []string{"sketch", "partial", "edgeOrder", "clusters", "intervals", "wrap"}
)

// Read checks the spelling and the shape of an instance, but not whether it is well-formed.
func Read(text string) (*model.Instance, error) {
	if err := checkSize(text); err != nil {
		return nil, err
	}
	s := &scanner{source.Cursor{Text: text}}
	in := s.instance()
	if s.next(); s.More() {
		s.Expected("the end of the file after the instance")
	}
	if s.Err == nil {
		return in, nil
	}
	// A newer file may have keys that are unknown here, and they may come before its version.
	if err := newerVersion(text); err != nil {
		return nil, err
	}
	return nil, s.Err
}

func newerVersion(text string) error {
	s := &scanner{source.Cursor{Text: text}}
	for depth := 0; s.More(); {
		switch s.Peek() {
		case '"':
			if at := s.Pos; s.Quoted() == "version" && depth == 1 && s.take(':') {
				if version := s.integer("version"); version > model.Version {
					return source.Place(text, at, source.CheckVersion(version))
				}
			}
			continue
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		}
		s.Pos++
	}
	return nil
}

func (s *scanner) instance() *model.Instance {
	in := &model.Instance{Version: model.Version, Vertices: []model.Vertex{}}
	s.record("the instance", instanceKeys, 1, func(key string) {
		switch at := s.Pos; key {
		case "version":
			s.Check(at, source.CheckVersion(s.integer(key)))
		case "title":
			in.Title = s.text(key)
		case "surface":
			in.Surface = model.Surface(s.choice(key, string(model.Plane), string(model.Radial)))
		case "vertices":
			s.array(key, func() { in.Vertices = append(in.Vertices, s.vertex()) })
		case "edges":
			in.Edges = listOf(s, key, s.edge)
		case "order":
			in.Order = s.chains(key)
		case "edgeOrder":
			in.EdgeOrder = s.chains(key)
		case "partial":
			in.Partial = s.drawing(key)
		case "trees":
			in.Trees = listOf(s, key, func() model.Tree { return s.tree(1) })
		case "clusters":
			in.Clusters = listOf(s, key, s.cluster)
		case "maxWidth":
			if in.MaxWidth = s.integer(key); in.MaxWidth < 1 {
				s.Fail(at, "maxWidth is %d; it must be at least 1, or left out for no bound", in.MaxWidth)
			}
		case "sketch":
			in.Sketch = s.drawing(key)
		case "view":
			in.View = s.view()
		case "parked":
			in.Parked = s.parked()
		case "expected":
			in.Expected = model.Verdict(s.choice(key, string(model.Yes), string(model.No), string(model.Unknown)))
		}
	})
	return in
}

func (s *scanner) vertex() (v model.Vertex) {
	s.record("a vertex", vertexKeys, 1, func(key string) {
		switch key {
		case "id":
			v.ID = s.text(key)
		case "label":
			v.Label = s.text(key)
		case "level":
			v.Level = new(s.integer(key))
		case "interval":
			v.Interval = new(s.interval())
		case "tag":
			v.Tag = s.text(key)
		}
	})
	return v
}

func (s *scanner) interval() (interval model.Interval) {
	s.tuple("an interval", "[lowest, highest]", 2, func(i int) {
		if !s.null() {
			interval[i] = new(s.integer("the end of an interval"))
		}
	})
	return interval
}

func (s *scanner) edge() (e model.Edge) {
	s.record("an edge", edgeKeys, 2, func(key string) {
		switch value := s.text(key); key {
		case "from":
			e.From = value
		case "to":
			e.To = value
		case "id":
			e.ID = value
		case "label":
			e.Label = value
		}
	})
	return e
}

func (s *scanner) ids(what string) []string {
	return keptListOf(s, what, func() string { return s.text("an id") })
}

func (s *scanner) chains(what string) [][]string {
	chain := "a chain of " + what
	return listOf(s, what, func() []string { return s.ids(chain) })
}

func (s *scanner) tree(depth int) model.Tree {
	if s.next() != '[' {
		leaf, _ := s.scalar("an item of a tree", "a vertex id or an array")
		return model.Tree{Leaf: leaf}
	}
	group := model.Tree{Children: []model.Tree{}}
	if s.Within("nested arrays in a tree", depth, model.MaxNesting) {
		s.array("a tree", func() { group.Children = append(group.Children, s.tree(depth+1)) })
	}
	return group
}

func (s *scanner) cluster() (c model.Cluster) {
	s.record("a cluster", clusterKeys, 2, func(key string) {
		switch key {
		case "id":
			c.ID = s.text(key)
		case "members":
			c.Members = s.ids(key)
		case "label":
			c.Label = s.text(key)
		}
	})
	return c
}

func (s *scanner) point() (p model.Point) {
	s.tuple("a point", "[x, y]", 2, func(i int) { p[i] = s.number("a coordinate") })
	return p
}

func (s *scanner) slice() (cut model.Slice) {
	s.tuple("a slice", "[left, right, y]", 3, func(i int) { cut[i] = s.number("a coordinate") })
	return cut
}

func (s *scanner) drawing(what string) *model.Drawing {
	d := &model.Drawing{Vertices: map[string]model.Point{}}
	s.record(what, drawingKeys, 0, func(key string) {
		switch where := what + "." + key; key {
		case "vertices":
			d.Vertices = mapOf(s, where, s.point)
		case "edges":
			d.Edges = mapOf(s, where, func() []model.Point { return keptListOf(s, "the path of an edge", s.point) })
		case "clusters":
			d.Clusters = mapOf(s, where, func() []model.Slice { return keptListOf(s, "the region of a cluster", s.slice) })
		}
	})
	return d
}

func (s *scanner) view() *model.View {
	v := &model.View{}
	s.record("view", viewKeys, 0, func(key string) {
		switch key {
		case "levels":
			v.Levels = listOf(s, key, func() int { return s.integer("a level") })
		case "downward":
			v.Downward = s.boolean(key)
		case "sharp":
			v.Sharp = s.boolean(key)
		case "style":
			v.Style = s.text(key)
		case "tex":
			v.TeX = s.boolean(key)
		}
	})
	return v
}

func (s *scanner) parked() *model.Parked {
	p := &model.Parked{}
	s.record("parked", parkedKeys, 0, func(key string) {
		switch where := "parked." + key; key {
		case "sketch":
			p.Sketch = s.drawing(where)
		case "partial":
			p.Partial = s.drawing(where)
		case "edgeOrder":
			p.EdgeOrder = s.chains(where)
		case "clusters":
			p.Clusters = listOf(s, where, s.cluster)
		case "intervals":
			p.Intervals = mapOf(s, where, s.interval)
		case "wrap":
			p.Wrap = new(s.point())
		}
	})
	return p
}
