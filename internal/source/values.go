package source

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"terrace/internal/model"
)

// Number reads a finite decimal number as people type it, with space around it or a true minus sign.
func Number(text string) (float64, bool) {
	text = strings.TrimSpace(text)
	if rest, negative := strings.CutPrefix(text, "−"); negative {
		text = "-" + rest
	}
	if text == "" || strings.Trim(text, "0123456789+-.eE") != "" || strings.ContainsAny(text, "xX_") {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

// Integer reads a whole number, also when it is written as 2.0. what names it in the error.
func Integer(what, text string) (int, error) {
	value, ok := Number(text)
	if !ok || value != math.Trunc(value) {
		return 0, fmt.Errorf("%s must be a whole number, and this is %s", what, Excerpt(text))
	}
	if math.Abs(value) > model.MaxCoordinate {
		return 0, fmt.Errorf("%s is %s, and the limit is ±%d", what, Excerpt(text), model.MaxCoordinate)
	}
	return int(value), nil
}

// FormatNumber writes the shortest text that reads back as the same number.
func FormatNumber(value float64) string {
	if size := math.Abs(value); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// CheckVersion refuses a version of the instance format that this Terrace does not read.
func CheckVersion(version int) error {
	if version > model.Version {
		return fmt.Errorf("this file has version %d, and this Terrace reads version %d; update Terrace to open it", version, model.Version)
	}
	if version < 1 {
		return fmt.Errorf("version is %d, and versions start at 1", version)
	}
	return nil
}

// Hint ends a message about an unknown word: with the known one that was probably meant, or with all.
func Hint(word string, known ...string) string {
	best, least := "", max(1, len(word)/3)+1
	for _, candidate := range known {
		if len(word) > 2*len(candidate) {
			continue
		}
		if d := editDistance(strings.ToLower(word), strings.ToLower(candidate)); d < least {
			best, least = candidate, d
		}
	}
	if best != "" {
		return fmt.Sprintf("did you mean %q?", best)
	}
	return "use one of " + strings.Join(known, ", ")
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}

// List joins words as a sentence does: "a, b and c".
func List(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// Levels reads where a vertex may lie: "2" is a level, "1..3" or "..3" an interval, and "*" neither.
func Levels(text string) (level *int, interval *model.Interval, err error) {
	lo, hi, isInterval := strings.Cut(text, "..")
	if strings.TrimSpace(text) == "*" {
		return nil, nil, nil
	}
	if !isInterval {
		value, err := Integer("a level", text)
		return &value, nil, err
	}
	interval = &model.Interval{}
	for i, end := range [2]string{lo, hi} {
		if strings.TrimSpace(end) != "" {
			value, err := Integer("the end of an interval", end)
			if err != nil {
				return nil, nil, err
			}
			interval[i] = &value
		}
	}
	return nil, interval, nil
}

// FormatLevels writes what Levels reads.
func FormatLevels(level *int, interval *model.Interval) string {
	spell := func(end *int) string {
		if end == nil {
			return ""
		}
		return strconv.Itoa(*end)
	}
	switch {
	case level != nil:
		return spell(level)
	case interval != nil:
		return spell(interval[0]) + ".." + spell(interval[1])
	}
	return "*"
}
