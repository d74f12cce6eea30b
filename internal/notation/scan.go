package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"terrace/internal/model"
	"terrace/internal/source"
	"terrace/internal/words"
)

// scanner reads the words of one statement. It never leaves the line.
type scanner struct{ source.Cursor }

// name is an id with the offset where it stands.
type name struct {
	id string
	at int
}

// next skips blanks and a comment, and returns the byte after them.
func (s *scanner) next() byte {
	for s.Take(" ") || s.Take("\t") || s.Take("\u00a0") {
	}
	if s.Peek() == '#' || strings.HasPrefix(s.Rest(), "//") {
		s.SkipLine()
	}
	return s.Peek()
}

func (s *scanner) take(mark string) bool {
	s.next()
	return s.Take(mark)
}

func (s *scanner) need(mark string) {
	if !s.take(mark) {
		s.Expected(`"` + mark + `"`)
	}
}

func (s *scanner) atEnd() bool {
	b := s.next()
	return b == '\n' || b == ';' || !s.More()
}

// dash reads the sign of an edge, in any of the ways that keyboards and word processors give it.
func (s *scanner) dash() (found, arrow bool) {
	if s.take("->") || s.Take("-->") || s.Take("→") {
		return true, true
	}
	return s.Take("--") || s.Take("-") || s.Take("–") || s.Take("—") || s.Take("−"), false
}

// operatorFollows tells a vertex that is called like a keyword from the keyword.
func (s *scanner) operatorFollows() bool {
	ahead := *s
	found, _ := ahead.dash()
	return found || ahead.Peek() == '<'
}

// wordLength is how many bytes at the start of text make an id that needs no quotes.
func wordLength(text string) int {
	for i, r := range text {
		plain := r == '_' || r == '\'' || r == '.' || r < utf8.RuneSelf && (source.IsLetter(byte(r)) || source.IsDigit(byte(r)))
		if !plain && (r < utf8.RuneSelf || !unicode.In(r, unicode.L, unicode.M, unicode.N)) {
			return i
		}
	}
	return len(text)
}

func (s *scanner) word() string {
	s.next()
	word := s.Rest()[:wordLength(s.Rest())]
	s.Pos += len(word)
	return word
}

func (s *scanner) name(what string) name {
	quoted := s.next() == '"'
	n := name{at: s.Pos}
	if quoted {
		n.id = s.Quoted()
	} else if start := s.Pos; s.Take("“") {
		n.id = s.Until("”", start, "quote")
	} else if n.id = s.word(); n.id == "" {
		s.Expected(what)
	}
	return n
}

// each reads items, with or without commas, up to closer, or to the end of the statement if that is "".
func (s *scanner) each(closer string, item func()) {
	for s.Err == nil {
		switch {
		case s.take(","):
		case closer != "" && s.Take(closer):
			return
		case !s.atEnd():
			item()
		case closer != "":
			s.need(closer)
		default:
			return
		}
	}
}

func (s *scanner) names(closer string) (names []name) {
	s.each(closer, func() { names = append(names, s.name("an id")) })
	return names
}

func (s *scanner) numeral(what string) (text string, at int) {
	s.next()
	at = s.Pos
	s.Take("−")
	s.While(func(b byte) bool { return source.IsDigit(b) || strings.IndexByte("+-.eE", b) >= 0 })
	if s.Pos == at {
		s.Expected(what)
	}
	return s.Text[at:s.Pos], at
}

func (s *scanner) integer(what string) int {
	text, at := s.numeral("a whole number")
	value, err := source.Integer(what, text)
	s.Check(at, err)
	return value
}

// tuple reads numbers in parentheses. shape shows them in the message.
func (s *scanner) tuple(values []float64, shape string) {
	s.next()
	start, count := s.Pos, 0
	if !s.Take("(") {
		s.Expected(shape)
	}
	s.each(")", func() {
		text, at := s.numeral(`a number or ")"`)
		value, ok := source.Number(text)
		if !ok {
			s.Fail(at, "%s is not a number", source.Excerpt(text))
		}
		if count < len(values) {
			values[count] = value
		}
		count++
	})
	if count != len(values) {
		s.Fail(start, "expected %s, but this has %s", shape, words.Count(count, "number", "numbers"))
	}
}

// headLength is how many bytes at the start of text make the head of a row, with its colon, or 0.
func headLength(text string) int {
	rest := strings.TrimLeft(text, "0123456789+-−.* \t")
	if len(rest) == len(text) || !strings.HasPrefix(rest, ":") {
		return 0
	}
	return len(text) - len(rest) + 1
}

// head reads "2:", "1..3:", "..3:" or "*:" into a vertex that has nothing else.
func (s *scanner) head() (v model.Vertex) {
	s.next()
	at, length := s.Pos, headLength(s.Rest())
	if length == 0 {
		s.Expected(`levels, such as "1..3:"`)
		return v
	}
	s.Pos += length
	var err error
	v.Level, v.Interval, err = source.Levels(s.Text[at : s.Pos-1])
	s.Check(at, err)
	return v
}

// attributes reads [label key=value], if it is there, into the fields that go with the keys.
func (s *scanner) attributes(keys []string, fields ...*string) {
	if !s.take("[") {
		return
	}
	given := 0
	s.each("]", func() {
		key := s.name(`a label, or "]"`)
		value := key
		if s.take("=") {
			value = s.name("a value")
		} else {
			key.id = "label"
		}
		for i := range keys {
			if keys[i] == key.id {
				if given&(1<<i) != 0 {
					s.Fail(key.at, "the %s is given twice; put text with spaces in double quotes", key.id)
				}
				*fields[i], given = value.id, given|1<<i
				return
			}
		}
		s.Fail(key.at, "the attribute %s is unknown here; %s", source.Excerpt(key.id), source.Hint(key.id, keys...))
	})
}
