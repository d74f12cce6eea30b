package forest

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"terrace/internal/model"
	"terrace/solver/internal/stgraph"
)

// shownLevels is how many of the latest levels of the schedule a step holds.
const shownLevels = 12

func (s *scheduler) narrateGreedy(levels []int, late int) {
	if stgraph.Detailed(s.p, s.run) {
		sofar := slices.Repeat([]int{unplaced}, len(levels))
		for _, level := range slices.Sorted(maps.Keys(byLevel(levels))) {
			for v := range levels {
				if levels[v] == level {
					sofar[v] = level
				}
			}
			s.narrateLevel(lineGreedy, sofar, level, "Level %[2]d takes the most urgent of the ready vertices: %[1]s.")
		}
	}
	switch {
	case !s.run.Watched():
	case late == model.None:
		s.narrate(lineGreedy, levels, fmt.Sprintf("Every vertex has a level, and no level holds more than %d.", s.p.MaxWidth))
	default:
		s.narrate(lineChoose, levels, fmt.Sprintf("%s would pass its highest level, so urgency alone fails and the search begins.", s.p.Name(late)),
			s.p.Mark(model.Conflict, "late", []int{late}, nil))
	}
}

// narrateLevel tells what a level holds. format takes the names and the level.
func (s *scheduler) narrateLevel(line int, levels []int, level int, format string) {
	if stgraph.Detailed(s.p, s.run) {
		chosen := byLevel(levels)[level]
		s.narrate(line, levels, fmt.Sprintf(format, stgraph.Names(s.p, chosen), level), s.p.Mark(model.Focus, "chosen", chosen, nil))
	}
}

func (s *scheduler) narrateDeadEnd(late int) {
	if stgraph.Detailed(s.p, s.run) {
		s.narrate(lineBacktrack, s.levels, fmt.Sprintf("The rest cannot fit, as %s would come too late: go back.", s.p.Name(late)),
			s.p.Mark(model.Conflict, "late", []int{late}, nil))
	}
}

func (s *scheduler) narrate(line int, levels []int, text string, marks ...model.Mark) {
	if !s.run.Watched() {
		return
	}
	step := model.Step{Line: line, Text: text, Marks: marks, Intervals: s.shown.Intervals(s.p)}
	for v, level := range levels {
		if level != unplaced {
			step.Intervals[s.p.Vertices[v].ID] = model.Interval{&level, &level}
		}
	}
	if rows := byLevel(levels); len(rows) > 0 {
		step.Table = &model.Table{Caption: "The schedule", Header: []string{"level", "vertices"}}
		used := slices.Sorted(maps.Keys(rows))
		for _, level := range used[max(0, len(used)-shownLevels):] {
			step.Table.Rows = append(step.Table.Rows, []string{strconv.Itoa(level), stgraph.Names(s.p, rows[level])})
		}
		step.Table.Current = []int{len(step.Table.Rows) - 1}
	}
	s.run.Emit(step)
}

func byLevel(levels []int) map[int][]int {
	rows := map[int][]int{}
	for v, level := range levels {
		if level != unplaced {
			rows[level] = append(rows[level], v)
		}
	}
	return rows
}
