package format_test

import (
	"encoding/json"
	"testing"

	"terrace/format"
)

// The page stores and shares instances as encoding/json wrote them.
func TestMarshalledEmptyListsAreReadAgain(t *testing.T) {
	text := []byte(`{"vertices": [], "order": [[]], "clusters": [{"id": "c", "members": []}],
		"sketch": {"edges": {"e": []}, "clusters": {"c": []}}, "parked": {"edgeOrder": [[]]}}`)
	for range 2 {
		file, err := format.Read(text, format.ReadOptions{})
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		if text, err = json.Marshal(file.Instance); err != nil {
			t.Fatal(err)
		}
	}
}
