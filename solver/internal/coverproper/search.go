package coverproper

import (
	"slices"

	"terrace/internal/model"
)

// search tries the drawings of the kernel and the places of the fans. Its methods return the closure
// of the first success, or nil. They recurse once for each kernel vertex and pair of opposite fans.
type search struct {
	*solver
	*kernel
	tries, drawings int
	err             error
}

// branch returns a copy of the closure to try something on, or nil once the search must stop.
func (s *search) branch(c closure) closure {
	if s.tries++; s.err == nil {
		s.err = model.CheckLimit("partial drawings of the kernel", s.tries, maxTries)
	}
	if s.run.Spend(4 * len(c)) {
		s.err = s.run.Err()
	}
	if s.err != nil {
		return nil
	}
	return slices.Clone(c)
}

// draw extends a drawing of the kernel, from the bottom up and from left to right. placed lists the
// points drawn so far.
func (s *search) draw(c closure, placed []int) closure {
	if len(placed) == len(s.vertices) {
		s.drawings++
		s.tellKernelDrawing(placed)
		return s.fitFans(c, placed)
	}
	row := s.points[s.vertices[len(placed)]].row
	var unplaced []int
	for _, p := range s.vertices {
		if s.points[p].row == row && !slices.Contains(placed, p) {
			unplaced = append(unplaced, p)
		}
	}
	for _, p := range unplaced {
		next := s.branch(c)
		if next == nil {
			return nil
		}
		if !s.putFirst(next, p, unplaced) {
			continue
		}
		if decided := s.draw(next, append(placed, p)); decided != nil {
			return decided
		}
	}
	return nil
}

// putFirst puts a point left of the others, and orders the level above so that their edges do not cross.
func (s *search) putFirst(c closure, first int, others []int) bool {
	for _, other := range others {
		if other == first {
			continue
		}
		if !s.putLeft(c, first, other) {
			return false
		}
		for _, left := range s.points[first].above {
			for _, right := range s.points[other].above {
				if left != right && !s.putLeft(c, left, right) {
					return false
				}
			}
		}
	}
	return true
}

// fitFans adds the leaves to a drawing of the kernel (Lemma 33).
func (s *search) fitFans(c closure, placed []int) closure {
	for _, f := range s.fans {
		if !s.confine(c, f) {
			s.tellNoRoom(f, placed)
			return nil
		}
	}
	s.tellConfined(placed)
	return s.chooseSides(c, s.opposite, placed)
}

// confine keeps a fan clear of the kernel's edges, and of the fans that open the same way.
func (s *search) confine(c closure, f fan) bool {
	row := s.points[f.parent].row
	for _, p := range s.vertices {
		if p == f.parent || s.points[p].row != row {
			continue
		}
		ends := s.points[p].below
		if f.upwards {
			ends = s.points[p].above
		}
		for _, end := range ends {
			left, right := f.rightFence, end
			if s.isLeft(c, p, f.parent) {
				left, right = end, f.leftFence
			}
			if !s.putLeft(c, left, right) {
				return false
			}
		}
	}
	for _, other := range s.fans {
		alongside := other.upwards == f.upwards && s.points[other.parent].row == row
		if alongside && s.isLeft(c, f.parent, other.parent) && !s.putLeft(c, f.rightFence, other.leftFence) {
			return false
		}
	}
	return true
}

// chooseSides decides, for each pair of opposite fans, which one lies left of the other.
func (s *search) chooseSides(c closure, pairs [][2]fan, placed []int) closure {
	if len(pairs) == 0 {
		return c
	}
	for side := range 2 {
		left, right := pairs[0][side], pairs[0][1-side]
		next := s.branch(c)
		if next == nil {
			return nil
		}
		fits := s.putLeft(next, left.rightFence, right.parent) && s.putLeft(next, left.parent, right.leftFence)
		if s.tellSide(left, right, fits, placed); !fits {
			continue
		}
		if decided := s.chooseSides(next, pairs[1:], placed); decided != nil {
			return decided
		}
	}
	return nil
}
