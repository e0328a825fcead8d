package decks

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

func cardsOf(d *Deck) (cards []Card) {
	for i := range d.Len() {
		cards = append(cards, d.Card(i))
	}
	return cards
}

func written(d *Deck, opt Options) ([]byte, error) {
	var b bytes.Buffer
	err := Write(&b, d, opt)
	return b.Bytes(), err
}

// anyCard draws cards of text, job cards and separators, and perhaps of any holes.
func anyCard(t testing.TB, binary bool) *rapid.Generator[Card] {
	column := rapid.SampledFrom(hollerith.holes[0x40:])
	if binary {
		column = rapid.Map(rapid.Uint16Max(uint16(allRows)), func(n uint16) Column { return Column(n) })
	}
	special := []Card{EOR.Card(), EOF.Card(), EOI.Card(), EOI.Card(), {},
		punched(t, ascii, "J,CODE=ASCII."), punched(t, ascii, "K(CODE=KANA)"), punched(t, Code{Keypunch: IBM026}, "L,CODE=KANA.")}
	return rapid.Custom(func(t *rapid.T) (card Card) {
		if rapid.Bool().Draw(t, "special") {
			card = rapid.SampledFrom(special).Draw(t, "card")
			card[78], card[79] = Row(2), rapid.SampledFrom([]Column{Row(6), Row(9), 0}).Draw(t, "keypunch")
			return card
		}
		copy(card[:], rapid.SliceOfN(column, 0, Columns).Draw(t, "holes"))
		return card
	})
}

func TestEveryFormatRoundTrips(t *testing.T) {
	for format := Text; format <= H80; format++ {
		card := anyCard(t, format != EBCDIC)
		t.Run(format.String(), rapid.MakeCheck(func(t *rapid.T) {
			code := rapid.SampledFrom(codes).Draw(t, "code")
			opt := Options{Set: code.Set, Keypunch: code.Keypunch, Format: format, Data: rapid.Bool().Draw(t, "data")}
			cards, deck := append(rapid.SliceOfN(card, 0, 12).Draw(t, "cards"), EOI.Card()), new(Deck)
			for _, c := range cards {
				deck.Add(c, Origin{})
			}
			data, err := written(deck, opt)
			if err != nil {
				t.Fatal(err)
			}
			if again, _, err := Read("d", data, opt); err != nil || !slices.Equal(cardsOf(again), cards) {
				t.Fatalf("%q was read as other cards: %v", data, err)
			}
		}))
	}
}

func TestImageBytesAndDetection(t *testing.T) {
	deck, _, _ := Read("d", []byte("A9.\n~eor\n"), Options{})
	for format, start := range map[Format]string{
		Text: "A9.\n", EBCDIC: "\xC1\xF9\x4B\x40", Binary: "\x00\x90\x10\x00\x20\x84\x00\x00",
		ColumnBinary: "\xE4\x40\x40\x01\x61\x02\x40\x40", H80: "H80\x80\x80\x80\x90\x00\x01\x84\x20\x00",
	} {
		data, err := written(deck, Options{Format: format})
		if err != nil || !bytes.HasPrefix(data, []byte(start)) || DetectFormat(data) != format {
			t.Errorf("%s: % .10X, detected as %s, %v", format, data, DetectFormat(data), err)
		}
	}
	wide, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(strings.Repeat("A", 79) + "\n")
	for _, s := range []string{"H80,T10.\n", wide, strings.Repeat("@", 79) + "\n", strings.Repeat("A", 80), strings.Repeat("가", 40)} {
		if got := DetectFormat([]byte(s)); got != Text {
			t.Errorf("%q is taken for %s", s, got)
		}
	}
}

func TestEBCDICIsCodePage037(t *testing.T) {
	for r := ' '; r <= '~'; r++ {
		b, _ := charmap.CodePage037.EncodeRune(r)
		deck, _, err := Read("d", bytes.Repeat([]byte{b}, Columns), Options{Format: EBCDIC, Set: charset.ASCII, Data: true})
		if err != nil || deck.Card(0)[0] != punched(t, ascii, string(r))[0] {
			t.Errorf("byte %02X is not %q: %v", b, r, err)
		}
	}
}

func TestH82(t *testing.T) {
	data := append([]byte("H82\x80\x80\x80\x00\x09\x00"), make([]byte, 120)...)
	data[126], data[127] = 0x00, 0x10
	if deck, _, err := Read("d", data, Options{Data: true}); err != nil || deck.Card(0) != (Card{0: 0o4400, 79: 1}) {
		t.Errorf("not A in column 1 and 9 in column 80: %v", err)
	}
}

func TestDamagedImages(t *testing.T) {
	deck, _, _ := Read("d", []byte("A\nB\n"), Options{Data: true})
	for _, c := range []struct {
		format    Format
		size, hit int
		want      string
	}{
		{EBCDIC, 100, 0, "d: ebcdic card 2, at byte 80: the file ends after 20 of the card's 80 bytes"},
		{Binary, 300, 0, "d: bin card 2, at byte 160: the file ends after 140 of the card's 160 bytes"},
		{Binary, 320, 164, "d: bin card 2, at byte 164: column 3 has bits set below row 9"},
		{ColumnBinary, 320, 165, "d: cbn card 2, at byte 165: column 3 has the wrong parity"},
		{ColumnBinary, 200, 0, "d: cbn card 2, at byte 160: the file ends after 40 of the card's 160 bytes"},
		{ColumnBinary, 163, 0, "d: cbn card 2, at byte 163: column 2 lacks its lower half"},
		{H80, 200, 0, "d: h80 card 2, at byte 126: the file ends after 74 of the card's 123 bytes"},
	} {
		data, _ := written(deck, Options{Format: c.format})
		if c.hit > 0 {
			data[c.hit] ^= 1
		}
		if got := retyped(string(data[:c.size]), Options{}); got != c.want {
			t.Errorf("got  %q\nwant %q", got, c.want)
		}
	}
}

func TestLargeDeckKeepsItsCards(t *testing.T) {
	deck := new(Deck)
	card := func(i int) (c Card) { c[i%Columns] = Column(i) & allRows; return c }
	for i := range 5000 {
		deck.Add(card(i), Origin{string(rune('a' + i/1000)), i})
	}
	for i := range deck.Len() {
		if deck.Card(i) != card(i) || deck.Origin(i) != (Origin{string(rune('a' + i/1000)), i}) {
			t.Fatalf("card %d changed", i)
		}
	}
}

// Whatever is read, in any format, must survive being written as text.
func FuzzRead(f *testing.F) {
	deck, _, _ := Read("d", []byte("J,CODE=ASCII.\n~eor 26\nx\t(\n~eoi\nK,CODE=KANA.\nｱ\n"), Options{})
	for format := Text; format <= H80; format++ {
		data, _ := written(deck, Options{Format: format})
		f.Add(data, uint8(0), uint8(0))
	}
	f.Add([]byte("~* x\n~raw0007\n~bin7777\n~include a\n}\nCafé 한"), uint8(1), uint8(7))
	f.Fuzz(func(t *testing.T, data []byte, format, bits uint8) {
		code := codes[bits>>2%6]
		opt := Options{Set: code.Set, Keypunch: code.Keypunch, Format: Format(format % 6), Data: bits&1 != 0, Truncate: bits&2 != 0}
		deck, _, err := Read("d", data, opt)
		if err != nil {
			return
		}
		opt.Format = Text
		data, _ = written(deck, opt)
		if again, _, err := Read("d", data, opt); err != nil || !slices.Equal(cardsOf(again), cardsOf(deck)) {
			t.Fatalf("%q was read as other cards: %v", data, err)
		}
	})
}
