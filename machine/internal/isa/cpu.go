// Package isa holds the opcode tables of the central and peripheral
// processors. The processors, the assembler and the disassembler all read
// them, so they cannot disagree about a code, a length or a syntax.
package isa

import "github.com/greenbar-sim/greenbar/machine/word"

// An Op is a central processor operation: the three octal digits fmi, with i
// zero where it names a register.
type Op uint16

// The central processor's operations. Those that set a register to an address
// are the sum of SA, SB or SX and one of the forms below.
const (
	PS Op = 0o000
	RJ Op = 0o010
	RE Op = 0o011
	WE Op = 0o012
	XJ Op = 0o013
	JP Op = 0o020
	ZR Op = 0o030
	NZ Op = 0o031
	PL Op = 0o032
	MI Op = 0o033
	IR Op = 0o034
	OR Op = 0o035
	DF Op = 0o036
	ID Op = 0o037
	EQ Op = 0o040
	NE Op = 0o050
	GE Op = 0o060
	LT Op = 0o070

	Copy   Op = 0o100
	And    Op = 0o110
	Or     Op = 0o120
	Xor    Op = 0o130
	Not    Op = 0o140
	AndNot Op = 0o150
	OrNot  Op = 0o160
	XorNot Op = 0o170

	Left           Op = 0o200
	Right          Op = 0o210
	LeftB          Op = 0o220
	RightB         Op = 0o230
	Normalize      Op = 0o240
	RoundNormalize Op = 0o250
	Unpack         Op = 0o260
	Pack           Op = 0o270

	FAdd Op = 0o300
	FSub Op = 0o310
	DAdd Op = 0o320
	DSub Op = 0o330
	RAdd Op = 0o340
	RSub Op = 0o350
	Add  Op = 0o360
	Sub  Op = 0o370

	FMul  Op = 0o400
	RMul  Op = 0o410
	DMul  Op = 0o420
	Mask  Op = 0o430
	FDiv  Op = 0o440
	RDiv  Op = 0o450
	NO    Op = 0o460
	IM    Op = 0o464
	DM    Op = 0o465
	CC    Op = 0o466
	CU    Op = 0o467
	Count Op = 0o470

	SA Op = 0o500
	SB Op = 0o600
	SX Op = 0o700

	// Illegal stands for 014 to 017, which only later models have.
	Illegal Op = 0o014
)

// The forms of an address.
const (
	APlusK Op = iota << 3
	BPlusK
	XPlusK
	XPlusB
	APlusB
	AMinusB
	BPlusB
	BMinusB
)

// Parcels is the number of 15-bit parcels in a word.
const Parcels = 4

// A Spec is a row of the central processor's table. In Name and Operand, the
// letters i, j and k are register numbers, jk is a 6-bit count and K is the
// 18-bit constant.
type Spec struct {
	Op      Op
	Name    string
	Operand string
	Parcels int
}

// Specs returns the central processor's table, in the order of the codes.
func Specs() []Spec {
	specs := []Spec{
		{PS, "PS", "", 2},
		{RJ, "RJ", "K", 2}, {RE, "RE", "Bj+K", 2}, {WE, "WE", "Bj+K", 2}, {XJ, "XJ", "Bj+K", 2},
		{JP, "JP", "Bi+K", 2},
		{ZR, "ZR", "Xj,K", 2}, {NZ, "NZ", "Xj,K", 2}, {PL, "PL", "Xj,K", 2}, {MI, "MI", "Xj,K", 2},
		{IR, "IR", "Xj,K", 2}, {OR, "OR", "Xj,K", 2}, {DF, "DF", "Xj,K", 2}, {ID, "ID", "Xj,K", 2},
		{EQ, "EQ", "Bi,Bj,K", 2}, {NE, "NE", "Bi,Bj,K", 2}, {GE, "GE", "Bi,Bj,K", 2}, {LT, "LT", "Bi,Bj,K", 2},

		{Copy, "BXi", "Xj", 1}, {And, "BXi", "Xj*Xk", 1}, {Or, "BXi", "Xj+Xk", 1}, {Xor, "BXi", "Xj-Xk", 1},
		{Not, "BXi", "-Xk", 1}, {AndNot, "BXi", "-Xk*Xj", 1}, {OrNot, "BXi", "-Xk+Xj", 1}, {XorNot, "BXi", "-Xk-Xj", 1},

		{Left, "LXi", "jk", 1}, {Right, "AXi", "jk", 1}, {LeftB, "LXi", "Bj,Xk", 1}, {RightB, "AXi", "Bj,Xk", 1},
		{Normalize, "NXi", "Bj,Xk", 1}, {RoundNormalize, "ZXi", "Bj,Xk", 1}, {Unpack, "UXi", "Bj,Xk", 1}, {Pack, "PXi", "Bj,Xk", 1},

		{FAdd, "FXi", "Xj+Xk", 1}, {FSub, "FXi", "Xj-Xk", 1}, {DAdd, "DXi", "Xj+Xk", 1}, {DSub, "DXi", "Xj-Xk", 1},
		{RAdd, "RXi", "Xj+Xk", 1}, {RSub, "RXi", "Xj-Xk", 1}, {Add, "IXi", "Xj+Xk", 1}, {Sub, "IXi", "Xj-Xk", 1},

		{FMul, "FXi", "Xj*Xk", 1}, {RMul, "RXi", "Xj*Xk", 1}, {DMul, "DXi", "Xj*Xk", 1}, {Mask, "MXi", "jk", 1},
		{FDiv, "FXi", "Xj/Xk", 1}, {RDiv, "RXi", "Xj/Xk", 1}, {NO, "NO", "", 1},
		{IM, "IM", "Bj+K", 2}, {DM, "DM", "", 4}, {CC, "CC", "", 4}, {CU, "CU", "", 4},
		{Count, "CXi", "Xk", 1},
	}
	forms := []string{"Aj+K", "Bj+K", "Xj+K", "Xj+Bk", "Aj+Bk", "Aj-Bk", "Bj+Bk", "Bj-Bk"}
	for r, name := range []string{"SAi", "SBi", "SXi"} {
		for f, form := range forms {
			op, parcels := SA+Op(r<<6|f<<3), 1
			if op.Form() <= XPlusK {
				parcels = 2
			}
			specs = append(specs, Spec{op, name, form, parcels})
		}
	}
	return specs
}

// specOf gives the row for each value of an instruction's first nine bits, and
// briefOf the part of it that decoding needs, in less of the host's cache.
var (
	specOf  = indexSpecs()
	briefOf = func() (t [0o1000]brief) {
		for code, s := range specOf {
			t[code] = brief{s.Op, uint8(s.Parcels)}
		}
		return t
	}()
)

type brief struct {
	op      Op
	parcels uint8
}

func indexSpecs() (t [0o1000]Spec) {
	for _, s := range Specs() {
		n := 1
		if s.Op&7 == 0 {
			n = 8 // later rows take back the codes in which i is not a register
		}
		for i := range n {
			t[int(s.Op)+i] = s
		}
	}
	for code := Illegal; code < JP; code++ {
		t[code] = Spec{Illegal, "", "", 2}
	}
	return t
}

// Spec returns op's row of the table.
func (op Op) Spec() Spec { return specOf[op] }

// Parcels returns the length of op.
func (op Op) Parcels() int { return int(briefOf[op&0o777].parcels) }

// Form returns the form of the address in an SA, SB or SX operation.
func (op Op) Form() Op { return op & 0o070 }

// Target returns SA, SB or SX for an operation of one of those groups.
func (op Op) Target() Op { return op & 0o700 }

// Source returns SA, SB or SX, for the kind of register that an operation of
// one of those groups takes its first operand from.
func (op Op) Source() Op { return [...]Op{SA, SB, SX, SX, SA, SA, SB, SB}[op>>3&7] }

// Fits reports whether op may start in a parcel. A program stop may start in any.
func (op Op) Fits(parcel int) bool {
	return parcel == 0 || op == PS || parcel+op.Parcels() <= Parcels && op != XJ && op != IM
}

// IsCMU reports whether op belongs to the compare/move unit.
func (op Op) IsCMU() bool { return op >= IM && op <= CU }

// An Inst is a central processor instruction.
type Inst struct {
	Op      Op
	I, J, K uint8
	Const   word.Addr // the K of a 30-bit instruction
}

// Decode returns the instruction that starts in a parcel of w; parcel 0 is the
// leftmost. It is for the caller to see that the instruction fits in the word.
func Decode(w word.Word, parcel int) Inst {
	bits := uint32(w << (15 * uint(parcel)) & word.Mask >> 30)
	return Inst{
		Op: briefOf[bits>>21&0o777].op,
		I:  uint8(bits >> 21 & 7), J: uint8(bits >> 18 & 7), K: uint8(bits >> 15 & 7),
		Const: word.Addr(bits) & word.AddrMask,
	}
}

// JK returns the count of a shift or mask instruction.
func (in Inst) JK() uint8 { return in.J<<3 | in.K }

// Bits returns the 15 or 30 bits of in, right-justified.
func (in Inst) Bits() word.Word {
	head := (word.Word(in.Op)|word.Word(in.I))<<3 | word.Word(in.J)
	if in.Op.Parcels() == 1 {
		return head<<3 | word.Word(in.K)
	}
	return head<<18 | word.Word(in.Const)
}

// A Descriptor names the two fields of a compare/move instruction: where each
// starts, as a word and a character position, and their common length.
type Descriptor struct {
	Length int
	K1, K2 word.Addr
	C1, C2 int
}

// The longest fields, in characters.
const (
	MaxDirect   = 1<<7 - 1  // DM, CC and CU
	MaxIndirect = 1<<13 - 1 // IM
)

// ParseDescriptor reads the descriptor that IM points at. For a DM, CC or CU
// instruction use ParseDirect.
func ParseDescriptor(w word.Word) Descriptor {
	return Descriptor{
		Length: int(w>>44&0o17760 | w>>26&0o17),
		K1:     (w >> 30).Addr(), C1: int(w >> 22 & 0o17),
		K2: w.Addr(), C2: int(w >> 18 & 0o17),
	}
}

// ParseDirect reads the fields of a DM, CC or CU instruction.
func ParseDirect(w word.Word) Descriptor { return ParseDescriptor(w & (1<<51 - 1)) }

// Word returns d as a descriptor; a direct instruction adds its Op in bits 59-51.
func (d Descriptor) Word() word.Word {
	n := word.Word(d.Length)
	return n>>4<<48 | word.Word(d.K1)<<30 | n&0o17<<26 | word.Word(d.C1)<<22 | word.Word(d.C2)<<18 | word.Word(d.K2)
}
