package gen

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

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
