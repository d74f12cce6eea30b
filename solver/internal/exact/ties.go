package exact

import "terrace/solver/internal/cdcl"

// relation says that one node is left of another: twice the number of their pair, plus one when
// the draft has them the other way round.
type relation int32

// ties is a union-find with parity over pairs. Each pair points to an equivalent relation of a
// lesser pair, or to its own.
type ties []relation

func newTies(pairs int) ties {
	t := make(ties, pairs)
	for pair := range t {
		t[pair] = relation(pair << 1)
	}
	return t
}

// relate numbers the pair of two slots of a row whose pairs start at first.
func relate(first int, a, b int32) relation {
	if a < b {
		return relation(first+pairsAmong(int(b))+int(a)) << 1
	}
	return relation(first+pairsAmong(int(a))+int(b))<<1 | 1
}

func (t ties) root(r relation) relation {
	for {
		parent := t[r>>1]
		if parent>>1 == r>>1 {
			return r
		}
		grandparent := t[parent>>1] ^ parent&1
		t[r>>1], r = grandparent, grandparent^r&1
	}
}

// tie makes two relations equivalent, and returns false if they were opposites.
func (t ties) tie(a, b relation) bool {
	a, b = t.root(a), t.root(b)
	if a>>1 == b>>1 {
		return a == b
	}
	a, b = min(a, b), max(a, b)
	t[b>>1] = a ^ b&1
	return true
}

// literals gives each class a variable, and returns a function that yields each pair's literal in
// turn. It uses up the ties.
func (t ties) literals(s *cdcl.Solver, spare int) (next func() cdcl.Lit) {
	classes := 0
	for pair, parent := range t {
		if int(parent>>1) == pair {
			classes++
		}
	}
	variable, pair := s.NewVars(classes+spare).Var(), -1
	return func() cdcl.Lit {
		pair++
		if parent := t[pair]; int(parent>>1) == pair {
			t[pair] = relation(cdcl.Positive(variable))
			variable++
		} else {
			t[pair] = t[parent>>1] ^ parent&1
		}
		return cdcl.Lit(t[pair])
	}
}
