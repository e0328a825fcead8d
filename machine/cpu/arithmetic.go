package cpu

import (
	"math/bits"

	"github.com/greenbar-sim/greenbar/machine/word"
)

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
	if rank(count) >= 0 {
		return rotate(w, uint(count&63)%word.Bits)
	}
	if ^count&tooFar != 0 {
		return 0
	}
	return shiftRight(w, uint(^count))
}

// topMask returns a word whose n highest bits are set.
func topMask(n uint) word.Word { return word.Mask &^ (word.Mask >> (n & 63)) }

// A floating-point word has a sign, an 11-bit biased exponent and a 48-bit
// integer coefficient. A negative one is the complement of its magnitude.
const (
	coefficientBits = 48
	coefficientMask = 1<<coefficientBits - 1
	normalBit       = 1 << (coefficientBits - 1)

	bias            = 0o2000
	maxExponent     = 0o1777
	infiniteField   = 0o3777
	indefiniteField = 0o1777

	indefinite word.Word = indefiniteField << coefficientBits
)

// A float is a floating-point word taken apart.
type float struct {
	sign        word.Word // all ones if negative
	field       int       // the biased exponent of the magnitude
	coefficient uint64
}

func split(w word.Word) float {
	sign := shiftRight(w, 63)
	return float{sign, int((w ^ sign) >> coefficientBits), uint64(w^sign) & coefficientMask}
}

// exponent removes the bias. Exponents are ones' complement, and -0 is indefinite.
func (f float) exponent() int { return f.field - bias + 1 - f.field>>10 }

func (f float) infinite() bool   { return f.field == infiniteField }
func (f float) indefinite() bool { return f.field == indefiniteField }
func (f float) special() bool    { return f.field&indefiniteField == indefiniteField }
func (f float) normalized() bool { return f.coefficient&normalBit != 0 }

// condition returns the error that f raises as an operand.
func (f float) condition() Mode {
	switch f.field {
	case infiniteField:
		return InfiniteError
	case indefiniteField:
		return IndefiniteError
	}
	return 0
}

func infinity(sign word.Word) word.Word {
	return (infiniteField ^ sign>>coefficientBits) << coefficientBits
}

// join packs a result, or gives infinity or zero if its exponent is out of range.
func join(sign word.Word, exponent int, coefficient uint64) word.Word {
	if exponent > maxExponent {
		return infinity(sign)
	} else if exponent < -maxExponent {
		return 0
	}
	return (word.Word(exponent+bias+exponent>>63)<<coefficientBits | word.Word(coefficient)) ^ sign
}

func unpack(w word.Word) (coefficient word.Word, exponent word.Addr) {
	f := split(w)
	return word.Word(f.coefficient) ^ f.sign, word.Addr(int32(f.field-bias)) & word.AddrMask
}

func pack(coefficient word.Word, exponent word.Addr) word.Word {
	sign := shiftRight(coefficient, 63)
	field := word.Word(exponent&infiniteField ^ bias)
	return (field<<coefficientBits | (coefficient^sign)&coefficientMask) ^ sign
}

// normalize shifts a coefficient up to its top bit. Rounding first puts a 1 below it.
func normalize(w word.Word, round bool) (word.Word, word.Addr) {
	f := split(w)
	if f.special() {
		return w, 0
	}
	if f.coefficient == 0 && !round {
		return 0, coefficientBits
	}
	n := coefficientBits - bits.Len64(f.coefficient)
	coefficient := f.coefficient << n
	if round {
		coefficient |= 1 << n >> 1
	}
	return join(f.sign, f.exponent()-n, coefficient), word.Addr(n)
}

// A precision chooses a floating-point result.
type precision uint8

const (
	upperHalf precision = iota
	lowerHalf
	rounded
)

func floatAdd(xj, xk word.Word, p precision) word.Word {
	a, b := split(xj), split(xk)
	switch {
	case !a.special() && !b.special():
	case a.indefinite() || b.indefinite() || a.infinite() && b.infinite() && a.sign != b.sign:
		return indefinite
	case a.infinite():
		return infinity(a.sign)
	default:
		return infinity(b.sign)
	}
	if a.field <= b.field {
		a, b = b, a
	}
	// The accumulator has 96 bits: hi holds the upper 48, and lo the rest at its top.
	var aLo, bLo uint64
	if p == rounded {
		aLo = 1 << 63
		if a.sign != b.sign || a.normalized() && b.normalized() {
			bLo = 1 << 63
		}
	}
	exponent, bHi := a.exponent(), b.coefficient
	if n := uint(exponent - b.exponent()); n < 64 {
		bHi, bLo = bHi>>n, bHi<<(64-n)|bLo>>n
	} else {
		bHi, bLo = 0, bHi>>(n-64)
	}
	bLo &^= 1<<(64-coefficientBits) - 1
	hi, lo, sign := accumulate(a.coefficient, aLo, a.sign, bHi, bLo, b.sign)
	if hi > coefficientMask {
		hi, lo, exponent = hi>>1, hi<<63|lo>>1, exponent+1
	}
	if p == lowerHalf {
		return join(sign, exponent-coefficientBits, lo>>(64-coefficientBits))
	}
	return join(sign, exponent, hi)
}

// accumulate adds two signed magnitudes of two words each.
func accumulate(aHi, aLo uint64, aSign word.Word, bHi, bLo uint64, bSign word.Word) (hi, lo uint64, sign word.Word) {
	if aSign == bSign {
		lo, carry := bits.Add64(aLo, bLo, 0)
		return aHi + bHi + carry, lo, aSign
	}
	lo, borrow := bits.Sub64(aLo, bLo, 0)
	hi, borrow = bits.Sub64(aHi, bHi, borrow)
	if borrow != 0 {
		lo, borrow = bits.Sub64(0, lo, 0)
		return -hi - borrow, lo, bSign
	}
	if hi|lo == 0 {
		return 0, 0, 0
	}
	return hi, lo, aSign
}

func floatMultiply(xj, xk word.Word, p precision) word.Word {
	a, b := split(xj), split(xk)
	sign, normalized := a.sign^b.sign, a.coefficient&b.coefficient&normalBit != 0
	switch {
	case a.field|b.field == 0 && p == lowerHalf && !normalized:
		return word.Word(a.coefficient*b.coefficient&coefficientMask) ^ sign
	case a.special() || b.special():
		if a.indefinite() || b.indefinite() || a.field == 0 || b.field == 0 {
			return indefinite
		}
		return infinity(sign)
	case a.field == 0 || b.field == 0:
		return 0
	}
	// As in floatAdd, lo holds the lower 48 bits of the product at its top.
	hi, lo := bits.Mul64(a.coefficient<<(64-coefficientBits), b.coefficient)
	if p == rounded {
		var carry uint64
		lo, carry = bits.Add64(lo, 1<<62, 0)
		hi += carry
	}
	exponent := a.exponent() + b.exponent()
	if normalized && hi&normalBit == 0 {
		hi, lo, exponent = hi<<1|lo>>63, lo<<1, exponent-1
	}
	if p == lowerHalf {
		return join(sign, exponent, lo>>(64-coefficientBits))
	}
	return join(sign, exponent+coefficientBits, hi)
}

func floatDivide(xj, xk word.Word, p precision) word.Word {
	a, b := split(xj), split(xk)
	sign := a.sign ^ b.sign
	switch {
	case a.indefinite() || b.indefinite() || a.infinite() && b.infinite() || a.field|b.field == 0:
		return indefinite
	case a.infinite() || b.field == 0:
		return infinity(sign)
	case b.infinite() || a.field == 0:
		return 0
	case a.coefficient >= 2*b.coefficient:
		return indefinite
	}
	lo := a.coefficient << coefficientBits
	if p == rounded {
		lo |= coefficientMask / 3 // 2525...25
	}
	quotient, _ := bits.Div64(a.coefficient>>(64-coefficientBits), lo, b.coefficient)
	exponent := a.exponent() - b.exponent() - coefficientBits
	if quotient > coefficientMask {
		quotient, exponent = quotient>>1, exponent+1
	}
	return join(sign, exponent, quotient)
}

// usual reports whether the exponent field of a magnitude is far enough from
// zero, infinity and indefinite for the quick paths.
func usual(magnitude word.Word) bool {
	field := magnitude >> coefficientBits
	return field-0o1100 < 0o1600 && field != indefiniteField
}

// quickAdd is FXi Xj+Xk for operands of usual size. It gives 0 for others.
func quickAdd(xj, xk word.Word) word.Word {
	aSign, bSign := shiftRight(xj, 63), shiftRight(xk, 63)
	a, b := xj^aSign, xk^bSign
	if !usual(a) || !usual(b) {
		return 0
	}
	if a < b {
		a, b, aSign, bSign = b, a, bSign, aSign
	}
	exponent := float{field: int(a >> coefficientBits)}.exponent()
	n := uint(exponent - float{field: int(b >> coefficientBits)}.exponent())
	a, b = a&coefficientMask, b&coefficientMask
	if n >= coefficientBits {
		return 0
	}
	if aSign == bSign {
		sum := uint64(a + b>>n)
		carry := sum >> coefficientBits
		return join(aSign, exponent+int(carry), sum>>(carry&1))
	}
	// What is shifted out of b borrows from the upper half.
	if b = (b + 1<<n - 1) >> n; a <= b {
		return 0
	}
	return join(aSign, exponent, uint64(a-b))
}

// quickMultiply is FXi Xj*Xk for operands of usual size. It gives 0 for others.
func quickMultiply(xj, xk word.Word) word.Word {
	aSign, bSign := shiftRight(xj, 63), shiftRight(xk, 63)
	a, b := xj^aSign, xk^bSign
	if !usual(a) || !usual(b) {
		return 0
	}
	exponent := float{field: int(a >> coefficientBits)}.exponent() + float{field: int(b >> coefficientBits)}.exponent()
	hi, lo := bits.Mul64(uint64(a<<(64-coefficientBits)), uint64(b&coefficientMask))
	shift := uint64(a&b) &^ hi >> (coefficientBits - 1) & 1
	return join(aSign^bSign, exponent+coefficientBits-int(shift), hi<<shift|lo>>63&shift)
}
