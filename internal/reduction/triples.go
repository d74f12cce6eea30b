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
	maxElements = 8
	// With the two other tags, six triples use up the colours.
	maxBetweenTriples = 6
	maxCyclicTriples  = 20
)

// triples asks for an order of elements in which each triple holds.
type triples struct {
	names []string
	list  [][3]int
	// holds says whether a triple may take these three places.
	holds func(first, second, third int) bool
	// markers are the vertices, one for each element, whose order is the answer.
	markers []string
}

func parseTriples(text string, most int, holds func(int, int, int) bool) (t triples, err error) {
	var words []string
	for _, item := range items(text, separators) {
		three := strings.Fields(item)
		if len(three) != 3 {
			return t, fmt.Errorf("%q is not a triple: give three names, and put a comma between triples", item)
		}
		if err := cmp.Or(checkName(three[0]), checkName(three[1]), checkName(three[2])); err != nil {
			return t, err
		}
		if len(sortedNames(three)) < 3 {
			return t, fmt.Errorf("the triple %q names an element twice", item)
		}
		words = append(words, three...)
	}
	if len(words) == 0 {
		return t, errors.New("there are no triples")
	}
	t.names, t.holds = sortedNames(words), holds
	for three := range slices.Chunk(words, 3) {
		t.list = append(t.list, [3]int{slices.Index(t.names, three[0]), slices.Index(t.names, three[1]), slices.Index(t.names, three[2])})
	}
	return t, cmp.Or(model.CheckLimit("elements", len(t.names), maxElements), model.CheckLimit("triples", len(t.list), most))
}

func randomTriples(rng *rand.Rand) string {
	elements, list := 4+rng.IntN(3), make([]string, 3+rng.IntN(3))
	for i := range list {
		picks := rng.Perm(elements)
		list[i] = letter(picks[0]) + " " + letter(picks[1]) + " " + letter(picks[2])
	}
	return strings.Join(list, ", ")
}

func (t *triples) allHold(place []int) bool {
	return !slices.ContainsFunc(t.list, func(e [3]int) bool { return !t.holds(place[e[0]], place[e[1]], place[e[2]]) })
}

func (t *triples) solvable() bool { return somePermutation(len(t.names), t.allHold) != nil }

// readOrder lists the elements by rising position of their markers.
func (t *triples) readOrder(position func(string) float64) (names string, valid bool) {
	order, place, sorted := identity(len(t.names)), make([]int, len(t.names)), make([]string, len(t.names))
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(position(t.markers[a]), position(t.markers[b])) })
	for i, element := range order {
		place[element], sorted[i] = i, t.names[element]
	}
	return strings.Join(sorted, " "), t.allHold(place)
}

// cyclicOrdering needs no gadget: each triple is a constraint on a single circle.
type cyclicOrdering struct{ triples }

func parseCyclic(text string) (source, error) {
	t, err := parseTriples(text, maxCyclicTriples, func(a, b, c int) bool { return a < b && b < c || b < c && c < a || c < a && a < b })
	return &cyclicOrdering{t}, err
}

func (c *cyclicOrdering) build(g *graph) {
	g.Surface = model.Radial
	g.gadget("element", "takes a place on the circle")
	for i, name := range c.names {
		c.markers = append(c.markers, g.named("e", name, float64(i)*model.FullTurn/float64(len(c.names)), 1))
	}
	for _, e := range c.list {
		g.Order = append(g.Order, []string{c.markers[e[0]], c.markers[e[1]], c.markers[e[2]]})
	}
}

func (c *cyclicOrdering) readBack(p *picture) ([]string, bool) {
	names, valid := c.readOrder(func(id string) float64 { return model.Reduce(p.x(id) - p.x(c.markers[0])) })
	return []string{"Counter-clockwise: " + names}, valid
}

// betweenness gives each element a path between two poles. A triple holds its middle element next
// to the last on one level, and next to the first on another, by trees or by clusters.
type betweenness struct {
	triples
	clustered bool
}

func parseBetweenness(clustered bool) func(string) (source, error) {
	return func(text string) (source, error) {
		t, err := parseTriples(text, maxBetweenTriples, func(a, b, c int) bool { return (a < b) == (b < c) })
		return &betweenness{t, clustered}, err
	}
}

func (b *betweenness) build(g *graph) {
	const spacing = 1.5
	centre, top := spacing*float64(len(b.names)-1)/2, 2*len(b.list)+4
	g.gadget("pole", "gathers the paths, so that they keep one order")
	south, north := g.named("p", "S", centre, 1), g.named("p", "N", centre, top)
	last := slices.Repeat([]string{south}, len(b.names))
	extend := func(element, level int) string {
		next := g.named("v", numbered(b.names[element], level), spacing*float64(element), level)
		g.join(last[element], next)
		last[element] = next
		return next
	}
	const elementTag, elementRole = "element", "starts and ends the path of one element"
	g.gadget(elementTag, elementRole)
	for element := range b.names {
		b.markers = append(b.markers, extend(element, 2))
	}
	below, level := append([]string{south}, b.markers...), 3
	for _, e := range b.list {
		first, middle, third := b.names[e[0]], b.names[e[1]], b.names[e[2]]
		g.gadget(first+" "+middle+" "+third, fmt.Sprintf("keeps %s between %s and %s", middle, first, third))
		for _, apart := range [][3]int{e, {e[2], e[1], e[0]}} {
			single, pair := extend(apart[0], level), []string{extend(apart[1], level), extend(apart[2], level)}
			if b.clustered {
				// The cluster takes in all that lies below, so that no path has to cross it twice.
				id := fmt.Sprintf("C%d", level-2)
				g.Clusters = append(g.Clusters, model.Cluster{ID: id, Members: append(below, pair...)})
				below = []string{id, single}
			} else {
				together := model.Tree{Children: []model.Tree{{Leaf: pair[0]}, {Leaf: pair[1]}}}
				g.Trees = append(g.Trees, model.Tree{Children: []model.Tree{{Leaf: single}, together}})
			}
			level++
		}
	}
	g.gadget(elementTag, elementRole)
	for element := range b.names {
		g.join(extend(element, top-1), north)
	}
}

func (b *betweenness) readBack(p *picture) ([]string, bool) {
	names, valid := b.readOrder(p.x)
	return []string{"From left to right: " + names}, valid
}
