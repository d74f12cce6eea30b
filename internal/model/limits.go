package model

import "fmt"

// The limits of the product. Each is checked before the memory is taken.
const (
	MaxVertices = 200_000
	MaxEdges    = 600_000
	// MaxNesting bounds the depth of trees and clusters.
	MaxNesting = 500
	// MaxCoordinate bounds levels and coordinates, so that a float64 holds every level exactly.
	MaxCoordinate = 1_000_000_000_000_000
	// MaxItems bounds an embedding: vertices, plus edges and borders once for each level they pass.
	MaxItems = 4_000_000
)

// LimitError says that something is larger than Terrace, or one algorithm, takes.
type LimitError struct {
	// What is a plural noun phrase, such as "pairs to order".
	What         string
	Count, Limit int
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("too many %s: %d, and the limit is %d", e.What, e.Count, e.Limit)
}

// CheckLimit returns a *LimitError when count is past limit.
func CheckLimit(what string, count, limit int) error {
	if count > limit {
		return &LimitError{What: what, Count: count, Limit: limit}
	}
	return nil
}
