package scene

import (
	"strings"
	"unicode"
)

// TextWidth estimates how wide a line is in Inter or a like font. It errs on the wide side.
func TextWidth(line string, fontSize float64) float64 {
	ems := 0.0
	for _, r := range line {
		ems += advance(r)
	}
	return ems * fontSize
}

func advance(r rune) float64 {
	switch {
	case '0' <= r && r <= '9':
		return 0.62
	case r >= 0x300 && (unicode.Is(unicode.Mn, r) || 0x200b <= r && r <= 0x200f):
		return 0
	case r >= 0x1f000 || 0x2600 <= r && r < 0x27c0:
		return 1.3
	case r >= 0x2e80 || 0x1100 <= r && r < 0x1200 || 0x2014 <= r && r < 0x2400:
		return 1.02
	case r >= 0x370:
		return 0.74
	case strings.ContainsRune("iIjl.,:;'|! ", r):
		return 0.3
	case strings.ContainsRune("frt()[]/\\`", r):
		return 0.4
	case strings.ContainsRune("mwMW@%", r):
		return 0.96
	case 'a' <= r && r <= 'z':
		return 0.59
	}
	return 0.72
}

// Printable replaces what no file format or font can show: white space by a blank, and other
// control characters and broken encodings by the replacement character.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || r == 0xfffe || r == 0xffff:
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Shorten cuts a line that is too wide, and ends it with an ellipsis.
func Shorten(line string, fontSize, width float64) string {
	if TextWidth(line, fontSize) <= width {
		return line
	}
	used := advance('…') * fontSize
	for i, r := range line {
		if used += advance(r) * fontSize; used > width {
			return line[:i] + "…"
		}
	}
	return line
}

// Wrap breaks text at blanks into at most maxLines lines, aiming at the given width.
func Wrap(text string, fontSize, width float64, maxLines int) []string {
	var lines []string
	for len(lines)+1 < maxLines {
		cut, used := 0, 0.0
		for i, r := range text {
			if r == ' ' && (cut == 0 || used <= width) {
				cut = i
			}
			used += advance(r) * fontSize
		}
		if cut == 0 || used <= width {
			break
		}
		lines, text = append(lines, text[:cut]), text[cut+1:]
	}
	return append(lines, text)
}
