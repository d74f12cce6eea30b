package source

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"terrace/internal/model"
)

const (
	// MaxFileSize is the most bytes that a file may have.
	MaxFileSize = 64 << 20
	// MaxValues bounds the ids and numbers of constraints and drawings, which take far more memory than text.
	MaxValues = 5_000_000
	// MaxSpelling bounds the bytes of ids and labels once they are spelt out for every vertex and
	// edge, since a short statement can repeat a long one many times.
	MaxSpelling = 128 << 20
)

// Decode turns a file into UTF-8 text whose lines end in "\n". The note tells of a guess.
func Decode(data []byte) (text, note string, err error) {
	if err := model.CheckLimit("bytes in the file", len(data), MaxFileSize); err != nil {
		return "", "", err
	}
	for _, magic := range []string{"PK\x03\x04", "\x1f\x8b", "\xd0\xcf\x11\xe0"} {
		if bytes.HasPrefix(data, []byte(magic)) {
			return "", "", errors.New("this is an archive or a spreadsheet's own file; unpack it, or save it as CSV")
		}
	}
	if width, order := wideUnits(data); width > 0 {
		text, err = decodeWide(data, width, order)
	} else {
		text = string(data)
	}
	if err != nil {
		return "", "", err
	}
	if strings.Contains(text, "\x00") || strings.HasPrefix(text, "%PDF") {
		return "", "", errors.New("this is not a text file; Terrace reads JSON, its text notation, its own SVG, DOT, GraphML, GML and CSV")
	}
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	// Old DOS tools end a file with Ctrl-Z.
	text = strings.TrimSuffix(strings.TrimPrefix(text, "\ufeff"), "\x1a")
	if utf8.ValidString(text) {
		return text, "", nil
	}
	return decodeCodePage(text)
}

// wideUnits recognises UTF-16 and UTF-32 by a byte-order mark, or by the zeros beside ASCII characters.
func wideUnits(data []byte) (width int, order binary.ByteOrder) {
	head := string(data[:min(len(data), 1024)])
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"):
		return 4, binary.LittleEndian
	case strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return 4, binary.BigEndian
	case strings.HasPrefix(head, "\xff\xfe"), zeros[1] > len(head)/8 && zeros[1] > 4*zeros[0]:
		return 2, binary.LittleEndian
	case strings.HasPrefix(head, "\xfe\xff"), zeros[0] > len(head)/8 && zeros[0] > 4*zeros[1]:
		return 2, binary.BigEndian
	}
	return 0, nil
}

func decodeWide(data []byte, width int, order binary.ByteOrder) (string, error) {
	out := make([]byte, 0, len(data)/width)
	for len(data) > 0 {
		r, size := rune(-1), width
		switch {
		case len(data) < width:
		case width == 4:
			r = rune(order.Uint32(data))
		default:
			r = rune(order.Uint16(data))
			if utf16.IsSurrogate(r) && len(data) >= 4 {
				if pair := utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); pair != utf8.RuneError {
					r, size = pair, 4
				}
			}
		}
		if !utf8.ValidRune(r) {
			return "", Errorf(string(out), len(out), "the file is UTF-%d, but the character here is damaged or cut off", 8*width)
		}
		out, data = utf8.AppendRune(out, r), data[size:]
	}
	return string(out), nil
}

// decodeCodePage reads text that is not UTF-8: as it declares, or else as Windows-1252.
func decodeCodePage(raw string) (text, note string, err error) {
	firstBad, bad, good := -1, 0, 0
	for i, r := range raw {
		if r == utf8.RuneError && !strings.HasPrefix(raw[i:], "\ufffd") {
			if bad++; firstBad < 0 {
				firstBad = i
			}
		} else if r >= utf8.RuneSelf {
			good++
		}
	}
	name := declaredEncoding(raw)
	page := codePage(name)
	switch {
	case page != nil:
	case name != "" && name != "utf8" && name != "utf16" && name != "usascii":
		return "", "", Errorf(raw, firstBad, "the file declares the encoding %s, which Terrace does not read; save it as UTF-8", Excerpt(name))
	case good >= bad:
		return "", "", Errorf(raw, firstBad, "the file is UTF-8, but the character here is damaged or in another encoding; retype it and save the file as UTF-8")
	default:
		page = codePage("windows1252")
		note = fmt.Sprintf("The file is not UTF-8, so it was read as Windows-1252 (Latin-1). If line %d looks wrong, save the file as UTF-8.", Place(raw, firstBad, errors.ErrUnsupported).Line)
	}
	out := make([]byte, 0, len(raw)+2*bad)
	for i := range len(raw) {
		r := rune(raw[i])
		if r >= utf8.RuneSelf {
			r = page[r-utf8.RuneSelf]
		}
		if r == utf8.RuneError {
			return "", "", Errorf(raw, i, "the character here is in an encoding that Terrace cannot tell; save the file as UTF-8")
		}
		out = utf8.AppendRune(out, r)
	}
	return string(out), note, nil
}

// declaredEncoding finds XML's encoding or DOT's charset, in lower case and without hyphens.
func declaredEncoding(raw string) string {
	key := "charset"
	if strings.HasPrefix(raw, "<?xml") {
		key = "encoding"
		raw, _, _ = strings.Cut(raw, "?>")
	}
	_, rest, _ := strings.Cut(raw, key)
	rest, assigned := strings.CutPrefix(strings.TrimLeft(rest, "\" \t"), "=")
	if !assigned {
		return ""
	}
	c := Cursor{Text: strings.TrimLeft(rest, "\"' \t")}
	name := c.While(func(b byte) bool { return IsLetter(b) || IsDigit(b) || b == '-' || b == '_' })
	return strings.NewReplacer("-", "", "_", "").Replace(strings.ToLower(name))
}
