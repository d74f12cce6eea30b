package dotfile

import (
	"strings"

	"terrace/internal/source"
)

// label gives the plain text that Graphviz would show. own fills in \N and \E; tail and head, \T and \H.
func (p *parser) label(t token, record bool, own, tail, head string) string {
	if !p.graph.Spend(len(t.text)) {
		return ""
	}
	if t.opener == '<' {
		return unescaped(withoutTags(t.text))
	}
	if !record && !strings.Contains(t.text, `\`) {
		return unescaped(t.text)
	}
	const escapes = "NEGTHnlr"
	meanings, size := [...]string{own, own, p.name, tail, head, "\n", "\n", "\n"}, 0
	for i, meaning := range meanings {
		size += strings.Count(t.text, `\`+escapes[i:i+1]) * len(meaning)
	}
	if !p.graph.Spend(size) {
		return ""
	}
	var out strings.Builder
	for i := 0; i < len(t.text); i++ {
		b := t.text[i]
		switch {
		case b == '\\' && i+1 < len(t.text):
			i++
			if known := strings.IndexByte(escapes, t.text[i]); known >= 0 {
				out.WriteString(meanings[known])
				continue
			}
			// A backslash before a letter is most likely TeX, so it stays.
			if source.IsLetter(t.text[i]) {
				out.WriteByte(b)
			}
			out.WriteByte(t.text[i])
		case record && b == '<':
			port, _, _ := strings.Cut(t.text[i:], ">")
			i += len(port)
		case record && strings.IndexByte("{|}", b) >= 0:
			out.WriteByte(' ')
		default:
			out.WriteByte(b)
		}
	}
	if record {
		return unescaped(strings.Join(strings.Fields(out.String()), " "))
	}
	if strings.HasSuffix(t.text, `\l`) || strings.HasSuffix(t.text, `\r`) {
		return unescaped(strings.TrimSuffix(out.String(), "\n"))
	}
	return unescaped(out.String())
}

func unescaped(text string) string {
	plain, _ := source.Unescape(text)
	return plain
}

// withoutTags leaves the words of an HTML-like label. Cells and line breaks separate them.
func withoutTags(markup string) string {
	var out strings.Builder
	for markup != "" {
		text, rest, _ := strings.Cut(markup, "<")
		var tag string
		tag, markup, _ = strings.Cut(rest, ">")
		out.WriteString(text)
		if tag = strings.ToLower(tag); strings.HasPrefix(tag, "br") || strings.HasPrefix(tag, "/td") {
			out.WriteByte(' ')
		}
	}
	return strings.Join(strings.Fields(out.String()), " ")
}
