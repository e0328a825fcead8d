package decks

import (
	"iter"
	"strings"

	"github.com/greenbar-sim/greenbar/machine/charset"
)

// A Keypunch is a keyboard's choice of holes for the special characters.
// Letters, digits, the blank and , . * / - $ are the same on both.
type Keypunch uint8

const (
	IBM029 Keypunch = iota
	IBM026
)

func (k Keypunch) String() string { return [...]string{"029", "026"}[k] }

// A Code gives holes their meaning. The zero Code is display code on the 029.
type Code struct {
	Set      charset.Set
	Keypunch Keypunch
}

// Read appends the 80 characters of card to dst. Holes that are no character
// read as a blank, and bad is the first such column, from 1, or else 0.
func (k Code) Read(dst []charset.Char, card *Card) (chars []charset.Char, bad int) {
	t, blank := k.table(), k.Set.Blank()
	dst = append(dst, make([]charset.Char, Columns)...)
	out := (*[Columns]charset.Char)(dst[len(dst)-Columns:])
	for i := Columns - 1; i >= 0; i-- {
		c := t.char[card[i]&allRows]
		if c == noChar {
			c, bad = blank, i+1
		}
		out[i] = c
	}
	return dst, bad
}

// Punch returns the card that holds the first 80 of chars. A character with no
// holes is left blank, and bad is the first such column, from 1, or else 0.
func (k Code) Punch(chars []charset.Char) (card Card, bad int) {
	t := k.table()
	for i := min(len(chars), Columns) - 1; i >= 0; i-- {
		holes := t.holes[chars[i]&0o7777]
		if holes == noHoles {
			holes, bad = 0, i+1
		}
		card[i] = holes
	}
	return card, bad
}

// Text returns what is printed along the top of card, less trailing blanks.
// Holes that are no character show as charset.Unprintable.
func (k Code) Text(card *Card) string {
	t := k.table()
	var room [Columns]charset.Char
	chars := room[:card.used()]
	for i := range chars {
		chars[i] = t.char[card[i]&allRows]
	}
	if k.Set != charset.Display {
		return k.Set.Decode(chars)
	}
	var b strings.Builder
	for _, c := range chars {
		if c == noChar {
			b.WriteRune(charset.Unprintable)
		} else {
			b.WriteRune(k.Set.Rune(c))
		}
	}
	return b.String()
}

// JobCode returns the code of the job that starts with card: the set that its
// CODE= names, or else site; and the 026 if columns 79 and 80 say 26.
func JobCode(card *Card, site charset.Set) Code {
	code := Code{Set: charset.ASCII}.Switch(card) // ASCII, to read small letters too
	code.Set = jobSet(code.Text(card), site)
	return code
}

// Switch returns the code of the cards after card, which is a job card or a
// separator: 26 or 29 in its last two columns chooses the keypunch.
func (k Code) Switch(card *Card) Code {
	switch [2]Column(card[Columns-2:]) {
	case [2]Column{Row(2), Row(6)}:
		k.Keypunch = IBM026
	case [2]Column{Row(2), Row(9)}:
		k.Keypunch = IBM029
	}
	return k
}

// jobSet finds CODE= before the terminator of a job card.
func jobSet(line string, site charset.Set) charset.Set {
	if end := strings.IndexAny(line, ".)"); end >= 0 {
		line = line[:end]
	}
	line = strings.ToUpper(strings.ReplaceAll(line, " ", ""))
	for _, param := range strings.FieldsFunc(line, func(r rune) bool { return r == ',' || r == '(' }) {
		if name, ok := strings.CutPrefix(param, "CODE="); ok {
			if set, err := charset.Parse(name); err == nil {
				return set
			}
		}
	}
	return site
}

// A follower knows the code of each card as a deck goes by.
type follower struct {
	start Code
	code  Code
	data  bool // there are no job cards
	inJob bool
}

func follow(opt Options) follower {
	start := Code{opt.Set, opt.Keypunch}
	return follower{start: start, code: start, data: opt.Data, inJob: opt.Data}
}

// next returns the code of card, and moves past it.
func (f *follower) next(card *Card) Code {
	switch sep := card.Separator(); {
	case sep == EOI:
		f.code, f.inJob = f.start, f.data
	case sep != NoSeparator:
		f.code = f.code.Switch(card)
	case !f.inJob && card.used() > 0:
		f.code, f.inJob = f.jobCode(card, false), true
	}
	return f.code
}

// jobCode is JobCode with the follower's defaults. A typed card holds the
// characters of a job card in 029 holes, whatever keypunch it asks for.
func (f *follower) jobCode(card *Card, typed bool) Code {
	code := f.start.Switch(card)
	reading := Code{charset.ASCII, code.Keypunch}
	if typed {
		reading.Keypunch = IBM029
	}
	code.Set = jobSet(reading.Text(card), f.start.Set)
	return code
}

// Codes yields the number of each card of d, from 0, and the code it is in.
func (d *Deck) Codes(opt Options) iter.Seq2[int, Code] {
	return func(yield func(int, Code) bool) {
		f := follow(opt)
		for i := range d.Len() {
			if card := d.Card(i); !yield(i, f.next(&card)) {
				return
			}
		}
	}
}

// Repunch returns card, which is in code k, as the other keypunch would have
// punched it. Holes that mean the same on both, or nothing, stay as they are.
func (k Code) Repunch(card Card, to Keypunch) Card {
	if k.Keypunch != to {
		swap := &keypunchSwaps()[to]
		for i, holes := range card {
			card[i] = swap[holes&allRows]
		}
	}
	return card
}
