package gen

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/library"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
	"github.com/greenbar-sim/greenbar/machine/abi"
	"github.com/greenbar-sim/greenbar/machine/asm"
	"github.com/greenbar-sim/greenbar/machine/charset"
	"github.com/greenbar-sim/greenbar/machine/word"
)

// branch jumps if the truth of c is when, and otherwise goes on.
func (g *generator) branch(c tree.Cond, when bool, to asm.Value) {
	defer func(mark int) { g.inUse = mark }(g.inUse)
	ifZero := asm.NZ
	if when {
		ifZero = asm.ZR
	}
	switch c := c.(type) {
	case *tree.Not:
		g.branch(c.Cond, !when, to)
	case *tree.And:
		g.connective(c.Left, c.Right, false, when, to)
	case *tree.Or:
		g.connective(c.Left, c.Right, true, when, to)
	case *tree.Compare:
		g.compare(c, when, to)
	case *tree.IsNumeric:
		g.jumpIf(ifZero, g.notNumeric(c.Ref), to)
	case *tree.InClass:
		g.jumpIf(ifZero, g.outside(g.source(c.Ref), c.Class.Members), to)
	case *tree.SwitchOn:
		g.jumpIf(ifZero^1, g.bits(asm.And, switches(), switchBit(c.Switch)), to)
	default:
		g.failf("no such condition as %T", c)
	}
}

func switches() *expr { return cell(asm.Abs(int(abi.SwitchWord)), 0, 0) }

func switchBit(n int) *expr { return count(1 << (abi.SwitchBit + n - 1)) }

// connective branches on AND or OR, whose left side settles it by being decisive.
func (g *generator) connective(left, right tree.Cond, decisive, when bool, to asm.Value) {
	if when == decisive {
		g.branch(left, when, to)
		g.branch(right, when, to)
		return
	}
	settled := g.Label()
	g.branch(left, decisive, settled)
	g.branch(right, when, to)
	g.Bind(settled)
}

// outside returns a number that is zero if all the characters of p are members.
func (g *generator) outside(p place, members []charset.Char) *expr {
	var entries []charset.Char
	if len(members) > 0 {
		entries = make([]charset.Char, slices.Max(members)+1)
	}
	for _, c := range members {
		entries[c] = 1
	}
	table := g.table(entries)
	if p.length != nil || p.size != g.unit {
		return g.result("C.CLASS", 0, g.spanOf(p), address(table))
	}
	return computed(0, 1, func(to asm.X) {
		g.load(asm.X1, g.fetch(p, false))
		g.Set(asm.X0, asm.X1, asm.Abs(-len(entries)))
		g.Right(asm.X0, word.Bits-1)
		g.Op(asm.And, asm.X1, asm.X1, asm.X0)
		g.Set(asm.A1, asm.X1, table.Plus(1))
		g.Op(asm.And, asm.X1, asm.X1, asm.X0)
		g.Set(to, asm.X1, asm.Abs(-1))
	})
}

// notNumeric returns a number that is zero if ref passes the NUMERIC test.
func (g *generator) notNumeric(ref *tree.Ref) *expr {
	var digits, punched []charset.Char
	for d := range 10 {
		digits = append(digits, g.code.Digit(d))
		punched = append(punched, g.code.Digit(d), g.code.Overpunch(d, false), g.code.Overpunch(d, true))
	}
	if ref.Category() != tree.Numeric {
		return g.outside(g.source(ref), digits)
	}
	f := g.field(ref)
	switch {
	case f.kind != decimal:
		return g.quotient(g.absolute(g.binaryBits(f)), constant(power(f.digits)), nil)
	case !f.signed:
		return g.outside(f.place, digits)
	case f.separate:
		punched = []charset.Char{g.char('+'), g.char('-')}
	}
	f.place = g.settled(f.place)
	rest := g.part(f.place, 0, f.size-g.unit)
	if f.leading {
		rest = g.tail(f.place, rest.size)
	}
	// Each test gives 0, -1 or a length.
	return g.bits(asm.Or, g.absolute(g.outside(rest, digits).within(-1, 1)), g.absolute(g.outside(g.signPlace(f), punched).within(-1, 1)))
}

func (g *generator) compare(c *tree.Compare, when bool, to asm.Value) {
	left, right, relation := c.Left, c.Right, c.Relation
	if !when {
		relation = relation.Negate()
	}
	if relation == tree.Greater || relation == tree.NotGreater {
		left, right, relation = right, left, relation-tree.Greater+tree.Less
	}
	test := [...]asm.Test{tree.Equal: asm.ZR, tree.NotEqual: asm.NZ, tree.Less: asm.MI, tree.NotLess: asm.PL}[relation]
	if c.Numeric {
		g.compareNumbers(left, right, test, to)
		return
	}
	l, r, pad := g.comparands(left, right)
	g.compareChars(l, r, pad, g.current.Weights, test, to)
}

// compareNumbers jumps if the difference of two numbers passes a test. It never
// minds what the fields hold, as programs compare keys full of HIGH-VALUES.
func (g *generator) compareNumbers(left, right tree.Expr, test asm.Test, to asm.Value) {
	operand := func(e tree.Expr) *formula {
		if _, ok := e.(*tree.Arith); ok {
			return g.formula(e, 0, nil)
		}
		return g.formula(e, library.JunkIsZero, nil)
	}
	l, r := operand(left), operand(right)
	if a, ok := g.alike(l, r); ok {
		if b, ok := g.alike(r, l); ok {
			g.compareChars(a, b, g.code.Blank(), nil, test, to)
			return
		}
	}
	difference := operation(tree.Subtract, l, r)
	v, ok := g.small(difference)
	g.eitherWay(ok, nil, func() { g.jumpIf(test, v.expr, to) }, func() {
		g.wide(difference)
		g.rj("W.SIGN")
		g.JumpX(test, asm.X1, to)
	})
}

// alike returns the characters of f, if they can be compared as such with those
// of other: both are unsigned digits of one format, or one fits that of the other.
func (g *generator) alike(f, other *formula) (place, bool) {
	plain := func(f *formula) bool { return f.field != nil && f.field.kind == decimal && !f.field.signed }
	switch n := f.number; {
	case plain(f):
		return f.field.place, other.field == nil || other.field.format == f.field.format
	case f.field == nil && f.op == tree.Assign && plain(other):
		up := other.field.scale - n.Scale
		if up >= 0 && up <= other.field.digits && n.Value >= 0 && n.Value < power(other.field.digits-up) {
			return g.literal(other.field.spell(g.code, n.Value*power(up))), true
		}
	}
	return place{}, false
}

// comparands returns two operands as places, and the character that extends the
// shorter. A figurative constant of one character is all extension.
func (g *generator) comparands(left, right tree.Expr) (l, r place, pad charset.Char) {
	all := func(e tree.Expr) bool { t, ok := e.(*tree.Text); return ok && t.All }
	l, r = g.source(left), g.source(right)
	switch {
	case all(right):
		r, pad = g.figurative(r.text, l)
	case all(left):
		l, pad = g.figurative(l.text, r)
	default:
		pad = g.code.Blank()
	}
	return l, r, pad
}

func (g *generator) figurative(pattern []charset.Char, other place) (place, charset.Char) {
	switch {
	case len(pattern) == 1 || other.size == 0:
		return g.literal([]charset.Char{}), pattern[0]
	case other.length == nil && other.size <= inlineSixes:
		return g.literal(cycle(pattern, other.size/g.unit)), pattern[0]
	}
	filled := g.buffer(other.size)
	filled.length = other.length
	g.fillCycle(filled, pattern)
	return filled, pattern[0]
}

// compareChars jumps if the order of l and r, as a difference, passes a test.
func (g *generator) compareChars(l, r place, pad charset.Char, weights []charset.Char, test asm.Test, to asm.Value) {
	weights = g.collation(weights, test == asm.ZR || test == asm.NZ)
	size := max(l.size, r.size)
	if l.length != nil || r.length != nil || size > inlineSixes || weights != nil && !g.fitsCC(weights) {
		g.run("C.COMPARE", g.spanOf(l), g.spanOf(r), g.pattern(pad), address(g.table(weights)))
		g.JumpX(test, asm.X1, to)
		return
	}
	l, r = g.extended(l, size, pad), g.extended(r, size, pad)
	if weights == nil && l.size == r.size && size < sixesPerWord && g.inRegister(l) && g.inRegister(r) &&
		(size == g.unit || !l.fixed() || !r.fixed()) {
		g.jumpIf(test, g.subtract(g.fetch(l, false), g.fetch(r, false)), to)
		return
	}
	l, r = g.settled(l), g.settled(r)
	op := asm.CU
	if weights != nil {
		op = asm.CC
		g.Set(asm.A0, asm.B0, g.collatingTable(weights))
	}
	var decided exit
	for done := 0; done < size; {
		n := min(directSixes, size-done)
		if common := min(l.size, r.size); done < common {
			n = min(n, common-done)
		}
		piece := func(p place) asm.Field {
			if done < p.size {
				return g.part(p, done, n).cmu()
			}
			return g.runOf(pad, n).cmu()
		}
		g.Fields(op, n, piece(l), piece(r))
		if done += n; done < size {
			g.JumpX(asm.NZ, asm.X0, g.to(&decided))
		}
	}
	g.land(&decided)
	g.JumpX(test, asm.X0, to)
}

// extended pads a literal to size, if that takes little.
func (g *generator) extended(p place, size int, pad charset.Char) place {
	if p.text == nil || size-p.size > paddedSixes || p.size == 0 && size > sixesPerWord {
		return p
	}
	return g.literal(slices.Concat(p.text, repeat(pad, (size-p.size)/g.unit)))
}

// collation returns the weights by which to compare, given the program's; or nil
// if the codes themselves will do.
func (g *generator) collation(weights []charset.Char, equality bool) []charset.Char {
	switch {
	case equality && distinct(weights):
		return nil
	case g.code != charset.Display:
		return weights
	}
	full := make([]charset.Char, 1<<6)
	for c := range full {
		switch {
		case weights == nil:
			full[c] = g.code.Weight(charset.Char(c))
		case c < len(weights):
			full[c] = weights[c]
		default:
			full[c] = charset.Char(c)
		}
	}
	return full
}

// distinct reports whether no two characters weigh the same.
func distinct(weights []charset.Char) bool {
	seen := make([]bool, len(weights))
	for _, w := range weights {
		if int(w) >= len(seen) || seen[w] {
			return false
		}
		seen[w] = true
	}
	return true
}

func (g *generator) fitsCC(weights []charset.Char) bool {
	return g.code == charset.Display && slices.Max(weights) < 1<<6
}

// collatingTable returns the address of weights as CC takes them, eight to a word.
func (g *generator) collatingTable(weights []charset.Char) asm.Value {
	var table []charset.Char
	for row := range slices.Chunk(weights, 8) {
		table = append(append(table, row...), 0, 0)
	}
	return g.stored(g.literal(table)).base
}
