package bridge

import (
	"errors"
	"fmt"

	"terrace/format"
	"terrace/internal/edit"
	"terrace/internal/levels"
	"terrace/internal/model"
	"terrace/internal/verify"
)

func init() {
	register("read", readFile)
	register("mend", mend)
	register("assignLevels", assignLevels)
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
	// ClosingEdges counts the edges that close a directed cycle in a well-formed instance.
	ClosingEdges int `json:"closingEdges"`
}

// readFile lets a malformed instance through only if mend can deal with it.
func readFile(c call, request readRequest) (readReply, error) {
	file, err := format.Read(request.Data, format.ReadOptions{Levels: request.Levels})
	if err != nil {
		return readReply{}, err
	}
	reply := readReply{Instance: withVertexList(file.Instance), Format: file.Format, Notes: file.Notes,
		NeedsLevels: file.NeedsLevels, Directed: file.Directed}
	if _, fault := verify.Instance(file.Instance); fault == nil {
		reply.ClosingEdges = len(levels.FaultyEdges(file.Instance))
		return reply, nil
	}
	_, err = mend(c, mendRequest{Instance: file.Instance, Delete: true})
	return reply, err
}

type mendRequest struct {
	Instance *model.Instance `json:"instance"`
	// Delete takes faulty edges out, instead of moving vertices and turning edges round.
	Delete bool `json:"delete"`
}

// mostMendings bounds the rounds of mend, each of which checks the whole instance.
const mostMendings = 1000

// mend makes an instance well-formed and free of directed cycles. What levels cannot mend is taken out.
func mend(c call, request mendRequest) (editReply, error) {
	in, notes := request.Instance, []string(nil)
	if faulty := levels.FaultyEdges(in); len(faulty) > 0 {
		if request.Delete {
			in = model.Without(in, faulty...)
		} else {
			in, notes = levels.Repair(in)
		}
		in.Expected = ""
	}
	for round := 0; ; round++ {
		_, fault := verify.Instance(in)
		if fault == nil {
			return editReply{withVertexList(in), notes}, nil
		}
		pieces := piecesAtFault(fault)
		if len(pieces) == 0 || round == mostMendings || c.ctx.Err() != nil {
			return editReply{}, fault
		}
		in, notes = model.Without(in, pieces...), append(notes, fmt.Sprintf("Dropped what was at fault: %v.", fault))
		in.Expected = ""
	}
}

func piecesAtFault(fault error) []model.Piece {
	if malformed, ok := errors.AsType[*model.Malformed](fault); ok {
		return malformed.Pieces
	}
	return nil
}

// assignLevels gives a level to each vertex that has none.
func assignLevels(_ call, request instanceRequest) (editReply, error) {
	levelled, notes := levels.Apply(request.Instance, levels.Wishes{})
	placed, more, err := edit.Apply(levelled, edit.Command{Op: "complete"})
	if err != nil {
		return editReply{}, err
	}
	return editReply{withVertexList(placed), append(notes, more...)}, nil
}

// withVertexList keeps an empty graph's vertices from reaching the page as null.
func withVertexList(in *model.Instance) *model.Instance {
	if in.Vertices == nil {
		in.Vertices = []model.Vertex{}
	}
	return in
}
