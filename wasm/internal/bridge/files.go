package bridge

import (
	"terrace/format"
	"terrace/internal/model"
)

func init() {
	register("read", readFile)
	register("mend", mend)
}

type readRequest struct {
	// Data is the file as it is stored, in base64.
	Data []byte `json:"data"`
	// Levels is "assign", "free", or empty where the user has not been asked.
	Levels string `json:"levels"`
}

type readReply struct {
	Instance    *model.Instance `json:"instance"`
	Format      format.Kind     `json:"format"`
	Notes       []string        `json:"notes,omitempty"`
	NeedsLevels bool            `json:"needsLevels"`
	Directed    bool            `json:"directed"`
}

func readFile(_ call, request readRequest) (readReply, error) {
	file, err := format.Read(request.Data, format.ReadOptions{Levels: request.Levels})
	if err != nil {
		return readReply{}, err
	}
	return readReply{withVertexList(file.Instance), file.Format, file.Notes, file.NeedsLevels, file.Directed}, nil
}

// mend deals with loops, edges inside a level and directed cycles.
func mend(_ call, request instanceRequest) (editReply, error) {
	mended, notes := format.Repair(request.Instance)
	return editReply{withVertexList(mended), notes}, nil
}

// withVertexList keeps an empty graph's vertices from reaching the page as null.
func withVertexList(in *model.Instance) *model.Instance {
	if in.Vertices == nil {
		in.Vertices = []model.Vertex{}
	}
	return in
}
