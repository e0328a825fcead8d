package charset

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/greenbar-sim/greenbar/machine/word"
)

var sets = []Set{Display, ASCII, Kana}

func TestKnownCodes(t *testing.T) {
	for _, c := range []struct {
		set  Set
		text string
		want []Char
	}{
		{Display, ":AZ09 ;", []Char{0, 0o01, 0o32, 0o33, 0o44, 0o55, 0o77}},
		{ASCII, "a~가힣ㄱ", []Char{'a', '~', 0o4000, 0o6000, 0o4616, 0o6033, 0o3000, 0o6000}},
		{Kana, "A9 ｱﾝﾞ¥$", []Char{0xC1, 0xF9, 0x40, 0x81, 0xBD, 0xBE, 0x5B, 0xE0}},
	} {
		if got, err := c.set.Encode(c.text); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s %q: got %o, %v", c.set, c.text, got, err)
		}
		if got := c.set.Decode(c.want); got != c.text {
			t.Errorf("%s: decoded %q, want %q", c.set, got, c.text)
		}
	}
}

func TestEverySyllableRoundTripsInOrder(t *testing.T) {
	var before []Char
	for r := firstSyllable; r <= lastSyllable; r++ {
		chars, err := ASCII.Encode(string(r))
		if err != nil || len(chars) != Width(r) || ASCII.Decode(chars) != string(r) || slices.Compare(before, chars) >= 0 {
			t.Fatalf("%c: %o after %o, %v", r, chars, before, err)
		}
		before = chars
	}
}

func TestDecodeGivesNoControlCharacter(t *testing.T) {
	for _, set := range sets {
		for c := range Char(1 << 12) {
			if r := []rune(set.Decode([]Char{c}))[0]; r < ' ' || r >= 0x7F && r < 0xA0 {
				t.Errorf("%s code %o decodes to %U", set, c, r)
			}
		}
	}
}

func TestCollatingOrder(t *testing.T) {
	for set, order := range map[Set]string{Display: " .-,(AI!JRSZ:09", ASCII: " 09AZaz", Kana: " .ｱﾝAZ09"} {
		chars, _ := set.Encode(order)
		if len(chars) == 0 || !slices.IsSortedFunc(chars, func(a, b Char) int { return int(set.Weight(a)) - int(set.Weight(b)) }) {
			t.Errorf("%s does not file as %q", set, order)
		}
	}
}

func TestOverpunch(t *testing.T) {
	for _, set := range sets {
		for i := range 20 {
			if d, negative, ok := set.SignedDigit(set.Overpunch(i%10, i >= 10)); !ok || d != i%10 || negative != (i >= 10) {
				t.Errorf("%s, case %d: got %d, %v, %v", set, i, d, negative, ok)
			}
		}
		if _, _, ok := set.SignedDigit(set.Blank()); ok {
			t.Errorf("%s reads a blank as a digit", set)
		}
	}
}

func TestFold(t *testing.T) {
	for _, c := range []struct {
		set      Set
		in, want string
	}{
		{Display, "Zeitschrift für Straßenbau – l’Été", "ZEITSCHRIFT FUR STRASSENBAU - L'ETE"},
		{Display, "e\u0301 ＡＢ１\u3000x\u00A0y", "E AB1 X Y"},
		{Display, "a|한", "A|한"},
		{Display, "\uFEFFt\u0361s\u200E", "TS"},
		{ASCII, "Café “한글” ～", `Cafe "한글" ~`},
		{ASCII, "\u1112\u1161\u11AB", "한"},
		{Kana, "げんし パワー、ヴ「abc」￥", "ｹﾞﾝｼ ﾊﾟﾜｰ､ｳﾞ｢ABC｣¥"},
		{Kana, "原", "原"},
		{ASCII, "x² ≠ й", "x² ≠ й"},
	} {
		if got := c.set.Fold(c.in); got != c.want {
			t.Errorf("%s %q: got %q, want %q", c.set, c.in, got, c.want)
		}
	}
}

func TestMissingCharacter(t *testing.T) {
	_, err := ASCII.Encode("한a원ア")
	var missing *MissingError
	if !errors.As(err, &missing) || missing.Column != 6 || !strings.HasSuffix(err.Error(), "the kana code has") {
		t.Errorf("got %#v: %v", missing, err)
	}
	if got := Display.Decode(Display.Printable("a한|")); got != "A???" {
		t.Errorf("printable: %q", got)
	}
}

func TestPackPutUnpack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		set := rapid.SampledFrom(sets).Draw(t, "set")
		char := rapid.Map(rapid.IntRange(0, 1<<set.Bits()-1), func(n int) Char { return Char(n) })
		chars := rapid.SliceOfN(char, 1, 40).Draw(t, "chars")
		words := set.Pack([]word.Word{}, chars)
		at := rapid.IntRange(0, len(chars)-1).Draw(t, "at")
		patch := rapid.SliceOfN(char, 0, len(chars)-at).Draw(t, "patch")
		set.Put(words, at, patch)
		copy(chars[at:], patch)
		if got := set.Unpack(nil, words, 0, len(chars)); !slices.Equal(got, chars) || len(words) != set.Words(len(chars)) {
			t.Fatalf("got %o in %d words, want %o", got, len(words), chars)
		}
	})
}
