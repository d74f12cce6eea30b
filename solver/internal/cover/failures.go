package cover

import (
	"encoding/binary"
	"slices"

	"terrace/internal/model"
)

// maxRemembered bounds the bytes that failures take. To forget them costs only time.
const maxRemembered = 64 << 20

// failures holds what the failed prefixes had inserted, by their front and their open and closed core.
type failures struct {
	byCore map[string][]bitset
	bytes  int
}

// dominates reports whether a prefix has drawn all that another has, and blocks no more. It can then
// be completed if the other can.
func (at *prefix) dominates(other *prefix) bool {
	for _, b := range at.front {
		if !slices.ContainsFunc(other.front, b.same) {
			return false
		}
	}
	return at.inserted.contains(other.inserted)
}

func (t *traversal) key(at *prefix) string {
	// The core has at most 3·maxCover vertices, so the first word holds them.
	key := binary.AppendUvarint(make([]byte, 0, 64), at.inserted[0]&(1<<t.bits.coreVertices-1))
	for _, b := range at.front {
		for _, number := range [3]int{b.lo, b.hi, b.vertex} {
			key = binary.AppendUvarint(key, uint64(number))
		}
	}
	return string(key)
}

func (t *traversal) failedBefore(at *prefix) bool {
	failed := t.failures.byCore[t.key(at)]
	t.run.Spend(len(failed) * len(at.inserted))
	return slices.ContainsFunc(failed, func(inserted bitset) bool { return inserted.contains(at.inserted) })
}

// giveUp takes a failed prefix that is not on the path. An earlier one that it dominates is hopeless
// too, so parts of the graph that are drawn one after the other are not tried in every order.
func (t *traversal) giveUp(at *prefix) {
	if t.hopeless == len(t.path) {
		t.hopeless = model.None
	}
	t.run.Spend(len(t.path) * len(at.inserted))
	if i := slices.IndexFunc(t.path, at.dominates); i != model.None && (t.hopeless == model.None || i < t.hopeless) {
		t.hopeless = i
	}
}

func (t *traversal) remember(at *prefix) {
	f, key := &t.failures, t.key(at)
	if f.byCore == nil || f.bytes > maxRemembered {
		*f = failures{byCore: map[string][]bitset{}}
	}
	const overhead = 100
	f.bytes += overhead + len(key) + 8*len(at.inserted)
	f.byCore[key] = append(slices.DeleteFunc(f.byCore[key], at.inserted.contains), at.inserted)
}
