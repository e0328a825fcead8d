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
	doNextWord
	doReturn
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

	doCopy
	doAnd
	doOr
	doXor
	doNot
	doAndNot
	doOrNot
	doXorNot
	doLeft
	doRight
	doLeftB
	doRightB
	doNormalize
	doMask
	doAdd
	doSub
	doFAdd
	doFSub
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

// A step is an instruction ready to run, packed so that it stays in one host
// register. An increment instruction subtracts Bk^constant, which with k = 0 or
// a constant of all ones covers all its forms.
type step uint64

func (s step) action() action      { return action(s) }
func (s step) i() step             { return s >> 8 & 7 }
func (s step) j() step             { return s >> 11 & 7 }
func (s step) k() step             { return s >> 14 & 7 }
func (s step) op() isa.Op          { return isa.Op(s >> 17 & 0o777) }
func (s step) parcel() int         { return int(s >> 26 & 3) }
func (s step) constant() word.Addr { return word.Addr(s >> 46) }

// ticks is the time of the word up to and including this instruction.
func (s step) ticks() Ticks { return Ticks(s >> 28 & 0o37) }

// parts are a step before it is packed.
type parts struct {
	action   action
	i, j, k  uint8
	op       isa.Op
	constant word.Addr
}

func (p parts) pack(parcel int, ticks Ticks) step {
	return step(p.action) | step(p.i)<<8 | step(p.j)<<11 | step(p.k)<<14 | step(p.op)<<17 |
		step(parcel)<<26 | step(ticks)<<28 | step(p.constant)<<46
}

// A decoded word is a line of the cache: the word's bits, a step for each
// instruction that is not a pass, and one that ends it. It is good wherever and
// for as long as memory holds the same bits, so no store has to look for it.
const (
	lineSteps  = 8
	cacheLines = 1 << 12
	spareLine  = cacheLines * lineSteps // for a word that is run by itself
)

// A cursor is a place in the cache.
type cursor uint16

// decode fills a line with at most limit instructions of w from a parcel on,
// and returns the parcel that follows them.
func (c *CPU) decode(line cursor, w word.Word, parcel, limit int) int {
	var ticks Ticks
	end := parts{action: doNextWord}
	if line == spareLine {
		end.action = doReturn
	}
	c.cache[line] = step(w)
	for ; parcel < isa.Parcels && limit > 0; limit-- {
		in := isa.Decode(w, parcel)
		p := prepare(in)
		if !in.Op.Fits(parcel) {
			p.action, p.op = doRare, isa.Illegal
		}
		if p.action != doStop {
			ticks += InstructionTicks
		}
		if p.action != doPass {
			line++
			c.cache[line] = p.pack(parcel, ticks)
		}
		if parcel += in.Op.Parcels(); in.Op == isa.IM {
			parcel = isa.Parcels
		}
	}
	c.cache[line+1] = end.pack(0, ticks)
	return parcel
}

func prepare(in isa.Inst) parts {
	s := parts{action: doRare, i: in.I, j: in.J, k: in.K, constant: in.Const, op: in.Op}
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
	case op >= isa.Copy && op <= isa.XorNot:
		s.action = doCopy + action((op-isa.Copy)>>3)
	case op == isa.Left:
		s.action, s.constant = doLeft, word.Addr(in.JK()%word.Bits)
	case op == isa.Right:
		s.action, s.constant = doRight, word.Addr(in.JK())
	case op >= isa.LeftB && op <= isa.Normalize:
		s.action = doLeftB + action((op-isa.LeftB)>>3)
	case op == isa.Mask:
		s.action, s.constant = doMask, word.Addr(in.JK())
	case op == isa.Add:
		s.action = doAdd
	case op == isa.Sub:
		s.action = doSub
	case op == isa.FAdd:
		s.action = doFAdd
	case op == isa.FSub:
		s.action = doFSub
	case op == isa.FMul:
		s.action = doFMul
	case op == isa.DMul:
		s.action = doDMul
	}
	return s
}

func (s *parts) prepareIncrement() {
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
