package cdcl

import "math/bits"

// Order keeps the items of each of several rows in a total order, without a clause for
// transitivity. Every pair of a row has a literal, and any number of pairs may share a variable.
// It takes 16 bytes for each pair, and 4 for each variable.
type Order struct {
	handle Handle
	rows   []orderRow
	// The pairs of the variable v are pairs[start[v]:start[v+1]].
	start []int32
	pairs []pair
}

// MaxRowSize is the most items that a row of an Order may have.
const MaxRowSize = 1 << 16

type orderRow struct {
	size, words int
	// before[a*size+b] says that a comes before b.
	before []Lit
	// sets holds two bitsets for each item: its known successors, then its known predecessors.
	sets []uint64
}

// pair has first before second when its variable is true.
type pair struct {
	row           int32
	first, second uint16
}

func (p pair) under(l Lit) (first, second int) {
	if l.Negated() {
		return int(p.second), int(p.first)
	}
	return int(p.first), int(p.second)
}

// NewOrder attaches an order over rows of the given sizes. It calls before once for each pair
// a < b of each row, rising by row, then b, then a, for the literal "a comes before b". That may be
// a constant or a new variable. The error is model.ErrOutOfTime.
func NewOrder(s *Solver, sizes []int, before func(row, a, b int) Lit) (*Order, error) {
	o := &Order{rows: make([]orderRow, len(sizes))}
	cells, words, pairs := 0, 0, 0
	for _, size := range sizes {
		cells, words, pairs = cells+size*size, words+2*size*wordsFor(size), pairs+size*(size-1)/2
	}
	literals, sets := make([]Lit, cells), make([]uint64, words)
	for r, size := range sizes {
		row := orderRow{size, wordsFor(size), literals[:size*size], sets[:2*size*wordsFor(size)]}
		o.rows[r], literals, sets = row, literals[len(row.before):], sets[len(row.sets):]
		for b := range size {
			for a := range b {
				l := before(r, a, b)
				row.before[a*size+b], row.before[b*size+a] = l, l.Not()
			}
			if s.run.Spend(b) {
				return nil, s.run.Err()
			}
		}
	}
	if err := o.index(s, pairs); err != nil {
		return nil, err
	}
	o.handle = s.Attach(o)
	return o, nil
}

func wordsFor(size int) int { return (size + 63) / 64 }

// index sorts the pairs by variable.
func (o *Order) index(s *Solver, pairs int) error {
	o.start, o.pairs = make([]int32, s.Vars()+1), make([]pair, pairs)
	for _, row := range o.rows {
		for a := 0; a < row.size && !s.run.Spend(a); a++ {
			for _, l := range row.before[a*row.size:][:a] {
				o.start[l.Var()]++
			}
		}
	}
	for v := range s.Vars() {
		o.start[v+1] += o.start[v]
	}
	for r, row := range o.rows {
		for a := 0; a < row.size && !s.run.Spend(a); a++ {
			for b, l := range row.before[a*row.size:][:a] {
				p := pair{int32(r), uint16(a), uint16(b)}
				if l.Negated() {
					p.first, p.second = p.second, p.first
				}
				o.start[l.Var()]--
				o.pairs[o.start[l.Var()]] = p
			}
		}
	}
	return s.run.Err()
}

// Before is the literal "a comes before b", for two different items of a row.
func (o *Order) Before(row, a, b int) Lit { return o.rows[row].literal(a, b) }

// Position counts the items that are known to come before an item: in a model, its place in the row.
func (o *Order) Position(row, item int) (count int) {
	for _, word := range o.rows[row].predecessors(item) {
		count += bits.OnesCount64(word)
	}
	return count
}

// Pairs yields the row and the items of each pair that l puts in order, the earlier item first.
func (o *Order) Pairs(l Lit) func(yield func(row int, items [2]int) bool) {
	return func(yield func(int, [2]int) bool) {
		for _, p := range o.pairsOf(l) {
			if a, b := p.under(l); !yield(int(p.row), [2]int{a, b}) {
				return
			}
		}
	}
}

func (o *Order) pairsOf(l Lit) []pair {
	if v := l.Var(); v+1 < len(o.start) {
		return o.pairs[o.start[v]:o.start[v+1]]
	}
	return nil
}

func (r *orderRow) literal(a, b int) Lit           { return r.before[a*r.size+b] }
func (r *orderRow) successors(item int) []uint64   { return r.sets[2*item*r.words:][:r.words] }
func (r *orderRow) predecessors(item int) []uint64 { return r.sets[(2*item+1)*r.words:][:r.words] }
func (r *orderRow) knows(a, b int) bool            { return r.sets[2*a*r.words+b>>6]>>(b&63)&1 == 1 }

func (r *orderRow) toggle(a, b int) {
	r.sets[2*a*r.words+b>>6] ^= 1 << (b & 63)
	r.sets[(2*b+1)*r.words+a>>6] ^= 1 << (a & 63)
}

// record enters all pairs of a literal into the bitsets, or takes them all out.
func (o *Order) record(l Lit, known bool) {
	for i, p := range o.pairsOf(l) {
		row := &o.rows[p.row]
		a, b := p.under(l)
		if i == 0 && row.knows(a, b) == known {
			return
		}
		row.toggle(a, b)
	}
}

// Propagate closes the order under transitivity around each pair of l.
func (o *Order) Propagate(l Lit) bool {
	o.record(l, true)
	run := o.handle.solver.run
	for _, p := range o.pairsOf(l) {
		row := &o.rows[p.row]
		if run.Spend(row.words) {
			return false
		}
		a, b := p.under(l)
		afterA, afterB, beforeA, beforeB := row.successors(a), row.successors(b), row.predecessors(a), row.predecessors(b)
		for w := range afterA {
			for afterB[w]&^afterA[w] != 0 {
				if !o.imply(p.row, a, b, w<<6+bits.TrailingZeros64(afterB[w]&^afterA[w])) {
					return false
				}
			}
			for beforeA[w]&^beforeB[w] != 0 {
				if !o.imply(p.row, w<<6+bits.TrailingZeros64(beforeA[w]&^beforeB[w]), a, b) {
					return false
				}
			}
		}
	}
	return true
}

// imply puts first before last. It records that at once, so that no other pair derives it again.
func (o *Order) imply(row int32, first, middle, last int) bool {
	r := &o.rows[row]
	l := r.literal(first, last)
	if !o.handle.Imply(l, Hint(r.literal(first, middle))<<32|Hint(r.literal(middle, last))) {
		return false
	}
	o.record(l, true)
	return true
}

// Undo takes the literals' pairs out of the bitsets.
func (o *Order) Undo(undone []Lit) {
	for _, l := range undone {
		o.record(l, false)
	}
}

// Explain gives the two literals from which transitivity derived one.
func (o *Order) Explain(_ Lit, hint Hint, causes []Lit) []Lit {
	return append(causes, Lit(hint>>32), Lit(uint32(hint)))
}
