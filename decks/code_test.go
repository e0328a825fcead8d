package decks

import (
	"strings"
	"testing"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

var (
	display = Code{}
	ascii   = Code{Set: charset.ASCII}
	kana    = Code{Set: charset.Kana}
	codes   = []Code{display, ascii, kana, {charset.Display, IBM026}, {charset.ASCII, IBM026}, {charset.Kana, IBM026}}
)

func punched(t testing.TB, code Code, line string) Card {
	t.Helper()
	chars, err := code.Set.Encode(line)
	card, bad := code.Punch(chars)
	if err != nil || bad != 0 {
		t.Fatalf("%q: column %d, %v", line, bad, err)
	}
	return card
}

func TestKnownHoles(t *testing.T) {
	const specials = `:+-*/()$=,.#[]%"_!&'?<>@\^;`
	for _, c := range []struct {
		code        Code
		text, holes string
	}{
		{display, "AIJRSZ019 ", "12-1 12-9 11-1 11-9 0-2 0-9 0 1 9 blank"},
		{display, specials, "8-2 12-8-6 11 11-8-4 0-1 12-8-5 11-8-5 11-8-3 8-6 0-8-3 12-8-3 8-3 12-8-2 11-8-2 " +
			"0-8-4 8-7 0-8-5 12-8-7 12 8-5 0-8-7 12-8-4 0-8-6 8-4 0-8-2 11-8-7 11-8-6"},
		{Code{charset.Display, IBM026}, specials, "8-2 12 11 11-8-4 0-1 0-8-4 12-8-4 11-8-3 8-3 0-8-3 12-8-3 0-8-6 8-7 0-8-2 " +
			"8-6 8-4 0-8-5 11-0 0-8-7 11-8-5 11-8-6 12-0 11-8-7 8-5 12-8-5 12-8-6 12-8-7"},
		{ascii, "ajs{|}~`", "12-0-1 12-11-1 11-0-2 12-0 12-11 11-0 11-0-1 8-1"},
		{ascii, "가힣ㄱ", "1-2 12-1-2 11-0-8-1-2-6-7 12-9-8-1-2-5-6 11-0-1-2-3 12-1-2"},
		{kana, "｡ｱｿﾝA¥$", "12-0-9-1 12-0-1 12-11-8-1 12-11-0-8-5 12-1 11-8-3 0-8-2"},
	} {
		card := punched(t, c.code, c.text)
		for i, want := range strings.Fields(c.holes) {
			if card[i].String() != want {
				t.Errorf("%v %q, column %d: %s, want %s", c.code, c.text, i+1, card[i], want)
			}
		}
	}
}

func TestHollerithPairsEveryByte(t *testing.T) {
	for b, holes := range hollerith.holes {
		if digits := holes & 0o774; int(hollerith.code[holes]) != b || digits&(digits-1) != 0 {
			t.Errorf("byte %02X has %s, which reads as %02X", b, holes, hollerith.code[holes])
		}
	}
}

func TestEveryCharacterHasItsOwnHoles(t *testing.T) {
	for _, code := range codes {
		n := 0
		for c := range charset.Char(1 << 12) {
			card, bad := code.Punch([]charset.Char{c})
			if bad != 0 {
				continue
			}
			n++
			if chars, bad := code.Read(nil, &card); bad != 0 || chars[0] != c || card.Separator() != NoSeparator || card[0] == binaryCard {
				t.Errorf("%v: %o is punched %s and read as %o", code, c, card[0], chars[0])
			}
			other := Code{code.Set, 1 - code.Keypunch}
			if want, _ := other.Punch([]charset.Char{c}); code.Repunch(card, other.Keypunch) != want {
				t.Errorf("%v: %o is repunched wrongly", code, c)
			}
		}
		if want := [...]int{64, 95 + 399 + 51 + 28, 192}[code.Set]; n != want {
			t.Errorf("%v punches %d characters, want %d", code, n, want)
		}
	}
}

func TestOtherHolesRead(t *testing.T) {
	card := Card{rows("12-0"), rows("11-0"), rows("12-8-2"), rows("11-8-2"), allRows, allRows}
	for code, want := range map[Code]string{display: "<![]··", {charset.Display, IBM026}: "<!<!··", ascii: "{}[]··"} {
		if chars, bad := code.Read(nil, &card); code.Text(&card) != want || bad != 5 || chars[4] != code.Set.Blank() {
			t.Errorf("%v: %q, bad column %d", code, code.Text(&card), bad)
		}
	}
}

func TestJobCode(t *testing.T) {
	on026 := Code{charset.ASCII, IBM026}
	for _, c := range []struct {
		with Code
		line string
		want Code
	}{
		{display, "JOB.", kana},
		{display, "JOB(T10,CODE=DISPLAY)", display},
		{ascii, "job, code = ascii.", ascii},
		{kana, "JOB. CODE=ASCII IS A COMMENT", kana},
		{on026, "JOB,CODE=ASCII." + strings.Repeat(" ", 63) + "26", on026},
	} {
		if card := punched(t, c.with, c.line); JobCode(&card, charset.Kana) != c.want {
			t.Errorf("%q: got %v", c.line, JobCode(&card, charset.Kana))
		}
	}
}

func BenchmarkReadCard(b *testing.B) {
	card, chars := punched(b, display, strings.Repeat("CARD 123", 10)), make([]charset.Char, 0, Columns)
	for b.Loop() {
		display.Read(chars, &card)
	}
}
