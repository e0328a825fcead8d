package lang

import (
	"errors"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"
)

func parserOf(t *testing.T, text string) *Parser {
	p := NewText(text)
	p.Schema, p.HasSame = data.NewSchema(charset.ASCII), true
	for _, d := range []data.Definition{
		{Number: 1, Name: "TITLE", Type: data.Name, Size: 9, Key: true}, {Number: 2, Name: "TITLE KEY", Type: data.Money, Size: 4, Scale: 2},
		{Number: 10, Name: "ISSUES"}, {Number: 11, Name: "날짜", Type: data.Date, In: 10},
	} {
		if err := p.Schema.Add(d); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

// A terminal would hang if the parser looked beyond a command's colon.
func TestReadsNoLineEarly(t *testing.T) {
	for _, text := range []string{"PRINT TITLE:", "PR C1 WH C1 EQ A AT:", `PR C1 WH C1 EQ "A:`, "CH C1 EQ A:", "5* A (NAME):", "USER,A:", "LI C1,:"} {
		lines := 0
		p := New(func(bool) (Line, bool) { lines++; return Line{Text: text}, lines < 9 })
		p.Schema = parserOf(t, "").Schema
		p.More()
		if _, _ = p.Command(); lines != 1 {
			t.Errorf("%s took %d lines", text, lines)
		}
	}
}

func FuzzParser(f *testing.F) {
	for _, seed := range []string{
		"3* A B (NON-KEY DECIMAL NUMBER 9(3).99 IN ISSUES):", "IT C0*2 EQ 1* \"A\" \"B\"* 10* 11* 1/2/03* END* AFTER SAME:",
		"OB HIGH TITLE KEY, C1 WHERE NOT C0 HAS (날짜 SPANS 1980-01-01*1/1/81 AT 2 OR C1 EQ ?)", "C1 X(20), C10", "LI MAX(C2), C1 WH C2<=-.5:",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		check := func(err error) {
			var e *Error
			if err != nil && (!errors.As(err, &e) || e.At.Column < 1 || e.At.Column > charset.Columns(text)+1) {
				t.Errorf("the error has no place: %v", err)
			}
		}
		_, err := parserOf(t, text).Query()
		check(err)
		_, err = parserOf(t, text).View()
		check(err)
		for p, n := parserOf(t, text), 0; p.More(); n++ {
			if _, err := p.Command(); err != nil {
				check(err)
				p.SkipCommand()
			}
			if n > len(text) {
				t.Fatal("the parser does not advance")
			}
		}
	})
}
