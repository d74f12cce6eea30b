// Package model holds the types that every part of Terrace shares.
//
// Data flows one way. An Instance is what a file says. Compile checks it and gives a Problem, which
// names things by index. An Algorithm turns a Problem into an Embedding, and layout turns that into
// a Placement, which a Drawing spells out by id.
package model

import (
	"encoding/json"
	"errors"
)

// Version is the newest version of the instance format.
const Version = 1

// Surface is what the levels are drawn as. The empty surface is the plane.
type Surface string

const (
	Plane  Surface = "plane"
	Radial Surface = "radial"
)

// Instance is a graph with its constraints. The keys that are present make the problem.
type Instance struct {
	Version   int        `json:"version,omitempty"`
	Title     string     `json:"title,omitempty"`
	Surface   Surface    `json:"surface,omitempty"`
	Vertices  []Vertex   `json:"vertices"`
	Edges     []Edge     `json:"edges,omitempty"`
	Order     [][]string `json:"order,omitempty"`
	EdgeOrder [][]string `json:"edgeOrder,omitempty"`
	Partial   *Drawing   `json:"partial,omitempty"`
	Trees     []Tree     `json:"trees,omitempty"`
	Clusters  []Cluster  `json:"clusters,omitempty"`
	// MaxWidth is the most vertices that a level may hold. Zero means no bound.
	MaxWidth int `json:"maxWidth,omitempty"`

	// Sketch is the user's own drawing. It may have crossings and never changes the verdict: the
	// solver only stays close to it. An edge that it omits is straight (on circles, the short way).
	Sketch *Drawing `json:"sketch,omitempty"`
	View   *View    `json:"view,omitempty"`
	Parked *Parked  `json:"parked,omitempty"`
	// Expected is the verdict that the instance's author states. The solver does not read it.
	Expected Verdict `json:"expected,omitempty"`
}

// Vertex has a Level, or an Interval, or neither.
type Vertex struct {
	ID       string    `json:"id"`
	Label    string    `json:"label,omitempty"`
	Level    *int      `json:"level,omitempty"`
	Interval *Interval `json:"interval,omitempty"`
	// Tag names the gadget or kind that the vertex belongs to. Equal tags share a colour.
	Tag string `json:"tag,omitempty"`
}

// Interval is the lowest and the highest level allowed. A nil end is unbounded.
type Interval [2]*int

// Edge joins two vertices. Its direction counts unless both have a Level.
type Edge struct {
	ID    string `json:"id,omitempty"`
	From  string `json:"from"`
	To    string `json:"to"`
	Label string `json:"label,omitempty"`
}

// Key is the id that constraints and drawings know the edge by.
func (e Edge) Key() string {
	if e.ID != "" {
		return e.ID
	}
	return e.From + "->" + e.To
}

// Tree is a vertex (Leaf) or, when Children is not nil, a group whose leaves are consecutive.
type Tree struct {
	Leaf     string
	Children []Tree
}

// MarshalJSON writes a leaf as its id and a group as an array.
func (t Tree) MarshalJSON() ([]byte, error) {
	if t.Children != nil {
		return json.Marshal(t.Children)
	}
	return json.Marshal(t.Leaf)
}

// UnmarshalJSON reads what MarshalJSON writes.
func (t *Tree) UnmarshalJSON(data []byte) error {
	*t = Tree{}
	switch {
	case len(data) > 0 && data[0] == '[':
		return json.Unmarshal(data, &t.Children)
	case len(data) > 0 && data[0] == '"':
		return json.Unmarshal(data, &t.Leaf)
	}
	return errors.New("a tree holds only vertex ids and arrays")
}

// Cluster is a region that holds exactly its Members, which are vertex and cluster ids.
type Cluster struct {
	ID      string   `json:"id"`
	Label   string   `json:"label,omitempty"`
	Members []string `json:"members"`
}

// Point is x and y, where y is the level. On circles x is an angle in degrees, counter-clockwise.
type Point [2]float64

// Slice is the left border, the right border and the height of one cut through a cluster.
type Slice [3]float64

// Drawing gives coordinates by id. An edge is a polyline that includes both its ends.
type Drawing struct {
	Vertices map[string]Point   `json:"vertices"`
	Edges    map[string][]Point `json:"edges,omitempty"`
	Clusters map[string][]Slice `json:"clusters,omitempty"`
}

// View is how the instance is shown.
type View struct {
	// Levels are shown even while they hold no vertex.
	Levels []int `json:"levels,omitempty"`
	// Downward puts the lowest level on top.
	Downward bool `json:"downward,omitempty"`
	// Sharp draws bends as corners instead of smoothing them.
	Sharp bool `json:"sharp,omitempty"`
	// Style is the drawing style of the solution.
	Style string `json:"style,omitempty"`
	// TeX passes labels to TeX exports as markup instead of as text.
	TeX bool `json:"tex,omitempty"`
}

// Parked keeps what belongs to the surface that is not in use, so that a switch loses nothing.
// It never changes the verdict, and it may name vertices and edges that are gone.
type Parked struct {
	Sketch    *Drawing   `json:"sketch,omitempty"`
	Partial   *Drawing   `json:"partial,omitempty"`
	EdgeOrder [][]string `json:"edgeOrder,omitempty"`
	Clusters  []Cluster  `json:"clusters,omitempty"`
	// Intervals holds the bounds of the vertices that were given a level to go on circles.
	Intervals map[string]Interval `json:"intervals,omitempty"`
	// Wrap is how the lines were laid around the circles: the x of the angle 0, and the degrees for each unit of x.
	Wrap *Point `json:"wrap,omitempty"`
}
