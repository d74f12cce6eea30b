package explain

import (
	"maps"

	"terrace/internal/model"
)

const (
	// longestChain is the most steps that are still worth reading, and mostCases the most suppositions.
	longestChain, mostCases = 200, 3
	// proofWork bounds the look for a proof, and polishWork the look for a shorter one.
	proofWork, polishWork = 1_500_000, 100_000
)

// clash is two deductions of opposite facts, the cheaper first.
type clash [2]*deduction

func (c clash) found() bool { return c[0] != nil }

// length is how long the clash takes to tell. One that leads back to its start reads best.
func (c clash) length() int { return 2*(c[0].cost+c[1].cost) + min(len(c[0].from), 1) }

type knowledge map[fact]*deduction

// prover looks for a short refutation by forced orders.
type prover struct {
	*rules
	run          *model.Run
	work, budget int
}

func newProver(l *model.Layering, run *model.Run) *prover {
	v := &prover{run: run, budget: proofWork}
	v.rules = newRules(l, func(work int) bool {
		v.work += work
		return run.Spend(work) || v.work > v.budget
	})
	return v
}

// follow derives all that the seeds add to base, cheapest first, or stops at the shortest clash.
func (v *prover) follow(base knowledge, seeds ...*deduction) (gained knowledge, best clash) {
	gained = knowledge{}
	known := func(f fact) *deduction {
		if d := gained[f]; d != nil {
			return d
		}
		return base[f]
	}
	var byCost [][]*deduction
	offer := func(d *deduction) {
		for len(byCost) <= min(d.cost, longestChain) {
			byCost = append(byCost, nil)
		}
		if d.cost <= longestChain {
			byCost[d.cost] = append(byCost[d.cost], d)
		}
	}
	for _, seed := range seeds {
		offer(seed)
	}
	for cost := 0; cost < len(byCost) && (!best.found() || 2*cost < best.length()); cost++ {
		for _, d := range byCost[cost] {
			if known(d.fact) != nil || v.spend(1) {
				continue
			}
			gained[d.fact] = d
			if other := known(d.fact.opposite()); other != nil {
				c := clash{other, d}
				if other.cost > d.cost {
					c = clash{d, other}
				}
				if !best.found() || c.length() < best.length() {
					best = c
				}
			}
			v.consequences(d, known, offer)
		}
	}
	return gained, best
}

// refute follows the constraints to a clash. Where they lead to none, it chooses between mirror
// images, or rules out one case at a time, and follows that.
func (v *prover) refute() clash {
	known, best := v.follow(nil, v.givens()...)
	symmetric, rounds := mirrors(v.Problem), mostCases
	if symmetric {
		rounds++
	}
	for ; rounds > 0 && !best.found(); rounds-- {
		var furthest knowledge
		v.eachOpenFact(known, !symmetric, func(f fact) {
			seed := v.settle(known, f, symmetric)
			if seed == nil {
				return
			}
			gained, c := v.follow(known, seed)
			if c.found() && (!best.found() || c.length() < best.length()) {
				best, v.budget = c, min(v.budget, v.work+polishWork)
			} else if len(gained) > len(furthest) {
				furthest = gained
			}
		})
		if furthest == nil {
			break
		}
		maps.Copy(known, furthest)
		symmetric = false
	}
	return best
}

// settle decides an open fact: at will between mirror images, or else against it if it leads to a clash.
func (v *prover) settle(known knowledge, f fact, symmetric bool) *deduction {
	start := &deduction{fact: f, rule: bySymmetry, cost: 1}
	for _, node := range f.nodes() {
		// A proof is easier to follow when it starts from vertices.
		if v.Items[node].Kind != model.VertexItem {
			start.cost = 2
		}
	}
	if symmetric {
		return start
	}
	start.rule = bySupposition
	_, c := v.follow(known, start)
	if !c.found() {
		return nil
	}
	return &deduction{fact: f.opposite(), rule: byRefutation, from: []*deduction{start, c[0], c[1]}, cost: c[0].cost + c[1].cost}
}

func (v *prover) eachOpenFact(known knowledge, bothWays bool, visit func(fact)) {
	for _, row := range v.Rows {
		v.subsequences(row, func(nodes ...int) {
			if f := factOf(nodes...); v.ordered(nodes) && known[f] == nil && known[f.opposite()] == nil {
				if visit(f); bothWays {
					visit(f.opposite())
				}
			}
		})
	}
}

// inOrder lists the deductions that a clash rests on, each after those that it draws on. The steps
// of a case stay together, after the cases that it needs.
func (c clash) inOrder() []*deduction {
	var all, cases, ordered []*deduction
	var walk func(d *deduction, seen map[*deduction]bool, into *[]*deduction)
	walk = func(d *deduction, seen map[*deduction]bool, into *[]*deduction) {
		if !seen[d] {
			seen[d] = true
			for _, premise := range d.from {
				walk(premise, seen, into)
			}
			*into = append(*into, d)
		}
	}
	seen := map[*deduction]bool{}
	walk(c[0], seen, &all)
	walk(c[1], seen, &all)
	for _, d := range all {
		if d.rule == bySymmetry {
			cases = append([]*deduction{d}, cases...)
		} else if d.rule == byRefutation {
			cases = append(cases, d)
		}
	}
	clear(seen)
	for _, d := range append(cases, c[1], c[0]) {
		walk(d, seen, &ordered)
	}
	return ordered
}
