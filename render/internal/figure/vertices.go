package figure

import (
	"math"
	"strings"
	"unicode"

	"terrace/internal/model"
	"terrace/render/internal/scene"
)

const (
	dotRadius  = 8
	lineHeight = 15
	// Labels are wrapped at wrapWidth into maxLines, and a line is cut at widestLine.
	wrapWidth  = 130
	widestLine = 320
	maxLines   = 3
)

// label is text that is ready to be drawn.
type label struct {
	lines  []string
	width  float64
	markup bool
}

func (l label) height() float64 { return lineHeight * float64(len(l.lines)) }

// glyph is how a vertex is drawn.
type glyph struct {
	scene.Box
	label   label
	flat    scene.Point
	section int
	// crowded vertices are too close to another to hold their label.
	crowded bool
}

// plain makes any text fit to be drawn, as text.
func (f *figure) plain(text string) string {
	if text = scene.Printable(text); f.Spell != nil {
		return f.Spell(text)
	}
	return text
}

// newLabel prepares the label of a vertex, an edge or a cluster. An id is never markup.
func (f *figure) newLabel(text, id string, size float64, lines int) label {
	if text != "" && f.Markup {
		text = scene.Printable(text)
		return label{[]string{text}, scene.TextWidth(roughlySet(text), size), true}
	}
	if text == "" {
		text = id
	}
	text = f.plain(text)
	// A long text shares its excess among the lines.
	width := max(wrapWidth, min(widestLine, 1.15*scene.TextWidth(text, size)/float64(lines)))
	l := label{lines: scene.Wrap(text, size, width, lines)}
	for i, line := range l.lines {
		l.lines[i] = scene.Shorten(line, size, widestLine)
		l.width = max(l.width, scene.TextWidth(l.lines[i], size))
	}
	return l
}

// roughlySet returns text about as wide as TeX sets the markup: a command counts as one letter, and
// an operator as a wide one, for the space round it.
func roughlySet(markup string) string {
	inCommand := false
	return strings.Map(func(r rune) rune {
		if inCommand = r == '\\' || inCommand && unicode.IsLetter(r); r == '\\' {
			return 'x'
		}
		if inCommand || strings.ContainsRune("${}_^", r) {
			return -1
		}
		if strings.ContainsRune("+-=<>", r) {
			return '—'
		}
		return r
	}, markup)
}

func (f *figure) write(c class, style scene.Style, l label, centre scene.Point) {
	layer := f.layers.of(c, style)
	for i, line := range l.lines {
		at := scene.Point{X: centre.X, Y: centre.Y + lineHeight*(float64(i)-float64(len(l.lines)-1)/2)}
		layer.Texts = append(layer.Texts, scene.Text{At: at, Content: line, Markup: l.markup})
	}
}

func (f *figure) isPinned(vertex int) bool { return f.p.Pins != nil && f.p.Pins.Placed[vertex] }

func (f *figure) measureVertices() {
	// A label this wide still clears the outline of a disc.
	const widestInDisc = 21.5
	f.glyphs = make([]glyph, len(f.p.Vertices))
	for v, vertex := range f.p.Instance.Vertices {
		g := &f.glyphs[v]
		if f.Bare || f.Dots {
			g.Box = scene.Disc(scene.Point{}, dotRadius)
			continue
		}
		g.Box, g.label = scene.Disc(scene.Point{}, vertexRadius), f.newLabel(vertex.Label, vertex.ID, labelSize, maxLines)
		if g.label.width > widestInDisc {
			g.HalfWidth = math.Ceil(g.label.width/2 + min(9, g.label.width/5.5))
			g.HalfHeight += (g.label.height() - lineHeight) / 2
		}
	}
}

// placeVertices puts the glyphs into the scene, and shrinks those that would overlap.
func (f *figure) placeVertices() {
	for v := range f.glyphs {
		f.glyphs[v].Centre, f.glyphs[v].Vertex = f.project(f.glyphs[v].flat), f.p.Vertices[v].ID
	}
	radii := map[int32]float64{}
	for _, cut := range f.sections {
		for i, h := range cut.hits {
			if h.vertex == model.None {
				continue
			}
			for _, direction := range [2]int{-1, 1} {
				other, distance := f.beside(cut.hits, i, direction)
				// An edge under a vertex is a fault of a sketch, and is shown as it is.
				if distance *= f.pixelsPerX(cut.height); distance >= f.halfWidth(h)+f.halfWidth(other)+2 || distance == 0 {
					continue
				}
				if radii[h.vertex] == 0 {
					radii[h.vertex] = dotRadius
				}
				radii[h.vertex] = max(2.5, min(radii[h.vertex], distance/2-1.5))
			}
		}
	}
	for v, radius := range radii {
		g := &f.glyphs[v]
		g.HalfWidth, g.HalfHeight, g.Radius, g.crowded = radius, radius, radius, true
	}
	for v := range f.glyphs {
		if f.isPinned(v) {
			f.glyphs[v].Radius *= 0.35
		}
	}
}

func (f *figure) drawVertices() {
	tags := map[string]int{}
	for v, g := range f.glyphs {
		f.include(g.Grown(4).Bounds())
		outline, text := stroked(scene.Ink.Solid(), lineWidth), scene.Ink.Solid()
		if f.isPinned(v) {
			outline.Stroke = scene.Pin.Solid()
		}
		role := f.emphasis.vertex(v)
		fade := f.emphasis.fade(role)
		outline.Stroke.Fade, text.Fade = fade, 0.8*fade
		if role != unmarked {
			outline = role.look().outline()
			f.layers.box(halos, filled(role.look().halo()), g.Grown(5.5))
		}
		if tag := f.p.Instance.Vertices[v].Tag; tag != "" {
			if _, known := tags[tag]; !known {
				tags[tag] = len(tags)
				f.explainTag(tag, tags[tag])
			}
			outline.Fill = scene.Tag(tags[tag]).Faded(0.7 + 0.3*fade)
			f.drawBadge(g, tags[tag], fade)
		}
		if outline.Fill.Colour == scene.Nothing {
			outline.Fill = scene.Surface.Solid()
			f.layers.box(vertices, outline, g.Box)
		} else {
			// A tint is translucent, so it needs a backing that hides the edges.
			f.layers.box(vertices, filled(scene.Surface.Solid()), g.Box)
			f.layers.box(outlines, outline, g.Grown(0))
		}
		if !g.crowded {
			f.write(labels, scene.Style{Fill: text, FontSize: labelSize, Medium: true}, g.label, g.Centre)
		}
	}
}

// drawBadge repeats a vertex's tag as a shape on its outline, for those who cannot tell the colours apart.
func (f *figure) drawBadge(g glyph, tag int, fade float64) {
	if g.crowded || f.Bare || f.Dots {
		return
	}
	inset := 0.29*g.Radius - 1.5
	f.drawTagShape(badges, g.Centre.Plus(scene.Point{X: g.HalfWidth - inset, Y: inset - g.HalfHeight}), tag, fade)
}

func (f *figure) drawTagShape(c class, centre scene.Point, tag int, fade float64) {
	style := scene.Style{Fill: scene.Tag(tag).Faded(fade), Stroke: scene.Ink.Faded(fade), Width: 1}
	// Seven shapes and eight colours give 56 different tags.
	corners := [...]struct{ count, turn, radius, dent float64 }{
		{}, {4, 45, 4.9, 1}, {3, 90, 5.4, 1}, {4, 0, 5, 1}, {3, 270, 5.4, 1}, {10, 90, 6, 0.5}, {8, 45, 6, 0.42}}[tag%7]
	if corners.count == 0 {
		f.layers.box(c, style, scene.Disc(centre, 4))
		return
	}
	points := make([]scene.Point, int(corners.count))
	for i := range points {
		sin, cos := math.Sincos((corners.turn + model.FullTurn*float64(i)/corners.count) * radiansPerDegree)
		radius := corners.radius
		if i%2 == 1 {
			radius *= corners.dent
		}
		points[i] = centre.Plus(scene.Point{X: cos, Y: -sin}.Times(radius))
	}
	f.layers.path(c, style, f.pen.polygon(points...))
}
