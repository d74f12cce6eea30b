package model

// Observer watches a run.
type Observer interface {
	// Observe receives the next step, and returns false when it wants no more.
	Observe(Step) bool
}

// Step is one event of a run. It says all that is shown, so that a player can jump to any step.
// Vertices and edges go by id.
type Step struct {
	// Line indexes the algorithm's pseudocode.
	Line int `json:"line"`
	// Text is one sentence: what happened, and why.
	Text  string `json:"text"`
	Marks []Mark `json:"marks,omitempty"`
	// Chains are drawn as arrows: in each, every vertex or passing edge is left of the next.
	Chains []Chain `json:"chains,omitempty"`
	// Curve is a sweep line: it passes just right of these vertices, and left of all on other levels.
	Curve []string `json:"curve,omitempty"`
	// Intervals are drawn as bars.
	Intervals map[string]Interval `json:"intervals,omitempty"`
	// Links are helper edges that are not in the instance, as pairs of vertices.
	Links [][2]string `json:"links,omitempty"`
	Table *Table      `json:"table,omitempty"`
	// Construction is an instance that the algorithm built. The step then speaks of that one.
	Construction *Instance `json:"construction,omitempty"`
}

// Role is why something is highlighted.
type Role string

const (
	// Focus is what the step works on, and Support what it draws on.
	Focus   Role = "focus"
	Support Role = "support"
	// Settled is done with, and Conflict is what goes wrong.
	Settled  Role = "settled"
	Conflict Role = "conflict"
)

// Mark highlights vertices and edges. Its Label, such as "spine", goes into the legend.
type Mark struct {
	Role     Role     `json:"role"`
	Label    string   `json:"label,omitempty"`
	Vertices []string `json:"vertices,omitempty"`
	Edges    []string `json:"edges,omitempty"`
}

// Chain is a left-to-right order of vertices and passing edges on one level.
type Chain struct {
	Role  Role    `json:"role"`
	Level int     `json:"level"`
	Items []Piece `json:"items"`
}

// Table is the state of a dynamic program, or an excerpt of it.
type Table struct {
	Caption string     `json:"caption,omitempty"`
	Header  []string   `json:"header,omitempty"`
	Rows    [][]string `json:"rows"`
	// Current lists the rows that the step is about.
	Current []int `json:"current,omitempty"`
}

// Mark builds a highlight from indices.
func (p *Problem) Mark(role Role, label string, vertices, edges []int) Mark {
	mark := Mark{Role: role, Label: label}
	for _, v := range vertices {
		mark.Vertices = append(mark.Vertices, p.Vertices[v].ID)
	}
	for _, e := range edges {
		mark.Edges = append(mark.Edges, p.Edges[e].ID)
	}
	return mark
}

// Chain builds a left-to-right order from nodes of one row, leaving out cluster borders.
func (l *Layering) Chain(role Role, nodes ...int) Chain {
	chain := Chain{Role: role, Items: []Piece{}}
	for _, node := range nodes {
		chain.Level = l.Levels[l.RowOf[node]]
		switch item := l.Items[node]; item.Kind {
		case VertexItem:
			chain.Items = append(chain.Items, Piece{Kind: VertexPiece, ID: l.Problem.Vertices[node].ID})
		case EdgeItem:
			chain.Items = append(chain.Items, Piece{Kind: EdgePiece, ID: l.Problem.Edges[item.Index].ID})
		}
	}
	return chain
}

// Name is what a sentence calls a node.
func (l *Layering) Name(node int) string {
	switch item := l.Items[node]; item.Kind {
	case VertexItem:
		return l.Problem.Name(node)
	case EdgeItem:
		return "edge " + l.Problem.EdgeName(int(item.Index))
	case LeftBorder:
		return "the left border of " + l.Problem.Clusters[item.Index].ID
	default:
		return "the right border of " + l.Problem.Clusters[item.Index].ID
	}
}
