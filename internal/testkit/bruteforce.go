package testkit

import (
	"slices"

	"terrace/internal/model"
)

// BruteForce decides any problem by trying every order of every row, and every choice of levels.
// It is quick up to about eight items in a row, or seven vertices where levels are free.
func BruteForce(p *model.Problem) bool { return BruteForceEmbedding(p) != nil }

// BruteForceEmbedding returns the first embedding that BruteForce finds, or nil. It is written
// from the definitions, pair by pair, and does not use the verifier.
func BruteForceEmbedding(p *model.Problem) *model.Embedding {
	b := &bruteForce{Problem: p, placed: make([]bool, len(p.Vertices)), failedAbove: map[string]int{}}
	floor := 0
	for _, node := range p.Vertices {
		floor = min(floor, node.Hi)
		if node.Lo != model.NoLowerBound {
			floor = min(floor, node.Lo)
		}
	}
	if !b.extend(floor - len(p.Vertices) - 1) {
		return nil
	}
	return &model.Embedding{Rows: b.rows}
}

type bruteForce struct {
	*model.Problem
	rows   []model.Row
	placed []bool
	// failedAbove is the lowest level above which a state could not be completed.
	failedAbove map[string]int
}

// extend adds rows above a level until every vertex is placed.
func (b *bruteForce) extend(above int) bool {
	if !slices.Contains(b.placed, false) {
		return true
	}
	state := b.state()
	if level, failed := b.failedAbove[state]; failed && level <= above {
		return false
	}
	b.failedAbove[state] = above
	// A row never gains from lying higher than it must.
	levels := []int{above + 1}
	for v, node := range b.Vertices {
		if !b.placed[v] && node.Lo > above && !slices.Contains(levels, node.Lo) {
			levels = append(levels, node.Lo)
		}
	}
	return slices.ContainsFunc(levels, func(level int) bool { return b.chooseVertices(level, 0, nil) })
}

// state spells out all that the rows so far mean for those to come.
func (b *bruteForce) state() string {
	var key []byte
	for _, placed := range b.placed {
		if placed {
			key = append(key, 'x')
		} else {
			key = append(key, '.')
		}
	}
	for _, item := range b.lastRow().Items {
		if item.Kind != model.VertexItem || len(b.Up[item.Index]) > 0 {
			key = append(key, byte(item.Kind), byte(item.Index), byte(item.Index>>8))
		}
	}
	return string(key)
}

func (b *bruteForce) lastRow() model.Row {
	if len(b.rows) == 0 {
		return model.Row{}
	}
	return b.rows[len(b.rows)-1]
}

// chooseVertices decides, for v and the vertices after it, whether each goes on the level.
func (b *bruteForce) chooseVertices(level, v int, chosen []int) bool {
	if v == len(b.Vertices) {
		return len(chosen) > 0 && (b.MaxWidth == 0 || len(chosen) <= b.MaxWidth) && b.addRow(level, chosen)
	}
	node := b.Vertices[v]
	ready := !b.placed[v] && node.Lo <= level && level <= node.Hi &&
		!slices.ContainsFunc(b.Down[v], func(e int) bool { return !b.placed[b.Edges[e].Lower] })
	return ready && b.chooseVertices(level, v+1, append(chosen, v)) ||
		(b.placed[v] || level < node.Hi) && b.chooseVertices(level, v+1, chosen)
}

func (b *bruteForce) addRow(level int, vertices []int) bool {
	var items []model.Item
	for _, v := range vertices {
		items = append(items, item(model.VertexItem, v))
	}
	for e, arc := range b.Edges {
		if b.placed[arc.Lower] && !b.placed[arc.Upper] && !slices.Contains(vertices, arc.Upper) {
			items = append(items, item(model.EdgeItem, e))
		}
	}
	for c, region := range b.Clusters {
		if region.LoRank <= len(b.rows) && len(b.rows) <= region.HiRank {
			items = append(items, item(model.LeftBorder, c), item(model.RightBorder, c))
		}
	}
	for _, v := range vertices {
		b.placed[v] = true
	}
	if b.permute(level, items, 0) {
		return true
	}
	for _, v := range vertices {
		b.placed[v] = false
	}
	return false
}

// permute tries every order of the items after the first few, which are fixed.
func (b *bruteForce) permute(level int, items []model.Item, fixed int) bool {
	trial := rowTrial{b.Problem, b.lastRow(), model.Row{Level: level, Items: items[:fixed]}}
	wraps, fine := trial.check()
	if !fine {
		return false
	}
	if fixed == len(items) {
		if len(b.rows) > 0 {
			b.rows[len(b.rows)-1].Wraps = wraps
		}
		if b.rows = append(b.rows, trial.row); b.extend(level) {
			return true
		}
		b.rows = b.rows[:len(b.rows)-1]
		return false
	}
	for i := fixed; i < len(items); i++ {
		items[fixed], items[i] = items[i], items[fixed]
		if b.permute(level, items, fixed+1) {
			return true
		}
		items[fixed], items[i] = items[i], items[fixed]
		if b.Radial && fixed == 0 {
			break // a circle may be cut anywhere
		}
	}
	return false
}

func item(kind model.ItemKind, index int) model.Item {
	return model.Item{Kind: kind, Index: int32(index)}
}

// Honours is BruteForce's opinion of an embedding whose rows list the right items in any order.
func Honours(p *model.Problem, e *model.Embedding) bool {
	var below model.Row
	for _, row := range e.Rows {
		trial, width := rowTrial{Problem: p, below: below}, 0
		for i, it := range row.Items {
			trial.row = model.Row{Level: row.Level, Items: row.Items[:i+1]}
			if _, fine := trial.check(); !fine {
				return false
			}
			if it.Kind == model.VertexItem {
				width++
			}
		}
		segments := trial.segments()
		for i := range segments {
			segments[i].wraps = slices.Contains(below.Wraps, segments[i].edge)
			if slices.ContainsFunc(segments[:i], func(earlier segment) bool { return trial.clash(earlier, segments[i]) }) {
				return false
			}
		}
		if below = row; p.MaxWidth > 0 && width > p.MaxWidth {
			return false
		}
	}
	return true
}
