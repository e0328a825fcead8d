// Package charset defines the three code sets, their collating orders and
// their relation to Unicode. One Char takes one card or print column.
package charset

import (
	"fmt"
	"strings"
)

// A Char is a character of some Set: 6 bits in Display, 12 in the others.
type Char uint16

// A Set is a code set. The values are stored in files and never change.
type Set uint8

const (
	Display Set = iota // CDC display code, ten to a word
	ASCII              // ASCII with Hangul, five to a word
	Kana               // EBCDIC with half-width katakana, five to a word
)

// Parse returns the Set of the given name, in either case.
func Parse(name string) (Set, error) {
	for s := Display; s <= Kana; s++ {
		if strings.EqualFold(name, s.String()) {
			return s, nil
		}
	}
	return 0, fmt.Errorf("unknown code set %q: use display, ascii or kana", name)
}

func (s Set) String() string {
	switch s {
	case Display:
		return "display"
	case ASCII:
		return "ascii"
	}
	return "kana"
}

// Bits returns the width of a character.
func (s Set) Bits() int {
	if s == Display {
		return 6
	}
	return 12
}

// PerWord returns the number of characters in a word.
func (s Set) PerWord() int {
	if s == Display {
		return 10
	}
	return 5
}

// Blank returns the space character.
func (s Set) Blank() Char {
	switch s {
	case Display:
		return 0o55
	case ASCII:
		return ' '
	}
	return 0x40
}

// Digit returns the character for d, from 0 to 9. Every set has them in a row.
func (s Set) Digit(d int) Char {
	switch s {
	case Display:
		return 0o33 + Char(d)
	case ASCII:
		return '0' + Char(d)
	}
	return 0xF0 + Char(d)
}

// Low returns the character that collates lowest: the blank in Display.
func (s Set) Low() Char {
	if s == Display {
		return s.Blank()
	}
	return 0
}

// High returns the character that collates highest: the digit 9 in Display.
func (s Set) High() Char {
	if s == Display {
		return s.Digit(9)
	}
	return 0o7777
}

// Weight returns the place of c in the collating order. In the 12-bit sets
// that is its code.
func (s Set) Weight(c Char) Char {
	if s == Display {
		return table.displayWeight[c&0o77]
	}
	return c
}

// signs lists the digits 0 to 9 with a 12 overpunch, then with an 11.
func (s Set) signs() string {
	if s == Display {
		return "<ABCDEFGHI!JKLMNOPQR"
	}
	return "{ABCDEFGHI}JKLMNOPQR"
}

// Overpunch returns the character that carries digit d and a sign.
func (s Set) Overpunch(d int, negative bool) Char {
	if negative {
		d += 10
	}
	c, _ := s.Char(rune(s.signs()[d]))
	return c
}

// SignedDigit reads a digit that may be overpunched. A plain one is positive.
func (s Set) SignedDigit(c Char) (d int, negative, ok bool) {
	if zero := s.Digit(0); c >= zero && c <= zero+9 {
		return int(c - zero), false, true
	}
	i := strings.IndexRune(s.signs(), s.Rune(c))
	return max(i, 0) % 10, i >= 10, i >= 0
}
