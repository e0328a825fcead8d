package volume

import (
	"flag"
	"testing"
)

// TestMain seeds the property tests, unless -rapid.seed asks for other cases.
func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "669")
	flag.Set("rapid.nofailfile", "true")
	m.Run()
}
