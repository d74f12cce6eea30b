package verify

import "slices"

func filled[T any](n int, value T) []T { return slices.Repeat([]T{value}, n) }

// inOrder reports whether the places of a chain's vertices rise, from any start if cyclic.
func inOrder(chain, place []int, cyclic bool) bool {
	descents := 0
	for i, v := range chain {
		if place[v] >= place[chain[(i+1)%len(chain)]] {
			descents++
		}
	}
	return len(chain) < 2 || descents == 1 && (cyclic || place[chain[0]] < place[chain[len(chain)-1]])
}

// consecutive reports whether a group fills one run of the places below width.
func consecutive(group, place []int, width int, cyclic bool) bool {
	places := make([]int, len(group))
	for i, v := range group {
		places[i] = place[v]
	}
	slices.Sort(places)
	gaps := 0
	for i := 1; i < len(places); i++ {
		if places[i] != places[i-1]+1 {
			gaps++
		}
	}
	return gaps == 0 || cyclic && gaps == 1 && places[0] == 0 && places[len(places)-1] == width-1
}
