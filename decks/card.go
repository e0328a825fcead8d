// Package decks holds punched cards: their holes, the codes that give the holes
// meaning, and the files that people keep decks in.
//
// It is part of the API for embedding Greenbar, which starts at package site.
package decks

import "strings"

// Columns is the width of a card.
const Columns = 80

// A Column holds twelve punches: row 12 is 4000 (octal), row 11 is 2000, row 0
// is 1000, and so on down to row 9, which is 1.
type Column uint16

const allRows Column = 0o7777

// A Card is the holes of one card. The zero Card is blank.
type Card [Columns]Column

// Row returns the punch of row n, which is 12, 11 or 0 to 9.
func Row(n int) Column {
	switch n {
	case 12:
		return 0o4000
	case 11:
		return 0o2000
	}
	return 0o1000 >> n
}

// String names the rows as operators did, zones first and then 9 and 8: "12-8-3".
func (c Column) String() string {
	if c&allRows == 0 {
		return "blank"
	}
	names := [...]string{"0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "", "11", "12"}
	var rows []string
	for _, n := range [...]int{12, 11, 0, 9, 8, 1, 2, 3, 4, 5, 6, 7} {
		if c&Row(n) != 0 {
			rows = append(rows, names[n])
		}
	}
	return strings.Join(rows, "-")
}

// used returns the number of columns up to the last one with a hole.
func (c *Card) used() int {
	n := Columns
	for n > 0 && c[n-1] == 0 {
		n--
	}
	return n
}

// A Separator is a multi-punch in column 1 that divides a deck. No character of
// any code has these holes.
type Separator Column

const (
	NoSeparator Separator = 0
	EOR         Separator = 0o0007 // 7/8/9, end of record
	EOF         Separator = 0o0015 // 6/7/9, end of file
	EOI         Separator = 0o0017 // 6/7/8/9, end of information: the job's last card
)

// Separator returns the separator that c is, if any.
func (c *Card) Separator() Separator {
	if s := Separator(c[0]); s == EOR || s == EOF || s == EOI {
		return s
	}
	return NoSeparator
}

// Card returns a card with s alone on it.
func (s Separator) Card() Card { return Card{Column(s)} }

// String returns the line that stands for s in a text deck.
func (s Separator) String() string {
	switch s {
	case EOR:
		return "~eor"
	case EOF:
		return "~eof"
	case EOI:
		return "~eoi"
	}
	return ""
}
