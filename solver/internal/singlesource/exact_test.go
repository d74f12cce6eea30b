package singlesource

import (
	"testing"

	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
	"terrace/solver/internal/interval"
)

func TestAgreesWithTheExactEngine(t *testing.T) {
	dagkit.Agreement(t, Algorithm, generate, 20, testkit.OracleOf(interval.Algorithm))
}
