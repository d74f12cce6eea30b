package cycle

import (
	"testing"

	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
	"terrace/solver/internal/interval"
)

func TestAgreesWithTheExactEngine(t *testing.T) {
	dagkit.Agreement(t, Algorithm, generate, 16, testkit.OracleOf(interval.Algorithm))
}
