package gen

import (
	"math"
	"math/bits"

	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// coefficientLimit bounds the integers that the floating-point unit multiplies
// and divides exactly.
const coefficientLimit = 1 << 48

// guarded returns e, which leaves by g.slow if it has outgrown an integer.
func (g *generator) guarded(e *expr) *expr {
	if e.magnitude() < safeLimit {
		return e
	}
	checked := computed(max(e.lo, -smallLimit), min(e.hi, smallLimit), func(to asm.X) {
		g.load(to, e)
		g.Copy(asm.X0, to)
		g.Right(asm.X0, smallBits)
		g.JumpX(asm.NZ, asm.X0, g.to(g.slow))
	})
	checked.risky = true
	return checked
}

func (g *generator) add(l, r *expr) *expr {
	if l.isConstant() {
		l, r = r, l
	}
	lo, hi := l.lo+r.lo, l.hi+r.hi
	switch {
	case r.is(0):
		return l
	case l.isConstant() && math.Abs(lo) < safeLimit:
		return constant(l.n + r.n)
	case r.isConstant() && l.magnitude()+r.magnitude() < safeLimit:
		return g.plus(l, r.n)
	}
	return g.guarded(g.bits(asm.Add, l, r).within(lo, hi))
}

// plus returns e+n, which must fit an integer.
func (g *generator) plus(e *expr, n int64) *expr {
	sum := g.bits(asm.Add, e, constant(n)).within(e.lo+float64(n), e.hi+float64(n))
	if e.magnitude()+math.Abs(float64(n)) < shortLimit {
		sum.emit = func(to asm.X) {
			g.load(asm.X1, e)
			g.Set(to, asm.X1, asm.Abs(int(n)))
		}
	}
	sum.term, sum.addend = e, n
	return sum
}

// previous returns e-1. That of a subscript such as I + 1 costs no addition.
func (g *generator) previous(e *expr) *expr {
	switch {
	case e.term == nil:
		return g.plus(e, -1)
	case e.addend == 1:
		return e.term
	}
	return g.plus(e.term, e.addend-1)
}

func (g *generator) subtract(l, r *expr) *expr {
	if r.isConstant() {
		return g.add(l, constant(-r.n))
	}
	return g.guarded(g.bits(asm.Sub, l, r).within(l.lo-r.hi, l.hi-r.lo))
}

// plusZero puts Xj in Xi, turning minus zero to plus if it may be that.
func (g *generator) plusZero(i, j asm.X, signed bool) {
	if !signed {
		g.transfer(i, j)
		return
	}
	g.Mask(asm.X0, 0)
	g.Op(asm.Add, i, j, asm.X0)
}

func (e *expr) powerOfTwo() (shift int, ok bool) {
	return bits.TrailingZeros64(uint64(e.n)), e.isConstant() && e.n > 0 && e.n&(e.n-1) == 0
}

func (g *generator) multiply(l, r *expr) *expr {
	if l.isConstant() {
		l, r = r, l
	}
	lo := min(l.lo*r.lo, l.lo*r.hi, l.hi*r.lo, l.hi*r.hi)
	hi := max(l.lo*r.lo, l.lo*r.hi, l.hi*r.lo, l.hi*r.hi)
	most := max(-lo, hi)
	shift, isShift := r.powerOfTwo()
	switch {
	case r.is(1):
		return l
	case l.isConstant() && most < safeLimit:
		return constant(l.n * r.n)
	case isShift && most < safeLimit:
		return g.rotated(l, shift).within(lo, hi)
	case max(most, l.magnitude(), r.magnitude()) < coefficientLimit:
		return computed(lo, hi, func(to asm.X) {
			g.operands(l, r)
			g.Op(asm.DMul, to, asm.X1, asm.X2)
			g.plusZero(to, to, r.lo < 0 || l.lo < 0 && r.lo == 0)
		}, l, r)
	}
	e := computed(max(lo, -smallLimit), min(hi, smallLimit), func(to asm.X) {
		g.run("C.MUL", l, r)
		if most >= safeLimit {
			g.JumpX(asm.NZ, asm.X0, g.to(g.slow))
		}
		g.transfer(to, asm.X1)
	}, l, r)
	e.risky = e.risky || most >= safeLimit
	return e
}

// quotient returns l / r, towards zero. If remainder is not nil, computing it
// also stores the remainder there.
func (g *generator) quotient(l, r *expr, remainder *expr) *expr {
	if remainder == nil && r.isConstant() && r.n != 0 {
		if l.isConstant() {
			return constant(l.n / r.n)
		} else if r.n == 1 {
			return l
		}
	}
	signed := l.lo < 0 || r.lo < 0
	hi := math.Floor(l.magnitude() / max(r.lo, 1))
	lo := 0.0
	if signed {
		lo = -hi
	}
	mayFail := r.lo <= 0 && r.hi >= 0
	e := computed(lo, hi, func(to asm.X) {
		from := g.divide(l, r, mayFail, remainder != nil)
		if remainder != nil {
			g.Copy(asm.X6, asm.X3)
			g.write(remainder.at)
		}
		g.plusZero(to, from, signed)
	}, l, r)
	e.risky = e.risky || mayFail
	return e
}

// remainderCell returns a scratch word for the remainder of l / r.
func (g *generator) remainderCell(l, r *expr) *expr {
	most := min(l.magnitude(), max(r.magnitude()-1, 0))
	return cell(g.temporary(1), max(min(l.lo, 0), -most), most)
}

// divide emits a division. It returns the register of the quotient, which may
// be minus zero, and leaves the remainder, if wanted, in X3.
func (g *generator) divide(l, r *expr, mayFail, remainder bool) asm.X {
	if r.isConstant() && r.n > 1 && l.magnitude() < coefficientLimit/2 {
		g.load(asm.X1, l)
		g.byReciprocal(uint64(r.n), l.magnitude())
		if remainder {
			g.load(asm.X2, r)
		}
	} else {
		g.operands(l, r)
		if mayFail {
			g.JumpX(asm.ZR, asm.X2, g.zeroDivide())
		}
		if max(l.magnitude(), r.magnitude()) >= coefficientLimit {
			g.rj("C.DIV")
			return asm.X1
		}
		g.Shift(asm.PX, asm.X0, asm.B0, asm.X2)
		g.Shift(asm.NX, asm.X0, asm.B0, asm.X0)
		g.Shift(asm.PX, asm.X4, asm.B0, asm.X1)
		g.Op(asm.FDiv, asm.X4, asm.X4, asm.X0)
		g.Shift(asm.UX, asm.X4, asm.B7, asm.X4)
		g.Shift(asm.LX, asm.X4, asm.B7, asm.X4)
	}
	if remainder {
		g.Op(asm.DMul, asm.X0, asm.X4, asm.X2)
		g.Op(asm.Sub, asm.X3, asm.X1, asm.X0)
	}
	return asm.X4
}

// byReciprocal emits X4 = X1 / d, for a magnitude of X1 up to most, which is
// below 2**47. With n bits in the dividend and k in d-1, multiplying by
// 2**(n+k)/d rounded up, and dropping n+k bits, is exact.
func (g *generator) byReciprocal(d uint64, most float64) {
	n, k := bits.Len64(uint64(most)), bits.Len64(d-1)
	switch {
	case d&(d-1) == 0:
		g.Copy(asm.X4, asm.X1)
		g.Right(asm.X4, k)
	case 2*n+1 <= 48 && n+k < word.Bits:
		g.load(asm.X4, constant(int64(1<<(n+k)/d+1)))
		g.Op(asm.DMul, asm.X4, asm.X4, asm.X1)
		g.Right(asm.X4, n+k)
	default:
		hi, lo := bits.Mul64(1<<47, 1<<k)
		m, _ := bits.Div64(hi, lo, d)
		g.load(asm.X4, g.wordConstant(library.Packed(0, word.Word(m+1))))
		g.Shift(asm.PX, asm.X0, asm.B0, asm.X1)
		g.Op(asm.FMul, asm.X4, asm.X4, asm.X0)
		g.Shift(asm.UX, asm.X4, asm.B0, asm.X4)
		g.Right(asm.X4, k-1)
	}
}

// zeroDivide returns where to go on a division by zero.
func (g *generator) zeroDivide() asm.Value {
	if g.fault != nil {
		return g.to(g.fault)
	}
	return g.aside(func() { g.run("C.FAIL", g.shared("C.M.ZERO")) })
}

// rounded returns e without its last places digits, a half going away from zero.
func (g *generator) rounded(e *expr, places int) *expr {
	half := power(places) / 2
	if e.isConstant() {
		if e.n < 0 {
			half = -half
		}
		return constant((e.n + half) / power(places))
	}
	lo := e.lo
	if lo < 0 {
		lo -= float64(half)
	}
	sum := computed(lo, e.hi+float64(half), func(to asm.X) {
		g.operands(e, constant(half))
		if e.lo < 0 {
			g.Copy(asm.X0, asm.X1)
			g.Right(asm.X0, word.Bits-1)
			g.Op(asm.Xor, asm.X2, asm.X2, asm.X0)
		}
		g.Op(asm.Add, to, asm.X1, asm.X2)
	}, e)
	return g.quotient(sum, constant(power(places)), nil)
}

// magnitudeTo emits Xi = the magnitude of X1, for an i other than 0.
func (g *generator) magnitudeTo(i asm.X) {
	g.Copy(asm.X0, asm.X1)
	g.Right(asm.X0, word.Bits-1)
	g.Op(asm.Xor, i, asm.X1, asm.X0)
}

func (g *generator) absolute(e *expr) *expr {
	switch {
	case e.lo >= 0:
		return e
	case e.isConstant():
		return constant(-e.n)
	}
	return computed(0, e.magnitude(), func(to asm.X) {
		g.load(asm.X1, e)
		g.magnitudeTo(to)
	}, e)
}

// cut returns e with no more than the given digits. If it has more, it leaves
// by overflow or, if that is nil, loses the highest.
func (g *generator) cut(e *expr, digits int, overflow *exit) *expr {
	limit := power(min(max(digits, 0), smallDigits+1))
	switch {
	case e.magnitude() < float64(limit):
		return e
	case e.isConstant() && overflow == nil:
		return constant(e.n % limit)
	}
	return computed(max(min(e.lo, 0), float64(1-limit)), float64(limit-1), func(to asm.X) {
		g.operands(e, constant(limit))
		size := asm.X1
		if e.lo < 0 {
			size = asm.X3
			g.magnitudeTo(size)
		}
		g.Op(asm.Sub, asm.X0, size, asm.X2)
		if overflow != nil {
			g.JumpX(asm.PL, asm.X0, g.to(overflow))
		} else {
			fits := g.Label()
			g.JumpX(asm.MI, asm.X0, fits)
			g.rj("C.CUT")
			g.Bind(fits)
		}
		g.transfer(to, asm.X1)
	}, e)
}

// least returns the lesser of l and r.
func (g *generator) least(l, r *expr) *expr {
	return computed(min(l.lo, r.lo), min(l.hi, r.hi), func(to asm.X) {
		g.operands(l, r)
		g.Op(asm.Sub, asm.X1, asm.X1, asm.X2)
		g.Copy(asm.X0, asm.X1)
		g.Right(asm.X0, word.Bits-1)
		g.Op(asm.And, asm.X1, asm.X1, asm.X0)
		g.Op(asm.Add, to, asm.X1, asm.X2)
	}, l, r)
}

// ordinal returns e-1. Unless e is from 1 to limit it leaves for the address that
// outside returns, with e-1 in X1 and, unless it is a constant, limit in X2.
func (g *generator) ordinal(e, limit *expr, outside func() asm.Value) *expr {
	if e.isConstant() && e.lo >= 1 && e.hi <= limit.lo {
		return constant(e.n - 1)
	}
	return computed(0, limit.hi-1, func(to asm.X) {
		if limit.isConstant() && e.magnitude()+limit.hi < shortLimit-1 {
			g.load(asm.X1, g.previous(e))
			g.Set(asm.X0, asm.X1, asm.Abs(-int(limit.n)))
		} else {
			g.operands(g.previous(e), limit)
			g.Op(asm.Sub, asm.X0, asm.X1, asm.X2)
		}
		g.Op(asm.AndNot, asm.X0, asm.X0, asm.X1)
		g.JumpX(asm.PL, asm.X0, outside())
		g.transfer(to, asm.X1)
	}, e, limit)
}

// checked returns e-1, and aborts unless e is from 1 to limit. Without checks, e
// is taken to be at most reach.
func (g *generator) checked(e, limit *expr, reach int, what, name string) *expr {
	if !g.checks {
		return g.add(e.within(0, float64(reach)), constant(-1)).within(0, float64(reach-1))
	}
	return g.ordinal(e, limit, func() asm.Value {
		return g.aside(func() {
			g.Set(asm.B3, asm.B0, g.subject(subject{what, name, limit.n}))
			g.rj("C.RANGE")
		})
	})
}
