package gen

import (
	"cmp"

	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/core"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// sixesPerWord is the number of the compare/move unit's characters in a word.
const sixesPerWord = 10

// A place is a string of characters. It starts first+sixes sixes into the
// storage at base+words. The exprs are nil where nothing varies.
type place struct {
	base         asm.Value
	first        int
	words, sixes *expr
	size         int   // in sixes; the most it can be, if there is a length
	length       *expr // in sixes

	text []charset.Char // of a literal, in place of base
	span *expr          // of a place the library found, in place of base; it has a length
}

// fixed reports whether the address of p is known before the program runs.
func (p place) fixed() bool { return p.words == nil && p.sixes == nil && p.span == nil }

func (p place) cmu() asm.Field { return asm.Field{At: p.base, First: p.first} }

func (p place) lengthExpr() *expr { return cmp.Or(p.length, count(p.size)) }

// part returns size sixes of p, which has no length, from an offset on.
func (g *generator) part(p place, offset, size int) place {
	if p.text != nil {
		return g.literal(p.text[offset/g.unit : (offset+size)/g.unit])
	}
	p.first, p.size = p.first+offset, size
	return p
}

// tail returns the last size sixes of p.
func (g *generator) tail(p place, size int) place { return g.part(p, p.size-size, size) }

func wordAt(at asm.Value) place { return place{base: at, size: sixesPerWord} }

// buffer returns a scratch place.
func (g *generator) buffer(size int) place {
	return place{base: g.temporary((size + sixesPerWord - 1) / sixesPerWord), size: size}
}

// pinned computes now whatever varies in p, so that it can be used repeatedly.
func (g *generator) pinned(p place) place {
	p.words, p.sixes, p.length = g.pin(p.words), g.pin(p.sixes), g.pin(p.length)
	return p
}

// settled returns p, which has no length, or else a copy at a fixed address.
func (g *generator) settled(p place) place {
	if p.fixed() {
		return g.stored(p)
	}
	if g.inRegister(p) && p.size > 0 {
		return g.tail(wordAt(g.keep(g.temporary(1), g.fetch(p, false)).at), p.size)
	}
	copied := g.buffer(p.size)
	g.copy(copied, p)
	return copied
}

// locate returns the characters of ref as its picture lays them out.
func (g *generator) locate(ref *tree.Ref) place {
	g.survey.use(ref, g.checks)
	item := ref.Item
	p := place{base: g.area(item.Area), first: item.Offset * g.unit, size: item.Size * g.unit}
	if item.Area.Storage == tree.Linkage {
		p.base, p.words = asm.Value{}, cell(p.base, 0, 2*shortLimit)
	}
	for _, s := range ref.Subscripts {
		index := g.checked(g.integer(s.Value), count(s.Table.Occurs), reach(item)/max(s.Table.Size, 1), "subscript", nameOf(item))
		g.displace(&p, index, s.Table.Size*g.unit)
	}
	if ref.Start != nil || ref.Length != nil {
		g.modify(&p, ref)
	}
	return p
}

// reach returns the characters within which an unchecked reference to item still
// finds what its subscripts say: those of its record, or any for an argument.
func reach(item *tree.Item) int {
	if item.Area.Storage == tree.Linkage {
		return core.Size * sixesPerWord
	}
	return item.Area.Size
}

func nameOf(item *tree.Item) string { return cmp.Or(item.Name, "FILLER") }

// displace moves p on by index times stride sixes.
func (g *generator) displace(p *place, index *expr, stride int) {
	switch {
	case index.isConstant():
		p.first += int(index.n) * stride
	case stride%sixesPerWord == 0:
		p.words = g.add(cmp.Or(p.words, count(0)), g.multiply(index, count(stride/sixesPerWord)))
	default:
		p.sixes = g.add(cmp.Or(p.sixes, count(0)), g.multiply(index, count(stride)))
	}
}

// modify narrows p by reference modification, or to the present length of a
// group that ends in a table of varying size.
func (g *generator) modify(p *place, ref *tree.Ref) {
	name, length := nameOf(ref.Item), count(ref.Item.Size)
	if ref.Start != nil {
		skipped := g.checked(g.integer(ref.Start), length, reach(ref.Item), "starting position", name)
		g.displace(p, skipped, g.unit)
		length = g.subtract(length, skipped)
	}
	switch {
	case ref.Length == nil:
	case ref.Start == nil:
		length = g.groupLength(g.integer(ref.Length), length, name)
	default:
		wanted := g.integer(ref.Length)
		checked := g.add(g.checked(wanted, length, reach(ref.Item), "length", name), count(1))
		if wanted.isConstant() && !checked.isConstant() && wanted.n > 0 && wanted.hi <= length.hi {
			// The size is known, so the test goes with finding the start.
			p.sixes, checked = g.after(checked, p.sixes), wanted
		}
		length = checked
	}
	if p.size = max(0, min(int(length.hi), reach(ref.Item))) * g.unit; !length.isConstant() {
		p.length, p.size = g.multiply(length, count(g.unit)), min(p.size, ref.Item.Size*g.unit)
	}
}

// after returns e, computed once test has been.
func (g *generator) after(test, e *expr) *expr {
	if !g.checks {
		return e
	}
	return computed(e.lo, e.hi, func(to asm.X) {
		g.load(asm.X1, test)
		g.load(to, e)
	})
}

// groupLength returns length, and aborts unless it is from 0 to limit.
func (g *generator) groupLength(length, limit *expr, name string) *expr {
	if !g.checks || length.lo >= 0 && length.hi <= limit.lo {
		return length.within(0, limit.hi)
	}
	return computed(0, limit.hi, func(to asm.X) {
		known, empty := g.pin(length), g.Label()
		g.jumpIf(asm.ZR, known, empty)
		g.load(asm.X1, g.checked(known, limit, 0, "length", name))
		g.Bind(empty)
		g.load(to, known)
	})
}

// source returns the characters of a *Text or a *Ref, for reading. It may emit
// code, to spell out a private item.
func (g *generator) source(e tree.Expr) place {
	switch e := e.(type) {
	case *tree.Text:
		return g.literal(e.Chars)
	case *tree.Ref:
		if _, ok := g.cells[e.Item]; ok {
			spelt := g.newField(g.buffer(e.Item.Size*g.unit), formatOf(e.Item))
			g.put(spelt, g.value(g.field(e)))
			return spelt.place
		}
		if e.Item.Usage != tree.Display || e.Item.Name == "" {
			g.survey.expose(e.Item)
		}
		return g.locate(e)
	}
	g.failf("a %T has no characters", e)
	return g.literal(repeat(g.code.Blank(), 1))
}

// target returns the characters of ref, for changing.
func (g *generator) target(ref *tree.Ref) place {
	g.survey.expose(ref.Item)
	g.checkRoom(ref)
	return g.locate(ref)
}

// spanOf returns the word by which the library takes p.
func (g *generator) spanOf(p place) *expr {
	if p.span != nil {
		return p.span
	}
	p = g.stored(p)
	bits := word.Word(p.first%sixesPerWord) << library.SpanOffset
	var varying []*expr
	if p.words != nil {
		varying = append(varying, p.words)
	}
	if p.sixes != nil {
		varying = append(varying, g.rotated(p.sixes, library.SpanOffset))
	}
	if p.length != nil {
		varying = append(varying, g.rotated(p.length, library.SpanLength))
	} else {
		bits |= word.Word(p.size) << library.SpanLength
	}
	span := g.addressConstant(bits, p.base.Plus(p.first/sixesPerWord))
	for _, v := range varying {
		span = g.bits(asm.Add, v, span)
	}
	return span
}

// spanLengthBits is the width of a span's length.
const spanLengthBits = word.Bits - library.SpanLength

// spanned returns the place, of at most size sixes, that a span locates.
func (g *generator) spanned(span *expr, size int) place {
	length := computed(0, float64(size), func(to asm.X) {
		g.load(asm.X1, span)
		g.Mask(asm.X0, spanLengthBits)
		g.Op(asm.And, to, asm.X1, asm.X0)
		g.Left(to, spanLengthBits)
	})
	return place{span: span, size: size, length: length}
}

// resized returns a span with another length.
func (g *generator) resized(span, length *expr) *expr {
	return computed(0, 0, func(to asm.X) {
		g.operands(span, g.rotated(length, library.SpanLength))
		g.Mask(asm.X0, spanLengthBits)
		g.Op(asm.AndNot, asm.X1, asm.X1, asm.X0)
		g.Op(asm.Or, to, asm.X1, asm.X2)
	})
}

// advanced returns a span without its first n sixes.
func (g *generator) advanced(span, n *expr) *expr {
	return computed(0, 0, func(to asm.X) {
		g.operands(span, g.rotated(n, library.SpanOffset))
		g.Op(asm.Add, asm.X1, asm.X1, asm.X2)
		g.Left(asm.X2, library.SpanLength-library.SpanOffset)
		g.Op(asm.Sub, to, asm.X1, asm.X2)
	})
}

// characters returns a count of sixes as a count of characters.
func (g *generator) characters(sixes *expr) *expr {
	if g.unit == 1 || sixes.isConstant() {
		return g.quotient(sixes, count(g.unit), nil)
	}
	return computed(0, sixes.hi/2, func(to asm.X) {
		g.load(to, sixes)
		g.Right(to, 1)
	})
}
