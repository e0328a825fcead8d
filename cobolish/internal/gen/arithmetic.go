package gen

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A receiver is a field that arithmetic stores into, with its place pinned.
type receiver struct {
	field
	ref *tree.Ref
}

func (g *generator) receiver(ref *tree.Ref) *receiver {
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
		remainder := g.divideOnce(quotient, division, s.Quotient.Rounded, overflow, fault)
		if remainder == nil {
			division = operation(tree.Divide, g.frozen(division.l), g.frozen(division.r))
			g.assign(quotient, division, s.Quotient.Rounded, overflow, fault)
			taken := operation(tree.Multiply, stopped(division, quotient.scale, false), division.r)
			remainder = operation(tree.Subtract, division.l, taken)
		}
		g.assign(g.receiver(s.Remainder).field, remainder, false, overflow, fault)
	})
	g.endSizeError(size)
}

// divideOnce stores a quotient and returns the remainder of the same division.
// If that cannot be done in single words, it emits nothing and returns nil.
func (g *generator) divideOnce(to field, division *formula, rounded bool, overflow, fault *exit) *formula {
	l, r, ok := g.smallOperands(division)
	if !ok || rounded {
		return nil
	}
	dividend, divisor, ok := g.forDivision(l, r, to.scale)
	if !ok || dividend.risky || divisor.risky {
		return nil
	}
	remainder := g.remainderCell(dividend.expr, divisor)
	g.eitherWay(true, fault, func() { g.assignInteger(to, g.quotient(dividend.expr, divisor, remainder), 0, overflow) }, nil)
	return fieldFormula(wordField(remainder, dividend.scale))
}

// wide emits the exact computation of f, and leaves its address in B2.
func (g *generator) wide(f *formula) {
	// Finding a field may itself take wide arithmetic, so that comes first.
	f = g.pinnedFields(f)
	fault := g.shared("C.FAULT")
	g.store(fault.at, constant(0))
	g.wideInto(g.temporary(library.WideWords), f)
	if g.fault != nil {
		g.jumpIf(asm.NZ, fault, g.to(g.fault))
	} else {
		g.jumpIf(asm.NZ, fault, g.aside(func() { g.rj("C.FAIL") }))
	}
}

func (g *generator) pinnedFields(f *formula) *formula {
	copied := *f
	if f.field != nil {
		pinned := *f.field
		pinned.place = g.pinned(pinned.place)
		copied.field = &pinned
	} else if f.op != tree.Assign {
		copied.l, copied.r = g.pinnedFields(f.l), g.pinnedFields(f.r)
	}
	return &copied
}

func (g *generator) wideInto(at asm.Value, f *formula) {
	if f.op == tree.Assign {
		g.wideOperand(at, f)
		return
	}
	g.wideInto(at, f.l)
	mark := g.inUse
	other := g.temporary(library.WideWords)
	g.wideInto(other, f.r)
	g.inUse = mark
	g.SetSum(asm.B3, asm.B2, asm.B0)
	g.Set(asm.B2, asm.B0, at)
	if f.op == truncatedDivide {
		g.wideStep("W.QUOTIENT", f.places)
		g.wideWhole(f.places)
		return
	}
	g.rj([...]string{tree.Add: "W.ADD", tree.Subtract: "W.SUB", tree.Multiply: "W.MUL", tree.Divide: "W.DIV", tree.Power: "W.POWER"}[f.op])
}

func (g *generator) wideOperand(at asm.Value, f *formula) {
	routine, scale := "W.PUT", f.number.Scale
	switch n := f.number.Value; {
	case f.field == nil:
		g.load(asm.X6, g.wordConstant(word.Word(max(n, -n))))
		g.Mask(asm.X7, int(n>>63&word.Bits))
	case f.field.kind == decimal:
		g.convert(*f.field)
		scale = f.field.scale
	default:
		g.load(asm.X1, g.value(*f.field))
		routine, scale = "W.SET", f.field.scale
	}
	g.Set(asm.B2, asm.B0, at)
	g.wideStep(routine, scale)
	g.wideWhole(scale)
}

// wideWhole multiplies out a negative scale, which the operations do not take.
func (g *generator) wideWhole(scale int) {
	if scale < 0 {
		g.wideStep("W.SCALE", 0)
	}
}

func (g *generator) wideStep(routine string, n int) {
	g.Set(asm.B4, asm.B0, asm.Abs(n))
	g.rj(routine)
}

func (g *generator) assignWide(to field, f *formula, rounded bool, overflow *exit) {
	if g.wide(f); rounded {
		g.wideStep("W.ROUND", to.scale)
	} else {
		g.wideStep("W.SCALE", to.scale)
	}
	if g.wideStep("W.OUT", to.digits); overflow != nil {
		g.JumpX(asm.NZ, asm.X1, g.to(overflow))
	}
	g.putDigits(to, true)
}
