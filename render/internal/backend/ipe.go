package backend

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"terrace/render/internal/scene"
)

// Ipe writes a scene as an Ipe 7 document, with one Ipe layer for each class.
func Ipe(w io.Writer, s *scene.Scene, monochrome bool) error {
	out, p := bufio.NewWriter(w), newPaper(s)
	size := p.length(s.Frame.Width()) + " " + p.length(s.Frame.Height())
	out.WriteString("<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n<ipe version=\"70218\" creator=\"Terrace\">\n")
	out.WriteString("<preamble>\\renewcommand{\\familydefault}{\\sfdefault}</preamble>\n")
	fmt.Fprintf(out, "<ipestyle name=\"terrace\">\n<layout paper=\"%s\" origin=\"0 0\" frame=\"%[1]s\" crop=\"no\"/>\n", size)
	out.WriteString("<pathstyle cap=\"1\" join=\"1\"/>\n</ipestyle>\n<page>\n")
	var classes []string
	for _, layer := range s.Layers {
		if !slices.Contains(classes, layer.Class) {
			classes = append(classes, layer.Class)
			fmt.Fprintf(out, "<layer %s/>\n", attribute("name", layer.Class))
		}
	}
	for _, layer := range s.Layers {
		ipeLayer(out, p, layer, monochrome)
	}
	out.WriteString("</page>\n</ipe>\n")
	return out.Flush()
}

func ipeLayer(out *bufio.Writer, p paper, l *scene.Layer, monochrome bool) {
	style := l.Style
	open := "<path " + attribute("layer", l.Class)
	if style.Fill.Colour != scene.Nothing {
		open += " " + attribute("fill", channels(style.Fill, monochrome, " "))
	}
	if style.Stroke.Colour != scene.Nothing {
		open += " " + attribute("stroke", channels(style.Stroke, monochrome, " ")) + " " + attribute("pen", p.length(style.Width))
	}
	if gap := p.length(style.Dash[1]); gap != "0" {
		open += " " + attribute("dash", "["+p.length(style.Dash[0])+" "+gap+"] 0")
	}
	open += ">\n"
	for _, path := range l.Paths {
		out.WriteString(open)
		ipePath(out, p, path.Steps)
	}
	for _, box := range l.Boxes {
		out.WriteString(open)
		if box.IsDisc() {
			fmt.Fprintf(out, "%s 0 0 %[1]s %s e\n</path>\n", p.visible(box.Radius), p.point(box.Centre, " "))
		} else {
			ipePath(out, p, box.Outline(nil))
		}
	}
	align := [...]string{scene.Centre: "center", scene.Start: "left", scene.End: "right"}[style.Align]
	for _, text := range l.Texts {
		fmt.Fprintf(out, `<text %s transformations="translations" pos="%s" stroke="%s" type="label" size="%s" halign="%s" valign="baseline">%s</text>`+"\n",
			attribute("layer", l.Class), p.point(text.Baseline(style.FontSize), " "), channels(style.Fill, monochrome, " "),
			p.visible(style.FontSize), align, xmlText.Replace(tex(text)))
	}
}

func ipePath(out *bufio.Writer, p paper, steps []scene.Step) {
	for i := 0; i < len(steps); i++ {
		switch at := p.point(steps[i].Point, " "); steps[i].Op {
		case scene.Move:
			out.WriteString(at + " m\n")
		case scene.Line:
			out.WriteString(at + " l\n")
		case scene.Cubic:
			fmt.Fprintf(out, "%s %s %s c\n", at, p.point(steps[i+1].Point, " "), p.point(steps[i+2].Point, " "))
			i += 2
		case scene.Close:
			out.WriteString("h\n")
		}
	}
	out.WriteString("</path>\n")
}
