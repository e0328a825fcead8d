package gen

import (
	"slices"

	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
)

const (
	directSixes   = 120  // whole words within the reach of DM, CU and CC
	indirectSixes = 8190 // and of IM
	inlineSixes   = 4 * directSixes
	paddedSixes   = 30 // the most blanks to add to a literal, to save an instruction
)

// inRegister reports whether p can be fetched or deposited by shifts and masks.
func (g *generator) inRegister(p place) bool { return p.size <= sixesPerWord && p.length == nil }

// copy moves from to a place of the same size. Neither has a length.
func (g *generator) copy(to, from place) {
	aligned := func(p place) bool { return p.size == sixesPerWord && p.first%sixesPerWord == 0 }
	fixed := to.fixed() && from.fixed()
	if to.size == 0 {
		return
	}
	if g.inRegister(to) && (!fixed || aligned(to) && aligned(from)) {
		g.deposit(to, g.fetch(from, false))
		return
	}
	from = g.stored(from)
	switch {
	case fixed && to.size <= asm.MaxDirect:
		g.Fields(asm.DM, to.size, from.cmu(), to.cmu())
	case fixed:
		for done := 0; done < to.size; done += indirectSixes {
			n := min(indirectSixes, to.size-done)
			g.IM(asm.B0, g.Descriptor(n, g.part(from, done, n).cmu(), g.part(to, done, n).cmu()))
		}
	case to.size <= asm.MaxIndirect:
		source, sourceBits := g.describe(from, 30, 22)
		target, targetBits := g.describe(to, 0, 18)
		descriptor := cell(g.Descriptor(to.size, source, target), 0, 0)
		for _, bits := range slices.Concat(sourceBits, targetBits) {
			descriptor = g.bits(asm.Add, bits, descriptor)
		}
		g.IM(asm.B0, g.pin(descriptor).at)
	default:
		g.run("C.COPY", g.spanOf(from), g.spanOf(to))
	}
}

// describe returns the constant part of p for a descriptor, and what must be added
// to that, given the lowest bits of its address and its position.
func (g *generator) describe(p place, addressBit, positionBit int) (asm.Field, []*expr) {
	var varying []*expr
	if p.words != nil {
		varying = append(varying, g.rotated(p.words, addressBit))
	}
	if p.sixes == nil {
		return p.cmu(), varying
	}
	// Put the whole offset in the position, and then carry its tens to the address.
	offset := g.add(p.sixes, count(p.first%sixesPerWord))
	varying = append(varying, computed(0, 0, func(to asm.X) {
		g.load(asm.X1, offset)
		g.byReciprocal(sixesPerWord, offset.hi)
		step, op := int64(1<<addressBit-sixesPerWord<<positionBit), asm.Add
		if step < 0 {
			step, op = -step, asm.Sub
		}
		g.load(asm.X2, constant(step))
		g.Op(asm.DMul, asm.X4, asm.X4, asm.X2)
		g.Left(asm.X1, positionBit)
		g.Op(op, to, asm.X1, asm.X4)
	}))
	return asm.Field{At: p.base.Plus(p.first / sixesPerWord)}, varying
}

// runOf returns size sixes, at most directSixes, of one character. All runs
// but the shortest share a literal.
func (g *generator) runOf(c charset.Char, size int) place {
	if size <= sixesPerWord {
		return place{base: g.Const(g.code.Repeat(c)), size: size}
	}
	return g.part(g.stored(g.literal(repeat(c, directSixes/g.unit))), 0, size)
}

// pattern returns a word full of c.
func (g *generator) pattern(c charset.Char) *expr { return g.wordConstant(g.code.Repeat(c)) }

// fill sets every character of p to c.
func (g *generator) fill(p place, c charset.Char) {
	if p.length != nil || p.size > inlineSixes || !p.fixed() && p.size > directSixes {
		g.run("C.FILL", g.spanOf(p), g.pattern(c))
		return
	}
	for done := 0; done < p.size; done += directSixes {
		n := min(directSixes, p.size-done)
		g.copy(g.part(p, done, n), g.runOf(c, n))
	}
}

// fillCycle fills p with copies of pattern.
func (g *generator) fillCycle(p place, pattern []charset.Char) {
	switch {
	case len(pattern) == 1:
		g.fill(p, pattern[0])
	case p.length == nil && p.size <= directSixes:
		g.copy(p, g.literal(cycle(pattern, p.size/g.unit)))
	default:
		g.run("C.REPEAT", g.spanOf(g.literal(pattern)), g.spanOf(p))
	}
}

// moveChars moves from to the left of to, or to its right if justified, and
// fills the rest with blanks.
func (g *generator) moveChars(to, from place, justified bool) {
	blank := g.code.Blank()
	if to.length != nil || from.length != nil {
		routine := "C.MOVE"
		if justified {
			routine = "C.JUSTIFY"
		}
		g.run(routine, g.spanOf(from), g.spanOf(to), g.pattern(blank))
		return
	}
	n := min(to.size, from.size)
	rest := to.size - n
	if from.text != nil && !justified && rest > 0 && rest <= paddedSixes {
		from, n, rest = g.literal(slices.Concat(from.text, repeat(blank, rest/g.unit))), to.size, 0
	}
	if rest > 0 {
		to = g.pinned(to)
	}
	if justified {
		g.copy(g.tail(to, n), g.tail(from, n))
		g.fill(g.part(to, 0, rest), blank)
		return
	}
	g.copy(g.part(to, 0, n), g.part(from, 0, n))
	g.fill(g.tail(to, rest), blank)
}
