package gen

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// A formula is decimal arithmetic on fields and numbers. It can always be done
// exactly by the wide routines, and mostly in single words as well.
type formula struct {
	op      tree.Op // tree.Assign for a field or a number
	l, r    *formula
	field   *field
	number  tree.Number
	divides bool // there is a division in it, or a power

	// Of a truncatedDivide:
	places  int
	inexact bool // in single words, it gives up unless there is a remainder
}

// truncatedDivide is a division that stops at a given number of places.
const truncatedDivide = tree.Power + 1

func operation(op tree.Op, l, r *formula) *formula {
	return &formula{op: op, l: l, r: r, divides: op >= tree.Divide || l.divides || r.divides}
}

func fieldFormula(f field) *formula { return &formula{field: &f} }

// integerFormula returns the value of e, which it computes now.
func (g *generator) integerFormula(e *expr) *formula {
	if e.isConstant() {
		return &formula{number: tree.Number{Value: e.n}}
	}
	return fieldFormula(wordField(g.pin(e), 0))
}

// formula translates e. The tolerance is that of each field in it. Where it
// names the same reference as the receiver, if any, it uses that field.
func (g *generator) formula(e tree.Expr, tolerance word.Word, receiver *receiver) *formula {
	switch e := e.(type) {
	case *tree.Number:
		return &formula{number: *e}
	case *tree.Arith:
		return operation(e.Op, g.formula(e.Left, tolerance, receiver), g.formula(e.Right, tolerance, receiver))
	case *tree.Ref:
		if receiver != nil && receiver.ref == e {
			return fieldFormula(receiver.field)
		}
		if e.Category() == tree.Numeric {
			f := g.field(e)
			f.tolerance = tolerance
			return fieldFormula(f)
		}
	}
	g.failf("a %T is not a number", e)
	return &formula{}
}

// A scaled is an integer with an assumed decimal point.
type scaled struct {
	*expr
	scale int
}

// small returns f as arithmetic in single words, if it can be put so.
func (g *generator) small(f *formula) (scaled, bool) {
	switch {
	case f.field != nil:
		return scaled{g.value(*f.field), f.field.scale}, true
	case f.op == tree.Assign:
		n := f.number
		for n.Scale > 0 && n.Value%10 == 0 {
			n.Value, n.Scale = n.Value/10, n.Scale-1
		}
		return scaled{constant(n.Value), n.Scale}, max(n.Value, -n.Value) < smallLimit
	case f.op == truncatedDivide:
		return g.smallQuotient(f)
	}
	l, r, ok := g.smallOperands(f)
	if !ok {
		return scaled{}, false
	}
	switch f.op {
	case tree.Multiply:
		return scaled{g.multiply(l.expr, r.expr), l.scale + r.scale}, true
	case tree.Divide:
		return g.exactQuotient(l, r)
	case tree.Power:
		return g.smallPower(l, r, f.l.op == tree.Assign)
	}
	scale := max(l.scale, r.scale)
	if scale-min(l.scale, r.scale) > smallDigits {
		return scaled{}, false
	}
	a, b := g.raise(l.expr, scale-l.scale), g.raise(r.expr, scale-r.scale)
	if f.op == tree.Add {
		return scaled{g.add(a, b), scale}, true
	}
	return scaled{g.subtract(a, b), scale}, true
}

func (g *generator) smallOperands(f *formula) (l, r scaled, ok bool) {
	if l, ok = g.small(f.l); ok {
		r, ok = g.small(f.r)
	}
	return l, r, ok
}

// raise returns e with n more zeros.
func (g *generator) raise(e *expr, n int) *expr { return g.multiply(e, constant(power(n))) }

func (g *generator) smallQuotient(f *formula) (scaled, bool) {
	dividend, divisor, ok := g.forDivision(f, f.places)
	switch {
	case !ok:
		return scaled{}, false
	case !f.inexact:
		return scaled{g.quotient(dividend.expr, divisor, nil), f.places}, true
	}
	remainder := g.remainderCell(dividend.expr, divisor)
	quotient := g.quotient(dividend.expr, divisor, remainder)
	e := computed(quotient.lo, quotient.hi, func(to asm.X) {
		g.load(asm.X1, quotient)
		g.load(asm.X2, remainder)
		g.JumpX(asm.ZR, asm.X2, g.to(g.slow))
		g.transfer(to, asm.X1)
	})
	e.risky = true
	return scaled{e, f.places}, true
}

// asFraction moves the only division of f to its end, as A / B * C + D becomes
// (A * C + D * B) / B; or else returns nil. The wide routines cut A / B off after
// 38 places. If the fraction fits single words, that error is too small to change
// a digit of the result, except where the fraction comes out even.
func asFraction(f *formula) *formula {
	switch {
	case f.op == tree.Assign || f.op == tree.Power:
		return nil
	case f.op == tree.Divide || f.op == truncatedDivide:
		if f.op == tree.Divide && !f.l.divides && !f.r.divides {
			return f
		}
		return nil
	case f.l.divides == f.r.divides:
		return nil
	}
	inner, other := f.l, f.r
	if other.divides {
		inner, other = other, inner
	}
	fraction := asFraction(inner)
	if fraction == nil {
		return nil
	}
	l, r := fraction.l, other
	if f.op != tree.Multiply {
		r = operation(tree.Multiply, other, fraction.r)
	}
	if f.r.divides {
		l, r = r, l
	}
	return operation(tree.Divide, operation(f.op, l, r), fraction.r)
}

// forDivision returns the operands of a division, scaled so that their quotient
// as integers has the given places.
func (g *generator) forDivision(f *formula, places int) (dividend scaled, divisor *expr, ok bool) {
	l, r, ok := g.smallOperands(f)
	up := places + r.scale - l.scale
	if !ok || max(up, -up) > smallDigits {
		return scaled{}, nil, false
	}
	return scaled{g.raise(l.expr, max(up, 0)), l.scale + max(up, 0)}, g.raise(r.expr, max(-up, 0)), true
}

// exactQuotient turns division by a constant such as 4 or 100, whose reciprocal
// is a short decimal, into multiplication.
func (g *generator) exactQuotient(l, r scaled) (scaled, bool) {
	for places := 0; r.isConstant() && r.n != 0 && places <= 9; places++ {
		if power(places)%r.n == 0 {
			return scaled{g.multiply(l.expr, constant(power(places)/r.n)), l.scale - r.scale + places}, true
		}
	}
	return scaled{}, false
}

// smallPower multiplies out a square, cube or fourth power of a plain operand.
func (g *generator) smallPower(l, r scaled, plain bool) (scaled, bool) {
	if !plain || !r.isConstant() || r.scale != 0 || r.n < 1 || r.n > 4 {
		return scaled{}, false
	}
	product := l
	for range r.n - 1 {
		product = scaled{g.multiply(product.expr, l.expr), product.scale + l.scale}
	}
	return product, true
}

// stopped returns f, with a final division going no further than a receiver of
// the given scale can tell.
func stopped(f *formula, scale int, rounded bool) *formula {
	if f.op != tree.Divide {
		return f
	}
	if rounded {
		scale++
	}
	return &formula{op: truncatedDivide, l: f.l, r: f.r, divides: true, places: scale}
}

// narrowed returns f in a single word, with at most the given scale.
func (g *generator) narrowed(f *formula, scale int, rounded bool) (scaled, bool) {
	v, ok := g.small(f)
	down := v.scale - scale
	switch {
	case !ok || max(down, -down) > smallDigits:
		return scaled{}, false
	case down <= 0:
		return v, true
	case rounded:
		return scaled{g.rounded(v.expr, down), scale}, true
	}
	return scaled{g.quotient(v.expr, constant(power(down)), nil), scale}, true
}

// integer returns the whole part of e, for use as a subscript or the like. One
// that outgrows a word becomes a number too large for any table.
func (g *generator) integer(e tree.Expr) *expr {
	// The code for a subscript may be emitted twice, and so may that for one within it.
	const deepest = 8
	if g.nesting >= deepest {
		g.failf("subscripts are nested more than %d deep", deepest)
		return constant(1)
	}
	g.nesting++
	f := g.formula(e, 0, nil)
	g.nesting--
	if v, ok := g.narrowed(stopped(f, 0, false), 0, false); ok && v.scale == 0 && !v.risky {
		return v.expr
	}
	return computed(-indexLimit, indexLimit, func(to asm.X) {
		result := wordField(g.keep(g.temporary(1), constant(indexLimit)), 0)
		result.kind, result.digits = packed, 12
		var done exit
		g.assign(result, f, false, &done, nil)
		g.land(&done)
		g.load(to, g.value(result))
	})
}

// frozen returns f as it stands now, unaffected by later stores.
func (g *generator) frozen(f *formula) *formula {
	if v, ok := g.small(f); ok && v.isConstant() {
		return f
	} else if ok && !v.risky && max(v.scale, -v.scale) <= 2*smallDigits {
		return fieldFormula(wordField(g.keep(g.temporary(1), v.expr), v.scale))
	}
	return g.frozenParts(f)
}

func (g *generator) frozenParts(f *formula) *formula {
	switch {
	case f.field != nil:
		copied := *f.field
		copied.place = g.buffer(copied.size)
		g.copy(copied.place, f.field.place)
		return fieldFormula(copied)
	case f.op == tree.Assign:
		return f
	}
	return operation(f.op, g.frozenParts(f.l), g.frozenParts(f.r))
}
