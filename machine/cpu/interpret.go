package cpu

import (
	"math/bits"

	"github.com/greenbar-sim/greenbar/machine/internal/isa"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// interpret executes from P, and reports whether it has set c.stop. It also
// returns on a jump to code that is for the translator. With single set, it
// executes only the spare line.
//
// It is one long function because a call for each instruction would halve its
// speed, and it keeps little in variables because Go would store them all at
// every instruction.
func (c *CPU) interpret(single bool) (stopped bool) {
	var (
		s  step
		at cursor    = spareLine
		v  word.Addr // an address, or the target of a jump
	)
	if c.single = single; single {
		goto next
	}
fetch:
	if int(c.P) >= len(c.words) {
		return c.errorExit(AddressError, c.P, 0)
	}
	if at = cursor(c.P % cacheLines * lineSteps); c.cache[at] != step(c.words[c.P]) {
		c.decode(at, c.words[c.P], 0, isa.Parcels)
	}
next:
	at++
	switch s = c.cache[at]; s.action() {
	case doStop:
		return c.halt(Stop{Reason: ProgramStop}, s)
	case doNextWord:
		c.left -= s.ticks()
		c.P++
		goto fetch
	case doReturn:
		c.left -= s.ticks()
		c.P, c.jumped = c.P+1, false
		return false

	case doRJ:
		if v = s.constant(); int(v) < len(c.words) {
			c.words[v] = word.Word(isa.EQ)<<51 | word.Word(c.P+1)<<30
			if c.jit != nil && c.jit.Stored(c.RA+v) {
				c.jit.Drop(c.RA + v)
				s = c.cache[at]
			}
			v = s.constant() + 1
		}
		goto jump
	case doJP:
		v = add18(c.B[s.i()], s.constant())
		goto jump
	case doJump:
		goto taken
	case doZR:
		if isZero(c.X[s.j()]) {
			goto taken
		}
	case doNZ:
		if !isZero(c.X[s.j()]) {
			goto taken
		}
	case doPL:
		if c.X[s.j()] < word.Sign {
			goto taken
		}
	case doMI:
		if c.X[s.j()] >= word.Sign {
			goto taken
		}
	case doClass:
		if inClass(s.op(), c.X[s.j()]) {
			goto taken
		}
	case doEQ:
		if c.B[s.i()] == c.B[s.j()] {
			goto taken
		}
	case doNE:
		if c.B[s.i()] != c.B[s.j()] {
			goto taken
		}
	case doGE:
		if rank(c.B[s.i()]) >= rank(c.B[s.j()]) {
			goto taken
		}
	case doLT:
		if rank(c.B[s.i()]) < rank(c.B[s.j()]) {
			goto taken
		}

	case doCopy:
		c.X[s.i()] = c.X[s.j()]
	case doAnd:
		c.X[s.i()] = c.X[s.j()] & c.X[s.k()]
	case doOr:
		c.X[s.i()] = c.X[s.j()] | c.X[s.k()]
	case doXor:
		c.X[s.i()] = c.X[s.j()] ^ c.X[s.k()]
	case doNot:
		c.X[s.i()] = c.X[s.k()] ^ word.Mask
	case doAndNot:
		c.X[s.i()] = c.X[s.j()] &^ c.X[s.k()]
	case doOrNot:
		c.X[s.i()] = c.X[s.j()] | (c.X[s.k()] ^ word.Mask)
	case doXorNot:
		c.X[s.i()] = c.X[s.j()] ^ c.X[s.k()] ^ word.Mask
	case doLeft:
		c.X[s.i()] = rotate(c.X[s.i()], uint(s.constant()))
	case doRight:
		c.X[s.i()] = shiftRight(c.X[s.i()], uint(s.constant()))
	case doLeftB:
		c.X[s.i()] = shiftBy(c.X[s.k()], c.B[s.j()])
	case doRightB:
		c.X[s.i()] = shiftBy(c.X[s.k()], c.B[s.j()]^word.AddrMask)
	case doMask:
		c.X[s.i()] = topMask(uint(s.constant()))
	case doAdd:
		c.X[s.i()] = sub60(c.X[s.j()], c.X[s.k()]^word.Mask)
	case doSub:
		c.X[s.i()] = sub60(c.X[s.j()], c.X[s.k()])
	case doNormalize:
		if !c.quickNormalize(s) {
			goto rare
		}
	case doFAdd:
		if !c.quickAdd(s, 0) {
			goto rare
		}
	case doFSub:
		if !c.quickAdd(s, word.Mask) {
			goto rare
		}
	case doFMul:
		if !c.quickMultiply(s) {
			goto rare
		}
	case doDMul:
		if c.X[s.j()]|c.X[s.k()] >= normalBit {
			goto rare
		}
		c.X[s.i()] = c.X[s.j()] * c.X[s.k()] & coefficientMask

	case doLoadA:
		v = sub18(c.A[s.j()], c.B[s.k()]^s.constant())
		goto load
	case doLoadB:
		v = sub18(c.B[s.j()], c.B[s.k()]^s.constant())
		goto load
	case doLoadX:
		v = sub18(c.X[s.j()].Addr(), c.B[s.k()]^s.constant())
		goto load
	case doStoreA:
		v = sub18(c.A[s.j()], c.B[s.k()]^s.constant())
		goto store
	case doStoreB:
		v = sub18(c.B[s.j()], c.B[s.k()]^s.constant())
		goto store
	case doStoreX:
		v = sub18(c.X[s.j()].Addr(), c.B[s.k()]^s.constant())
		goto store
	case doSetBA:
		c.B[s.i()] = sub18(c.A[s.j()], c.B[s.k()]^s.constant())
	case doSetBB:
		c.B[s.i()] = sub18(c.B[s.j()], c.B[s.k()]^s.constant())
	case doSetBX:
		c.B[s.i()] = sub18(c.X[s.j()].Addr(), c.B[s.k()]^s.constant())
	case doSetXA:
		c.X[s.i()] = extend(sub18(c.A[s.j()], c.B[s.k()]^s.constant()))
	case doSetXB:
		c.X[s.i()] = extend(sub18(c.B[s.j()], c.B[s.k()]^s.constant()))
	case doSetXX:
		c.X[s.i()] = extend(sub18(c.X[s.j()].Addr(), c.B[s.k()]^s.constant()))

	case doFields:
		if c.fieldsStop(at) {
			return true
		}
	case doRare:
		goto rare
	}
	goto next

load:
	if c.A[s.i()] = v; int(v) < len(c.words) {
		c.X[s.i()] = c.words[v]
		goto next
	}
	c.X[s.i()] = 0
	goto outside
store:
	if c.A[s.i()] = v; int(v) < len(c.words) {
		if c.words[v] = c.X[s.i()]; c.jit != nil && c.jit.Stored(c.RA+v) {
			c.jit.Drop(c.RA + v)
		}
		goto next
	}
outside:
	if c.Mode&AddressError == 0 {
		goto next
	}
	return c.errorExit(AddressError, v, s)
rare:
	if c.rare(c.cache[at]) {
		return true
	}
	goto next

taken:
	v = s.constant()
jump:
	if int(v) >= len(c.words) {
		return c.errorExit(AddressError, v, s)
	}
	if c.left -= s.ticks(); c.left <= 0 && v <= c.P {
		c.P, c.stop = v, Stop{At: v}
		return true
	}
	if c.P = v; !c.single && (c.jit == nil || !c.jit.Warm(c.RA+v)) {
		goto fetch
	}
	c.jumped = true
	return false
}

// fieldsStop executes the compare/move instruction at a cursor, and reports
// whether it has set c.stop.
func (c *CPU) fieldsStop(at cursor) bool {
	s := c.cache[at]
	v, ok := c.fields(c.words, s.op(), word.Word(c.cache[at-1]))
	return !ok && c.Mode&AddressError != 0 && c.errorExit(AddressError, v, s)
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
func (c *CPU) rare(s step) (stopped bool) {
	xi, xj, xk, bj := &c.X[s.i()], c.X[s.j()], c.X[s.k()], &c.B[s.j()]
	switch s.op() {
	case isa.Count:
		*xi = word.Word(bits.OnesCount64(uint64(xk)))
	case isa.Pack:
		*xi = pack(xk, *bj)
	case isa.Unpack:
		*xi, *bj = unpack(xk)
		c.B[0] = 0
	case isa.Normalize, isa.RoundNormalize:
		*xi, *bj = normalize(xk, s.op() == isa.RoundNormalize)
		c.B[0] = 0
		return c.checkOperands(xk, xk, s)
	case isa.XJ:
		c.halt(Stop{Reason: Exchange, Operand: add18(*bj, s.constant())}, s)
		c.P++
		return true
	case isa.RE, isa.WE, isa.Illegal:
		return c.errorExit(0, 0, s)
	default:
		if s.op() < isa.SA {
			*xi = floating(s.op(), xj, xk)
			return c.checkOperands(xj, xk, s)
		}
		first := [...]word.Addr{c.A[s.j()], *bj, xj.Addr()}[(s.op().Source()-isa.SA)>>6]
		c.A[0] = sub18(first, c.B[s.k()]^s.constant())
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
func (c *CPU) checkOperands(xj, xk word.Word, s step) (stopped bool) {
	condition := (split(xj).condition() | split(xk).condition()) & c.Mode
	return condition != 0 && c.errorExit(condition, 0, s)
}

// halt stops at the instruction s of the word at P.
func (c *CPU) halt(stop Stop, s step) (stopped bool) {
	stop.At, stop.Parcel = c.P, s.parcel()
	c.stop = stop
	c.left -= s.ticks()
	return true
}

func (c *CPU) errorExit(condition Mode, operand word.Addr, s step) (stopped bool) {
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
