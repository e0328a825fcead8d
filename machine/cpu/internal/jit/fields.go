package jit

import (
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	// A longer move or comparison is left to the loop of a routine.
	maxInlineMove    = 13
	maxInlineCompare = 4

	tableWords = 8  // of collating weights
	opShift    = 51 // of a direct instruction's code
)

func words(position, n int) int { return (position + n + charsPerWord - 1) / charsPerWord }

// fields translates a compare/move instruction. Where its fields are known,
// that is only the shifts and masks that they need.
func (c *compiler) fields(in isa.Inst) {
	w := c.word &^ (word.Mask >> opShift << opShift)
	if in.Op == isa.IM {
		base := c.b[in.J]
		at := add18(base.value, in.Const)
		if known := base.ok && at < c.f.fl; !known || c.changes(at) {
			if !known || !c.habitual(at) {
				c.indirect(in)
			}
			return
		}
		c.mark(at, fixed)
		w = c.mem[at]
	}
	d := isa.ParseDescriptor(w)
	switch compares := in.Op >= isa.CC; {
	case !c.holds(d.K1, d.C1, d.Length) || !c.holds(d.K2, d.C2, d.Length):
	case !compares && words(d.C2, d.Length) <= maxInlineMove:
		c.moveInline(d)
		return
	case compares && words(0, d.Length) <= maxInlineCompare:
		c.compareInline(d, in.Op == isa.CC)
		return
	}
	c.constant(rax, uint64(w))
	c.callFields(in.Op, refused)
}

// holds reports whether a string of characters is a proper one within the field.
func (c *compiler) holds(at word.Addr, position, n int) bool {
	return n > 0 && position < charsPerWord && int(at)+words(position, n) <= int(c.f.fl)
}

func (c *compiler) indirect(in isa.Inst) {
	c.op(load, dword, rax, bReg(in.J))
	c.inField(c.addConstant(in.Const))
	c.op(load, qword, rax, indexed(memoryReg, rax, 3, 0))
	c.callFields(isa.IM, refused)
}

// storedFields does a word that changes, as long as it is the same operation.
func (c *compiler) storedFields(op isa.Op) {
	c.constant(rax, uint64(op)<<opShift)
	c.op(xor, qword, rax, cell(c.p))
	c.move(rcx, rax)
	c.shift(shr, qword, rcx, opShift)
	c.leaveIf(notEqual, refusedFetch)
	c.callFields(op, refusedFetch)
	c.ticks += instructionTicks
}

// callFields has a routine carry out the descriptor in rax.
func (c *compiler) callFields(op isa.Op, refusal exitKind) {
	if op <= isa.DM {
		c.call(moveRoutine)
	} else {
		if op == isa.CC {
			c.checkTable(refusal)
		}
		c.constant(rcx, uint64(isa.CU-op))
		c.call(compareRoutine)
	}
	c.leaveIf(below, refusal)
}

func (c *compiler) checkTable(refusal exitKind) {
	c.immediate(cmp, dword, aReg(0), int(c.f.fl)-tableWords)
	c.leaveIf(greater, refusal)
}

// fetch loads n characters, from a count of characters past the word at, and
// shifts the first to a position. The rest of the register is rubbish.
func (c *compiler) fetch(to reg, at word.Addr, skip, n, position int) {
	at, skip = at+word.Addr(skip/charsPerWord), skip%charsPerWord
	by := (skip - position) * charBits
	if c.op(load, qword, to, cell(at)); by < 0 {
		c.shift(shr, qword, to, -by)
		return
	}
	if c.shift(shl, qword, to, by); skip+n > charsPerWord {
		c.op(load, qword, rsi, cell(at+1))
		c.shift(shr, qword, rsi, word.Bits-by)
		c.regs(or, qword, to, rsi)
	}
}

func (c *compiler) moveInline(d isa.Descriptor) {
	to := d.K2
	for done, position := 0, d.C2; done < d.Length; to, position = to+1, 0 {
		n := min(d.Length-done, charsPerWord-position)
		c.mark(to, loose)
		c.fetch(rax, d.K1, d.C1+done, n, position)
		if n < charsPerWord {
			c.op(load, qword, rdx, cell(to))
			c.regs(xor, qword, rax, rdx)
			c.op(and, qword, rax, span(position, position+n))
			c.regs(xor, qword, rax, rdx)
		} else if d.C1 != d.C2 {
			c.trim(rax)
		}
		c.op(store, qword, rax, cell(to))
		done += n
	}
	c.regs(xor, dword, xReg(0), xReg(0))
	c.ticks, c.extra = c.ticks+int(to-d.K2), c.extra+int(to-d.K2)
}

// compareInline counts the time of all its words, and gives back that of any
// after the first difference.
func (c *compiler) compareInline(d isa.Descriptor, collated bool) {
	if collated {
		c.checkTable(refused)
	}
	total, end := words(0, d.Length), new(int)
	for i := range total {
		left := d.Length - i*charsPerWord
		n := min(left, charsPerWord)
		c.fetch(rax, d.K1+word.Addr(i), d.C1, n, 0)
		c.fetch(rdx, d.K2+word.Addr(i), d.C2, n, 0)
		c.op(and, qword, rax, span(0, n))
		c.op(and, qword, rdx, span(0, n))
		c.regs(cmp, qword, rax, rdx)
		c.detour(notEqual, func() { c.difference(left, total-1-i, collated, end) })()
	}
	c.regs(xor, dword, xReg(0), xReg(0))
	*end = c.here()
	c.ticks, c.extra = c.ticks+total, c.extra+total
}

// difference sets X0 from the words in rax and rdx and goes to end, unless
// their characters differ only in code and not in weight.
func (c *compiler) difference(left, unused int, collated bool, end *int) {
	c.constant(rcx, uint64(left))
	same := 0
	if collated {
		c.call(weighRoutine)
		same = c.branch(below)
	} else {
		c.call(differRoutine)
	}
	c.ticks, c.extra = -unused, -unused
	c.count()
	c.aim(c.branch(always), *end)
	if collated {
		c.aim(same, c.here())
	}
}
