package verify_test

import (
	"strings"
	"testing"

	"terrace/internal/testkit"
	"terrace/internal/verify"
)

func TestPinsApartOnlyByRoundingAreRefused(t *testing.T) {
	for text, refused := range map[string]bool{
		"a | b | | c; a-c; pin a=0 b=0.1 c=0.3 a-c":                                   true,
		"a | b | | c; a-c; pin a=0 b=0.1000001 c=0.3 a-c":                             false,
		"a b; pin a=0.3 b=0.30000000000000004":                                        false,
		"a | b | c; a-c; radial; pin a=90 b=0 c=180 a-c@-288.00000000000006,1.6@-540": true,
		"a | b | c; a-c; radial; pin a=90 b=0 c=180 a-c@-288.001,1.6@-540":            false,
	} {
		_, err := verify.Instance(testkit.Parse(text))
		if (err != nil) != refused || refused && !strings.Contains(err.Error(), "rounding") {
			t.Errorf("%s: %v", text, err)
		}
	}
}
