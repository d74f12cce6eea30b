package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"terrace/format"
	"terrace/internal/model"
	"terrace/internal/testkit"
)

type sample struct {
	name, file string
	instance   *model.Instance
}

func (b *bench) loadSamples(folder string) (samples []sample, err error) {
	if folder == "" {
		folder = b.scratch
		for name, in := range map[string]*model.Instance{
			"constrained-175":  constrained(7, 25, 0),
			"constrained-880":  constrained(20, 44, 0),
			"constrained-9100": constrained(100, 91, 0),
			"constrained-9850": constrained(10, 985, 0),
			"radial-900":       constrained(20, 45, model.Circles),
			"interval-110":     testkit.Shape{Levels: 11, Width: 10, Features: model.Intervals}.Planted(1),
		} {
			if _, err := b.write(name, in); err != nil {
				return nil, err
			}
		}
	}
	files, _ := filepath.Glob(filepath.Join(folder, "*.json"))
	if len(files) == 0 {
		return nil, fmt.Errorf("%s holds no *.json", folder)
	}
	for _, file := range files {
		in, err := read(file)
		if err != nil {
			return nil, err
		}
		samples = append(samples, sample{strings.TrimSuffix(filepath.Base(file), ".json"), file, in})
	}
	return samples, nil
}

func read(file string) (*model.Instance, error) {
	data, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	parsed, err := format.Read(data, format.ReadOptions{Levels: "free"})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return parsed.Instance, nil
}

func (b *bench) write(name string, in *model.Instance) (file string, err error) {
	data, err := json.Marshal(in)
	if err != nil {
		return "", err
	}
	file = filepath.Join(b.scratch, name+".json")
	return file, os.WriteFile(file, data, 0o644)
}

// nearest is the sample whose number of vertices is closest.
func (b *bench) nearest(vertices int) sample {
	gap := func(s sample) int { return max(len(s.instance.Vertices)-vertices, vertices-len(s.instance.Vertices)) }
	return slices.MinFunc(b.samples, func(s, t sample) int { return gap(s) - gap(t) })
}

// constrained hides a crossing-free drawing, and asks for one order that it has for every two vertices.
func constrained(levels, width int, surface model.Features) *model.Instance {
	in, hidden := testkit.Shape{Levels: levels, Width: width, Features: surface}.PlantedDrawing(1)
	random := rand.New(rand.NewPCG(1, 1))
	rows := map[int][]string{}
	for _, v := range in.Vertices {
		rows[*v.Level] = append(rows[*v.Level], v.ID)
	}
	length := 2
	if surface == model.Circles {
		length = 3
	}
	for range len(in.Vertices) / 2 {
		row := rows[*in.Vertices[random.IntN(len(in.Vertices))].Level]
		var chain []string
		for _, i := range random.Perm(len(row))[:length] {
			chain = append(chain, row[i])
		}
		slices.SortFunc(chain, func(a, b string) int { return cmp.Compare(hidden.Vertices[a][0], hidden.Vertices[b][0]) })
		in.Order = append(in.Order, chain)
	}
	return in
}
