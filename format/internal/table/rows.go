package table

import (
	"strings"
	"unicode"

	"terrace/internal/source"
)

const (
	// spaces is the separator of a plain edge list: any run of blanks.
	spaces     = ' '
	maxColumns = 20_000
	// sampleRows and sampleBytes bound the part that decides on the separator and the header.
	sampleRows  = 30
	sampleBytes = 1 << 20
)

type cell struct {
	text string
	at   int
}

type rows struct {
	source.Cursor
	separator byte
	cells     []cell
}

// next returns the cells of the next row that says anything, less the empty ones at its end, or nil.
// They are good until the next call.
func (r *rows) next() []cell {
	for r.More() {
		r.cells = r.cells[:0]
		r.While(func(b byte) bool { return b == '\n' })
		if r.atComment() {
			r.SkipLine()
		} else {
			r.row()
		}
		r.Take("\n")
		for r.Err == nil && len(r.cells) > 0 && r.cells[len(r.cells)-1].text == "" {
			r.cells = r.cells[:len(r.cells)-1]
		}
		if len(r.cells) > 0 && r.Err == nil {
			return r.cells
		}
	}
	return nil
}

// atComment tells a comment from an id such as #1, which a separator follows.
func (r *rows) atComment() bool {
	if b := r.Peek(); b != '#' && b != '%' && !strings.HasPrefix(r.Rest(), "//") {
		return false
	}
	line, _, _ := strings.Cut(r.Rest(), "\n")
	return r.separator == spaces || strings.IndexByte(line, r.separator) < 0 || line[1] == ' '
}

func (r *rows) skipBlanks() {
	r.While(func(b byte) bool { return b == ' ' || b == '\t' && r.separator != '\t' })
}

func (r *rows) row() {
	for r.Within("columns", len(r.cells), maxColumns) {
		r.skipBlanks()
		// networkx ends the line with the edge's attributes in braces.
		if b := r.Peek(); r.separator == spaces && b == '#' || b == '{' && len(r.cells) == 2 {
			r.SkipLine()
		}
		r.cells = append(r.cells, r.cell())
		if !r.More() || r.Peek() == '\n' {
			return
		}
		r.Pos++
	}
}

func (r *rows) inCell(b byte) bool {
	return b != r.separator && b != '\n' && (b != '\t' || r.separator != spaces)
}

func (r *rows) cell() cell {
	c := cell{at: r.Pos}
	if !r.Take(`"`) {
		c.text = trim(r.While(r.inCell))
		return c
	}
	for r.Until(`"`, c.at, "quote"); r.Take(`"`); {
		r.Until(`"`, c.at, "quote")
	}
	if r.Err != nil {
		return c
	}
	c.text = trim(strings.ReplaceAll(r.Text[c.at+1:r.Pos-1], `""`, `"`))
	if at := r.Pos; trim(r.While(r.inCell)) != "" {
		r.Fail(at, "the cell goes on after its closing quote; write a quote inside a cell as two")
	}
	return c
}

// trim also takes off the invisible characters that come with copying and pasting.
func trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}

// open finds the separator: the one that Excel's first line names, or that gives a header, or else
// the one that splits most rows.
func open(text string) (r *rows, hasHeader bool) {
	best, most := &rows{Cursor: source.Cursor{Text: text}, separator: spaces}, 0
	separators := []byte{'\t', ';', ',', '|', spaces}
	if line, _, _ := strings.Cut(text, "\n"); len(line) < 10 {
		if named, ok := strings.CutPrefix(strings.ToLower(strings.Trim(line, `"`)), "sep="); ok && named != "" {
			best.Pos, separators = len(line), []byte{named[0]}
		}
	}
	for _, separator := range separators {
		sample, split, all := rows{Cursor: source.Cursor{Text: text[:min(len(text), sampleBytes)], Pos: best.Pos}, separator: separator}, 0, 0
		for ; all < sampleRows; all++ {
			row := sample.next()
			if row == nil {
				// A row that is too long is split all the same.
				if len(sample.cells) > maxColumns {
					split++
				}
				break
			}
			if headerOf(row) != nil {
				best.separator = separator
				return best, true
			}
			if len(row) > 1 {
				split++
			}
		}
		// Ids may hold spaces, so a real separator wins over them unless it is rare.
		if split > most && (separator != spaces || 2*most <= split) {
			best.separator, most = separator, split
		}
	}
	return best, false
}
