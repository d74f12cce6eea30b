package interval

import (
	"cmp"
	"slices"

	"terrace/internal/model"
	"terrace/solver/internal/cdcl"
)

// The limits of one search. Each is checked before the memory is taken.
const (
	maxSearchedVertices = 16_000
	maxPairs            = 1_500_000
	maxChoices          = 500_000
)

// sketchPatience is for how many conflicts the search insists on the sketch.
const sketchPatience = 100

// search is the formula for a plan. Each edge is a post, and so is each vertex without an edge. All
// posts stand in one order from left to right. A post that stands between two edges of a vertex must
// lie strictly above or strictly below the vertex, and nothing else is needed.
type search struct {
	*graph
	heights
	run *model.Run
	// posts starts with the edges, and postOf has a post at each vertex.
	posts  []model.Arc
	postOf []int
	across *lineup
}

// advice is what a search tries first. It never changes the verdict.
type advice struct {
	levels []int
	// paths may have a rising path for each edge, and then at has the vertices.
	paths [][]model.Point
	at    []model.Point
}

// search returns a plan with at most width vertices on a level, or nil where there is none.
func (g *graph) search(first advice, width int, story *narrator, run *model.Run) (*plan, error) {
	s, err := newSearch(g, first.levels, run)
	if err != nil {
		return nil, err
	}
	if err := s.declare(run); err != nil {
		return nil, err
	}
	if err := s.declarePosts(first); err != nil {
		return nil, err
	}
	if s.forbidCrossings(); run.Err() != nil {
		return nil, run.Err()
	}
	for _, pair := range g.leftOf {
		s.solver.AddClause(s.across.before(s.post(pair[0]), s.post(pair[1])))
	}
	if s.attach(g.arcs); width > 0 {
		attachCapacity(&s.heights, width, run)
	}
	story.follow(s)
	switch s.solver.Solve() {
	case cdcl.Satisfiable:
		return s.plan(), nil
	case cdcl.Unsatisfiable:
		return nil, nil
	}
	return nil, run.Err()
}

func newSearch(g *graph, guess []int, run *model.Run) (*search, error) {
	if err := model.CheckLimit("vertices in one search for levels", len(g.lo), maxSearchedVertices); err != nil {
		return nil, err
	}
	slots, err := g.slots()
	if err != nil {
		return nil, err
	}
	s := &search{graph: g, run: run, posts: slices.Clone(g.arcs), postOf: make([]int, len(g.lo))}
	for v := range g.lo {
		if g.degree(v) == 0 {
			s.posts = append(s.posts, model.Arc{Lower: v, Upper: v})
		}
	}
	first, last := make([]int, len(s.posts)), make([]int, len(s.posts))
	for i, post := range s.posts {
		first[i], last[i] = slots.first[post.Lower], slots.last[post.Upper]
		s.postOf[post.Lower], s.postOf[post.Upper] = i, i
	}
	s.across = newLineup(first, last, len(slots.start))
	s.heights = heights{slots: slots, guess: guess, solver: cdcl.New(run), upward: newLineup(slots.first, slots.last, len(slots.start))}
	if err := model.CheckLimit("pairs to order in one search for levels", s.across.pairs+s.upward.pairs, maxPairs); err != nil {
		return nil, err
	}
	s.reach = g.reachability(run)
	return s, run.Err()
}

func (s *search) post(item model.Item) int {
	if item.Kind == model.VertexItem {
		return s.postOf[item.Index]
	}
	return int(item.Index)
}

// declarePosts makes the order from left to right. Along a directed path it is fixed to the order of
// the path. That loses nothing, as a scaffold's order is topological.
func (s *search) declarePosts(first advice) error {
	var early []cdcl.Lit
	if first.at != nil {
		for variable := 1; variable < s.solver.Vars(); variable++ {
			early = append(early, cdcl.Positive(variable))
		}
	}
	rank := s.depthFirstRanks()
	err := s.across.attach(s.solver, func(a, b int) cdcl.Lit {
		switch {
		case s.reaches(s.posts[a].Upper, s.posts[b].Lower):
			return cdcl.True
		case s.reaches(s.posts[b].Upper, s.posts[a].Lower):
			return cdcl.False
		}
		if side, meet := s.sketchedSide(first, a, b); meet {
			early = append(early, s.guessed(cmp.Or(side, rank[a]-rank[b]) < 0))
			return early[len(early)-1]
		}
		return s.guessed(rank[a] < rank[b])
	})
	if first.at != nil {
		s.solver.DecideFirst(early)
		s.solver.Patience = sketchPatience
	}
	return err
}

// sketchedSide compares two posts halfway up the heights that they share in the advice, if any.
func (s *search) sketchedSide(first advice, a, b int) (side int, meet bool) {
	from := max(first.levels[s.posts[a].Lower], first.levels[s.posts[b].Lower])
	to := min(first.levels[s.posts[a].Upper], first.levels[s.posts[b].Upper])
	if first.at == nil || from > to {
		return 0, false
	}
	x := func(post int) float64 {
		if post >= len(first.paths) {
			return first.at[s.posts[post].Lower][0]
		}
		return model.XAt(first.paths[post], float64(from+to)/2)
	}
	return cmp.Compare(x(a), x(b)), true
}

// depthFirstRanks numbers the posts in a topological order that keeps neighbours together.
func (s *search) depthFirstRanks() []int {
	l := walker{graph: s.graph, out: s.up, leftmostIn: filled(len(s.lo), none), beside: make([][]int, len(s.arcs)+1)}
	for v, edges := range s.down {
		if len(edges) == 0 {
			l.beside[len(s.arcs)] = append(l.beside[len(s.arcs)], v)
		}
	}
	rank := make([]int, len(s.posts))
	for i, item := range l.walk(s.run) {
		if item.Kind == model.EdgeItem || s.degree(int(item.Index)) == 0 {
			rank[s.post(item)] = i
		}
	}
	return rank
}

func (s *search) plan() *plan {
	found := &plan{levels: s.levels()}
	for _, i := range s.across.sorted() {
		if i < len(s.arcs) {
			found.across = append(found.across, edgeItem(i))
		}
		post := s.posts[i]
		if s.postOf[post.Lower] == i {
			found.across = append(found.across, vertexItem(post.Lower))
		}
		if s.postOf[post.Upper] == i && post.Upper != post.Lower {
			found.across = append(found.across, vertexItem(post.Upper))
		}
	}
	return found
}
