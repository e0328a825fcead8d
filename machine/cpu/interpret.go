package cpu

import (
	"math/bits"

	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// interpret executes from P, and reports whether it has set c.stop. Given a
// decoded word, it executes only that. Otherwise it also returns on a jump to
// code that is for the translator.
//
// It is one long function because a call for each instruction would halve its speed.
func (c *CPU) interpret(mem []word.Word, only *decoded) (stopped bool) {
	var (
		s  *step
		v  word.Addr // an address, or the target of a jump
		d  = only
		n  uint8
		p  = c.P
		xk word.Word
	)
	if d != nil {
		goto execute
	}
fetch:
	if int(p) >= len(mem) {
		c.P = p
		return c.errorExit(AddressError, p, &step{})
	}
	if d = &c.cache[p%cacheSize]; d.word != mem[p] {
		d.decode(mem[p], 0, isa.Parcels)
	}
	n = 0
execute:
	s = &d.steps[n%isa.Parcels]
	switch s.action {
	case doStop:
		c.P = p
		return c.halt(Stop{Reason: ProgramStop}, s)
	case doPass:

	case doRJ:
		if v = s.constant; int(v) < len(mem) {
			mem[v] = word.Word(isa.EQ)<<51 | word.Word(p+1)<<30
			if c.jit != nil {
				c.jit.Stored(c.RA + v)
			}
			v++
		}
		goto jump
	case doJP:
		v = add18(c.B[s.i&7], s.constant)
		goto jump
	case doJump:
		goto taken
	case doZR:
		if isZero(c.X[s.j&7]) {
			goto taken
		}
	case doNZ:
		if !isZero(c.X[s.j&7]) {
			goto taken
		}
	case doPL:
		if c.X[s.j&7] < word.Sign {
			goto taken
		}
	case doMI:
		if c.X[s.j&7] >= word.Sign {
			goto taken
		}
	case doClass:
		if inClass(s.op, c.X[s.j&7]) {
			goto taken
		}
	case doEQ:
		if c.B[s.i&7] == c.B[s.j&7] {
			goto taken
		}
	case doNE:
		if c.B[s.i&7] != c.B[s.j&7] {
			goto taken
		}
	case doGE:
		if rank(c.B[s.i&7]) >= rank(c.B[s.j&7]) {
			goto taken
		}
	case doLT:
		if rank(c.B[s.i&7]) < rank(c.B[s.j&7]) {
			goto taken
		}

	case doAnd:
		c.X[s.i&7] = c.X[s.j&7] & c.X[s.k&7]
	case doOr:
		c.X[s.i&7] = c.X[s.j&7] | c.X[s.k&7]
	case doXor:
		c.X[s.i&7] = c.X[s.j&7] ^ c.X[s.k&7]
	case doNot:
		c.X[s.i&7] = c.X[s.k&7] ^ word.Mask
	case doAndNot:
		c.X[s.i&7] = c.X[s.j&7] &^ c.X[s.k&7]
	case doOrNot:
		c.X[s.i&7] = c.X[s.j&7] | (c.X[s.k&7] ^ word.Mask)
	case doXorNot:
		c.X[s.i&7] = c.X[s.j&7] ^ c.X[s.k&7] ^ word.Mask
	case doLeft:
		c.X[s.i&7] = rotate(c.X[s.i&7], uint(s.k))
	case doRight:
		c.X[s.i&7] = shiftRight(c.X[s.i&7], uint(s.k))
	case doMask:
		c.X[s.i&7] = topMask(uint(s.k))
	case doAdd:
		c.X[s.i&7] = sub60(c.X[s.j&7], c.X[s.k&7]^word.Mask)
	case doSub:
		c.X[s.i&7] = sub60(c.X[s.j&7], c.X[s.k&7])
	case doFAdd:
		if xk = quickAdd(c.X[s.j&7], c.X[s.k&7]); xk == 0 {
			goto rare
		}
		c.X[s.i&7] = xk
	case doFMul:
		if xk = quickMultiply(c.X[s.j&7], c.X[s.k&7]); xk == 0 {
			goto rare
		}
		c.X[s.i&7] = xk
	case doDMul:
		if c.X[s.j&7]|c.X[s.k&7] >= normalBit {
			goto rare
		}
		c.X[s.i&7] = c.X[s.j&7] * c.X[s.k&7] & coefficientMask

	case doLoadA:
		v = sub18(c.A[s.j&7], c.B[s.k&7]^s.constant)
		goto load
	case doLoadB:
		v = sub18(c.B[s.j&7], c.B[s.k&7]^s.constant)
		goto load
	case doLoadX:
		v = sub18(c.X[s.j&7].Addr(), c.B[s.k&7]^s.constant)
		goto load
	case doStoreA:
		v = sub18(c.A[s.j&7], c.B[s.k&7]^s.constant)
		goto store
	case doStoreB:
		v = sub18(c.B[s.j&7], c.B[s.k&7]^s.constant)
		goto store
	case doStoreX:
		v = sub18(c.X[s.j&7].Addr(), c.B[s.k&7]^s.constant)
		goto store
	case doSetBA:
		c.B[s.i&7] = sub18(c.A[s.j&7], c.B[s.k&7]^s.constant)
	case doSetBB:
		c.B[s.i&7] = sub18(c.B[s.j&7], c.B[s.k&7]^s.constant)
	case doSetBX:
		c.B[s.i&7] = sub18(c.X[s.j&7].Addr(), c.B[s.k&7]^s.constant)
	case doSetXA:
		c.X[s.i&7] = extend(sub18(c.A[s.j&7], c.B[s.k&7]^s.constant))
	case doSetXB:
		c.X[s.i&7] = extend(sub18(c.B[s.j&7], c.B[s.k&7]^s.constant))
	case doSetXX:
		c.X[s.i&7] = extend(sub18(c.X[s.j&7].Addr(), c.B[s.k&7]^s.constant))

	case doFields:
		var ok bool
		if v, ok = c.fields(mem, s.op, d.word); !ok {
			goto outside
		}
	case doRare:
		goto rare
	}
next:
	if n++; n < d.count {
		goto execute
	}
	c.left -= Ticks(d.ticks)
	if p++; only == nil {
		goto fetch
	}
	c.P, c.jumped = p, false
	return false

load:
	if c.A[s.i&7] = v; int(v) < len(mem) {
		c.X[s.i&7] = mem[v]
		goto next
	}
	c.X[s.i&7] = 0
	goto outside
store:
	if c.A[s.i&7] = v; int(v) < len(mem) {
		if mem[v] = c.X[s.i&7]; c.jit != nil {
			c.jit.Stored(c.RA + v)
		}
		goto next
	}
outside:
	if c.Mode&AddressError == 0 {
		goto next
	}
	c.P = p
	return c.errorExit(AddressError, v, s)
rare:
	if c.P = p; c.rare(s) {
		return true
	}
	goto next

taken:
	v = s.constant
jump:
	if int(v) >= len(mem) {
		c.P = p
		return c.errorExit(AddressError, v, s)
	}
	if c.left -= Ticks(s.ticks); c.left <= 0 && v <= p {
		c.P, c.stop = v, Stop{At: v}
		return true
	}
	if p = v; only == nil && (c.jit == nil || !c.jit.Warm(c.RA+p)) {
		goto fetch
	}
	c.P, c.jumped = p, true
	return false
}

func inClass(op isa.Op, x word.Word) bool {
	field := (x ^ shiftRight(x, 63)) >> coefficientBits
	if op <= isa.OR {
		return (field == infiniteField) == (op == isa.OR)
	}
	return (field == indefiniteField) == (op == isa.ID)
}

// rare executes the instructions that are too long or too seldom used to be in
// the interpreter's loop, and reports whether it has set c.stop.
func (c *CPU) rare(s *step) (stopped bool) {
	xi, xj, xk, bj := &c.X[s.i&7], c.X[s.j&7], c.X[s.k&7], &c.B[s.j&7]
	switch s.op {
	case isa.LeftB:
		*xi = shiftBy(xk, *bj)
	case isa.RightB:
		*xi = shiftBy(xk, *bj^word.AddrMask)
	case isa.Count:
		*xi = word.Word(bits.OnesCount64(uint64(xk)))
	case isa.Pack:
		*xi = pack(xk, *bj)
	case isa.Unpack:
		*xi, *bj = unpack(xk)
		c.B[0] = 0
	case isa.Normalize, isa.RoundNormalize:
		*xi, *bj = normalize(xk, s.op == isa.RoundNormalize)
		c.B[0] = 0
		return c.checkOperands(xk, xk, s)
	case isa.XJ:
		c.halt(Stop{Reason: Exchange, Operand: add18(*bj, s.constant)}, s)
		c.P++
		return true
	case isa.RE, isa.WE, isa.Illegal:
		return c.errorExit(0, 0, s)
	default:
		if s.op < isa.SA {
			*xi = floating(s.op, xj, xk)
			return c.checkOperands(xj, xk, s)
		}
		first := [...]word.Addr{c.A[s.j&7], *bj, xj.Addr()}[(s.op.Source()-isa.SA)>>6]
		c.A[0] = sub18(first, c.B[s.k&7]^s.constant)
	}
	return false
}

func floating(op isa.Op, xj, xk word.Word) word.Word {
	switch op {
	case isa.FMul:
		return floatMultiply(xj, xk, upperHalf)
	case isa.RMul:
		return floatMultiply(xj, xk, rounded)
	case isa.DMul:
		return floatMultiply(xj, xk, lowerHalf)
	case isa.FDiv:
		return floatDivide(xj, xk, upperHalf)
	case isa.RDiv:
		return floatDivide(xj, xk, rounded)
	case isa.FSub, isa.DSub, isa.RSub:
		xk ^= word.Mask
	}
	return floatAdd(xj, xk, precision((op-isa.FAdd)>>4))
}

// checkOperands takes an error exit for an infinite or indefinite operand, if
// the exit mode asks for it.
func (c *CPU) checkOperands(xj, xk word.Word, s *step) (stopped bool) {
	condition := (split(xj).condition() | split(xk).condition()) & c.Mode
	return condition != 0 && c.errorExit(condition, 0, s)
}

// halt stops at the instruction s of the word at P.
func (c *CPU) halt(stop Stop, s *step) (stopped bool) {
	stop.At, stop.Parcel = c.P, int(s.parcel)
	c.stop = stop
	c.left -= Ticks(s.ticks)
	return true
}

func (c *CPU) errorExit(condition Mode, operand word.Addr, s *step) (stopped bool) {
	c.halt(Stop{Reason: ErrorExit, Condition: condition, Operand: operand}, s)
	c.record(c.stop)
	return true
}

// record leaves the mark of an error exit in RA+0.
func (c *CPU) record(stop Stop) {
	if len(c.field()) > 0 {
		c.mem.Store(c.RA, word.Word(stop.Condition)<<48|word.Word((stop.At+1)&word.AddrMask)<<30)
	}
	c.P = 0
}
