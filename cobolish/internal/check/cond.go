package check

import (
	"slices"

	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// A Cond is a checked condition.
type Cond struct {
	setup []tree.Stmt // must run just before the test
	test  tree.Cond

	// equalities are its terms, if it is only equalities joined by AND.
	equalities [][2]Operand
}

// Truth returns a condition that always or never holds.
func Truth(holds bool) Cond { return Cond{test: constant(holds)} }

// prepare emits a condition's setup and returns its test.
func (c *Checker) prepare(cond Cond) tree.Cond {
	c.emit(cond.setup...)
	return cond.test
}

// If checks an IF statement.
func (c *Checker) If(cond Cond, then, otherwise []tree.Stmt) {
	c.branch(c.prepare(cond), then, otherwise)
}

// Not returns the opposite of a condition.
func (cond Cond) Not() Cond { return Cond{setup: cond.setup, test: not(cond.test)} }

// And returns left AND right.
func (c *Checker) And(left, right Cond) Cond {
	both := Cond{setup: left.setup, test: &tree.And{Left: left.test, Right: right.test}}
	if right.setup != nil {
		// The right side's setup must not run, and perhaps abort, when the left decides.
		flag := c.scratchCounter(0)
		fail := c.Block(func() { c.setInt(flag, 0) })
		both.test = equals(flag, 1)
		both.setup = c.Block(func() {
			c.If(left, c.Block(func() { c.If(right, c.Block(func() { c.setInt(flag, 1) }), fail) }), fail)
		})
	}
	if left.equalities != nil && right.equalities != nil {
		both.equalities = slices.Concat(left.equalities, right.equalities)
	}
	return both
}

// Or returns left OR right.
func (c *Checker) Or(left, right Cond) Cond {
	if right.setup != nil {
		return c.And(left.Not(), right.Not()).Not()
	}
	return Cond{setup: left.setup, test: &tree.Or{Left: left.test, Right: right.test}}
}

// Compare returns a relation condition.
func (c *Checker) Compare(left Operand, r tree.Relation, right Operand) Cond {
	var cond Cond
	c.spendOn(left, right)
	if r == tree.Equal {
		cond.equalities = [][2]Operand{{left, right}}
	}
	if left.category() == tree.Numeric && right.category() == tree.Numeric || left.arith != nil || right.arith != nil {
		cond.test = is(c.number(left), r, c.number(right))
		return cond
	}
	cond.setup = c.Block(func() {
		cond.test = &tree.Compare{Relation: r, Left: c.comparand(left, right, 0), Right: c.comparand(right, left, 1)}
	})
	return cond
}

// comparand returns the characters by which o is compared with other.
func (c *Checker) comparand(o, other Operand, slot int) tree.Expr {
	if lit := o.lit; lit != nil {
		if lit.number.Scale > 0 {
			c.errorf(o.Pos, "%v has decimal places, so it can be compared only with a number, and %s", o, other.described())
		}
		return &tree.Text{Chars: lit.chars, All: lit.all && !(slot == 0 && other.lit != nil && other.lit.all)}
	}
	if other.category() == tree.Group && o.item.Usage == tree.Display || other.lit != nil && other.lit.all || !o.isInteger() {
		return o.ref
	}
	return c.unsignedDigits(o.ref, slot)
}

// unsignedDigits returns a number's digits without its sign, copying them to a
// temporary if the item does not hold just those. Any other item stands as it is.
func (c *Checker) unsignedDigits(r *tree.Ref, slot int) *tree.Ref {
	it := r.Item
	switch {
	case r.Category() != tree.Numeric, it.Usage == tree.Display && !it.Signed && it.Scale >= 0:
		return r
	case it.SignSeparate && it.Scale >= 0:
		return withoutSeparateSign(r)
	}
	whole := *it
	whole.Scale = min(it.Scale, 0)
	digits := c.scratch(textModel(it.Digits-whole.Scale), slot).whole()
	c.set(digits, overlay(r, 0, whole))
	return digits
}

func withoutSeparateSign(r *tree.Ref) *tree.Ref {
	if r.Item.SignLeading {
		return overlay(r, 1, textModel(r.Item.Digits))
	}
	return overlay(r, 0, textModel(r.Item.Digits))
}

// Within returns the condition that o has a value, or lies in a range if thru is given.
func (c *Checker) Within(o, first, thru Operand) Cond {
	if thru.Missing() {
		return c.Compare(o, tree.Equal, first)
	}
	return c.And(c.Compare(o, tree.NotLess, first), c.Compare(o, tree.NotGreater, thru))
}

// IsCondition reports whether a name stands for a condition.
func (c *Checker) IsCondition(n Name) bool {
	switch c.Peek(n).(type) {
	case *Condition, *SwitchStatus:
		return true
	}
	return false
}

// Named returns the condition that a condition name stands for.
func (c *Checker) Named(r Reference) Cond {
	switch m := c.resolve(r.Name).(type) {
	case *SwitchStatus:
		if m.on {
			return Cond{test: &tree.SwitchOn{Switch: m.sense}}
		}
		return Cond{test: not(&tree.SwitchOn{Switch: m.sense})}
	case *Condition:
		if !m.of.faulty && len(m.values) > 0 {
			c.spend(len(m.values))
			return c.anyOf(c.refer(m.of, r), m.values)
		}
	}
	c.quiet = true
	return Truth(true)
}

func (c *Checker) anyOf(o Operand, values []ValueRange) Cond {
	if half := len(values) / 2; half > 0 {
		return c.Or(c.anyOf(o, values[:half]), c.anyOf(o, values[half:]))
	}
	var thru Operand
	if values[0].Thru != nil {
		thru = values[0].Thru.Operand()
	}
	return c.Within(o, values[0].First.Operand(), thru)
}

// SignTest compares a number with zero.
func (c *Checker) SignTest(o Operand, r tree.Relation) Cond {
	return Cond{test: is(c.number(o), r, integer(0))}
}

// IsClass reports whether a name stands for a class.
func (c *Checker) IsClass(n Name) bool {
	_, ok := c.Peek(n).(*Class)
	return ok
}

// ClassTest returns a class condition. The class is a keyword or a class name.
func (c *Checker) ClassTest(o Operand, class Name) Cond {
	const upper, lower = " ABCDEFGHIJKLMNOPQRSTUVWXYZ", " abcdefghijklmnopqrstuvwxyz"
	if o.ref == nil {
		c.errorf(o.Pos, "only a data item can be tested for %s", class.Text)
		return Truth(true)
	}
	var members *Class
	switch class.Text {
	case "NUMERIC":
		if o.item.Usage == tree.Index {
			return Truth(true)
		}
		return Cond{test: &tree.IsNumeric{Ref: o.ref}}
	case "ALPHABETIC":
		members = c.classOf(class.Text, upper+lower)
	case "ALPHABETIC-UPPER":
		members = c.classOf(class.Text, upper)
	case "ALPHABETIC-LOWER":
		members = c.classOf(class.Text, lower)
	default:
		if members = lookup[*Class](c, class); members == nil {
			return Truth(true)
		}
	}
	return Cond{test: &tree.InClass{Ref: o.ref, Class: &members.Class}}
}

// A When is a condition and what to do if it is the first that holds.
type When struct {
	Cond Cond
	Body []tree.Stmt
}

// Evaluate checks an EVALUATE statement whose WHEN phrases have become conditions.
func (c *Checker) Evaluate(whens []When, other []tree.Stmt) {
	end := c.label()
	c.choose(whens, end)
	c.emit(other...)
	c.emit(end)
}

// choose runs the first of whens that holds, and then goes to end.
func (c *Checker) choose(whens []When, end *tree.Label) {
	for _, w := range whens {
		c.when(c.prepare(w.Cond), func() {
			c.emit(w.Body...)
			c.jump(end)
		})
	}
}

// Same returns the condition that a and b both hold or both fail.
func (c *Checker) Same(a, b Cond) Cond { return c.Or(c.And(a, b), c.And(a.Not(), b.Not())) }
