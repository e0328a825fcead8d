package data

import (
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// FuzzValues holds Format to writing a number or a date that Parse reads back.
func FuzzValues(f *testing.F) {
	for _, seed := range []string{"", "12", "-0.05", "$1.50", "1.239", "99999999999999999999", "02/29/80", "1981-03-02", "13/01/1981"} {
		f.Add(seed)
	}
	s := &Schema{Code: charset.ASCII}
	items := []*Component{
		{Definition: Definition{Type: Date}},
		{Definition: Definition{Type: Integer, Size: 9}},
		{Definition: Definition{Type: Money, Size: 9, Scale: 2}},
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, item := range items {
			v, err := s.Parse(item, text)
			if err != nil {
				continue
			}
			written := s.Format(item, v)
			if again, err := s.Parse(item, written); err != nil || !again.Equal(v) {
				t.Errorf("%q is %+v, written %q, which is %+v, %v", text, v, written, again, err)
			}
		}
	})
}
