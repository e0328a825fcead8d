package parse

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

func (p *parser) result() check.Result {
	return check.Result{Operand: p.operand(), Rounded: p.accept("ROUNDED")}
}

func (p *parser) results() []check.Result { return list(p.result, p.atIdentifier) }

func (p *parser) sizeError() *tree.Branch { return p.branch("on SIZE ERROR") }

// total reads operands and adds them up.
func (p *parser) total() check.Operand {
	o := p.operand()
	for p.atOperand() {
		o = p.combine(tree.Add, o, p.operand())
	}
	return o
}

func (p *parser) addOrSubtract(op tree.Op, preposition string) {
	if p.accept("CORRESPONDING", "CORR") {
		from := p.identifier()
		p.expect(preposition)
		p.c.ComputeCorresponding(from, op, p.result(), p.sizeError())
		return
	}
	value := p.total()
	if op == tree.Add && p.accept("GIVING") {
		p.c.Compute(value, tree.Assign, p.results(), p.sizeError())
		return
	}
	p.expect(preposition)
	results := p.results()
	if op == tree.Add && p.at("GIVING") {
		p.c.Since85(p.tok.Pos, "ADD with both TO and GIVING")
	}
	p.apply(value, op, results)
}

// apply ends a statement that either changes its results by value, or has a
// single operand in their place and then GIVING.
func (p *parser) apply(value check.Operand, op tree.Op, results []check.Result) {
	if p.at("GIVING") {
		value, op = p.c.Arith(op, p.giving(results), value), tree.Assign
		results = p.results()
	}
	p.c.Compute(value, op, results, p.sizeError())
}

// giving passes over GIVING, and returns the operand before it.
func (p *parser) giving(before []check.Result) check.Operand {
	if len(before) > 1 || before[0].Rounded {
		p.failf(p.tok.Pos, "only one operand, without ROUNDED, may stand just before GIVING")
	}
	p.expect("GIVING")
	return before[0].Operand
}

func (p *parser) multiply() {
	value := p.operand()
	p.expect("BY")
	p.apply(value, tree.Multiply, p.results())
}

func (p *parser) divide() {
	divisor := p.operand()
	by := p.expect("INTO", "BY") == "BY"
	results := p.results()
	if !by && !p.at("GIVING") {
		p.apply(divisor, tree.Divide, results)
		return
	}
	dividend := p.giving(results)
	if by {
		dividend, divisor = divisor, dividend
	}
	results = p.results()
	if len(results) == 1 && p.accept("REMAINDER") {
		p.c.DivideRemainder(dividend, divisor, results[0], p.identifier(), p.sizeError())
		return
	}
	p.c.Compute(p.c.Arith(tree.Divide, dividend, divisor), tree.Assign, results, p.sizeError())
}

func (p *parser) compute() {
	results := list(p.result, func() bool { return p.atIdentifier() && p.tok.Text != "EQUALS" })
	if !p.accept("EQUAL") && !p.acceptWord("EQUALS") {
		p.expect("=")
	}
	p.c.Compute(p.expression(), tree.Assign, results, p.sizeError())
}
