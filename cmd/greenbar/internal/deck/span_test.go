package deck

import "testing"

func FuzzSpan(f *testing.F) {
	for _, seed := range []string{"1", "3-7", "7-3", "0", "-1", "+2-04", "1-99999999999999999999"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var s, again span
		if s.Set(text) != nil {
			return
		}
		if err := again.Set(s.String()); err != nil || again != s || s.has(0) || !s.has(s.last) {
			t.Errorf("%q is read as %v, and that as %v, %v", text, s, again, err)
		}
	})
}
