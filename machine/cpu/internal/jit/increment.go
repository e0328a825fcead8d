package jit

import (
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	addrMask = int(word.AddrMask)
	addrSign = 1 << 17
)

func add18(a, b word.Addr) word.Addr {
	d := a - (b ^ word.AddrMask)
	return (d - d>>31) & word.AddrMask
}

// A carry says what rax still needs to be an 18-bit ones' complement sum.
type carry uint8

const (
	afterAdd  carry = iota // 777777 taken off, if it is as large
	afterStep              // the same, but seldom, as a positive constant was added
	afterSub               // 777777 added, if it is negative
)

// increment translates the instructions 50 to 77.
func (c *compiler) increment(in isa.Inst) {
	target := in.Op.Target()
	if target == isa.SB && in.I == 0 {
		return
	}
	sum, pending := c.sum(in)
	if target == isa.SX {
		c.x[in.I] = known{sum.value, sum.ok && sum.value < addrSign}
	} else if target == isa.SA {
		c.x[in.I] = known{}
	}
	switch {
	case target == isa.SA && in.I != 0:
		c.reference(in.I, sum, pending)
	case target == isa.SX && sum.ok:
		c.constant(xReg(in.I), uint64(int64(sum.value)<<46>>42)>>4)
	case target == isa.SX && pending == afterStep:
		c.immediate(cmp, dword, rax.operand(), addrSign)
		c.detour(aboveOrEqual, func() { c.extend(afterAdd) })()
		c.move(xReg(in.I), rax)
	case target == isa.SX:
		c.extend(pending)
		c.move(xReg(in.I), rax)
	default:
		if !sum.ok {
			if c.wrap(pending); pending == afterSub {
				c.immediate(and, dword, rax.operand(), addrMask)
			}
		}
		if target == isa.SB {
			c.setB(in.I, sum)
		} else {
			c.setA(0, sum)
		}
	}
}

// extend completes the sum in rax, and extends its sign to a word.
func (c *compiler) extend(pending carry) {
	c.wrap(pending)
	c.shift(shl, qword, rax, 46)
	c.shift(sar, qword, rax, 42)
	c.shift(shr, qword, rax, 4)
}

// sum works out an instruction's address if it can, and else starts it in rax.
func (c *compiler) sum(in isa.Inst) (known, carry) {
	form := in.Op.Form()
	minus := form == isa.AMinusB || form == isa.BMinusB
	second := c.b[in.K]
	if form <= isa.XPlusK {
		second = known{in.Const, !c.fetched}
	} else if minus {
		second.value ^= word.AddrMask
	}
	first, home := c.a[in.J], aReg(in.J)
	switch in.Op.Source() {
	case isa.SB:
		first, home = c.b[in.J], bReg(in.J)
	case isa.SX:
		first, home = c.x[in.J], xReg(in.J).operand()
	}
	if first.ok && second.ok {
		return known{add18(first.value, second.value), true}, afterAdd
	}
	if c.op(load, dword, rax, home); home.direct {
		c.immediate(and, dword, rax.operand(), addrMask)
	}
	switch {
	case second.ok:
		return known{}, c.addConstant(second.value)
	case form <= isa.XPlusK:
		c.op(load, qword, rcx, inState(fetchedField))
		c.shift(shr, qword, rcx, constantShift(c.parcel))
		c.immediate(and, dword, rcx.operand(), addrMask)
		c.regs(add, dword, rax, rcx)
		return known{}, afterAdd
	case minus:
		c.op(sub, dword, rax, bReg(in.K))
		return known{}, afterSub
	}
	c.op(add, dword, rax, bReg(in.K))
	return known{}, afterAdd
}

func (c *compiler) addConstant(k word.Addr) carry {
	if k >= addrSign {
		c.immediate(sub, dword, rax.operand(), int(k^word.AddrMask))
		return afterSub
	}
	if k != 0 {
		c.immediate(add, dword, rax.operand(), int(k))
	}
	return afterStep
}

// wrap completes the sum in the low 18 bits of rax. After a subtraction the
// flags must be intact, and the higher bits are left as rubbish.
func (c *compiler) wrap(pending carry) {
	if pending == afterSub {
		c.immediate(sbb, dword, rax.operand(), 0)
		return
	}
	if pending == afterStep {
		c.immediate(cmp, dword, rax.operand(), addrMask)
		c.detour(aboveOrEqual, func() { c.immediate(sub, dword, rax.operand(), addrMask) })()
		return
	}
	c.regs(load, dword, rcx, rax)
	c.immediate(sub, dword, rcx.operand(), addrMask)
	c.regs(cmovae, dword, rax, rcx)
}

// inField completes the sum in rax, and refuses the instruction if it is out
// of range. A sum that looks in range is complete already.
func (c *compiler) inField(pending carry) {
	c.immediate(cmp, dword, rax.operand(), int(c.f.fl))
	c.detour(aboveOrEqual, func() {
		if pending == afterSub {
			c.immediate(add, dword, rax.operand(), addrMask)
		} else {
			c.immediate(sub, dword, rax.operand(), addrMask)
		}
		c.immediate(cmp, dword, rax.operand(), int(c.f.fl))
		c.leaveIf(aboveOrEqual, refused)
	})()
}

// reference sets Ai, and loads or stores Xi.
func (c *compiler) reference(i uint8, address known, pending carry) {
	code, place := load, cell(address.value)
	if i >= 6 {
		code = store
	}
	switch {
	case !address.ok:
		c.inField(pending)
		if place = indexed(memoryReg, rax, 3, 0); code == store {
			c.compareByte(indexed(stateReg, rax, 0, marksField+int(c.f.ra)), fixed)
			c.leaveIf(equal, refused)
		}
	case address.value >= c.f.fl:
		c.leave(refused)
		return
	case code == store:
		c.mark(address.value, loose)
	}
	c.op(code, qword, xReg(i), place)
	c.setA(i, address)
}

// setA sets Ai to a known value, or else from rax.
func (c *compiler) setA(i uint8, v known) { c.set(&c.a[i], aReg(i), v) }

// setB is setA for Bi.
func (c *compiler) setB(i uint8, v known) {
	if i == 1 && !c.f.freeB1 && v != c.b[1] {
		c.f.freeB1, c.conflict = true, true
	}
	if i != 0 {
		c.set(&c.b[i], bReg(i), v)
	}
}

func (c *compiler) set(was *known, home operand, v known) {
	if !v.ok {
		c.op(store, dword, rax, home)
	} else if *was != v {
		c.storeConstant(home, uint32(v.value))
	}
	*was = v
}
