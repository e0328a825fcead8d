package lang

import "github.com/greenbar-sim/greenbar/machine/monitor/internal/s2k/internal/data"

// Limits of a WHERE clause.
const (
	maxNesting = 50
	maxTests   = 500
)

func (p *Parser) where() *Condition {
	if !p.accept("WHERE", "WH") {
		return nil
	}
	return p.condition()
}

func (p *Parser) condition() *Condition {
	p.depth, p.tests = 0, 0
	return p.disjunction()
}

func (p *Parser) disjunction() *Condition {
	c := p.conjunction()
	for p.accept("OR") {
		c = &Condition{Op: Or, Parts: []*Condition{c, p.conjunction()}}
	}
	return c
}

func (p *Parser) conjunction() *Condition {
	c := p.factor()
	for p.accept("AND") {
		c = &Condition{Op: And, Parts: []*Condition{c, p.factor()}}
	}
	return c
}

func (p *Parser) factor() *Condition {
	if p.depth, p.tests = p.depth+1, p.tests+1; p.depth > maxNesting || p.tests > maxTests {
		p.fail(p.here(), "a condition has at most %d parts, nested %d deep", maxTests, maxNesting)
	}
	c := p.primary()
	if p.depth--; p.accept("AT") {
		c = &Condition{Op: At, Position: p.needNumber("a position after AT"), Parts: []*Condition{c}}
	}
	return c
}

func (p *Parser) primary() *Condition {
	at, of := p.here(), p.lookup()
	switch {
	case of != nil && of.Type == data.Group:
		return p.groupTest(of)
	case of != nil:
		return p.test(of)
	case p.accept("NOT"):
		return &Condition{Op: Not, Parts: []*Condition{p.factor()}}
	case p.accept("NON-KEY", "NK"):
		c := p.test(p.item())
		c.Scan = true
		return c
	case p.accept("SAME"):
		if !p.HasSame {
			p.fail(at, "there is no earlier selection for SAME")
		}
		return &Condition{Op: Same}
	case !p.acceptRune('('):
		p.fail(at, "expected a component to test, and found %s; put a value that has AND or OR in quotation marks", p.found())
	}
	c := p.disjunction()
	p.need(")")
	return c
}

func (p *Parser) groupTest(group *data.Component) *Condition {
	if p.accept("EXISTS", "EXIST") {
		return &Condition{Op: Exists, Of: group}
	}
	p.need("HAS", "HAVE", "HAVING")
	return &Condition{Op: Has, Of: group, Parts: []*Condition{p.factor()}}
}

func (p *Parser) test(item *data.Component) *Condition {
	at := p.here()
	spans := p.accept("SPANS", "SPAN")
	c := &Condition{Of: item}
	if !spans {
		c.Op = p.operator()
	}
	switch {
	case c.Op == Exists || c.Op == Fails:
		return c
	case c.Op == Contains && !item.Type.IsText():
		p.fail(at, "CONTAINS needs a NAME or TEXT item, and %v is %v", item, item.Type)
	}
	c.Low = p.operand(item)
	c.High = c.Low
	if p.acceptRune(p.separator) && c.Op <= NE && !p.endsOperand() {
		c.High = p.operand(item)
		p.acceptRune(p.separator)
	} else if spans {
		p.fail(p.here(), "SPANS needs two values, as in SPANS 1%c9", p.separator)
	} else if c.Op == EQ && !c.Low.Exists {
		c.Op = Fails // an empty parameter
	}
	return c
}

func (p *Parser) operator() Op {
	for _, o := range []struct {
		op        Op
		spellings []string
	}{
		{NE, []string{"NE", "<>"}}, {LE, []string{"LE", "<="}}, {GE, []string{"GE", ">="}},
		{EQ, []string{"EQ", "="}}, {LT, []string{"LT", "<"}}, {GT, []string{"GT", ">"}},
		{Contains, []string{"CONTAINS", "CONTAIN"}}, {Exists, []string{"EXISTS", "EXIST"}}, {Fails, []string{"FAILS", "FAIL"}},
	} {
		if p.accept(o.spellings...) {
			return o.op
		}
	}
	p.expected("EQ, NE, LT, LE, GT, GE, SPANS, CONTAINS, EXISTS or FAILS")
	return 0
}

// Query parses all the input as ORDERED BY and WHERE clauses. Either may be absent.
func (p *Parser) Query() (q Query, err error) {
	defer catch(&err)
	q.Order = p.order()
	p.acceptRune(',')
	q.Where = p.where()
	p.finish("ORDERED BY or WHERE, in that order")
	return q, nil
}

// finish checks that no input is left but a colon.
func (p *Parser) finish(what string) {
	if p.acceptRune(terminator); p.skip() != endOfInput {
		p.expected(what)
	}
}

func (p *Parser) order() (keys []SortKey) {
	const most = 20
	if !p.accept("ORDERED BY", "OB") {
		return nil
	}
	for more := true; more; more = p.acceptRune(',') && !p.sees("WHERE", "WH") {
		key := SortKey{At: p.here()}
		if len(keys) == most {
			p.fail(key.At, "ORDERED BY takes at most %d items", most)
		}
		if !p.seesComponent() && !p.accept("LOW") {
			key.High = p.accept("HIGH")
		}
		key.Item = p.item()
		keys = append(keys, key)
	}
	return keys
}

func (p *Parser) seesComponent() bool {
	p.skip()
	start := p.at
	found := p.lookup() != nil
	p.at = start
	return found
}
