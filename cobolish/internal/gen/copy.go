package gen

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

const (
	directSixes   = 120  // whole words within the reach of DM, CU and CC
	indirectSixes = 8190 // and of IM
	inlineSixes   = 4 * directSixes
	paddedSixes   = 30 // the most blanks to add to a literal, to save an instruction
)

// inRegister reports whether p can be fetched or deposited by shifts and masks.
func (g *generator) inRegister(p place) bool {
	if p.sixes != nil {
		return p.size == g.unit && p.first%g.unit == 0
	}
	return p.size <= sixesPerWord && p.length == nil
}

// copy moves from to a place of the same size. Neither has a length.
func (g *generator) copy(to, from place) {
	aligned := func(p place) bool { return p.size == sixesPerWord && p.first%sixesPerWord == 0 }
	fixed := to.fixed() && from.fixed()
	if to.size == 0 {
		return
	}
	if g.inRegister(to) && g.inRegister(from) && (!fixed || aligned(to) && aligned(from)) {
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
	case to.sixes == nil && from.sixes == nil && to.size <= asm.MaxIndirect:
		descriptor := cell(g.Descriptor(to.size, from.cmu(), to.cmu()), 0, 0)
		if from.words != nil {
			descriptor = g.bits(asm.Add, g.rotated(from.words, 30), descriptor)
		}
		if to.words != nil {
			descriptor = g.bits(asm.Add, to.words, descriptor)
		}
		g.IM(asm.B0, g.pin(descriptor).at)
	default:
		g.run("C.COPY", g.spanOf(from), g.spanOf(to))
	}
}

// fetch returns the bits of p, at most a word of them, as an integer: signed in
// ones' complement, or else as mere bits.
func (g *generator) fetch(p place, signed bool) *expr {
	bits, first := 6*p.size, p.first%sixesPerWord
	switch {
	case p.text != nil && bits < word.Bits:
		return constant(int64(g.code.Pack(nil, p.text)[0] >> (word.Bits - bits)))
	case p.fixed() && bits == word.Bits && first == 0:
		return cell(g.stored(p).base.Plus(p.first/sixesPerWord), 0, 0)
	}
	return computed(0, float64(uint64(1)<<bits-1), func(to asm.X) {
		switch {
		case !g.inRegister(p) || signed && p.sixes != nil:
			g.load(to, g.fetch(g.settled(p), signed))
			return
		case p.sixes != nil:
			g.operandsOf(p.sixes, p.words)
			g.seek(p, asm.X1, asm.X2, asm.A1)
			g.Shift(asm.AX, asm.X1, asm.B2, asm.X1)
		default:
			g.gather(p)
			if signed && bits < word.Bits {
				g.rotate(asm.X1, 6*first)
				g.Right(asm.X1, word.Bits-bits)
				g.plusZero(to, asm.X1, true)
				return
			}
			g.rotate(asm.X1, 6*first+bits)
		}
		if bits == word.Bits {
			g.transfer(to, asm.X1)
			return
		}
		g.Mask(asm.X0, word.Bits-bits)
		g.Op(asm.AndNot, to, asm.X1, asm.X0)
	})
}

func (g *generator) rotate(i asm.X, n int) {
	if n%word.Bits != 0 {
		g.Left(i, n)
	}
}

// gather loads X1 with the word of p. If p runs on into the next word, the rest
// of it takes the place of what comes before it.
func (g *generator) gather(p place) {
	at, first := p.base.Plus(p.first/sixesPerWord), p.first%sixesPerWord
	if p.words == nil {
		g.read(asm.X1, at)
	} else {
		g.load(asm.X1, p.words)
		g.Set(asm.A1, asm.X1, at)
	}
	if first+p.size > sixesPerWord {
		g.SetSum(asm.A2, asm.A1, asm.B1)
		g.Mask(asm.X0, 6*first)
		g.Op(asm.AndNot, asm.X1, asm.X1, asm.X0)
		g.Op(asm.And, asm.X2, asm.X2, asm.X0)
		g.Op(asm.Or, asm.X1, asm.X1, asm.X2)
	}
}

// seek loads, by register a, the word that holds the single character p, and
// sets B2 to the bits on its right. The varying parts of p are in sixes and
// words. It uses X0, X4 and X5.
func (g *generator) seek(p place, sixes, words asm.X, a asm.A) {
	at, first := p.base.Plus(p.first/sixesPerWord), p.first%sixesPerWord
	if p.words != nil {
		g.SetSum(asm.B3, words, asm.B0)
	}
	large := int(p.sixes.hi)+first >= library.Places
	if large {
		g.read(asm.X5, g.External("C.TENTH"))
		g.Op(asm.DMul, asm.X5, asm.X5, sixes)
		g.Right(asm.X5, 26)
		g.load(asm.X0, count(sixesPerWord))
		g.Op(asm.DMul, asm.X0, asm.X0, asm.X5)
		g.Op(asm.Sub, sixes, sixes, asm.X0)
	}
	g.Set(asm.A4, sixes, g.External("C.PLACE").Plus(first))
	g.Shift(asm.UX, asm.X4, asm.B2, asm.X4)
	if large {
		g.Op(asm.Add, asm.X4, asm.X4, asm.X5)
	}
	if p.words != nil {
		g.SetSum(asm.X4, asm.X4, asm.B3)
	}
	g.Set(a, asm.X4, at)
}

// deposit stores the low bits of e in p, which is at most a word long.
func (g *generator) deposit(p place, e *expr) {
	at, first := p.base.Plus(p.first/sixesPerWord), p.first%sixesPerWord
	switch {
	case !g.inRegister(p):
		g.copy(p, g.tail(wordAt(g.keep(g.temporary(1), e).at), p.size))
	case p.sixes != nil:
		g.operandsOf(e, p.sixes, p.words)
		g.seek(p, asm.X2, asm.X3, asm.A2)
		g.Shift(asm.LX, asm.X1, asm.B2, asm.X1)
		g.load(asm.X0, count(1<<g.code.Bits()-1))
		g.Shift(asm.LX, asm.X0, asm.B2, asm.X0)
		g.merge()
	case p.size == sixesPerWord && first == 0 && p.words == nil:
		g.store(at, e)
	case p.size == sixesPerWord && first == 0:
		g.operands(e, p.words)
		g.Copy(asm.X6, asm.X1)
		g.Set(asm.A6, asm.X2, at)
	default:
		if g.operandsOf(e, p.words); p.words == nil {
			g.read(asm.X2, at)
		} else {
			g.Set(asm.A2, asm.X2, at)
		}
		g.rotate(asm.X1, -6*(first+p.size))
		here := min(p.size, sixesPerWord-first)
		g.Mask(asm.X0, 6*here)
		g.rotate(asm.X0, -6*first)
		g.merge()
		if here < p.size {
			g.SetSum(asm.A2, asm.A2, asm.B1)
			g.Mask(asm.X0, 6*(p.size-here))
			g.merge()
		}
	}
}

// operandsOf is operands, of which the last may be nil.
func (g *generator) operandsOf(es ...*expr) {
	if es[len(es)-1] == nil {
		es = es[:len(es)-1]
	}
	g.operands(es...)
}

// merge stores at A2 the bits of X1 where X0 has ones, and of X2 elsewhere.
func (g *generator) merge() {
	g.Op(asm.Xor, asm.X6, asm.X1, asm.X2)
	g.Op(asm.And, asm.X6, asm.X6, asm.X0)
	g.Op(asm.Xor, asm.X6, asm.X6, asm.X2)
	g.SetSum(asm.A6, asm.A2, asm.B0)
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
