package model

// Embedding is a drawing without coordinates: what each occupied level meets, from left to right.
// Every algorithm returns one, one verifier checks it, and every drawing style starts from it.
type Embedding struct {
	// Rows has one row for each level that holds a vertex, rising. For vertices without a stated
	// level, the row that holds one is the level chosen for it.
	Rows []Row
}

// Row lists the vertices of a level, the edges that pass it, and both borders of each cluster that
// spans it. On circles the list runs counter-clockwise from a cut, which may lie anywhere.
type Row struct {
	Level int
	Items []Item
	// Wraps is for circles: the edges whose segment from this row to the next crosses the cut,
	// counter-clockwise. No segment needs another winding, as a band can be twisted as a whole.
	Wraps []int
}

// ItemKind says what an Item's index refers to.
type ItemKind uint8

const (
	VertexItem ItemKind = iota
	EdgeItem
	LeftBorder
	RightBorder
)

// Item is a vertex, a passing edge, or a border of a cluster.
type Item struct {
	Kind  ItemKind
	Index int32
}

// VertexLevels returns the level of each vertex.
func (e *Embedding) VertexLevels(p *Problem) []int {
	levels := make([]int, len(p.Vertices))
	for _, row := range e.Rows {
		for _, item := range row.Items {
			if item.Kind == VertexItem {
				levels[item.Index] = row.Level
			}
		}
	}
	return levels
}
