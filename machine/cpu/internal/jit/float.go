package jit

import (
	"math"

	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The routines for floating point take one of these in rcx.
const (
	upperHalf = iota
	lowerHalf
	rounded
)

// sign fills a host register with the sign of x.
func (c *compiler) sign(to, x reg) {
	c.testBit(x, word.Bits-1)
	c.regs(sbb, qword, to, to)
}

// exponentField gets the biased exponent of the magnitude of x. It leaves the sign in rdx.
func (c *compiler) exponentField(to, x reg) {
	c.sign(rdx, x)
	c.move(to, x)
	c.shift(shr, qword, to, coefficientBits)
	c.regs(xor, dword, to, rdx)
	c.immediate(and, dword, to.operand(), 0o3777)
}

// convert translates normalize, unpack and pack.
func (c *compiler) convert(in isa.Inst) {
	i, k, integer := xReg(in.I), xReg(in.K), c.packed[in.K]
	c.packed[in.I] = in.Op == isa.Pack && in.J == 0
	switch {
	case in.Op == isa.Normalize && integer:
		c.normalizeInteger(in)
		return
	case in.Op <= isa.RoundNormalize:
		c.callRoutines(in.Op == isa.Normalize, quickNormalizeRoutine, normalizeRoutine, int(in.Op-isa.Normalize)>>3, func() { c.move(rdx, k) })
		c.move(i, rdx)
		c.setB(in.J, known{})
		return
	case in.Op == isa.Pack && in.J == 0:
		c.sign(rdx, k)
		c.op(xor, qword, rdx, inState(integerField))
	case in.Op == isa.Pack:
		c.sign(rdx, k)
		c.op(load, dword, rax, bReg(in.J))
		c.immediate(and, dword, rax.operand(), 0o3777)
		c.immediate(xor, dword, rax.operand(), bias)
		c.shift(shl, qword, rax, coefficientBits)
		c.regs(xor, qword, rdx, rax)
	case in.J == 0:
		c.sign(rdx, k)
	default:
		c.exponentField(rax, k)
		c.immediate(sub, dword, rax.operand(), bias)
		c.immediate(and, dword, rax.operand(), addrMask)
		c.setB(in.J, known{})
	}
	c.op(and, qword, rdx, inState(exponentField))
	c.move(i, k)
	c.op(and, qword, i, inState(coefficientField))
	c.regs(or, qword, i, rdx)
}

func (c *compiler) floating(in isa.Inst) {
	r, precision := addRoutine, int(in.Op-isa.FAdd)>>4
	switch in.Op {
	case isa.FMul:
		if c.packed[in.J] || c.packed[in.K] {
			c.upperProduct(in)
			return
		}
		r, precision = multiplyRoutine, upperHalf
	case isa.RMul:
		r, precision = multiplyRoutine, rounded
	case isa.DMul:
		c.integerMultiply(in)
		return
	case isa.FDiv:
		if c.packed[in.J] {
			c.integerQuotient(in)
			return
		}
		r, precision = divideRoutine, upperHalf
	case isa.RDiv:
		r, precision = divideRoutine, rounded
	}
	c.callFloating(in, r, precision)
}

func (c *compiler) callFloating(in isa.Inst, r routine, precision int) {
	quick := quickAddRoutine
	if r == multiplyRoutine {
		quick = quickMultiplyRoutine
	}
	c.callRoutines(r != divideRoutine && precision == upperHalf, quick, r, precision, func() {
		c.move(rax, xReg(in.J))
		if c.move(rdx, xReg(in.K)); r == addRoutine && in.Op&0o010 != 0 {
			c.complement(rdx)
		}
	})
	c.move(xReg(in.I), rax)
	c.packed[in.I] = false
}

// callRoutines calls the general routine with a variant in rcx; if there is a
// quick one, only after that has refused.
func (c *compiler) callRoutines(hasQuick bool, quick, general routine, variant int, operands func()) {
	callGeneral := func() {
		operands()
		c.constant(rcx, uint64(variant))
		c.call(general)
		c.leaveIf(below, refused)
	}
	if !hasQuick {
		callGeneral()
		return
	}
	operands()
	c.call(quick)
	c.detour(below, callGeneral)()
}

// integerMultiply translates 42, whose operands are mostly small positive integers.
// If their sum fits a coefficient, they are not both normalized.
func (c *compiler) integerMultiply(in isa.Inst) {
	i, j, k := xReg(in.I), xReg(in.J), xReg(in.K)
	other, n := c.withConstant(in)
	if n.ok {
		c.immediate(cmp, qword, other.operand(), math.MaxInt32)
	} else {
		c.op(lea, qword, rax, indexed(j, k, 0, 0))
		c.op(cmp, qword, rax, inState(coefficientField))
	}
	end := new(int)
	rejoin := c.detour(aboveOrEqual, func() { c.signedMultiply(in, end) })
	if n.ok {
		c.multiplyBy(i, other, uint32(n.value))
	} else {
		c.commute(imul, i, j, k)
		c.op(and, qword, i, inState(coefficientField))
	}
	rejoin()
	*end = c.here()
}

// signedMultiply is the rest of integerMultiply, whose code ends at end.
func (c *compiler) signedMultiply(in isa.Inst, end *int) {
	i, j, k := xReg(in.I), xReg(in.J), xReg(in.K)
	c.magnitude(rax, rcx, j)
	c.magnitude(rdx, rsi, k)
	c.regs(xor, qword, rcx, rsi)
	c.commute(or, rsi, rax, rdx)
	c.shift(shr, qword, rsi, coefficientBits-1)
	large := c.branch(notEqual)
	c.commute(imul, i, rax, rdx)
	c.op(and, qword, i, inState(coefficientField))
	c.regs(xor, qword, i, rcx)
	c.aim(c.branch(always), *end)
	c.aim(large, c.here())
	c.callFloating(in, multiplyRoutine, lowerHalf)
}

// magnitude gets the magnitude of x, and a word full of its sign.
func (c *compiler) magnitude(to, sign, x reg) {
	c.sign(sign, x)
	c.trim(sign)
	c.commute(xor, to, x, sign)
}

// unpacked gets x without the exponent that PX gives a positive integer.
func (c *compiler) unpacked(to, x reg) {
	c.move(to, x)
	c.op(xor, qword, to, inState(integerField))
}

// upperProduct translates 40 where it seems to multiply packed integers, as a
// division by a reciprocal does. Two that are both normalized are left to the routine.
func (c *compiler) upperProduct(in isa.Inst) {
	c.unpacked(rax, xReg(in.J))
	c.unpacked(rdx, xReg(in.K))
	c.commute(and, rcx, rax, rdx)
	c.regs(add, qword, rcx, rcx)
	c.regs(or, qword, rcx, rax)
	c.regs(or, qword, rcx, rdx)
	c.shift(shr, qword, rcx, coefficientBits)
	rejoin := c.detour(notEqual, func() { c.callFloating(in, multiplyRoutine, upperHalf) })
	c.shift(shl, qword, rax, 64-coefficientBits)
	c.multiplyWide(rdx)
	c.constant(xReg(in.I), (bias+coefficientBits)<<coefficientBits)
	c.regs(or, qword, xReg(in.I), rdx)
	rejoin()
	c.packed[in.I] = false
}

// integerQuotient translates 44 where it seems to divide a packed integer by one
// that has been normalized. Neither is negative, and both are below 2**47.
func (c *compiler) integerQuotient(in isa.Inst) {
	const least = bias - coefficientBits // of the divisor's exponent
	general := func() { c.callFloating(in, divideRoutine, upperHalf) }
	c.unpacked(rax, xReg(in.J))
	c.move(rcx, xReg(in.K))
	c.shift(shr, qword, rcx, coefficientBits-1)
	c.immediate(sub, dword, rcx.operand(), 2*least+1)
	c.shift(ror, dword, rcx, 1) // which makes it large, unless the divisor is normalized
	c.immediate(cmp, dword, rcx.operand(), coefficientBits-1)
	otherDivisor := c.detour(aboveOrEqual, general)
	c.move(rdx, rax)
	c.shift(shr, qword, rdx, coefficientBits-1)
	otherDividend := c.detour(notEqual, general)
	c.move(rsi, xReg(in.K))
	c.op(and, qword, rsi, inState(coefficientField))
	c.move(rdx, rax)
	c.shift(shr, qword, rdx, 64-coefficientBits)
	c.shift(shl, qword, rax, coefficientBits)
	c.divideWide(rsi)
	i := xReg(in.I)
	c.constant(i, bias-2)
	c.regs(sub, dword, i, rcx)
	c.shift(shl, qword, i, coefficientBits)
	c.regs(or, qword, i, rax)
	otherDivisor()
	otherDividend()
	c.packed[in.I] = false
}

// normalizeInteger translates 24 where its operand seems to be a packed integer
// that is positive and not yet normalized.
func (c *compiler) normalizeInteger(in isa.Inst) {
	c.unpacked(rdx, xReg(in.K))
	c.op(lea, qword, rcx, at(rdx, -1))
	c.regs(or, qword, rcx, rdx)
	c.shift(shr, qword, rcx, coefficientBits-1)
	rejoin := c.detour(notEqual, func() {
		c.callRoutines(false, 0, normalizeRoutine, 0, func() { c.move(rdx, xReg(in.K)) })
	})
	c.regs(highestBit, qword, rcx, rdx)
	c.constant(rax, coefficientBits-1)
	c.regs(sub, dword, rax, rcx)
	c.shiftBy(shl, rdx, rdx, rax)
	c.immediate(add, dword, rcx.operand(), bias-coefficientBits)
	c.shift(shl, qword, rcx, coefficientBits)
	c.regs(or, qword, rdx, rcx)
	rejoin()
	c.move(xReg(in.I), rdx)
	c.setB(in.J, known{})
}
