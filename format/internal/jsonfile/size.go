package jsonfile

import (
	"terrace/internal/model"
	"terrace/internal/source"
)

// checkSize counts vertices, edges and all other values in one pass that takes no memory.
func checkSize(text string) error {
	type tally struct {
		what         string
		count, limit int
	}
	tallies := [...]tally{{"vertices", 0, model.MaxVertices}, {"edges", 0, model.MaxEdges}, {"values", 0, source.MaxValues}}
	values := &tallies[2]
	current, depth := values, 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			start := i + 1
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
			if depth == 1 && i < len(text) {
				current = values
				for t := range 2 {
					if text[start:i] == tallies[t].what {
						current = &tallies[t]
					}
				}
			}
			continue
		case ']', '}':
			depth--
			continue
		case '[', '{':
			depth++
		case ',':
		default:
			continue
		}
		// An item follows. The fields of a vertex or an edge are few, so they do not count.
		if current == values || depth == 2 {
			if current.count++; current.count > current.limit {
				return source.Place(text, i, model.CheckLimit(current.what, current.count, current.limit))
			}
		}
	}
	return nil
}
