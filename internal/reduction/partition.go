package reduction

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"terrace/internal/model"
)

const (
	maxNumbers = 9
	maxTotal   = 48
)

// partition asks to share numbers out among buckets that each hold the same sum. In 3-Partition the
// sizes leave only triples; the gadgets do not depend on that, so smaller examples may waive it.
type partition struct {
	numbers           []int
	buckets, capacity int
}

func parsePartition(text string) (p partition, err error) {
	words := strings.Fields(strings.Join(items(text, separators), " "))
	if at := slices.Index(words, "into"); at >= 0 {
		if at != len(words)-2 {
			return p, errors.New(`"into" needs one number after it, the count of buckets`)
		}
		if p.buckets, err = number(words[at+1], maxNumbers); err != nil {
			return p, err
		}
		words = words[:at]
	}
	total := 0
	for _, word := range words {
		n, err := number(word, maxTotal)
		if err != nil {
			return p, err
		}
		p.numbers, total = append(p.numbers, n), total+n
	}
	triples := p.buckets == 0
	switch {
	case len(words) == 0:
		return p, errors.New("there are no numbers to share out")
	case len(words) > maxNumbers:
		return p, model.CheckLimit("numbers", len(words), maxNumbers)
	case total > maxTotal:
		return p, fmt.Errorf("the numbers add up to %d, and the limit is %d", total, maxTotal)
	case triples && len(words)%3 != 0:
		return p, fmt.Errorf(`triples need 3, 6 or 9 numbers, not %d; end with "into 2" for two buckets of any count`, len(words))
	case triples:
		p.buckets = len(words) / 3
	}
	if total%p.buckets != 0 {
		return p, fmt.Errorf("the numbers add up to %d, which %d buckets cannot share equally", total, p.buckets)
	}
	p.capacity = total / p.buckets
	for _, n := range p.numbers {
		if triples && (4*n <= p.capacity || 2*n >= p.capacity) {
			return p, fmt.Errorf(`in 3-Partition each number lies strictly between a quarter and a half of a bucket's sum, %d, and %d does not; end with "into %d" to waive that`, p.capacity, n, p.buckets)
		}
	}
	return p, nil
}

// randomPartition keeps to two triples with sums from 13, the least at which the answer can be no.
func randomPartition(rng *rand.Rand) string {
	words := make([]string, 6)
	for total := 0; total < 26 || total > 30; {
		total = 0
		for i := range words {
			n := 4 + rng.IntN(4)
			words[i], total = strconv.Itoa(n), total+n
		}
	}
	return strings.Join(words, " ")
}

// randomBuckets waives the triples. The pins of a plug are interchangeable, so a no on sockets is a
// pigeonhole argument, which the search does not finish for the 13 sockets of the least strict one.
func randomBuckets(rng *rand.Rand) string {
	capacity := 3 + rng.IntN(3)
	var words []string
	for left := 2 * capacity; left > 0; {
		n := 1 + rng.IntN(min(left, capacity))
		words, left = append(words, strconv.Itoa(n)), left-n
	}
	return strings.Join(words, " ") + " into 2"
}

func (p partition) solvable() bool {
	sums := make([]int, p.buckets)
	var place func(rest []int) bool
	place = func(rest []int) bool {
		if len(rest) == 0 {
			return true
		}
		for b := range sums {
			if sums[b]+rest[0] > p.capacity {
				continue
			}
			sums[b] += rest[0]
			if place(rest[1:]) {
				return true
			}
			sums[b] -= rest[0]
		}
		return false
	}
	return place(p.numbers)
}

// readBuckets sorts the numbers by where their heads lie among the walls, which share their level.
// walls has the left wall of each bucket.
func (p partition) readBuckets(walls, heads []string, x func(string) float64) (lines []string, valid bool) {
	sums, terms := make([]int, p.buckets), make([][]string, p.buckets)
	for i, head := range heads {
		b := 0
		for b+1 < p.buckets && x(walls[b+1]) < x(head) {
			b++
		}
		sums[b], terms[b] = sums[b]+p.numbers[i], append(terms[b], strconv.Itoa(p.numbers[i]))
	}
	for b, sum := range sums {
		if sum != p.capacity {
			return nil, false
		}
		line := fmt.Sprintf("Bucket %d: %s", b+1, strings.Join(terms[b], " + "))
		if len(terms[b]) > 1 {
			line += fmt.Sprintf(" = %d", sum)
		}
		lines = append(lines, line)
	}
	return lines, true
}
