package bridge

import "terrace/solver"

type intervalsRequest struct {
	Instance *solver.Instance `json:"instance"`
}

func init() {
	register("normalForm", func(c call, request intervalsRequest) (map[string]solver.Interval, error) {
		return solver.NormalForm(c.ctx, request.Instance)
	})
	register("minWidth", func(c call, request intervalsRequest) (int, error) {
		return solver.MinWidth(c.ctx, request.Instance)
	})
}
