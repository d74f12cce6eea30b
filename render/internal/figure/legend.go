package figure

import (
	"slices"

	"terrace/render/internal/scene"
)

const (
	legendRow = 20
	// narrowestLegend is the width that a figure with a step has at least.
	narrowestLegend = 300
	// stepLegendRows are reserved for every step, so that the frame never jumps.
	stepLegendRows = 2
	mostLegendRows = 8
	entryGap       = 16
	sampleGap      = 6
)

type legendEntry struct {
	text string
	// The sample is drawn round its centre, and is width wide.
	width  float64
	sample func(centre scene.Point)
}

func (e legendEntry) fullWidth() float64 {
	return e.width + sampleGap + scene.TextWidth(e.text, noteSize)
}

func (f *figure) explainTag(name string, tag int) {
	f.legend = append(f.legend, legendEntry{name, 10, func(centre scene.Point) { f.drawTagShape(legend, centre, tag, 0) }})
}

func (f *figure) stepLegend() []legendEntry {
	var entries []legendEntry
	for _, mark := range f.Step.Marks {
		repeated := slices.ContainsFunc(entries, func(entry legendEntry) bool { return entry.text == mark.Label })
		if mark.Label == "" || repeated || len(mark.Vertices)+len(mark.Edges) == 0 {
			continue
		}
		look := roleOf(mark.Role).look()
		entries = append(entries, legendEntry{mark.Label, 20, func(centre scene.Point) {
			half := scene.Point{X: 8.5}
			steps := f.pen.segment(centre.Minus(half), centre.Plus(half))
			f.layers.path(halos, stroked(look.halo(), 9), steps)
			f.layers.path(legend, look.line(), steps)
		}})
	}
	return entries
}

// drawLegend lists the tags, and then the step's marks, under the drawing.
func (f *figure) drawLegend() {
	if f.Bare || len(f.legend) == 0 && f.Step == nil {
		return
	}
	wanted := -float64(entryGap)
	for _, entry := range f.legend {
		wanted += entryGap + legendEntry{text: f.plain(entry.text), width: entry.width}.fullWidth() + 1
	}
	if wanted > narrowestLegend || f.Step != nil {
		wanted = narrowestLegend
	}
	if spare := (wanted - f.bounds.Width()) / 2; spare > 0 {
		f.bounds.Min.X, f.bounds.Max.X = f.bounds.Min.X-spare, f.bounds.Max.X+spare
	}
	if len(f.legend) > 0 {
		f.bounds.Max.Y += 12
		f.bounds.Max.Y += legendRow * float64(f.drawEntries(f.legend, mostLegendRows))
	}
	if f.Step != nil {
		f.drawEntries(f.stepLegend(), stepLegendRows)
		f.bounds.Max.Y += legendRow * stepLegendRows
	}
}

// drawEntries sets centred rows below the bounds, and returns their number. What does not fit ends in an ellipsis.
func (f *figure) drawEntries(entries []legendEntry, mostRows int) (rows int) {
	room := f.bounds.Width()
	for i, entry := range entries {
		entries[i].text = scene.Shorten(f.plain(entry.text), noteSize, room-entry.width-sampleGap)
	}
	for ; len(entries) > 0 && rows < mostRows; rows++ {
		count, used := 1, entries[0].fullWidth()
		for ; count < len(entries) && used+entryGap+entries[count].fullWidth() <= room; count++ {
			used += entryGap + entries[count].fullWidth()
		}
		if rows+1 == mostRows && count < len(entries) {
			entries[count-1].text += " …"
		}
		at := scene.Point{X: f.bounds.Min.X + (room-used)/2, Y: f.bounds.Max.Y + legendRow*(float64(rows)+0.5)}
		for _, entry := range entries[:count] {
			entry.sample(at.Plus(scene.Point{X: entry.width / 2}))
			f.layers.text(legend, note(scene.Start), scene.Text{At: at.Plus(scene.Point{X: entry.width + sampleGap}), Content: entry.text})
			at.X += entry.fullWidth() + entryGap
		}
		entries = entries[count:]
	}
	return rows
}
