package edit

import (
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
)

// shownLevel is the level that a vertex is on, if it has a place or no choice.
func (e *editor) shownLevel(v model.Vertex) (level int, known bool) {
	s := e.spotOf(v)
	return s.level, s.given || s.lo == s.hi
}

func (e *editor) occupiedLevels() map[int]bool {
	occupied := map[int]bool{}
	for _, v := range e.Vertices {
		if level, known := e.shownLevel(v); known {
			occupied[level] = true
		}
	}
	return occupied
}

func (e *editor) shows(level int) bool { return e.View != nil && slices.Contains(e.View.Levels, level) }

// show keeps a level in view while it is empty.
func (e *editor) show(level int) {
	if e.View == nil {
		e.View = &model.View{}
	}
	if !e.shows(level) {
		e.View.Levels = append(e.View.Levels, level)
		slices.Sort(e.View.Levels)
	}
}

func inRange(level int) error {
	if level < -model.MaxCoordinate || level > model.MaxCoordinate {
		return refuse("Levels end at ±%d.", model.MaxCoordinate)
	}
	return nil
}

func (e *editor) insertLevel(cmd Command) error {
	if err := inRange(cmd.Level); err != nil {
		return err
	}
	if e.shows(cmd.Level) || e.occupiedLevels()[cmd.Level] {
		e.stretch(stretch{below: cmd.Level - 1, above: cmd.Level, by: 1})
	}
	e.show(cmd.Level)
	return nil
}

func (e *editor) removeLevel(cmd Command) error {
	if err := inRange(cmd.Level); err != nil {
		return err
	}
	var gone []string
	for _, v := range e.Vertices {
		if level, known := e.shownLevel(v); known && level == cmd.Level {
			gone = append(gone, v.ID)
		}
	}
	if len(gone) > 0 {
		e.drop(piecesOf(model.VertexPiece, gone...))
		e.note("Removed %s with level %d.", words.Count(len(gone), "vertex", "vertices"), cmd.Level)
	}
	if e.View != nil {
		e.View.Levels = slices.DeleteFunc(e.View.Levels, func(level int) bool { return level == cmd.Level })
	}
	e.stretch(stretch{below: cmd.Level - 1, above: cmd.Level + 1, by: -1})
	return nil
}

// stretch changes the height of the band between two levels, and moves all that lies above it.
// As that is a homeomorphism, the paths that follow it gain no crossing.
type stretch struct{ below, above, by int }

func (s stretch) height(y float64) float64 {
	below, above := float64(s.below), float64(s.above)
	switch {
	case y <= below:
		return y
	case y >= above:
		return y + float64(s.by)
	}
	return y + float64(s.by)*(y-below)/(above-below)
}

// move shifts a level or a bound if it is from or higher.
func (s stretch) move(level *int, from int) *int {
	if level == nil || *level < from {
		return level
	}
	return new(*level + s.by)
}

// interval keeps the levels that remain: a bound on a removed level moves inward.
func (s stretch) interval(bounds model.Interval) model.Interval {
	return model.Interval{s.move(bounds[0], s.above), s.move(bounds[1], s.below+1)}
}

func (s stretch) path(path []model.Point) []model.Point {
	var moved []model.Point
	for i, at := range path {
		if i > 0 {
			last, rims := path[i-1], []float64{float64(s.below), float64(s.above)}
			if last[1] > at[1] {
				slices.Reverse(rims)
			}
			for _, y := range rims {
				if min(last[1], at[1]) < y && y < max(last[1], at[1]) {
					moved = append(moved, model.Point{xBetween(last, at, y), s.height(y)})
				}
			}
		}
		moved = append(moved, model.Point{at[0], s.height(at[1])})
	}
	return withoutIdleBends(moved, func(at model.Point) bool {
		return at[1] == float64(s.below) || at[1] == float64(s.above+s.by)
	})
}

func (e *editor) stretch(s stretch) {
	for i := range e.Vertices {
		v := &e.Vertices[i]
		if v.Level = s.move(v.Level, s.above); v.Interval != nil {
			v.Interval = new(s.interval(*v.Interval))
		}
	}
	for _, d := range e.drawings() {
		for id, at := range d.Vertices {
			d.Vertices[id] = model.Point{at[0], s.height(at[1])}
		}
		for id, path := range d.Edges {
			d.Edges[id] = s.path(path)
		}
	}
	if e.View != nil {
		for i, level := range e.View.Levels {
			e.View.Levels[i] = *s.move(&level, s.above)
		}
	}
	if e.Parked != nil {
		for id, bounds := range e.Parked.Intervals {
			bounds = s.interval(bounds)
			e.Parked.Intervals[id] = bounds
			if bounds[0] != nil && bounds[1] != nil && *bounds[0] > *bounds[1] {
				delete(e.Parked.Intervals, id)
			}
		}
	}
}
