package decks

import (
	"bytes"
	"fmt"
	"math/bits"

	"github.com/greenbar-sim/greenbar/decks/text"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

const (
	binarySize = 2 * Columns
	cardStart  = 0x80 // marks the first byte of a card in column binary
	parityBit  = 0x40

	h80Magic = "H80"
	h82Magic = "H82" // each card also has the margins, as columns 0 and 81
	// h80Look describes a card's stock and printing, which nothing here reads.
	h80Look = "\x80\x80\x80"
)

// An imageReader takes one card from the front of data, and tells how many
// bytes that was. If the card is damaged, size is the offset of the damage.
type imageReader func(data []byte) (card Card, size int, err error)

func readImages(name string, data []byte, opt Options) (*Deck, error) {
	var read imageReader
	offset := 0
	switch opt.Format {
	case EBCDIC:
		f := follow(opt)
		read = f.readEBCDIC
	case Binary:
		read = readBinary
	case ColumnBinary:
		read = readColumnBinary
	default:
		margin := 0
		if bytes.HasPrefix(data, []byte(h82Magic)) {
			margin = 1
		} else if !bytes.HasPrefix(data, []byte(h80Magic)) {
			return nil, text.Errorf(name, 0, 0, "the file does not start with H80 or H82")
		}
		offset, read = len(h80Magic), func(data []byte) (Card, int, error) { return readJones(data, margin) }
	}
	deck := new(Deck)
	for offset < len(data) {
		if deck.Len() == MaxCards {
			return nil, text.Errorf(name, 0, 0, "the deck has more than the limit of %d cards", MaxCards)
		}
		card, size, err := read(data[offset:])
		// Short cards are a habit of some writers; a lone one at the end was cut.
		if err == nil && opt.Format == ColumnBinary && size < binarySize && offset+size == len(data) &&
			offset > 0 && offset == deck.Len()*binarySize {
			size, err = 0, cutShort(size, binarySize)
		}
		if offset += size; err != nil {
			return nil, text.Errorf(name, 0, 0, "%s card %d, at byte %d: %w", opt.Format, deck.Len()+1, offset, err)
		}
		deck.Add(card, Origin{name, deck.Len() + 1})
	}
	return deck, nil
}

func cutShort(have, want int) error {
	return fmt.Errorf("the file ends after %d of the card's %d bytes", have, want)
}

func readBinary(data []byte) (card Card, size int, err error) {
	if len(data) < binarySize {
		return card, 0, cutShort(len(data), binarySize)
	}
	for i := range card {
		if data[2*i]&0x0F != 0 {
			return card, 2 * i, fmt.Errorf("column %d has bits set below row 9", i+1)
		}
		card[i] = Column(data[2*i+1])<<4 | Column(data[2*i])>>4
	}
	return card, binarySize, nil
}

// readColumnBinary allows a card to stop short, its other columns being blank.
func readColumnBinary(data []byte) (card Card, size int, err error) {
	if data[0]&cardStart == 0 {
		return card, 0, fmt.Errorf("the card's first byte lacks its mark")
	}
	for ; size < min(len(data), binarySize) && (size == 0 || data[size]&cardStart == 0); size++ {
		if bits.OnesCount8(data[size]&^cardStart)%2 == 0 {
			return card, size, fmt.Errorf("column %d has the wrong parity", size/2+1)
		}
		card[size/2] = card[size/2]<<6 | Column(data[size]&0o77)
	}
	if size%2 != 0 {
		return card, size, fmt.Errorf("column %d lacks its lower half", size/2+1)
	}
	return card, size, nil
}

func readJones(data []byte, margin int) (card Card, size int, err error) {
	size = len(h80Look) + (Columns+2*margin)*3/2
	if len(data) < size {
		return card, 0, cutShort(len(data), size)
	}
	for i := -margin; i < Columns+margin; i++ {
		at := len(h80Look) + (i+margin)*3/2
		holes := (Column(data[at])<<8 | Column(data[at+1])) >> (4 * ((i + margin + 1) % 2)) & allRows
		if i >= 0 && i < Columns {
			card[i] = holes
		} else if holes != 0 {
			return card, at, fmt.Errorf("column %d, in the margin, has holes that an 80-column reader would lose", i+1)
		}
	}
	return card, size, nil
}

// Code page 037 puts ! [ ] ^ | at other bytes than their 029 holes give. These
// two rows pair its bytes with the holes' bytes, the displaced ones included.
const (
	movedIn037   = "\x5A\xBA\xBB\xB0\x4F\x4A\x5F\x6A"
	movedInHoles = "\x4F\x4A\x5A\x5F\x6A\xBA\xB0\xBB"
)

func moveByte(b byte, set charset.Set, from, to string) byte {
	for i := range len(from) {
		if from[i] == b && set != charset.Kana {
			return to[i]
		}
	}
	return b
}

// spelt returns a card that says ~eor, ~eof or ~eoi in place of the punches of
// sep, which is how a separator is kept in EBCDIC.
func spelt(card Card, sep Separator) Card {
	for i, r := range sep.String() {
		card[i] = hollerith.holes[asciiInEBCDIC[r-' ']]
	}
	return card
}

// unspelt undoes spelt.
func unspelt(card Card) Card {
	for _, sep := range [...]Separator{EOR, EOF, EOI} {
		if card[0] == hollerith.holes[asciiInEBCDIC['~'-' ']] && card == spelt(card, sep) {
			card[0], card[1], card[2], card[3] = Column(sep), 0, 0, 0
		}
	}
	return card
}

func (f *follower) readEBCDIC(data []byte) (card Card, size int, err error) {
	if len(data) < Columns {
		return card, 0, cutShort(len(data), Columns)
	}
	for i := range card {
		card[i] = hollerith.holes[data[i]]
	}
	code, separator := f.code, unspelt(card)
	if separator.Separator() != NoSeparator {
		ahead := *f
		code = ahead.next(&separator)
	} else if !f.inJob {
		code = f.jobCode(&card, true)
	}
	for i := range card {
		card[i] = hollerith.holes[moveByte(data[i], code.Set, movedIn037, movedInHoles)]
	}
	card = Code{code.Set, IBM029}.Repunch(unspelt(card), code.Keypunch)
	f.next(&card)
	return card, Columns, nil
}

func appendEBCDIC(dst []byte, card Card, code Code) ([]byte, error) {
	card = code.Repunch(card, IBM029)
	if sep := card.Separator(); sep != NoSeparator && card[1]|card[2]|card[3] == 0 {
		card = spelt(card, sep)
	} else if unspelt(card) != card {
		return nil, fmt.Errorf("column 1: in EBCDIC this text would be read back as a separator: use bin, cbn or h80")
	}
	for i, holes := range card {
		b := hollerith.code[holes]
		if b < 0 {
			return nil, fmt.Errorf("column %d: EBCDIC has no byte for the holes %s: use text, bin, cbn or h80", i+1, holes)
		}
		dst = append(dst, moveByte(byte(b), code.Set, movedInHoles, movedIn037))
	}
	return dst, nil
}

func appendImage(dst []byte, format Format, card *Card, code Code) ([]byte, error) {
	switch format {
	case EBCDIC:
		return appendEBCDIC(dst, *card, code)
	case Binary:
		for _, holes := range card {
			dst = append(dst, byte(holes<<4), byte(holes>>4))
		}
	case ColumnBinary:
		for _, holes := range card {
			dst = append(dst, oddParity(byte(holes>>6)), oddParity(byte(holes&0o77)))
		}
		dst[len(dst)-binarySize] |= cardStart
	case H80:
		dst = append(dst, h80Look...)
		for i := 0; i < Columns; i += 2 {
			dst = append(dst, byte(card[i]>>4), byte(card[i]<<4|card[i+1]>>8), byte(card[i+1]))
		}
	}
	return dst, nil
}

func oddParity(b byte) byte {
	if bits.OnesCount8(b)%2 == 0 {
		return b | parityBit
	}
	return b
}
