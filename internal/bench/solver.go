package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"terrace/internal/model"
)

const repeats = 5

// line is what terrace solve prints for a file.
type line struct {
	Verdict, Error string
	Millis         float64
	Notes          []string
}

// batch is one run of terrace solve.
type batch struct {
	lines []line
	cost
}

func (b *bench) solve(args ...string) (result batch, err error) {
	out, err := measured(&result.cost, b.terrace, append([]string{"solve"}, args...)...)
	if err != nil {
		return result, err
	}
	for text := range bytes.Lines(out) {
		var l line
		if err := json.Unmarshal(text, &l); err != nil {
			return result, err
		}
		result.lines = append(result.lines, l)
	}
	return result, nil
}

// typical solves a file several times, and returns the median run.
func (b *bench) typical(file string) (line, float64, error) {
	result, err := b.solve(slices.Repeat([]string{file}, repeats)...)
	if err != nil {
		return line{}, 0, err
	}
	slices.SortFunc(result.lines, func(a, b line) int { return int(1000 * (a.Millis - b.Millis)) })
	return result.lines[repeats/2], result.megabytes, nil
}

func (b *bench) solver() error {
	samples := slices.Clone(b.samples)
	for _, levels := range []int{100, 1000} {
		name := fmt.Sprintf("%d-levels-of-44", levels)
		file, err := b.write(name, constrained(levels, 44, 0))
		if err != nil {
			return err
		}
		samples = append(samples, sample{name: name, file: file})
	}
	for _, s := range samples {
		l, megabytes, err := b.typical(s.file)
		if err != nil {
			return err
		}
		fmt.Printf("%-20s %-7s %9.1f ms %6.0f MB\n", s.name, l.Verdict+l.Error, l.Millis, megabytes)
	}
	return nil
}

// bulk solves DAGs with each vertex at the length of its longest incoming path, and with free levels.
func (b *bench) bulk() error {
	sources, _ := filepath.Glob(filepath.Join(b.dags, "*.graphml"))
	if b.dags == "" || len(sources) == 0 {
		fmt.Println("not measured: name a folder of *.graphml files with -dags")
		return nil
	}
	for _, mode := range []string{"level", "radial", "upward"} {
		var files []string
		for i, source := range sources {
			in, err := read(source)
			if err != nil {
				return err
			}
			if mode != "upward" {
				layerByLongestPath(in)
			}
			if mode == "radial" {
				in.Surface = model.Radial
			}
			file, err := b.write(fmt.Sprint(i), in)
			if err != nil {
				return err
			}
			files = append(files, file)
		}
		result, err := b.solve(files...)
		if err != nil {
			return err
		}
		total, worst, verdicts := 0.0, 0.0, map[string]int{}
		for _, l := range result.lines {
			total, worst = total+l.Millis, max(worst, l.Millis)
			verdicts[l.Verdict]++
		}
		fmt.Printf("%-7s %d graphs: %d yes, %d no; %.0f ms in all, worst %.1f ms\n", mode, len(files), verdicts["yes"], verdicts["no"], total, worst)
	}
	return nil
}

func layerByLongestPath(in *model.Instance) {
	depth := map[string]int{}
	for range in.Vertices {
		for _, e := range in.Edges {
			depth[e.To] = max(depth[e.To], depth[e.From]+1)
		}
	}
	for i, v := range in.Vertices {
		in.Vertices[i].Level = new(depth[v.ID])
	}
}

// outcome is the verdict with its note, or the error.
func (l line) outcome() string {
	return strings.TrimSpace(l.Verdict + l.Error + " " + strings.Join(l.Notes, " "))
}
