package source

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Quoted reads a string in JSON's spelling. The cursor stands at its opening quote.
func (c *Cursor) Quoted() string {
	start := c.Pos
	c.Pos++
	var unescaped []byte
	for c.Err == nil {
		rest, end := c.Text[c.Pos:], 0
		for end < len(rest) && rest[end] != '"' && rest[end] != '\\' && rest[end] != '\n' {
			end++
		}
		if end == len(rest) || rest[end] == '\n' {
			c.Fail(start, "this string has no closing quote on its line")
			break
		}
		c.Pos += end + 1
		if rest[end] == '\\' {
			unescaped = utf8.AppendRune(append(unescaped, rest[:end]...), c.escape())
		} else if unescaped == nil {
			return rest[:end]
		} else {
			return string(unescaped) + rest[:end]
		}
	}
	return ""
}

func (c *Cursor) escape() rune {
	start := c.Pos - 1
	if i := strings.IndexByte(`"\/bfnrt`, c.Peek()); i >= 0 {
		c.Pos++
		return rune("\"\\/\b\f\n\r\t"[i])
	}
	r, ok := c.codeUnit("u")
	if !ok {
		c.Fail(start, `this backslash starts no known escape; write \\ for a backslash itself`)
	} else if utf16.IsSurrogate(r) {
		low, _ := c.codeUnit(`\u`)
		if r = utf16.DecodeRune(r, low); r == utf8.RuneError {
			c.Fail(start, "this escape is only half of a character")
		}
	}
	return r
}

func (c *Cursor) codeUnit(prefix string) (rune, bool) {
	if !c.Take(prefix) || len(c.Rest()) < 4 {
		return 0, false
	}
	unit, err := strconv.ParseUint(c.Rest()[:4], 16, 16)
	c.Pos += 4
	return rune(unit), err == nil
}

// Quote writes a string in JSON's spelling, escaping only what would not survive as it is.
func Quote(text string) string {
	out := append(make([]byte, 0, len(text)+2), '"')
	for _, r := range text {
		if i := strings.IndexRune("\"\\\n\r\t", r); i >= 0 {
			out = append(out, '\\', `"\nrt`[i])
		} else if r < ' ' || 0x7f <= r && r <= 0x9f || r == 0x2028 || r == 0x2029 || r == 0xfeff || 0xfffd <= r && r <= 0xffff {
			out = append(append(out, `\u`...), strconv.FormatInt(0x10000+int64(r), 16)[1:]...)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	return string(append(out, '"'))
}
