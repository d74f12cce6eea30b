package reduction

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	separators = ",;\n"
	maxName    = 12
)

// items splits a text at any of the marks, and drops what is blank.
func items(text, marks string) (list []string) {
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(marks, r) }) {
		if item = strings.TrimSpace(item); item != "" {
			list = append(list, item)
		}
	}
	return list
}

func oneLine(text string) string { return strings.Join(items(text, "\n"), ", ") }

func number(word string, most int) (int, error) {
	n, err := strconv.Atoi(word)
	if err != nil || n < 1 || n > most {
		return 0, fmt.Errorf("%q is not a whole number from 1 to %d", word, most)
	}
	return n, nil
}

func checkName(word string) error {
	foreign := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' }
	if word == "" || utf8.RuneCountInString(word) > maxName || strings.ContainsFunc(word, foreign) {
		return fmt.Errorf("%q is not a name: use up to %d letters and digits", word, maxName)
	}
	return nil
}

// sortedNames lists the words once each, with x2 before x10.
func sortedNames(words []string) []string {
	stem := func(word string) string { return strings.TrimRight(word, "0123456789") }
	return slices.Compact(slices.SortedFunc(slices.Values(words), func(a, b string) int {
		return cmp.Or(strings.Compare(stem(a), stem(b)), len(a)-len(b), strings.Compare(a, b))
	}))
}

// numbered tells apart the vertices that stand for one name.
func numbered(name string, n int) string {
	if unicode.IsDigit(rune(name[len(name)-1])) {
		name += "."
	}
	return name + strconv.Itoa(n)
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func letter(i int) string { return string(rune('a' + i)) }

func identity(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}

// somePermutation returns the first permutation of 0 to n-1 that is accepted, or nil. The identity comes first.
func somePermutation(n int, accept func([]int) bool) []int {
	order := identity(n)
	var extend func(fixed int) bool
	extend = func(fixed int) bool {
		if fixed == n {
			return accept(order)
		}
		for i := fixed; i < n; i++ {
			order[fixed], order[i] = order[i], order[fixed]
			if extend(fixed + 1) {
				return true
			}
			order[fixed], order[i] = order[i], order[fixed]
		}
		return false
	}
	if !extend(0) {
		return nil
	}
	return order
}
