package jit

import (
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// compute translates the instructions 10 to 77.
func (c *compiler) compute(in isa.Inst) {
	switch op := in.Op; {
	case op >= isa.SA:
		c.increment(in)
		return
	case op.IsCMU():
		c.fields(in)
		c.x[0] = known{}
	case op <= isa.XorNot:
		c.boolean(in)
	case op <= isa.RightB:
		c.shifting(in)
	case op == isa.Add || op == isa.Sub:
		c.integer(in)
	case op == isa.Mask:
		c.constant(xReg(in.I), uint64(word.Mask&^(word.Mask>>in.JK())))
	case op == isa.Count:
		c.countOnes(xReg(in.I), xReg(in.K))
	case op <= isa.Pack:
		c.convert(in)
	case op != isa.NO:
		c.floating(in)
	}
	c.x[in.I] = known{}
}

// commute sets i = j code k, for an operation whose order does not matter.
func (c *compiler) commute(code opcode, i, j, k reg) {
	if i == k {
		j, k = k, j
	}
	c.move(i, j)
	c.regs(code, qword, i, k)
}

func (c *compiler) complement(r reg) { c.op(xor, qword, r, inState(maskField)) }
func (c *compiler) trim(r reg)       { c.op(and, qword, r, inState(maskField)) }

func (c *compiler) boolean(in isa.Inst) {
	i, j, k := xReg(in.I), xReg(in.J), xReg(in.K)
	switch in.Op {
	case isa.Copy:
		c.move(i, j)
	case isa.And:
		c.commute(and, i, j, k)
	case isa.Or:
		c.commute(or, i, j, k)
	case isa.Xor:
		c.commute(xor, i, j, k)
	case isa.Not:
		c.move(i, k)
		c.complement(i)
	case isa.AndNot:
		c.andNot(i, k, j)
	case isa.OrNot:
		c.andNot(i, j, k)
		c.complement(i)
	case isa.XorNot:
		c.commute(xor, i, j, k)
		c.complement(i)
	}
}

// withConstant returns the operands of an instruction, if one is known: the other first.
func (c *compiler) withConstant(in isa.Inst) (reg, known) {
	if c.x[in.J].ok {
		return xReg(in.K), c.x[in.J]
	}
	return xReg(in.J), c.x[in.K]
}

func (c *compiler) integer(in isa.Inst) {
	i, j, k := xReg(in.I), xReg(in.J), xReg(in.K)
	if other, n := c.withConstant(in); in.Op == isa.Add && n.ok {
		c.op(lea, qword, i, at(other, int(n.value)))
		c.op(cmp, qword, i, inState(maskField))
		c.detour(aboveOrEqual, func() { c.op(sub, qword, i, inState(maskField)) })()
		return
	}
	if in.Op == isa.Add {
		c.commute(add, i, j, k)
		c.move(rax, i)
		c.op(sub, qword, rax, inState(maskField))
		c.regs(cmovae, qword, i, rax)
		return
	}
	if i == k {
		c.move(rax, k)
		k = rax
	}
	c.move(i, j)
	c.regs(sub, qword, i, k)
	c.immediate(sbb, qword, i.operand(), 0)
	c.trim(i)
}

func (c *compiler) shifting(in isa.Inst) {
	i, k, count := xReg(in.I), xReg(in.K), c.b[in.J]
	switch {
	case in.Op == isa.Left:
		c.rotate(i, int(in.JK()))
		return
	case in.Op == isa.Right:
		c.shiftRight(i, int(in.JK()))
		return
	case count.ok && count.value <= 0o77:
		if c.move(i, k); in.Op == isa.LeftB {
			c.rotate(i, int(count.value))
		} else {
			c.shiftRight(i, int(count.value))
		}
		return
	}
	c.op(load, dword, rcx, bReg(in.J))
	c.immediate(cmp, dword, rcx.operand(), word.Bits+1)
	end := new(int)
	rejoin := c.detour(aboveOrEqual, func() {
		if in.Op == isa.RightB {
			c.immediate(xor, dword, rcx.operand(), addrMask)
		} else {
			// A short shift to the right is how a quotient becomes an integer.
			c.constant(rdx, uint64(addrMask))
			c.regs(sub, dword, rdx, rcx)
			c.immediate(cmp, dword, rdx.operand(), word.Bits)
			long := c.branch(aboveOrEqual)
			c.shiftRightBy(i, k, rdx)
			c.aim(c.branch(always), *end)
			c.aim(long, c.here())
		}
		c.move(rax, k)
		c.call(shiftRoutine)
		c.move(i, rax)
	})
	if in.Op == isa.LeftB {
		c.shiftBy(shl, rax, k, rcx)
		c.constant(rdx, word.Bits)
		c.regs(sub, dword, rdx, rcx)
		c.shiftBy(shr, i, k, rdx)
		c.regs(or, qword, i, rax)
		c.trim(i)
	} else {
		c.shiftRightBy(i, k, rcx)
	}
	rejoin()
	*end = c.here()
}

func (c *compiler) shiftRightBy(i, k, count reg) {
	c.move(i, k)
	c.shift(shl, qword, i, 4)
	c.shiftBy(sar, i, i, count)
	c.shift(shr, qword, i, 4)
}

func (c *compiler) rotate(r reg, n int) {
	if n %= word.Bits; n != 0 {
		c.move(rax, r)
		c.shift(shl, qword, r, n)
		c.shift(shr, qword, rax, word.Bits-n)
		c.regs(or, qword, r, rax)
		c.trim(r)
	}
}

func (c *compiler) shiftRight(r reg, n int) {
	if n != 0 {
		c.shift(shl, qword, r, 4)
		c.shift(sar, qword, r, n)
		c.shift(shr, qword, r, 4)
	}
}
