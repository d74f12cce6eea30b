package cdcl

const (
	activityDecay = 0.95
	maxActivity   = 1e20
)

// branching picks decisions: variables from recent conflicts first, then the decision order.
// Only variables that were in a conflict enter the heap, so an easy formula never pays for it.
type branching struct {
	// preferred and saved say, by variable, whether it should be true and whether it last was.
	preferred, saved []bool
	// order is tried first, and then all variables by number. All before cursor have a value.
	order  []Lit
	cursor int

	activity  []float32
	increment float32
	heap      []int32
	// place is one more than a variable's index in the heap, or 0.
	place []int32
}

// Prefer makes l the value that a decision on its variable tries first.
func (s *Solver) Prefer(l Lit) {
	s.backtrack(0)
	s.branching.preferred[l.Var()], s.branching.saved[l.Var()] = !l.Negated(), !l.Negated()
}

// DecideFirst has the search decide these literals' variables in this order, before the others,
// which go by number. Conflicts override the order, once Patience is used up. It keeps the slice.
func (s *Solver) DecideFirst(order []Lit) {
	s.backtrack(0)
	s.branching.order, s.branching.cursor = order, 0
}

func (b *branching) grow(count int) {
	b.preferred, b.saved = extend(b.preferred, count), extend(b.saved, count)
	b.activity, b.place = extend(b.activity, count), extend(b.place, count)
}

// nextDecision returns noLit when every variable has a value.
func (s *Solver) nextDecision(patient bool) Lit {
	b := &s.branching
	if len(s.trail) == s.Vars() {
		return noLit
	}
	values := b.preferred
	if !patient {
		values = b.saved
		for len(b.heap) > 0 {
			if l := Positive(b.pop()); s.isOpen(l) {
				return l.If(values[l.Var()])
			}
		}
	}
	for ; ; b.cursor++ {
		variable := b.cursor - len(b.order)
		if variable < 0 {
			variable = b.order[b.cursor].Var()
		}
		if l := Positive(variable); s.isOpen(l) {
			return l.If(values[variable])
		}
	}
}

// release notes that a literal lost its value.
func (b *branching) release(l Lit) {
	variable := l.Var()
	b.saved[variable] = !l.Negated()
	if b.activity[variable] > 0 && b.place[variable] == 0 {
		b.heap = append(b.heap, int32(variable))
		b.siftUp(len(b.heap) - 1)
	}
}

// bump favours a variable that has a value. It enters the heap when it is released.
func (b *branching) bump(variable int) {
	b.activity[variable] += b.increment
	if place := b.place[variable]; place > 0 {
		b.siftUp(int(place - 1))
	}
}

func (b *branching) decay() {
	if b.increment /= activityDecay; b.increment > maxActivity {
		for variable := range b.activity {
			b.activity[variable] /= maxActivity
		}
		b.increment /= maxActivity
	}
}

func (b *branching) put(variable int32, index int) {
	b.heap[index], b.place[variable] = variable, int32(index+1)
}

func (b *branching) siftUp(index int) {
	variable := b.heap[index]
	for index > 0 && b.activity[b.heap[(index-1)/2]] < b.activity[variable] {
		b.put(b.heap[(index-1)/2], index)
		index = (index - 1) / 2
	}
	b.put(variable, index)
}

func (b *branching) pop() int {
	top, last := b.heap[0], b.heap[len(b.heap)-1]
	b.heap, b.place[top] = b.heap[:len(b.heap)-1], 0
	if len(b.heap) == 0 {
		return int(top)
	}
	index := 0
	for child := 1; child < len(b.heap); child = 2*index + 1 {
		if child+1 < len(b.heap) && b.activity[b.heap[child+1]] > b.activity[b.heap[child]] {
			child++
		}
		if b.activity[b.heap[child]] <= b.activity[last] {
			break
		}
		b.put(b.heap[child], index)
		index = child
	}
	b.put(last, index)
	return int(top)
}
