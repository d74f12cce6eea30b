package notation

import (
	"strings"

	"terrace/internal/source"
)

// Recognises reports whether an early line is one that only the notation would have: a row, the
// version, or an edge or order that no list of ids with dashes in them would spell that way.
func Recognises(text string) bool {
	const linesToLookAt, bytesOfALine = 200, 2000
	count := 0
	for line := range strings.Lines(text) {
		if isStatement(strings.TrimSpace(line[:min(len(line), bytesOfALine)])) {
			return true
		}
		if count++; count == linesToLookAt {
			break
		}
	}
	return false
}

func isStatement(line string) bool {
	if length := headLength(line); length > 0 {
		// A time of day is no row.
		return length == len(line) || !source.IsDigit(line[length]) || !strings.ContainsAny(line, ",;\t")
	}
	s := &parser{scanner: scanner{source.Cursor{Text: line}}}
	first := s.group()
	if s.Err != nil {
		return false
	}
	if len(first) == 1 && first[0].id == "version" && source.IsDigit(s.next()) {
		return true
	}
	s.next()
	start := s.Pos
	if found, _ := s.dash(); !found && !s.Take("<") {
		return false
	}
	sign := line[start:s.Pos]
	spaced := line[start-1] == ' ' && (s.Peek() == ' ' || !s.More())
	return spaced || sign != "-" || !strings.ContainsAny(line, ",;|\t ")
}
