// Package word defines the CYBER 73's units of storage: the 60-bit central
// word, the 18-bit address and the 12-bit byte of the peripheral processors.
// Integers are ones' complement, so there are two zeros.
package word

import "fmt"

// A Word is a central memory word. Its top four bits are always clear.
type Word uint64

// An Addr is an 18-bit address, or the contents of an A or B register.
type Addr uint32

// A Byte is a 12-bit peripheral processor word, and the width of a channel.
type Byte uint16

const (
	Bits         = 60
	BytesPerWord = 5

	Mask     Word = 1<<Bits - 1 // also minus zero
	Sign     Word = 1 << (Bits - 1)
	AddrMask Addr = 0o777777
	ByteMask Byte = 0o7777
)

// FromInt returns n in ones' complement. Its magnitude must fit in 59 bits.
func FromInt(n int64) Word {
	if n < 0 {
		return ^Word(-n) & Mask
	}
	return Word(n) & Mask
}

// Int returns the value of w. Both zeros give 0.
func (w Word) Int() int64 {
	if w&Sign != 0 {
		return -int64(^w & Mask)
	}
	return int64(w)
}

// Addr returns the low 18 bits of w.
func (w Word) Addr() Addr { return Addr(w) & AddrMask }

// Field returns the width bits of w whose lowest is bit low.
func (w Word) Field(low, width int) Word { return w >> low & (1<<width - 1) }

// Octal returns the 20 octal digits of w.
func (w Word) Octal() string { return fmt.Sprintf("%020o", uint64(w)) }

// Split spreads the words of src over dst, five bytes a word, highest first.
func Split(dst []Byte, src []Word) {
	for i := splitMost(dst, src); i < len(src); i++ {
		w, d := src[i], (*[BytesPerWord]Byte)(dst[i*BytesPerWord:])
		d[0] = Byte(w>>48) & ByteMask
		d[1] = Byte(w>>36) & ByteMask
		d[2] = Byte(w>>24) & ByteMask
		d[3] = Byte(w>>12) & ByteMask
		d[4] = Byte(w) & ByteMask
	}
}

// Join fills dst from src, undoing Split.
func Join(dst []Word, src []Byte) {
	for i := joinMost(dst, src); i < len(dst); i++ {
		s := (*[BytesPerWord]Byte)(src[i*BytesPerWord:])
		dst[i] = Word(s[0])<<48 | Word(s[1])<<36 | Word(s[2])<<24 | Word(s[3])<<12 | Word(s[4])
	}
}
