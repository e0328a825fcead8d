package monitor

import (
	"fmt"
	"slices"

	"github.com/greenbar-sim/greenbar/decks"
	"github.com/greenbar-sim/greenbar/devices"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/monitor/internal/file"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A binary card has 7/9 and a count of words in column 1, a checksum in column
// 2, and up to fifteen words from column 3.
const (
	binaryMark      = 0o0005
	binaryCountAt   = 6 // rows 0 to 3
	binaryCardWords = 15
	rawCardWords    = decks.Columns / word.BytesPerWord
)

func fromDevice(card *devices.Card) (c decks.Card) {
	for i, holes := range card {
		c[i] = decks.Column(holes)
	}
	return c
}

func toDevice(card *decks.Card) (c devices.Card) {
	for i, holes := range card {
		c[i] = word.Byte(holes)
	}
	return c
}

func checksum(columns []word.Byte) (sum word.Byte) {
	for _, holes := range columns {
		sum = (sum + holes) % word.ByteMask
	}
	return sum
}

// A cardDecoder turns cards into records, each good until the next.
type cardDecoder struct {
	code  decks.Code
	chars []charset.Char
	words []word.Word
}

// record converts a card. One whose holes are neither text nor a binary card is
// kept whole, as a trimmed binary record, and bad is the first such column.
func (d *cardDecoder) record(raw *devices.Card) (r file.Record, bad int) {
	card, set := fromDevice(raw), d.code.Set
	if separator := card.Separator(); separator != decks.NoSeparator {
		d.code = d.code.Switch(&card)
		return file.Record{Mark: separatorMark(separator)}, 0
	}
	if n := int(raw[0] >> binaryCountAt); raw[0]&0o77 == binaryMark && n >= 1 && n <= binaryCardWords &&
		raw[1] == checksum(raw[2:][:n*word.BytesPerWord]) {
		return binaryRecord(d.join(raw[2:], n)), 0
	}
	if d.chars, bad = d.code.Read(d.chars[:0], &card); bad != 0 {
		r = binaryRecord(d.join(raw[:], rawCardWords))
		r.Trimmed = true
		return r, bad
	}
	n := len(d.chars)
	for blank := set.Blank(); n > 0 && d.chars[n-1] == blank; {
		n--
	}
	d.words = set.Pack(d.words[:0], d.chars[:n])
	return file.Record{Code: set, Trimmed: true, Length: n, Words: d.words}, 0
}

func (d *cardDecoder) join(columns []word.Byte, n int) []word.Word {
	d.words = slices.Grow(d.words[:0], n)[:n]
	word.Join(d.words, columns)
	return d.words
}

func separatorMark(s decks.Separator) file.Mark {
	switch s {
	case decks.EOR:
		return file.EOR
	case decks.EOF:
		return file.EOF
	}
	return file.EOI
}

// appendCards appends the cards that hold r. Text too long for one goes on to
// the next.
func appendCards(cards []devices.Card, r file.Record) ([]devices.Card, error) {
	switch {
	case r.Mark == file.EOR:
		return append(cards, devices.Card{word.Byte(decks.EOR)}), nil
	case r.Mark != file.Data:
		return append(cards, devices.Card{word.Byte(decks.EOF)}), nil
	case r.Binary && r.Trimmed && len(r.Words) == rawCardWords:
		var card devices.Card
		word.Split(card[:], r.Words)
		return append(cards, card), nil
	case r.Binary:
		for words := range slices.Chunk(r.Words, binaryCardWords) {
			card := devices.Card{binaryMark | word.Byte(len(words))<<binaryCountAt}
			word.Split(card[2:], words)
			card[1] = checksum(card[2:])
			cards = append(cards, card)
		}
		return cards, nil
	}
	chars := r.Chars(nil)
	for len(chars) > decks.Columns && chars[len(chars)-1] == r.Code.Blank() {
		chars = chars[:len(chars)-1]
	}
	for first := true; first || len(chars) > 0; first = false {
		card, bad := decks.Code{Set: r.Code}.Punch(chars)
		if bad != 0 {
			return cards, fmt.Errorf("column %d holds code %o, which cannot be punched", bad, chars[bad-1])
		}
		cards, chars = append(cards, toDevice(&card)), chars[min(len(chars), decks.Columns):]
	}
	return cards, nil
}
