package gen

import (
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
)

func isNumber(c tree.Category) bool { return c == tree.Numeric || c == tree.NumericEdited }

func (g *generator) move(s *tree.Move) {
	to := s.To.Category()
	switch from := s.From.(type) {
	case *tree.Number:
		g.assign(g.receiver(s.To).field, g.formula(from, 0, nil), false, nil, nil)
	case *tree.Text:
		switch {
		case !from.All:
			g.moveText(s.To, g.literal(from.Chars), nil)
		case to == tree.AlphanumericEdited:
			g.moveText(s.To, g.literal(cycle(from.Chars, s.To.Item.Size)), nil)
		default:
			g.fillCycle(g.target(s.To), from.Chars)
		}
	case *tree.Ref:
		switch kind := from.Category(); {
		case kind == tree.Group || to == tree.Group:
			g.moveChars(g.target(s.To), g.sender(from, s.To), justified(s.To))
		case kind == tree.Numeric && isNumber(to):
			g.moveNumber(g.receiver(s.To).field, g.field(from))
		case kind == tree.Numeric:
			g.moveText(s.To, g.unsignedDigits(from), nil)
		case kind == tree.NumericEdited && isNumber(to):
			g.deEdit(g.receiver(s.To).field, g.field(from))
		default:
			g.moveText(s.To, g.sender(from, s.To), from.Item)
		}
	default:
		g.failf("cannot move a %T", from)
	}
}

// sender returns the characters of from, or a copy if a move to the right might
// overwrite some before it reads them. The standard leaves that undefined, but
// MOVE X (1:9) TO X (2:9) is a common way to shift.
func (g *generator) sender(from, to *tree.Ref) place {
	const longest = 2000 * sixesPerWord
	p, a, b := g.source(from), from.Item, to.Item
	overlap := a.Area == b.Area && a.Offset < b.Offset+b.Size && b.Offset < a.Offset+a.Size
	if !overlap || to.Start == nil && b.Offset <= a.Offset || p.size > longest {
		return p
	}
	p = g.pinned(p)
	copied := g.buffer(p.size)
	copied.length = p.length
	g.moveChars(copied, p, false)
	return copied
}

func justified(ref *tree.Ref) bool { return ref.Item.Justified && ref.Start == nil }

// moveText moves alphanumeric characters, which belong to item if that is not
// nil. A numeric receiver takes them as an unsigned integer.
func (g *generator) moveText(to *tree.Ref, from place, item *tree.Item) {
	switch to.Category() {
	case tree.AlphanumericEdited:
		g.editText(g.target(to), from, to.Item.Edit)
	case tree.Numeric, tree.NumericEdited:
		f := g.receiver(to).field
		if f.kind == decimal {
			g.survey.expose(to.Item)
		}
		if from.length != nil {
			whole := g.buffer(max(f.digits-f.scale, 1) * g.unit)
			g.run("C.JUSTIFY", g.spanOf(from), g.spanOf(whole), g.pattern(g.code.Digit(0)))
			from = whole
		}
		g.moveDigits(f, from, 0, item)
	default:
		g.moveChars(g.target(to), from, justified(to))
	}
}

// moveNumber moves digits unconverted where it can, so that a MOVE between
// DISPLAY items does not mind what they hold.
func (g *generator) moveNumber(to, from field) {
	switch {
	case from.kind == decimal && to.format == from.format:
		g.survey.copy(from.item, to.item)
		g.copy(to.place, from.place)
	case from.kind == decimal && !from.signed:
		if to.kind == decimal {
			g.survey.copy(from.item, to.item)
		}
		g.moveDigits(to, from.place, from.scale, from.item)
	default:
		from.tolerance = library.BlankIsZero
		g.assign(to, fieldFormula(from), false, nil, nil)
	}
}

// moveDigits moves an unsigned string of digits, of the given scale.
func (g *generator) moveDigits(to field, from place, scale int, item *tree.Item) {
	switch to.kind {
	case decimal:
		g.alignDigits(g.digitsOf(to), to.scale, from, scale)
		if to.separate {
			g.fill(g.signPlace(to), g.char('+'))
		}
	case edited:
		g.alignDigits(g.workDigits(to.digits), to.scale, g.pinned(from), scale)
		g.store(g.External("C.SIGN"), constant(0))
		g.edit(to)
	default:
		digits := min(from.size/g.unit, max(to.digits-to.scale+scale, 1), smallDigits+1)
		f := g.newField(g.tail(from, digits*g.unit), format{digits: digits, scale: scale})
		f.item, f.tolerance = item, library.BlankIsZero
		g.assign(to, fieldFormula(f), false, nil, nil)
	}
}

// alignDigits copies digits so that the decimal points meet, and adds zeros.
func (g *generator) alignDigits(to place, toScale int, from place, fromScale int) {
	// Offsets in to, of the start and end of from.
	end := to.size + (fromScale-toScale)*g.unit
	start := end - from.size
	lo, hi := min(max(start, 0), to.size), min(max(end, 0), to.size)
	if lo < hi {
		g.copy(g.part(to, lo, hi-lo), g.part(from, lo-start, hi-lo))
	}
	g.fill(g.part(to, 0, lo), g.code.Digit(0))
	g.fill(g.tail(to, to.size-hi), g.code.Digit(0))
}

// unsignedDigits returns a number as an alphanumeric receiver sees it: without
// its sign, and with a zero for each P on its right.
func (g *generator) unsignedDigits(ref *tree.Ref) place {
	f := g.field(ref)
	if f.kind == decimal && f.scale >= 0 && (!f.signed || f.separate) {
		return g.digitsOf(f)
	}
	plain := format{digits: ref.Item.Digits + max(-f.scale, 0), scale: max(f.scale, 0)}
	spelt := g.newField(g.buffer(plain.digits*g.unit), plain)
	g.moveNumber(spelt, f)
	return spelt.place
}

// deEdit moves the number that an edited field shows.
func (g *generator) deEdit(to, from field) {
	layout, shown := pictureOf(from.item).layout(), g.settled(from.place)
	plain := format{digits: from.digits, scale: from.scale, signed: true, separate: true}
	f := g.newField(g.buffer((from.digits+1)*g.unit), plain)
	f.tolerance = library.JunkIsZero
	for _, r := range runs(layout.digits) {
		g.copy(g.part(f.place, r.from*g.unit, r.n*g.unit), g.part(shown, r.to*g.unit, r.n*g.unit))
	}
	g.fill(g.signPlace(f), g.char('+'))
	if from.signed {
		mark := '-'
		if i := strings.IndexAny(from.item.Edit, "CD"); i >= 0 {
			mark = rune(from.item.Edit[i])
		}
		positive := g.Label()
		g.jumpIf(asm.ZR, g.result("C.COUNT", 0, g.spanOf(shown), g.pattern(g.char(mark))), positive)
		g.fill(g.signPlace(f), g.char('-'))
		g.Bind(positive)
	}
	g.assign(to, fieldFormula(f), false, nil, nil)
}
