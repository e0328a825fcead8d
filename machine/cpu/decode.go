package cpu

import (
	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An action is what the interpreter does for an instruction.
type action uint8

const (
	doStop action = iota // zero, so that a zero decoded word is right for a zero word
	doPass
	doRare // anything that (*CPU).rare carries out
	doFields

	doRJ
	doJP
	doJump
	doZR
	doNZ
	doPL
	doMI
	doClass // IR, OR, DF and ID
	doEQ
	doNE
	doGE
	doLT

	doAnd // also Copy
	doOr
	doXor
	doNot
	doAndNot
	doOrNot
	doXorNot
	doLeft
	doRight
	doMask
	doAdd
	doSub
	doFAdd
	doFMul
	doDMul

	// The increment instructions, with their first operand in A, B and X.
	doLoadA
	doLoadB
	doLoadX
	doStoreA
	doStoreB
	doStoreX
	doSetBA
	doSetBB
	doSetBX
	doSetXA
	doSetXB
	doSetXX
)

// A step is an instruction ready to run. An increment instruction subtracts
// Bk^constant, which with k = 0 or a constant of all ones covers all its forms.
type step struct {
	action   action
	i, j, k  uint8
	constant word.Addr
	op       isa.Op
	parcel   uint8
	ticks    uint8 // of the word, up to and including this instruction
}

// A decoded word is good wherever and for as long as memory holds the same
// bits, so no store has to look for it. Its passes are only counted.
type decoded struct {
	word  word.Word
	count uint8
	ticks uint8
	steps [isa.Parcels]step
}

// decode fills d with at most limit instructions of w from a parcel on, and
// returns the parcel that follows them.
func (d *decoded) decode(w word.Word, parcel, limit int) int {
	*d = decoded{word: w}
	d.steps[0].action = doPass
	for ; parcel < isa.Parcels && limit > 0; limit-- {
		in := isa.Decode(w, parcel)
		s := prepare(in)
		if !in.Op.Fits(parcel) {
			s.action, s.op = doRare, isa.Illegal
		}
		if s.action != doStop {
			d.ticks += uint8(InstructionTicks)
		}
		if s.action != doPass {
			s.parcel, s.ticks = uint8(parcel), d.ticks
			d.steps[d.count] = s
			d.count++
		}
		if parcel += in.Op.Parcels(); in.Op == isa.IM {
			return isa.Parcels
		}
	}
	return parcel
}

func prepare(in isa.Inst) step {
	s := step{action: doRare, i: in.I, j: in.J, k: in.K, constant: in.Const, op: in.Op}
	switch op := in.Op; {
	case op >= isa.SA:
		s.prepareIncrement()
	case op == isa.PS:
		s.action = doStop
	case op == isa.NO:
		s.action = doPass
	case op.IsCMU():
		s.action = doFields
	case op == isa.RJ:
		s.action = doRJ
	case op == isa.JP:
		s.action = doJP
	case op == isa.EQ && in.I == in.J:
		s.action = doJump
	case op >= isa.ZR && op <= isa.ID:
		s.action = min(doZR+action(op-isa.ZR), doClass)
	case op >= isa.EQ && op <= isa.LT:
		s.action = doEQ + action((op-isa.EQ)>>3)
	case op == isa.Copy:
		s.action, s.k = doAnd, s.j
	case op >= isa.And && op <= isa.XorNot:
		s.action = doAnd + action((op-isa.And)>>3)
	case op == isa.Left:
		s.action, s.k = doLeft, in.JK()%word.Bits
	case op == isa.Right:
		s.action, s.k = doRight, in.JK()
	case op == isa.Mask:
		s.action, s.k = doMask, in.JK()
	case op == isa.Add:
		s.action = doAdd
	case op == isa.Sub:
		s.action = doSub
	case op == isa.FAdd:
		s.action = doFAdd
	case op == isa.FMul:
		s.action = doFMul
	case op == isa.DMul:
		s.action = doDMul
	}
	return s
}

func (s *step) prepareIncrement() {
	switch form := s.op.Form(); {
	case form <= isa.XPlusK:
		s.k, s.constant = 0, s.constant^word.AddrMask
	case form == isa.AMinusB || form == isa.BMinusB:
		s.constant = 0
	default:
		s.constant = word.AddrMask
	}
	source := action((s.op.Source() - isa.SA) >> 6)
	switch target := s.op.Target(); {
	case target == isa.SX:
		s.action = doSetXA + source
	case target == isa.SB && s.i == 0:
		s.action = doPass
	case target == isa.SB:
		s.action = doSetBA + source
	case s.i >= 6:
		s.action = doStoreA + source
	case s.i >= 1:
		s.action = doLoadA + source
	}
}
