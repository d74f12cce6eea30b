package bridge

import (
	"testing"

	"terrace/internal/edit"
	"terrace/internal/model"
	"terrace/internal/reduction"
	"terrace/solver"
)

func TestReadBackTellsAnEditedGraphFromARedrawnOne(t *testing.T) {
	c := call{ctx: t.Context(), send: func([]byte) {}}
	for _, r := range reduction.All {
		request := reductionRequest{Name: r.Name, Source: r.Yes}
		built, err := reduce(c, request)
		if err != nil {
			t.Fatal(err)
		}
		solved, err := solve(c, solveRequest{Instance: built.Instance})
		if err != nil {
			t.Fatal(err)
		}
		request.Drawing = solved.Drawing
		if request.Instance, _, err = edit.Apply(built.Instance, edit.Command{Op: "adopt", Drawing: solved.Drawing}); err != nil {
			t.Fatal(err)
		}
		request.Instance.Vertices[0].Label = "renamed"
		if read, err := readBack(c, request); err != nil || read.Edited || len(read.Lines) == 0 || read.Expected != solver.Yes {
			t.Errorf("%s, redrawn: %+v, %v", r.Name, read, err)
		}
		request.Instance.Vertices, request.Drawing = request.Instance.Vertices[1:], &model.Drawing{}
		if read, err := readBack(c, request); err != nil || !read.Edited || read.Lines != nil {
			t.Errorf("%s, edited: %+v, %v", r.Name, read, err)
		}
	}
}
