package source

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// entities holds XML's names, and HTML's for Latin-1 and Greek, which DOT and GML files use.
var entities = func() map[string]rune {
	byName := map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\'', "ndash": '–', "mdash": '—', "euro": '€'}
	run := func(first rune, names string) {
		for i, name := range strings.Fields(names) {
			if name != "-" {
				byName[name] = first + rune(i)
			}
		}
	}
	run(0xa0, "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro para "+
		"middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave "+
		"Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc "+
		"Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc "+
		"iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml")
	run('α', "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi omega")
	run('Α', "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - Sigma Tau Upsilon Phi Chi Psi Omega")
	run('←', "larr uarr rarr darr harr")
	return byName
}()

// Unescape replaces character references and the standard entities. What else starts with "&" stays
// as it is, and unknown is the offset of the first such thing, or -1.
func Unescape(text string) (plain string, unknown int) {
	if !strings.Contains(text, "&") {
		return text, -1
	}
	const longestName = 12
	out, unknown := make([]byte, 0, len(text)), -1
	for i := 0; i < len(text); i++ {
		if text[i] == '&' {
			name, _, closed := strings.Cut(text[i+1:min(i+longestName, len(text))], ";")
			if r := entity(name); closed && r > 0 {
				out, i = utf8.AppendRune(out, r), i+len(name)+1
				continue
			}
			if unknown < 0 {
				unknown = i
			}
		}
		out = append(out, text[i])
	}
	return string(out), unknown
}

func entity(name string) rune {
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		return entities[name]
	}
	base := 10
	if hex, ok := strings.CutPrefix(strings.ToLower(digits), "x"); ok {
		digits, base = hex, 16
	}
	if code, err := strconv.ParseUint(digits, base, 31); err == nil && utf8.ValidRune(rune(code)) {
		return rune(code)
	}
	return 0
}
