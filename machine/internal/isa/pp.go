package isa

import "github.com/greenbar-sim/greenbar/machine/word"

// A PPOp is the six-bit function code f of a peripheral processor instruction.
type PPOp uint8

// The peripheral processors' operations, in the order of their codes.
const (
	PSN PPOp = iota
	LJM
	RJM
	UJN
	ZJN
	NJN
	PJN
	MJN
	SHN // 10
	LMN
	LPN
	SCN
	LDN
	LCN
	ADN
	SBN
	LDC // 20
	ADC
	LPC
	LMC
	PSN24
	PSN25
	EXN // also MXN and MAN, by the upper digit of d
	RPN
	LDD // 30
	ADD
	SBD
	LMD
	STD
	RAD
	AOD
	SOD
	LDI // 40
	ADI
	SBI
	LMI
	STI
	RAI
	AOI
	SOI
	LDM // 50
	ADM
	SBM
	LMM
	STM
	RAM
	AOM
	SOM
	CRD // 60
	CRM
	CWD
	CWM
	AJM
	IJM
	FJM
	EJM
	IAN // 70
	IAM
	OAN
	OAM
	ACN
	DCN
	FAN
	FNC
)

// The values of d that turn EXN into its two relatives.
const (
	MXN = 0o10
	MAN = 0o20
)

// NoHang, added to a channel number, turns a hang into a pass.
const NoHang = 0o40

// A PPForm is the shape of an instruction's operand.
type PPForm uint8

const (
	FormD        PPForm = iota // d: six bits
	FormShift                  // d: a count, negative for right
	FormRelative               // d: the distance of a jump
	FormConstant               // dm: eighteen bits over two bytes
	FormIndexed                // m,d: d is an index cell, or zero for none
	FormMD                     // m,d: d is a channel or the cell of a count
)

// A PPSpec is a row of the peripheral processors' table. Times are in major
// cycles of one microsecond.
type PPSpec struct {
	Name    string
	Form    PPForm
	Cycles  int // FormIndexed takes one more when d is not zero
	PerUnit int // more for each central word or channel byte of a block transfer
}

// Bytes returns the length of the instruction.
func (s PPSpec) Bytes() int {
	if s.Form >= FormConstant {
		return 2
	}
	return 1
}

var ppSpecs = [0o100]PPSpec{
	{"PSN", FormD, 1, 0}, {"LJM", FormIndexed, 2, 0}, {"RJM", FormIndexed, 3, 0}, {"UJN", FormRelative, 1, 0},
	{"ZJN", FormRelative, 1, 0}, {"NJN", FormRelative, 1, 0}, {"PJN", FormRelative, 1, 0}, {"MJN", FormRelative, 1, 0},

	{"SHN", FormShift, 1, 0}, {"LMN", FormD, 1, 0}, {"LPN", FormD, 1, 0}, {"SCN", FormD, 1, 0},
	{"LDN", FormD, 1, 0}, {"LCN", FormD, 1, 0}, {"ADN", FormD, 1, 0}, {"SBN", FormD, 1, 0},

	{"LDC", FormConstant, 2, 0}, {"ADC", FormConstant, 2, 0}, {"LPC", FormConstant, 2, 0}, {"LMC", FormConstant, 2, 0},
	{"PSN", FormD, 1, 0}, {"PSN", FormD, 1, 0}, {"EXN", FormD, 2, 0}, {"RPN", FormD, 1, 0},

	{"LDD", FormD, 2, 0}, {"ADD", FormD, 2, 0}, {"SBD", FormD, 2, 0}, {"LMD", FormD, 2, 0},
	{"STD", FormD, 2, 0}, {"RAD", FormD, 3, 0}, {"AOD", FormD, 3, 0}, {"SOD", FormD, 3, 0},

	{"LDI", FormD, 3, 0}, {"ADI", FormD, 3, 0}, {"SBI", FormD, 3, 0}, {"LMI", FormD, 3, 0},
	{"STI", FormD, 3, 0}, {"RAI", FormD, 4, 0}, {"AOI", FormD, 4, 0}, {"SOI", FormD, 4, 0},

	{"LDM", FormIndexed, 3, 0}, {"ADM", FormIndexed, 3, 0}, {"SBM", FormIndexed, 3, 0}, {"LMM", FormIndexed, 3, 0},
	{"STM", FormIndexed, 3, 0}, {"RAM", FormIndexed, 4, 0}, {"AOM", FormIndexed, 4, 0}, {"SOM", FormIndexed, 4, 0},

	{"CRD", FormD, 6, 0}, {"CRM", FormMD, 5, 5}, {"CWD", FormD, 6, 0}, {"CWM", FormMD, 5, 5},
	{"AJM", FormMD, 2, 0}, {"IJM", FormMD, 2, 0}, {"FJM", FormMD, 2, 0}, {"EJM", FormMD, 2, 0},

	{"IAN", FormD, 2, 0}, {"IAM", FormMD, 4, 1}, {"OAN", FormD, 2, 0}, {"OAM", FormMD, 4, 1},
	{"ACN", FormD, 2, 0}, {"DCN", FormD, 2, 0}, {"FAN", FormD, 2, 0}, {"FNC", FormMD, 2, 0},
}

// Spec returns op's row of the table.
func (op PPOp) Spec() PPSpec { return ppSpecs[op&0o77] }

// DecodePP splits the first byte of an instruction.
func DecodePP(b word.Byte) (op PPOp, d word.Byte) { return PPOp(b >> 6 & 0o77), b & 0o77 }

// PPCycles returns the time of the instruction whose first byte is b, without
// any block that it transfers.
func PPCycles(b word.Byte) int {
	s := &ppSpecs[b>>6&0o77]
	if s.Form == FormIndexed && b&0o77 != 0 {
		return s.Cycles + 1
	}
	return s.Cycles
}
