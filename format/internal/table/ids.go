package table

import (
	"slices"
	"strings"

	"terrace/internal/source"
)

// accents gives, for a combining mark, the letters that take it and what they become.
var accents = map[rune][2]string{
	'\u0300': {"AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
	'\u0301': {"AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
	'\u0302': {"AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"},
	'\u0303': {"ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"},
	'\u0304': {"AaEeIiOoUu", "ĀāĒēĪīŌōŪū"},
	'\u0306': {"AaEeGgIiOoUuИи", "ĂăĔĕĞğĬĭŎŏŬŭЙй"},
	'\u0307': {"CcEeGgIZz", "ĊċĖėĠġİŻż"},
	'\u0308': {"AEIOUaeiouyYЕе", "ÄËÏÖÜäëïöüÿŸЁё"},
	'\u030a': {"AaUu", "ÅåŮů"},
	'\u030b': {"OoUu", "ŐőŰű"},
	'\u030c': {"CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"},
	'\u0326': {"SsTt", "ȘșȚț"},
	'\u0327': {"CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"},
	'\u0328': {"AaEeIiUu", "ĄąĘęĮįŲų"},
}

// composed joins letters with the accents that macOS and some exports store apart from them.
func composed(id string) string {
	if !strings.Contains(id, "\xcc") {
		return id
	}
	var out []rune
	for _, r := range id {
		if last := len(out) - 1; last >= 0 {
			if i := slices.Index([]rune(accents[r][0]), out[last]); i >= 0 {
				out[last] = []rune(accents[r][1])[i]
				continue
			}
		}
		out = append(out, r)
	}
	return string(out)
}

// folded is the same for ids that differ only in letter case, full-width letters or a closing stop.
func folded(id string) string {
	return strings.TrimSuffix(strings.ToLower(strings.Map(func(r rune) rune {
		if '！' <= r && r <= '～' {
			return r - '！' + '!'
		}
		return r
	}, id)), ".")
}

func (r *reader) vertex(c cell) int {
	// A column of numbers with a gap comes out of pandas as 1.0, 2.0 and so on.
	if whole, cut := strings.CutSuffix(c.text, ".0"); cut && whole != "" && strings.Trim(whole, "0123456789") == "" {
		r.graph.Note(`Ids such as "1.0" were read as whole numbers.`)
		c.text = whole
	}
	v, isNew := r.graph.Vertex(composed(c.text), c.at)
	if isNew && len(r.ids) < idsToCompare {
		r.noteTwin(r.graph.ID(v), c)
	}
	return v
}

// idsToCompare is more than anyone types by hand, which is where such slips come from.
const idsToCompare = 20_000

// noteTwin tells of the first id that is nearly the same as an earlier one.
func (r *reader) noteTwin(id string, c cell) {
	if earlier, seen := r.ids[folded(id)]; seen && !r.hasTwins {
		r.hasTwins = true
		r.graph.Note("%s in line %d and %s are two vertices; if they are one, spell them alike.", source.Excerpt(id), r.line(c), source.Excerpt(earlier))
	}
	r.ids[folded(id)] = id
}
