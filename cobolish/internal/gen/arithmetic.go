package gen

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
)

// A receiver is a field that arithmetic stores into, with its place pinned.
type receiver struct {
	field
	ref *tree.Ref
}

func (g *generator) receiver(ref *tree.Ref) *receiver {
	g.checkRoom(ref)
	f := g.field(ref)
	f.place = g.pinned(f.place)
	return &receiver{f, ref}
}

// eitherWay emits fast, if ok, and then wide for the cases in which fast gives up.
func (g *generator) eitherWay(ok bool, fault *exit, fast, wide func()) {
	var slow exit
	defer func(slow, fault *exit) { g.slow, g.fault = slow, fault }(g.slow, g.fault)
	g.slow, g.fault = &slow, fault
	if !ok {
		wide()
		return
	}
	if fast(); slow.used {
		done := g.Label()
		g.Jump(done)
		g.land(&slow)
		wide()
		g.Bind(done)
	}
}

// assign stores the value of f in to, whose place is pinned. It leaves by
// overflow, unless that is nil, if the value has too many digits; and by fault,
// or else aborts, if there is no value.
func (g *generator) assign(to field, f *formula, rounded bool, overflow, fault *exit) {
	f = stopped(f, to.scale, rounded)
	v, ok := g.narrowed(f, to.scale, rounded)
	if !ok {
		if fraction := asFraction(f); fraction != nil {
			fraction = stopped(fraction, to.scale, rounded)
			fraction.inexact = true
			v, ok = g.narrowed(fraction, to.scale, rounded)
		}
	}
	g.eitherWay(ok, fault,
		func() { g.assignInteger(to, v.expr, to.scale-v.scale, overflow) },
		func() { g.assignWide(to, f, rounded, overflow) })
}

// A sizeError gathers the failures of one statement's assignments.
type sizeError struct {
	phrases *tree.Branch
	flag    *expr // for several assignments; with one, it goes straight to on
	on      exit
}

func (g *generator) beginSizeError(phrases *tree.Branch, assignments int) *sizeError {
	s := &sizeError{phrases: phrases}
	if phrases != nil && assignments > 1 {
		s.flag = g.keep(g.temporary(1), constant(0))
	}
	return s
}

// attempt emits one assignment, giving it the exits that the phrases call for.
func (g *generator) attempt(s *sizeError, assign func(overflow, fault *exit)) {
	var failed exit
	switch {
	case s.phrases == nil && g.checks:
		assign(nil, nil)
	case s.phrases == nil:
		assign(nil, &failed)
		g.land(&failed)
	case s.flag == nil:
		assign(&s.on, &s.on)
	default:
		if assign(&failed, &failed); failed.used {
			next := g.Label()
			g.Jump(next)
			g.land(&failed)
			g.store(s.flag.at, constant(1))
			g.Bind(next)
		}
	}
}

func (g *generator) endSizeError(s *sizeError) {
	if s.flag != nil {
		g.jumpIf(asm.NZ, s.flag, g.to(&s.on))
	}
	g.phrases(s.phrases, &s.on)
}

func (g *generator) compute(s *tree.Compute) {
	size := g.beginSizeError(s.SizeError, len(s.Targets))
	var value *formula
	if len(s.Targets) > 1 {
		value = g.frozen(g.formula(s.Value, 0, nil))
	}
	for _, t := range s.Targets {
		mark := g.inUse
		to, f := g.receiver(t.Ref), value
		if f == nil {
			f = g.formula(s.Value, 0, to)
		}
		if t.Op != tree.Assign {
			f = operation(t.Op, fieldFormula(to.field), f)
		}
		g.attempt(size, func(overflow, fault *exit) { g.assign(to.field, f, t.Rounded, overflow, fault) })
		g.inUse = mark
	}
	g.endSizeError(size)
}

// divideRemainder stores the quotient and then, unless that fails, the
// remainder that goes with the quotient before rounding.
func (g *generator) divideRemainder(s *tree.DivideRemainder) {
	size := g.beginSizeError(s.SizeError, 1)
	division := operation(tree.Divide, g.formula(s.Dividend, 0, nil), g.formula(s.Divisor, 0, nil))
	g.attempt(size, func(overflow, fault *exit) {
		quotient := g.receiver(s.Quotient.Ref).field
		storeRemainder := func(f *formula) { g.assign(g.receiver(s.Remainder).field, f, false, overflow, fault) }
		dividend, divisor, ok := g.forDivision(division, quotient.scale)
		g.eitherWay(ok && !s.Quotient.Rounded, fault, func() {
			remainder := g.remainderCell(dividend.expr, divisor)
			g.assignInteger(quotient, g.quotient(dividend.expr, divisor, remainder), 0, overflow)
			storeRemainder(fieldFormula(wordField(remainder, dividend.scale)))
		}, func() {
			frozen := operation(tree.Divide, g.frozen(division.l), g.frozen(division.r))
			g.assign(quotient, frozen, s.Quotient.Rounded, overflow, fault)
			taken := operation(tree.Multiply, stopped(frozen, quotient.scale, false), frozen.r)
			storeRemainder(operation(tree.Subtract, frozen.l, taken))
		})
	})
	g.endSizeError(size)
}
