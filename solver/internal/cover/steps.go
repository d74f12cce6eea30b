package cover

import (
	"fmt"
	"slices"
	"strconv"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/narrate"
)

func (s *solver) coverMark(role model.Role) model.Mark {
	return s.p.Mark(role, "vertex cover", s.cover, nil)
}

// starMark highlights vertices with their edges.
func (s *solver) starMark(role model.Role, label string, vertices []int) model.Mark {
	var edges []int
	for _, v := range vertices {
		edges = append(edges, s.edgesAt(v)...)
	}
	return s.p.Mark(role, label, vertices, edges)
}

func (s *solver) names(vertices []int) string { return narrate.List(vertices, s.p.Name) }

func (s *solver) levelName(rank int) string { return strconv.Itoa(s.p.Levels[rank]) }

// levelsName names a run of levels.
func (s *solver) levelsName(lo, hi int) string {
	if lo == hi {
		return "level " + s.levelName(lo)
	}
	return "levels " + s.levelName(lo) + " to " + s.levelName(hi)
}

func (s *solver) tellCover() {
	if s.run.Watched() {
		s.run.Emit(narrate.Cover(s.p, lineCover, s.cover, s.coverMark(model.Focus)))
	}
}

func (s *solver) tellCore() {
	if !s.run.Watched() || len(s.cover) == 0 {
		return
	}
	s.run.Emit(model.Step{
		Line: lineCore,
		Text: fmt.Sprintf("The core is %s, and outside it are %s, %s and %s.", s.names(s.core.vertices),
			words.Count(len(s.all(transition)), "transition vertex", "transition vertices"),
			words.Count(len(s.all(leaf)), "leaf", "leaves"), words.Count(len(s.all(ear)), "ear", "ears")),
		Marks: []model.Mark{s.p.Mark(model.Focus, "core", s.core.vertices, s.core.edges)},
	})
}

func (s *solver) coreTooLarge() *model.Step {
	others := slices.DeleteFunc(s.all(inCore), func(v int) bool { return slices.Contains(s.cover, v) })
	return &model.Step{
		Line: lineCore,
		Text: fmt.Sprintf("Outside a cover of %d, a planar graph has at most %d vertices with three or more edges, and this one has %d.",
			len(s.cover), 2*len(s.cover), len(others)),
		Marks: []model.Mark{s.coverMark(model.Support), s.p.Mark(model.Conflict, "three or more edges", others, nil)},
	}
}

func (s *solver) threeEars(n *nest, ears []int) *model.Step {
	return &model.Step{
		Line: lineCrucial,
		Text: fmt.Sprintf("The ears %s on level %s each join %s, which leaves room for one left and one right ear at most.",
			s.names(ears), s.levelName(s.p.Rank[ears[0]]), s.names(n.ends[:])),
		Marks: []model.Mark{s.coverMark(model.Support), s.starMark(model.Conflict, "ears", ears)},
	}
}

func (s *solver) tooManyEars(rank int) *model.Step {
	ears := slices.DeleteFunc(s.all(ear), func(v int) bool { return s.p.Rank[v] != rank })
	return &model.Step{
		Line:  lineCrucial,
		Text:  fmt.Sprintf("A cover of %d leaves room for %d ears on a level, and level %s has %d.", len(s.cover), 2*len(s.cover), s.levelName(rank), len(ears)),
		Marks: []model.Mark{s.coverMark(model.Support), s.starMark(model.Conflict, "ears", ears)},
	}
}

func (s *solver) tellNest(n *nest) {
	if !s.run.Watched() {
		return
	}
	var ears []int
	for _, tier := range n.tiers {
		ears = append(ears, tier.ears...)
	}
	side := "top"
	if n.sign < 0 {
		side = "bottom"
	}
	text := fmt.Sprintf("The vertices %s have %s", s.names(n.ends[:]), words.Count(len(ears), side+" ear", side+" ears"))
	if level := func(i int) string { return s.levelName(n.tiers[i].rank) }; len(n.tiers) == 1 {
		text += fmt.Sprintf(", so an ear-face of theirs takes just level %s.", level(0))
	} else {
		text += fmt.Sprintf(", and an ear-face of theirs need only be tried from the levels {%s} out to {%s}.",
			narrate.Sequence(n.inner, level, ", "), narrate.Sequence(n.outer, level, ", "))
	}
	s.run.Emit(model.Step{Line: lineCrucial, Text: text, Marks: []model.Mark{s.p.Mark(model.Support, "their neighbours", n.ends[:], nil), s.starMark(model.Focus, side+" ears", ears)}})
}

func (t *traversal) nothingFits() model.Step {
	return model.Step{
		Line:  lineNo,
		Text:  "No drawing of the core has a traversal sequence that takes all edges and keeps the constraints.",
		Marks: []model.Mark{t.p.Mark(model.Conflict, "core", t.core.vertices, t.core.edges)},
	}
}
