package screen

import (
	"testing"

	"github.com/gdamore/tcell/v2"
)

func TestTextKeepsToItsColumns(t *testing.T) {
	for line, want := range map[string]string{
		"ABCDEFG":   "ABCDE#",
		"도서관":       "도서 #",
		"ｹﾞﾝﾊﾟｸ":    `ｹ"ﾝﾊ°#`,
		"\x1b[2J\n": "·[2J·#",
		"A":         "A#####",
	} {
		s := tcell.NewSimulationScreen("UTF-8")
		if err := s.Init(); err != nil {
			t.Fatal(err)
		}
		s.Fill('#', tcell.StyleDefault)
		Text(s, 0, 0, 5, tcell.StyleDefault, line)
		got := ""
		for x := 0; x < 6; {
			text, _, width := s.Get(x, 0)
			got, x = got+text, x+width
		}
		if s.Fini(); got != want {
			t.Errorf("%q is drawn as %q, want %q", line, got, want)
		}
	}
}
