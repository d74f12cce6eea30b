package exact

import (
	"fmt"

	"terrace/internal/model"
)

// checkWidth refutes a problem with more vertices on a level than maxWidth allows.
func checkWidth(p *model.Problem, run *model.Run) error {
	if p.MaxWidth == 0 {
		return nil
	}
	widths := make([]int, len(p.Levels))
	for _, row := range p.Rank {
		if widths[row]++; widths[row] > p.MaxWidth {
			run.Emit(model.Step{Line: lineRefuted,
				Text: fmt.Sprintf("Level %d holds more vertices than the bound of %d, so there is no drawing.", p.Levels[row], p.MaxWidth)})
			return &refutation{[]model.Piece{{Kind: model.MaxWidthPiece}}}
		}
	}
	return nil
}

// checkDensity refutes a band with too many segments, before any pair of them is looked at.
// Without a crossing they form a forest on lines, and have at most one cycle on circles.
func (d *draft) checkDensity() error {
	touchedBy := make([]int32, len(d.Items))
	for row, band := range d.bands {
		most, stamp := -1, int32(row+1)
		if d.radial {
			most = 0
		}
		for i, s := range band {
			for _, node := range [2]int{s.Lower, s.Upper} {
				if touchedBy[node] != stamp {
					touchedBy[node] = stamp
					most++
				}
			}
			if i >= most {
				return d.refuteDense(row, band[:i+1])
			}
		}
		if d.run.Spend(len(band)) {
			break
		}
	}
	return d.run.Err()
}

func (d *draft) refuteDense(row int, segments []segment) error {
	edges := make([]int, len(segments))
	for i, s := range segments {
		edges[i] = s.Edge
	}
	if d.run.Watched() {
		d.run.Emit(model.Step{Line: lineRefuted, Marks: []model.Mark{d.Problem.Mark(model.Conflict, "too many edges", nil, edges)},
			Text: fmt.Sprintf("These %d edges run between levels %d and %d, where their ends leave room for only %d without a crossing.",
				len(edges), d.Levels[row], d.Levels[row+1], len(edges)-1)})
	}
	return &refutation{edgePieces(d.Problem, edges)}
}
