package solver

import (
	"terrace/internal/model"
	"terrace/solver/internal/coverproper"
	"terrace/solver/internal/twolevel"
	"terrace/solver/internal/vertexcover"
)

// Where the special algorithms are measured to beat the exact engine.
const (
	largeInstance  = 1000
	largeComponent = 50
	smallCover     = 4
)

// solveAutomatically is "auto". It returns the name of the algorithm that answered.
func solveAutomatically(p *model.Problem, run *model.Run) (string, model.Outcome) {
	first := exactFor(p)
	// Only the exact engine stays close to a sketch. A forest has a component for each edge that it lacks.
	if n := len(p.Vertices); p.Sketch == nil && n >= largeInstance && (n-len(p.Edges))*largeComponent <= n &&
		twolevel.Algorithm.Applies(p) == nil {
		first = twolevel.Algorithm
	}
	outcome := verified(p, run, first.Solve)
	if outcome.Verdict != Unknown || run.Err() != nil {
		return first.Name, outcome
	}
	if second, found := quickAlgorithm(p, run); found {
		if other := verified(p, run, second.Solve); other.Verdict != Unknown {
			return second.Name, other
		}
	}
	return first.Name, outcome
}

// quickAlgorithm finds one that is fast on the problem however wide its levels are.
func quickAlgorithm(p *model.Problem, run *model.Run) (model.Algorithm, bool) {
	if twolevel.Algorithm.Applies(p) == nil {
		return twolevel.Algorithm, true
	}
	if coverproper.Algorithm.Applies(p) != nil {
		return model.Algorithm{}, false
	}
	_, err := vertexcover.Minimum(p, smallCover, run)
	return coverproper.Algorithm, err == nil
}
