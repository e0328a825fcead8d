package parse

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// A condParser remembers the last subject and relation, which an abbreviated
// condition such as A = 1 OR 2 leaves out.
type condParser struct {
	*parser
	subject  check.Operand
	relation tree.Relation
}

func (p *parser) condition() check.Cond { return (&condParser{parser: p}).or() }

func (p *condParser) or() check.Cond {
	cond := p.and()
	for p.accept("OR") {
		p.operator()
		cond = p.c.Or(cond, p.and())
	}
	return cond
}

func (p *condParser) and() check.Cond {
	cond := p.negation()
	for p.accept("AND") {
		p.operator()
		cond = p.c.And(cond, p.negation())
	}
	return cond
}

func (p *condParser) negation() check.Cond {
	if p.at("NOT") && !isRelation(p.peek(1)) {
		p.next()
		p.operator()
		return p.negation().Not()
	}
	return p.simple()
}

func isRelation(t scan.Token) bool {
	return is(t, "=", "<", ">", "<=", ">=", "==", "EQUAL", "GREATER", "LESS") || t.Kind == scan.Name && t.Text == "EQUALS"
}

func (p *condParser) simple() check.Cond {
	switch {
	case p.atGroupedCondition():
		p.open()
		cond := p.or()
		p.close()
		return cond
	case p.atName() && p.c.IsCondition(p.nameAt(0)):
		return p.c.Named(p.reference())
	case !p.subject.Missing() && isRelation(p.peek(p.phrase(0, "is not"))):
		return p.comparison()
	}
	o := p.expression()
	n := p.phrase(0, "is not")
	switch t := p.peek(n); {
	case isRelation(t):
		p.subject = o
		return p.comparison()
	case p.isTest(t):
		negated := n > 0 && p.peek(n-1).Is("NOT")
		p.seek(p.i + n)
		if negated {
			return p.test(o).Not()
		}
		return p.test(o)
	case p.subject.Missing():
		p.failf(p.tok.Pos, "expected a comparison such as =, < or > after %v, found %v", o, p.tok)
	}
	return p.c.Compare(p.subject, p.relation, o)
}

// nameAt returns the qualified name that starts n tokens ahead.
func (p *parser) nameAt(n int) check.Name {
	name := check.Name{Text: p.peek(n).Text}
	for ; is(p.peek(n+1), "OF", "IN") && len(name.Qualifiers) <= check.LastLevel; n += 2 {
		name.Qualifiers = append(name.Qualifiers, p.peek(n+2).Text)
	}
	return name
}

// isTest reports whether t names a class or a sign.
func (p *parser) isTest(t scan.Token) bool {
	return is(t, "NUMERIC", "ALPHABETIC", "ALPHABETIC-UPPER", "ALPHABETIC-LOWER", "POSITIVE", "NEGATIVE", "ZERO", "ZEROS", "ZEROES") ||
		t.Kind == scan.Name && p.c.IsClass(check.Name{Text: t.Text})
}

func (p *parser) test(o check.Operand) check.Cond {
	switch {
	case p.accept("POSITIVE"):
		return p.c.SignTest(o, tree.Greater)
	case p.accept("NEGATIVE"):
		return p.c.SignTest(o, tree.Less)
	case p.at("ZERO", "ZEROS", "ZEROES"):
		return p.c.Compare(o, tree.Equal, p.literal().Operand())
	}
	return p.c.ClassTest(o, p.word())
}

// isConditional reports whether the token n ahead can only be part of a condition.
func (p *parser) isConditional(n int) bool {
	t := p.peek(n)
	if is(t, "ZERO", "ZEROS", "ZEROES") {
		before := p.peek(n - 1)
		return before.Kind != scan.Keyword || before.Is(")")
	}
	return isRelation(t) || p.isTest(t) || is(t, "AND", "OR", "NOT", "IS") ||
		t.Kind == scan.Name && !is(p.peek(n-1), "OF", "IN") && p.c.IsCondition(p.nameAt(n))
}

// atGroupedCondition tells parentheses around a condition from those of arithmetic.
func (p *parser) atGroupedCondition() bool {
	if !p.at("(") {
		return false
	}
	found, _ := p.enclosed(0, func(n, _ int) bool { return p.isConditional(n) })
	return found
}

// comparison reads a relation and what the subject is compared with.
func (p *condParser) comparison() check.Cond {
	p.relation = p.relationalOperator()
	if p.atGroupedCondition() {
		return p.simple()
	}
	return p.c.Compare(p.subject, p.relation, p.expression())
}

func (p *parser) relationalOperator() tree.Relation {
	p.accept("IS")
	negated := p.accept("NOT")
	pos := p.tok.Pos
	var r tree.Relation
	switch {
	case p.acceptPhrase("= to"), p.acceptPhrase("EQUAL to"), p.acceptWord("EQUALS"):
		r = tree.Equal
	case p.accept(">="), p.acceptPhrase("GREATER than OR EQUAL to"):
		r = tree.NotLess
		p.c.Since85(pos, ">= (write NOT <)")
	case p.accept("<="), p.acceptPhrase("LESS than OR EQUAL to"):
		r = tree.NotGreater
		p.c.Since85(pos, "<= (write NOT >)")
	case p.acceptPhrase("< >"):
		r = tree.NotEqual
		p.c.Since85(pos, "<> (write NOT =)")
	case p.at("=="):
		p.failf(pos, "COBOL compares with a single =")
	case p.acceptPhrase("> than"), p.acceptPhrase("GREATER than"):
		r = tree.Greater
	case p.acceptPhrase("< than"), p.acceptPhrase("LESS than"):
		r = tree.Less
	default:
		p.expected("a comparison such as =, < or >")
	}
	if negated {
		return r.Negate()
	}
	return r
}

// A selection is a subject of EVALUATE: a value, or else a condition.
type selection struct {
	value check.Operand
	cond  check.Cond
	truth string // TRUE or FALSE, if the subject is just that
}

func (p *parser) evaluate() {
	subjects := list(p.selection, func() bool { return p.accept("ALSO") })
	var whens []check.When
	var other []tree.Stmt
	for more := true; more && !p.atPhrase("WHEN OTHER"); more = p.at("WHEN") {
		cond := p.when(subjects)
		for p.at("WHEN") && !p.peek(1).Is("OTHER") {
			cond = p.c.Or(cond, p.when(subjects))
		}
		if p.atPhrase("WHEN OTHER") {
			break
		}
		whens = append(whens, check.When{Cond: cond, Body: p.body("WHEN")})
	}
	if p.acceptPhrase("WHEN OTHER") {
		other = p.body("WHEN OTHER")
	}
	p.c.Evaluate(whens, other)
}

func (p *parser) selection() selection {
	if p.at("TRUE", "FALSE") {
		t := p.next()
		return selection{truth: t.Text, cond: check.Truth(t.Is("TRUE"))}
	}
	for n := 0; !is(p.peek(n), "ALSO", "WHEN", ".") && p.peek(n).Kind != scan.End && !isVerb(p.peek(n)); n++ {
		if p.isConditional(n) {
			return selection{cond: p.condition()}
		}
	}
	return selection{value: p.expression()}
}

// when reads a WHEN phrase as a condition on the subjects.
func (p *parser) when(subjects []selection) check.Cond {
	p.expect("WHEN")
	p.operators = 0
	cond, unconditional := check.Truth(true), true
	for i, s := range subjects {
		if i > 0 {
			p.expect("ALSO")
		}
		switch {
		case p.accept("ANY"):
		case unconditional:
			cond, unconditional = p.match(s), false
		default:
			p.operator()
			cond = p.c.And(cond, p.match(s))
		}
	}
	if p.at("ALSO") {
		p.failf(p.tok.Pos, "this WHEN has more parts than the EVALUATE has subjects")
	}
	return cond
}

func (p *parser) match(s selection) check.Cond {
	if s.value.Missing() {
		switch {
		case p.accept("TRUE"):
			return s.cond
		case p.accept("FALSE"):
			return s.cond.Not()
		case s.truth == "TRUE":
			return p.condition()
		case s.truth == "FALSE":
			return p.condition().Not()
		}
		return p.c.Same(s.cond, p.condition())
	}
	if isRelation(p.peek(p.phrase(0, "is not"))) {
		return (&condParser{parser: p, subject: s.value}).or()
	}
	negated := p.accept("NOT")
	var thru check.Operand
	first := p.expression()
	if p.accept("THRU", "THROUGH") {
		thru = p.expression()
	}
	if negated {
		return p.c.Within(s.value, first, thru).Not()
	}
	return p.c.Within(s.value, first, thru)
}
