package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"terrace/internal/model"
	"terrace/internal/words"
	"terrace/solver/internal/narrate"
	"terrace/solver/internal/normalform"
	"terrace/solver/internal/planarity"
)

// reason is the part of an explanation that is words.
type reason struct {
	cause   Cause
	summary string
	steps   []model.Step
}

// reasonFor words a No. Whatever it says is true of an obstruction that is not minimal, too.
// The notes are what the solver said of it.
func reasonFor(p *model.Problem, notes []string, run *model.Run) reason {
	// The plain causes take linear time, so they are named even when time has run out.
	patient := &model.Run{}
	form, _ := normalform.Of(p, patient, 0)
	if form.Witness != nil {
		return cannotRise(p, form.Witness)
	}
	if crowd := overfull(p, form, run); crowd != "" {
		return reason{cause: TooWide, summary: crowd}
	}
	if !isPlanar(p, patient) {
		return reason{cause: NotPlanar, summary: notPlanar(p)}
	}
	why := forcedOrders(p, form, notes, run)
	if onlyConstraints(p) {
		why.cause, why.summary = Contradiction, fmt.Sprintf("The constraints contradict each other: %s cannot hold together.", joined(constraintsOf(p)))
	} else if dense := tooManyEdges(p, form); dense != "" {
		why.cause, why.summary = TooManyEdges, dense
	}
	return why
}

// forcedOrders gives a proof where there is a short one, and otherwise says that there is none to show.
func forcedOrders(p *model.Problem, form *normalform.Form, notes []string, run *model.Run) reason {
	parts := joined(append([]string{words.Count(len(p.Edges), "edge", "edges")}, constraintsOf(p)...))
	opening := fmt.Sprintf("This part, with %s, cannot be drawn", parts)
	if !slices.Equal(form.Lo, form.Hi) {
		return freeLevels(p, form, opening, notes)
	}
	var c clash
	l, err := p.LayeringAt(form.Lo)
	var v *prover
	if err == nil {
		v = newProver(l, run)
		c = v.refute()
	}
	if !c.found() {
		return reason{cause: Cases, summary: opening + ". No short chain of forced orders was found: the verdict rests on a search through the cases."}
	}
	why := reason{ForcedOrders, fmt.Sprintf("%s: it forces %s, and also the reverse.", opening, v.placing(c[0].fact)), v.steps(c)}
	if slices.ContainsFunc(c.inOrder(), func(d *deduction) bool { return d.rule == byRefutation }) {
		why.cause, why.summary = Cases, opening+". It takes cases to see that, and each ends in a contradiction."
	}
	if !p.Levelled {
		why.steps = slices.Insert(why.steps, 0, model.Step{Text: "As every edge rises, the intervals leave each vertex just one level.", Intervals: form.Intervals(p)})
	}
	return why
}

// freeLevels is for an obstruction whose levels are open, where no chain holds for every choice.
func freeLevels(p *model.Problem, form *normalform.Form, opening string, notes []string) reason {
	why := reason{cause: Cases, summary: opening + " with every edge rising. "}
	bounded := slices.ContainsFunc(p.Vertices, func(v model.Node) bool { return v.Lo != model.NoLowerBound || v.Hi != model.NoUpperBound })
	if bounded {
		why.summary = opening + " on any levels that the intervals allow. "
		why.steps = []model.Step{{Text: "As every edge rises, each vertex is confined to these levels, and no choice among them works.", Intervals: form.Intervals(p)}}
	}
	why.summary += cmp.Or(strings.Join(notes, " "), "That rests on a search through the cases, not on one chain of forced orders.")
	return why
}

func constraintsOf(p *model.Problem) (phrases []string) {
	add := func(count int, one string) {
		if count > 0 {
			phrases = append(phrases, words.Count(count, one, one+"s"))
		}
	}
	add(len(p.Orders), "order constraint")
	add(len(p.EdgeOrders), "edge order")
	add(len(p.Groups), "group")
	add(len(p.Clusters), "cluster")
	if p.Pins != nil {
		add(len(p.Instance.Partial.Vertices)+len(p.Instance.Partial.Edges), "pin")
	}
	if p.MaxWidth > 0 {
		phrases = append(phrases, fmt.Sprintf("the width limit of %d", p.MaxWidth))
	}
	return phrases
}

// onlyConstraints reports whether the graph plays no part: it has no edge, or is one ordered fan.
func onlyConstraints(p *model.Problem) bool {
	if len(p.Edges) == 0 {
		return p.MaxWidth == 0
	}
	if len(p.EdgeOrders) == 0 || p.Only(model.EdgeOrders|model.Intervals) != nil {
		return false
	}
	hub := p.EdgeOrders[0].Vertex
	return max(len(p.Up[hub]), len(p.Down[hub])) == len(p.Edges)
}

// tooManyEdges counts: without a crossing, the edges between two levels form a forest on lines, and
// have one cycle at most on circles.
func tooManyEdges(p *model.Problem, form *normalform.Form) string {
	if len(p.Edges) == 0 || !slices.Equal(form.Lo, form.Hi) {
		return ""
	}
	lower, upper := form.Lo[p.Edges[0].Lower], form.Lo[p.Edges[0].Upper]
	ends := map[int]bool{}
	for _, arc := range p.Edges {
		if form.Lo[arc.Lower] != lower || form.Lo[arc.Upper] != upper {
			return ""
		}
		ends[arc.Lower], ends[arc.Upper] = true, true
	}
	most, rule := len(ends)-1, "on two lines they cannot close a cycle"
	if p.Radial {
		most, rule = len(ends), "on two circles they can close one cycle only"
	}
	if len(p.Edges) <= most {
		return ""
	}
	return fmt.Sprintf("There are too many edges between levels %d and %d: %d join these %d vertices, and at most %d fit without a crossing, as %s.",
		lower, upper, len(p.Edges), len(ends), most, rule)
}

// overfull looks for a run of levels to which more vertices are confined than the width allows.
func overfull(p *model.Problem, form *normalform.Form, run *model.Run) string {
	if p.MaxWidth == 0 {
		return ""
	}
	byTop := upTo(len(p.Vertices))
	slices.SortStableFunc(byTop, func(a, b int) int { return form.Hi[a] - form.Hi[b] })
	for _, lo := range slices.Compact(slices.Sorted(slices.Values(form.Lo))) {
		var confined []int
		for _, v := range byTop {
			if form.Lo[v] < lo {
				continue
			}
			confined = append(confined, v)
			hi := form.Hi[v]
			if (len(confined)-1)/p.MaxWidth <= hi-lo {
				continue
			}
			names := narrate.List(confined, p.Name)
			if lo == hi {
				return fmt.Sprintf("Level %d is over the width: %s must all lie on it, and it may hold %d.", lo, names, p.MaxWidth)
			}
			return fmt.Sprintf("The width is too small: the %d vertices %s must all lie on levels %d to %d, which hold %d with %d on each.",
				len(confined), names, lo, hi, (hi-lo+1)*p.MaxWidth, p.MaxWidth)
		}
		if run.Spend(len(byTop)) {
			break
		}
	}
	return ""
}

// isPlanar gives the benefit of the doubt when time runs out.
func isPlanar(p *model.Problem, run *model.Run) bool {
	planar, err := planarity.Test(len(p.Vertices), planarity.Ends(p), run)
	return planar || err != nil
}

// notPlanar names the Kuratowski graph where the degrees leave no doubt that it is all there is.
func notPlanar(p *model.Problem) string {
	const opening = "This part is not planar, so it has a crossing however it is drawn"
	var branches []int
	degrees := 0
	for v := range p.Vertices {
		if degree := len(p.Up[v]) + len(p.Down[v]); degree > 2 {
			branches, degrees = append(branches, v), degrees+degree
		}
	}
	name := map[[2]int]string{{5, 20}: "K₅", {6, 18}: "K₃,₃"}[[2]int{len(branches), degrees}]
	if name == "" {
		return opening + "."
	}
	return fmt.Sprintf("%s: its paths join %s as the edges of %s do.", opening, narrate.List(branches, p.Name), name)
}

// cannotRise walks along a directed cycle, or along a path that empties an interval.
func cannotRise(p *model.Problem, w *normalform.Witness) reason {
	first, last := w.Vertices[0], w.Vertices[len(w.Vertices)-1]
	lo := p.Vertices[first].Lo
	why := reason{cause: EmptyInterval, summary: fmt.Sprintf("No level is left for %s. %s", p.Name(last), w.Reason(p))}
	ending := fmt.Sprintf("But %s may lie no higher than level %d, so its interval is empty.", p.Name(last), p.Vertices[last].Hi)
	if w.Cycle {
		round := narrate.Sequence(append(slices.Clone(w.Vertices[:len(w.Edges)]), first), p.Name, " → ")
		why = reason{cause: DirectedCycle, summary: fmt.Sprintf("The edges %s form a directed cycle, so they cannot all rise.", round)}
		ending = fmt.Sprintf("So %s lies above itself.", p.Name(first))
	}
	if len(w.Edges) > longestChain {
		return why
	}
	tell := func(text string, v, lowest int, edges []int) {
		step := model.Step{Text: text, Marks: []model.Mark{p.Mark(model.Focus, "", []int{v}, edges)}}
		if !w.Cycle {
			step.Intervals = map[string]model.Interval{p.Vertices[v].ID: {&lowest, nil}}
		}
		why.steps = append(why.steps, step)
	}
	if !w.Cycle {
		tell(fmt.Sprintf("%s may lie no lower than level %d.", p.Name(first), lo), first, lo, nil)
	}
	for i, e := range w.Edges {
		arc := p.Edges[e]
		text := fmt.Sprintf("Edge %s puts %s above %s", p.EdgeName(e), p.Name(arc.Upper), p.Name(arc.Lower))
		if !w.Cycle {
			text += fmt.Sprintf(", on level %d or higher", lo+i+1)
		}
		tell(text+".", arc.Upper, lo+i+1, []int{e})
	}
	why.steps = append(why.steps, model.Step{Text: ending, Marks: []model.Mark{p.Mark(model.Conflict, "cannot rise", w.Vertices, w.Edges)}})
	return why
}
