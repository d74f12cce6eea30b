package cdcl

// Lit is a variable or its negation: twice the variable's number, plus one when negated.
type Lit int32

// Variable 0 is always true, so that callers can mix constants into clauses and orders.
const (
	True  Lit = 0
	False Lit = 1

	noLit Lit = -1
)

// Not is the negation.
func (l Lit) Not() Lit { return l ^ 1 }

// If is l when keep holds, and its negation otherwise.
func (l Lit) If(keep bool) Lit {
	if keep {
		return l
	}
	return l ^ 1
}

// Var is the number of the literal's variable.
func (l Lit) Var() int { return int(l >> 1) }

// Negated reports whether the literal is the negation of its variable.
func (l Lit) Negated() bool { return l&1 == 1 }

// Positive is the literal of a variable, by number.
func Positive(variable int) Lit { return Lit(variable << 1) }
