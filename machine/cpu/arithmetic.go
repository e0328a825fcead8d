package cpu

import "github.com/greenbar-sim/greenbar/machine/word"

// The adders subtract, with an end-around borrow, and add by subtracting the
// complement. So only (-0) - (+0) gives -0.

func sub60(a, b word.Word) word.Word {
	d := a - b
	return (d - d>>63) & word.Mask
}

func sub18(a, b word.Addr) word.Addr {
	d := a - b
	return (d - d>>31) & word.AddrMask
}

func add18(a, b word.Addr) word.Addr { return sub18(a, b^word.AddrMask) }

// extend spreads the sign of an 18-bit number over a word.
func extend(a word.Addr) word.Word { return word.Word(int64(a)<<46>>42) >> 4 }

// rank orders the contents of B registers, with -0 just under +0.
func rank(b word.Addr) int32 { return int32(b << 14) }

func isZero(w word.Word) bool { return (w+1)&(word.Mask-1) == 0 }

// rotate shifts left, end around, by at most 60.
func rotate(w word.Word, n uint) word.Word { return (w<<(n&63) | w>>((word.Bits-n)&63)) & word.Mask }

// shiftRight extends the sign, by at most 63.
func shiftRight(w word.Word, n uint) word.Word { return word.Word(int64(w<<4)>>(n&63)) >> 4 }

// shiftBy rotates left by a positive count, or shifts right by a negative one.
func shiftBy(w word.Word, count word.Addr) word.Word {
	const tooFar = 0o3700
	switch {
	case count < word.Bits:
		return rotate(w, uint(count))
	case rank(count) >= 0:
		return rotate(w, uint(count&63)%word.Bits)
	case ^count&tooFar != 0:
		return 0
	}
	return shiftRight(w, uint(^count))
}

// topMask returns a word whose n highest bits are set.
func topMask(n uint) word.Word { return word.Mask &^ (word.Mask >> (n & 63)) }
