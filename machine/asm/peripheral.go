package asm

import (
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// ppCodes gives the first byte of each peripheral processor instruction.
var ppCodes = func() map[string]word.Byte {
	const exchange = word.Byte(isa.EXN) << 6
	codes := map[string]word.Byte{"MXN": exchange | isa.MXN, "MAN": exchange | isa.MAN}
	for op := isa.FNC; op <= isa.FNC; op-- { // so that PSN is the lowest of its three codes
		codes[op.Spec().Name] = word.Byte(op) << 6
	}
	return codes
}()

// ppInstruction assembles s if it is an instruction, and reports whether it was.
func (a *assembler) ppInstruction(s statement) bool {
	code, ok := ppCodes[s.op]
	if !ok {
		return false
	}
	op, d := isa.DecodePP(code)
	spec := op.Spec()
	a.place(s.label, true)
	ctx := a.context(6)
	bit := a.emit(spec.Bytes()*ppBits, word.Word(code)<<((spec.Bytes()-1)*ppBits))
	least := 1
	if op == isa.PSN || op == isa.EXN || op == isa.RPN {
		least = 0
	}
	switch spec.Form {
	case isa.FormD:
		if d != 0 {
			bit, ctx.width = bit+3, 3
		}
		a.fill(bit+6, a.some(s, least, 1)[0], ctx, ppDirect)
	case isa.FormShift:
		a.fill(bit+6, a.some(s, 1, 1)[0], ctx, ppShift)
	case isa.FormRelative:
		a.fill(bit+6, a.some(s, 1, 1)[0], ctx, ppRelative)
	case isa.FormConstant:
		ctx.width = 18
		a.fill(bit+6, a.some(s, 1, 1)[0], ctx, plainField)
	default:
		if spec.Form == isa.FormMD {
			least = 2
		}
		args := a.some(s, least, 2)
		a.fill(bit+6, args[1], ctx, ppDirect)
		ctx.width = ppBits
		a.fill(bit+ppBits, args[0], ctx, plainField)
	}
	return true
}
