package jit

import (
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// jump translates the instructions 00 to 07, and reports whether execution may
// go on to the next.
func (c *compiler) jump(in isa.Inst) (onward bool) {
	switch {
	case in.Op == isa.RJ && in.Const+1 < c.f.fl:
		c.mark(in.Const, loose)
		c.constant(rax, uint64(returnJump|int(c.p+1))<<30)
		c.op(store, qword, rax, cell(in.Const))
		c.goTo(in.Const + 1)
	case in.Op == isa.JP && c.b[in.I].ok:
		c.goTo(add18(c.b[in.I].value, in.Const))
	case in.Op == isa.JP:
		c.op(load, dword, rax, bReg(in.I))
		c.inField(c.addConstant(in.Const))
		c.regs(load, dword, rcx, rax)
		c.computedJump()
	case in.Op == isa.EQ && in.I == in.J:
		c.goTo(in.Const)
	case in.Op >= isa.ZR:
		c.conditional(in)
		return true
	default:
		c.leave(refused)
	}
	return false
}

// goTo jumps without condition.
func (c *compiler) goTo(to word.Addr) {
	if to >= c.f.fl {
		c.leave(refused)
		return
	}
	c.ticks += instructionTicks
	backward, returns := to <= c.p, isReturn(c.mem[to])
	if backward || !returns {
		c.count()
	}
	c.p, c.parcel = to, 0
	switch {
	case returns:
		// A copy of the return here is quicker, and the host predicts it better.
		if backward {
			c.leaveIf(lessOrEqual, looped)
		}
		c.storedJump()
	case backward:
		c.link(greater, to)
		c.leave(looped)
	default:
		c.link(always, to)
	}
}

// storedJump does a word that changes, such as the entry word of a subroutine,
// as long as it begins with EQ.
func (c *compiler) storedJump() {
	c.op(load, qword, rcx, cell(c.p))
	c.shift(shr, qword, rcx, 30)
	c.immediate(sub, dword, rcx.operand(), returnJump)
	c.immediate(cmp, dword, rcx.operand(), int(c.f.fl))
	c.leaveIf(aboveOrEqual, refusedFetch)
	c.computedJump()
}

// computedJump goes to the address in rcx, which is in the field.
func (c *compiler) computedJump() {
	c.ticks += instructionTicks
	c.count()
	c.leaveIf(lessOrEqual, computed)
	c.op(load, dword, rax, indexed(stateReg, rcx, 2, entriesField+4*int(c.f.ra)))
	c.op(add, qword, rax, inState(codeField))
	c.jumpVia(rax)
}

func (c *compiler) conditional(in isa.Inst) {
	if in.Const >= c.f.fl {
		c.leaveIf(c.test(in), refused)
		c.ticks += instructionTicks
		return
	}
	c.ticks += instructionTicks
	c.count()
	taken := c.test(in)
	if in.Const > c.p {
		c.link(taken, in.Const)
		return
	}
	skip, p := c.branch(taken^1), c.p
	c.regs(test, qword, ticksReg, ticksReg)
	c.link(greater, in.Const)
	c.p = in.Const
	c.leave(looped)
	c.p = p
	c.aim(skip, c.here())
}

// test sets the flags for a conditional jump, and returns when it is taken.
func (c *compiler) test(in isa.Inst) condition {
	x, opposite := xReg(in.J), condition(in.Op&1)
	switch in.Op {
	case isa.ZR, isa.NZ:
		c.op(lea, qword, rax, at(x, 1))
		c.op(test, qword, rax, inState(nonZeroField))
		return equal ^ opposite
	case isa.PL, isa.MI:
		c.testBit(x, word.Bits-1)
		return aboveOrEqual ^ opposite
	case isa.IR, isa.OR:
		c.exponentField(rcx, x)
		c.immediate(cmp, dword, rcx.operand(), 0o3777)
		return notEqual ^ opposite
	case isa.DF, isa.ID:
		c.exponentField(rcx, x)
		c.immediate(cmp, dword, rcx.operand(), 0o1777)
		return notEqual ^ opposite
	}
	opposite = condition(in.Op >> 3 & 1)
	c.op(load, dword, rax, bReg(in.I))
	if in.Op <= isa.NE {
		c.op(cmp, dword, rax, bReg(in.J))
		return equal ^ opposite
	}
	// At the top of a host register, 18 bits compare as signed, with -0 under +0.
	c.op(load, dword, rcx, bReg(in.J))
	c.shift(shl, dword, rax, 32-18)
	c.shift(shl, dword, rcx, 32-18)
	c.regs(cmp, dword, rax, rcx)
	return greaterEqual ^ opposite
}
