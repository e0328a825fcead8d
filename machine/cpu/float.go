package cpu

import (
	"math/bits"

	"github.com/greenbar-sim/greenbar/machine/word"
)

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

// The quick paths take operands and results whose exponents are negative, as
// those of all normalized numbers under 2^47 are, and so need no unbiasing. They
// report false, having changed nothing, for any others.

func (c *CPU) quickNormalize(s step) bool {
	sign := shiftRight(c.X[s.k()], 63)
	w := uint64(c.X[s.k()] ^ sign)
	field, coefficient := w>>coefficientBits, w&coefficientMask
	if field-coefficientBits >= indefiniteField-coefficientBits || coefficient == 0 {
		return false
	}
	n := uint64(coefficientBits - bits.Len64(coefficient))
	c.X[s.i()] = word.Word((field-n)<<coefficientBits|coefficient<<(n&63)) ^ sign
	c.B[s.j()] = word.Addr(n)
	c.B[0] = 0
	return true
}

// quickAdd adds Xk, or with flip all ones subtracts it.
func (c *CPU) quickAdd(s step, flip word.Word) bool {
	xj, xk := c.X[s.j()], c.X[s.k()]^flip
	sign, differ := shiftRight(xj, 63), int64((xj^xk)<<4)>>63
	a, b := xj^sign, xk^shiftRight(xk, 63)
	if a < b {
		sign ^= word.Word(differ) & word.Mask
	}
	a, b = max(a, b), min(a, b)
	field := a >> coefficientBits
	n := field - b>>coefficientBits
	// The shift rounds down, as a borrow from the lower half would.
	sum := int64(a&coefficientMask) + (int64(b&coefficientMask)^differ-differ)>>(n&63)
	if field >= indefiniteField-1 || n > coefficientBits && b != 0 || sum <= 0 {
		return false
	}
	carry := word.Word(sum) >> coefficientBits
	c.X[s.i()] = ((field+carry)<<coefficientBits | word.Word(sum)>>(carry&1)) ^ sign
	return true
}

func (c *CPU) quickMultiply(s step) bool {
	aSign, bSign := shiftRight(c.X[s.j()], 63), shiftRight(c.X[s.k()], 63)
	a, b := uint64(c.X[s.j()]^aSign), uint64(c.X[s.k()]^bSign)
	hi, lo := bits.Mul64(a<<(64-coefficientBits), b&coefficientMask)
	shift := a & b &^ hi >> (coefficientBits - 1) & 1
	a, b = a>>coefficientBits, b>>coefficientBits
	field := a + b - indefiniteField + coefficientBits - shift
	if max(a-1, b-1, field) >= indefiniteField-1 {
		return false
	}
	c.X[s.i()] = word.Word(field<<coefficientBits|hi<<shift|lo>>63&shift) ^ aSign ^ bSign
	return true
}
