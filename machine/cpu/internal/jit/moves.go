package jit

import (
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The parts of a descriptor.
const (
	sourceShift, sourcePositionShift = 30, 22
	targetShift, targetPositionShift = 0, 18

	sourceBits word.Word = word.Word(word.AddrMask)<<sourceShift | 0o17<<sourcePositionShift
	targetBits word.Word = word.Word(word.AddrMask)<<targetShift | 0o17<<targetPositionShift
	lengthBits word.Word = 0o777<<48 | 0o17<<26
)

// A habit is what the interpreter has seen in a descriptor that IM uses. One
// that is built for a table element keeps its length, and often its target.
type habit struct {
	at           word.Addr // absolute
	last, varied word.Word
}

// Moved is told of each descriptor that the interpreter gives IM, by absolute address.
func (t *Translator) Moved(at word.Addr, descriptor word.Word) {
	h := &t.habits[int(at)%len(t.habits)]
	if h.at != at {
		*h = habit{at: at, last: descriptor}
	}
	h.last, h.varied = descriptor, h.varied|(h.last^descriptor)
}

// habitual translates an IM whose descriptor changes, if its length has not.
// The code leaves a descriptor that breaks the habit, or has a field near an
// end of memory or near code, to the general routine.
func (c *compiler) habitual(at word.Addr) bool {
	h := c.t.habits[int(c.f.ra+at)%len(c.t.habits)]
	if h.at != c.f.ra+at {
		h = habit{last: c.mem[at], varied: sourceBits | targetBits}
	}
	d := isa.ParseDescriptor(h.last)
	n, varying := words(charsPerWord-1, d.Length), sourceBits|targetBits
	if h.varied&lengthBits != 0 || d.Length == 0 || n > maxInlineMove+1 || n+2 >= int(c.f.fl) {
		return false
	}
	if h.varied&targetBits == 0 && c.holds(d.K2, d.C2, d.Length) {
		n, varying = words(d.C2, d.Length), sourceBits
	}
	var rejoins []func()
	unusual := func(when condition) {
		rejoins = append(rejoins, c.detour(when, func() {
			c.op(load, qword, rax, cell(at))
			c.callFields(isa.IM, refused)
			c.ticks, c.extra = -n, -n
			c.count()
		}))
	}
	c.constant(rax, uint64(h.last&^varying))
	c.op(xor, qword, rax, cell(at))
	c.constant(rcx, uint64(^varying))
	c.regs(test, qword, rax, rcx)
	unusual(notEqual)
	c.characterPosition(rcx, sourcePositionShift, unusual)
	c.move(rsi, rax)
	c.shift(shr, qword, rsi, sourceShift)
	c.immediate(sub, dword, rsi.operand(), 1)
	c.immediate(cmp, dword, rsi.operand(), int(c.f.fl)-n-1)
	unusual(aboveOrEqual)
	if varying == sourceBits {
		c.gather(d, n)
	} else {
		c.scatter(d.Length, n, unusual)
	}
	c.regs(xor, dword, xReg(0), xReg(0))
	for _, rejoin := range rejoins {
		rejoin()
	}
	c.ticks, c.extra = c.ticks+n, c.extra+n
	return true
}

// characterPosition gets a character position from the descriptor in rax.
func (c *compiler) characterPosition(to reg, shift int, unusual func(condition)) {
	c.regs(load, dword, to, rax)
	c.shift(shr, dword, to, shift)
	c.immediate(and, dword, to.operand(), 0o17)
	c.immediate(cmp, dword, to.operand(), charsPerWord)
	unusual(aboveOrEqual)
}

// align starts the source at the character that falls on position 0 of the
// target. It follows the subtraction of the target's position from the source's
// in rcx, and leaves the shifts for window in rcx and rdx.
func (c *compiler) align() {
	c.regs(sbb, dword, rdx, rdx)
	c.op(lea, dword, rsi, indexed(rsi, rdx, 0, 1))
	c.immediate(and, dword, rdx.operand(), charsPerWord)
	c.regs(add, dword, rcx, rdx)
	c.shifts()
}

func (c *compiler) shifts() {
	c.op(lea, dword, rcx, indexed(rcx, rcx, 1, 0))
	c.regs(add, dword, rcx, rcx)
	c.constant(rdx, word.Bits)
	c.regs(sub, dword, rdx, rcx)
}

// window loads rax with the ten characters that start in the word so many past
// the one that rsi counts, under rubbish. It spoils X0.
func (c *compiler) window(past int) {
	c.shiftFrom(shl, rax, indexed(memoryReg, rsi, 3, 8*past), rcx)
	c.shiftFrom(shr, xReg(0), indexed(memoryReg, rsi, 3, 8*past+8), rdx)
	c.regs(or, qword, rax, xReg(0))
}

// merge stores the bits of rax that a mask selects.
func (c *compiler) merge(to, mask operand) {
	c.op(xor, qword, rax, to)
	c.op(and, qword, rax, mask)
	c.op(xor, qword, rax, to)
	c.op(store, qword, rax, to)
}

// gather moves to the n words of d's target. The source's position is in rcx,
// and its address less one in rsi.
func (c *compiler) gather(d isa.Descriptor, n int) {
	past := 0
	if d.C2 == 0 {
		past = 1
		c.shifts()
	} else {
		c.immediate(sub, dword, rcx.operand(), d.C2)
		c.align()
	}
	for i := range n {
		to := d.K2 + word.Addr(i)
		from, end := max(d.C2-i*charsPerWord, 0), min(d.C2+d.Length-i*charsPerWord, charsPerWord)
		c.mark(to, loose)
		if c.window(past + i); end-from < charsPerWord {
			c.merge(cell(to), span(from, end))
			continue
		}
		c.trim(rax)
		c.op(store, qword, rax, cell(to))
	}
}

// scatter is gather for a target that varies too. It always stores the n words
// that the length may reach, as the host could not predict whether the last is
// needed, and gives back the time of that one if it is not.
func (c *compiler) scatter(length, n int, unusual func(condition)) {
	const position, target = r8 + 6, r8 + 7 // borrowed
	c.characterPosition(rdx, targetPositionShift, unusual)
	c.immediate(and, dword, rax.operand(), addrMask)
	c.immediate(cmp, dword, rax.operand(), int(c.f.fl)-n)
	unusual(greater)
	for i := 0; i < n; i += 4 {
		c.testBits(indexed(stateReg, rax, 0, marksField+int(c.f.ra)+i), fixed*0x01010101>>(8*max(i+4-n, 0)))
		unusual(notEqual)
	}
	c.op(store, qword, position, inState(savedField))
	c.op(store, qword, target, inState(savedField+8))
	c.move(position, rdx)
	c.op(lea, qword, target, indexed(memoryReg, rax, 3, 0))
	c.immediate(cmp, dword, rdx.operand(), (n-1)*charsPerWord-length+1)
	c.regs(sbb, qword, rax, rax)
	c.regs(sub, qword, ticksReg, rax)
	c.op(addTo, qword, rax, inState(extraField))
	c.regs(sub, dword, rcx, rdx)
	c.align()
	head := func(n int) operand { return indexed(stateReg, position, 3, headsField+8*(charsPerWord+n)) }
	for i := range n {
		to, left := at(target, 8*i), length-i*charsPerWord
		switch c.window(i); {
		case i == 0:
			c.op(load, qword, xReg(0), head(min(left, charsPerWord)))
			c.op(xor, qword, xReg(0), head(0))
			c.merge(to, xReg(0).operand())
		case left < charsPerWord:
			c.merge(to, head(left))
		default:
			c.trim(rax)
			c.op(store, qword, rax, to)
		}
	}
	c.op(load, qword, position, inState(savedField))
	c.op(load, qword, target, inState(savedField+8))
}
