package gen

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// fetch returns the bits of p, at most a word of them, as an integer: signed in
// ones' complement, or else as mere bits.
func (g *generator) fetch(p place, signed bool) *expr {
	bits := 6 * p.size
	switch {
	case p.text != nil && bits < word.Bits:
		return constant(int64(g.code.Pack(nil, p.text)[0] >> (word.Bits - bits)))
	case p.fixed() && bits == word.Bits && p.first%sixesPerWord == 0:
		return cell(g.stored(p).base.Plus(p.first/sixesPerWord), 0, 0)
	}
	return computed(0, float64(uint64(1)<<bits-1), func(to asm.X) {
		end := 0 // the bits by which X1 must turn left, to end with p
		if p.sixes == nil {
			end = g.gather(p)
		} else {
			g.gatherVarying(p)
		}
		switch {
		case bits == word.Bits:
			g.rotate(asm.X1, end)
			g.transfer(to, asm.X1)
		case signed:
			g.rotate(asm.X1, end-bits)
			g.Right(asm.X1, word.Bits-bits)
			g.plusZero(to, asm.X1, true)
		default:
			g.rotate(asm.X1, end)
			g.Mask(asm.X0, word.Bits-bits)
			g.Op(asm.AndNot, to, asm.X1, asm.X0)
		}
	})
}

func (g *generator) rotate(i asm.X, n int) {
	if n%word.Bits != 0 {
		g.Left(i, n)
	}
}

// gather loads X1 with the word of p, and returns how many bits from the left p
// ends. If it runs on into the next word, the rest takes the place of what comes
// before it.
func (g *generator) gather(p place) (end int) {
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
	return 6 * (first + p.size)
}

// gatherVarying leaves p, whose position in a word varies, at the right of X1.
func (g *generator) gatherVarying(p place) {
	switch {
	case p.size <= g.unit:
		g.operandsOf(p.sixes, p.words)
		g.seek(p, asm.X1, asm.X2, asm.A1)
		g.Shift(asm.AX, asm.X1, asm.B2, asm.X1)
		return
	case g.beyondPlaces(p):
		g.seekEnd(p)
	default:
		g.operandsOf(p.sixes, p.words)
		g.seek(p, asm.X1, asm.X2, asm.A1)
		g.Set(asm.B3, asm.B0, asm.Abs(word.Bits))
		g.SetDiff(asm.B2, asm.B3, asm.B2)
	}
	g.SetDiff(asm.A2, asm.A1, asm.B1)
	// The mask of the bits up to the end of p has one too many, which only a whole word minds.
	g.Mask(asm.X3, 1)
	if p.size == sixesPerWord {
		g.SetDiff(asm.B3, asm.B2, asm.B1)
		g.Shift(asm.AX, asm.X3, asm.B3, asm.X3)
	} else {
		g.Shift(asm.AX, asm.X3, asm.B2, asm.X3)
	}
	g.Op(asm.Xor, asm.X1, asm.X1, asm.X2)
	g.Op(asm.And, asm.X1, asm.X1, asm.X3)
	g.Op(asm.Xor, asm.X1, asm.X1, asm.X2)
	g.Shift(asm.LX, asm.X1, asm.B2, asm.X1)
}

// beyondPlaces reports whether p may end too far on for the table C.PLACE.
func (g *generator) beyondPlaces(p place) bool {
	return int(p.sixes.hi)+(p.first+p.size-g.unit)%sixesPerWord >= library.Places
}

// seekEnd loads X1 with the word that holds the last character of p, and sets B2
// to the bits of that word up to the end of p.
func (g *generator) seekEnd(p place) {
	last := p.first + p.size - g.unit
	offset := g.add(p.sixes, count(last%sixesPerWord))
	g.operandsOf(offset, p.words)
	g.byReciprocal(sixesPerWord, offset.hi)
	g.load(asm.X0, count(sixesPerWord))
	g.Op(asm.DMul, asm.X0, asm.X0, asm.X4)
	g.Op(asm.Sub, asm.X3, asm.X1, asm.X0)
	g.load(asm.X0, count(6))
	g.Op(asm.DMul, asm.X3, asm.X3, asm.X0)
	g.Set(asm.B2, asm.X3, asm.Abs(6*g.unit))
	if p.words != nil {
		g.Op(asm.Add, asm.X4, asm.X4, asm.X2)
	}
	g.Set(asm.A1, asm.X4, p.base.Plus(last/sixesPerWord))
}

// lowBits sets the lowest B2 bits of Xi. It uses X4.
func (g *generator) lowBits(i asm.X) {
	g.load(asm.X4, constant(1))
	g.Shift(asm.LX, i, asm.B2, asm.X4)
	g.Op(asm.Sub, i, i, asm.X4)
}

// seek loads, by register a, the word that holds the last character of p, and
// sets B2 to the bits on its right. The varying parts of p are in sixes and
// words. It uses X0, X4 and X5.
func (g *generator) seek(p place, sixes, words asm.X, a asm.A) {
	last := p.first + p.size - g.unit
	if p.words != nil {
		g.SetSum(asm.B3, words, asm.B0)
	}
	large := g.beyondPlaces(p)
	if large {
		g.read(asm.X5, g.External("C.TENTH"))
		g.Op(asm.DMul, asm.X5, asm.X5, sixes)
		g.Right(asm.X5, 26)
		g.load(asm.X0, count(sixesPerWord))
		g.Op(asm.DMul, asm.X0, asm.X0, asm.X5)
		g.Op(asm.Sub, sixes, sixes, asm.X0)
	}
	g.Set(asm.A4, sixes, g.External("C.PLACE").Plus(last%sixesPerWord))
	g.Shift(asm.UX, asm.X4, asm.B2, asm.X4)
	if large {
		g.Op(asm.Add, asm.X4, asm.X4, asm.X5)
	}
	if p.words != nil {
		g.SetSum(asm.X4, asm.X4, asm.B3)
	}
	g.Set(a, asm.X4, p.base.Plus(last/sixesPerWord))
}

// deposit stores the low bits of e in p, which is at most a word long.
func (g *generator) deposit(p place, e *expr) {
	at, first := p.base.Plus(p.first/sixesPerWord), p.first%sixesPerWord
	switch {
	case p.sixes != nil:
		g.depositVarying(p, e)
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

// depositVarying turns e and its mask into place. What wraps round to the right
// belongs in the word before.
func (g *generator) depositVarying(p place, e *expr) {
	g.operandsOf(e, p.sixes, p.words)
	g.seek(p, asm.X2, asm.X3, asm.A2)
	g.Shift(asm.LX, asm.X1, asm.B2, asm.X1)
	g.Mask(asm.X0, 6*p.size)
	g.rotate(asm.X0, 6*p.size)
	g.Shift(asm.LX, asm.X0, asm.B2, asm.X0)
	if p.size > g.unit {
		g.lowBits(asm.X3)
		g.Op(asm.And, asm.X3, asm.X3, asm.X0)
		g.Op(asm.Xor, asm.X0, asm.X0, asm.X3)
		g.merge()
		g.SetDiff(asm.A2, asm.A2, asm.B1)
		g.Copy(asm.X0, asm.X3)
	}
	g.merge()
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
