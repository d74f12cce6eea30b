package forest

import (
	"testing"

	"terrace/internal/testkit"
	"terrace/internal/testkit/dagkit"
	"terrace/solver/internal/interval"
)

func TestAgreesWithTheExactEngine(t *testing.T) {
	dagkit.Agreement(t, Algorithm, generate, 18, testkit.OracleOf(interval.Algorithm))
}

func TestTightSchedulesAgreeWithTheExactEngine(t *testing.T) {
	dagkit.Agreement(t, Algorithm, tight, 24, testkit.OracleOf(interval.Algorithm))
}
