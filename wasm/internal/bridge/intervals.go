package bridge

import "terrace/solver"

func init() {
	register("normalForm", func(c call, request instanceRequest) (map[string]solver.Interval, error) {
		return solver.NormalForm(c.ctx, request.Instance)
	})
	register("minWidth", func(c call, request instanceRequest) (int, error) {
		return solver.MinWidth(c.ctx, request.Instance)
	})
}
