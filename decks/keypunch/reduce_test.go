package keypunch

import (
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

func TestSevenRules(t *testing.T) {
	for typed, want := range map[string]string{
		"Straße und Ørsted":           "STRASSE UND ORSTED",
		"Théorie des réacteurs":       "THEORIE DES REACTEURS",
		"γ-ray and βdecay, 5 µm":      "GAMMA-RAY AND BETA-DECAY, 5 MU-M",
		"H₂O and ²³⁵U, Ⅻ, Part XIV":   "H2O AND 235U, 12, PART 14",
		"Реакторное материаловедение": "REAKTORNOE MATERIALOVEDENIE",
		"10 keV X rays":               "10 KEV X RAYS",
		"On ∫f(x)dx≦1: R&D":           "ON *** R AND D",
		"げんしろ：１＋１":                    "ｹﾞﾝｼﾛ:1+1",
	} {
		if got := charset.Kana.Fold(reduce(typed)); got != want {
			t.Errorf("%q is reduced to %q, want %q", typed, got, want)
		}
	}
}

func FuzzReduce(f *testing.F) {
	f.Add("Vol. IX ⅿ ς ∑ Щ ½")
	f.Fuzz(func(t *testing.T, typed string) {
		if got := reduce(typed); strings.ContainsAny(got, "Щω&") {
			t.Errorf("%q is reduced to %q", typed, got)
		}
	})
}

func TestLongShowaDates(t *testing.T) {
	l := Layout{
		Medium:  Tape,
		Columns: []Column{{Name: "day", Type: Date, Format: showaDate, Other: "?"}},
		Cards:   []Card{{Fields: []Field{{At: Span{1, 7}, Column: "day"}}}},
	}
	p, err := l.Punch("days.csv", []byte("day\n47-4-1\n1972-04-01\n2026-12-20\n1900-01-01\n"), text.Detect, charset.Kana)
	if err != nil {
		t.Fatal(err)
	}
	if lines, _ := p.Tape.Lines(); strings.Join(lines, " ") != "0470401 0470401 1011220 ?" {
		t.Errorf("punched %q", lines)
	}
}
