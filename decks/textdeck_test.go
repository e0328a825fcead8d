package decks

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/testdata/need"
)

// retyped reads a text deck and returns it written again, then its notes; or the error.
func retyped(source string, opt Options) string {
	deck, notes, err := Read("d", []byte(source), opt)
	var b strings.Builder
	if err == nil {
		err = Write(&b, deck, opt)
	}
	if err != nil {
		return err.Error()
	}
	return b.String() + strings.Join(notes, "\n")
}

func raw(groups string) string { return "~raw" + groups + strings.Repeat("0", 320-len(groups)) + "\n" }

func TestTextDecks(t *testing.T) {
	full := strings.Repeat("1234567:", 10)
	data := Options{Data: true, Set: charset.ASCII}
	for _, c := range []struct {
		opt        Options
		text, want string
	}{
		{Options{}, "J.\r\n~EOR  \r\n\r\nA\tB::\r\n" + full + "   \x1A", "J.\n~eor\n\nA       B::\n" + full + "\n~eoi\n"},
		{Options{}, "\n~* a remark\nJ.\n~\n~eof\n} end\n\nK.\n~eoi\n\n\n", "J.\n~eor\n~eof\n~eoi\nK.\n~eoi\n"},
		{Options{}, "J.\n~raw4400 4200\n~raw7777\n~bin0001\n~raw0007", "J.\nAB\n" + raw("7777") + raw("00050001") + "~eor\n~eoi\n"},
		{Options{}, "J.\n~eor 26\n(\n~eor 29\n", "J.\n~eor 26\n(\n~eor 29\n~eoi\n"},
		{Options{}, "J.\nCafé\nx\ny", "J.\nCAFE\nX\nY\n~eoi\n" + `d: line 3, column 1: folded "x" to "X" for the display code (and the like on 1 more line)` +
			"\n" + `d: line 2, column 4: folded "é" to "E" for the display code`},
		{Options{}, "J,CODE=ASCII.\n한글 x\n~x\n}\nK,CODE=KANA.\nｱ\n", "J,CODE=ASCII.\n한글 x\n" + raw("34003004") + "~eoi\nK,CODE=KANA.\nｱ\n~eoi\n"},
		{Options{Set: charset.Kana}, "J.\nガ1", "J.\nｶﾞ1\n~eoi\n" + `d: line 2, column 1: folded "ガ" to "ｶﾞ" for the kana code` +
			"\nd: line 2: folding moved the end of the line by +1 columns"},
		{Options{Truncate: true}, "J.\n" + full + "|", "J.\n" + full + "\n~eoi\nd: line 2: cut from 81 columns to 80"},
		{data, "\n}12\nJ,CODE=KANA.\nx", "\n}12\nJ,CODE=KANA.\nx\n"},
		{data, "", ""},

		{Options{}, "\n~* nothing\n", "d: the deck is empty"},
		{Options{}, "J.\n" + full + "X", "d: line 2, column 81: the line has 81 columns and a card has 80: shorten it, or give --truncate"},
		{data, "x" + strings.Repeat("한", 40), "d: line 1, column 81: the line has 81 columns and a card has 80: shorten it, or give --truncate"},
		{Options{}, "J,CODE=ASCII.\n~eoi\nK.\nß한", "d: line 4, column 2: the display code has no '한' (U+D55C); the ascii code has (put CODE=ASCII on the job card)"},
		{data, "A\x1B[2J", `d: line 1, column 2: the ascii code has no '\x1b' (U+001B)`},
		{Options{}, "J.\n~eorr", `d: line 2, column 1: unknown directive "~eorr": use ~eor, ~eof, ~eoi, ~raw, ~include or ~*`},
		{Options{}, "~raw00010089", `d: line 1, column 9: "0089" is not the four octal digits of a card column`},
		{Options{}, "~raw" + strings.Repeat("0000", 81), "d: line 1, column 325: more than 80 columns of holes"},
		{Options{}, "~include x", "d: line 1: ~include x: this deck has no folder to include from"},
	} {
		if got := retyped(c.text, c.opt); got != c.want {
			t.Errorf("%q:\ngot  %q\nwant %q", c.text, got, c.want)
		}
	}
}

func TestKeypunchSwitch(t *testing.T) {
	deck, _, err := Read("d", []byte(fmt.Sprintf("%-78s26\n+\n~eor\n+\n~eor 29\n+\n~eor 26\n~eoi\nK.\n+", "J.")), Options{})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range map[int]string{1: "12", 3: "12", 5: "12-8-6", 9: "12-8-6"} {
		if got := deck.Card(i)[0].String(); got != want {
			t.Errorf("card %d: + is %s, want %s", i+1, got, want)
		}
	}
}

func TestInclude(t *testing.T) {
	folder := fstest.MapFS{
		"lib/a": {Data: []byte("A\n~include b\n~include ../c\n")},
		"lib/b": {Data: []byte("~* remark\nB")},
		"c":     {Data: []byte("C\n")},
		"loop":  {Data: []byte("~include ./loop\n")},
	}
	for i := range 20 {
		folder[fmt.Sprint("deep", i)] = &fstest.MapFile{Data: fmt.Append(nil, "~include deep", i+1)}
		folder[fmt.Sprint("wide", i)] = &fstest.MapFile{Data: bytes.Repeat(fmt.Appendln(nil, fmt.Sprint("~include wide", i+1)), 9)}
	}
	folder["wide9"] = &fstest.MapFile{}
	deck, _, err := Read("work/d", []byte("J.\n~include lib\\a\nD\n"), Options{Folder: folder})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for i := range deck.Len() {
		card := deck.Card(i)
		got = append(got, deck.Origin(i).String()+" "+display.Text(&card))
	}
	if want := "work/d:1 J.|work/lib/a:1 A|work/lib/b:2 B|work/c:1 C|work/d:3 D|work/d ·"; strings.Join(got, "|") != want {
		t.Errorf("got %q", got)
	}
	for name, want := range map[string]string{
		"../c": "outside the deck's own folder", "/c": "outside", "lib/../../c": "outside", "lib": "not an ordinary file",
		"none": "does not exist", "loop": "includes itself", "deep0": "nested deeper", "wide0": "limit of 10000 includes", "": "needs the name",
	} {
		if got := retyped("~include "+name, Options{Folder: folder}); !strings.Contains(got, want) {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func TestTooManyCards(t *testing.T) {
	if got := retyped(strings.Repeat("\n", MaxCards+1), Options{Data: true}); !strings.Contains(got, "line 3000001: the deck has more than") {
		t.Errorf("got %.80q", got)
	}
}

func sample(t *testing.T, name string) []byte {
	data, err := os.ReadFile(need.Shared(t, "samples/"+name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestCubeLibraryIndex(t *testing.T) {
	data := sample(t, "cube-library-index.cards")
	if got := retyped(string(data), Options{Data: true}); !strings.HasPrefix(got, "d: line 1, column 61: the display code has no '|'") {
		t.Errorf("in display code: %.80q", got)
	}
	got := retyped(string(data), Options{Data: true, Set: charset.ASCII})
	if got != string(data) {
		t.Error("the cards do not give the file back")
	}
	counts := fmt.Sprint(strings.Count(got, "\n"), strings.Count(got, "\n"+strings.Repeat(" ", 72)), strings.Count(got, "|"), strings.Count(got, ":"))
	if counts != "1064 209 221 4" {
		t.Errorf("cards, blank cards, bars and colons: %s", counts)
	}
}

func TestIBM650MatrixData(t *testing.T) {
	for keypunch, plus := range map[Keypunch]string{IBM026: "12", IBM029: "12-8-6"} {
		deck, notes, err := Read("d", sample(t, "ibm650-matrix-data.cards"), Options{Data: true, Keypunch: keypunch})
		if err != nil || deck.Len() != 7 || len(notes) != 1 || !strings.Contains(notes[0], "line 7") {
			t.Fatalf("notes %q, %v", notes, err)
		}
		for i := range deck.Len() {
			if card := deck.Card(i); card[72].String() != plus || card.used() != 73 {
				t.Errorf("%s, card %d: column 73 is %s, of %d used", keypunch, i+1, card[72], card.used())
			}
		}
		if k := deck.Card(0)[49]; k != Row(11)|Row(2) {
			t.Errorf("K is %s", k)
		}
	}
}

func BenchmarkReadMillionCards(b *testing.B) {
	data := []byte("JOB.\n" + strings.Repeat(strings.Repeat("CARD 123", 10)+"\n", 1_000_000))
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := Read("d", data, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
