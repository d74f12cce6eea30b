package reduction

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"terrace/internal/model"
)

const (
	maxTasks = 6
	maxTime  = 20
)

// schedule asks to run tasks one at a time, each without a break and within its window. A task is a
// path with a vertex for each unit of time, which stands on an arch. The arches can only nest, so
// each path has to end below the next arch.
type schedule struct {
	tasks []task
	// tree leaves each arch open at one foot, instead of closing all at a second shared vertex.
	tree bool
	// starts has the lowest vertex of each task.
	starts []string
}

// task may use the units of time from release to deadline, both included.
type task struct {
	name                      string
	length, release, deadline int
}

func parseSchedule(tree bool) func(string) (source, error) {
	return func(text string) (source, error) {
		s := &schedule{tree: tree}
		for _, item := range items(text, separators) {
			t, err := parseTask(item)
			if err != nil {
				return nil, err
			}
			if slices.ContainsFunc(s.tasks, func(other task) bool { return other.name == t.name }) {
				return nil, fmt.Errorf("there are two tasks named %q", t.name)
			}
			s.tasks = append(s.tasks, t)
		}
		if len(s.tasks) == 0 {
			return nil, errors.New("there are no tasks")
		}
		return s, model.CheckLimit("tasks", len(s.tasks), maxTasks)
	}
}

func parseTask(item string) (t task, err error) {
	words := strings.Fields(item)
	if len(words) != 4 || words[2] != "in" || !strings.Contains(words[3], "..") {
		return t, fmt.Errorf(`%q is not a task: give its name, length and window, as in "a 2 in 1..4", and give each task a line`, item)
	}
	from, to, _ := strings.Cut(words[3], "..")
	length, badLength := number(words[1], maxTime)
	release, badRelease := number(from, maxTime)
	deadline, badDeadline := number(to, maxTime)
	if err := cmp.Or(checkName(words[0]), badLength, badRelease, badDeadline); err != nil {
		return t, fmt.Errorf("in the task %q, %w", item, err)
	}
	if release+length-1 > deadline {
		return t, fmt.Errorf("the task %q is longer than its own window", item)
	}
	return task{words[0], length, release, deadline}, nil
}

// randomSchedule leaves time for all the work, so that a no is not a matter of adding up.
func randomSchedule(rng *rand.Rand) string {
	lengths, horizon := make([]int, 3+rng.IntN(2)), rng.IntN(2)
	for i := range lengths {
		lengths[i] = 1 + rng.IntN(3)
		horizon += lengths[i]
	}
	var list []string
	for i, length := range lengths {
		window := min(horizon, length+1+rng.IntN(4))
		release := 1 + rng.IntN(horizon-window+1)
		list = append(list, fmt.Sprintf("%s %d in %d..%d", letter(i), length, release, release+window-1))
	}
	return strings.Join(list, ", ")
}

func (s *schedule) solvable() bool {
	return nil != somePermutation(len(s.tasks), func(order []int) bool {
		free := 1
		for _, i := range order {
			t := s.tasks[i]
			if free = max(free, t.release) + t.length; free-1 > t.deadline {
				return false
			}
		}
		return true
	})
}

func (s *schedule) build(g *graph) {
	const spacing = 2
	width := float64(spacing * (len(s.tasks) + 1))
	g.gadget("base", "carries the arches, and makes them nest")
	u, v := g.named("b", "u", 0, 0), ""
	if s.tree {
		s.buildMast(g, u)
	} else {
		v = g.named("b", "v", width, 0)
		g.path(u, g.named("b", "s", width/2, -1), v)
	}
	for i, t := range s.tasks {
		g.gadget("task "+t.name, fmt.Sprintf("takes %d of the levels %d to %d", t.length, t.release, t.deadline))
		x := float64(spacing * (i + 1))
		path := make([]string, t.length)
		for unit := range path {
			path[unit] = g.named("t", numbered(t.name, unit+1), x, t.release+unit)
			g.loosen(t.release, t.deadline)
		}
		g.path(path...)
		// The bends keep the arches clear of the other tasks' vertices.
		g.join(u, path[0], model.Point{x - 0.6, 0.7})
		if s.tree {
			g.join(g.add("f", x, 0), path[0])
			g.join(g.add("f", x+1, 0), path[t.length-1], model.Point{x + 1, float64(t.release+t.length) - 1.5})
		} else {
			g.join(v, path[0], model.Point{x + 0.6, 0.7})
		}
		s.starts = append(s.starts, path[0])
	}
}

// buildMast adds a path that outlasts every deadline, on a triangle too low for any task. It sends
// all arches to the same side of u.
func (s *schedule) buildMast(g *graph, u string) {
	top := g.add("m", -1, 1)
	g.path(u, top, g.named("b", "v", -2, 0))
	latest := slices.MaxFunc(s.tasks, func(a, b task) int { return a.deadline - b.deadline })
	for level := 2; level <= latest.deadline+1; level++ {
		next := g.add("m", -1, level)
		g.join(top, next)
		top = next
	}
}

func (s *schedule) readBack(p *picture) (lines []string, valid bool) {
	order, free := identity(len(s.tasks)), 1
	slices.SortFunc(order, func(a, b int) int { return p.level(s.starts[a]) - p.level(s.starts[b]) })
	for _, i := range order {
		t, start := s.tasks[i], p.level(s.starts[i])
		end := start + t.length - 1
		if start < max(free, t.release) || end > t.deadline {
			return nil, false
		}
		line := fmt.Sprintf("%s runs at %d", t.name, start)
		if end > start {
			line += fmt.Sprintf("..%d", end)
		}
		lines, free = append(lines, line), end+1
	}
	return lines, true
}
