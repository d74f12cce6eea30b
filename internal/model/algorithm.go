package model

// Verdict answers whether an instance can be drawn.
type Verdict string

const (
	Yes     Verdict = "yes"
	No      Verdict = "no"
	Unknown Verdict = "unknown"
)

// Algorithm is one way to decide a problem. Each lives in a package of its own and stands alone.
type Algorithm struct {
	// Name is the value of the -algorithm flag.
	Name string
	// Summary is one sentence for a picker, and Source is the reference.
	Summary, Source string
	// Pseudocode has a dozen short lines at most, which the steps of a trace point to.
	Pseudocode []string
	// Applies returns nil, or a reason that reads on from the name: "needs at most 2 levels; this has 4".
	Applies func(*Problem) error
	// Solve decides a problem to which the algorithm applies. An error, such as ErrOutOfTime or a
	// *LimitError, makes the verdict unknown.
	Solve func(*Problem, *Run) (Outcome, error)
}

// Outcome is a Yes with its Embedding, or a No.
type Outcome struct {
	Verdict   Verdict
	Embedding *Embedding
	// Core may list, for a No, edges and constraints that are already a No with all the vertices.
	Core  []Piece
	Notes []string
}

// Found is the outcome for an embedding.
func Found(e *Embedding) Outcome { return Outcome{Verdict: Yes, Embedding: e} }

// Refuted is the outcome where no drawing exists.
func Refuted(notes ...string) Outcome { return Outcome{Verdict: No, Notes: notes} }
