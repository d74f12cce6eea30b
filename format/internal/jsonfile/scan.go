package jsonfile

import (
	"slices"
	"strings"

	"terrace/internal/source"
	"terrace/internal/words"
)

// scanner reads JSON values of a known shape. Unlike encoding/json it knows where it is, minds the
// case of keys, and sees a key that comes twice.
type scanner struct{ source.Cursor }

// next skips white space and returns the byte after it.
func (s *scanner) next() byte {
	for s.Pos < len(s.Text) && source.IsSpace(s.Text[s.Pos]) {
		s.Pos++
	}
	if b := s.Peek(); b == '/' || b == '#' {
		s.Fail(s.Pos, "JSON allows no comments; remove this one")
	}
	return s.Peek()
}

func (s *scanner) take(b byte) bool {
	if s.next() != b {
		return false
	}
	s.Pos++
	return true
}

func (s *scanner) null() bool { return s.next() == 'n' && s.Take("null") }

// mismatch reports a value that is not of the type wanted.
func (s *scanner) mismatch(what, want string) {
	found := ""
	switch b := s.next(); {
	case b == '{':
		found = "an object"
	case b == '[':
		found = "an array"
	case b == '"':
		found = "a string"
	case b == '-' || source.IsDigit(b):
		found = "a number"
	default:
		s.Expected(want + " for " + what)
	}
	s.Fail(s.Pos, "%s must be %s, and this is %s", what, want, found)
}

// sequence reads items with commas between them, up to closer.
func (s *scanner) sequence(closer byte, item func()) {
	if s.take(closer) {
		return
	}
	for s.Err == nil {
		item()
		if s.take(closer) {
			return
		}
		if !s.take(',') {
			s.Expected(`"," or "` + string(closer) + `"`)
		} else if comma := s.Pos - 1; s.next() == closer {
			s.Fail(comma, "JSON allows no comma after the last item; remove this one")
		}
	}
}

func (s *scanner) array(what string, item func()) {
	if s.take('[') {
		s.sequence(']', item)
	} else {
		s.mismatch(what, "an array")
	}
}

func (s *scanner) object(what string, member func(key string, at int)) {
	if !s.take('{') {
		s.mismatch(what, "an object")
	}
	s.sequence('}', func() {
		if s.next() != '"' {
			s.Expected("a key in double quotes")
			return
		}
		at := s.Pos
		key := s.Quoted()
		if !s.take(':') {
			s.Expected(`":" after the key`)
		}
		member(key, at)
	})
}

// otherToolsKeys are what other graph formats call ours.
var otherToolsKeys = [][2]string{{"nodes", "vertices"}, {"links", "edges"}, {"source", "from"}, {"target", "to"},
	{"layer", "level"}, {"rank", "level"}, {"name", "id"}, {"name", "title"}, {"children", "members"}}

// record reads an object that has only these keys, and at least the first required ones of them.
// A key whose value is null is passed over.
func (s *scanner) record(what string, keys []string, required int, field func(key string)) {
	s.next()
	start, seen := s.Pos, 0
	s.object(what, func(key string, at int) {
		i := slices.Index(keys, key)
		switch {
		case i < 0:
			meant := key
			for _, pair := range otherToolsKeys {
				if strings.EqualFold(key, pair[0]) && slices.Contains(keys, pair[1]) {
					meant = pair[1]
				}
			}
			s.Fail(at, "%s has the unknown key %s; %s", what, source.Excerpt(key), source.Hint(meant, keys...))
		case seen&(1<<i) != 0:
			s.Fail(at, "%s has the key %q twice", what, key)
		default:
			if seen |= 1 << i; !s.null() {
				field(key)
			}
		}
	})
	for i, key := range keys[:required] {
		if seen&(1<<i) == 0 {
			s.Fail(start, "%s needs the key %q", what, key)
		}
	}
}

// scalar reads a string, or a number as it is spelt, and tells where it starts.
func (s *scanner) scalar(what, want string) (text string, at int) {
	b := s.next()
	at = s.Pos
	switch {
	case b == '"':
		return s.Quoted(), at
	case b == '-' || source.IsDigit(b):
		text = s.While(func(b byte) bool { return source.IsDigit(b) || b == '.' || b == '-' || b == '+' || b|0x20 == 'e' })
		if _, ok := source.Number(text); !ok {
			s.Fail(at, "%s is not a number that Terrace can hold", source.Excerpt(text))
		}
	default:
		s.mismatch(what, want)
	}
	return text, at
}

func (s *scanner) text(what string) string {
	text, _ := s.scalar(what, "a string")
	return text
}

func (s *scanner) choice(what string, choices ...string) string {
	text, at := s.scalar(what, "a string")
	if text != "" && !slices.Contains(choices, text) {
		s.Fail(at, "%s %s is unknown; %s", what, source.Excerpt(text), source.Hint(text, choices...))
	}
	return text
}

func (s *scanner) integer(what string) int {
	text, at := s.scalar(what, "a whole number")
	value, err := source.Integer(what, text)
	s.Check(at, err)
	return value
}

func (s *scanner) number(what string) float64 {
	text, at := s.scalar(what, "a number")
	value, ok := source.Number(text)
	if !ok {
		s.Fail(at, "%s must be a number, and this is %s", what, source.Excerpt(text))
	}
	return value
}

func (s *scanner) boolean(what string) bool {
	if s.next(); s.Take("true") {
		return true
	}
	if !s.Take("false") {
		s.mismatch(what, "true or false")
	}
	return false
}

// tuple reads an array of exactly size items. shape shows it in the message.
func (s *scanner) tuple(what, shape string, size int, item func(i int)) {
	s.next()
	start, count := s.Pos, 0
	s.array(what, func() {
		if count++; count > size {
			s.Fail(start, "%s must be %s, and this has more than %d items", what, shape, size)
			return
		}
		item(count - 1)
	})
	if count < size {
		s.Fail(start, "%s must be %s, and this has %s", what, shape, words.Count(count, "item", "items"))
	}
}

func listOf[T any](s *scanner, what string, item func() T) (list []T) {
	s.array(what, func() { list = append(list, item()) })
	return list
}

// keptListOf is never nil, which would reach the page as a null that cannot be read again.
func keptListOf[T any](s *scanner, what string, item func() T) []T {
	if list := listOf(s, what, item); list != nil {
		return list
	}
	return []T{}
}

func mapOf[T any](s *scanner, what string, value func() T) map[string]T {
	byID := map[string]T{}
	s.object(what, func(id string, at int) {
		if _, repeated := byID[id]; repeated {
			s.Fail(at, "%s has the key %s twice", what, source.Excerpt(id))
		}
		byID[id] = value()
	})
	return byID
}
