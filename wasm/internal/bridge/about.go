package bridge

import (
	"time"

	"terrace/solver"
)

// comparisonTime is what each algorithm gets when all are compared.
const comparisonTime = 10 * time.Second

func init() {
	register("algorithms", func(_ call, request instanceRequest) ([]solver.Algorithm, error) {
		return solver.Algorithms(request.Instance)
	})
	register("describe", func(c call, request instanceRequest) (*solver.Description, error) {
		return solver.Describe(c.ctx, request.Instance)
	})
	register("time", timeAlgorithm)
}

type timing struct {
	Verdict solver.Verdict `json:"verdict"`
	Millis  float64        `json:"millis"`
	Notes   []string       `json:"notes,omitempty"`
}

// timeAlgorithm solves without layout. A short run is repeated and the best time taken, because the
// browser compiles an algorithm during its first run.
func timeAlgorithm(c call, request traceRequest) (best timing, err error) {
	const runs, short = 3, 300 * time.Millisecond
	ctx, cancel := c.within(comparisonTime)
	defer cancel()
	for i := range runs {
		start := time.Now()
		result, err := solver.Solve(ctx, request.Instance, solver.Options{Algorithm: request.Name})
		if err != nil {
			return timing{}, err
		}
		took := time.Since(start)
		if millis := took.Seconds() * 1000; i == 0 || millis < best.Millis {
			best = timing{result.Verdict, millis, result.Notes}
		}
		if took > short {
			break
		}
	}
	return best, nil
}
