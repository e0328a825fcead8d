package decks

import (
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
	code := Code{Set: charset.Display}.Switch(card)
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
