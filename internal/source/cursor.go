package source

import (
	"fmt"
	"strings"

	"terrace/internal/model"
)

// Cursor is a reader's place in its text. It keeps the first fault and then stands at the end, so
// that every loop of a parser stops by itself and no step has to pass an error up.
type Cursor struct {
	Text string
	Pos  int
	Err  error
}

// More reports whether there is text left and no fault.
func (c *Cursor) More() bool { return c.Err == nil && c.Pos < len(c.Text) }

// Peek is the next byte, or 0 at the end.
func (c *Cursor) Peek() byte {
	if !c.More() {
		return 0
	}
	return c.Text[c.Pos]
}

// Rest is the text not yet read.
func (c *Cursor) Rest() string {
	if !c.More() {
		return ""
	}
	return c.Text[c.Pos:]
}

// Take steps over prefix if it comes next.
func (c *Cursor) Take(prefix string) bool {
	if !strings.HasPrefix(c.Rest(), prefix) {
		return false
	}
	c.Pos += len(prefix)
	return true
}

// While reads as long as accept does.
func (c *Cursor) While(accept func(byte) bool) string {
	rest, length := c.Rest(), 0
	for length < len(rest) && accept(rest[length]) {
		length++
	}
	c.Pos += length
	return rest[:length]
}

// Until reads up to closer and steps over it. what names the thing that opened at start.
func (c *Cursor) Until(closer string, start int, what string) string {
	inside, _, closed := strings.Cut(c.Rest(), closer)
	if !closed {
		c.Fail(start, "this %s is never closed", what)
		return ""
	}
	c.Pos += len(inside) + len(closer)
	return inside
}

// SkipLine steps to the end of the line.
func (c *Cursor) SkipLine() { c.While(func(b byte) bool { return b != '\n' }) }

// Fail records a fault at an offset.
func (c *Cursor) Fail(at int, format string, args ...any) {
	if c.Err == nil {
		c.Check(at, fmt.Errorf(format, args...))
	}
}

// Check records err, unless it is nil, as a fault at an offset.
func (c *Cursor) Check(at int, err error) {
	if err != nil && c.Err == nil {
		c.Err = Place(c.Text, at, err)
	}
}

// Within records a fault when count is past limit, and reports whether reading can go on.
func (c *Cursor) Within(what string, count, limit int) bool {
	if count > limit {
		c.Check(c.Pos, model.CheckLimit(what, count, limit))
	}
	return c.Err == nil
}

// Expected records that something else stands where want should.
func (c *Cursor) Expected(want string) {
	rest := c.Rest()
	switch end := strings.IndexAny(rest, " \t\n,"); {
	case rest == "":
		c.Fail(c.Pos, "expected %s, but the file ends here", want)
	case rest[0] == '\n':
		c.Fail(c.Pos, "expected %s, but the line ends here", want)
	case end >= 0:
		rest = rest[:max(end, 1)]
		fallthrough
	default:
		c.Fail(c.Pos, "expected %s, but found %s", want, Excerpt(rest))
	}
}

// IsSpace reports whether a byte is white space.
func IsSpace(b byte) bool { return b == ' ' || '\t' <= b && b <= '\r' }

// IsDigit reports whether a byte is a decimal digit.
func IsDigit(b byte) bool { return '0' <= b && b <= '9' }

// IsLetter reports whether a byte is an ASCII letter.
func IsLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }

// Append doubles a full list, where append would copy a long one many more times.
func Append[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = append(make([]T, 0, 2*len(list)+1), list...)
	}
	return append(list, item)
}
