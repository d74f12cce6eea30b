package pqorder

// flips solves the Q-constraints. Each says that two Q-nodes are flipped alike, or that they are not,
// so a union-find with parity does it. With every root unflipped, all of them hold.
type flips []flip

type flip struct {
	parent  int32
	differs bool
}

// add makes variables, and returns the first.
func (f *flips) add(count int) int {
	first := len(*f)
	for v := range count {
		*f = append(*f, flip{parent: int32(first + v)})
	}
	return first
}

func (f flips) find(v int) (root int, differs bool) {
	for ; int(f[v].parent) != v; v = int(f[v].parent) {
		above := f[f[v].parent]
		f[v] = flip{above.parent, f[v].differs != above.differs}
		differs = differs != f[v].differs
	}
	return v, differs
}

// tie adds an equation, and reports whether all of them can still hold.
func (f flips) tie(a, b int, differ bool) bool {
	rootA, differsA := f.find(a)
	rootB, differsB := f.find(b)
	if differ = differ != (differsA != differsB); rootA == rootB {
		return !differ
	}
	f[max(rootA, rootB)] = flip{int32(min(rootA, rootB)), differ}
	return true
}
