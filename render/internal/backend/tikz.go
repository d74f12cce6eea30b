package backend

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"terrace/render/internal/scene"
)

// TikZ writes a scene as a LaTeX document. Its tikzpicture needs nothing but the tikz package.
func TikZ(w io.Writer, s *scene.Scene, monochrome bool) error {
	out, p := bufio.NewWriter(w), newPaper(s)
	out.WriteString("\\documentclass[tikz]{standalone}\n\\begin{document}\n")
	out.WriteString("\\begin{tikzpicture}[x=1bp, y=1bp, line cap=round, line join=round]\n")
	fmt.Fprintf(out, "\\useasboundingbox (0,0) rectangle (%s,%s);\n", p.length(s.Frame.Width()), p.length(s.Frame.Height()))
	for _, layer := range s.Layers {
		tikzLayer(out, p, layer, monochrome)
	}
	out.WriteString("\\end{tikzpicture}\n\\end{document}\n")
	return out.Flush()
}

func tikzLayer(out *bufio.Writer, p paper, l *scene.Layer, monochrome bool) {
	style := l.Style
	fmt.Fprintf(out, "%% %s\n", l.Class)
	var options, actions []string
	colour := func(action string, paint scene.Paint) {
		if paint.Colour != scene.Nothing {
			fmt.Fprintf(out, "\\definecolor{terrace%s}{rgb}{%s}\n", action, channels(paint, monochrome, ","))
			options, actions = append(options, action+"=terrace"+action), append(actions, action)
		}
	}
	colour("fill", style.Fill)
	colour("draw", style.Stroke)
	if style.Width > 0 {
		options = append(options, "line width="+p.length(style.Width)+"bp")
	}
	if gap := p.length(style.Dash[1]); gap != "0" {
		options = append(options, "dash pattern=on "+p.length(style.Dash[0])+"bp off "+gap+"bp")
	}
	if len(l.Texts) > 0 {
		anchor := [...]string{scene.Centre: "base", scene.Start: "base west", scene.End: "base east"}[style.Align]
		options = append(options, "text=terracefill", "inner sep=0pt", "anchor="+anchor,
			fmt.Sprintf(`font=\sffamily\fontsize{%s}{%[1]s}\selectfont`, p.visible(style.FontSize)))
	}
	fmt.Fprintf(out, "\\begin{scope}[%s]\n", strings.Join(options, ", "))
	command := `\path[` + strings.Join(actions, ", ") + "]"
	for _, path := range l.Paths {
		out.WriteString(command)
		tikzPath(out, p, path.Steps)
	}
	for _, box := range l.Boxes {
		out.WriteString(command)
		if box.IsDisc() {
			fmt.Fprintf(out, " (%s) circle[radius=%s];\n", p.point(box.Centre, ","), p.length(box.Radius))
		} else {
			tikzPath(out, p, box.Outline(nil))
		}
	}
	for _, text := range l.Texts {
		fmt.Fprintf(out, "\\node at (%s) {%s};\n", p.point(text.Baseline(style.FontSize), ","), tex(text))
	}
	out.WriteString("\\end{scope}\n")
}

func tikzPath(out *bufio.Writer, p paper, steps []scene.Step) {
	for i, written := 0, 1; i < len(steps); i, written = i+1, written+1 {
		switch at := p.point(steps[i].Point, ","); steps[i].Op {
		case scene.Move:
			fmt.Fprintf(out, " (%s)", at)
		case scene.Line:
			fmt.Fprintf(out, " -- (%s)", at)
		case scene.Cubic:
			fmt.Fprintf(out, " .. controls (%s) and (%s) .. (%s)", at, p.point(steps[i+1].Point, ","), p.point(steps[i+2].Point, ","))
			i += 2
		case scene.Close:
			out.WriteString(" -- cycle")
		}
		// TeX reads a whole line into a buffer of fixed size.
		if written%4 == 0 && i+1 < len(steps) {
			out.WriteString("\n ")
		}
	}
	out.WriteString(";\n")
}
