// Package scene describes a picture without tying it to a file format: layers of paths, boxes and
// text, in pixels, with y running down.
package scene

// Scene is a picture. Its layers are painted in order.
type Scene struct {
	Title  string
	Frame  Rect
	Layers []*Layer
}

// Layer holds shapes that look alike. Its Class, such as "edges", says what they mean.
type Layer struct {
	Class string
	Style Style
	Paths []Path
	Boxes []Box
	Texts []Text
}

// Empty reports whether the layer holds no shape.
func (l *Layer) Empty() bool { return len(l.Paths)+len(l.Boxes)+len(l.Texts) == 0 }

// Style is the look of a layer. Text takes the Fill.
type Style struct {
	Fill, Stroke Paint
	Width        float64
	// Dash is the length of a dash and of a gap. It is zero for a solid line.
	Dash     [2]float64
	FontSize float64
	Medium   bool
	Align    Align
}

// Align says which part of a line of text lies at its point.
type Align uint8

const (
	Centre Align = iota
	Start
	End
)

// Path is an outline. Edge is the id of the edge that it draws, if any.
type Path struct {
	Steps []Step
	Edge  string
}

// Step is one point of a path.
type Step struct {
	Op Op
	Point
}

// Op says how a path gets to a point.
type Op uint8

const (
	Move Op = iota
	Line
	// Cubic comes in threes: two control points and the end.
	Cubic
	// Close has no point.
	Close
)

// Box is a rectangle with round corners: a disc, a pill or a square. Vertex is the id of the vertex
// that it draws, if any.
type Box struct {
	Centre                Point
	HalfWidth, HalfHeight float64
	Radius                float64
	Vertex                string
}

// Disc returns the box that is a disc.
func Disc(centre Point, radius float64) Box {
	return Box{Centre: centre, HalfWidth: radius, HalfHeight: radius, Radius: radius}
}

// IsDisc reports whether nothing is left of the box's sides.
func (b Box) IsDisc() bool { return b.Radius == b.HalfWidth && b.Radius == b.HalfHeight }

// Grown is the box with a margin all round.
func (b Box) Grown(margin float64) Box {
	return Box{Centre: b.Centre, HalfWidth: b.HalfWidth + margin, HalfHeight: b.HalfHeight + margin, Radius: b.Radius + margin}
}

// Bounds is the rectangle round the box.
func (b Box) Bounds() Rect {
	half := Point{b.HalfWidth, b.HalfHeight}
	return Rect{b.Centre.Minus(half), b.Centre.Plus(half)}
}

// Outline appends the box to a path.
func (b Box) Outline(steps []Step) []Step {
	// A cubic with handles this long stays within 0.03 % of a quarter circle.
	const handle = 0.5523
	for i, corner := range [4]Point{{1, -1}, {1, 1}, {-1, 1}, {-1, -1}} {
		tip := b.Centre.Plus(Point{corner.X * b.HalfWidth, corner.Y * b.HalfHeight})
		in, out := Point{-corner.X * b.Radius, 0}, Point{0, -corner.Y * b.Radius}
		if i%2 == 1 {
			in, out = out, in
		}
		if i == 0 {
			steps = append(steps, Step{Move, tip.Plus(in)})
		} else if !b.IsDisc() {
			steps = append(steps, Step{Line, tip.Plus(in)})
		}
		steps = append(steps, Step{Cubic, tip.Plus(in.Times(1 - handle))}, Step{Cubic, tip.Plus(out.Times(1 - handle))}, Step{Cubic, tip.Plus(out)})
	}
	return append(steps, Step{Op: Close})
}

// Text is one line. At lies halfway up its capitals.
type Text struct {
	At      Point
	Content string
	// Markup says that a TeX backend takes the content as TeX.
	Markup bool
}

// Baseline is the point of a text on its baseline.
func (t Text) Baseline(fontSize float64) Point { return Point{t.At.X, t.At.Y + 0.35*fontSize} }

// Point is a place or a direction.
type Point struct{ X, Y float64 }

func (p Point) Plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) Minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) Times(k float64) Point { return Point{p.X * k, p.Y * k} }

// Towards is the point that lies the given share of the way to q.
func (p Point) Towards(q Point, share float64) Point { return p.Plus(q.Minus(p).Times(share)) }

// Rect is an upright rectangle.
type Rect struct{ Min, Max Point }

func (r Rect) Width() float64  { return r.Max.X - r.Min.X }
func (r Rect) Height() float64 { return r.Max.Y - r.Min.Y }

// Union is the rectangle round both.
func (r Rect) Union(s Rect) Rect {
	return Rect{Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)}, Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)}}
}

// Grown is the rectangle with a margin all round.
func (r Rect) Grown(margin float64) Rect {
	return Rect{r.Min.Minus(Point{margin, margin}), r.Max.Plus(Point{margin, margin})}
}

// Overlaps reports whether the two share more than a border.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X < s.Max.X && s.Min.X < r.Max.X && r.Min.Y < s.Max.Y && s.Min.Y < r.Max.Y
}
