package gen

import (
	"math"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// An expr is a word that the program will need, and the way to get it. Making
// one emits nothing; it may then be loaded any number of times.
//
// As an integer it lies from lo to hi and is never minus zero. As mere bits,
// such as a span, its bounds mean nothing.
type expr struct {
	kind   exprKind
	n      int64          // of a constant
	at     asm.Value      // an address, or that of a cell
	emit   func(to asm.X) // computes it, using any registers
	lo, hi float64
	risky  bool // computing it may leave by g.slow or g.fault

	term   *expr // if it is the sum of another and a constant, that other
	addend int64 // and the constant
}

type exprKind uint8

const (
	constantExpr exprKind = iota
	addressExpr
	cellExpr
	computedExpr
)

const (
	smallBits   = 58 // an integer's magnitude fits in so many
	smallLimit  = 1 << smallBits
	safeLimit   = smallLimit - 1<<20 // bounds are rounded, so one near the limit is not trusted
	smallDigits = 17                 // any number of so many digits is an integer
	shortLimit  = 1 << 17            // of what the increment unit can add
)

func constant(n int64) *expr { return &expr{n: n, lo: float64(n), hi: float64(n)} }

func count(n int) *expr { return constant(int64(n)) }

func address(at asm.Value) *expr { return &expr{kind: addressExpr, at: at, hi: shortLimit - 1} }

func cell(at asm.Value, lo, hi float64) *expr { return &expr{kind: cellExpr, at: at, lo: lo, hi: hi} }

// computed returns what emit computes from the given parts.
func computed(lo, hi float64, emit func(to asm.X), parts ...*expr) *expr {
	e := &expr{kind: computedExpr, emit: emit, lo: lo, hi: hi}
	for _, p := range parts {
		e.risky = e.risky || p.risky
	}
	return e
}

func (e *expr) isConstant() bool { return e.kind == constantExpr }

func (e *expr) is(n int64) bool { return e.isConstant() && e.n == n }

func (e *expr) magnitude() float64 { return math.Max(-e.lo, e.hi) }

// within returns e, known to lie from lo to hi.
func (e *expr) within(lo, hi float64) *expr {
	if e.isConstant() {
		return e
	}
	narrowed := *e
	narrowed.lo, narrowed.hi = lo, hi
	return &narrowed
}

// power returns ten to the n, for n up to 18.
func power(n int) int64 {
	p := int64(1)
	for range n {
		p *= 10
	}
	return p
}

// load puts e in a register. Unless e is computed, it changes no other, save X1
// on the way to X0, X6 or X7.
func (g *generator) load(to asm.X, e *expr) {
	switch {
	case e.kind == computedExpr:
		e.emit(to)
	case e.kind == addressExpr:
		g.Set(to, asm.B0, e.at)
	case e.kind == cellExpr && to >= asm.X1 && to <= asm.X5:
		g.read(to, e.at)
	case e.kind == cellExpr:
		g.read(asm.X1, e.at)
		g.Copy(to, asm.X1)
	case e.n == 1:
		g.SetSum(to, asm.B1, asm.B0)
	case e.magnitude() < shortLimit:
		g.Set(to, asm.B0, asm.Abs(int(e.n)))
	default:
		g.load(to, g.wordConstant(word.FromInt(e.n)))
	}
}

// operands puts up to five exprs in X1, X2 and so on.
func (g *generator) operands(es ...*expr) {
	last := -1
	for i, e := range es {
		if e.kind == computedExpr {
			last = i
		}
	}
	var ready [5]*expr
	for i, e := range es {
		if ready[i] = e; i < last {
			ready[i] = g.pin(e)
		}
	}
	if last >= 0 {
		es[last].emit(asm.X(last + 1))
	}
	for i := range es {
		if i != last {
			g.load(asm.X(i+1), ready[i])
		}
	}
}

func (g *generator) store(at asm.Value, e *expr) {
	g.load(asm.X6, e)
	g.write(at)
}

// pin computes e now, if it takes computing, and returns where the result is.
func (g *generator) pin(e *expr) *expr {
	if e == nil || e.kind != computedExpr {
		return e
	}
	return g.keep(g.temporary(1), e)
}

// keep stores e, and returns it as it is there.
func (g *generator) keep(at asm.Value, e *expr) *expr {
	g.store(at, e)
	return cell(at, e.lo, e.hi)
}

func (g *generator) jumpIf(t asm.Test, e *expr, to asm.Value) {
	g.load(asm.X1, e)
	g.JumpX(t, asm.X1, to)
}

// run calls a routine of the library with arguments.
func (g *generator) run(routine string, args ...*expr) {
	g.operands(args...)
	g.rj(routine)
}

// result returns the result of a routine, which is from 0 to hi.
func (g *generator) result(routine string, hi float64, args ...*expr) *expr {
	return computed(0, hi, func(to asm.X) {
		g.run(routine, args...)
		g.transfer(to, asm.X1)
	}, args...)
}

// shared returns a word of the library's, which is mere bits.
func (g *generator) shared(name string) *expr { return cell(g.External(name), 0, 0) }

// bits returns l op r, as mere bits.
func (g *generator) bits(op asm.Op, l, r *expr) *expr {
	return computed(0, 0, func(to asm.X) {
		g.operands(l, r)
		g.Op(op, to, asm.X1, asm.X2)
	}, l, r)
}

// rotated returns e rotated left, as mere bits.
func (g *generator) rotated(e *expr, n int) *expr {
	if n == 0 {
		return e
	}
	return computed(0, 0, func(to asm.X) {
		g.load(to, e)
		g.Left(to, n)
	}, e)
}

// signOf returns a word full of the sign bit of e.
func (g *generator) signOf(e *expr) *expr {
	if e.lo >= 0 {
		return constant(0)
	}
	return computed(0, 0, func(to asm.X) {
		g.load(to, e)
		g.Right(to, word.Bits-1)
	}, e)
}
