package width

// entry is a reachable permutation, and the index of one in the table below from which it is reached.
type entry struct {
	order permutation
	from  int
}

const pageSize = 1 << 12

// table holds a level's entries in pages. One growing slice would be copied again and again, which
// takes several times its memory and keeps the run from the clock for too long.
type table struct {
	pages [][]entry
	size  int
}

func (t *table) add(e entry) {
	if t.size == 0 {
		t.pages = [][]entry{nil}
	} else if t.size%pageSize == 0 {
		t.pages = append(t.pages, make([]entry, 0, pageSize))
	}
	last := &t.pages[len(t.pages)-1]
	*last = append(*last, e)
	t.size++
}

func (t *table) at(index int) entry { return t.pages[index/pageSize][index%pageSize] }
