package home

import (
	"slices"
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// FuzzColumns checks that a value put in a field comes back from it.
func FuzzColumns(f *testing.F) {
	f.Add("number=1-6n, title=7-60,flag=61", "1200")
	f.Add("a=2-9", "한글 x")
	f.Fuzz(func(t *testing.T, spec, value string) {
		const code = charset.ASCII
		fields, err := parseColumns(spec)
		chars, errValue := code.Encode(value)
		if err != nil || errValue != nil || checkApart(fields) != nil {
			return
		}
		for _, f := range fields {
			record, want := slices.Repeat([]charset.Char{code.Blank()}, f.end), strings.TrimRight(value, " ")
			for f.number && len(want) > 1 && want[0] == '0' {
				want = want[1:]
			}
			if f.put(code, record, chars) == nil && f.cell(code, record) != want {
				t.Errorf("%q came back from %+v as %q", value, f, f.cell(code, record))
			}
		}
	})
}
