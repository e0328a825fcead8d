package typo

import "testing"

func TestDistance(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int
	}{
		{"", "", 0}, {"", "MOVE", 4}, {"MOVE", "MOVE", 0}, {"MOVE", "MVOE", 1}, {"MOVE", "MOV", 1},
		{"kitten", "sitting", 3}, {"CA", "ABC", 3}, {"저자", "저자명", 1},
	} {
		a, b := []rune(c.a), []rune(c.b)
		if there, back := Distance(a, b), Distance(b, a); there != c.want || back != c.want {
			t.Errorf("%q and %q are %d and %d apart, want %d", c.a, c.b, there, back, c.want)
		}
	}
}
