package model

// Result is the solver's answer. It lives here so that layout can reach the embedding while the
// public API, which only aliases this type, does not.
type Result struct {
	Verdict Verdict
	// Algorithm names the algorithm that answered.
	Algorithm string
	// Problem names the variant, such as "Constrained Level Planarity".
	Problem string
	Notes   []string
	// Alternative says which of the valid drawings this is, counting from 0.
	Alternative int

	problem *Problem
	outcome Outcome
}

// NewResult wraps an outcome whose embedding, if any, has been verified.
func NewResult(p *Problem, algorithm string, outcome Outcome) *Result {
	notes := append(append([]string{}, p.Notes...), outcome.Notes...)
	return &Result{Verdict: outcome.Verdict, Algorithm: algorithm, Problem: p.Variant(), Notes: notes, problem: p, outcome: outcome}
}

// Unwrap returns what a result was made from.
func Unwrap(r *Result) (*Problem, Outcome) { return r.problem, r.outcome }
