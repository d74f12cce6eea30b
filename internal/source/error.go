// Package source holds what every reader needs: the file as text, errors that point into it, and
// the spelling of numbers and names.
package source

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// Error is a fault at a place in a file. Line and Column start at 1, and Column counts characters.
type Error struct {
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
	cause   error
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// Unwrap gives the error that was placed, such as a *model.LimitError.
func (e *Error) Unwrap() error { return e.cause }

// Place gives an error the line and column of a byte offset.
func Place(text string, offset int, cause error) *Error {
	before := text[:min(offset, len(text))]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return &Error{Line: strings.Count(before, "\n") + 1, Column: utf8.RuneCountInString(line) + 1, Message: cause.Error(), cause: cause}
}

// Errorf builds an error at a byte offset.
func Errorf(text string, offset int, format string, args ...any) error {
	return Place(text, offset, fmt.Errorf(format, args...))
}

// Excerpt quotes a user's text for a message, cut short when it is long.
func Excerpt(text string) string {
	const longest = 40
	count := 0
	for i := range text {
		if count++; count > longest {
			return fmt.Sprintf("%q…", text[:i])
		}
	}
	return fmt.Sprintf("%q", text)
}
