package parse

import (
	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
	"github.com/greenbar-sim/greenbar/cobolish/internal/tree"
)

// maxLoopLevels is VARYING and its AFTER phrases.
const maxLoopLevels, maxLoopLevels74 = 7, 3

func (p *parser) flowStatement(verb string) bool {
	switch verb {
	case "IF":
		p.ifStatement()
	case "EVALUATE":
		p.evaluate()
	case "PERFORM":
		p.perform()
	case "SEARCH":
		p.search()
	case "GO":
		p.goTo()
	case "ALTER":
		p.alter()
	case "NEXT":
		p.next()
		p.c.NextSentence()
	case "CONTINUE":
	case "EXIT":
		p.exit()
	case "GOBACK":
		p.c.GoBack()
	case "STOP":
		p.stop()
	case "CALL":
		p.call()
	case "CANCEL":
		for _, program := range list(p.operand, p.atOperand) {
			p.c.Cancel(program)
		}
	default:
		return false
	}
	return true
}

func (p *parser) ifStatement() {
	cond := p.condition()
	p.accept("THEN")
	var otherwise []tree.Stmt
	then := p.body("IF")
	if p.accept("ELSE") {
		otherwise = p.body("ELSE")
	}
	p.c.If(cond, then, otherwise)
}

func (p *parser) procedureName() check.Name {
	var n check.Name
	if p.atProcedureName() {
		n = p.word()
	} else {
		p.name("the name of a paragraph or a section")
	}
	if p.accept("OF", "IN") {
		if !p.atProcedureName() {
			p.expected("the name of a section")
		}
		n.Qualifiers = []string{p.next().Text}
	}
	return n
}

func (p *parser) procedureRange() (r check.Range) {
	if r.From = p.procedureName(); p.accept("THRU", "THROUGH") {
		r.Thru = p.procedureName()
	}
	return r
}

func (p *parser) atTimes() bool {
	return (p.atName() || p.tok.Kind == scan.Number) && p.peek(p.referenceLength()).Is("TIMES")
}

func (p *parser) perform() {
	verb := p.peek(-1)
	inline := p.atTimes() || p.at("UNTIL", "VARYING", "WITH", "TEST") || p.atStatement() && !p.peek(1).Is(".")
	if !inline {
		p.c.Perform(p.procedureRange(), p.loop())
		return
	}
	p.c.Since85(verb.Pos, "PERFORM with its statements in line")
	p.c.PerformInline(p.loop(), p.statements)
	if p.accept("END-PERFORM") {
		return
	}
	if p.atSentenceEnd() {
		p.failf(verb.Pos, "this PERFORM has no END-PERFORM before the sentence ends on line %d; there can be no period inside it", p.tok.Pos.Line)
	}
	p.stray()
	panic(bailout{})
}

func (p *parser) loop() (loop check.Loop) {
	if p.atTimes() {
		loop.Times = p.operand()
		p.next()
		return loop
	}
	if p.acceptPhrase("with TEST") {
		loop.TestAfter = p.expect("BEFORE", "AFTER") == "AFTER"
		if !p.at("VARYING") && !p.at("UNTIL") {
			p.expected("UNTIL or VARYING")
		}
	}
	if p.accept("UNTIL") {
		loop.Levels = []check.LoopLevel{{Until: p.condition()}}
	} else if p.accept("VARYING") {
		loop.Levels = list(p.varying, func() bool { return p.accept("AFTER") })
	}
	if n := len(loop.Levels); n > maxLoopLevels {
		p.failf(loop.Levels[maxLoopLevels].Varying.Pos, "a PERFORM has at most %d AFTER phrases", maxLoopLevels-1)
	} else if n > maxLoopLevels74 {
		p.c.Since85(loop.Levels[maxLoopLevels74].Varying.Pos, "a third AFTER phrase")
	}
	return loop
}

func (p *parser) varying() (l check.LoopLevel) {
	l.Varying = p.identifier()
	p.expect("FROM")
	l.From = p.expression()
	p.expect("BY")
	l.By = p.expression()
	p.expect("UNTIL")
	l.Until = p.condition()
	return l
}

func (p *parser) search() {
	all := p.accept("ALL")
	table := p.dataName()
	var varying check.Operand
	if !all {
		varying = p.optionalIdentifier("VARYING")
	}
	var atEnd []tree.Stmt
	if p.acceptPhrase("at END") {
		atEnd = p.body("AT END")
	}
	whens := list(func() check.When {
		p.expect("WHEN")
		return check.When{Cond: p.condition(), Body: p.body("WHEN")}
	}, func() bool { return !all && p.at("WHEN") && !p.peek(1).Is("OTHER") })
	if all {
		p.c.SearchAll(table, atEnd, whens[0])
	} else {
		p.c.Search(table, varying, atEnd, whens)
	}
}

func (p *parser) goTo() {
	p.accept("TO")
	var targets []check.Name
	if !p.at(".") {
		targets = list(p.procedureName, func() bool { return p.atProcedureName() && !p.atProcedureHeader() })
	}
	depending := p.optionalIdentifier("DEPENDING on")
	if len(targets) > 1 && depending.Missing() {
		p.failf(targets[1].Pos, "GO TO with several names needs DEPENDING ON; or is a period missing before %v?", targets[1])
	}
	p.c.GoTo(targets, depending)
}

func (p *parser) alter() {
	for more := true; more; more = p.atProcedureName() && !p.atProcedureHeader() {
		paragraph := p.procedureName()
		p.expect("TO")
		p.acceptPhrase("PROCEED TO")
		p.c.Alter(paragraph, p.procedureName())
	}
}

func (p *parser) exit() {
	t := p.tok
	switch {
	case p.accept("PROGRAM"):
		p.c.ExitProgram()
		return
	case t.StartsLine():
		return
	case p.accept("PERFORM"):
		p.c.ExitPerform(p.acceptWord("CYCLE"))
	case p.accept("SECTION"):
		p.c.ExitSection()
	case p.acceptWord("PARAGRAPH"):
		p.c.ExitParagraph()
	default:
		return
	}
	p.c.Since85(t.Pos, "EXIT "+t.Text)
}

func (p *parser) stop() {
	if p.atLiteral() {
		p.c.StopLiteral(p.operand())
		return
	}
	p.expect("RUN")
	p.c.StopRun()
}

func (p *parser) call() {
	program := p.operand()
	var args []check.Argument
	if p.accept("USING") {
		byContent := false
		args = list(func() check.Argument {
			if p.accept("BY") || p.at("REFERENCE", "CONTENT") {
				byContent = p.expect("REFERENCE", "CONTENT") == "CONTENT"
			}
			return check.Argument{Operand: p.operand(), ByContent: byContent}
		}, func() bool { return p.atOperand() || p.at("BY", "REFERENCE", "CONTENT") })
	}
	if p.atPhrase("on EXCEPTION") {
		p.c.Since85(p.tok.Pos, "ON EXCEPTION (write ON OVERFLOW)")
	}
	p.c.Call(program, args, p.branch("on EXCEPTION", "on OVERFLOW"))
}
