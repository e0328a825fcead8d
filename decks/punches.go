package decks

import (
	"strconv"
	"strings"
	"sync"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

const (
	noChar  charset.Char = 0xFFFF
	noHoles Column       = 0xFFFF
)

// A codeTable holds both directions of one Code.
type codeTable struct {
	char  [1 << 12]charset.Char
	holes [1 << 12]Column
}

// codeTables are constants, each worked out when first wanted.
var codeTables = func() (all [3][2]func() *codeTable) {
	for set := range all {
		for punch := range all[set] {
			all[set][punch] = sync.OnceValue(func() *codeTable {
				return makeTable(Code{charset.Set(set), Keypunch(punch)})
			})
		}
	}
	return all
}()

func (k Code) table() *codeTable { return codeTables[k.Set][k.Keypunch]() }

func makeTable(k Code) *codeTable {
	t := new(codeTable)
	for i := range t.char {
		t.char[i], t.holes[i] = noChar, noHoles
	}
	// The first holes given for a character are the ones it is punched with.
	add := func(c charset.Char, holes Column) {
		if k.Keypunch == IBM026 {
			holes = keypunchSwaps()[IBM026][holes]
		}
		t.char[holes] = c
		if t.holes[c] == noHoles {
			t.holes[c] = holes
		}
	}
	if k.Set == charset.Kana {
		// Codes below the blank are controls, and one of them is 7/8/9.
		for b := 0x40; b <= 0xFF; b++ {
			add(charset.Char(b), hollerith.holes[b])
		}
		return t
	}
	for i, b := range []byte(asciiInEBCDIC) {
		if c, ok := k.Set.Char(rune(' ' + i)); ok {
			add(c, hollerith.holes[b])
		}
	}
	if k.Set == charset.Display {
		add(k.Set.Overpunch(0, false), Row(12)|Row(0))
		add(k.Set.Overpunch(0, true), Row(11)|Row(0))
	} else {
		addHangul(add)
	}
	return t
}

// addHangul gives each half of a syllable rows 1 and 2, which no Hollerith
// character or separator has together, and a number in the other ten rows.
func addHangul(add func(charset.Char, Column)) {
	for _, group := range []struct {
		base         charset.Char
		count, first Column
	}{
		{charset.SyllableBase, charset.Syllables, 0},
		{charset.LetterBase, charset.Letters, 0o700},
		{charset.TrailBase, charset.Trails, 0o1000},
	} {
		for i := range group.count {
			n := group.first + i
			add(group.base+charset.Char(i), n>>7<<9|Row(1)|Row(2)|n&0o177)
		}
	}
}

// asciiInEBCDIC gives, for ASCII from the blank to the tilde, the EBCDIC byte
// that has the same holes on the 029.
const asciiInEBCDIC = "" +
	"\x40\x4F\x7F\x7B\x5B\x6C\x50\x7D\x4D\x5D\x5C\x4E\x6B\x60\x4B\x61" +
	"\xF0\xF1\xF2\xF3\xF4\xF5\xF6\xF7\xF8\xF9\x7A\x5E\x4C\x7E\x6E\x6F" +
	"\x7C\xC1\xC2\xC3\xC4\xC5\xC6\xC7\xC8\xC9\xD1\xD2\xD3\xD4\xD5\xD6" +
	"\xD7\xD8\xD9\xE2\xE3\xE4\xE5\xE6\xE7\xE8\xE9\x4A\xE0\x5A\x5F\x6D" +
	"\x79\x81\x82\x83\x84\x85\x86\x87\x88\x89\x91\x92\x93\x94\x95\x96" +
	"\x97\x98\x99\xA2\xA3\xA4\xA5\xA6\xA7\xA8\xA9\xC0\x6A\xD0\xA1"

// specials026 lists the characters whose holes differ on the 026. The braces
// take the two combinations that are left over.
const specials026 = `+12 (0-8-4 )12-8-4 =8-3 #0-8-6 [8-7 ]0-8-2 %8-6 "8-4 !11-0 &0-8-7 '11-8-5 ` +
	`?11-8-6 <12-0 >11-8-7 @8-5 \12-8-5 ^12-8-6 ;12-8-7 {12-8-2 }11-8-2`

// keypunchSwaps gives, for each keypunch, its holes for those of the other.
var keypunchSwaps = sync.OnceValue(func() *[2][1 << 12]Column {
	swaps := new([2][1 << 12]Column)
	for holes := range allRows + 1 {
		swaps[IBM029][holes], swaps[IBM026][holes] = holes, holes
	}
	for _, entry := range strings.Fields(specials026) {
		on029, on026 := hollerith.holes[asciiInEBCDIC[entry[0]-' ']], rows(entry[1:])
		swaps[IBM026][on029], swaps[IBM029][on026] = on026, on029
	}
	return swaps
})

// rows undoes Column.String.
func rows(names string) (c Column) {
	for name := range strings.SplitSeq(names, "-") {
		if n, err := strconv.Atoi(name); err == nil {
			c |= Row(n)
		}
	}
	return c
}

// A hollerithTable pairs the 256 EBCDIC bytes with the 256 columns that have at
// most one hole in rows 1 to 7.
type hollerithTable struct {
	holes [256]Column
	code  [1 << 12]int16 // -1 for any other column
}

var hollerith = makeHollerith()

// oddHollerith lists the bytes whose holes break the pattern of their quarter.
const oddHollerith = "00:12-0-9-8-1 10:12-11-9-8-1 20:11-0-9-8-1 30:12-11-0-9-8-1 " +
	"40:blank 50:12 60:11 70:12-11-0 61:0-1 6A:12-11 " +
	"C0:12-0 D0:11-0 E0:0-8-2 F0:0 E1:11-0-9-1"

func makeHollerith() *hollerithTable {
	t := new(hollerithTable)
	for b := range t.holes {
		t.holes[b] = regularHollerith(b)
	}
	for _, entry := range strings.Fields(oddHollerith) {
		b, _ := strconv.ParseUint(entry[:2], 16, 8)
		t.holes[b] = rows(entry[3:])
	}
	for i := range t.code {
		t.code[i] = -1
	}
	for b, holes := range t.holes {
		t.code[holes] = int16(b)
	}
	return t
}

// regularHollerith follows the pattern of the System/360 card code: the high
// digit of a byte chooses the zones, and the low digit rows 1 to 9.
func regularHollerith(b int) Column {
	single := [4]Column{Row(12), Row(11), Row(0), 0}[b>>4&3]
	double := [4]Column{Row(12) | Row(0), Row(12) | Row(11), Row(11) | Row(0), Row(12) | Row(11) | Row(0)}[b>>4&3]
	quarter, low := b>>6, b&15
	switch {
	case low == 0, low == 9 && quarter < 2:
		return [4]Column{single | Row(9), single, double, 0}[quarter] | Row(8) | Row(1)
	case low <= 9:
		return [4]Column{single | Row(9), double | Row(9), double, single}[quarter] | Row(low)
	}
	return [4]Column{single | Row(9), single, double, double | Row(9)}[quarter] | Row(8) | Row(low-8)
}
