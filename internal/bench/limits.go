package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"terrace/internal/model"
	"terrace/internal/testkit/dagkit"
)

// tower is a path through all levels, with edges that pass nearly all of them.
func tower(levels, longEdges int) *model.Instance {
	in := &model.Instance{Version: model.Version}
	add := func(id string, level int, from string) {
		in.Vertices = append(in.Vertices, model.Vertex{ID: id, Level: &level})
		if from != "" {
			in.Edges = append(in.Edges, model.Edge{From: from, To: id})
		}
	}
	add("0", 0, "")
	for level := 1; level < levels; level++ {
		add(fmt.Sprint(level), level, fmt.Sprint(level-1))
	}
	for i := range longEdges {
		add(fmt.Sprint("top", i), levels, "0")
	}
	return in
}

func (b *bench) limits() error {
	expanding, err := b.write("long-edges", tower(5000, 5000))
	if err != nil {
		return err
	}
	path, err := b.write("path", tower(100_000, 0))
	if err != nil {
		return err
	}
	nested := filepath.Join(b.scratch, "nested.json")
	text := `{"vertices": [{"id": "a", "level": 1}], "trees": ` + strings.Repeat("[", 100_000) + `"a"` + strings.Repeat("]", 100_000) + "}"
	if err := os.WriteFile(nested, []byte(text), 0o644); err != nil {
		return err
	}
	list := []byte("source,target\n")
	for i := range 2 * model.MaxEdges {
		list = fmt.Appendf(list, "a%d,b%d\n", i/1000, i%1000)
	}
	crowded := filepath.Join(b.scratch, "crowded.csv")
	if err := os.WriteFile(crowded, list, 0o644); err != nil {
		return err
	}
	for _, c := range [][2]string{{"twice the edges allowed", crowded}, {"5,000 edges over 5,000 levels", expanding}, {"trees 100,000 deep", nested}, {"a path of 100,000 vertices", path}} {
		result, err := b.solve(c[1])
		if err != nil {
			return err
		}
		fmt.Printf("%-30s %5d ms %5.0f MB  %s\n", c[0], result.wall.Milliseconds(), result.megabytes, result.lines[0].outcome())
	}
	return b.timeouts(path)
}

// timeouts stops long runs at many moments, so as to hit every phase, and reports the latest stop.
func (b *bench) timeouts(path string) error {
	wide, err := b.write("wide", constrained(40, 1000, 0))
	if err != nil {
		return err
	}
	lattice, err := b.write("lattice", dagkit.Lattice(100_000, 300).Free())
	if err != nil {
		return err
	}
	for _, args := range [][]string{
		{path}, {wide}, {lattice}, {"-algorithm", "width", path}, {"-algorithm", "forest", path},
		{"-algorithm", "st-planar", "-style", "ears", lattice}, {"-algorithm", "st-planar", "-style", "straight", lattice},
	} {
		latest := 0.0
		for limit := 20 * time.Millisecond; limit < 3*time.Second; limit += limit / 2 {
			result, err := b.solve(append([]string{"-timeout", limit.String()}, args...)...)
			if err != nil {
				return err
			}
			l := result.lines[0]
			if l.Error != "" {
				return fmt.Errorf("%v: %s", args, l.Error)
			}
			if latest = max(latest, l.Millis-limit.Seconds()*1000); l.Millis < limit.Seconds()*1000 {
				break
			}
		}
		fmt.Printf("-timeout %-50s at most %3.0f ms late\n", strings.ReplaceAll(strings.Join(args, " "), b.scratch+string(filepath.Separator), ""), latest)
	}
	return nil
}
