package decks

import (
	"fmt"
	"sort"
)

// An Origin is where a card came from. The zero Origin is nowhere.
type Origin struct {
	File string
	Line int // from 1; in a file of card images, the card's number
}

func (o Origin) String() string {
	if o.Line == 0 {
		return o.File
	}
	return fmt.Sprintf("%s:%d", o.File, o.Line)
}

// A Deck is a stack of cards. The zero Deck is empty and ready to use.
//
// A card is kept without its trailing blanks, as a byte a column if every
// column is Hollerith and otherwise as two, after a byte that gives the count.
type Deck struct {
	blocks [][]byte
	starts []uint32 // block number, then blockBits of offset
	lines  []int32
	files  []fileRun
}

const (
	blockBits = 16
	wideCard  = 0x80
)

// A fileRun says that the cards from first on came from one file.
type fileRun struct {
	first int
	name  string
}

// Len returns the number of cards.
func (d *Deck) Len() int { return len(d.starts) }

// Card returns card i, from 0.
func (d *Deck) Card(i int) (card Card) {
	start := d.starts[i]
	data := d.blocks[start>>blockBits][start&(1<<blockBits-1):]
	n := int(data[0] &^ wideCard)
	if data[0]&wideCard != 0 {
		for j := range n {
			card[j] = Column(data[1+2*j])<<8 | Column(data[2+2*j])
		}
		return card
	}
	for j, b := range data[1 : 1+n] {
		card[j] = hollerith.holes[b]
	}
	return card
}

// Origin returns the file and line of card i.
func (d *Deck) Origin(i int) Origin {
	run := sort.Search(len(d.files), func(j int) bool { return d.files[j].first > i }) - 1
	return Origin{d.files[run].name, int(d.lines[i])}
}

// Add puts card at the end of the deck.
func (d *Deck) Add(card Card, from Origin) {
	if n := len(d.files); n == 0 || d.files[n-1].name != from.File {
		d.files = append(d.files, fileRun{d.Len(), from.File})
	}
	var room [1 + 2*Columns]byte
	data := pack(&room, &card)
	last := len(d.blocks) - 1
	if last < 0 {
		d.blocks, last = append(d.blocks, nil), 0
	} else if len(d.blocks[last])+len(data) > 1<<blockBits {
		d.blocks, last = append(d.blocks, make([]byte, 0, 1<<blockBits)), last+1
	}
	d.starts = append(d.starts, uint32(last<<blockBits|len(d.blocks[last])))
	d.lines = append(d.lines, int32(from.Line))
	d.blocks[last] = append(d.blocks[last], data...)
}

func pack(room *[1 + 2*Columns]byte, card *Card) []byte {
	n := card.used()
	var wide int16
	for j, holes := range card[:n] {
		b := hollerith.code[holes&allRows]
		wide |= b
		room[1+j] = byte(b)
	}
	if wide >= 0 {
		room[0] = byte(n)
		return room[:1+n]
	}
	room[0] = byte(n) | wideCard
	for j, holes := range card[:n] {
		room[1+2*j], room[2+2*j] = byte(holes&allRows>>8), byte(holes)
	}
	return room[:1+2*n]
}

// Append puts a copy of other's cards at the end of the deck.
func (d *Deck) Append(other *Deck) {
	for i := range other.Len() {
		d.Add(other.Card(i), other.Origin(i))
	}
}
