package bcd

import (
	"testing"

	"github.com/greenbar-sim/greenbar/machine/word"
)

func TestEveryCodeHasItsOwnHoles(t *testing.T) {
	for code := range word.Byte(0o100) {
		if got := Code(Holes(code)); got != code {
			t.Errorf("%02o is punched %04o, which reads as %02o", code, Holes(code), got)
		}
	}
	for holes, code := range map[word.Byte]word.Byte{0o4400: 0o21, 0o2001: 0o51, 0o1200: 0o62, 0o4102: 0o33, 0o7777: blank} {
		if got := Code(holes); got != code {
			t.Errorf("%04o reads as %02o, want %02o", holes, got, code)
		}
	}
}
