package asm

import (
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// The three kinds of register.
type (
	A uint8
	B uint8
	X uint8
)

// A Reg is an A, B or X register.
type Reg interface{ reg() (set isa.Op, n uint8) }

func (r A) reg() (isa.Op, uint8) { return isa.SA, uint8(r) }
func (r B) reg() (isa.Op, uint8) { return isa.SB, uint8(r) }
func (r X) reg() (isa.Op, uint8) { return isa.SX, uint8(r) }

// The registers.
const (
	A0, A1, A2, A3, A4, A5, A6, A7 A = 0, 1, 2, 3, 4, 5, 6, 7
	B0, B1, B2, B3, B4, B5, B6, B7 B = 0, 1, 2, 3, 4, 5, 6, 7
	X0, X1, X2, X3, X4, X5, X6, X7 X = 0, 1, 2, 3, 4, 5, 6, 7
)

// An Op computes Xi from Xj and Xk.
type Op uint16

const (
	And    = Op(isa.And)    // BXi Xj*Xk
	Or     = Op(isa.Or)     // BXi Xj+Xk
	Xor    = Op(isa.Xor)    // BXi Xj-Xk
	AndNot = Op(isa.AndNot) // BXi -Xk*Xj
	Add    = Op(isa.Add)    // IXi Xj+Xk
	Sub    = Op(isa.Sub)    // IXi Xj-Xk
	FMul   = Op(isa.FMul)   // FXi Xj*Xk
	FDiv   = Op(isa.FDiv)   // FXi Xj/Xk
	DMul   = Op(isa.DMul)   // DXi Xj*Xk, which is also the 48-bit integer multiply
)

// A ShiftOp computes Xi from Xk, and reads or sets Bj.
type ShiftOp uint16

const (
	LX = ShiftOp(isa.LeftB)
	AX = ShiftOp(isa.RightB)
	NX = ShiftOp(isa.Normalize)
	UX = ShiftOp(isa.Unpack)
	PX = ShiftOp(isa.Pack)
)

// A Test is a condition on an X register. Its opposite is t^1.
type Test uint16

const (
	ZR = Test(isa.ZR)
	NZ = Test(isa.NZ)
	PL = Test(isa.PL)
	MI = Test(isa.MI)
)

// A FieldOp is a direct instruction of the compare/move unit.
type FieldOp uint16

const (
	DM = FieldOp(isa.DM)
	CC = FieldOp(isa.CC)
	CU = FieldOp(isa.CU)
)

// The longest fields of the compare/move unit, in 6-bit characters.
const (
	MaxDirect   = isa.MaxDirect
	MaxIndirect = isa.MaxIndirect
)

// A Field is where a string of 6-bit characters starts. First may pass 9.
type Field struct {
	At    Value
	First int
}

func (b *Builder) short(op isa.Op, i, j, k uint8) {
	if i|j|k > 7 {
		b.failf("there is no register %d", max(i, j, k))
	}
	b.put(isa.Inst{Op: op, I: i, J: j, K: k}.Bits(), 1)
}

func (b *Builder) long(op isa.Op, i, j uint8, k Value) {
	if i|j > 7 {
		b.failf("there is no register %d", max(i, j))
	}
	if b.parcel == isa.Parcels-1 {
		b.Align()
	}
	low := 15 * (2 - b.parcel)
	b.put(isa.Inst{Op: op, I: i, J: j}.Bits(), 2)
	b.Relocate(Value{codeLabel, int32(len(b.code) - 1)}, low, k)
}

// Op emits Xi = Xj op Xk.
func (b *Builder) Op(op Op, i, j, k X) { b.short(isa.Op(op), uint8(i), uint8(j), uint8(k)) }

// Copy emits BXi Xj.
func (b *Builder) Copy(i, j X) { b.short(isa.Copy, uint8(i), uint8(j), uint8(j)) }

// Shift emits an instruction of the form LXi Bj,Xk.
func (b *Builder) Shift(op ShiftOp, i X, j B, k X) { b.short(isa.Op(op), uint8(i), uint8(j), uint8(k)) }

// Left emits LXi n, which rotates. A negative n rotates to the right.
func (b *Builder) Left(i X, n int) { b.counted(isa.Left, i, (n%word.Bits+word.Bits)%word.Bits) }

// Right emits AXi n, which extends the sign.
func (b *Builder) Right(i X, n int) { b.counted(isa.Right, i, n) }

// Mask emits MXi n, which sets the n highest bits.
func (b *Builder) Mask(i X, n int) { b.counted(isa.Mask, i, n) }

func (b *Builder) counted(op isa.Op, i X, n int) {
	if n < 0 || n > 0o77 {
		b.failf("%d is not a count of bits", n)
	}
	b.short(op, uint8(i), uint8(n>>3&7), uint8(n&7))
}

// Set emits SAi, SBi or SXi of j+k, in 15 bits if k is the constant 0. With j
// = B0 it sets a register to k.
func (b *Builder) Set(i, j Reg, k Value) {
	if k == (Value{}) {
		b.SetSum(i, j, B0)
		return
	}
	set, ni := i.reg()
	from, nj := j.reg()
	b.long(set+(from-isa.SA)>>3, ni, nj, k)
}

// SetSum emits SAi, SBi or SXi of j+Bk.
func (b *Builder) SetSum(i, j Reg, k B) {
	set, ni := i.reg()
	from, nj := j.reg()
	b.short(set+[...]isa.Op{isa.APlusB, isa.BPlusB, isa.XPlusB}[(from-isa.SA)>>6], ni, nj, uint8(k))
}

// SetDiff emits SAi, SBi or SXi of j-Bk, where j is an A or a B register.
func (b *Builder) SetDiff(i, j Reg, k B) {
	set, ni := i.reg()
	switch from, nj := j.reg(); from {
	case isa.SA:
		b.short(set+isa.AMinusB, ni, nj, uint8(k))
	case isa.SB:
		b.short(set+isa.BMinusB, ni, nj, uint8(k))
	default:
		b.failf("no instruction subtracts a B register from an X register")
	}
}

// Jump emits EQ to, and ends the word.
func (b *Builder) Jump(to Value) {
	b.long(isa.EQ, 0, 0, to)
	b.Align()
}

// JumpIndexed emits JP Bi+k, and ends the word.
func (b *Builder) JumpIndexed(i B, k Value) {
	b.long(isa.JP, uint8(i), uint8(i), k)
	b.Align()
}

// JumpX emits a jump that is taken if Xj passes a test.
func (b *Builder) JumpX(t Test, j X, to Value) { b.long(isa.Op(t), 0, uint8(j), to) }

// RJ emits a return jump, and ends the word.
func (b *Builder) RJ(to Value) {
	b.long(isa.RJ, 0, 0, to)
	b.Align()
}

// XJ emits an exchange jump, in a word of its own.
func (b *Builder) XJ() { b.alone(isa.XJ, B0, Value{}) }

// PS emits a program stop, in a word of its own.
func (b *Builder) PS() { b.word(0) }

// IM emits a move by the descriptor at Bj+k, in a word of its own.
func (b *Builder) IM(j B, k Value) { b.alone(isa.IM, j, k) }

func (b *Builder) alone(op isa.Op, j B, k Value) {
	b.Align()
	b.long(op, 0, uint8(j), k)
	b.Align()
}

// Fields emits DM, which moves from f1 to f2, or CC or CU, which compare them.
// It returns the address of the instruction.
func (b *Builder) Fields(op FieldOp, length int, f1, f2 Field) Value {
	return b.describe(b.word, word.Word(op)<<51, length, MaxDirect, f1, f2)
}

// Descriptor adds to the data a descriptor for IM, and returns its address.
func (b *Builder) Descriptor(length int, from, to Field) Value {
	return b.describe(func(w word.Word) Value { return b.Data(w) }, 0, length, MaxIndirect, from, to)
}

func (b *Builder) describe(put func(word.Word) Value, op word.Word, length, limit int, f1, f2 Field) Value {
	if length < 0 || length > limit || f1.First < 0 || f2.First < 0 {
		b.failf("no compare/move instruction takes %d characters from positions %d and %d", length, f1.First, f2.First)
	}
	at := put(op | isa.Descriptor{Length: length, C1: f1.First % 10, C2: f2.First % 10}.Word())
	b.Relocate(at, 30, f1.At.Plus(f1.First/10))
	b.Relocate(at, 0, f2.At.Plus(f2.First/10))
	return at
}
