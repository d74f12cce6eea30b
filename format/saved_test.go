package format_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	out, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestFilesAsPeopleSaveThemReadAsCleanOnes(t *testing.T) {
	encodings := []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)}
	for _, sample := range samples {
		clean := read(t, sample.text, "").Instance
		for _, e := range encodings {
			for _, newline := range []string{"\n", "\r\n", "\r"} {
				same(t, read(t, encoded(t, e, strings.ReplaceAll(sample.text+"\n\n", "\n", newline)), "").Instance, clean)
			}
		}
	}
}

func TestDeclaredCodePagesHaveEveryCharacter(t *testing.T) {
	for name, page := range map[string]*charmap.Charmap{"windows-1252": charmap.Windows1252, "ISO-8859-2": charmap.ISO8859_2,
		"ISO-8859-15": charmap.ISO8859_15, "windows-1250": charmap.Windows1250, "windows-1251": charmap.Windows1251} {
		want := ""
		for b := 0x80; b <= 0xff; b++ {
			if r := page.DecodeByte(byte(b)); r >= 0xa0 && r != 0xfffd {
				want += string(r)
			}
		}
		file := read(t, encoded(t, page, `<?xml version="1.0" encoding="`+name+`"?><graphml><graph><node id="`+want+`"/></graph></graphml>`), "free")
		if got := file.Instance.Vertices[0].ID; got != want || file.Notes != nil {
			t.Errorf("%s: got %q and %v, want %q", name, got, file.Notes, want)
		}
	}
}

func TestAGuessedCodePageGetsANote(t *testing.T) {
	if notes := read(t, "1: a\n2: \xe9", "").Notes; len(notes) != 1 || !strings.Contains(notes[0], "Windows-1252") {
		t.Errorf("the notes are %v", notes)
	}
}

func TestAnAccentStoredApartNamesTheSameVertex(t *testing.T) {
	for letter := rune(0xc0); letter < 0x180; letter++ {
		id := "x" + string(letter)
		if in := read(t, "from,to\na,"+id+"\nb,"+norm.NFD.String(id), "").Instance; len(in.Vertices) != 3 || in.Vertices[1].ID != id {
			t.Errorf("%s gives %s", id, brief(in))
		}
	}
}
