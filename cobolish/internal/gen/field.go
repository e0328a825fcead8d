package gen

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A format is how a number is written in characters.
type format struct {
	kind                      formatKind
	digits, scale             int
	signed, leading, separate bool
}

type formatKind uint8

const (
	decimal   formatKind = iota // a character to a digit
	packed                      // ones' complement, cut to its digits
	unbounded                   // ones' complement, never cut
	edited
)

// indexLimit bounds what arithmetic assumes of an unbounded field.
const indexLimit = 1 << 40

func formatOf(item *tree.Item) format {
	f := format{decimal, item.Digits, item.Scale, item.Signed, item.Signed && item.SignLeading, item.Signed && item.SignSeparate}
	switch {
	case item.Category == tree.NumericEdited:
		f.kind = edited
	case item.Usage == tree.Binary:
		f.kind = packed
	case item.Usage == tree.Index:
		f = format{kind: unbounded, digits: smallDigits, signed: true}
	}
	return f
}

// spell returns the characters of a value that fits a decimal format.
func (f format) spell(code charset.Set, value int64) []charset.Char {
	chars := make([]charset.Char, f.digits)
	for i, rest := f.digits-1, max(value, -value); i >= 0; i, rest = i-1, rest/10 {
		chars[i] = code.Digit(int(rest % 10))
		if value < 0 && !f.separate && i == f.signDigit() {
			chars[i] = code.Overpunch(int(rest%10), true)
		}
	}
	if !f.separate {
		return chars
	}
	sign, _ := code.Char('+')
	if value < 0 {
		sign, _ = code.Char('-')
	}
	if f.leading {
		return slices.Insert(chars, 0, sign)
	}
	return append(chars, sign)
}

// signDigit returns which digit an overpunch goes on.
func (f format) signDigit() int {
	if f.leading {
		return 0
	}
	return f.digits - 1
}

// A field is a number in storage. Its digits, as an integer, lie from lo to hi.
type field struct {
	place
	format
	lo, hi    float64
	item      *tree.Item // if it is one
	tolerance word.Word  // which characters count as zeros: library.BlankIsZero or JunkIsZero
}

func (g *generator) newField(p place, f format) field {
	hi := float64(power(f.digits) - 1)
	if f.kind == unbounded {
		hi = indexLimit
	}
	if !f.signed {
		return field{place: p, format: f, hi: hi}
	}
	return field{place: p, format: f, lo: -hi, hi: hi}
}

// field returns the Numeric or NumericEdited item that ref names.
func (g *generator) field(ref *tree.Ref) field {
	var f field
	if at, ok := g.cells[ref.Item]; ok {
		f = g.newField(wordAt(at), formatOf(ref.Item))
		f.kind = packed
	} else {
		f = g.newField(g.locate(ref), formatOf(ref.Item))
	}
	f.item = ref.Item
	return f
}

// wordField returns a field for an integer that is in a cell.
func wordField(e *expr, scale int) field {
	return field{place: wordAt(e.at), format: format{kind: unbounded, digits: smallDigits, scale: scale, signed: true}, lo: e.lo, hi: e.hi}
}

// digitsOf returns the digits of a decimal field, without a separate sign.
func (g *generator) digitsOf(f field) place {
	if f.separate && f.leading {
		return g.tail(f.place, f.digits*g.unit)
	}
	return g.part(f.place, 0, f.digits*g.unit)
}

// signPlace returns the character of a decimal field that carries its sign.
func (g *generator) signPlace(f field) place {
	if f.leading {
		return g.part(f.place, 0, g.unit)
	}
	return g.tail(f.place, g.unit)
}

// workDigits returns the last n digits of C.DIG.
func (g *generator) workDigits(n int) place {
	return g.tail(place{base: g.External("C.DIG"), size: library.Digits * g.unit}, n*g.unit)
}

// value returns the digits of f as an integer.
func (g *generator) value(f field) *expr {
	if f.kind != decimal {
		return g.binaryValue(f)
	}
	e := computed(max(f.lo, -smallLimit), min(f.hi, smallLimit), func(to asm.X) {
		g.convert(f)
		if f.digits > smallDigits {
			g.Mask(asm.X0, word.Bits-smallBits)
			g.Op(asm.And, asm.X0, asm.X0, asm.X6)
			g.JumpX(asm.NZ, asm.X0, g.to(g.slow))
		}
		g.transfer(to, asm.X1)
	})
	e.risky = f.digits > smallDigits
	return e
}

// binaryBits returns all that a binary field holds, which may be more than its
// picture allows. Any bits beyond a word only repeat the sign.
func (g *generator) binaryBits(f field) *expr {
	size := min(f.size, sixesPerWord)
	most := float64(int64(1) << (6*size - 1))
	return g.fetch(g.tail(f.place, size), true).within(-most, most)
}

// binaryValue aborts if arithmetic finds in an exposed field more digits than its
// picture has, as it will after a group has been filled with blanks.
func (g *generator) binaryValue(f field) *expr {
	bits := g.binaryBits(f)
	if _, private := g.cells[f.item]; private || f.kind != packed || f.item == nil || f.tolerance != 0 || !g.checks {
		return bits.within(f.lo, f.hi)
	}
	return computed(f.lo, f.hi, func(to asm.X) {
		bad := g.aside(func() { g.run("C.MISFIT", g.spanOf(g.message(nameOf(f.item)))) })
		g.operands(bits, constant(power(f.digits)))
		if f.signed {
			g.magnitudeTo(asm.X3)
			g.Op(asm.Sub, asm.X0, asm.X3, asm.X2)
		} else {
			g.Op(asm.Sub, asm.X0, asm.X1, asm.X2)
			g.Op(asm.AndNot, asm.X0, asm.X0, asm.X1)
		}
		g.JumpX(asm.PL, asm.X0, bad)
		g.transfer(to, asm.X1)
	})
}

// convert emits the call of C.LOAD for a decimal field.
func (g *generator) convert(f field) {
	if f.separate {
		f.place = g.settled(f.place)
		g.copy(g.tail(wordAt(g.External("C.SIGN")), g.unit), g.signPlace(f))
	}
	g.copy(g.workDigits(f.digits), g.digitsOf(f))
	g.loadDigits(f)
	if f.separate {
		g.rj("C.APART")
	}
}

// loadDigits converts the digits of f, which are in C.DIG.
func (g *generator) loadDigits(f field) {
	flags := f.tolerance
	switch {
	case !f.signed || f.separate:
	case f.leading:
		flags |= library.SignLeading
	default:
		flags |= library.SignTrailing
	}
	var name place
	if !g.checks {
		flags |= library.JunkIsZero
	} else if flags&library.JunkIsZero == 0 && f.item != nil {
		const longest = 60
		text := g.code.Printable(nameOf(f.item))
		name = g.stored(g.literal(text[:min(len(text), longest)]))
	}
	g.load(asm.X5, g.addressConstant(library.Packed(f.digits, flags|word.Word(name.size)<<18), name.base))
	g.rj("C.LOAD")
}

// assignInteger stores e times ten to the power of up in f, whose scale that
// has. A value with too many digits leaves by overflow or, if that is nil, loses
// the highest.
func (g *generator) assignInteger(f field, e *expr, up int, overflow *exit) {
	if !f.signed {
		e = g.absolute(e)
	}
	// Copying the last digits from C.DIG cuts them for nothing.
	free := overflow == nil && up == 0 && !e.isConstant() && (f.kind == edited || f.kind == decimal && e.lo >= 0)
	if f.kind != unbounded && !free {
		e = g.cut(e, f.digits-up, overflow)
	}
	g.put(f, g.multiply(e, constant(power(up))))
}

// put stores in f an integer that fits it.
func (g *generator) put(f field, e *expr) {
	switch {
	case f.kind == packed || f.kind == unbounded:
		g.putBinary(f.place, e)
	case f.kind == decimal && e.isConstant():
		g.copy(f.place, g.literal(f.spell(g.code, e.n)))
	case f.kind == decimal && f.size == g.unit && e.lo >= 0 && e.hi <= 9:
		g.deposit(f.place, g.add(e, count(int(g.code.Digit(0)))))
	default:
		g.run("C.DIGITS", e)
		g.putDigits(f, e.lo < 0)
	}
}

func (g *generator) putBinary(p place, e *expr) {
	if p.size <= sixesPerWord {
		g.deposit(p, e)
		return
	}
	e, p = g.pin(e), g.pinned(p)
	g.deposit(g.part(p, 0, p.size-sixesPerWord), g.signOf(e))
	g.deposit(g.tail(p, sixesPerWord), e)
}

// putDigits stores in f the number in C.DIG and C.SIGN. Finding f may itself
// convert digits, so its place must be pinned.
func (g *generator) putDigits(f field, maybeNegative bool) {
	sign := cell(g.External("C.SIGN"), -1, 1)
	switch {
	case f.kind == edited:
		g.edit(f)
		return
	case f.kind != decimal:
		plain := field{format: format{digits: f.digits}, tolerance: library.JunkIsZero}
		g.putBinary(f.place, computed(f.lo, f.hi, func(to asm.X) {
			if g.loadDigits(plain); f.signed {
				g.load(asm.X2, sign)
				g.Right(asm.X2, word.Bits-1)
				g.Op(asm.Xor, asm.X1, asm.X1, asm.X2)
			}
			g.transfer(to, asm.X1)
		}))
		return
	case f.separate:
		plus, minus := int(g.char('+')), int(g.char('-'))
		g.deposit(g.signPlace(f), g.bits(asm.Xor, g.bits(asm.And, g.signOf(sign), count(plus^minus)), count(plus)))
	case f.signed && maybeNegative:
		g.read(asm.X3, g.External("C.PLACE").Plus(g.workDigits(f.digits).first+f.signDigit()*g.unit))
		g.rj("C.PUNCH")
	}
	g.copy(g.digitsOf(f), g.workDigits(f.digits))
}
