package crt

import (
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/devices/koronix"
)

func FuzzKeys(f *testing.F) {
	for _, seed := range []string{"1\nA101\n\n\t김철수 \r\n", "\x1b[2J", "\xff\xfe1\x00", strings.Repeat("한", koronix.MaxEntry)} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		entries, err := parseKeys("keys.txt", data, text.Detect)
		if err != nil && !strings.Contains(err.Error(), "keys.txt") {
			t.Errorf("the error names no file: %v", err)
		}
		for _, entry := range entries {
			if entry = strings.ReplaceAll(entry, "\t", ""); text.Safe(entry) != entry {
				t.Errorf("%q holds a control character", entry)
			}
		}
	})
}
