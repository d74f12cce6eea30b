package coverproper

import (
	"fmt"
	"slices"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/narrate"
)

func (s *solver) coverMark(role model.Role) model.Mark {
	return s.p.Mark(role, "vertex cover", s.cover, nil)
}

func (s *solver) edgesAt(vertices []int) []int {
	var edges []int
	for _, v := range vertices {
		edges = append(append(edges, s.p.Down[v]...), s.p.Up[v]...)
	}
	return edges
}

func (s *solver) tellCover() {
	if s.run.Watched() {
		s.run.Emit(narrate.Cover(s.p, lineCover, s.cover, s.coverMark(model.Focus)))
	}
}

func (s *solver) cycleInBand(edge int) model.Step {
	arc := s.p.Edges[edge]
	return model.Step{
		Line: lineForest,
		Text: fmt.Sprintf("The edge %s closes a cycle between the levels %d and %d, and such a cycle always crosses itself.",
			s.p.EdgeName(edge), s.p.Levels[s.p.Rank[arc.Lower]], s.p.Levels[s.p.Rank[arc.Upper]]),
		Marks: []model.Mark{s.coverMark(model.Support), s.p.Mark(model.Conflict, "closes a cycle", []int{arc.Lower, arc.Upper}, []int{edge})},
	}
}

func (s *solver) tellContracted(c class, members []int) {
	if !s.run.Watched() {
		return
	}
	text := fmt.Sprintf("The vertices %s each join %s to %s, so they can lie side by side and are contracted into %s",
		narrate.List(c.vertices, s.p.Name), s.p.Name(c.below), s.p.Name(c.above), s.p.Name(c.vertices[0]))
	if held := len(members) - len(c.vertices); held > 0 {
		text += fmt.Sprintf(", with %d more that the constraints hold between them", held)
	}
	s.run.Emit(model.Step{Line: lineContract, Text: text + ".", Marks: []model.Mark{s.coverMark(model.Support), s.p.Mark(model.Focus, "contracted", members, s.edgesAt(members))}})
}

func (s *solver) trapped(c class, v, edge int) *model.Step {
	return &model.Step{
		Line: lineContract,
		Text: fmt.Sprintf("The constraints hold %s between two paths from %s to %s, so its edge %s would cross one of them.",
			s.p.Name(v), s.p.Name(c.below), s.p.Name(c.above), s.p.EdgeName(edge)),
		Marks: []model.Mark{s.p.Mark(model.Support, "paths", c.vertices, s.edgesAt(c.vertices)), s.p.Mark(model.Conflict, "trapped", []int{v}, []int{edge})},
	}
}

// classesInterleave takes a cycle of constraints through two or more contracted vertices.
func (s *solver) classesInterleave(cycle []int) *model.Step {
	onCycle := make([]bool, len(s.p.Vertices))
	for _, v := range cycle {
		onCycle[v] = true
	}
	var members []int
	for v, to := range s.contractedTo {
		if onCycle[to] {
			members = append(members, v)
		}
	}
	return &model.Step{
		Line:  lineContract,
		Text:  fmt.Sprintf("Paths that join different pairs of the cover cannot interleave, yet the constraints ask for that on level %d.", s.p.Levels[s.p.Rank[cycle[0]]]),
		Marks: []model.Mark{s.coverMark(model.Support), s.p.Mark(model.Conflict, "interleaved", members, s.edgesAt(members))},
	}
}

func (s *solver) kernelMark(role model.Role) model.Mark {
	var vertices, edges []int
	for v := range s.p.Vertices {
		if s.inKernel(v) {
			vertices = append(vertices, v)
			edges = append(edges, slices.DeleteFunc(slices.Clone(s.p.Up[v]), func(edge int) bool { return !s.inKernel(s.p.Edges[edge].Upper) })...)
		}
	}
	s.run.Spend(len(s.p.Vertices))
	return s.p.Mark(role, "kernel", vertices, edges)
}

func (s *solver) tellKernel(k *kernel) {
	if !s.run.Watched() || len(k.vertices) == 0 {
		return
	}
	text := fmt.Sprintf("The kernel keeps %d of the %d vertices", len(k.vertices), len(s.p.Vertices))
	if len(k.fans) > 0 {
		text += fmt.Sprintf(", and the leaves, grouped by parent and level, wait in %s", words.Count(len(k.fans), "fan", "fans"))
	}
	s.run.Emit(model.Step{Line: lineKernel, Text: text + ".", Marks: []model.Mark{s.kernelMark(model.Focus)}})
}

// show emits a step on top of the current drawing of the kernel.
func (s *search) show(line int, text string, placed []int, marks ...model.Mark) {
	vertices := make([]int, len(placed))
	for i, p := range placed {
		vertices[i] = s.points[p].node
	}
	s.run.Emit(model.Step{Line: line, Text: text, Marks: append([]model.Mark{s.kernelMark(model.Support)}, marks...),
		Chains: narrate.Chains(s.l, model.Support, narrate.ByRow(s.l, vertices))})
}

func (s *search) fanName(f fan) string {
	side := "below"
	if f.upwards {
		side = "above"
	}
	return fmt.Sprintf("the fan %s %s", side, s.p.Name(s.points[f.parent].node))
}

func (s *search) fanMark(role model.Role, f fan) model.Mark {
	return s.p.Mark(role, s.fanName(f), f.leaves, s.edgesAt(f.leaves))
}

func (s *search) tellKernelDrawing(placed []int) {
	if s.run.Watched() && len(placed) > 0 {
		s.show(lineDraw, fmt.Sprintf("Drawing %d of the kernel has no crossing and keeps the constraints.", s.drawings), placed)
	}
}

func (s *search) tellNoRoom(f fan, placed []int) {
	if s.run.Watched() {
		s.show(lineLeaves, fmt.Sprintf("Kept between the edges and fans beside it, %s breaks a constraint, so this drawing fails.", s.fanName(f)), placed, s.fanMark(model.Conflict, f))
	}
}

func (s *search) tellConfined(placed []int) {
	if !s.run.Watched() || len(s.fans) == 0 {
		return
	}
	var leaves []int
	for _, f := range s.fans {
		leaves = append(leaves, f.leaves...)
	}
	s.show(lineLeaves, "Every fan has room between the kernel's edges and the fans that open the same way.", placed, s.p.Mark(model.Focus, "fans", leaves, s.edgesAt(leaves)))
}

func (s *search) tellSide(left, right fan, fits bool, placed []int) {
	if !s.run.Watched() {
		return
	}
	role, result := model.Focus, "fits everything so far"
	if !fits {
		role, result = model.Conflict, "contradicts the constraints or an earlier choice"
	}
	s.show(lineSides, fmt.Sprintf("Putting %s left of %s %s.", s.fanName(left), s.fanName(right), result), placed, s.fanMark(role, left), s.fanMark(role, right))
}

func (s *search) nothingFits() model.Step {
	if s.drawings == 0 {
		return model.Step{Line: lineNo, Text: "Even without the leaves, no drawing keeps the constraints and avoids a crossing.", Marks: []model.Mark{s.kernelMark(model.Conflict)}}
	}
	return model.Step{Line: lineNo, Text: fmt.Sprintf("The kernel has %s, and the leaves fit into none.", words.Count(s.drawings, "drawing", "drawings"))}
}

func (s *solver) tellDrawing(rows [][]int) {
	if s.run.Watched() {
		s.run.Emit(model.Step{
			Line:   lineYes,
			Text:   "The constraints have no cycle, so sorting each level and putting the contracted vertices back gives a drawing.",
			Chains: narrate.Chains(s.l, model.Settled, rows),
		})
	}
}
