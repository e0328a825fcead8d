package parse

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

func (p *parser) currentName() check.Name { return check.Name{Pos: p.tok.Pos, Text: p.tok.Text} }

func (p *parser) atLiteral() bool {
	switch p.tok.Kind {
	case scan.Number, scan.Literal, scan.Hex:
		return true
	case scan.Keyword:
		return p.at("ALL") || p.c.Figurative(p.tok.Pos, p.tok.Text) != nil
	case scan.Name:
		return p.c.IsSymbolic(p.currentName())
	}
	return false
}

func (p *parser) literal() *check.Literal {
	all := p.accept("ALL")
	var lit *check.Literal
	switch t := p.tok; t.Kind {
	case scan.Number:
		lit = p.c.NumberLiteral(t.Pos, t.Text)
	case scan.Literal:
		lit = p.c.TextLiteral(t.Pos, t.Text)
	case scan.Hex:
		lit = p.c.HexLiteral(t.Pos, t.Text)
	case scan.Keyword:
		lit = p.c.Figurative(t.Pos, t.Text)
	case scan.Name:
		lit = p.c.Symbolic(p.currentName())
	}
	if lit == nil {
		p.expected("a number, text in quotes, or a constant such as SPACES")
	}
	if p.next(); all {
		return lit.All()
	}
	return lit
}

// atIdentifier reports whether a list of identifiers goes on.
func (p *parser) atIdentifier() bool { return p.atName() && !p.atProcedureHeader() }

// atOperand reports whether a list of operands goes on.
func (p *parser) atOperand() bool { return (p.atName() || p.atLiteral()) && !p.atProcedureHeader() }

// operand reads an identifier or a literal.
func (p *parser) operand() check.Operand {
	if p.atLiteral() {
		return p.literal().Operand()
	}
	if p.tok.Text == "LENGTH" && p.atName() && p.peek(1).Is("OF") && p.c.Peek(p.currentName()) == nil {
		p.c.Since85(p.tok.Pos, "LENGTH OF")
		p.seek(p.i + 2)
		return p.c.LengthOf(p.reference())
	}
	if !p.atName() && (!p.tok.IsReservedWord() || isVerb(p.tok) || p.at("TO", "FROM", "BY", "INTO", "GIVING")) {
		p.expected("a data name or a literal")
	}
	return p.identifier()
}

func (p *parser) identifier() check.Operand { return p.c.Identifier(p.reference()) }

// optionalIdentifier reads a phrase and its identifier, if it is next.
func (p *parser) optionalIdentifier(phrase string) (o check.Operand) {
	if p.acceptPhrase(phrase) {
		o = p.identifier()
	}
	return o
}

func (p *parser) reference() check.Reference {
	if p.tok.Text == "FUNCTION" && p.atName() && p.c.Peek(p.currentName()) == nil {
		p.refuse("the intrinsic function module (FUNCTION " + p.peek(1).String() + ")")
	}
	r := check.Reference{Name: p.dataName()}
	if p.at("(") && !p.atModifier() {
		p.open()
		r.Subscripts = list(p.subscript, func() bool { return p.atOperand() })
		p.close()
	}
	if p.at("(") && p.atModifier() {
		p.open()
		r.Start = p.expression()
		if p.expect(":"); !p.at(")") {
			r.Length = p.expression()
		}
		p.close()
	}
	return r
}

func (p *parser) open() {
	if p.parentheses++; p.parentheses > maxParentheses {
		p.tooMuch("parentheses are nested more than %d deep", maxParentheses)
	}
	p.next()
}

func (p *parser) close() {
	if !p.accept(")") {
		p.expected("a closing parenthesis")
	}
	p.parentheses--
}

// enclosed calls visit with the distance and depth of each token within the
// parentheses that open n tokens ahead, until it returns true. It returns whether
// it did, and the distance to the token after the last one visited.
func (p *parser) enclosed(n int, visit func(n, depth int) bool) (found bool, end int) {
	for depth := 0; ; n++ {
		switch t := p.peek(n); {
		case t.Is("("):
			if depth++; depth > maxParentheses {
				return false, n
			}
		case t.Is(")"):
			if depth--; depth == 0 {
				return false, n + 1
			}
		case t.Kind == scan.End || t.Is(".") || isVerb(t):
			return false, n
		case visit(n, depth):
			return true, n + 1
		}
	}
}

// atModifier reports whether the parentheses here hold a reference modifier.
func (p *parser) atModifier() bool {
	found, _ := p.enclosed(0, func(n, depth int) bool { return depth == 1 && p.peek(n).Is(":") })
	return found
}

// referenceLength counts the tokens of the identifier that starts here.
func (p *parser) referenceLength() int {
	n := 1
	for is(p.peek(n), "OF", "IN") {
		n += 2
	}
	for range 2 {
		if p.peek(n).Is("(") {
			_, n = p.enclosed(n, func(int, int) bool { return false })
		}
	}
	return n
}

// subscript reads an expression, in which a signed number starts the next one.
func (p *parser) subscript() check.Operand {
	start := p.i
	o := p.sum(false)
	if p.i > start+1 && !is(p.Tokens[start+1], "OF", "IN") && !p.c.IsIndex(check.Name{Text: p.Tokens[start].Text}) {
		p.c.Since85(o.Pos, "a subscript with arithmetic or a subscript of its own")
	}
	return o
}

func (p *parser) expression() check.Operand { return p.sum(true) }

// operator counts one more operator of the statement.
func (p *parser) operator() {
	if p.operators++; p.operators > maxOperators {
		p.tooMuch("this statement has more than %d operators; divide it", maxOperators)
	}
}

func (p *parser) combine(op tree.Op, left, right check.Operand) check.Operand {
	p.operator()
	return p.c.Arith(op, left, right)
}

// sum reads terms. If lenient, A -1 is taken as a subtraction.
func (p *parser) sum(lenient bool) check.Operand {
	o := p.product()
	for {
		switch {
		case p.accept("+"), lenient && p.tok.Kind == scan.Number && (p.tok.Text[0] == '+' || p.tok.Text[0] == '-'):
			o = p.combine(tree.Add, o, p.product())
		case p.accept("-"):
			o = p.combine(tree.Subtract, o, p.product())
		default:
			return o
		}
	}
}

func (p *parser) product() check.Operand {
	o := p.power()
	for p.at("*", "/") {
		o = p.combine(choice(p, []string{"*", "/"}, tree.Multiply, tree.Divide), o, p.power())
	}
	return o
}

// power reads exponentiations, which go from left to right like the rest.
func (p *parser) power() check.Operand {
	o := p.unary()
	for p.accept("**") {
		o = p.combine(tree.Power, o, p.unary())
	}
	return o
}

func (p *parser) unary() check.Operand {
	switch {
	case p.accept("+"):
		p.operator()
		return p.unary()
	case p.accept("-"):
		p.operator()
		return p.c.Negate(p.unary())
	case p.at("("):
		p.open()
		o := p.expression()
		p.close()
		return o
	}
	return p.operand()
}
