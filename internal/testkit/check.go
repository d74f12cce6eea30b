// Package testkit holds what the tests of every package share: fixtures, generators of instances,
// a brute force, and seeded property checks.
//
//	testkit.Check(t, func(t *rapid.T) {
//		in := testkit.Shape{Levels: 2, Width: 4, Features: model.Orders}.Draw(t)
//		testkit.Agree(t, algorithm, in, testkit.BruteForce)
//	})
package testkit

import (
	"encoding/json"
	"flag"
	"fmt"
	"strconv"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"terrace/internal/model"
	"terrace/internal/verify"
)

// TB is the part of *testing.T, *testing.B and *rapid.T that the kit needs.
type TB interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Check tries a property 300 times. See CheckN.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	CheckN(t, 300, property)
}

// checking serialises checks, as rapid takes its settings from global flags.
var checking sync.Mutex

// CheckN tries a property on the same cases in every run. For a long run or other cases, pass
// -rapid.checks=N and -rapid.seed=N to go test; the seed 0 picks one at random.
func CheckN(t *testing.T, checks int, property func(*rapid.T)) {
	t.Helper()
	checking.Lock()
	defer checking.Unlock()
	defaults := map[string]string{"rapid.checks": strconv.Itoa(checks), "rapid.seed": "1", "rapid.nofailfile": "true", "rapid.shrinktime": "2s"}
	flag.Visit(func(given *flag.Flag) { delete(defaults, given.Name) })
	for name, value := range defaults {
		// flag.Set would count the flag as given from then on.
		if err := flag.Lookup(name).Value.Set(value); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// Compile fails the test unless the instance is well-formed.
func Compile(t TB, in *model.Instance) *model.Problem {
	t.Helper()
	p, err := verify.Instance(in)
	if err != nil {
		t.Fatalf("malformed: %v\n%s", err, JSON(in))
	}
	return p
}

// JSON spells a value out for the message of a failed test.
func JSON(value any) string {
	text, err := json.Marshal(value)
	if err != nil {
		return err.Error()
	}
	return string(text)
}

// Oracle says whether a problem can be drawn.
type Oracle func(*model.Problem) bool

// OracleOf trusts an algorithm, for problems too large for BruteForce. It panics on a failure.
func OracleOf(algorithm model.Algorithm) Oracle {
	return func(p *model.Problem) bool {
		outcome, err := algorithm.Solve(p, &model.Run{})
		if err != nil || outcome.Verdict == model.Unknown {
			panic(fmt.Sprintf("the oracle %s has no answer: %v", algorithm.Name, err))
		}
		return outcome.Verdict == model.Yes
	}
}

// Always is the oracle for an instance whose verdict is known.
func Always(verdict model.Verdict) Oracle {
	return func(*model.Problem) bool { return verdict == model.Yes }
}

// Agree fails the test unless the algorithm applies, gives the oracle's verdict, and backs a yes
// with a valid embedding. A failure also shows the instance cut down to what makes it fail.
func Agree(t TB, algorithm model.Algorithm, in *model.Instance, oracle Oracle) model.Outcome {
	t.Helper()
	p := Compile(t, in)
	if err := applies(algorithm, p); err != nil {
		t.Fatalf("%s %v\n%s", algorithm.Name, err, JSON(in))
	}
	outcome, fault := disagreement(algorithm, p, oracle)
	if fault == nil {
		return outcome
	}
	if len(p.Vertices) > largestToShrink {
		t.Fatalf("%s: %v\n%s", algorithm.Name, fault, JSON(in))
	}
	small := shrink(p, func(p *model.Problem) bool {
		if applies(algorithm, p) != nil {
			return false
		}
		// BruteForce, because the caller's oracle may hold for the whole instance only.
		_, fault := disagreement(algorithm, p, BruteForce)
		return fault != nil
	})
	t.Fatalf("%s: %v\n%s\ncut down:\n%s", algorithm.Name, fault, JSON(in), JSON(small.Instance))
	return outcome
}

const largestToShrink = 16

func applies(algorithm model.Algorithm, p *model.Problem) error {
	if algorithm.Applies == nil {
		return nil
	}
	return algorithm.Applies(p)
}

func disagreement(algorithm model.Algorithm, p *model.Problem, oracle Oracle) (model.Outcome, error) {
	outcome, err := algorithm.Solve(p, &model.Run{})
	if err != nil {
		return outcome, err
	}
	if outcome.Verdict == model.Yes {
		if err := verify.Embedding(p, outcome.Embedding); err != nil {
			return outcome, fmt.Errorf("its embedding is wrong: %w", err)
		}
	}
	want := model.No
	if oracle(p) {
		want = model.Yes
	}
	if outcome.Verdict != want {
		return outcome, fmt.Errorf("it says %q, and the oracle says %q", outcome.Verdict, want)
	}
	return outcome, nil
}

func shrink(p *model.Problem, fails func(*model.Problem) bool) *model.Problem {
	pieces := Pieces(p)
	for i := 0; i < len(pieces); i++ {
		if smaller, err := verify.Instance(model.Without(p.Instance, pieces[i])); err == nil && fails(smaller) {
			p, pieces, i = smaller, Pieces(smaller), i-1
		}
	}
	return p
}

// Pieces lists all that model.Without can take from a problem.
func Pieces(p *model.Problem) []model.Piece {
	var pieces []model.Piece
	for v, node := range p.Vertices {
		pieces = append(pieces, model.Piece{Kind: model.VertexPiece, ID: node.ID})
		if p.Pins != nil && p.Pins.Placed[v] {
			pieces = append(pieces, model.Piece{Kind: model.PinnedVertexPiece, ID: node.ID})
		}
	}
	for e, arc := range p.Edges {
		pieces = append(pieces, model.Piece{Kind: model.EdgePiece, ID: arc.ID})
		if p.Pins != nil && p.Pins.Paths[e] != nil {
			pieces = append(pieces, model.Piece{Kind: model.PinnedEdgePiece, ID: arc.ID})
		}
	}
	for i := range p.Orders {
		pieces = append(pieces, model.Piece{Kind: model.OrderPiece, Index: i})
	}
	for i := range p.EdgeOrders {
		pieces = append(pieces, model.Piece{Kind: model.EdgeOrderPiece, Index: i})
	}
	for i := range p.Instance.Trees {
		pieces = append(pieces, model.Piece{Kind: model.TreePiece, Index: i})
	}
	for _, region := range p.Clusters {
		pieces = append(pieces, model.Piece{Kind: model.ClusterPiece, ID: region.ID})
	}
	if p.MaxWidth > 0 {
		pieces = append(pieces, model.Piece{Kind: model.MaxWidthPiece})
	}
	return pieces
}
