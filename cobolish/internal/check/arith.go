package check

import "github.com/greenbar-sim/greenbar/cobolish/internal/tree"

// Arith returns the expression left op right.
func (c *Checker) Arith(op tree.Op, left, right Operand) Operand {
	return Operand{Pos: left.Pos, arith: &tree.Arith{Op: op, Left: c.number(left), Right: c.number(right)}}
}

// Negate returns the expression -o.
func (c *Checker) Negate(o Operand) Operand {
	value := c.number(o)
	if n, ok := value.(*tree.Number); ok {
		return Operand{Pos: o.Pos, arith: &tree.Number{Value: -n.Value, Scale: n.Scale}}
	}
	return Operand{Pos: o.Pos, arith: minus(integer(0), value)}
}

// A Result is a receiver of arithmetic.
type Result struct {
	Operand
	Rounded bool
}

func (c *Checker) target(r Result, op tree.Op) tree.Target {
	ref := c.receiver(r.Operand)
	if op != tree.Assign {
		c.number(r.Operand)
	} else if !isNumberCategory(ref.Category()) {
		c.errorf(r.Pos, "%s, so it cannot receive a result; it needs a numeric PICTURE such as 9(5) or ZZ9.99", r.described())
	}
	return tree.Target{Ref: ref, Op: op, Rounded: r.Rounded}
}

// Compute stores value in each result, or combines it with each by op.
func (c *Checker) Compute(value Operand, op tree.Op, results []Result, sizeError *tree.Branch) {
	c.spendOn(value, results[0].Operand)
	v := c.number(value)
	targets := make([]tree.Target, len(results))
	for i, r := range results {
		targets[i] = c.target(r, op)
	}
	if _, fixed := v.(*tree.Number); len(targets) > 1 && !(fixed && sizeError == nil) {
		c.emit(&tree.Compute{Pos: c.pos, Value: v, Targets: targets, SizeError: sizeError})
		return
	}
	for _, t := range targets {
		s := &tree.Compute{Pos: c.pos, Value: v, Targets: []tree.Target{{Ref: t.Ref, Rounded: t.Rounded}}, SizeError: sizeError}
		if op != tree.Assign {
			s.Value = &tree.Arith{Op: op, Left: t.Ref, Right: v}
		}
		c.emit(s)
	}
}

// DivideRemainder checks DIVIDE with a REMAINDER phrase.
func (c *Checker) DivideRemainder(dividend, divisor Operand, quotient Result, remainder Operand, sizeError *tree.Branch) {
	c.emit(&tree.DivideRemainder{
		Pos: c.pos, Dividend: c.number(dividend), Divisor: c.number(divisor), SizeError: sizeError,
		Quotient: c.target(quotient, tree.Assign), Remainder: c.target(Result{Operand: remainder}, tree.Assign).Ref,
	})
}

// ComputeCorresponding checks ADD or SUBTRACT CORRESPONDING.
func (c *Checker) ComputeCorresponding(from Operand, op tree.Op, to Result, sizeError *tree.Branch) {
	var failed *tree.Ref
	var each *tree.Branch
	if sizeError != nil {
		failed = c.scratchCounter(0)
		c.setInt(failed, 0)
		each = &tree.Branch{On: c.Block(func() { c.setInt(failed, 1) })}
	}
	for _, pair := range c.corresponding(from, to.Operand) {
		if pair[0].category() == tree.Numeric && pair[1].category() == tree.Numeric {
			c.Compute(pair[0], op, []Result{{pair[1], to.Rounded}}, each)
		}
	}
	if sizeError != nil {
		c.branch(equals(failed, 1), sizeError.On, sizeError.NotOn)
	}
}
