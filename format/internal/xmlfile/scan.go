// Package xmlfile reads GraphML and Terrace's own SVG, and writes GraphML. It never expands an
// entity that a file defines, and fetches nothing.
package xmlfile

import (
	"strings"

	"terrace/internal/model"
	"terrace/internal/source"
)

const (
	// maxDepth leaves room for clusters as deep as they may be, at two elements each.
	maxDepth      = 2*model.MaxNesting + 100
	maxAttributes = 1000
)

type scanner struct {
	source.Cursor
	depth int
}

// element is a start tag. Its content must be read next, by children, text or skip.
type element struct {
	// name lacks the prefix that tag may have.
	name, tag  string
	attributes [][2]string
	at         int
	empty      bool
}

func (e *element) get(name string) string {
	value, _ := e.lookup(name)
	return value
}

func (e *element) lookup(name string) (value string, present bool) {
	for _, pair := range e.attributes {
		if pair[0] == name {
			return pair[1], true
		}
	}
	return "", false
}

func (s *scanner) name() string {
	return s.While(func(b byte) bool {
		return !source.IsSpace(b) && b != '<' && b != '>' && b != '/' && b != '=' && b != '"' && b != '\''
	})
}

// aside steps over a comment, an instruction or a declaration, if one comes next.
func (s *scanner) aside() bool {
	switch start := s.Pos; {
	case s.Take("<!--"):
		s.Until("-->", start, "comment")
	case s.Take("<?"):
		s.Until("?>", start, "instruction")
	case s.Take("<!"):
		// It ends where a DOCTYPE's own declarations begin, since those are asides too.
		for s.More() && !s.Take(">") && !s.Take("[") {
			if b := s.Peek(); b == '"' || b == '\'' {
				s.Pos++
				s.Until(string(b), s.Pos-1, "quote")
			} else {
				s.Pos++
			}
		}
	default:
		return false
	}
	return true
}

// root reads up to the first start tag.
func (s *scanner) root() *element {
	for s.While(func(b byte) bool { return b != '<' }); s.aside(); {
		s.While(func(b byte) bool { return b != '<' })
	}
	return s.startTag()
}

func (s *scanner) startTag() *element {
	e := &element{at: s.Pos, attributes: make([][2]string, 0, 3)}
	s.Take("<")
	if e.tag = s.name(); e.tag == "" {
		s.Expected(`the name of an element (in text, write "<" as &lt;)`)
	}
	e.name = e.tag[strings.IndexByte(e.tag, ':')+1:]
	for s.Within("attributes of one element", len(e.attributes), maxAttributes) {
		s.While(source.IsSpace)
		if e.empty = s.Take("/>"); e.empty || s.Take(">") {
			break
		}
		name := s.name()
		if s.While(source.IsSpace); name == "" || !s.Take("=") {
			s.Expected(`name="value" or ">"`)
		}
		s.While(source.IsSpace)
		quote, start := s.Peek(), s.Pos
		if quote != '"' && quote != '\'' {
			s.Expected("a value in straight quotes")
			break
		}
		s.Pos++
		e.attributes = append(e.attributes, [2]string{name, s.unescape(s.Until(string(quote), start, "quote"), start+1)})
	}
	return e
}

func (s *scanner) unescape(raw string, at int) string {
	plain, unknown := source.Unescape(raw)
	if unknown >= 0 {
		entity, _, _ := strings.Cut(raw[unknown:], ";")
		s.Fail(at+unknown, `%s is no standard entity, and Terrace expands no others; write the text out, and "&" itself as &amp;`, source.Excerpt(entity))
	}
	return plain
}

// content reads up to the end tag of e. child must read the content of the element that it gets.
func (s *scanner) content(e *element, child func(*element), text *strings.Builder) {
	if e.empty {
		return
	}
	s.depth++
	s.Within("nested elements", s.depth, maxDepth)
	for s.Err == nil {
		start := s.Pos
		raw, _, found := strings.Cut(s.Rest(), "<")
		if s.Pos += len(raw); text != nil {
			text.WriteString(s.unescape(raw, start))
		}
		switch start = s.Pos; {
		case !found:
			s.Fail(e.at, "the file ends before this element %s is closed", source.Excerpt(e.tag))
		case s.Take("</"):
			if tag := s.name(); tag != e.tag && s.More() {
				s.Fail(start, "this closes %s, but %s is still open", source.Excerpt(tag), source.Excerpt(e.tag))
			}
			if s.While(source.IsSpace); !s.Take(">") {
				s.Expected(`">"`)
			}
			s.depth--
			return
		case s.Take("<![CDATA["):
			if raw := s.Until("]]>", start, "CDATA section"); text != nil {
				text.WriteString(raw)
			}
		case !s.aside():
			child(s.startTag())
		}
	}
}

func (s *scanner) children(e *element, child func(*element)) { s.content(e, child, nil) }

func (s *scanner) skip(e *element) { s.children(e, s.skip) }

// text is the text that e holds directly.
func (s *scanner) text(e *element, child func(*element)) string {
	var text strings.Builder
	s.content(e, child, &text)
	return text.String()
}

// Root is the name of a document's first element.
func Root(text string) (string, error) {
	s := &scanner{Cursor: source.Cursor{Text: text}}
	return strings.ToLower(s.root().name), s.Err
}
