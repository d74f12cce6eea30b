package bridge

import (
	"strings"
	"testing"

	"terrace/internal/testkit"
)

func TestIntervalOperations(t *testing.T) {
	for _, c := range []struct{ op, fixture, reply, fault string }{
		{op: "normalForm", fixture: "in 1..3 a; in ..3 b; a-b", reply: `{"a":[1,2],"b":[2,3]}`},
		{op: "normalForm", fixture: "a-b-c-a", fault: "directed cycle"},
		{op: "minWidth", fixture: "in 1..2 a b c d e; maxWidth 1", reply: "3"},
		{op: "minWidth", fixture: "in 1..1 a b; in 2..2 c d; a-c a-d b-c b-d", fault: "no drawing at any width"},
	} {
		reply, err := Call(c.op, []byte(testkit.JSON(instanceRequest{testkit.Parse(c.fixture)})), nil)
		if string(reply) != c.reply || err != nil && !strings.Contains(err.Error(), c.fault) {
			t.Errorf("%s of %s: got %s and the error %v", c.op, c.fixture, reply, err)
		}
	}
}
