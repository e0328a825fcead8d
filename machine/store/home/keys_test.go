package home

import (
	"bytes"
	"path/filepath"
	"testing"
)

func FuzzReelKeysStayInTheHome(f *testing.F) {
	for _, seed := range []string{"kaeri" + reelPart + "A1", ".." + reelPart + "A1", "kaeri" + reelPart + "../A1", "%2e%2e" + reelPart + "A"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, key string) {
		if folder, name, ok := parseReelKey(key); ok && !filepath.IsLocal(filepath.Join(folder, reelsFolder, name)) {
			t.Errorf("%q names reel %q in %q", key, name, folder)
		}
	})
}

func FuzzStoredValues(f *testing.F) {
	f.Add("key", []byte{})
	f.Add("key", bytes.Repeat([]byte("sector"), leastCompressed))
	var c codec
	f.Fuzz(func(t *testing.T, key string, value []byte) {
		_, _ = c.decode(key, value) // whatever it is, it must not panic
		stored, err := c.encode(key, value)
		if err != nil {
			t.Fatal(err)
		}
		if back, err := c.decode(key, stored); err != nil || !bytes.Equal(back, value) {
			t.Errorf("%q comes back as %q, %v", value, back, err)
		}
		stored[len(stored)/2] ^= 1
		if _, err := c.decode(key, stored); err == nil {
			t.Error("a changed bit was not noticed")
		}
	})
}
