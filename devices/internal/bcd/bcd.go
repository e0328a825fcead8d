// Package bcd converts between a card column and the 6-bit internal BCD of the
// 3000-series card controllers: two bits for the zone row, four for the digit.
package bcd

import (
	"math/bits"

	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	row12 word.Byte = 0o4000
	row11 word.Byte = 0o2000
	row0  word.Byte = 0o1000
	row8  word.Byte = 0o0002

	blank     word.Byte = 0o60
	plusZero  word.Byte = 0o32 // 12-0
	minusZero word.Byte = 0o52 // 11-0
)

// Holes returns the column that stands for code.
func Holes(code word.Byte) word.Byte {
	switch code {
	case 0:
		return row0
	case blank:
		return 0
	case plusZero:
		return row12 | row0
	case minusZero:
		return row11 | row0
	}
	holes, digit := [4]word.Byte{0, row12, row11, row0}[code>>4&3], code&0o17
	if digit > 9 {
		holes, digit = holes|row8, digit-8
	}
	if digit > 0 {
		holes |= row0 >> digit
	}
	return holes
}

// Code undoes Holes. Holes that make no character read as a blank.
func Code(holes word.Byte) word.Byte {
	var zone, digit word.Byte
	switch {
	case holes == row0:
		return 0
	case holes&row12 != 0:
		zone = 0o20
	case holes&row11 != 0:
		zone = 0o40
	case holes&row0 != 0:
		zone = 0o60
	}
	for rows := holes & (row0 - 1); rows != 0; rows &= rows - 1 {
		digit += 9 - word.Byte(bits.TrailingZeros16(uint16(rows)))
	}
	if holes == row12|row0 || holes == row11|row0 {
		digit = 10
	}
	if code := zone | digit&0o17; Holes(code) == holes {
		return code
	}
	return blank
}
