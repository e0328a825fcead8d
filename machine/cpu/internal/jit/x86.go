package jit

import "encoding/binary"

// A reg is a host register.
type reg uint8

const (
	rax reg = iota
	rcx
	rdx
	rbx
	rsp // as an index, none
	rbp
	rsi
	rdi
	r8
)

// An operand is a register, or memory at base + index<<scale + offset.
type operand struct {
	offset      int32
	base, index reg
	scale       uint8
	direct      bool
}

func (r reg) operand() operand { return operand{base: r, index: rsp, direct: true} }

func at(base reg, offset int) operand { return operand{offset: int32(offset), base: base, index: rsp} }

func indexed(base, index reg, scale uint8, offset int) operand {
	return operand{offset: int32(offset), base: base, index: index, scale: scale}
}

// A size is the REX prefix's choice of 32 or 64 bits.
type size uint8

const (
	dword size = 0
	qword size = 8
)

// An opcode has one byte, or 0F and another. Those named here take a register
// and then an operand.
type opcode uint16

const (
	addTo      opcode = 0x01 // the operand takes the sum
	add        opcode = 0x03
	or         opcode = 0x0B
	sbb        opcode = 0x1B
	and        opcode = 0x23
	sub        opcode = 0x2B
	xor        opcode = 0x33
	cmp        opcode = 0x3B
	test       opcode = 0x85
	store      opcode = 0x89
	load       opcode = 0x8B
	lea        opcode = 0x8D
	cmovae     opcode = 0x0F43
	imul       opcode = 0x0FAF
	highestBit opcode = 0x0FBD
)

// A direction is a kind of shift.
type direction uint8

const (
	ror direction = 1
	shl direction = 4
	shr direction = 5
	sar direction = 7
)

// A condition is a test of the host's flags. Its opposite is c^1.
type condition uint8

const (
	below        condition = 0x2 // also carry
	aboveOrEqual condition = 0x3
	equal        condition = 0x4
	notEqual     condition = 0x5
	less         condition = 0xC
	greaterEqual condition = 0xD
	lessOrEqual  condition = 0xE
	greater      condition = 0xF
	always       condition = 0x10
)

// An emitter assembles host code that will stand at origin in the buffer.
type emitter struct {
	code   []byte
	origin int
}

func (e *emitter) here() int         { return e.origin + len(e.code) }
func (e *emitter) bytes(b ...byte)   { e.code = append(e.code, b...) }
func (e *emitter) uint32(n uint32)   { e.code = binary.LittleEndian.AppendUint32(e.code, n) }
func isByte[T int | int32](n T) bool { return n >= -128 && n < 128 }

// op emits an instruction on a register and an operand.
func (e *emitter) op(code opcode, s size, r reg, o operand) {
	if rex := byte(s) | byte(r>>3<<2|o.index>>3<<1|o.base>>3); rex != 0 {
		e.bytes(0x40 | rex)
	}
	if code > 0xFF {
		e.bytes(0x0F)
	}
	e.bytes(byte(code))
	e.address(r, o)
}

func (e *emitter) address(r reg, o operand) {
	modrm := byte(r & 7 << 3)
	if o.direct {
		e.bytes(0xC0 | modrm | byte(o.base&7))
		return
	}
	if modrm |= 0x80; isByte(o.offset) {
		modrm ^= 0xC0
	}
	if o.index != rsp || o.base&7 == rsp {
		e.bytes(modrm|byte(rsp), o.scale<<6|byte(o.index&7<<3|o.base&7))
	} else {
		e.bytes(modrm | byte(o.base&7))
	}
	if isByte(o.offset) {
		e.bytes(byte(o.offset))
	} else {
		e.uint32(uint32(o.offset))
	}
}

// regs emits an instruction on two registers.
func (e *emitter) regs(code opcode, s size, r, other reg) { e.op(code, s, r, other.operand()) }

func (e *emitter) move(to, from reg) {
	if to != from {
		e.regs(load, qword, to, from)
	}
}

// immediate emits one of the arithmetic opcodes, add to cmp, with a constant.
func (e *emitter) immediate(code opcode, s size, o operand, n int) {
	if isByte(n) {
		e.op(0x83, s, reg(code>>3), o)
		e.bytes(byte(n))
	} else {
		e.op(0x81, s, reg(code>>3), o)
		e.uint32(uint32(n))
	}
}

// constant loads a register, and leaves the flags alone.
func (e *emitter) constant(r reg, n uint64) {
	if n>>32 != 0 {
		e.bytes(0x48|byte(r>>3), 0xB8|byte(r&7))
		e.code = binary.LittleEndian.AppendUint64(e.code, n)
		return
	}
	if r >= r8 {
		e.bytes(0x41)
	}
	e.bytes(0xB8 | byte(r&7))
	e.uint32(uint32(n))
}

func (e *emitter) storeConstant(o operand, n uint32) {
	e.op(0xC7, dword, 0, o)
	e.uint32(n)
}

func (e *emitter) compareByte(o operand, n byte) {
	e.op(0x80, dword, reg(cmp>>3), o)
	e.bytes(n)
}

func (e *emitter) shift(d direction, s size, r reg, n int) {
	if n != 0 {
		e.op(0xC1, s, reg(d), r.operand())
		e.bytes(byte(n))
	}
}

// shiftBy emits SHLX, SHRX or SARX on 64 bits.
func (e *emitter) shiftBy(d direction, to, from, count reg) {
	e.shiftFrom(d, to, from.operand(), count)
}

func (e *emitter) shiftFrom(d direction, to reg, from operand, count reg) {
	prefix := [...]byte{shl: 1, sar: 2, shr: 3}[d]
	e.bytes(0xC4, ^byte(to>>3<<7|from.index>>3<<6|from.base>>3<<5)&0xE0|2, 0x80|^byte(count)&15<<3|prefix, 0xF7)
	e.address(to, from)
}

// andNot sets to = ^complemented & other.
func (e *emitter) andNot(to, complemented, other reg) {
	e.bytes(0xC4, ^byte(to>>3<<7|other>>3<<5)&0xE0|2, 0x80|^byte(complemented)&15<<3, 0xF2)
	e.address(to, other.operand())
}

func (e *emitter) countOnes(to, from reg) {
	e.bytes(0xF3)
	e.regs(0x0FB8, qword, to, from)
}

// testBits sets the flags by some of an operand's low 32 bits.
func (e *emitter) testBits(o operand, mask uint32) {
	e.op(0xF7, dword, 0, o)
	e.uint32(mask)
}

func (e *emitter) multiplyBy(to, from reg, n uint32) {
	e.regs(0x69, qword, to, from)
	e.uint32(n)
}

// multiplyWide sets rdx and rax to the unsigned product of rax and r.
func (e *emitter) multiplyWide(r reg) { e.op(0xF7, qword, 4, r.operand()) }

// divideWide divides rdx and rax by r, and leaves the quotient in rax.
func (e *emitter) divideWide(r reg) { e.op(0xF7, qword, 6, r.operand()) }

// testBit copies a bit to the carry flag.
func (e *emitter) testBit(r reg, bit byte) {
	e.op(0x0FBA, qword, 4, r.operand())
	e.bytes(bit)
}

func (e *emitter) call(r routine) { e.op(0xFF, dword, 2, inState(routinesField+8*int(r))) }
func (e *emitter) jumpVia(r reg)  { e.op(0xFF, dword, 4, r.operand()) }
func (e *emitter) ret()           { e.bytes(0xC3) }

// branch emits a jump, and returns its end for aim.
func (e *emitter) branch(c condition) (site int) {
	if c == always {
		e.bytes(0xE9, 0, 0, 0, 0)
	} else {
		e.bytes(0x0F, 0x80|byte(c), 0, 0, 0, 0)
	}
	return e.here()
}

// aim points the jump that ends at site to a place in the buffer.
func (e *emitter) aim(site, to int) {
	binary.LittleEndian.PutUint32(e.code[site-e.origin-4:], uint32(to-site))
}
