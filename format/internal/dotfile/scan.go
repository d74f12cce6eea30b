package dotfile

import (
	"strings"
	"unicode/utf8"

	"terrace/internal/source"
)

type scanner struct{ source.Cursor }

// token is an id. A quoted one keeps its backslashes, since labels give them a meaning.
type token struct {
	text string
	at   int
	// opener is '"' or '<', or 0 for a bare word.
	opener byte
}

// next skips white space and comments, and returns the byte after them.
func (s *scanner) next() byte {
	for s.More() {
		switch b, start := s.Peek(), s.Pos; {
		case source.IsSpace(b):
			s.Pos++
		case b == '#' || b == '/' && s.Take("//"):
			s.SkipLine()
		case b == '/' && s.Take("/*"):
			s.Until("*/", start, "comment")
		case b != 0xc2 || !s.Take("\u00a0"):
			return b
		}
	}
	return 0
}

func (s *scanner) take(mark string) bool { return s.next() == mark[0] && s.Take(mark) }

func (s *scanner) need(mark string) {
	if !s.take(mark) {
		s.Expected(`"` + mark + `"`)
	}
}

func isWordByte(b byte) bool {
	return source.IsLetter(b) || source.IsDigit(b) || b == '_' || b == '.' || b >= utf8.RuneSelf
}

// keyword steps over a word in any letter case, if it comes next.
func (s *scanner) keyword(word string) bool {
	if s.next()|0x20 != word[0] {
		return false
	}
	rest := s.Rest()
	if len(rest) < len(word) || !strings.EqualFold(rest[:len(word)], word) || len(rest) > len(word) && isWordByte(rest[len(word)]) {
		return false
	}
	s.Pos += len(word)
	return true
}

func (s *scanner) id(what string) token {
	b := s.next()
	t := token{at: s.Pos}
	switch {
	case b == '"':
		t.opener, t.text = b, s.joined()
	case b == '<':
		t.opener, t.text = b, s.markup()
	case strings.HasPrefix(s.Rest(), "“"):
		s.Fail(s.Pos, `this is a curly quote; DOT needs the straight one, "`)
	default:
		if rest := s.Rest(); b == '-' && len(rest) > 1 && (source.IsDigit(rest[1]) || rest[1] == '.') {
			s.Pos++
		}
		for isWordByte(s.Peek()) && !strings.HasPrefix(s.Rest(), "\u00a0") {
			s.Pos++
		}
		if t.text = s.Text[t.at:s.Pos]; t.text == "" {
			s.Expected(what)
		}
	}
	return t
}

var unquoter = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")

// joined reads quoted strings with "+" between them.
func (s *scanner) joined() string {
	var parts []string
	for {
		start := s.Pos
		for s.Pos++; s.More() && s.Peek() != '"'; s.Pos++ {
			if s.Peek() == '\\' {
				s.Pos++
			}
		}
		if s.Pos = min(s.Pos, len(s.Text)); !s.Take(`"`) {
			s.Fail(start, "this quote is never closed")
			return ""
		}
		part := s.Text[start+1 : s.Pos-1]
		if strings.Contains(part, `\`) {
			part = unquoter.Replace(part)
		}
		if parts = append(parts, part); !s.take("+") {
			return strings.Join(parts, "")
		}
		if s.next() != '"' {
			s.Expected(`a quoted string after "+"`)
		}
	}
}

// markup reads an HTML-like string, in which angle brackets pair up.
func (s *scanner) markup() string {
	start := s.Pos
	for depth := 0; s.More(); {
		switch s.Pos++; s.Text[s.Pos-1] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				return s.Text[start+1 : s.Pos-1]
			}
		}
	}
	s.Fail(start, `this "<" is never closed`)
	return ""
}

// name is the id that a token stands for.
func (t token) name() string {
	if t.opener == '"' {
		return strings.ReplaceAll(t.text, `\\`, `\`)
	}
	return t.text
}

// header reads up to the graph's opening brace, and reports whether the text starts as DOT does.
func (s *scanner) header() (name string, directed, ok bool) {
	s.keyword("strict")
	if directed = s.keyword("digraph"); !directed && !s.keyword("graph") {
		return "", false, false
	}
	if b := s.next(); b == '"' || b == '<' || b == '-' || isWordByte(b) {
		name = s.id("the graph's name").name()
	}
	return name, directed, directed || s.next() == '{'
}

// Recognises reports whether a text starts as DOT does.
func Recognises(text string) bool {
	_, _, ok := (&scanner{source.Cursor{Text: text}}).header()
	return ok
}
