// Package backend writes a scene as SVG, TikZ or Ipe.
package backend

import (
	"bufio"
	"encoding/xml"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	svgo "github.com/ajstarks/svgo/float"

	"terrace/render/internal/scene"
)

// SVGOptions say what the SVG is for.
type SVGOptions struct {
	Monochrome bool
	// Page makes an element for the live page, coloured by CSS variables, instead of a file.
	Page bool
	// Batch merges the shapes of a layer into a few paths, which lose their ids.
	Batch bool
	// Instance is JSON to embed, if not empty.
	Instance string
}

// batchSize keeps merged paths small enough for a browser to skip those out of sight.
const batchSize = 1000

type svgWriter struct {
	SVGOptions
	canvas *svgo.SVG
	data   []byte
	steps  []scene.Step
}

// SVG writes a scene as SVG.
func SVG(w io.Writer, s *scene.Scene, opts SVGOptions) error {
	out := bufio.NewWriter(w)
	writer := svgWriter{SVGOptions: opts, canvas: svgo.New(out)}
	writer.canvas.Decimals = 1
	width, height := number(s.Frame.Width()), number(s.Frame.Height())
	root := []string{
		attribute("width", width), attribute("height", height),
		attribute("viewBox", number(s.Frame.Min.X)+" "+number(s.Frame.Min.Y)+" "+width+" "+height),
		`role="img"`, attribute("aria-label", s.Title),
		`font-family="Inter, system-ui, sans-serif" stroke-linecap="round" stroke-linejoin="round"`,
	}
	if opts.Page {
		// svgo would start with an XML declaration, which has no place inside HTML.
		out.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" ` + strings.Join(root, " ") + ">\n")
	} else {
		writer.canvas.Startraw(root...)
		writer.canvas.Title(s.Title)
		if opts.Instance != "" {
			out.WriteString(`<metadata id="terrace-instance">` + xmlText.Replace(opts.Instance) + "</metadata>\n")
		}
	}
	// Black ink needs white paper, even on a dark page.
	if !opts.Page || opts.Monochrome {
		writer.canvas.Rect(s.Frame.Min.X, s.Frame.Min.Y, s.Frame.Width(), s.Frame.Height(), `fill="#ffffff"`)
	}
	for _, layer := range s.Layers {
		writer.layer(layer)
	}
	writer.canvas.End()
	return out.Flush()
}

// xmlText escapes text without control characters. It uses only named entities, as Ipe knows no
// others. The two non-characters that XML forbids can only come from JSON, and get its escapes.
var xmlText = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\ufffe", `\ufffe`, "\uffff", `\uffff`)

func (w *svgWriter) layer(l *scene.Layer) {
	w.canvas.Group(w.style(l))
	if w.Batch {
		w.batched(l)
	} else {
		w.separate(l)
	}
	for _, text := range l.Texts {
		at := text.Baseline(l.Style.FontSize)
		w.canvas.Text(at.X, at.Y, text.Content)
	}
	w.canvas.Gend()
}

func (w *svgWriter) separate(l *scene.Layer) {
	identity := func(name, id string) []string {
		if id == "" || !w.Page {
			return nil
		}
		return []string{attribute(name, id)}
	}
	for _, path := range l.Paths {
		w.canvas.Path(w.pathData(path.Steps), identity("data-edge", path.Edge)...)
	}
	for _, box := range l.Boxes {
		if id, corner := identity("data-vertex", box.Vertex), box.Bounds().Min; box.IsDisc() {
			w.canvas.Circle(box.Centre.X, box.Centre.Y, box.Radius, id...)
		} else {
			w.canvas.Roundrect(corner.X, corner.Y, 2*box.HalfWidth, 2*box.HalfHeight, box.Radius, box.Radius, id...)
		}
	}
}

func (w *svgWriter) batched(l *scene.Layer) {
	for paths := range slices.Chunk(l.Paths, batchSize) {
		w.steps = w.steps[:0]
		for _, path := range paths {
			w.steps = append(w.steps, path.Steps...)
		}
		w.canvas.Path(w.pathData(w.steps))
	}
	for boxes := range slices.Chunk(l.Boxes, batchSize) {
		w.steps = w.steps[:0]
		for _, box := range boxes {
			w.steps = box.Outline(w.steps)
		}
		w.canvas.Path(w.pathData(w.steps))
	}
}

func (w *svgWriter) pathData(steps []scene.Step) string {
	data, last := w.data[:0], scene.Close
	for _, step := range steps {
		if step.Op != last || step.Op == scene.Move {
			data = append(data, "MLCZ"[step.Op])
		} else {
			data = append(data, ' ')
		}
		if last = step.Op; step.Op != scene.Close {
			data = appendNumber(append(appendNumber(data, step.X), ' '), step.Y)
		}
	}
	w.data = data
	return string(data)
}

func (w *svgWriter) style(l *scene.Layer) string {
	s := l.Style
	parts := []string{attribute("class", "figure-"+l.Class), w.paint("fill", s.Fill)}
	if s.Stroke.Colour != scene.Nothing {
		parts = append(parts, w.paint("stroke", s.Stroke), attribute("stroke-width", number(s.Width)))
	}
	if s.Dash[1] > 0 {
		parts = append(parts, attribute("stroke-dasharray", number(s.Dash[0])+" "+number(s.Dash[1])))
	}
	if len(l.Texts) > 0 {
		anchor := [...]string{scene.Centre: "middle", scene.Start: "start", scene.End: "end"}[s.Align]
		parts = append(parts, attribute("font-size", number(s.FontSize)), attribute("text-anchor", anchor))
	}
	if s.Medium {
		parts = append(parts, `font-weight="500"`)
	}
	// Labels and tints must not hide the vertices and edges from the pointer.
	if w.Page && (len(l.Paths) == 0 || l.Paths[0].Edge == "") && (len(l.Boxes) == 0 || l.Boxes[0].Vertex == "") {
		parts = append(parts, `pointer-events="none"`)
	}
	return strings.Join(parts, " ")
}

func (w *svgWriter) paint(name string, paint scene.Paint) string {
	if paint.Colour == scene.Nothing {
		return attribute(name, "none")
	}
	colour := "#" + strconv.FormatUint(1<<24|uint64(paint.Colour.RGB(w.Monochrome)), 16)[1:]
	if w.Page && !w.Monochrome {
		colour = "var(--" + paint.Colour.Name() + ", " + colour + ")"
	}
	if paint.Fade == 0 {
		return attribute(name, colour)
	}
	return attribute(name, colour) + " " + attribute(name+"-opacity", number(1-paint.Fade))
}

// attribute escapes the value, which svgo does not.
func attribute(name, value string) string { return name + `="` + escapeXML(value) + `"` }

func escapeXML(text string) string {
	plain := !strings.ContainsFunc(text, func(r rune) bool {
		return r < ' ' || r > '~' || r == '"' || r == '\'' || r == '&' || r == '<' || r == '>'
	})
	if plain {
		return text
	}
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // A strings.Builder does not fail.
	return escaped.String()
}

func number(x float64) string { return string(appendNumber(nil, x)) }

// appendNumber writes two decimals at most, several times faster than strconv does for floats.
func appendNumber(to []byte, x float64) []byte {
	hundredths := int64(math.Floor(x*100 + 0.5))
	if hundredths < 0 {
		to, hundredths = append(to, '-'), -hundredths
	}
	to = strconv.AppendInt(to, hundredths/100, 10)
	if rest := hundredths % 100; rest%10 != 0 {
		to = append(to, '.', byte('0'+rest/10), byte('0'+rest%10))
	} else if rest != 0 {
		to = append(to, '.', byte('0'+rest/10))
	}
	return to
}
