// Package words holds the phrasing that messages, steps and figures share.
package words

import "fmt"

// Count writes a number with its noun: "1 leaf", "3 leaves".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}
