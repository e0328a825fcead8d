package library

import (
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// What the code generator and the routines agree on.
const (
	Digits    = 20  // characters in C.DIG
	Places    = 560 // words in C.PLACE: enough for 256 characters anywhere in a word
	WideWords = 68  // in a number of C.WIDE, with room for any intermediate result

	// A span is a word address plus these two fields, which count sixes.
	SpanOffset = 18
	SpanLength = 39

	// CancelSuffix after a program's name is the entry point that cancels it.
	CancelSuffix = ".CANCEL"
)

// Flags in the argument of C.LOAD.
const (
	SignTrailing word.Word = 1 << (47 - iota)
	SignLeading
	BlankIsZero
	JunkIsZero
)

// Packed returns a floating-point word from which UX takes both numbers back.
// Neither may be negative.
func Packed(exponent int, coefficient word.Word) word.Word {
	return word.Word(0o2000+exponent)<<48 | coefficient
}

// AddSpan adds to the data of b a word that locates length sixes.
func AddSpan(b *asm.Builder, at asm.Value, offset, length int) asm.Value {
	return AddAddress(b, word.Word(length)<<SpanLength|word.Word(offset)<<SpanOffset, at)
}

// AddAddress adds to the data of b the word w, with an address in its low bits.
func AddAddress(b *asm.Builder, w word.Word, address asm.Value) asm.Value {
	at := b.Data(w)
	b.Relocate(at, 0, address)
	return at
}

// A Callable is a program in a directory. Cancel is zero if it has no state
// that can be cancelled.
type Callable struct {
	Name         string
	Call, Cancel asm.Value
}

// AddDirectory adds to b a directory for C.LOOKUP, which goes on at next.
func AddDirectory(b *asm.Builder, code charset.Set, programs []Callable, next asm.Value) asm.Value {
	names, lengths := make([]asm.Value, len(programs)), make([]int, len(programs))
	for i, p := range programs {
		names[i], lengths[i] = addText(b, code, p.Name)
	}
	start := b.Data()
	for i, p := range programs {
		AddSpan(b, names[i], 0, lengths[i])
		AddAddress(b, 0, p.Call)
		AddAddress(b, 0, p.Cancel)
	}
	b.Data(0)
	AddAddress(b, 0, next)
	return start
}

// addText adds text to the data of b, and returns its address and its sixes.
func addText(b *asm.Builder, code charset.Set, text string) (asm.Value, int) {
	chars := code.Printable(text)
	return b.Data(code.Pack(nil, chars)...), len(chars) * code.Bits() / 6
}
