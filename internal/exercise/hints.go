package exercise

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"terrace/internal/answer"
	"terrace/internal/model"
	"terrace/internal/verify"
	"terrace/render"
	"terrace/solver"
)

// Hint is a sentence, and the parts of the graph that it points at.
type Hint struct {
	Text   string        `json:"text"`
	Pieces []model.Piece `json:"pieces,omitempty"`
}

// Hints go from a general tip to a whole answer, which stays close to the instance's sketch.
// The first does not depend on the verdict.
func Hints(ctx context.Context, in *model.Instance, kind Kind) ([]Hint, error) {
	p, err := verify.Instance(in)
	if err != nil {
		return nil, err
	}
	found, err := answer.Find(ctx, in, solver.Options{}, render.LayoutOptions{})
	if err != nil {
		return nil, err
	}
	hints := []Hint{{Text: tip(p)}}
	switch found.Result.Verdict {
	case solver.Yes:
		if kind == Decide {
			hints = append(hints, Hint{Text: "It can be drawn."})
		}
		return append(hints, rowHints(p, found.Laid.Drawing)...), nil
	case solver.No:
		why, err := solver.Explain(ctx, in)
		if err != nil {
			return nil, err
		}
		return append(hints, obstructionHints(p, why)...), nil
	}
	return nil, model.ErrOutOfTime
}

func tip(p *model.Problem) string {
	switch has := p.Features(); {
	case has&model.WidthBound != 0:
		return "Count first: which vertices have no choice of level, and where does that leave room for the others?"
	case has&model.Intervals != 0:
		return "Vertices can change level too. One that moves up can reach over another, and one that stays low can hide beneath."
	case has&model.Clusters != 0:
		return "Bring the members of each cluster together first, and treat it as one large vertex."
	case has&model.Trees != 0:
		return "Close up each bracket first. After that, only turn a group round or move it as a whole."
	case has&model.Pins != 0:
		return "Start at the pins. Each free neighbour of a pinned vertex has few gaps that it can reach."
	case p.IsOrdered():
		return "The orders are fixed, so only long edges have a choice. Follow each one level by level, and ask which gap it can take."
	case has&(model.Orders|model.EdgeOrders) != 0:
		return "Obey one constraint, and follow its edges: two paths side by side keep their order on every level."
	case p.Radial:
		return "Look for a cycle that has to go round the centre. Lay it out first, and fit the rest into its gaps."
	}
	return "Fix the order of two vertices, and follow their edges: two paths side by side keep their order on every level."
}

// rowHints tell a drawing level by level, with the long edges that pass.
func rowHints(p *model.Problem, drawing *model.Drawing) (hints []Hint) {
	type item struct {
		x     float64
		name  string
		piece model.Piece
	}
	rows := map[float64][]item{}
	for v, vertex := range p.Vertices {
		at := drawing.Vertices[vertex.ID]
		rows[at[1]] = append(rows[at[1]], item{at[0], p.Name(v), model.Piece{Kind: model.VertexPiece, ID: vertex.ID}})
	}
	paths, direction := p.Placement(drawing).Paths, "from left to right"
	if p.Radial {
		direction = "counter-clockwise"
	}
	for _, y := range slices.Sorted(maps.Keys(rows)) {
		row := rows[y]
		for e, edge := range p.Edges {
			if path := paths[e]; path[0][1] < y && y < path[len(path)-1][1] {
				row = append(row, item{model.XAt(path, y), "the edge " + p.EdgeName(e), model.Piece{Kind: model.EdgePiece, ID: edge.ID}})
			}
		}
		if len(row) == 1 && p.Levelled || len(row) == 2 && p.Radial && p.Pins == nil {
			continue
		}
		for i := range row {
			if p.Radial {
				row[i].x = model.Reduce(row[i].x)
			}
		}
		slices.SortFunc(row, func(a, b item) int { return cmp.Compare(a.x, b.x) })
		var names []string
		var pieces []model.Piece
		for _, it := range row {
			names, pieces = append(names, it.name), append(pieces, it.piece)
		}
		hints = append(hints, Hint{fmt.Sprintf("On level %.0f, %s: %s.", y, direction, strings.Join(names, ", ")), pieces})
	}
	return hints
}

func obstructionHints(p *model.Problem, why *solver.Explanation) []Hint {
	var names []string
	var pieces []model.Piece
	for _, v := range why.Obstruction.Vertices {
		names = append(names, p.Name(p.VertexIndex[v.ID]))
		pieces = append(pieces, model.Piece{Kind: model.VertexPiece, ID: v.ID})
	}
	half := (len(names) + 1) / 2
	return []Hint{
		{Text: fmt.Sprintf("It cannot be drawn, and %d of its vertices are enough to show that.", len(names))},
		{"Among them: " + strings.Join(names[:half], ", ") + ".", pieces[:half]},
		{"Select " + strings.Join(names, ", ") + ". " + why.Summary, why.Pieces},
	}
}
