package parse

import (
	"strings"

	"github.com/greenbar-sim/greenbar/cobolish/internal/check"
	"github.com/greenbar-sim/greenbar/cobolish/internal/scan"
)

// program reads a program and those within it. In a source with no END PROGRAM,
// programs simply follow one another.
func (p *parser) program() {
	name, ok := p.identification()
	if !ok {
		return
	}
	p.environment()
	if p.data(); p.errs.Stopped() {
		return
	}
	p.procedure()
	for p.Nested && p.atProgramEdge() && !p.at("END") && !p.atEnd() {
		p.c.Since85(p.tok.Pos, "a program within a program")
		p.program()
	}
	if p.errs.Stopped() {
		return
	}
	if p.acceptPhrase("END PROGRAM") {
		p.c.Since85(p.peek(-2).Pos, "END PROGRAM")
		if end := p.next(); strings.ToUpper(end.Text) != name.Text {
			p.errs.Fatalf(end.Pos, "expected END PROGRAM %s, found %v", name.Text, end)
		}
		p.period()
	}
	p.c.EndProgram()
}

// header passes over the header of a division or section, if it is next. It puts
// up with a missing period or a misspelt word.
func (p *parser) header(name, kind string) bool {
	p.c.At(p.tok.Pos)
	if p.peek(1).Is(kind) && p.didYouMean(name) != "" {
		p.errorf(p.tok.Pos, "%v %s is not a header%s", p.tok, kind, p.didYouMean(name))
	} else if !p.at(name) {
		return false
	}
	p.next()
	if !p.accept(kind) {
		p.errorf(p.tok.Pos, "expected %s after %s, found %v", kind, name, p.tok)
		if p.atName() {
			p.next()
		}
	}
	if name != "PROCEDURE" {
		p.period()
	}
	return true
}

func (p *parser) missingHeader(header string) {
	p.errorf(p.tok.Pos, "the header \"%s.\" is missing before %v", header, p.tok)
}

func (p *parser) identification() (name check.Name, ok bool) {
	if p.acceptWord("ID") {
		p.optional("DIVISION", ".")
	} else if !p.header("IDENTIFICATION", "DIVISION") {
		p.missingHeader("IDENTIFICATION DIVISION")
	}
	if !p.accept("PROGRAM-ID") {
		if !p.errs.Failed() {
			p.errs.Errorf(p.tok.Pos, "expected \"PROGRAM-ID.\" and the program's name, found %v", p.tok)
		}
		p.seek(len(p.Tokens))
		return name, false
	}
	p.period()
	name = check.Name{Pos: p.tok.Pos, Text: strings.ToUpper(strings.TrimSpace(p.tok.Text))}
	if p.atEnd() || p.at(".") || p.atHeader() || name.Text == "" {
		p.errorf(p.tok.Pos, "PROGRAM-ID needs the program's name")
		p.accept(".")
		p.c.BeginProgram(name, false, false)
		return name, true
	}
	p.next()
	common, initial := p.programAttributes()
	p.period()
	p.c.BeginProgram(name, common, initial)
	if p.at("AUTHOR", "INSTALLATION", "DATE-WRITTEN", "DATE-COMPILED", "SECURITY") {
		// The scanner removes only those comment entries that start a line.
		for !p.atEnd() && !p.atHeader() {
			p.next()
		}
	}
	return name, true
}

func (p *parser) programAttributes() (common, initial bool) {
	for p.accept("IS"); p.at("COMMON", "INITIAL"); p.next() {
		p.c.Since85(p.tok.Pos, "a program that is "+p.tok.Text)
		common, initial = common || p.at("COMMON"), initial || p.at("INITIAL")
	}
	p.accept("PROGRAM")
	return common, initial
}

func (p *parser) procedure() {
	p.c.At(p.tok.Pos)
	var using []check.Name
	switch {
	case p.header("PROCEDURE", "DIVISION"):
		p.entry(func() {
			if p.accept("USING") {
				p.acceptPhrase("by REFERENCE")
				using = list(p.dataName, func() bool { return p.atName() && !p.atProcedureHeader() })
			}
			p.period()
		})
	case p.tok.Kind == scan.End && p.Nested, p.atProgramEdge():
	case p.tok.Kind == scan.End:
		p.errorf(p.tok.Pos, "the program has no PROCEDURE DIVISION")
	default:
		p.missingHeader("PROCEDURE DIVISION")
	}
	p.c.BeginProcedures(using, p.mayAlter)
	if p.accept("DECLARATIVES") {
		p.declaratives()
	}
	p.c.BeginMain()
	p.procedures(false)
	p.c.EndProcedures(p.peek(-1).Pos)
}

func (p *parser) declaratives() {
	p.period()
	p.procedures(true)
	p.c.At(p.tok.Pos)
	if p.acceptPhrase("END DECLARATIVES") {
		p.period()
	} else {
		p.errorf(p.tok.Pos, "END DECLARATIVES is missing")
	}
}

// procedures reads sections, paragraphs and sentences.
func (p *parser) procedures(declarative bool) {
	for !p.atEnd() && !p.atProgramEdge() && !(declarative && p.atPhrase("END DECLARATIVES")) {
		p.damaged = false
		p.c.At(p.tok.Pos)
		switch {
		case p.peek(1).Is("DIVISION"), p.at("FILE", "WORKING-STORAGE", "LINKAGE", "REPORT") && p.peek(1).Is("SECTION"):
			p.errs.Fatalf(p.tok.Pos, "%v %v is out of place: the order is IDENTIFICATION, ENVIRONMENT, DATA and then PROCEDURE DIVISION",
				p.tok, p.peek(1))
		case p.peek(1).Is("SECTION") && !p.at("EXIT", "."):
			p.section(declarative)
		case p.atParagraph():
			p.c.DeclareParagraph(p.headerName())
			p.period()
		default:
			p.sentence()
		}
	}
	p.damaged = false
}

func (p *parser) atProcedureName() bool {
	return p.atName() || p.tok.Kind == scan.Number && !strings.ContainsAny(p.tok.Text, "+-.")
}

// atParagraph reports, between sentences, whether a paragraph starts here.
func (p *parser) atParagraph() bool {
	after := p.peek(1)
	if p.atProcedureName() {
		return after.Is(".") || p.tok.InAreaA() && after.StartsLine() && isVerb(after)
	}
	return p.tok.IsReservedWord() && p.tok.InAreaA() && after.Is(".") &&
		!p.at("EXIT", "CONTINUE", "GOBACK", "SUPPRESS", "GO") && !strings.HasPrefix(p.tok.Text, "END-")
}

// atProcedureHeader reports, within a sentence, whether its period was forgotten
// and a paragraph or section starts here.
func (p *parser) atProcedureHeader() bool {
	return p.tok.InAreaA() && p.atProcedureName() &&
		(p.peek(1).Is("SECTION") || p.peek(1).Is(".") && p.c.Peek(check.Name{Text: p.tok.Text}) == nil)
}

func (p *parser) headerName() check.Name {
	if p.tok.IsReservedWord() {
		p.errorf(p.tok.Pos, "%v is a reserved word%s, so it cannot name a paragraph or a section", p.tok, reservedAdvice(p.tok))
	} else if !p.atProcedureName() {
		p.errorf(p.tok.Pos, "%v cannot name a section", p.tok)
	}
	return p.word()
}

func (p *parser) section(declarative bool) {
	const lastSegment = 99
	name, segment := p.headerName(), 0
	p.next()
	p.entry(func() {
		if p.tok.Kind == scan.Number {
			if segment = p.integer(); segment > lastSegment {
				p.errorf(p.peek(-1).Pos, "a segment number is from 0 to %d", lastSegment)
			}
		}
		p.period()
	})
	p.c.DeclareSection(name, segment)
	if declarative {
		p.entry(p.use)
	}
}

func (p *parser) use() {
	p.expect("USE")
	global := p.accept("GLOBAL")
	switch {
	case p.acceptPhrase("BEFORE REPORTING"):
		p.c.UseBeforeReporting(p.qualified("the name of a report group"))
	case p.atPhrase("for DEBUGGING"):
		p.errs.Fatalf(p.tok.Pos, "the debug module (USE FOR DEBUGGING) is not supported")
	default:
		p.optional("AFTER", "STANDARD")
		p.expect("ERROR", "EXCEPTION")
		p.optional("PROCEDURE", "ON")
		if mode, ok := p.openMode(); ok {
			p.c.UseAfterError(global, nil, mode)
		} else {
			p.c.UseAfterError(global, list(p.fileName, p.atName), 0)
		}
	}
	p.period()
}
